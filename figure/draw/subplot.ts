import type { Canvas } from "../engine/mod.ts";

/** UNBUILT */
export type SubplotOptions = Record<string, unknown>;

export function subplot(_canvas: Canvas, _options: SubplotOptions): Disposable {
  throw new Error("subplot is UNBUILT");
}
