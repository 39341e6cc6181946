import type { Canvas } from "../../gmt/mod.ts";
import { commandFor } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, DrawOptions, Length, Pen, Placement } from "../../options/mod.ts";
import { protect } from "../../text/mod.ts";
import { runOnMap } from "../helpers/scope.ts";
import { compassLabels } from "./helpers/compass_labels.ts";

/**
 * The options of {@linkcode Figure.magneticRose}.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * using fig = new gmt.Figure();
 * fig.basemap({ region: [0, 20, 40, 50], projection: "M12c", frame: true });
 * fig.magneticRose({ position: "MC", width: "5c", declination: 3.5, labels: ["W", "E", "S", "*"] });
 * ```
 */
export interface MagneticRoseOptions extends DrawOptions, Common<"box"> {
  /** Where the dial goes. The default is inside the top right corner. */
  position?: Placement;
  /** Its width: a length, or a share of the map's width such as the default, `"15%"`. */
  width?: Length;
  /**
   * The labels for west, east, south and north, with `""` for none and a north of `"*"` for a star;
   * or `true` for their letters.
   */
  labels?: boolean | string | readonly string[];
  /** Draws the outer, geographic ring: `true`, or a pen. */
  outerPen?: Pen | boolean;
  /** Draws the inner, magnetic ring: `true`, or a pen. */
  innerPen?: Pen | boolean;
  /** The degrees by which magnetic north lies east of true north. It adds the needle. */
  declination?: number;
  /** The text along the needle, or `"-"` for none. The default states the declination. */
  declinationLabel?: string;
  /**
   * The degrees between numbers, long ticks and short ticks: three values for both rings, or three
   * for the geographic and three for the magnetic. The default is `[30, 5, 1]`.
   */
  intervals?: string | ArrayLike<number>;
}

const MAGNETIC_ROSE = opt.declare<MagneticRoseOptions>("magneticRose", {
  ...opt.DRAW,
  ...opt.common("box"),
  position: opt.position("-Tm"),
  width: opt.styled("-Tm+w"),
  labels: compassLabels("-Tm+l"),
  outerPen: opt.orTrue(opt.pen("-Tm+p")),
  innerPen: opt.orTrue(opt.pen("-Tm+i")),
  declination: opt.value("-Tm+d"),
  // GMT ends this label at a space.
  declinationLabel: opt.wording("-Tm/", (text) => protect(text).replaceAll(" ", "\\040")),
  intervals: opt.list("-Tm+t", { sizes: [3, 6] }),
}, {
  module: "basemap",
  defaults: { position: "TR" },
  needs: { declinationLabel: ["declination"] },
});

export function magneticRose(canvas: Canvas, options?: MagneticRoseOptions): void {
  runOnMap(canvas, commandFor(MAGNETIC_ROSE, options, canvas));
}
