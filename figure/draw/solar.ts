import type { Canvas } from "../engine/mod.ts";

/** UNBUILT */
export type SolarOptions = Record<string, unknown>;

export function solar(_canvas: Canvas, _options?: SolarOptions): void {
  throw new Error("solar is UNBUILT");
}
