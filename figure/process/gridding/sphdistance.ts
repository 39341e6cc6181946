import type { Grid } from "../../data/grid.ts";
import type { TableInput } from "../../data/table/mod.ts";
import { addRecords, commandFor, XY, XYZ } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, InMemory, PointOptions } from "../../options/mod.ts";
import { makeGrid, setNodes } from "../helpers/grid_result.ts";
import { secondTable } from "../helpers/rules.ts";

/** The options of {@linkcode sphdistance}. */
export interface SphdistanceOptions
  extends
    PointOptions,
    Common<"outgrid" | "registration" | "distcalc">,
    Required<Common<"region" | "spacing">> {
  /**
   * What each node gets from its nearest point: `"d"` the distance (the default), `"n"` the point's
   * index, or `"z"` its value. A number may follow: the step in degrees along the cells' edges.
   */
  quantity?: string;
  /**
   * The unit of distance: `"e"` metres (the default), `"f"` feet, `"k"` km, `"M"` miles, `"n"`
   * nautical miles, `"u"` survey feet or `"d"` degrees.
   */
  unit?: string;
  /** Saves memory on a large table by holding one form of its coordinates at a time. */
  singleForm?: boolean;
  /** Drops repeated points, which are otherwise an error. */
  duplicate?: boolean;
  /** Ready Voronoi polygons, as `sphtriangulate -Qv` makes them, in place of `data`. */
  voronoi?: TableInput;
  /** The longitude, latitude and area of each polygon of `voronoi`, if its headers lack them. */
  nodeTable?: TableInput;
}

const SPHDISTANCE = opt.declare<SphdistanceOptions>("sphdistance", {
  ...opt.POINTS,
  ...opt.common("outgrid", "registration", "distcalc"),
  ...opt.requiredCommon("region", "spacing"),
  quantity: opt.value("-E"),
  unit: opt.value("-L"),
  singleForm: opt.toggle("-C"),
  duplicate: opt.toggle("-D"),
  voronoi: secondTable("-Q"),
  nodeTable: secondTable("-N"),
});

/**
 * Makes a grid of the distance on the sphere to the nearest of some points, or of that point's
 * index or value.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const data = [[0, 80, 1], [10, 0, 4], [130, 10, 2], [250, -5, 6], [60, -70, 3]];
 * const km = gmt.sphdistance({ data, region: "g", spacing: 10, unit: "k" });
 * ```
 */
export function sphdistance(options: InMemory<SphdistanceOptions>): Grid;
/** Makes a grid of the distance to the nearest point, and writes the result to `outgrid` if that is given. */
export function sphdistance(options: SphdistanceOptions): Grid | undefined;
export function sphdistance(options: SphdistanceOptions): Grid | undefined {
  const command = commandFor(SPHDISTANCE, options);
  const { quantity, voronoi } = command.given;
  const needs = String(quantity).startsWith("z") ? XYZ : XY;
  if (!voronoi) addRecords(command, { needs, finite: [0, 1], rows: [3, 0, 1] });
  return makeGrid(setNodes(command));
}
