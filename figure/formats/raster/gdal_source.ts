import type { ArraySource } from "../array_source.ts";
import { openArrayStore } from "./array_store.ts";
import { openBands } from "./band_source.ts";
import { openGrib } from "./grib.ts";
import { type GdalFile, holdsVariables } from "./identify.ts";

/** Opens GRIB, Zarr, HDF or the bands of any other raster as an array source. */
export function openGdalSource(file: GdalFile): ArraySource {
  if (file.driver === "GRIB") return openGrib(file);
  return holdsVariables(file) ? openArrayStore(file) : openBands(file);
}
