import { Table } from "../../data/table/mod.ts";
import { gather } from "../../formats/columns/columns.ts";
import { isOnGlobe, tableInput } from "../../gmt/mod.ts";
import {
  addRecords,
  commandFor,
  leading,
  named,
  numberColumn,
  numberColumns,
  recordsOf,
  XY,
} from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, InMemory, TableOptions } from "../../options/mod.ts";
import { makeTable } from "../helpers/table_result.ts";

/** The options of {@linkcode simplify}. */
export interface SimplifyOptions
  extends TableOptions, Common<"x" | "y" | "outfile" | "outcols" | "gap" | "verbose"> {
  /**
   * How far the new line may stray from the old: in the data's units, or with a unit such as
   * `"500e"` (metres) or `"2k"` (km) for longitudes and latitudes.
   */
  tolerance: number | string;
}

const SIMPLIFY = opt.declare<SimplifyOptions>("simplify", {
  ...opt.TABLE,
  ...opt.common("x", "y", "outfile", "outcols", "gap", "verbose"),
  tolerance: opt.required(opt.value("-T")),
});

/**
 * Thins lines and polygons to the points that keep their shape, by the method of Douglas and
 * Peucker. A polygon that shrinks to nothing is left out.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const data = [[0, 0], [1, 0.02], [2, 0], [2.01, 1], [2, 2]];
 * console.log(gmt.simplify({ data, tolerance: 0.1 }).toRows()); // [[0, 0], [2, 0], [2, 2]]
 * ```
 */
export function simplify(options: InMemory<SimplifyOptions>): Table;
/** Thins lines and polygons, and writes the result to `outfile` if that is given. */
export function simplify(options: SimplifyOptions): Table | undefined;
export function simplify(options: SimplifyOptions): Table | undefined {
  const command = commandFor(SIMPLIFY, options);
  command.onGlobe = isOnGlobe(command.given.tolerance);
  if (command.uses("incols", "outcols", "binary", "nodata", "find", "header")) {
    const { fields } = addRecords(command, { needs: XY });
    const head = [...leading(fields, "x", "y"), ...fields.slice(2)];
    return makeTable(command, { head, text: "none", viaFile: true });
  }
  // GMT gets the index of each row in place of its other columns: see the quirk `simplifyMixesText`.
  const table = recordsOf(command, { needs: XY }).load();
  const columns = [...numberColumns(table).slice(0, 2), numberColumn("", table.length)];
  command.input(tableInput(Table.fromColumns(columns, table.segments)));
  return makeTable(command, { head: named("x", "y", "row"), viaFile: true }, (kept) => {
    const rows = [...kept.numbers("row")];
    return Table.fromColumns(table.columns.map((column) => gather(column, rows)), kept.segments);
  });
}
