import { compute, textOutput } from "../../gmt/mod.ts";
import { addRecords, commandFor, isFlat } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common } from "../../options/mod.ts";
import { GMTDataError } from "../../system/errors.ts";
import { pathOf } from "../../system/files.ts";

/** The options of {@linkcode info}. */
export interface InfoOptions
  extends
    Required<Common<"data">>,
    Common<"read" | "incols" | "coltypes" | "aspatial" | "registration" | "verbose"> {
  /** Returns the least and the greatest value of each column, one column after another. */
  perColumn?: boolean;
  /**
   * Returns the region that holds the data, widened to multiples of this: one step, or one for each
   * column. `"b"` gives the corners of the bounding box.
   */
  spacing?: number | string | ArrayLike<number | string>;
  /**
   * Returns `[least, greatest, step]` of the first column, widened to multiples of this step.
   * `"10+c2"` takes column 2.
   */
  nearestMultiple?: number | string;
}

/** The options that make {@linkcode info} return values. */
export type InfoValuesOptions =
  & InfoOptions
  & (
    | { perColumn: true }
    | Required<Pick<InfoOptions, "spacing">>
    | Required<Pick<InfoOptions, "nearestMultiple">>
  );

const INFO = opt.declare<InfoOptions>("info", {
  ...opt.requiredCommon("data"),
  ...opt.common("read", "incols", "coltypes", "aspatial", "registration", "verbose"),
  perColumn: opt.toggle("-C"),
  spacing: opt.list("-I"),
  nearestMultiple: opt.value("-T"),
});

/** What the report calls a table, as PyGMT's does. GMT knows only the copy that it was given. */
function nameOf(data: InfoOptions["data"]): string {
  if (opt.isPath(data)) return pathOf(data);
  if (isFlat(data)) return "<vector memory>";
  if (Array.isArray(data) && opt.isPath(data[0])) {
    return data.length > 1 ? "dataset" : pathOf(data[0]);
  }
  return Array.isArray(data) && opt.isList(data[0]) ? "<matrix memory>" : "<vector memory>";
}

/**
 * The extent of a table's columns, as a list that `region` and `series` take. The limits of a column
 * of times are ISO strings in it, and the corners for `spacing: "b"` come as rows.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const region = gmt.info({ data: [[1.2, 5], [8.7, 13]], spacing: 1 }); // [1, 9, 5, 13]
 * ```
 */
export function info(options: InfoValuesOptions): number[];
/** The number of a table's rows and the range of each column, as a line of text. */
export function info(options: InfoOptions): string;
export function info(options: InfoOptions): string | (number | string)[] | (number | string)[][] {
  const command = commandFor(INFO, options);
  const { data, perColumn, spacing, nearestMultiple } = command.given;
  const output = textOutput();
  addRecords(command, { least: 1, rows: [1], flat: true });
  compute(command.output(output));
  if (!output.value.trim() || /: N = 0\b/.test(output.value)) {
    throw new GMTDataError(`Cannot run info: got no rows of numbers in ${nameOf(data)}`);
  }
  if ((perColumn ?? spacing ?? nearestMultiple) === undefined) {
    return output.value.replaceAll("\t", " ").replace(/^.*(?=: N = )/, () => nameOf(data));
  }
  const rows = output.value.split("\n").filter((line) => line && line[0] !== ">").map((line) =>
    (/^-[RT]/.test(line) ? line.slice(2).split("/") : line.split(/\s+/))
      .map((cell) => cell === "NaN" || !Number.isNaN(Number(cell)) ? Number(cell) : cell)
  );
  return rows.length === 1 ? rows[0] : rows;
}
