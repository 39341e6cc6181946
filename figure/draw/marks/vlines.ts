import type { Canvas } from "../../gmt/mod.ts";
import { commandFor } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { ColumnSource } from "../../options/mod.ts";
import { drawStraight, STRAIGHT, type StraightLineOptions } from "./helpers/straight_lines.ts";

/**
 * The options of {@linkcode Figure.vlines}.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * using fig = new gmt.Figure();
 * fig.basemap({ region: [0, 10, 0, 10], projection: "X8c", frame: true });
 * fig.vlines({ x: 5, pen: "1p,red,dashed" });
 * fig.vlines({ x: [2, 3], ymin: 1, ymax: [6, 8], pen: "2p" });
 * ```
 */
export interface VlinesOptions extends StraightLineOptions {
  /** The x value of the line, or of each line: its longitude on a map. */
  x: ColumnSource;
  /** Where the lines start: one value, or one for each. The default is the bottom of the region. */
  ymin?: ColumnSource;
  /** Where the lines end: one value, or one for each. The default is the top of the region. */
  ymax?: ColumnSource;
}

const VLINES = opt.declare<VlinesOptions>("vlines", {
  ...STRAIGHT,
  x: opt.required(opt.column()),
  ymin: opt.column(),
  ymax: opt.column(),
}, { module: "plot" });

export function vlines(canvas: Canvas, options: VlinesOptions): void {
  drawStraight(canvas, commandFor(VLINES, options, canvas), "y");
}
