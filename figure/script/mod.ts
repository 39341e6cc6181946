import type { Canvas } from "../engine/mod.ts";

/** UNBUILT */
export type ScriptOptions = Record<string, unknown>;
/** UNBUILT */
export type ShellScript = Record<string, unknown>;

export function toScript(_canvas: Canvas, _options?: ScriptOptions): ShellScript {
  throw new Error("toScript is UNBUILT");
}
