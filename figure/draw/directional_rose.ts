import type { Canvas } from "../engine/mod.ts";

/** UNBUILT */
export type DirectionalRoseOptions = Record<string, unknown>;

export function directionalRose(_canvas: Canvas, _options?: DirectionalRoseOptions): void {
  throw new Error("directionalRose is UNBUILT");
}
