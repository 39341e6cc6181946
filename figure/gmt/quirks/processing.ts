/** Faults of the modules that draw nothing. */
import type { Quirks } from "./quirk.ts";

export const PROCESSING = {} as const satisfies Quirks;
