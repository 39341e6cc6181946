import type { Table } from "../../data/table/mod.ts";
import { addRecords, commandFor, leading, XY } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, InMemory, TableOptions } from "../../options/mod.ts";
import { rewritten, trueAs } from "../helpers/rules.ts";
import { makeTable } from "../helpers/table_result.ts";
import { COEFFICIENTS, fitColumns, fitFields, TREND } from "./helpers/fitting.ts";

/** The options of {@linkcode trend1d}. The model is a straight line unless it says otherwise. */
export interface Trend1dOptions
  extends TableOptions, Common<"x" | "y" | "outfile" | "skiprows" | "wrap" | "verbose"> {
  /** The degree of the polynomial: 0 is a constant, 1 a line, 2 a parabola. */
  degree?: number;
  /** The number of harmonics, each a cosine and a sine. Give `degree: 0` too for a mean. */
  harmonics?: number;
  /**
   * Single terms in GMT's syntax, such as `["P0", "P2", "C1"]`: `P` a power of x (scaled to ±1), `C` the cosine of
   * a harmonic, `S` its sine, `F` both. A small letter takes all up to that number.
   */
  terms?: string | readonly string[];
  /** The period of the first harmonic. The default is the range of x. */
  period?: number;
  /** The x at which the harmonics have phase 0. The default is the middle of its range. */
  origin?: number | string | opt.Time;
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
  /** The columns of the result. The default is x, y, `model` and `residual`. */
  columns?: readonly ("x" | "y" | "model" | "residual" | "weight")[] | string;
  /**
   * Gives one row of coefficients instead, `c0`, `c1` and so on: of powers of x for `true`, of
   * powers of x scaled to lie within ±1 for `"normalized"`, or of Chebyshev polynomials of that.
   */
  coefficients?: boolean | "normalized" | "chebyshev";
}

const COLUMNS = { x: "x", y: "y", model: "m", residual: "r", weight: "w" };
/** The whole model, from `terms` and the options beside it. */
function modelOf(terms: string, { degree, harmonics }: opt.Given): string {
  const parts = [degree !== undefined && `p${degree}`, harmonics && `f${harmonics}`, terms];
  return parts.filter(Boolean).join(",") || "p1";
}

const TREND1D = opt.declare<Trend1dOptions>("trend1d", {
  ...opt.TABLE,
  ...opt.common("x", "y", "outfile", "skiprows", "wrap", "verbose"),
  degree: opt.numeric("", { min: 0, integer: true }),
  harmonics: opt.numeric("", { min: 1, integer: true }),
  terms: rewritten(opt.list("-N", { separator: "," }), modelOf),
  period: opt.numeric("-N+l", { min: 0 }),
  origin: opt.value("-N+o"),
  ...TREND,
  columns: fitColumns(COLUMNS),
  coefficients: trueAs("p", opt.choice("-F", { normalized: "P", chebyshev: "c" })),
}, {
  atMostOne: [["columns", "coefficients"]],
  defaults: { terms: "", columns: "x,y,model,residual" },
});

/**
 * Fits a polynomial, a Fourier series or both to y as a function of x, by least squares.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const series = { x: [0, 1, 2, 3, 4], y: [1, 2, 5, 10, 17] };
 * const fit = gmt.trend1d({ ...series, degree: 2 });
 * const [[c0, c1, c2]] = gmt.trend1d({ ...series, degree: 2, coefficients: true }).toRows();
 * ```
 */
export function trend1d(options: InMemory<Trend1dOptions>): Table;
/** Fits a curve to a series, and writes the result to `outfile` if that is given. */
export function trend1d(options: Trend1dOptions): Table | undefined;
export function trend1d(options: Trend1dOptions): Table | undefined {
  const command = commandFor(TREND1D, options);
  const { weights, columns, coefficients } = command.given;
  const { fields } = addRecords(command, { needs: XY, least: weights ? 3 : 2, rows: [2, 0] });
  if (coefficients) return makeTable(command, COEFFICIENTS);
  const [x, y] = leading(fields, "x", "y");
  return makeTable(command, { head: fitFields(columns!, COLUMNS, { x, y }) });
}
