import type { Grid } from "../../data/grid.ts";
import { addRecords, commandFor, XY, XYZ } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, InMemory, PointOptions } from "../../options/mod.ts";
import { makeGrid, setNodes } from "../helpers/grid_result.ts";

/** The options of {@linkcode xyz2grd}. */
export interface Xyz2grdOptions
  extends
    PointOptions,
    Common<"outgrid" | "projection" | "registration" | "wrap">,
    Required<Common<"region" | "spacing">> {
  /**
   * What a node gets when several points fall on it: `"m"` their mean (the default), `"f"` the
   * first, `"s"` the last, `"l"` the lowest, `"u"` the highest, `"d"` the range, `"n"` their number,
   * `"r"` the root mean square, `"S"` the standard deviation, or `"z"` the sum, as for `true`.
   */
  duplicate?: string | boolean;
  /**
   * Says that the data is z alone, a value for each node, and in what order. `"TL"`, as for `true`,
   * is by rows from the top left, `"BL"` from the bottom left, and `"LT"` by columns. For a binary
   * file add its type, such as `f` (32-bit floats) or `h` (16-bit integers), and `w` to swap bytes.
   */
  convention?: string | boolean;
}

const XYZ2GRD = opt.declare<Xyz2grdOptions>("xyz2grd", {
  ...opt.POINTS,
  ...opt.common("outgrid", "projection", "registration", "wrap"),
  ...opt.requiredCommon("region", "spacing"),
  duplicate: opt.orTrue(opt.value("-A")),
  convention: opt.orTrue(opt.value("-Z")),
});

/**
 * Makes a grid from values that already lie on its nodes. It does not interpolate: a node with no
 * value is NaN.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const data = [[0, 0, 1], [1, 0, 2], [0, 1, 3], [1, 1, 4]];
 * const grid = gmt.xyz2grd({ data, region: [0, 1, 0, 1], spacing: 1 });
 * ```
 */
export function xyz2grd(options: InMemory<Xyz2grdOptions>): Grid;
/** Makes a grid from values on its nodes, and writes the result to `outgrid` if that is given. */
export function xyz2grd(options: Xyz2grdOptions): Grid | undefined;
export function xyz2grd(options: Xyz2grdOptions): Grid | undefined {
  const command = commandFor(XYZ2GRD, options);
  const { x, y, duplicate, convention } = command.given;
  const zOnly = convention !== undefined;
  if (zOnly && (x !== undefined || y !== undefined)) {
    throw opt.wrongCall("xyz2grd", 'with "convention" the data is "z" alone, without "x" and "y"');
  }
  const { data } = command.given;
  if (zOnly && Array.isArray(data) && data.every(opt.isList)) {
    command.given.data = data.flatMap((row) => [...row]);
  }
  const needs = zOnly ? ["z"] : duplicate === "n" ? XY : XYZ;
  addRecords(command, { needs, asFile: zOnly, flat: zOnly });
  return makeGrid(setNodes(command));
}
