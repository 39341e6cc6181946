import type { Table } from "../../data/table/mod.ts";
import { addRecords, commandFor, leading, XYZ } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, InMemory, PointOptions } from "../../options/mod.ts";
import { makeTable } from "../helpers/table_result.ts";
import { COEFFICIENTS, fitColumns, fitFields, TREND } from "./helpers/fitting.ts";

/** The options of {@linkcode trend2d}. */
export interface Trend2dOptions extends PointOptions, Common<"outfile" | "skiprows" | "wrap"> {
  /**
   * How many of the terms 1, x, y, xy, x², y², x³, x²y, xy², y³ to fit: 3 is a plane (the default),
   * 6 a quadratic surface and 10 a cubic one.
   */
  terms?: number;
  /** Lets outliers count for less, by fitting again and again with new weights. */
  robust?: boolean;
  /** Reads one more column: of weights (`"weight"` or `true`), or of standard deviations. */
  weights?: boolean | "weight" | "sigma";
  /**
   * Adds the terms one by one, while each improves the fit with this confidence, from 0 to 1. `true`
   * means 0.51.
   */
  search?: boolean | number;
  /** Drops what the data barely fix: eigenvalues this many times below the greatest. Default 1e6. */
  conditionNumber?: number;
  /** The columns of the result. The default is x, y, z, `model` and `residual`. */
  columns?: readonly ("x" | "y" | "z" | "model" | "residual" | "weight")[] | string;
  /**
   * Gives one row of coefficients instead, `c0`, `c1` and so on. They are those of Chebyshev
   * polynomials of x and y, each scaled to lie within ±1.
   */
  coefficients?: boolean;
}

const COLUMNS = { x: "x", y: "y", z: "z", model: "m", residual: "r", weight: "w" };

const TREND2D = opt.declare<Trend2dOptions>("trend2d", {
  ...opt.POINTS,
  ...opt.common("outfile", "skiprows", "wrap"),
  terms: opt.numeric("-N", { min: 1, max: 10, integer: true }),
  ...TREND,
  columns: fitColumns(COLUMNS),
  coefficients: opt.toggle("-Fp"),
}, {
  atMostOne: [["columns", "coefficients"]],
  defaults: { terms: 3, columns: "x,y,z,model,residual" },
});

/**
 * Fits a polynomial surface to scattered points, by least squares.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const data = [[1, 1, 5], [9, 2, 7], [5, 5, 12], [2, 8, 6], [8, 9, 3]];
 * const residuals = gmt.trend2d({ data, terms: 3, columns: ["x", "y", "residual"] });
 * ```
 */
export function trend2d(options: InMemory<Trend2dOptions>): Table;
/** Fits a polynomial surface to points, and writes the result to `outfile` if that is given. */
export function trend2d(options: Trend2dOptions): Table | undefined;
export function trend2d(options: Trend2dOptions): Table | undefined {
  const command = commandFor(TREND2D, options);
  const { terms, weights, columns, coefficients } = command.given;
  const rows = [Math.max(2, terms!), 0, 1] as const;
  const { fields } = addRecords(command, { needs: XYZ, least: weights ? 4 : 3, rows });
  if (coefficients) return makeTable(command, COEFFICIENTS);
  const [x, y, z] = leading(fields, "x", "y", "z");
  return makeTable(command, { head: fitFields(columns!, COLUMNS, { x, y, z }) });
}
