import type { Canvas } from "../engine/mod.ts";

/** UNBUILT */
export type MaskOptions = Record<string, unknown>;

export function mask(_canvas: Canvas, _options: MaskOptions): Disposable {
  throw new Error("mask is UNBUILT");
}
