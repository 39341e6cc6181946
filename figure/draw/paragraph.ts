import type { Canvas } from "../engine/mod.ts";

/** UNBUILT */
export type ParagraphOptions = Record<string, unknown>;

export function paragraph(_canvas: Canvas, _options: ParagraphOptions): void {
  throw new Error("paragraph is UNBUILT");
}
