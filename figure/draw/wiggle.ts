import type { Canvas } from "../engine/mod.ts";

/** UNBUILT */
export type WiggleOptions = Record<string, unknown>;

export function wiggle(_canvas: Canvas, _options: WiggleOptions): void {
  throw new Error("wiggle is UNBUILT");
}
