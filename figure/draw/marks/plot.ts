import type { Canvas } from "../../gmt/mod.ts";
import { commandFor } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import { writtenByCall } from "../helpers/rules.ts";
import { type ErrorSize, type MarkOptions, MARKS } from "./helpers/mark_options.ts";
import { drawMarks } from "./helpers/marks.ts";

/**
 * The options of {@linkcode Figure.plot}. Dates as `x` or `y` make a time axis. Words make an axis of
 * categories, which lie at 0, 1, 2 and so on in the order first met; the `frame` of this call labels
 * them, and later calls on the same graph may use them.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const data = [
 *   { depth: 10, speed: 5.9, error: 0.3, rock: "granite" },
 *   { depth: 25, speed: 6.6, error: 0.2, rock: "gabbro" },
 *   { depth: 40, speed: 8.1, error: 0.4, rock: "peridotite" },
 * ];
 * using fig = new gmt.Figure();
 * fig.basemap({ region: [0, 50, 5, 9], projection: "X10c/6c", frame: true });
 * fig.plot({ data, x: "depth", y: "speed", pen: "1p,gray" });
 * fig.plot({ data, x: "depth", y: "speed", yError: "error", fill: "rock", style: "c0.3c" });
 * ```
 */
export interface PlotOptions extends MarkOptions {
  /** Error bars along x. With no `style` and nothing else that asks for symbols, only bars are drawn. */
  xError?: ErrorSize;
  /** Error bars along y. With no `style` and nothing else that asks for symbols, only bars are drawn. */
  yError?: ErrorSize;
  /**
   * How error bars look: `+wLENGTH` is the width of the caps and `+pPEN` the pen. Without `xError`
   * and `yError`, it starts with the axes whose errors are in the next columns of `data`: `x` and `y`
   * for bars (`+a` for two deviations each, `+A` for two bounds), `X` and `Y` for boxes and whiskers.
   */
  errorBar?: string | boolean;
  /**
   * How points are joined: `"c"` in turn, `"n"` each to every other, or `"p"` each to a reference
   * point. After that comes the group, `a` (all), `t` (table), `s` (segment) or `r` (the previous
   * point), or the reference point itself as `X/Y`.
   */
  connection?: string;
}

const PLOT = opt.declare<PlotOptions>("plot", {
  ...MARKS,
  xError: opt.column(),
  yError: opt.column(),
  errorBar: writtenByCall(opt.orTrue(opt.styled("-E"))),
  connection: opt.value("-F"),
});

export function plot(canvas: Canvas, options: PlotOptions): void {
  drawMarks(canvas, commandFor(PLOT, options, canvas));
}
