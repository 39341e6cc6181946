import type { Canvas } from "../engine/mod.ts";

/** UNBUILT */
export type GrdcontourOptions = Record<string, unknown>;

export function grdcontour(_canvas: Canvas, _options: GrdcontourOptions): void {
  throw new Error("grdcontour is UNBUILT");
}
