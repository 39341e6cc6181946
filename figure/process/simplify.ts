import type { Table } from "../data/table/mod.ts";
import * as opt from "../options/mod.ts";
import type { Common, InMemory, TableOptions } from "../options/mod.ts";
import { leading } from "./table_fields.ts";
import { feed, tabulate } from "./table_flow.ts";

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
  const args = SIMPLIFY.args(options);
  const { x, y } = args.given;
  const { fields, held } = feed(args, {
    columns: { x, y },
    needs: ["x", "y"],
    least: 2,
    carriesText: true,
    asFile: true,
  });
  return tabulate("simplify", args, {
    head: [...leading(fields, "x", "y"), ...fields.slice(2)],
    held,
    viaFile: true,
  });
}
