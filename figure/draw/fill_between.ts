import type { Canvas } from "../engine/mod.ts";

/** UNBUILT */
export type FillBetweenOptions = Record<string, unknown>;

export function fillBetween(_canvas: Canvas, _options: FillBetweenOptions): void {
  throw new Error("fillBetween is UNBUILT");
}
