import type { Canvas } from "../engine/mod.ts";

/** UNBUILT */
export type VeloOptions = Record<string, unknown>;

export function velo(_canvas: Canvas, _options: VeloOptions): void {
  throw new Error("velo is UNBUILT");
}
