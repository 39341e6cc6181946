import { Table } from "../../data/table/mod.ts";
import { isOnGlobe, tableInput } from "../../gmt/mod.ts";
import { commandFor, loadTable, sourceOf } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, InMemory, TableOptions } from "../../options/mod.ts";
import { rowsOf } from "../helpers/enough_rows.ts";
import { leading, named } from "../helpers/table_fields.ts";
import { feed, tabulate } from "../helpers/table_flow.ts";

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
  const { x, y, data, read } = command.given;
  const use = { columns: { x, y }, needs: ["x", "y"], least: 2 };
  if (command.uses("incols", "outcols", "binary", "nodata", "find", "header")) {
    const { fields } = feed(command, use);
    const head = [...leading(fields, "x", "y"), ...fields.slice(2)];
    return tabulate(command, { head, text: "none", viaFile: true });
  }
  // GMT gives the points that it keeps the text of other rows, so it gets only their numbers.
  const table = sourceOf(command, use).table ?? loadTable("simplify", data!, read);
  const place = table.columns.filter(({ kind }) => kind !== "text").slice(0, 2);
  const rows = {
    name: "",
    kind: "number",
    values: Float64Array.from({ length: table.length }, (_, i) => i),
  } as const;
  command.input(tableInput(Table.fromColumns([...place, rows], [...table.segments])));
  return tabulate(
    command,
    { head: named("x", "y", "row"), viaFile: true },
    (kept) =>
      Table.fromColumns(
        table.columns.map((column) => rowsOf(column, kept.numbers("row"))),
        kept.segments,
      ),
  );
}
