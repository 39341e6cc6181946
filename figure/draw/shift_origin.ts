import type { Canvas } from "../engine/mod.ts";

/** UNBUILT */
export type ShiftOriginOptions = Record<string, unknown>;

export function shiftOrigin(_canvas: Canvas, _options?: ShiftOriginOptions): Disposable {
  throw new Error("shiftOrigin is UNBUILT");
}
