import type { Canvas } from "../engine/mod.ts";

/** UNBUILT */
export type TernaryOptions = Record<string, unknown>;

export function ternary(_canvas: Canvas, _options: TernaryOptions): void {
  throw new Error("ternary is UNBUILT");
}
