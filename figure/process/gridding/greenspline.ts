import type { Grid } from "../../data/grid.ts";
import { Table, type TableInput } from "../../data/table/mod.ts";
import { compute, type Operand, regionOf } from "../../gmt/mod.ts";
import {
  addRecords,
  commandFor,
  gridOutput,
  leading,
  loadTable,
  numberColumn,
  numberColumns,
  numbersInput,
  XYZ,
} from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, GridInput, InMemory, PathLike, PointOptions } from "../../options/mod.ts";
import { loaded } from "../grids/helpers/grid_call.ts";
import { makeGrid, setNodes, takeNodes } from "../helpers/grid_result.ts";
import { rewritten, sideFile } from "../helpers/rules.ts";
import { makeTable } from "../helpers/table_result.ts";

/** The options of {@linkcode greenspline}. It needs `region` and `spacing`, `maskGrid`, or `at`. */
export interface GreensplineOptions
  extends PointOptions, Common<"outfile" | "registration" | "wrap"> {
  /** How many coordinates come before the value in each row. The default is 2. */
  dimensions?: 1 | 2 | 3;
  /** The extent of the result: the least and greatest of each coordinate, a `Grid`, or a string. */
  region?: opt.Region;
  /** The step between nodes: one for all coordinates, or one for each. */
  spacing?: number | string | ArrayLike<number | string>;
  /** Evaluates the spline on this grid's nodes, except where it is NaN. */
  maskGrid?: GridInput;
  /** Evaluates the spline at these points, and gives a table. */
  at?: TableInput;
  /** A file for the grid, or in three dimensions for a netCDF cube. Nothing is then returned. */
  outgrid?: PathLike;
  /**
   * The kind of spline. The default, `"curvature"`, bends least. `"linear"` is for one or two
   * dimensions, `"regularized"` for two or three, and `"spherical"` for the whole globe.
   */
  spline?: "curvature" | "linear" | "regularized" | "spherical";
  /** Above 0 and below 1: the more, the less it overshoots. `"regularized"` needs it. */
  tension?: number;
  /** With `tension`, the length that it acts over. The default is the spacing, or 1 with `at`. */
  lengthScale?: number;
  /** How distance is measured in two dimensions: in a plane (the default), or from degrees. */
  distance?: "cartesian" | "flatEarth";

  /** Smooths by keeping only the largest eigenvalues: this many, or a share such as `"25%"`. */
  eigenvalues?: number | string;
  /** Smooths by dropping the eigenvalues below this fraction of the largest. */
  eigenvalueRatio?: number;
  /** Smooths by keeping just enough eigenvalues to explain this fraction of the variance. */
  variance?: number;
  /** A file for the eigenvalues. */
  eigenvalueFile?: PathLike;
  /** A file for the data with the spline's value and the misfit at each point. */
  misfitFile?: PathLike;
  /** Reads one more column, of standard deviations or of weights. It counts only when smoothing. */
  weights?: "sigma" | "weight";
  /** Fits the data as they are. By default a line or a plane is taken out first, and put back. */
  keepTrend?: boolean;
}

/** The options that make {@linkcode greenspline} return a table. */
export type GreensplineTableOptions =
  & GreensplineOptions
  & ({ at: TableInput } | { dimensions: 1 | 3 });

/** The spline's code, which is another under tension. See the quirk `splineWithoutNodesCrashes`. */
function withTension(kind: string, given: opt.Given): string {
  const { tension, at, lengthScale = at && 1, dimensions, distance } = given;
  const refuse = (why: string) => opt.wrongCall("greenspline", why);
  const tense = { c: "t", p: "q", r: "r" }[kind];
  if (tension && !tense) throw refuse('a linear spline takes no "tension"');
  if (!tension && kind === "r") throw refuse('a regularized spline needs "tension"');
  if (Number(dimensions ?? 2) !== 2 && (kind === "p" || distance)) {
    throw refuse('"distance" and a spherical spline are for two dimensions');
  }
  return tension ? `${tense}${tension}${lengthScale ? `/${lengthScale}` : ""}` : kind;
}

const EXTENT = opt.common("region").region;

