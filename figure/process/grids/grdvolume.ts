import type { Table } from "../../data/table/mod.ts";
import { commandFor } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, InMemory } from "../../options/mod.ts";
import { makeNamedTable } from "../helpers/table_result.ts";
import { gridWithin, unread } from "./helpers/grid_call.ts";

/** The options of {@linkcode grdvolume}. */
export interface GrdvolumeOptions extends Common<"grid" | "outfile" | "region" | "verbose"> {
  /**
   * Measures only what lies above this level, or above each of `[low, high, step]` in turn.
   * `"rLOW/HIGH"` measures instead the room over the surface between two levels, as water would fill
   * it, and `"rLEVEL"` that from the lowest node up.
   */
  contour?: number | string | ArrayLike<number | string>;
  /**
   * For a grid in degrees, the unit of length for areas: `"e"` or `true` (metres), `"k"` (km), `"f"`
   * (feet), `"u"` (survey feet), `"M"` (miles) or `"n"` (nautical miles).
   */
  unit?: boolean | string;
}

const GRDVOLUME = opt.declare<GrdvolumeOptions>("grdvolume", {
  ...opt.common("grid", "outfile", "region", "verbose"),
  contour: opt.list("-C", { sizes: [1, 2, 3] }),
  unit: opt.orTrue(opt.value("-S")),
});

/**
 * The area and the volume under a grid's surface. The table has a row for each level, with the
 * columns `contour`, `area`, `volume` and `height`, which is volume over area.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const grid = gmt.Grid.fromFunction({ region: [0, 10, 0, 10], spacing: 1 }, (x, y) => x * y);
 * console.log(gmt.grdvolume({ grid }).toObjects()); // An area of 100 and a volume of 2500
 * ```
 */
export function grdvolume(options: InMemory<GrdvolumeOptions>): Table;
/** The same, written to `outfile` if that is given. */
export function grdvolume(options: GrdvolumeOptions): Table | undefined;
export function grdvolume(options: GrdvolumeOptions): Table | undefined {
  const command = commandFor(GRDVOLUME, options);
  command.input(gridWithin(command, command.given.grid));
  const table = makeNamedTable(command, ["contour", "area", "volume", "height"]);
  if (table?.length === 0) throw unread("grdvolume", command.given.grid);
  return table;
}
