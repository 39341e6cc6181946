import type { Canvas } from "../engine/mod.ts";

/** UNBUILT */
export type VlinesOptions = Record<string, unknown>;

export function vlines(_canvas: Canvas, _options: VlinesOptions): void {
  throw new Error("vlines is UNBUILT");
}
