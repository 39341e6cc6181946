import type { Canvas } from "../../gmt/mod.ts";
import { commandFor, sourceOf, xyz } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, Fill, MapOptions, Pen, Placement, TableOptions } from "../../options/mod.ts";
import { drawEmpty } from "../helpers/scope.ts";
import { runOnRows } from "../helpers/unseen_rows.ts";
import { fitRegion } from "../helpers/extent.ts";

/**
 * The options of {@linkcode Figure.wiggle}.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const x = Array.from({ length: 101 }, (_, i) => i / 10);
 * using fig = new gmt.Figure();
 * fig.basemap({ region: [0, 10, -1, 1], projection: "X10c/4c", frame: true });
 * fig.wiggle({
 *   x,
 *   y: x.map(() => 0),
 *   z: x.map((at) => 50 * Math.sin(2 * at)),
 *   scale: "50c",
 *   positiveFill: "tomato",
 *   track: "0.5p",
 *   length: 50,
 *   label: "nT",
 * });
 * ```
 */
export interface WiggleOptions
  extends MapOptions, TableOptions, Common<"x" | "y" | "z" | "gap" | "wrap"> {
  /** How many units of z go to a centimetre, or to the unit that follows: `c`, `i` or `p`. */
  scale?: number | string;
  /** The pen of the wiggles. */
  pen?: Pen | boolean;
  /** The pen of the track. By default it is not drawn. */
  track?: Pen | boolean;
  /** What to fill the wiggles with where z is above 0. */
  positiveFill?: Fill;
  /** What to fill the wiggles with where z is below 0. */
  negativeFill?: Fill;
  /** Where the scale bar goes. The default is inside the bottom left corner. */
  position?: Placement;
  /** Draws a scale bar of this many units of z. */
  length?: number | string;
  /** The unit of z, to write on the scale bar. */
  label?: string;
  /** The side of the scale bar that its label is on. */
  labelAlignment?: "left" | "right";
  /** @deprecated Use `positiveFill`. */
  fillpositive?: Fill;
  /** @deprecated Use `negativeFill`. */
  fillnegative?: Fill;
}

const WIGGLE = opt.declare<WiggleOptions>("wiggle", {
  ...opt.MAP,
  ...opt.TABLE,
  ...opt.common("x", "y", "z", "gap", "wrap"),
  scale: opt.required(opt.styled("-Z")),
  pen: opt.orTrue(opt.pen("-W")),
  track: opt.orTrue(opt.pen("-T")),
  positiveFill: opt.fill("-G{}+p"),
  negativeFill: opt.fill("-G{}+n"),
  position: opt.position("-D", ["length", "label", "labelAlignment"]),
  length: opt.value("-D+w"),
  labelAlignment: opt.choice("-D+a", { left: "l", right: "r" }),
  label: opt.wording("-D+l"),
  ...opt.formerNames({ fillpositive: "positiveFill", fillnegative: "negativeFill" }),
}, {
  needs: { label: ["length"], labelAlignment: ["length"] },
  implied: ({ length }) =>
    length === undefined ? {} : { position: { refpoint: "BL", offset: 0.2 } },
});

export function wiggle(canvas: Canvas, options: WiggleOptions): void {
  const command = commandFor(WIGGLE, options, canvas);
  const source = sourceOf(command, { ...xyz(command.given), countFiles: true });
  fitRegion(canvas, command, () => source.operands);
  if ((source.table ?? source.start)?.length === 0) return drawEmpty(canvas, command);
  runOnRows(canvas, command.input(...source.operands), "wiggle", source, "lines");
}
