import type { Image } from "../../data/image.ts";
import type { Canvas } from "../../gmt/mod.ts";
import { commandFor } from "../../inputs/mod.ts";
import { rasterInput } from "../../inputs/raster_input.ts";
import * as opt from "../../options/mod.ts";
import type { Common, GridInput, MapOptions } from "../../options/mod.ts";
import { keepGeographic } from "./helpers/grid_map.ts";

/**
 * The options of {@linkcode Figure.grdimage}.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const grid = new gmt.Grid({ x: [0, 1, 2], y: [0, 1], z: [[1, 2, 3], [4, 6, 5]] });
 * using fig = new gmt.Figure();
 * fig.grdimage({ grid, projection: "X8c/4c", cmap: "batlow", frame: true });
 * fig.colorbar();
 * ```
 */
export interface GrdimageOptions
  extends MapOptions, Common<"cmap" | "interpolation" | "coltypes" | "cores"> {
  /**
   * A `Grid`, an `Image`, the path of either, or a remote name such as `"@earth_relief_01d"`. An
   * `Image`'s alpha is blended with white, not with what is beneath it.
   */
  grid: GridInput | Image;
  /**
   * Lights the surface: `true` from the north-west; a string such as `"+a45+nt1"` for another
   * azimuth and strength; a grid of intensities from -1 to 1; or one intensity for all.
   */
  shading?: boolean | number | GridInput;
  /**
   * The resolution of the projected image, in dots an inch: `true` for 100. `"i"` has the printer
   * interpolate.
   */
  dpi?: number | string | boolean;
  /** Leaves nodes without a value clear. `"+zVALUE"`, or a colour, leaves those clear in their place. */
  nanTransparent?: boolean | string;
  /** Draws in greys. */
  monochrome?: boolean;
  /** Lets the image reach beyond a frame that is not a rectangle. */
  noClip?: boolean;
  /** The colour for the black (`"red+f"`) or the white (`"red+b"`) of a two-colour image. */
  bitcolor?: string | readonly string[];
  /** Takes the file for an image, not a grid. `"r"` stretches it over `region`. */
  imgIn?: boolean | string;
}

const GRDIMAGE = opt.declare<GrdimageOptions>("grdimage", {
  ...opt.MAP,
  ...opt.common("cmap", "interpolation", "coltypes", "cores"),
  grid: opt.required(opt.raster()),
  shading: opt.shading("-I"),
  dpi: opt.orTrue(opt.value("-E")),
  nanTransparent: opt.orTrue(opt.value("-Q")),
  monochrome: opt.toggle("-M"),
  noClip: opt.toggle("-N"),
  bitcolor: opt.repeated(opt.value("-G")),
  imgIn: opt.orTrue(opt.value("-D")),
});

export function grdimage(canvas: Canvas, options: GrdimageOptions): void {
  const command = commandFor(GRDIMAGE, options, canvas);
  keepGeographic(canvas, command, command.given.grid);
  canvas.run(command.input(rasterInput(command.given.grid)));
}
