import type { Canvas } from "../engine/mod.ts";

/** UNBUILT */
export type InsetOptions = Record<string, unknown>;

export function inset(_canvas: Canvas, _options: InsetOptions): Disposable {
  throw new Error("inset is UNBUILT");
}
