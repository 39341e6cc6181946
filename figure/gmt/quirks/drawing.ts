/** Faults of the modules that draw. */
import type { Quirks } from "./quirk.ts";

export const DRAWING = {
  stepsSwappedOnMaps: {
    fault: "Steps on a map go first along the other axis than on a graph. The axis is swapped",
    fixedIn: "6.6",
  },
} as const satisfies Quirks;
