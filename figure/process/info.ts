import { compute, textOutput } from "../engine/mod.ts";
import * as opt from "../options/mod.ts";
import type { Common } from "../options/mod.ts";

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
  const args = INFO.args(options);
  const output = textOutput();
  opt.addTable(args);
  compute("info", args.output(output).list());
  if (!args.has("-C") && !args.has("-I") && !args.has("-T")) {
    return output.value.replaceAll("\t", " ");
  }
  const rows = output.value.split("\n").filter((line) => line && line[0] !== ">").map((line) =>
    (/^-[RT]/.test(line) ? line.slice(2).split("/") : line.split(/\s+/))
      .map((cell) => cell === "NaN" || !Number.isNaN(Number(cell)) ? Number(cell) : cell)
  );
  return rows.length === 1 ? rows[0] : rows;
}
