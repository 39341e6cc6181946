import type { Canvas } from "../engine/mod.ts";

/** UNBUILT */
export type GrdvectorOptions = Record<string, unknown>;

export function grdvector(_canvas: Canvas, _options: GrdvectorOptions): void {
  throw new Error("grdvector is UNBUILT");
}
