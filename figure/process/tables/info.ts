import { compute, textOutput } from "../../gmt/mod.ts";
import { commandFor } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common } from "../../options/mod.ts";
import { GMTDataError } from "../../system/errors.ts";
import { pathOf, statOf } from "../../system/files.ts";
import { needRows } from "../helpers/enough_rows.ts";
import { feed } from "../helpers/table_flow.ts";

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

/** Whether `data` is a list of numbers or times, which here is one column and not one row. */
function isFlat(data: unknown): boolean {
  if (!opt.isList(data)) return false;
  const first = Array.prototype.find.call(data, (it) => it !== null && it !== undefined);
  return typeof first === "number" || typeof first === "bigint" || opt.isTime(first) ||
    typeof first === "string" && /^\d{4}-\d\d-\d\d(T[\d:.]*Z?)?$/.test(first) && !statOf(first);
}

/** What the report calls a table, as PyGMT's does. GMT knows only the copy that it was given. */
function nameOf(data: InfoOptions["data"]): string {
  if (opt.isPath(data)) return pathOf(data);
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
  const command = commandFor(
    INFO,
    isFlat(options?.data)
      ? { ...options, data: { 0: options.data } as InfoOptions["data"] }
      : options,
  );
  const output = textOutput();
  needRows(command, feed(command, { least: 1 }), 1);
  compute(command.output(output));
  if (!output.value.trim() || /: N = 0\b/.test(output.value)) {
    throw new GMTDataError(
      `Cannot run info: got no rows of numbers in ${nameOf(command.given.data)}`,
    );
  }
  if (!command.has("-C") && !command.has("-I") && !command.has("-T")) {
    return output.value.replaceAll("\t", " ").replace(
      /^.*(?=: N = )/,
      () => nameOf(command.given.data),
    );
  }
  const rows = output.value.split("\n").filter((line) => line && line[0] !== ">").map((line) =>
    (/^-[RT]/.test(line) ? line.slice(2).split("/") : line.split(/\s+/))
      .map((cell) => cell === "NaN" || !Number.isNaN(Number(cell)) ? Number(cell) : cell)
  );
  return rows.length === 1 ? rows[0] : rows;
}
