import { Grid } from "../../data/grid.ts";
import { Image } from "../../data/image.ts";
import { placedImage } from "../../data/placed.ts";
import { type CallCommand, commandFor } from "../../inputs/mod.ts";
import { rasterInput } from "../../inputs/raster_input.ts";
import * as opt from "../../options/mod.ts";
import type { Common, GridInput, InMemory, PathLike } from "../../options/mod.ts";
import { makeGrid } from "../helpers/grid_result.ts";
import { openRange } from "../helpers/rules.ts";
import { cutImage, readAround } from "./helpers/cut_image.ts";
import { crossDateLine, isOnEarth } from "./helpers/grid_call.ts";

/** The options of {@linkcode grdcut}. */
export interface GrdcutOptions extends Common<"outgrid" | "coltypes" | "verbose"> {
  /** A `Grid`, an `Image`, the path of either, or a remote name such as `"@earth_relief_01d"`. */
  grid: GridInput | Image;
  /** What a path holds. The default is `"grid"`. A `Grid` or an `Image` speaks for itself. */
  kind?: "grid" | "image";
  /** The part to keep: `[west, east, south, north]`, or a string. It grows to the nearest nodes. */
  region?: opt.Region;
  /** An oblique projection: keeps the least rectangle that covers `region` as it maps it. */
  projection?: opt.Projection;
  /**
   * Lets `region` reach beyond the grid. New nodes get this value, or NaN for `true`; new pixels get
   * it in each band, or 0.
   */
  extend?: boolean | number | string;
  /**
   * Keeps the least rectangle round a circle: `[longitude, latitude, radius]`, with the radius in
   * metres or with a unit, as in `"200k"`. Add `+n` to that to blank what is outside the circle.
   */
  circSubregion?: string | ArrayLike<number | string>;
  /**
   * Keeps the least rectangle that holds every value from `[low, high]`; NaN leaves an end open. In a
   * string, `+n` also trims until no NaN is left, `+N` trims edges of NaN, and `+r` counts NaN as in.
   */
  zSubregion?: boolean | string | ArrayLike<number | string>;
}

const GRDCUT = opt.declare<GrdcutOptions>("grdcut", {
  ...opt.common("outgrid", "coltypes", "verbose", "region", "projection"),
  grid: opt.required(opt.raster()),
  kind: opt.choice("", { grid: "grid", image: "image" }),
  extend: opt.orTrue(opt.value("-N", { nan: true })),
  circSubregion: opt.list("-S", { sizes: [3] }),
  zSubregion: opt.orTrue(openRange("-Z")),
}, { atLeastOne: [["region", "circSubregion", "zSubregion"]] });

function cutAsImage(command: CallCommand<GrdcutOptions>, source: Image | PathLike): Image {
  const { extend, zSubregion } = command.given;
  if (zSubregion !== undefined) throw opt.wrongCall("grdcut", '"zSubregion" needs a grid');
  const blank = extend === true ? 0 : Number(extend ?? 0);
  if (!(blank >= 0 && blank <= 255)) {
    throw opt.wrongValue({ call: "grdcut", option: "extend" }, extend, "0 to 255 for an image");
  }
  if (extend !== undefined) command.set("-N");
  const image = source instanceof Image
    ? placedImage(source)
    : readAround(source, command.projection ? undefined : command.region);
  return Image.fromData(cutImage(image, command, blank));
}

/**
 * Cuts a part out of a grid, or out of an image.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const grid = new gmt.Grid({ x: [0, 1, 2], y: [0, 1], z: [[1, 2, 3], [4, 5, 6]] });
 * console.log(gmt.grdcut({ grid, region: [1, 2, 0, 1] }).z); // 2, 3, 5, 6
 * ```
 */
export function grdcut(
  options: InMemory<GrdcutOptions> & ({ grid: Grid } | { grid: GridInput; kind?: "grid" }),
): Grid;
/** Cuts a part out of an image. */
export function grdcut(
  options: InMemory<GrdcutOptions> & ({ grid: Image } | { grid: PathLike; kind: "image" }),
): Image;
/** Cuts a part out of a grid or an image, and writes it to `outgrid` if that is given. */
export function grdcut(options: GrdcutOptions): Grid | Image | undefined;
export function grdcut(options: GrdcutOptions): Grid | Image | undefined {
  const command = commandFor(GRDCUT, options);
  const { grid, kind, outgrid } = command.given;
  crossDateLine(
    command,
    () => grid instanceof Image ? grid.gtype === "geographic" : kind === "image" || isOnEarth(grid),
  );
  if (grid instanceof Image || kind === "image" && !(grid instanceof Grid)) {
    const image = cutAsImage(command, grid as Image | PathLike);
    return outgrid === undefined ? image : void image.save(outgrid);
  }
  return makeGrid(command.input(rasterInput(grid)));
}
