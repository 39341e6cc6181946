import type { Canvas } from "../engine/mod.ts";

/** UNBUILT */
export type TimestampOptions = Record<string, unknown>;

export function timestamp(_canvas: Canvas, _options?: TimestampOptions): void {
  throw new Error("timestamp is UNBUILT");
}
