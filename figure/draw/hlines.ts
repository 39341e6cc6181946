import type { Canvas } from "../engine/mod.ts";

/** UNBUILT */
export type HlinesOptions = Record<string, unknown>;

export function hlines(_canvas: Canvas, _options: HlinesOptions): void {
  throw new Error("hlines is UNBUILT");
}
