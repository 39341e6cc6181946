import type { Image } from "../../data/image.ts";
import type { Canvas } from "../../gmt/mod.ts";
import { commandFor } from "../../inputs/mod.ts";
import { rasterInput } from "../../inputs/raster_input.ts";
import { looksLikeClasses } from "../../geo/warp/sample.ts";
import * as opt from "../../options/mod.ts";
import type { Common, GridInput, MapOptions } from "../../options/mod.ts";
import { keepGeographic, roundTheWorld } from "./helpers/grid_map.ts";
import { asOption, RasterPlacer } from "./helpers/place_rasters.ts";
import { classPalette, KEY_COLOR, NEAREST, withKeyColor } from "./helpers/raster_looks.ts";
import { fitPaletteToGrid } from "../helpers/palettes/fit_grid.ts";
import { withFiniteNodes } from "../helpers/palettes/infinite_nodes.ts";

/**
 * The options of {@linkcode Figure.grdimage}.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const nodes = { region: [-3, 3, -2, 2], spacing: 0.05 };
 * const grid = gmt.Grid.fromFunction(nodes, (x, y) => 10 * x * Math.exp(-(x * x + y * y) / 2));
 * using fig = new gmt.Figure();
 * fig.grdimage({ grid, projection: "X9c/6c", cmap: "vik", frame: true });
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
  nanTransparent: opt.orTrue(opt.styled("-Q")),
  monochrome: opt.toggle("-M"),
  noClip: opt.toggle("-N"),
  bitcolor: opt.repeated(opt.styled("-G")),
  imgIn: opt.orTrue(opt.value("-D")),
});

/** A warped raster gets this many nodes each way at least, so that its edges are smooth. */
const LEAST_NODES = 600;

/** The options with the grid or the image in its place, and with the defaults that it calls for. */
function placed(canvas: Canvas, options: GrdimageOptions): GrdimageOptions {
  const parsed = GRDIMAGE.parse(options);
  const given: GrdimageOptions = { ...parsed.given };
  // With `imgIn`, GMT is asked to take the file for an image in its own way.
  if (given.imgIn && opt.isPath(given.grid)) return given;
  const placer = new RasterPlacer(canvas, parsed, LEAST_NODES);
  const own = placer.open(given.grid, given.cmap ? ["color"] : ["color", "palette", "gray"]);
  if (opt.isPath(own)) return given;
  const nearest = !!own.classes || given.interpolation?.startsWith("n") ||
    "z" in own && !!own.crs && looksLikeClasses(own);
  let raster = placer.place(own, nearest);
  if (opt.isGridInput(given.shading)) given.shading = asOption(placer.grid(given.shading, false));
  if (own.classes || nearest && placer.target) given.interpolation ??= NEAREST;
  const mayMask = raster.warped && options.nanTransparent !== false && !given.monochrome &&
    given.dpi !== true;
  if ("z" in raster) {
    if (mayMask) given.nanTransparent ??= true;
    if (raster.classes && !canvas.currentPalette()) given.cmap ??= classPalette(raster.classes);
  } else if (mayMask && raster.bands === 4 && typeof given.nanTransparent !== "string") {
    [raster, given.nanTransparent] = [withKeyColor(raster), KEY_COLOR];
    given.interpolation ??= NEAREST;
  }
  return { ...given, grid: asOption(raster) };
}

function draw(canvas: Canvas, options: GrdimageOptions): void {
  const command = commandFor(GRDIMAGE, placed(canvas, options), canvas);
  // Quirk: beyondImageIsGrey
  if (command.given.nanTransparent === KEY_COLOR) command.settings.COLOR_NAN = KEY_COLOR;
  keepGeographic(canvas, command, command.given.grid);
  command.input(rasterInput(roundTheWorld(canvas, command, command.given.grid)));
  fitPaletteToGrid(canvas, command, command.given.grid);
  canvas.run(command);
}

export function grdimage(canvas: Canvas, options: GrdimageOptions): void {
  withFiniteNodes(canvas, options, draw);
}