const GREENSPLINE = opt.declare<GreensplineOptions>("greenspline", {
  ...opt.POINTS,
  ...opt.common("outfile", "outgrid", "registration", "wrap"),
  dimensions: rewritten(
    opt.numeric("-Z", { min: 1, max: 3, integer: true }),
    (count, { spline, distance }) =>
      distance
        ? []
        : ["0", /^(spherical|p)$/.test(String(spline)) ? "4" : "1", "5"][Number(count) - 1],
  ),
  region: opt.shared("region", opt.either(EXTENT, opt.list("", { sizes: [2] }))),
  spacing: opt.shared("spacing", opt.list("-I", { sizes: [1, 2, 3] })),
  maskGrid: opt.grid(),
  at: opt.table(),
  spline: rewritten(
    opt.choice("-S", { curvature: "c", linear: "l", regularized: "r", spherical: "p" }),
    withTension,
  ),
  tension: opt.numeric("", { min: 0, max: 1 }),
  lengthScale: opt.numeric("", { min: 0 }),
  distance: rewritten(
    opt.choice("-Z", { cartesian: "1", flatEarth: "2" }),
    (code, { spline }) => /^(spherical|p)$/.test(String(spline)) ? "4" : code,
  ),

  eigenvalues: rewritten(opt.value("-C"), (count) => `n${count}`),
  eigenvalueRatio: rewritten(opt.numeric("-C", { min: 0, max: 1 }), (ratio) => `r${ratio}`),
  variance: rewritten(opt.numeric("-C", { min: 0, max: 1 }), (share) => `v${share}`),
  eigenvalueFile: sideFile("-C+f"),
  misfitFile: sideFile("-E"),
  weights: opt.choice("-W", { sigma: "", weight: "w" }),
  keepTrend: opt.toggle("-L"),
}, {
  defaults: { dimensions: 2, spline: "curvature" },
  excludes: { maskGrid: ["dimensions"] },
  atLeastOne: [["region", "maskGrid", "at"]],
  atMostOne: [
    ["region", "maskGrid", "at"],
    ["eigenvalues", "eigenvalueRatio", "variance"],
    ["outgrid", "outfile"],
    ["spacing", "maskGrid", "at"],
    ["registration", "maskGrid"],
    ["outfile", "maskGrid"],
    ["outgrid", "at"],
  ],
  needs: { lengthScale: ["tension"] },
});

/** The places of `at`. GMT expects as many columns of them as it has just read of the data. */
function placesInput(at: TableInput, dimensions: number): Operand {
  const flat = dimensions === 1 && opt.isList(at) && typeof at[0] === "number";
  const table = loadTable("greenspline", flat ? { x: at } : at);
  const axes = numberColumns(table).slice(0, dimensions);
  if (!table.length || axes.length < dimensions) {
    throw opt.wrongValue(
      { call: "greenspline", option: "at" },
      at,
      `rows of ${dimensions} coordinates`,
    );
  }
  const spare = numberColumn("", table.length, () => 0);
  return numbersInput(Table.fromColumns([...axes, spare, spare]), "at");
}

/** Blanks `grid` where `mask`, which has the same nodes, is NaN. See the quirk `splineMaskCrashes`. */
function blank(grid: Grid, mask: Grid): Grid {
  const [width, height] = [grid.x.length, grid.y.length];
  const flipped = grid.y[0] < grid.y[1] !== mask.y[0] < mask.y[1];
  mask.z.forEach((value, i) => {
    const row = Math.floor(i / width);
    if (Number.isNaN(value)) grid.z[(flipped ? height - 1 - row : row) * width + i % width] = NaN;
  });
  return grid;
}

/**
 * Fits a spline through scattered points in one, two or three dimensions or on a sphere, and
 * evaluates it at chosen points or on nodes. Memory grows as the square of the number of points, so
 * for more than a few thousand use `surface`.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const data = [[1, 1, 5], [9, 2, 7], [5, 5, 12], [2, 8, 6], [8, 9, 3]];
 * const grid = gmt.greenspline({ data, region: [0, 10, 0, 10], spacing: 1, tension: 0.5 });
 * const values = gmt.greenspline({ data, at: [[4, 4], [6, 6]] });
 * ```
 */
export function greenspline(options: InMemory<GreensplineTableOptions>): Table;
/** Evaluates a spline on the nodes of a grid. */
export function greenspline(options: InMemory<GreensplineOptions>): Grid;
/** Evaluates a spline, and writes the result to `outgrid` or `outfile` if one is given. */
export function greenspline(options: GreensplineOptions): Grid | Table | undefined;
export function greenspline(options: GreensplineOptions): Grid | Table | undefined {
  const command = commandFor(GREENSPLINE, options);
  const { region, maskGrid, at, outgrid, outfile, weights } = command.given;
  const dimensions = Number(command.given.dimensions);
  if (opt.isList(region) && region.length !== 2 * dimensions) {
    const expected = `${2 * dimensions} for "dimensions": ${dimensions}`;
    throw opt.wrongCall(
      "greenspline",
      `"region" has ${region.length} values, expected ${expected}`,
    );
  }
  if (at) command.set("-N", placesInput(at, dimensions));
  const axes = XYZ.slice(0, dimensions);
  const { fields } = addRecords(command, {
    needs: XYZ.slice(0, dimensions + 1),
    least: dimensions + (weights ? 2 : 1),
    finite: [...axes.keys(), dimensions],
    rows: [2, ...axes.keys()],
  });
  if (maskGrid) {
    const [mask, output] = [loaded(maskGrid), gridOutput()];
    command.region = regionOf(mask.region);
    compute(takeNodes(command, mask.toData()).set("-G", output));
    const grid = blank(output.value!, mask);
    return outgrid === undefined ? grid : void grid.save(outgrid);
  }
  const isGrid = !at && (dimensions === 2 || dimensions === 3 && outgrid !== undefined);
  if (isGrid ? outfile : outgrid) {
    const [wrong, kind, right] = isGrid
      ? ["outfile", "grid", "outgrid"]
      : ["outgrid", "table", "outfile"];
    throw opt.wrongCall(
      "greenspline",
      `the result is a ${kind}, so give "${right}" and not "${wrong}"`,
    );
  }
  if (command.uses("region")) setNodes(command);
  if (isGrid) return makeGrid(command);
  return makeTable(command, { head: leading(fields, ...axes, ["y", "z", "w"][dimensions - 1]) });
}
