import type { Canvas } from "../../gmt/mod.ts";
import { commandFor } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common } from "../../options/mod.ts";
import { type MarkOptions, MARKS } from "./helpers/mark_options.ts";
import { drawMarks } from "./helpers/marks.ts";

/**
 * The options of {@linkcode Figure.plot3d}. Besides the flat symbols, `style` has `u` (a cube) and
 * `o` (a column).
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * using fig = new gmt.Figure();
 * fig.plot3d({
 *   x: [1, 2, 3],
 *   y: [3, 1, 2],
 *   z: [2, 5, 8],
 *   style: "u0.4c",
 *   fill: "tomato",
 *   region: [0, 4, 0, 4, 0, 10],
 *   projection: "X8c",
 *   zsize: "5c",
 *   perspective: [135, 30],
 *   frame: ["af", "zaf", "wSnEZ"],
 * });
 * ```
 */
export interface Plot3dOptions extends MarkOptions, Common<"z" | "zscale" | "zsize"> {
  /** Draws the symbols in the order given. By default the farthest from the viewer come first. */
  noSort?: boolean;
}

const PLOT3D = opt.declare<Plot3dOptions>("plot3d", {
  ...MARKS,
  ...opt.common("z"),
  zscale: opt.orTrue(opt.styled("-Jz")),
  zsize: opt.orTrue(opt.styled("-JZ")),
  noSort: opt.toggle("-Q"),
});

export function plot3d(canvas: Canvas, options: Plot3dOptions): void {
  drawMarks(canvas, commandFor(PLOT3D, options, canvas));
}
