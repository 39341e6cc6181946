import type { Palette } from "../../data/palette.ts";
import { Table } from "../../data/table/mod.ts";
import { gather } from "../../formats/columns/columns.ts";
import { type Canvas, READING, tableInput } from "../../gmt/mod.ts";
import { commandFor, sourceOf, xyz } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, MapOptions, PathLike, Pen, TableOptions } from "../../options/mod.ts";
import { withGmtUnits } from "../../style/length.ts";
import { GMTDataError } from "../../system/errors.ts";
import { rangeOf } from "../../system/range.ts";
import { listBothLevels } from "../helpers/contour_levels.ts";
import { readByGMT } from "../helpers/extent.ts";
import { drawEmpty } from "../helpers/scope.ts";
import { orLevels } from "../helpers/rules.ts";
import { runOnRows } from "../helpers/unseen_rows.ts";
import { fitLevels } from "../helpers/palettes/fit_levels.ts";

/**
 * The options of {@linkcode Figure.contour}.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const data = [[0, 0, 0], [9, 1, 20], [10, 10, 5], [1, 9, 30], [5, 5, 60]];
 * using fig = new gmt.Figure();
 * fig.basemap({ region: [0, 10, 0, 10], projection: "X8c", frame: true });
 * fig.contour({ data, levels: 5, annotation: 20, pen: true });
 * ```
 */
export interface ContourOptions
  extends MapOptions, TableOptions, Common<"x" | "y" | "z" | "label"> {
  /**
   * The contours to draw: an interval, a list of levels, a palette for its boundaries (`true` is the
   * current one), or a file with a level and `C` (plain) or `A` (labelled) on each line.
   */
  levels?: number | ArrayLike<number | string> | PathLike | Palette | boolean;
  /**
   * The contours to label: an interval, a list of levels, or `"n"` for none. In a string, GMT's
   * modifiers may follow, such as `+f8p` (font), `+u m` (unit) or `+gwhite` (a box).
   */
  annotation?: number | string | ArrayLike<number | string> | boolean;
  /**
   * Where labels go: `"d5c"` every 5 cm, `"n2"` two on each contour, or `"lX1/Y1/X2/Y2"` where a
   * line crosses them.
   */
  labelPlacement?: string;
  /** Draws the triangles too, with this pen. */
  triangularMeshPen?: Pen | boolean;
  /** Leaves out the points outside the region (`true` or `"p"`), or triangles wholly so (`"t"`). */
  skip?: boolean | "p" | "t";
  /**
   * The pen of the contours. Start it with `a` for the labelled ones or `c` for the others, and give
   * both in a list. End it in `+c` to take its colour from the palette in `levels`.
   */
  pen?: Pen | boolean | readonly Pen[];
  /** Draws what falls outside the frame too. */
  noClip?: boolean;
}

const CONTOUR = opt.declare<ContourOptions>("contour", {
  ...opt.MAP,
  ...opt.TABLE,
  ...opt.common("x", "y", "z", "label"),
  levels: orLevels(opt.either(opt.matching("-C", /^[-+\d.,e]+$/, "a string"), opt.palette(""))),
  annotation: orLevels(opt.orTrue(opt.styled("-A"))),
  labelPlacement: opt.respelled(
    opt.value("-G"),
    (text) => text[0] === "d" ? withGmtUnits(text) : text,
  ),
  triangularMeshPen: opt.orTrue(opt.pen("-L")),
  skip: opt.orTrue(opt.choice("-S", { p: "p", t: "t" })),
  pen: opt.orTrue(opt.repeated(opt.pen("-W", /^[ac]/))),
  noClip: opt.toggle("-N"),
});

/** The points that have a place on the paper. Quirk: contourOverrunsOffPaper */
function placed(table: Table, mercator: boolean): Table {
  const [x, y] = table.length ? [table.numbers(0), table.numbers(1)] : [[], []];
  const rows = [...x.keys()].filter((row) =>
    Number.isFinite(x[row] + y[row]) && !(mercator && y[row] === 90)
  );
  const places = new Set<string>();
  for (const row of rows) if (places.size < 3) places.add(`${x[row]} ${y[row]}`);
  if (places.size < 3) {
    throw new GMTDataError(
      `Cannot run contour: got ${places.size} different positions, expected 3 or more`,
    );
  }
  return Table.fromColumns(table.columns.slice(0, 3).map((column) => gather(column, rows)));
}

export function contour(canvas: Canvas, options: ContourOptions): void {
  const command = commandFor(CONTOUR, options, canvas);
  const { operands, table, start } = sourceOf(command, { ...xyz(command.given), countFiles: true });
  if ((table ?? start)?.length === 0) return drawEmpty(canvas, command);
  const points = table && !command.uses(...READING)
    ? Table.fromColumns(table.columns.filter(({ kind }) => kind !== "text"))
    : readByGMT(command, operands);
  listBothLevels(command, command.given, () => rangeOf(points.numbers(2)));
  fitLevels(command, () => rangeOf(points.numbers(2)));
  const mercator = canvas.map(command).projection?.code === "M";
  const kept = placed(points, mercator);
  runOnRows(canvas, command.input(tableInput(kept)), "contour", { table: kept }, "lines");
}
