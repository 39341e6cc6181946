import { Grid } from "../../data/grid.ts";
import { compute, type Operand, textOutput } from "../../gmt/mod.ts";
import { commandFor } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common } from "../../options/mod.ts";
import { gridWithin, unread } from "./helpers/grid_call.ts";

/** The options of {@linkcode grdinfo}. */
export interface GrdinfoOptions extends Common<"grid" | "region" | "coltypes" | "verbose"> {
  /**
   * Gives one line: west, east, south, north, least and greatest z, the two steps, columns and rows;
   * then what `minmaxPos` and `forceScan` add; then 1 or 0 for pixel registration and for
   * geographic. `true` and `"n"` give only these numbers; `"t"` puts the grid's name after them.
   */
  perColumn?: boolean | "n" | "t";
  /** Gives the report in the layout for world maps, with each item on a line of its own. */
  geographic?: boolean;
  /**
   * Gives the region widened to multiples of this, as `-Rw/e/s/n`: one step or `[x, y]`. `"r"` gives
   * the region as it is, `"b"` its corners, `"i"` that of an `img` grid, and `true` the grid's steps.
   */
  spacing?: boolean | number | string | ArrayLike<number | string>;
  /**
   * Gives the regions of tiles of the size `spacing`. A number or `[x, y]` makes them overlap by
   * that much, and `"+i"` leaves out tiles with no values.
   */
  tiles?: boolean | number | string | ArrayLike<number | string>;
  /**
   * Reads the values for statistics: 0 for their range, 1 for the median and its scale, 2 for the
   * mean, deviation and RMS, `"p"` for the mode and its scale, `"a"` for all. It may be a list.
   */
  forceScan?: boolean | number | string | readonly (number | string)[];
  /** Adds where the least and the greatest value lie. */
  minmaxPos?: boolean;
  /**
   * Gives the range of z widened to multiples of this, as `-Tleast/greatest/step`; `true` gives it as
   * it is. `+a2` leaves out the outer 2% of the values, and `+s` makes the range even about 0.
   */
  nearestMultiple?: boolean | number | string;
}

const GRDINFO = opt.declare<GrdinfoOptions>("grdinfo", {
  ...opt.common("grid", "region", "coltypes", "verbose"),
  perColumn: opt.orTrue(opt.matching("-C", /^[nt]?$/, '"n" or "t"')),
  geographic: opt.toggle("-F"),
  spacing: opt.orTrue(opt.list("-I", { sizes: [1, 2] })),
  tiles: opt.orTrue(opt.list("-D", { sizes: [1, 2] })),
  forceScan: opt.orTrue(opt.repeated(opt.value("-L"))),
  minmaxPos: opt.toggle("-M"),
  nearestMultiple: opt.orTrue(opt.value("-T")),
}, { atMostOne: [["perColumn", "geographic"]], needs: { tiles: ["spacing"] } });

/** A work file of ours, of any run, as the command that GMT stores in a grid names it. */
const PRIVATE_NAME = /(\b[A-Z]:)?\/\S*gmtts-\d+[/-][\da-f]{8}\/\S*|@GMTAPI@\S*/g;

/**
 * A report on a grid, as text: its extent, spacing, range of values and, if asked, statistics.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const grid = gmt.Grid.fromFunction({ region: [0, 10, 0, 10], spacing: 1 }, (x, y) => x * y);
 * const line = gmt.grdinfo({ grid, perColumn: true }); // "0 10 0 10 0 100 1 1 11 11 0 0\n"
 * ```
 */
export function grdinfo(options: GrdinfoOptions): string {
  const command = commandFor(GRDINFO, options);
  const { grid } = command.given;
  const source = gridWithin(command, grid);
  let staged = "";
  const input: Operand = { ...source, stage: (stage) => staged = source.stage(stage) };
  const output = textOutput();
  compute(command.input(input).output(output));
  if (!output.value && command.given.tiles === undefined) throw unread("grdinfo", grid);
  // GMT prints the name with or without the format or the variable that follows it.
  const stem = staged.replace(/[=?].*/s, "");
  const text = staged === source.label
    ? output.value
    : output.value.split(staged).map((part) => part.split(stem).join(source.label)).join(
      source.label,
    );
  const report = grid instanceof Grid ? text.replace(/^.*: Grid file format: .*\n/m, "") : text;
  return report.replace(PRIVATE_NAME, "<grid>").replaceAll("\t", " ");
}
