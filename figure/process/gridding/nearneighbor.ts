import type { Grid } from "../../data/grid.ts";
import { isOnGlobe } from "../../gmt/mod.ts";
import { addRecords, commandFor, XYZ } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, InMemory, PointOptions } from "../../options/mod.ts";
import { makeGrid, setNodes } from "../helpers/grid_result.ts";

/** The options of {@linkcode nearneighbor}. */
export interface NearneighborOptions
  extends
    PointOptions,
    Common<"spacing" | "outgrid" | "registration" | "aspatial" | "gap" | "wrap">,
    Required<Common<"region">> {
  /** How far from a node a point may lie: in the data's units, or with a unit such as `"10m"`. */
  searchRadius: number | string;
  /**
   * The number of sectors that the search circle is cut into, 4 by default. `"8+m3"` makes eight
   * and gives a node a value if three hold a point. `"n"` takes the nearest point alone.
   */
  sectors?: number | string;
  /** The value of nodes with too few points near. The default is NaN. */
  empty?: number | string;
}

const NEARNEIGHBOR = opt.declare<NearneighborOptions>("nearneighbor", {
  ...opt.POINTS,
  ...opt.common("spacing", "outgrid", "registration", "aspatial", "gap", "wrap"),
  ...opt.requiredCommon("region"),
  searchRadius: opt.required(opt.value("-S")),
  sectors: opt.counting(opt.value("-N")),
  empty: opt.value("-E", { nan: true }),
});

/**
 * Grids scattered points. Each node gets the mean of the nearest point in each sector around it,
 * weighted by distance.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const data = [[1, 1, 5], [9, 2, 7], [5, 5, 12], [2, 8, 6], [8, 9, 3]];
 * const region = [0, 10, 0, 10];
 * const grid = gmt.nearneighbor({ data, region, spacing: 1, searchRadius: 5, sectors: "4+m1" });
 * ```
 */
export function nearneighbor(options: InMemory<NearneighborOptions>): Grid;
/** Grids scattered points by their nearest neighbours, and writes the result to `outgrid` if that is given. */
export function nearneighbor(options: NearneighborOptions): Grid | undefined;
export function nearneighbor(options: NearneighborOptions): Grid | undefined {
  const command = commandFor(NEARNEIGHBOR, options);
  command.onGlobe = isOnGlobe(command.given.searchRadius);
  addRecords(command, { needs: XYZ });
  return makeGrid(setNodes(command));
}
