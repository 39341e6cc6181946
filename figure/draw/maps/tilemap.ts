import { toLonLat } from "../../datasets/mercator.ts";
import { mosaic, type TileOptions, TILES, tileSettings } from "../../datasets/tile_map.ts";
import { imageDataInput } from "../../formats/raster/image_file.ts";
import { type Canvas, GEOGRAPHIC, regionOf } from "../../gmt/mod.ts";
import { commandFor } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, DrawOptions, GridInput } from "../../options/mod.ts";

/**
 * The options of {@linkcode Figure.tilemap}.
 *
 * @example
 * ```ts ignore
 * import * as gmt from "gmtts";
 *
 * using fig = new gmt.Figure();
 * await fig.tilemap({ region: [103.6, 104.1, 1.2, 1.5], projection: "M12c", frame: true });
 * ```
 */
export interface TilemapOptions extends TileOptions, DrawOptions, Common<"projection" | "frame"> {
  /** The resolution of the projected image, in dots an inch. `"i"` has the printer interpolate. */
  dpi?: number | string;
  /** Lights the map by a grid of intensities from -1 to 1, one for each pixel, or by one for all. */
  shading?: boolean | number | GridInput;
  /** Leaves the pixels of this colour clear. */
  nanTransparent?: boolean | string;
  /** Draws in greys. */
  monochrome?: boolean;
  /** Draws the whole of every tile: the map grows from `region` to their edges. */
  noClip?: boolean;
}

/** It is quiet by default, since GMT warns whenever the region ends within a pixel. */
const TILEMAP = opt.declare<TilemapOptions>("tilemap", {
  ...TILES,
  ...opt.DRAW,
  ...opt.common("projection", "frame"),
  dpi: opt.value("-E"),
  shading: opt.shading("-I"),
  nanTransparent: opt.orTrue(opt.styled("-Q")),
  monochrome: opt.toggle("-M"),
  noClip: opt.toggle("-N"),
}, { module: "grdimage", defaults: { verbose: "error" } });

/** Fetches the tiles, and resolves to the call that draws them. */
export async function tilemap(
  canvas: Canvas,
  options: TilemapOptions,
): Promise<(canvas: Canvas, options: TilemapOptions) => void> {
  const { given } = commandFor(TILEMAP, options, canvas);
  // What waits for this figure must not go to another that is drawn on while the tiles come.
  canvas.settle();
  const settings = tileSettings(options, given);
  const tiles = await mosaic("tilemap", settings);
  const image = settings.lonlat ? toLonLat(tiles) : tiles;
  return (canvas, options) => {
    const command = commandFor(TILEMAP, options, canvas);
    if (given.noClip) command.region = regionOf(image.region);
    if (settings.lonlat) command.coltypes = GEOGRAPHIC;
    canvas.run(command.input(imageDataInput(image, settings.lonlat ? undefined : "EPSG:3857")));
  };
}
