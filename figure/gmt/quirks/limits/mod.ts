/** The checks that every call's command passes before GMT gets it. They say what is allowed. */
import type { Command } from "../../command.ts";
import type { MapState } from "../../map_state.ts";
import type { Workflow } from "../../workflow.ts";
import type { Quirks } from "../quirk.ts";
import { checkColumns } from "./columns.ts";
import { COUNTS, nodesInRegion } from "./counts.ts";
import { DATA_CHECKS } from "./data.ts";
import { checkHeight, checkProjection, checkRegion } from "./map.ts";
import { checkLengths } from "./page.ts";
import { Review } from "./review.ts";
import { checkTicks } from "./ticks.ts";
import { checkValues } from "./values.ts";

export const LIMITS = {
  columnNumbersAreTrusted: {
    fault: "A column's number, or a word in its place, indexes an array unchecked. It is refused",
  },
  impossibleMapHangs: {
    fault:
      "A region with no extent, a cone that is a cylinder, or a map of no size or of miles hangs or crashes. It is refused",
  },
  hugeLengthHangs: {
    fault: "A length or a place far off any page hangs or crashes. It is refused",
  },
  valuesAreTrusted: {
    fault:
      "Some modules use a flag's value without a check of its syntax or its range. It is checked first",
  },
  dataIsTrusted: {
    fault:
      "Some modules hang or crash on data with no extent, or with values that have no meaning there. It is refused",
  },
  countsAreUnbounded: {
    fault: "Any number of ticks, colours or samples is attempted. Those past a limit are refused",
  },
} as const satisfies Quirks;

/** Throws if a command would crash or hang GMT. One in GMT's own words passes. `map` is there if it draws. */
export function checkLimits(command: Command, workflow: Workflow, map?: MapState): void {
  if (command.isVerbatim) return;
  const review = new Review(command, workflow, map);
  const general = [checkColumns, checkRegion, checkProjection, checkValues];
  const drawing = map ? [checkHeight, checkLengths, checkTicks] : [];
  if (command.region?.times.includes(true)) general.push(nodesInRegion);
  // See the quirk `countsAreUnbounded`.
  const own = [DATA_CHECKS, COUNTS].flatMap((all) => all[command.module] ?? []);
  for (const check of [...general, ...drawing, ...own]) check(review);
}

/** The checks on the map alone, for a call that works with that before it has a command to run. */
export function checkMap(command: Command, workflow: Workflow, map: MapState): void {
  const review = new Review(command, workflow, map);
  checkRegion(review);
  checkProjection(review);
}
