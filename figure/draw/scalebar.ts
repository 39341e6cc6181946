import type { Canvas } from "../engine/mod.ts";

/** UNBUILT */
export type ScalebarOptions = Record<string, unknown>;

export function scalebar(_canvas: Canvas, _options: ScalebarOptions): void {
  throw new Error("scalebar is UNBUILT");
}
