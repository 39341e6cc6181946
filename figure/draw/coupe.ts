import type { Canvas } from "../engine/mod.ts";

/** UNBUILT */
export type CoupeOptions = Record<string, unknown>;

export function coupe(_canvas: Canvas, _options: CoupeOptions): void {
  throw new Error("coupe is UNBUILT");
}
