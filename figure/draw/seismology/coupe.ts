import { type ColumnInput, toColumn } from "../../data/table/mod.ts";
import type { Canvas } from "../../gmt/mod.ts";
import { commandFor } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Fill, Length, Pen } from "../../options/mod.ts";
import { modifiers, slashed } from "../helpers/rules.ts";
import { FOCAL, type FocalOptions } from "./helpers/focal_options.ts";
import { addMechanisms } from "./helpers/focal_table.ts";
import { fitPaletteToColumn } from "../helpers/palettes/fit.ts";

/**
 * The options of {@linkcode Figure.coupe}. The section is a graph of km along it against km down it,
 * so its projection has a reversed y axis, as in `"X15c/-8c"`. With `projection` and no `region`,
 * the graph spans the section's length and `depthRange`.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * using fig = new gmt.Figure();
 * fig.coupe({
 *   spec: [[142, 38, 30, 200, 15, 85, 7], [140.5, 38, 110, 20, 70, -90, 6]],
 *   convention: "aki",
 *   scale: "0.6c",
 *   start: [139, 38],
 *   end: [144, 38],
 *   depthRange: [0, 150],
 *   projection: "X12c/-5c",
 *   frame: true,
 * });
 * ```
 */
export interface CoupeOptions extends FocalOptions {
  /** The longitude and latitude at which the section starts. */
  start: string | ArrayLike<number | string>;
  /** The longitude and latitude at which it ends. */
  end?: string | ArrayLike<number | string>;
  /** Its direction in degrees clockwise from north, with `length` in place of `end`. */
  strike?: number;
  /** Its length in km. */
  length?: number;
  /** Takes `start`, `end` and the places of the events for x and y in km, not for degrees. */
  cartesian?: boolean;
  /** The slope of its plane, in degrees. The default is 90, which is upright. */
  dip?: number;
  /** Leaves out events more than this many km to either side of the plane. */
  width?: number;
  /** The least and the greatest distance down the plane, in km. */
  depthRange?: string | ArrayLike<number>;
  /**
   * Marks the pressure and tension axes: `true`, a size, or `"SIZE/PT"` with the letters of their
   * symbols, such as `"0.2c/ci"`.
   */
  axes?: boolean | Length;
  /** What to fill the mark of the pressure axis with. */
  pressureFill?: Fill;
  /** What to fill the mark of the tension axis with. */
  tensionFill?: Fill;
  /** Outlines the mark of the pressure axis: `true` with `pen`, or another pen. */
  pressurePen?: Pen | boolean;
  /** Outlines the mark of the tension axis: `true` with `pen`, or another pen. */
  tensionPen?: Pen | boolean;
}

const COUPE = opt.declare<CoupeOptions>("coupe", {
  ...FOCAL,
  cartesian: opt.toggle(""),
  start: opt.required(opt.list("", { sizes: [2] })),
  end: opt.list("", { sizes: [2] }),
  strike: opt.numeric(""),
  length: opt.numeric("", { min: 0 }),
  dip: opt.numeric("", { min: 0, max: 180 }),
  width: opt.numeric("", { min: 0 }),
  depthRange: opt.list("", { sizes: [2] }),
  axes: opt.orTrue(opt.styled("-Fa")),
  pressureFill: opt.fill("-Fg"),
  tensionFill: opt.fill("-Fe"),
  pressurePen: opt.orTrue(opt.pen("-Fp")),
  tensionPen: opt.orTrue(opt.pen("-Ft")),
}, {
  atLeastOne: [["end", "strike"]],
  excludes: { end: ["strike", "length"] },
  needs: {
    strike: ["length"],
    pressureFill: ["axes"],
    tensionFill: ["axes"],
    pressurePen: ["axes"],
    tensionPen: ["axes"],
  },
  implied: (given) =>
    given.projection === undefined ? {} : { region: given.region ?? regionOf(given) },
});

/** GMT's `-A`. */
function section(given: opt.Read<CoupeOptions>): string {
  const { start, end, strike, length, cartesian, dip, width, depthRange } = given;
  const kind = (cartesian ? "cd" : "ab")[end === undefined ? 1 : 0];
  const line = `${slashed(start)}/${slashed(end ?? [strike, length])}`;
  return kind + line + modifiers({ d: dip, w: width, z: depthRange });
}

const EARTH_KM = 6371;

/** The length of the section in km, near enough for the end of an axis. */
function lengthOf({ start, end, length, cartesian }: opt.Read<CoupeOptions>): number {
  if (end === undefined) return Number(length);
  const [[x1, y1], [x2, y2]] = [start, end].map((point) => {
    const values = typeof point === "string" ? point.split("/") : Array.from(point);
    return values.map((it) => Number(toColumn([it] as ColumnInput, "start").values[0]));
  });
  if (cartesian) return Math.hypot(x2 - x1, y2 - y1);
  const [a, b, turn] = [y1, y2, x2 - x1].map((degrees) => degrees * Math.PI / 180);
  return EARTH_KM *
    Math.acos(Math.sin(a) * Math.sin(b) + Math.cos(a) * Math.cos(b) * Math.cos(turn));
}

/** The region that spans the section. Quirk: coupeForgetsItsRegion */
function regionOf(given: opt.Read<CoupeOptions>): string {
  if (given.depthRange === undefined) {
    throw opt.wrongCall("coupe", '"projection" needs "region" or "depthRange"');
  }
  return `0/${Number(lengthOf(given).toPrecision(4))}/${slashed(given.depthRange)}`;
}

export function coupe(canvas: Canvas, options: CoupeOptions): void {
  const command = commandFor(COUPE, options, canvas);
  addMechanisms(command);
  fitPaletteToColumn(command, 2);
  canvas.run(command.set("-A", section(command.given)));
}
