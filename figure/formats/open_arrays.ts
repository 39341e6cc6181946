/** Opens a file of N-dimensional variables with the reader that its content calls for. */
import { GMTFileError } from "../system/errors.ts";
import { statOf } from "../system/files.ts";
import type { ArraySource } from "./array_source.ts";
import { isNetcdf, openNetcdf } from "./netcdf/mod.ts";
import { openGdalSource } from "./raster/gdal_source.ts";
import { identifyRaster } from "./raster/identify.ts";

/** Reads the header of a file. Values are read when they are asked for. */
export function openArrays(path: string): ArraySource {
  if (isNetcdf(path)) return openNetcdf(path);
  const file = identifyRaster(path);
  if (file) return openGdalSource(file);
  const why = statOf(path)
    ? "it is not netCDF, GRIB, Zarr, HDF or a raster such as GeoTIFF"
    : "there is no such file";
  throw new GMTFileError(`Cannot read ${JSON.stringify(path)}: ${why}`);
}
