import type { ColumnInput, TableInput } from "../../data/table/mod.ts";
import { type Canvas, pathInput, tableInput } from "../../gmt/mod.ts";
import { splitName } from "../../gmt/operands/path_input.ts";
import { commandFor, sourceOf } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, Fill, MapOptions, PathLike, Pen, TableOptions } from "../../options/mod.ts";
import { readByGMT } from "../helpers/extent.ts";
import { fitPaletteToColumn } from "../helpers/palettes/fit.ts";
import { drawEmpty } from "../helpers/scope.ts";
import { binsFor } from "./helpers/bins.ts";
import { drawReverseCurves } from "./helpers/reverse_curve.ts";

/**
 * The options of {@linkcode Figure.histogram}.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * using fig = new gmt.Figure();
 * fig.histogram({
 *   data: [1.2, 2.5, 2.7, 3.1, 3.3, 3.8, 4.4, 5.9],
 *   series: 1,
 *   region: [0, 7, 0, 4],
 *   projection: "X10c/5c",
 *   frame: true,
 *   fill: "skyblue",
 *   pen: "1p",
 * });
 * ```
 */
export interface HistogramOptions
  extends MapOptions, Omit<TableOptions, "data">, Common<"cmap" | "label" | "wrap"> {
  /** The values: a list of numbers or dates, or a table, of which the first column is counted. */
  data: TableInput | ColumnInput;
  /** The name of the column of `data` to count. */
  column?: string;
  /**
   * The bins: their width, `[min, max, width]`, a list of four or more edges, or a file of edges. A
   * string may list edges, as `"0,1,5"` does, or give times a unit, as `"1o"` (a month) does. By
   * default they are round, and suit the data.
   */
  series?: number | PathLike | ArrayLike<number | string | Date>;
  /** The width of the bars, in the units of x or as a length such as `"0.3c"`. By default they touch. */
  barWidth?: number | string;
  /** Shifts the bars, in the units of x or by a length. It needs `barWidth`. */
  barOffset?: number | string;
  /** Lays the bars on their sides. `region` still gives the values first and the counts second. */
  horizontal?: boolean;
  /**
   * Writes its count on each bar. A string has modifiers: `+b` beneath the bar, `+fFONT`, `+oGAP`,
   * `+r` turned upright.
   */
  annotate?: boolean | string;
  /** Centres the bins on the values of `series`, which are otherwise their edges. */
  center?: boolean;
  /** What to fill the bars with. */
  fill?: Fill;
  /** The pen of the bars' outlines, or of the stairs. */
  pen?: Pen | boolean;
  /** Counts values beyond the bins in the first bin (`"l"`), the last (`"h"`) or both (`"b"`). */
  extreme?: "l" | "h" | "b" | boolean;
  /**
   * Draws the normal curve that fits, by the mean and standard deviation (`true` or 0), the median
   * and L1 scale (1), or the mode and LMS scale (2). `+pPEN` may follow. A list draws several.
   */
  distribution?: boolean | number | string | readonly (number | string)[];
  /** Adds up the counts from the left, or with `"r"` from the right. */
  cumulative?: boolean | "r";
  /** Draws only the outline of the whole, as stairs. */
  stairs?: boolean;
  /**
   * What the height shows: 0 counts (the default), 1 percentages, 2 and 3 the natural logarithm of
   * one more than those, 4 and 5 the same in base 10. `"0+w"` sums weights from a second column.
   */
  histtype?: number | string;
}

const HISTOGRAM = opt.declare<HistogramOptions>("histogram", {
  ...opt.MAP,
  ...opt.TABLE,
  ...opt.common("cmap", "label", "wrap"),
  ...opt.requiredCommon("data"),
  column: opt.own("the name of a column", (it) => typeof it === "string"),
  series: {
    flag: "-T",
    expected: "the width of the bins, [min, max, width], their edges or a path",
    render(given) {
      if (opt.isList(given)) return opt.words(given)?.join(given.length > 3 ? "," : "/");
      const isFile = opt.isPath(given) && (given instanceof URL || splitName(given)?.suffix === "");
      return isFile && isNaN(Number(given)) ? [[pathInput(given)]] : opt.word(given);
    },
  },
  barWidth: opt.styled("-E"),
  barOffset: opt.styled("-E+o"),
  horizontal: opt.toggle("-A"),
  annotate: opt.orTrue(opt.styled("-D")),
  center: opt.toggle("-F"),
  fill: opt.fill("-G"),
  pen: opt.orTrue(opt.pen("-W")),
  extreme: opt.orTrue(opt.choice("-L", { l: "l", h: "h", b: "b" })),
  distribution: opt.orTrue(opt.repeated(opt.styled("-N"))),
  cumulative: opt.orTrue(opt.choice("-Q", { r: "r" })),
  stairs: opt.toggle("-S"),
  histtype: opt.value("-Z"),
  ...opt.formerNames({ barwidth: "barWidth" }),
}, {
  atLeastOne: [["fill", "pen", "cmap"]],
  atMostOne: [["fill", "cmap"], ["stairs", "barWidth"], ["column", "incols"]],
  needs: { barOffset: ["barWidth"] },
});

export function histogram(canvas: Canvas, options: HistogramOptions): void {
  const command = commandFor(HISTOGRAM, options, canvas);
  const { column, cumulative, distribution } = command.given;
  const source = sourceOf(command, { columns: { column }, least: 1, flat: true });
  if ((source.table ?? source.start)?.length === 0) return drawEmpty(canvas, command);
  const inputs = source.geometries ? [tableInput(source.load())] : source.operands;
  if (!command.has("-T")) {
    const table = command.incols ? undefined : source.table;
    command.set("-T", binsFor(table ?? readByGMT(command.copy(), inputs)));
  }
  fitPaletteToColumn(command.input(...inputs), 0);
  if (cumulative !== "r" || distribution === undefined || command.wrap) return canvas.run(command);
  canvas.atomically(() => {
    canvas.run(command.copy().delete("-N"));
    drawReverseCurves(
      canvas,
      command,
      source.table && !command.incols ? source.table : readByGMT(command, inputs),
    );
  });
}
