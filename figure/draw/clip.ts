import type { Canvas } from "../engine/mod.ts";

/** UNBUILT */
export type ClipOptions = Record<string, unknown>;

export function clip(_canvas: Canvas, _options: ClipOptions): Disposable {
  throw new Error("clip is UNBUILT");
}
