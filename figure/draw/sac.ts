import type { Canvas } from "../engine/mod.ts";

/** UNBUILT */
export type SacOptions = Record<string, unknown>;

export function sac(_canvas: Canvas, _options: SacOptions): void {
  throw new Error("sac is UNBUILT");
}
