/** Opens a file of N-dimensional variables with the reader that its content calls for. */
import { GMTFileError } from "../system/errors.ts";
import { statOf } from "../system/files.ts";
import type { ArraySource } from "./array_source.ts";
import { isNetcdf, openNetcdf } from "./netcdf/mod.ts";

/** Reads the header of a file. Values are read when they are asked for. */
export function openArrays(path: string): ArraySource {
  if (isNetcdf(path)) return openNetcdf(path);
  const why = statOf(path) ? "it is not netCDF" : "there is no such file";
  throw new GMTFileError(`Cannot read ${JSON.stringify(path)}: ${why}`);
}
