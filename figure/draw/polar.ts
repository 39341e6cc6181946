import type { Canvas } from "../engine/mod.ts";

/** UNBUILT */
export type PolarOptions = Record<string, unknown>;

export function polar(_canvas: Canvas, _options: PolarOptions): void {
  throw new Error("polar is UNBUILT");
}
