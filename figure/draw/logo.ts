import type { Canvas } from "../engine/mod.ts";

/** UNBUILT */
export type LogoOptions = Record<string, unknown>;

export function logo(_canvas: Canvas, _options?: LogoOptions): void {
  throw new Error("logo is UNBUILT");
}
