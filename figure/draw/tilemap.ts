import type { Canvas } from "../engine/mod.ts";

/** UNBUILT */
export type TilemapOptions = Record<string, unknown>;

export function tilemap(_canvas: Canvas, _options: TilemapOptions): Promise<void> {
  throw new Error("tilemap is UNBUILT");
}
