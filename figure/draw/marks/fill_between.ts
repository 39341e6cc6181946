import { type ColumnInput, Table } from "../../data/table/mod.ts";
import { type Canvas, requireGMT, tableInput } from "../../gmt/mod.ts";
import { chosenColumns, commandFor } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, Fill, MapOptions, Pen } from "../../options/mod.ts";
import { GMTDataError } from "../../system/errors.ts";

/**
 * The options of {@linkcode Figure.fillBetween}, which needs GMT 6.5.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const x = Array.from({ length: 101 }, (_, i) => i / 10);
 * using fig = new gmt.Figure();
 * fig.basemap({ region: [0, 10, -1, 1], projection: "X10c/4c", frame: true });
 * if (gmt.gmtVersion().minor >= 5) {
 *   fig.fillBetween({ x, y: x.map(Math.sin), fill: "tomato", fill2: "skyblue", pen: "1p" });
 * }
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

export function fillBetween(canvas: Canvas, options: FillBetweenOptions): void {
  const command = commandFor(FILL_BETWEEN, options, canvas);
  const { x, y, x2, y2 } = command.given;
  const level = !opt.isColumn(y2);
  if (x2 && level) throw opt.wrongCall("fillBetween", '"x2" needs a list for "y2"');
  // GMT's own +y looks for a third column too, so a level goes as one.
  const curves = x2
    ? [curve({ x, y }), curve({ x2, y2 })]
    : [curve({ x, y, y2: level ? Array.from(x, () => y2) : y2 })];
  requireGMT("6.5", "fillBetween");
  canvas.run(command.input(...curves.map((table) => tableInput(table))));
}
