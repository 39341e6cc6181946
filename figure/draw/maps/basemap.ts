import type { Canvas } from "../../gmt/mod.ts";
import { commandFor } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, MapOptions } from "../../options/mod.ts";

/**
 * The options of {@linkcode Figure.basemap}.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * using fig = new gmt.Figure();
 * const frame = { title: "Growth", axis: { annot: true, grid: true } };
 * fig.basemap({ region: [0, 10, 1, 1000], projection: "X10c/6cl", frame });
 * ```
 */
export interface BasemapOptions
  extends MapOptions, Common<"zscale" | "zsize" | "box" | "coltypes"> {
  /** A scale bar in the syntax of GMT's `-L`, such as `"jBL+w100k"`. `scalebar` is plainer. */
  mapScale?: string;
  /** A magnetic rose in the syntax of GMT's `-Tm`. `magneticRose` is plainer. */
  compass?: string;
  /** A north arrow in the syntax of GMT's `-Td`. `directionalRose` is plainer. */
  rose?: string;
}

const BASEMAP = opt.declare<BasemapOptions>("basemap", {
  ...opt.MAP,
  ...opt.common("zscale", "zsize", "box", "coltypes"),
  mapScale: opt.styled("-L"),
  compass: opt.styled("-Tm"),
  rose: opt.styled("-Td"),
});

export function basemap(canvas: Canvas, options: BasemapOptions): void {
  canvas.run(commandFor(BASEMAP, options, canvas));
}
