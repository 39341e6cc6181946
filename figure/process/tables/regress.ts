import type { Table } from "../../data/table/mod.ts";
import {
  addRecords,
  type CallCommand,
  commandFor,
  type InputTable,
  leading,
  named,
  numberColumns,
  spansOf,
  XY,
} from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, InMemory, TableOptions } from "../../options/mod.ts";
import { GMTDataError } from "../../system/errors.ts";
import { rangeOf } from "../../system/range.ts";
import { rewritten } from "../helpers/rules.ts";
import { makeTable } from "../helpers/table_result.ts";
import { fitColumns, fitFields } from "./helpers/fitting.ts";
import { SAMPLING, setSampling } from "./helpers/sampling.ts";

/** The options of {@linkcode regress}. */
export interface RegressOptions
  extends
    TableOptions,
    Common<"x" | "y" | "outfile" | "outcols" | "aspatial" | "gap" | "wrap" | "verbose"> {
  /** How a point's distance from the line is measured. The default is along `"y"`. */
  misfit?: "y" | "x" | "orthogonal" | "reducedMajorAxis";
  /**
   * What is made least: the mean square of the misfits (`"l2"`, the default), their mean size
   * (`"l1"`), their median square (`"lms"`), or `"l2"` without the outliers of `"lms"` (`"rls"`).
   */
  norm?: "l2" | "l1" | "lms" | "rls";
  /** The standard deviation of each x: values, or with `data` a column's name. */
  xError?: opt.ColumnSource;
  /** The standard deviation of each y: values, or with `data` a column's name. */
  yError?: opt.ColumnSource;
  /** The correlation of each point's two errors: values, or with `data` a column's name. */
  correlation?: opt.ColumnSource;
  /** Takes `xError` and `yError` for weights, not standard deviations. */
  asWeights?: boolean;
  /**
   * The columns of the result. `confidence` is half the width of the band about `model`, and
   * `weight` is 0 for an outlier. The default is all, or with new places x, `model` and `confidence`.
   */
  columns?:
    | readonly ("x" | "y" | "model" | "residual" | "confidence" | "zScore" | "weight")[]
    | string;
  /**
   * Gives one row for each segment instead: `n`, `meanX`, `meanY`, `angle`, `misfit`, `slope`,
   * `intercept`, `sigmaSlope`, `sigmaIntercept`, `r`, `r2` and `nEffective`.
   */
  parameters?: boolean;
  /** The level of the confidence band, in percent. The default is 95. */
  confidence?: number;
  /** Leaves the outliers out of the result, or gives only them. */
  outliers?: "drop" | "only";
  /** The z-score past which a point is an outlier, 2.5 by default. `"+3"` or `"-3"` is one side. */
  outlierLimit?: number | string;
  /** Evaluates the line at this step in x, not at the points. */
  spacing?: number | string;
  /** Evaluates the line at this many evenly spaced places. */
  count?: number;
  /** The first and last x for `spacing` or `count`. The default is that of the data. */
  range?: ArrayLike<number | string | opt.Time> | string;

  /**
   * Gives the `angle`, `misfit`, `slope` and `intercept` of the best line at each angle instead:
   * `[least, greatest, step]` in degrees, or `true` for every degree.
   */
  angles?: boolean | ArrayLike<number> | string;
  /** With the norm `"lms"`, looks only at lines that slope this way. */
  slope?: "positive" | "negative";
}

const COLUMNS = {
  x: "x",
  y: "y",
  model: "m",
  residual: "r",
  confidence: "c",
  zScore: "z",
  weight: "w",
};
const PARAMETERS =
  "n meanX meanY angle misfit slope intercept sigmaSlope sigmaIntercept r r2 nEffective";

/** A further column for GMT to read, which `-W` knows by this letter. */
const errors = (letter: string): opt.Rule => ({
  ...opt.column(),
  flag: "-W",
  render: (value, place) => opt.column().render(value, place) && letter,
});

