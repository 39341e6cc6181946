import { type ColumnInput, Table } from "../../data/table/mod.ts";
import { type Canvas, hasQuirk, tableInput } from "../../gmt/mod.ts";
import { type CallCommand, chosenColumns, commandFor } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, Fill, MapOptions, Pen } from "../../options/mod.ts";
import { GMTDataError } from "../../system/errors.ts";
import { gather } from "../../formats/columns/columns.ts";
import { fitRegion } from "../helpers/extent.ts";
import { NO_ROWS } from "../helpers/unseen_rows.ts";
import { areasBetween } from "./helpers/between_curves.ts";

/**
 * The options of {@linkcode Figure.fillBetween}.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const x = Array.from({ length: 101 }, (_, i) => i / 10);
 * using fig = new gmt.Figure();
 * fig.basemap({ region: [0, 10, -1, 1], projection: "X10c/4c", frame: true });
 * fig.fillBetween({ x, y: x.map(Math.sin), fill: "tomato", fill2: "skyblue", pen: "1p" });
 * ```
 */
export interface FillBetweenOptions extends MapOptions, Common<"label"> {
  /** The x values of the first curve, and of the second unless `x2` is given. */
  x: ColumnInput;
  /** The y values of the first curve. */
  y: ColumnInput;
  /** The y values of the second curve, or the level of a horizontal line. The default is 0. */
  y2?: number | ColumnInput;
  /** The x values of the second curve, if it has its own. */
  x2?: ColumnInput;
  /** What to fill with where the first curve is above the second. */
  fill?: Fill;
  /** The pen of the first curve. */
  pen?: Pen | boolean;
  /** What to fill with where the second curve is above the first. */
  fill2?: Fill;
  /** The pen of the second curve. */
  pen2?: Pen;
  /** The second curve's entry in the legend. */
  label2?: string;
  /** Shows the fills in the legend as lines, not boxes: `true`, or the width of the lines. */
  legendPen?: Pen | boolean;
  /** Draws what falls outside the frame too. */
  noClip?: boolean;
}

const FILL_BETWEEN = opt.declare<FillBetweenOptions>("fillBetween", {
  ...opt.MAP,
  ...opt.common("label"),
  x: opt.required(opt.own("a list of values", opt.isColumn)),
  y: opt.required(opt.column()),
  // The letter that starts -M comes before its modifiers.
  x2: opt.own("a list of values", opt.isColumn),
  y2: {
    ...opt.column(),
    flag: "-M",
    render: (it, place) => opt.column().render(it, place) && (place.given.x2 ? "s" : "c"),
  },
  fill: opt.fill("-G"),
  pen: opt.orTrue(opt.pen("-W")),
  fill2: opt.fill("-M+g"),
  pen2: opt.pen("-M+p"),
  label2: { ...opt.common("label").label, flag: "-M+l" },
  legendPen: opt.orTrue(opt.pen("-M+r")),
  noClip: opt.toggle("-N"),
}, { module: "plot", defaults: { y2: 0 } });

function curve(columns: Record<string, unknown>): Table {
  const entries = Object.entries(columns).filter(([, values]) => values !== undefined);
  const made = chosenColumns("fillBetween", entries, {});
  const { length } = made[0].values;
  if (length > 1) return Table.fromColumns(made);
  throw new GMTDataError(
    `Cannot run fillBetween: "${entries[0][0]}" has ${length} values, expected 2 or more`,
  );
}

/** A table for each curve. */
function linesOf(curves: Table[]): Table[] {
  const [x, y, y2] = curves[0].columns;
  return curves[1]
    ? curves
    : [y, y2].map((it) => Table.fromColumns([x, { ...it, name: `${x.name} curve` }]));
}

/** Fills the areas, and then draws the curves, each as a layer of its own. */
function drawAsPolygons(
  canvas: Canvas,
  command: CallCommand<FillBetweenOptions>,
  curves: Table[],
): void {
  const { given } = command;
  const lines = linesOf(curves);
  fitRegion(canvas, command, () => lines.map((it) => tableInput(it, { asFile: true })), true);
  const swapped = { ...given, fill: given.fill2, pen: given.pen2, label: given.label2 };
  const sides = [command, commandFor(FILL_BETWEEN, swapped, canvas)];
  const areas = areasBetween(curves);
  let isFirst = true;
  const draw = (side: number, table: Table, ...without: string[]) => {
    const layer = sides[side].copy().delete("-M", ...without).drop("region", "projection", "panel");
    if (isFirst) Object.assign(layer, command.shared(["region", "projection", "panel"]));
    else layer.delete("-B");
    isFirst = false;
    return layer.input(tableInput(table));
  };
  const width = given.legendPen === true ? "2.5p" : opt.word(given.legendPen);
  sides.forEach((side, i) => {
    if (!side.has("-G")) return;
    canvas.run(draw(i, areas[i], "-W", ...width ? ["-l"] : []).set("-L").set("-A"), NO_ROWS);
    if (!width || !side.has("-l")) return;
    canvas.run(
      draw(i, Table.fromColumns(areas[i].columns.map((it) => gather(it, []))), "-G").set(
        "-W",
        `${width},${side.texts("-G")}`,
      ),
      NO_ROWS,
    );
  });
  sides.forEach((side, i) => {
    if (side.has("-W") || isFirst && i) {
      canvas.run(draw(i, lines[i], "-G", ...side.has("-G") ? ["-l"] : []));
    }
  });
}

export function fillBetween(canvas: Canvas, options: FillBetweenOptions): void {
  const command = commandFor(FILL_BETWEEN, options, canvas);
  const { x, y, x2, y2 } = command.given;
  const level = !opt.isColumn(y2);
  if (x2 && level) throw opt.wrongCall("fillBetween", '"x2" needs a list for "y2"');
  // GMT's own +y looks for a third column too, so a level goes as one.
  const curves = x2
    ? [curve({ x, y }), curve({ x2, y2 })]
    : [curve({ x, y, y2: level ? Array.from(x, () => y2) : y2 })];
  if (hasQuirk("noFillBetween")) {
    return canvas.atomically(() => drawAsPolygons(canvas, command, curves));
  }
  const inputs = curves.map((table) => tableInput(table));
  if (curves[0].columns[0].kind === "time") {
    fitRegion(canvas, command, () => linesOf(curves).map((it) => tableInput(it, { asFile: true })));
  }
  canvas.run(command.input(...inputs));
}
