import type { Table } from "../../data/table/mod.ts";
import { readHead } from "../../formats/source_file.ts";
import { type CallCommand, commandFor, loadTable } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, InMemory, TableOptions } from "../../options/mod.ts";
import { GMTDataError } from "../../system/errors.ts";
import { pathOf, statOf } from "../../system/files.ts";
import { needRows } from "../helpers/enough_rows.ts";
import { leading, named } from "../helpers/table_fields.ts";
import { feed, tabulate } from "../helpers/table_flow.ts";
import { fitColumns, setFitColumns } from "./helpers/fitting.ts";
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

const REGRESS = opt.declare<RegressOptions>("regress", {
  ...opt.TABLE,
  ...opt.common("x", "y", "outfile", "outcols", "aspatial", "gap", "wrap", "verbose"),
  misfit: opt.choice("-E", { y: "y", x: "x", orthogonal: "o", reducedMajorAxis: "r" }),
  norm: opt.choice("-N", { l2: "2", l1: "1", lms: "r", rls: "w" }),
  xError: opt.column(),
  yError: opt.column(),
  correlation: opt.column(),
  asWeights: opt.toggle(""),
  columns: fitColumns(COLUMNS),
  parameters: opt.toggle(""),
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
function rangeOf(command: CallCommand<RegressOptions>, table?: Table): unknown {
  const { count, range, data, read } = command.given;
  if (count === undefined || range !== undefined) return range;
  if (command.uses("incols", "binary", "header", "wrap")) {
    throw opt.wrongCall(
      "regress",
      'with "incols", "binary", "header" or "wrap", "count" needs "range"',
    );
  }
  const { columns } = table ?? loadTable("regress", data!, read);
  const { kind, values } = columns.find((column) => column.kind !== "text")!;
  let [least, greatest] = [Infinity, -Infinity];
  for (const value of values) {
    if (value < least) least = value;
    if (value > greatest) greatest = value;
  }
  return [least, greatest].map((limit) => kind === "time" ? new Date(limit) : limit);
}

/** The table in the call's file, if that starts to show segments and we can read it as GMT will. */
function segmentedFile(command: CallCommand<RegressOptions>): Table | undefined {
  const { data, read } = command.given;
  const path = opt.isPath(data) && pathOf(data);
  if (!path || !statOf(path)?.isFile || command.uses("binary") || command.uses("header")) {
    return undefined;
  }
  const divided = /^>/m.test(new TextDecoder().decode(readHead(path)));
  return divided ? loadTable("regress", path, read) : undefined;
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
  const { data, xError, yError, correlation, asWeights, parameters, angles } = command.given;
  const errors = [xError, yError, correlation].map((it, i) => it === undefined ? "" : "xyr"[i])
    .join("");
  if (errors) command.set("-W", asWeights ? "w" : "", errors);
  // Errors chosen from the data go with its first two columns, unless those are chosen too.
  const implied = errors && data !== undefined ? [0, 1] : [];
  const { x = implied[0], y = implied[1] } = command.given;
  const fed = feed(command, {
    columns: { x, y, xError, yError, correlation },
    needs: ["x", "y"],
    least: 2,
  });
  // A line through two points has no freedom left, and GMT seeks its confidence for ever.
  needRows(command, fed, 3, [0, 1]);
  const { segments = [], length = 0 } = fed.table ?? segmentedFile(command) ?? {};
  const sizes = segments.map(({ start }, i) => (segments[i + 1]?.start ?? length) - start);
  const short = sizes.findIndex((size) => size === 1 || size === 2);
  if (short >= 0) {
    throw new GMTDataError(
      `Cannot run regress: segment ${short} has ${sizes[short]} rows, expected 3 or more`,
    );
  }
  const usual = setSampling(command, rangeOf(command, fed.table)) ? "xmc" : "xymrczw";
  if (parameters) {
    return tabulate(command.set("-F", "p"), { head: named(...PARAMETERS.split(" ")) });
  }
  if (angles) {
    return tabulate(command, { head: named("angle", "misfit", "slope", "intercept") });
  }
  const [first, second] = leading(fed.fields, "x", "y");
  return tabulate(command, {
    head: setFitColumns(command, COLUMNS, usual, { x: first, y: second }),
  });
}
