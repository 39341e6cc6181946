import type { Canvas } from "../engine/mod.ts";

/** UNBUILT */
export type GrdviewOptions = Record<string, unknown>;

export function grdview(_canvas: Canvas, _options: GrdviewOptions): void {
  throw new Error("grdview is UNBUILT");
}
