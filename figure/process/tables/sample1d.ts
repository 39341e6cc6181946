import type { ColumnInput, Table } from "../../data/table/mod.ts";
import { addRecords, commandFor, XY } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, InMemory, PointOptions } from "../../options/mod.ts";
import { columnKey, rewritten, setColumn } from "../helpers/rules.ts";
import { makeTable } from "../helpers/table_result.ts";
import { SAMPLING, setSampling } from "./helpers/sampling.ts";

/** The options of {@linkcode sample1d}. It needs `spacing`, `count` or `at`. */
export interface Sample1dOptions
  extends PointOptions, Common<"outfile" | "outcols" | "gap" | "skiprows" | "wrap" | "distcalc"> {
  /**
   * The step between new rows. For dates it may have a unit: `"6h"`, `"1d"`, `"1o"` (month), `"1y"`.
   * Otherwise a unit means a distance along the track in the first two columns: `"10k"` (km),
   * `"500e"` (metres), `"1d"` (degrees) or `"2c"` (Cartesian).
   */
  spacing?: number | string;
  /** The number of new rows, evenly spaced. */
  count?: number;
  /** The first and last place for `spacing` or `count`. The default is that of the data. */
  range?: ArrayLike<number | string | opt.Time> | string;
  /** The places to sample at: numbers, times, or a file with them in its first column. */
  at?: ColumnInput | number | opt.Time | opt.PathLike;
  /** The curve through the points. The default is Akima's spline, which overshoots little. */
  interpolation?: "linear" | "akima" | "cubic" | "nearest";
  /** Fits a smoothing spline instead. The greater this is, the closer it keeps to the points. */
  smoothing?: number;
  /** With `smoothing`, the column of the points' weights, by name or position. */
  weightCol?: number | string;
  /** Gives the curve's slope (1) or curvature (2) in place of its value. */
  derivative?: 1 | 2;
  /** The column of time or distance, by name or position. The default is the first. */
  timeCol?: number | string;
  /**
   * How a track is resampled. `"fill"` (the default) keeps its points and adds more; `"meridian"`
   * and `"parallel"` do so in two legs, along that line first; `"even"` keeps only the first.
   */
  track?: "fill" | "meridian" | "parallel" | "even";
  /** Follows rhumb lines between a track's points, not great circles. */
  rhumb?: boolean;
  /** Skips a row whose time is no later than the one before. */
  skipRepeats?: boolean;
  /** Keeps the text of each row that the new rows fall on. */
  keepText?: boolean;
}

const SAMPLE1D = opt.declare<Sample1dOptions>("sample1d", {
  ...opt.POINTS,
  ...opt.common("outfile", "outcols", "gap", "skiprows", "wrap", "distcalc"),
  ...SAMPLING,
  interpolation: opt.choice("-F", { linear: "l", akima: "a", cubic: "c", nearest: "n" }),
  smoothing: rewritten(opt.numeric("-F", { min: 0 }), (fit) => `s${fit}`),
  weightCol: columnKey(),
  derivative: rewritten(
    opt.numeric("-F", { min: 1, max: 2, integer: true }),
    (order, given) => `${"interpolation" in given || "smoothing" in given ? "" : "a"}+d${order}`,
  ),
  timeCol: columnKey(),
  track: opt.choice("-A", { fill: "f", meridian: "m", parallel: "p", even: "r" }),
  rhumb: opt.toggle("-A+l"),
  skipRepeats: opt.toggle("-A+d"),
  keepText: opt.toggle("-E"),
}, {
  atLeastOne: [["spacing", "count", "at"]],
  atMostOne: [["spacing", "count", "at"], ["range", "at"], ["interpolation", "smoothing"]],
  needs: { weightCol: ["smoothing"] },
});

/**
 * Resamples a series or a track at new times or distances, interpolating every other column.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const data = { depth: [0, 10, 25, 60], temperature: [18, 17.5, 12, 7] };
 * const even = gmt.sample1d({ data, spacing: 5, interpolation: "linear" });
 * const route = gmt.sample1d({ data: [[10, 60], [140, 36]], spacing: "500k" });
 * ```
 */
export function sample1d(options: InMemory<Sample1dOptions>): Table;
/** Resamples a series or a track, and writes the result to `outfile` if that is given. */
export function sample1d(options: Sample1dOptions): Table | undefined;
export function sample1d(options: Sample1dOptions): Table | undefined {
  const command = commandFor(SAMPLE1D, options);
  const { spacing, derivative, keepText, skipRepeats } = command.given;
  // See the quirk `resamplingOverrunsMemory`.
  const asFile = keepText || skipRepeats, viaFile = keepText || command.uses("outcols");
  const { fields, keptText } = addRecords(command, {
    needs: XY,
    rows: [2],
    carriesText: keepText,
    asFile,
  });
  const axis = setColumn(command, "-N", "timeCol", fields) ?? 0;
  setColumn(command, "-W", "weightCol", fields);
  // Without this, GMT takes days, minutes and seconds for those of arc.
  if (setSampling(command) && fields[axis]?.time && /\d[a-z]$/.test(String(spacing))) {
    command.append("-T", "+t");
  }
  const head = fields.map((field, i) => derivative && i !== axis ? { name: field.name } : field);
  return makeTable(command, { head, keptText, viaFile });
}
