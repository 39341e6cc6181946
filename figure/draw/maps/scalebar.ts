import type { Canvas } from "../../gmt/mod.ts";
import { commandFor } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, DrawOptions, Length, Placement } from "../../options/mod.ts";
import { runOnMap } from "../helpers/scope.ts";

/**
 * The options of {@linkcode Figure.scalebar}.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * using fig = new gmt.Figure();
 * fig.basemap({ region: [0, 20, 40, 50], projection: "M10c", frame: true });
 * fig.scalebar({ length: "500k", position: { refpoint: "BR", offset: 1 }, fancy: true });
 * ```
 */
export interface ScalebarOptions extends DrawOptions, Common<"box"> {
  /**
   * The distance that the bar stands for: in km, or with a unit: `m`, `km`, `mi`, `nmi` or `ft`, or GMT's
   * `e`, `k`, `M`, `n`, `f` or `u` (survey feet). On a graph it is in the units of the axis.
   */
  length: number | string;
  /** The bar's thickness. The default is `MAP_SCALE_HEIGHT`, 5 points. */
  height?: Length;
  /** Where the bar goes. By default it is just inside the lower left corner. */
  position?: Placement;
  /**
   * Where on the map the scale is true: a latitude, `[longitude, latitude]`, or `true` for the
   * middle. The default is the bar's own place.
   */
  scaleLoc?: boolean | number | string | ArrayLike<number>;
  /** The text beside a fancy bar, or `true` for the name of the unit. */
  label?: boolean | string;
  /** The side on which that text goes. The default is the top. */
  labelAlignment?: "left" | "right" | "top" | "bottom";
  /** Writes the unit after each distance. */
  unit?: boolean;
  /** Draws the bar in black and white blocks. It is for geographic maps. */
  fancy?: boolean;
  /** Stands the bar upright. It is for graphs. */
  vertical?: boolean;
}

const UNITS: Readonly<Record<string, string>> = { m: "e", km: "k", mi: "M", nmi: "n", ft: "f" };

const withGmtUnit = (length: string): string =>
  length.replace(/(?<=^[\d.]+) ?(k?m|n?mi|ft)$/, (_, unit: string) => UNITS[unit]);

const SCALEBAR = opt.declare<ScalebarOptions>("scalebar", {
  ...opt.DRAW,
  ...opt.common("box"),
  position: opt.position("-L"),
  length: opt.required(opt.respelled(opt.value("-L+w"), withGmtUnit)),
  labelAlignment: opt.choice("-L+a", { left: "l", right: "r", top: "t", bottom: "b" }),
  scaleLoc: opt.orTrue(opt.list("-L+c", { sizes: [1, 2] })),
  fancy: opt.toggle("-L+f"),
  label: opt.orTrue(opt.wording("-L+l")),
  unit: opt.toggle("-L+u"),
  vertical: opt.toggle("-L+v"),
  height: opt.styled("--MAP_SCALE_HEIGHT="),
}, { module: "basemap", defaults: { position: { refpoint: "BL", offset: [0.2, 0.4] } } });

export function scalebar(canvas: Canvas, options: ScalebarOptions): void {
  runOnMap(canvas, commandFor(SCALEBAR, options, canvas));
}
