import type { Canvas } from "../../gmt/mod.ts";
import { commandFor } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { ColumnSource } from "../../options/mod.ts";
import { drawStraight, STRAIGHT, type StraightLineOptions } from "./helpers/straight_lines.ts";

/**
 * The options of {@linkcode Figure.hlines}.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * using fig = new gmt.Figure();
 * fig.basemap({ region: [0, 10, 0, 10], projection: "X8c", frame: true });
 * fig.hlines({ y: 5, pen: "1p,red,dashed" });
 * fig.hlines({ y: [2, 3], xmin: 1, xmax: [6, 8], pen: "2p" });
 * ```
 */
export interface HlinesOptions extends StraightLineOptions {
  /** The y value of the line, or of each line: its latitude on a map. */
  y: ColumnSource;
  /** Where the lines start: one value, or one for each. The default is the left of the region. */
  xmin?: ColumnSource;
  /** Where the lines end: one value, or one for each. The default is the right of the region. */
  xmax?: ColumnSource;
}

const HLINES = opt.declare<HlinesOptions>("hlines", {
  ...STRAIGHT,
  y: opt.required(opt.column()),
  xmin: opt.column(),
  xmax: opt.column(),
}, { module: "plot" });

export function hlines(canvas: Canvas, options: HlinesOptions): void {
  drawStraight(canvas, commandFor(HLINES, options, canvas), "x");
}
