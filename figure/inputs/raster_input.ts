/** How grids and images reach the modules that draw or cut them. */
import type { RasterData } from "../../ffi/image.ts";
import { Cube } from "../data/cube/mod.ts";
import { Grid } from "../data/grid.ts";
import { Image } from "../data/image.ts";
import { isWarped } from "../data/placed.ts";
import type { Wanted } from "../formats/raster/bands.ts";
import { gridFileInput } from "../formats/raster/grid_file.ts";
import { opaque } from "../formats/raster/image_codecs.ts";
import { imageDataInput } from "../formats/raster/image_file.ts";
import { openRaster, type RasterFile } from "../formats/raster/open_raster.ts";
import { gridDataInput, hasGMT, type Operand } from "../gmt/mod.ts";
import * as opt from "../options/mod.ts";
import { type PathLike, pathOf } from "../system/files.ts";
import { carrying } from "./georeference.ts";

/**
 * GMT draws a cell round each node of an image, and loses half of one whose cells then overlap or
 * pass a pole. Such an image is given the cells between its nodes instead.
 */
function withinGlobe(image: RasterData): RasterData {
  const { region: [west, east, south, north], spacing: [dx, dy], bands, data } = image;
  const fits = east - west + dx < 360.001 && Math.max(-south, north) + dy / 2 < 90.001;
  const [columns, rows] = [image.columns - 1, image.rows - 1];
  if (image.pixel || !image.geographic || fits || !columns || !rows) return image;
  const [from, to] = [image.columns * bands, columns * bands];
  const cells = new Uint8Array(rows * to).map((_, i) => {
    const at = Math.floor(i / to) * from + i % to;
    return data[at] + data[at + bands] + data[at + from] + data[at + from + bands] + 2 >> 2;
  });
  return { ...image, columns, rows, pixel: true, data: cells };
}

/** GMT 6.4 blends alpha with white. Later versions take it for transparency, the wrong way round. */
function onWhite(image: RasterData): RasterData {
  if (image.bands !== 4 || !hasGMT("6.5")) return image;
  return { ...image, bands: 3, data: opaque(image.data, 4, 3) };
}

const isLeftToGmt = (file?: RasterFile) => !file || file.gmtReadsRight && !file.classes;

/**
 * A `Grid`, or a name that GMT reads right by itself. Of a large file only `wanted` may be read. With
 * `toCut`, a grid in any of GDAL's formats is read: see the quirk `cuttingGeotiffRunsShell`.
 */
export function openGrid(grid: opt.GridInput, wanted?: Wanted, toCut = false): Grid | PathLike {
  if (grid instanceof Cube) return grid.toGrid();
  if (grid instanceof Grid) return grid;
  const file = openRaster(pathOf(grid));
  const isShelled = toCut && file?.shape && file.picture?.kind !== "color";
  return isLeftToGmt(file) && !isShelled ? grid : Grid.fromData(file!.readGrid(wanted));
}

/** A grid for a module to read. GMT gets a file itself only if it reads it right. */
export function gridInput(given: opt.GridInput): Operand {
  const file = opt.isPath(given) ? openRaster(pathOf(given)) : undefined;
  if (opt.isPath(given) && isLeftToGmt(file)) return carrying(gridFileInput(given), file ?? {});
  const grid = file ? Grid.fromData(file.readGrid()) : openGrid(given) as Grid;
  return carrying(gridDataInput(grid.toData()), { ...grid, warped: isWarped(grid) });
}

/** A grid or an image for a module to read. */
export function rasterInput(given: opt.GridInput | Image): Operand {
  if (given instanceof Image) return imageDataInput(withinGlobe(onWhite(given.toData())));
  return gridInput(given);
}
