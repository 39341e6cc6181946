import type { Canvas } from "../engine/mod.ts";

/** UNBUILT */
export type RoseOptions = Record<string, unknown>;

export function rose(_canvas: Canvas, _options: RoseOptions): void {
  throw new Error("rose is UNBUILT");
}
