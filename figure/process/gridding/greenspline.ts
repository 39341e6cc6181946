import { Grid, loadGrid } from "../../data/grid.ts";
import { Table, type TableInput } from "../../data/table/mod.ts";
import { compute, fileOutput, type Operand } from "../../gmt/mod.ts";
import { type CallCommand, commandFor, gridOutput, loadTable } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, GridInput, InMemory, PathLike, TableOptions } from "../../options/mod.ts";
import { needRows } from "../helpers/enough_rows.ts";
import { setNodes } from "../helpers/gridding.ts";
import { numbersInput } from "../helpers/second_table.ts";
import { leading } from "../helpers/table_fields.ts";
import { feed, tabulate } from "../helpers/table_flow.ts";
import { codeOf } from "../tables/helpers/units.ts";

/** The options of {@linkcode greenspline}. It needs `region` and `spacing`, `maskGrid`, or `at`. */
export interface GreensplineOptions
  extends TableOptions, Common<"x" | "y" | "z" | "outfile" | "registration" | "wrap" | "verbose"> {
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

const SPLINE = opt.choice("", { curvature: "c", linear: "l", regularized: "r", spherical: "p" });
const DISTANCE = opt.choice("", { cartesian: "1", flatEarth: "2" });

const EXTENT = opt.common("region").region;

const GREENSPLINE = opt.declare<GreensplineOptions>("greenspline", {
  ...opt.TABLE,
  ...opt.common("x", "y", "z", "outfile", "outgrid", "registration", "wrap", "verbose"),
  dimensions: opt.numeric("", { min: 1, max: 3, integer: true }),
  region: opt.shared("region", opt.either(EXTENT, opt.list("", { sizes: [2] }))),
  spacing: opt.shared("spacing", opt.list("-I", { sizes: [1, 2, 3] })),
  maskGrid: opt.grid(),
  at: opt.table(),
  spline: SPLINE,
  tension: opt.numeric("", { min: 0, max: 1 }),
  lengthScale: opt.numeric("", { min: 0 }),
  distance: DISTANCE,

  eigenvalues: opt.value("-Cn"),
  eigenvalueRatio: opt.numeric("-Cr", { min: 0, max: 1 }),
  variance: opt.numeric("-Cv", { min: 0, max: 1 }),
  eigenvalueFile: opt.target(),
  misfitFile: opt.target(),
  weights: opt.choice("-W", { sigma: "", weight: "w" }),
  keepTrend: opt.toggle("-L"),
}, {
  excludes: { maskGrid: ["dimensions"] },
  atLeastOne: [["region", "maskGrid", "at"]],
  atMostOne: [
    ["region", "maskGrid", "at"],
    ["eigenvalues", "eigenvalueRatio", "variance"],
    [
      "outgrid",
      "outfile",
    ],
    ["spacing", "maskGrid", "at"],
    ["registration", "maskGrid"],
    ["outfile", "maskGrid"],
    ["outgrid", "at"],
  ],
  needs: { lengthScale: ["tension"] },
});

function setSpline(command: CallCommand<GreensplineOptions>, dimensions: number): void {
  // Without nodes GMT has no spacing to fall back on, and crashes.
  const { tension, region, at, lengthScale = at && 1 } = command.given;
  const refuse = (why: string) => opt.wrongCall("greenspline", why);
  const kind = codeOf(command, "spline", SPLINE) ?? "c";
  const tense = { c: "t", p: "q", r: "r" }[kind];
  if (tension && !tense) throw refuse('a linear spline takes no "tension"');
  if (!tension && kind === "r") throw refuse('a regularized spline needs "tension"');
  if (dimensions !== 2 && (kind === "p" || command.given.distance)) {
    throw refuse('"distance" and a spherical spline are for two dimensions');
  }
  if (opt.isList(region) && region.length !== 2 * dimensions) {
    throw refuse(
      `"region" has ${region.length} values, expected ${
        2 * dimensions
      } for "dimensions": ${dimensions}`,
    );
  }
  command.set("-S", tension ? `${tense}${tension}${lengthScale ? `/${lengthScale}` : ""}` : kind);
  const plane = kind === "p" ? "4" : codeOf(command, "distance", DISTANCE) ?? "1";
  command.set("-Z", ["0", plane, "5"][dimensions - 1]);
}

/** The places of `at`. GMT expects as many columns of them as it has just read of the data. */
function placesInput(at: TableInput, dimensions: number): Operand {
  const flat = dimensions === 1 && opt.isList(at) && typeof at[0] === "number";
  const table = loadTable("greenspline", flat ? { x: at } : at);
  const axes = table.columns.filter(({ kind }) => kind !== "text").slice(0, dimensions);
  if (!table.length || axes.length < dimensions) {
    throw opt.wrongValue(
      { call: "greenspline", option: "at" },
      at,
      `rows of ${dimensions} coordinates`,
    );
  }
  const spare = { name: "", kind: "number", values: new Float64Array(table.length) } as const;
  return numbersInput(Table.fromColumns([...axes, spare, spare]), "at");
}

/** Blanks `grid` where `mask`, which has the same nodes, is NaN. GMT crashes on its own `-T`. */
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
  const { maskGrid, ...others } = GREENSPLINE.parse(options).given;
  if (maskGrid) {
    const mask = maskGrid instanceof Grid ? maskGrid : loadGrid(maskGrid);
    const grid = blank(greenspline({ ...others, region: mask, outgrid: undefined }) as Grid, mask);
    return others.outgrid === undefined ? grid : void grid.save(others.outgrid);
  }
  const command = commandFor(GREENSPLINE, options);
  const { x, y, z, at, outgrid, outfile, eigenvalueFile, misfitFile } = command.given;
  const dimensions = Number(command.given.dimensions ?? 2);
  setSpline(command, dimensions);
  if (at) command.set("-N", placesInput(at, dimensions));
  if (eigenvalueFile) {
    const flag = ["-Cn", "-Cr", "-Cv"].find((it) => command.has(it)) ?? "-C";
    command.append(flag, "+f", fileOutput(eigenvalueFile));
  }
  if (misfitFile) command.set("-E", fileOutput(misfitFile));
  const axes = ["x", "y", "z"].slice(0, dimensions);
  const needs = ["x", "y", "z"].slice(0, dimensions + 1);
  const least = dimensions + (command.has("-W") ? 2 : 1);
  const fed = feed(command, {
    columns: { x, y, z },
    needs,
    least,
    keys: [...axes.keys(), dimensions],
  });
  needRows(command, fed, 2, [...axes.keys()]);
  const isGrid = !command.has("-N") &&
    (dimensions === 2 || dimensions === 3 && outgrid !== undefined);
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
  if (!isGrid) {
    const head = leading(fed.fields, ...axes, ["y", "z", "w"][dimensions - 1]);
    return tabulate(command, { head });
  }

  const output = gridOutput(outgrid);
  compute(command.set("-G", output));
  return output.value;
}
