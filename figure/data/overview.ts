/** What can be known of a raster without reading or warping all of it. */
import { isNetcdf } from "../formats/netcdf/mod.ts";
import { gmtGridFormat } from "../formats/raster/grid_check.ts";
import { identifyRaster } from "../formats/raster/identify.ts";
import { openRaster } from "../formats/raster/open_raster.ts";
import { isVector } from "../formats/vector/detect.ts";
import { openVector } from "../formats/vector/read.ts";
import { lonLatFor, WGS84 } from "../geo/crs.ts";
import type { Limits } from "../geo/placed.ts";
import { footprint } from "../geo/warp/footprint.ts";
import { GMTError } from "../system/errors.ts";
import { statOf } from "../system/files.ts";
import { Grid } from "./grid.ts";
import { Image } from "./image.ts";
import { isTableFormat } from "./table/describe.ts";

/** Whether a file or a folder holds a grid, an image or a cube, and no features or table. */
export function holdsRaster(path: string): boolean {
  const isFile = statOf(path)?.isFile;
  if (isFile && gmtGridFormat(path) || isNetcdf(path)) return true;
  const driver = identifyRaster(path)?.driver;
  if (!driver || driver === "XYZ" || isFile && isTableFormat(path)) return false;
  return !isVector(path) || driver === "GPKG" && !holdsFeatures(path);
}

/** A GeoPackage may hold features, tiles or both. With tiles alone it does not open as a vector file. */
function holdsFeatures(path: string): boolean {
  try {
    return !!openVector(path)?.layers.length;
  } catch (error) {
    if (error instanceof GMTError) return false;
    throw error;
  }
}

/** A few million of a raster's nodes, evenly spread. */
export function readThinned(name: string, asImage: boolean): Grid | Image {
  const [file, wanted] = [openRaster(name)!, { most: 2e6 }];
  return asImage && file.picture
    ? Image.fromData(file.picture.read(wanted))
    : Grid.fromData(file.readGrid(wanted));
}

/** The longitudes and latitudes that a region spans, and whether they are the Earth's. */
export function lonLatLimits(
  region: Limits,
  crs: string,
): { limits: Limits; onEarth: boolean } | undefined {
  const found = footprint(region, [1, 1], crs, lonLatFor(crs));
  return found && { limits: found.limits, onEarth: lonLatFor(crs) === WGS84 };
}
