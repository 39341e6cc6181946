import type { Canvas } from "../engine/mod.ts";

/** UNBUILT */
export type MecaOptions = Record<string, unknown>;

export function meca(_canvas: Canvas, _options: MecaOptions): void {
  throw new Error("meca is UNBUILT");
}
