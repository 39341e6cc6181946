import type { Canvas } from "../engine/mod.ts";

/** UNBUILT */
export type SetPanelOptions = Record<string, unknown>;

export function setPanel(_canvas: Canvas, _options?: SetPanelOptions): Disposable {
  throw new Error("setPanel is UNBUILT");
}
