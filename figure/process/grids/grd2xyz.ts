import type { Table } from "../../data/table/mod.ts";
import { commandFor } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, InMemory } from "../../options/mod.ts";
import { makeNamedTable } from "../helpers/table_result.ts";
import { gridWithin } from "./helpers/grid_call.ts";

/** The options of {@linkcode grd2xyz}. */
export interface Grd2xyzOptions extends
  Common<
    | "grid"
    | "outfile"
    | "region"
    | "outcols"
    | "binary"
    | "nodata"
    | "coltypes"
    | "header"
    | "skiprows"
    | "verbose"
  > {
  /**
   * Gives each node's `column` and `row` in place of x and y: from 0 for `true`, from 1 for `"f"`. `"i"`
   * gives one running `index`.
   */
  cstyle?: boolean | "f" | "i";
  /**
   * Adds a column `weight`: this number, 1 for `true`, or the area that the node stands for with `"a"`.
   * On the Earth that is in km², or add a unit, as in `"a+ue"` for m².
   */
  weight?: boolean | number | string;
  /**
   * Gives z alone, in the order that two letters set: `"TL"` (the default) runs by rows from the top
   * left, `"BR"` from the bottom right, and `"LT"` by columns. `x` or `y` drops the repeated edge of a
   * periodic grid. For `outfile`, one of `cuhHiIlLfd` picks a binary type and `w` swaps its bytes.
   */
  convention?: boolean | string;
}

const GRD2XYZ = opt.declare<Grd2xyzOptions>("grd2xyz", {
  ...opt.common(
    "grid",
    "outfile",
    "region",
    "outcols",
    "binary",
    "nodata",
    "coltypes",
    "header",
    "skiprows",
    "verbose",
  ),
  cstyle: opt.orTrue(opt.matching("-C", /^[fi]?$/, '"f" or "i"')),
  weight: opt.orTrue(opt.value("-W")),
  convention: opt.orTrue(opt.value("-Z")),
});

function namesOf({ outcols, convention, cstyle, weight }: opt.Read<Grd2xyzOptions>): string[] {
  if (convention !== undefined) return ["z"];
  const place = cstyle === "i" ? ["index"] : cstyle === undefined ? ["x", "y"] : ["column", "row"];
  const names = [...place, "z", ...weight === undefined ? [] : ["weight"]];
  if (outcols === undefined) return names;
  const chosen = String(outcols).split(",").map((position) => names[Number(position)]);
  return chosen.every(Boolean) && new Set(chosen).size === chosen.length ? chosen : [];
}

/**
 * A grid as a table of `x`, `y` and `z`, row by row from the north-west corner.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const grid = gmt.Grid.fromFunction({ region: [0, 10, 0, 10], spacing: 1 }, (x, y) => x * y);
 * const table = gmt.grd2xyz({ grid, region: [0, 2, 0, 2] });
 * ```
 */
export function grd2xyz(options: InMemory<Grd2xyzOptions>): Table;
/** The same, written to `outfile` if that is given. */
export function grd2xyz(options: Grd2xyzOptions): Table | undefined;
export function grd2xyz(options: Grd2xyzOptions): Table | undefined {
  const command = commandFor(GRD2XYZ, options);
  command.input(gridWithin(command, command.given.grid));
  return makeNamedTable(command, namesOf(command.given));
}
