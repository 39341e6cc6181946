import type { Canvas } from "../engine/mod.ts";

/** UNBUILT */
export type ChoroplethOptions = Record<string, unknown>;

export function choropleth(_canvas: Canvas, _options: ChoroplethOptions): void {
  throw new Error("choropleth is UNBUILT");
}
