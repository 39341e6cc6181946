import type { Canvas } from "../engine/mod.ts";

/** UNBUILT */
export type ImageOptions = Record<string, unknown>;

export function image(_canvas: Canvas, _options: ImageOptions): void {
  throw new Error("image is UNBUILT");
}