const REGRESS = opt.declare<RegressOptions>("regress", {
  ...opt.TABLE,
  ...opt.common("x", "y", "outfile", "outcols", "aspatial", "gap", "wrap", "verbose"),
  misfit: opt.choice("-E", { y: "y", x: "x", orthogonal: "o", reducedMajorAxis: "r" }),
  norm: opt.choice("-N", { l2: "2", l1: "1", lms: "r", rls: "w" }),
  asWeights: rewritten(
    opt.toggle("-W"),
    (_, given) => "xError" in given || "yError" in given ? "w" : [],
  ),
  xError: errors("x"),
  yError: errors("y"),
  correlation: errors("r"),
  columns: fitColumns(COLUMNS),
  parameters: opt.toggle("-Fp"),
  confidence: opt.numeric("-C", { min: 0, max: 100 }),
  outliers: opt.choice("-S", { drop: "", only: "r" }),
  outlierLimit: opt.value("-Z"),
  spacing: SAMPLING.spacing,
  count: SAMPLING.count,
  range: SAMPLING.range,
  angles: opt.orTrue(opt.list("-A", { sizes: [3] })),
  slope: opt.choice("-A+f", { positive: "p", negative: "n" }),
}, {
  atMostOne: [
    ["columns", "parameters", "angles"],
    ["spacing", "count", "outliers", "parameters", "angles"],

    ["angles", "slope"],
  ],
  needs: { correlation: ["xError", "yError"], slope: ["norm"] },
});

/** The limits of x for `count`. Left to itself, GMT rounds them outwards. */
function limitsOfX(command: CallCommand<RegressOptions>, input: InputTable): unknown[] {
  if (command.uses("incols", "binary", "header", "wrap")) {
    throw opt.wrongCall(
      "regress",
      'with "incols", "binary", "header" or "wrap", "count" needs "range"',
    );
  }
  const [{ kind, values }] = numberColumns(input.load());
  return rangeOf(values).map((limit) => kind === "time" ? new Date(limit) : limit);
}

/** See the quirk `lineThroughTwoHangs`. */
function checkSegments({ table, start, loadable, load, asRead }: InputTable): void {
  if (!table && !asRead && !(loadable && start?.lines.some((line) => line[0] === ">"))) return;
  const sizes = spansOf(asRead ?? load()).map(({ start, end }) => end - start);
  const short = sizes.findIndex((size) => size === 1 || size === 2);
  if (short < 0) return;
  throw new GMTDataError(
    `Cannot run regress: segment ${short} has ${sizes[short]} rows, expected 3 or more`,
  );
}

/**
 * Fits a straight line to points, with a choice of misfit and norm, errors in x and y, confidence
 * bands and outliers. Each segment of the data gets its own line.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const points = { x: [0, 1, 2, 3, 4, 5], y: [1.1, 2.9, 5.2, 6.8, 30, 11.1] };
 * const [{ slope }] = gmt.regress({ ...points, norm: "rls", parameters: true }).toObjects();
 * const band = gmt.regress({ ...points, count: 50, confidence: 99 });
 * ```
 */
export function regress(options: InMemory<RegressOptions>): Table;
/** Fits a straight line to points, and writes the result to `outfile` if that is given. */
export function regress(options: RegressOptions): Table | undefined;
export function regress(options: RegressOptions): Table | undefined {
  const command = commandFor(REGRESS, options);
  const { data, xError, yError, correlation, count, range, parameters, angles } = command.given;
  // Errors chosen from the data go with its first two columns, unless those are chosen too.
  const implied = (xError ?? yError) !== undefined && data !== undefined ? [0, 1] : [];
  const { x = implied[0], y = implied[1] } = command.given;
  const input = addRecords(command, {
    columns: { x, y, xError, yError, correlation },
    needs: XY,
    rows: [3, 0, 1],
  });
  checkSegments(input);
  const sampled = setSampling(command, range ?? (count && limitsOfX(command, input)));
  if (parameters) return makeTable(command, { head: named(...PARAMETERS.split(" ")) });
  if (angles) return makeTable(command, { head: named("angle", "misfit", "slope", "intercept") });
  const { columns = [...sampled ? "xmc" : "xymrczw"] } = command.given;
  if (!command.given.columns) command.set("-F", ...columns);
  const [first, second] = leading(input.fields, "x", "y");
  return makeTable(command, { head: fitFields(columns, COLUMNS, { x: first, y: second }) });
}
