import type { Canvas } from "../../gmt/mod.ts";
import { commandFor } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, DrawOptions, Length, Placement } from "../../options/mod.ts";
import { runOnMap } from "../helpers/scope.ts";
import { compassLabels } from "./helpers/compass_labels.ts";

/**
 * The options of {@linkcode Figure.directionalRose}.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * using fig = new gmt.Figure();
 * fig.basemap({ region: [0, 20, 40, 50], projection: "M10c", frame: true });
 * fig.directionalRose({ position: "MC", width: "2c", fancy: 2, labels: true });
 * ```
 */
export interface DirectionalRoseOptions extends DrawOptions, Common<"box"> {
  /** Where the rose goes. The default is inside the top right corner. */
  position?: Placement;
  /** Its width: a length, or a share of the map's width such as the default, `"10%"`. */
  width?: Length;
  /** Draws a star in place of an arrow, with 4 points (`true` or 1), 8 (2) or 16 (3). */
  fancy?: boolean | 1 | 2 | 3;
  /** The labels for west, east, south and north, with `""` for none; or `true` for their letters. */
  labels?: boolean | string | readonly string[];
}

const DIRECTIONAL_ROSE = opt.declare<DirectionalRoseOptions>("directionalRose", {
  ...opt.DRAW,
  ...opt.common("box"),
  position: opt.position("-Td"),
  width: opt.styled("-Td+w"),
  fancy: opt.orTrue(opt.numeric("-Td+f", { min: 1, max: 3, integer: true })),
  labels: compassLabels("-Td+l"),
}, { module: "basemap", defaults: { position: "TR" } });

export function directionalRose(canvas: Canvas, options?: DirectionalRoseOptions): void {
  runOnMap(canvas, commandFor(DIRECTIONAL_ROSE, options, canvas));
}
