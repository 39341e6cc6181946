import type { Grid } from "../../data/grid.ts";
import { isOnGlobe } from "../../gmt/mod.ts";
import { addRecords, commandFor, XY, XYZ } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, InMemory, PointOptions } from "../../options/mod.ts";
import { makeGrid, setNodes } from "../helpers/grid_result.ts";
import { rewritten } from "../helpers/rules.ts";

/** The options of {@linkcode binstats}. */
export interface BinstatsOptions
  extends
    PointOptions,
    Common<"spacing" | "outgrid" | "registration" | "aspatial">,
    Required<Common<"region">> {
  /**
   * What to report of the points near each node. The default is their `"number"`. `"mad"` is the
   * median absolute deviation, `"full"` the range, `"lms"` the least-median-of-squares scale,
   * `"minpos"` the least value above zero and `"maxneg"` the greatest below it.
   */
  statistic?:
    | "mean"
    | "mad"
    | "full"
    | "interquartile"
    | "min"
    | "minpos"
    | "median"
    | "number"
    | "lms"
    | "mode"
    | "quantile"
    | "rms"
    | "stddev"
    | "max"
    | "maxneg"
    | "sum";
  /** The percentile, from 0 to 100, for `statistic: "quantile"`. The default is 50. */
  quantileValue?: number;
  /** How far from a node a point may lie: in the data's units, or with a unit such as `"50k"`. */
  searchRadius: number | string;
  /** The value of nodes with no point near. The default is NaN. */
  empty?: number | string;
  /** Divides each value by the area of the search circle. */
  normalize?: boolean;
  /** Reads one more column: of weights for `true`, or of standard deviations for `"+s"`. */
  weight?: boolean | string;
}

const BINSTATS = opt.declare<BinstatsOptions>("binstats", {
  ...opt.POINTS,
  ...opt.common("spacing", "outgrid", "registration", "aspatial"),
  ...opt.requiredCommon("region"),
  statistic: opt.choice("-C", {
    mean: "a",
    mad: "d",
    full: "g",
    interquartile: "i",
    min: "l",
    minpos: "L",
    median: "m",
    number: "n",
    lms: "o",
    mode: "p",
    quantile: "q",
    rms: "r",
    stddev: "s",
    max: "u",
    maxneg: "U",
    sum: "z",
  }),
  quantileValue: rewritten(
    opt.numeric("-C", { min: 0, max: 100 }),
    (percent, { statistic }) => /^q/.test(String(statistic)) ? percent : [],
  ),
  searchRadius: opt.required(opt.value("-S")),
  empty: opt.value("-E", { nan: true }),
  normalize: opt.toggle("-N"),
  weight: opt.orTrue(opt.value("-W")),
}, { defaults: { statistic: "number", quantileValue: 50 } });

/**
 * Makes a grid of a statistic of the points within a radius of each node.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const data = [[1, 1, 5], [9, 2, 7], [5, 5, 12], [2, 8, 6], [8, 9, 3]];
 * const counts = gmt.binstats({ data, region: [0, 10, 0, 10], spacing: 2, searchRadius: 3 });
 * ```
 */
export function binstats(options: InMemory<BinstatsOptions>): Grid;
/** Makes a grid of a statistic of the points near each node, and writes the result to `outgrid` if that is given. */
export function binstats(options: BinstatsOptions): Grid | undefined;
export function binstats(options: BinstatsOptions): Grid | undefined {
  const command = commandFor(BINSTATS, options);
  command.onGlobe = isOnGlobe(command.given.searchRadius);
  const { statistic, weight } = command.given;
  const needs = /^n/.test(statistic!) ? XY : XYZ;
  addRecords(command, { needs, least: needs.length + Number(weight !== undefined), rows: [1] });
  return makeGrid(setNodes(command));
}
