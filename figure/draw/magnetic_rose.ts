import type { Canvas } from "../engine/mod.ts";

/** UNBUILT */
export type MagneticRoseOptions = Record<string, unknown>;

export function magneticRose(_canvas: Canvas, _options?: MagneticRoseOptions): void {
  throw new Error("magneticRose is UNBUILT");
}
