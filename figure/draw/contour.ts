import type { Canvas } from "../engine/mod.ts";

/** UNBUILT */
export type ContourOptions = Record<string, unknown>;

export function contour(_canvas: Canvas, _options: ContourOptions): void {
  throw new Error("contour is UNBUILT");
}
