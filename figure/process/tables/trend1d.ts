import type { Table } from "../../data/table/mod.ts";
import { type CallCommand, commandFor } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, InMemory, TableOptions } from "../../options/mod.ts";
import { needRows } from "../helpers/enough_rows.ts";
import { leading } from "../helpers/table_fields.ts";
import { feed, tabulate } from "../helpers/table_flow.ts";
import { fitColumns, setFitColumns, TREND } from "./helpers/fitting.ts";
import { codeOf } from "./helpers/units.ts";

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
const TERMS = opt.list("", { separator: "," });
const COEFFICIENTS = opt.orTrue(opt.choice("", { normalized: "P", chebyshev: "c" }));

const TREND1D = opt.declare<Trend1dOptions>("trend1d", {
  ...opt.TABLE,
  ...opt.common("x", "y", "outfile", "skiprows", "wrap", "verbose"),
  degree: opt.numeric("", { min: 0, integer: true }),
  harmonics: opt.numeric("", { min: 1, integer: true }),
  terms: TERMS,
  period: opt.numeric("", { min: 0 }),
  origin: opt.value(""),
  ...TREND,
  columns: fitColumns(COLUMNS),
  coefficients: COEFFICIENTS,
}, { atMostOne: [["columns", "coefficients"]] });

/** GMT has room for no more, and can abort before it says so. */
const MOST_TERMS = 20;

function modelOf(command: CallCommand<Trend1dOptions>): string {
  const { degree, harmonics, period, origin, robust } = command.given;
  const part = (prefix: string, value: unknown) =>
    value === undefined ? "" : prefix + opt.word(value);
  const count = (degree === undefined ? 0 : Number(degree) + 1) + 2 * Number(harmonics ?? 0);
  if (count > MOST_TERMS) {
    throw opt.wrongCall("trend1d", `the model has ${count} terms, expected at most ${MOST_TERMS}`);
  }
  const terms = [part("p", degree), part("f", harmonics), codeOf(command, "terms", TERMS)];
  return (terms.filter(Boolean).join(",") || "p1") + part("+l", period) + part("+o", origin) +
    (robust ? "+r" : "");
}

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
  const { x, y } = command.given;
  command.set("-N", modelOf(command));
  const fed = feed(command, {
    columns: { x, y },
    needs: ["x", "y"],
    least: command.has("-W") ? 3 : 2,
  });
  needRows(command, fed, 2, [0]);
  const kind = codeOf(command, "coefficients", COEFFICIENTS);
  if (kind !== undefined) {
    return tabulate(command.set("-F", kind || "p"), { head: [], nameAt: (i) => `c${i}` });
  }
  const [first, second] = leading(fed.fields, "x", "y");
  return tabulate(command, {
    head: setFitColumns(command, COLUMNS, "xymr", { x: first, y: second }),
  });
}
