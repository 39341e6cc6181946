/** Tells the format of a grid's or an image's file from its content. */
import { hasDriver, identifyDriver } from "../../../ffi/gdal.ts";
import { GMTFileError } from "../../system/errors.ts";
import { absolute, statOf } from "../../system/files.ts";
import { isGzip, readHead } from "../source_file.ts";
import { isGrib } from "./grib_messages.ts";

/** A file that GDAL reads. */
export interface GdalFile {
  /** The path as the user gave it. */
  path: string;
  /** The name to give GDAL. */
  name: string;
  /** GDAL's driver, such as `"GTiff"`. */
  driver: string;
}

/** How the formats start whose drivers may be missing, and conda-forge's package for each. */
const PLUGINS = [
  // deno-lint-ignore no-control-regex
  [/^\x0e\x03\x13\x01/, "HDF4", "libgdal-hdf4"],
  [/^\x89HDF/, "HDF5", "libgdal-hdf5"],
  [/^(\0\0\0\fjP {2}|\xff\x4f\xff\x51)/, "JP2OpenJPEG", "libgdal-jp2openjpeg"],
] as const;

/** GMT has its own readers for some of these. The rest describe a server, and hold no values. */
const NOT_FOR_GDAL = /^(netCDF|GMT|GSBG|GS7BG|PDF|WMS|WMTS|WCS|OGCAPI|STAC\w+)$/;

const ZARR_FILES = [".zgroup", ".zarray", ".zmetadata", "zarr.json"];

function requireDriver(path: string, driver: string, conda: string): string {
  if (hasDriver(driver)) return driver;
  throw new GMTFileError(
    `Cannot read ${JSON.stringify(path)}: it needs GDAL's ${driver} driver, which is not ` +
      `installed. With conda, run: conda install -c conda-forge ${conda}`,
  );
}

/** The driver for a file or a folder, if it is a raster. Ask first whether it is netCDF. */
export function identifyRaster(path: string): GdalFile | undefined {
  const info = statOf(path);
  let name = absolute(path);
  if (info?.isDirectory) {
    const isZarr = ZARR_FILES.some((file) => statOf(`${path}/${file}`));
    const driver = isZarr ? requireDriver(path, "Zarr", "libgdal") : identifyDriver(name, "raster");
    return driver ? { path, name, driver } : undefined;
  }
  if (!info?.isFile || !info.size) return undefined;
  const head = readHead(path);
  const start = String.fromCharCode(...head.subarray(0, 16));
  if (/^(II[*+]\0|MM\0[*+])/.test(start)) return { path, name, driver: "GTiff" };
  const [, plugin, conda] = PLUGINS.find(([magic]) => magic.test(start)) ?? [];
  if (plugin) return { path, name, driver: requireDriver(path, plugin, conda!) };
  if (isGrib(path)) return { path, name, driver: requireDriver(path, "GRIB", "libgdal-grib") };
  if (isGzip(head)) name = `/vsigzip/${name}`;
  const driver = identifyDriver(name, "raster");
  return driver && !NOT_FOR_GDAL.test(driver) ? { path, name, driver } : undefined;
}

/** Whether a file holds named variables, not bands. */
export function holdsVariables({ driver }: GdalFile): boolean {
  return /^(GRIB|Zarr|HDF[45])$/.test(driver);
}

const FORMAT_NAMES: Readonly<Record<string, string>> = {
  GTiff: "GeoTIFF",
  AAIGrid: "ESRI ASCII",
  AIG: "ESRI binary",
  EHdr: "ESRI .hdr",
  GPKG: "GeoPackage",
  GSAG: "Surfer ASCII",
  HFA: "Erdas Imagine",
  JP2OpenJPEG: "JPEG 2000",
  SRTMHGT: "SRTM",
};

/** A format's name, for people. */
export function formatName({ driver }: GdalFile): string {
  return FORMAT_NAMES[driver] ?? driver;
}
