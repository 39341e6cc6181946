import type { Canvas } from "../engine/mod.ts";

/** UNBUILT */
export type Plot3dOptions = Record<string, unknown>;

export function plot3d(_canvas: Canvas, _options: Plot3dOptions): void {
  throw new Error("plot3d is UNBUILT");
}
