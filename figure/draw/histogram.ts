import type { Canvas } from "../engine/mod.ts";

/** UNBUILT */
export type HistogramOptions = Record<string, unknown>;

export function histogram(_canvas: Canvas, _options: HistogramOptions): void {
  throw new Error("histogram is UNBUILT");
}
