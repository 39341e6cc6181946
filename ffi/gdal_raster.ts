/** Rasters of one or more bands, read through GDAL. */
import {
  adoptDataset,
  type Dataset,
  GdalError,
  gdalError,
  gdalSymbols,
  openDataset,
  readStrings,
  takeGdalErrors,
  withGdal,
} from "./gdal.ts";
import { wktAt } from "./gdal_crs.ts";
import { addressOf, borrow, cString, cStrings, readString } from "./memory.ts";
import type { NumericArray } from "./types.ts";

/** Four parameters of the type `int`. */
export const INTS = ["i32", "i32", "i32", "i32"] as const;

/** The raster API, for use within ffi/. */
export const rasterApi = gdalSymbols({
  GDALGetRasterXSize: { parameters: ["pointer"], result: "i32" },
  GDALGetRasterYSize: { parameters: ["pointer"], result: "i32" },
  GDALGetRasterCount: { parameters: ["pointer"], result: "i32" },
  GDALGetGeoTransform: { parameters: ["pointer", "buffer"], result: "i32" },
  GDALGetSpatialRef: { parameters: ["pointer"], result: "pointer" },
  GDALGetGCPCount: { parameters: ["pointer"], result: "i32" },
  // char **GDALGetMetadata(GDALMajorObjectH, const char *domain)
  GDALGetMetadata: { parameters: ["pointer", "buffer"], result: "pointer" },
  GDALGetDescription: { parameters: ["pointer"], result: "pointer" },
  GDALGetRasterBand: { parameters: ["pointer", "i32"], result: "pointer" },
  GDALGetRasterDataType: { parameters: ["pointer"], result: "i32" },
  GDALGetDataTypeName: { parameters: ["i32"], result: "pointer" },
  // double GDALGetRasterNoDataValue(GDALRasterBandH, int *isSet), and the next two
  GDALGetRasterNoDataValue: { parameters: ["pointer", "buffer"], result: "f64" },
  GDALGetRasterScale: { parameters: ["pointer", "buffer"], result: "f64" },
  GDALGetRasterOffset: { parameters: ["pointer", "buffer"], result: "f64" },
  GDALGetRasterUnitType: { parameters: ["pointer"], result: "pointer" },
  GDALGetRasterColorInterpretation: { parameters: ["pointer"], result: "i32" },
  GDALGetRasterColorTable: { parameters: ["pointer"], result: "pointer" },
  GDALGetColorEntryCount: { parameters: ["pointer"], result: "i32" },
  // const GDALColorEntry *GDALGetColorEntry(GDALColorTableH, int index): four shorts
  GDALGetColorEntry: { parameters: ["pointer", "i32"], result: "pointer" },
  GDALGetRasterCategoryNames: { parameters: ["pointer"], result: "pointer" },
  GDALGetOverviewCount: { parameters: ["pointer"], result: "i32" },
  GDALGetMaskFlags: { parameters: ["pointer"], result: "i32" },
  GDALGetMaskBand: { parameters: ["pointer"], result: "pointer" },
  // CPLErr GDALRasterIO(GDALRasterBandH, int write, int x, y, width, height, void *data,
  //   int columns, rows, GDALDataType, int pixelBytes, lineBytes)
  GDALRasterIO: {
    parameters: ["pointer", "i32", ...INTS, "pointer", "i32", ...INTS],
    result: "i32",
  },
  GDALFlushRasterCache: { parameters: ["pointer"], result: "i32" },
  GDALWarpAppOptionsNew: { parameters: ["buffer", "pointer"], result: "pointer" },
  GDALWarpAppOptionsFree: { parameters: ["pointer"], result: "void" },
  // GDALDatasetH GDALWarp(const char *path, GDALDatasetH into, int count, GDALDatasetH *sources,
  //   const GDALWarpAppOptions *, int *usageError)
  GDALWarp: {
    parameters: ["buffer", "pointer", "i32", "buffer", "pointer", "pointer"],
    result: "pointer",
  },
});

/** The arrays that GDAL can fill, by its code for their type. */
export const GDAL_TYPES = new Map<unknown, number>([
  [Uint8Array, 1],
  [Uint16Array, 2],
  [Int16Array, 3],
  [Uint32Array, 4],
  [Int32Array, 5],
  [Float32Array, 6],
  [Float64Array, 7],
]);

const ROLES = [undefined, "gray", "palette", "red", "green", "blue", "alpha"] as const;
const PER_DATASET = 2;

/** What a raster says of one band. */
export interface BandInfo {
  /** GDAL's name for the type, such as `"Byte"` or `"Float32"`. */
  type: string;
  /** Whether its bytes are signed, which GDAL before 3.7 has no type for. */
  signed: boolean;
  role: typeof ROLES[number];
  description: string;
  units: string;
  noData?: number;
  scale: number;
  offset: number;
  /** Whether a mask or an alpha band says which pixels have a value. */
  masked: boolean;
  overviews: number;
  /** Red, green, blue and opacity for each value from 0. */
  colors?: Uint8Array;
  /** A name for each value from 0. */
  categories: string[];
  metadata: Record<string, string>;
}

/** A part of a raster, in pixels from its first row and column, and the size to read it at. */
export interface Window {
  left: number;
  top: number;
  width: number;
  height: number;
  columns: number;
  rows: number;
}

/** GRIB keeps its own units, longitudes and few decoded messages, and damage is never passed over. */
const SETTINGS = {
  GRIB_NORMALIZE_UNITS: "NO",
  GRIB_ADJUST_LONGITUDE_RANGE: "NO",
  GRIB_CACHEMAX: "20",
  GDAL_ERROR_ON_LIBJPEG_WARNING: "TRUE",
  GDAL_PNG_WHOLE_IMAGE_OPTIM: "NO",
};

function metadataAt(object: Deno.PointerValue, domain?: string): Record<string, string> {
  const list = rasterApi().GDALGetMetadata(object, domain ? cString(domain) : null);
  return Object.fromEntries(readStrings(list).map((item) => item.split(/=(.*)/s, 2)));
}

function colorsAt(table: Deno.PointerValue): Uint8Array | undefined {
  if (!table) return undefined;
  const c = rasterApi();
  const colors = new Uint8Array(4 * c.GDALGetColorEntryCount(table));
  for (let i = 0; 4 * i < colors.length; i++) {
    colors.set(new Int16Array(borrow(c.GDALGetColorEntry(table, i)!, 8)), 4 * i);
  }
  return colors;
}

/** An open raster. Its methods throw a `GdalError`. Bands count from 0. */
export class GdalRaster implements Disposable {
  readonly driver: string;
  readonly columns: number;
  readonly rows: number;
  readonly bands: number;
  /** x0, dx, x per row, y0, y per column and dy, from the outer corner of the first pixel. */
  readonly transform: number[] | undefined;
  /** GDAL's name for what else places it: control points, or a sensor's polynomials. */
  readonly placing: "GCP_POLYNOMIAL" | "RPC" | undefined;
  readonly #dataset: Dataset;
  /** What a warped raster reads from. */
  readonly #source: GdalRaster | undefined;

  private constructor(dataset: Dataset, source?: GdalRaster) {
    const [c, { pointer }] = [rasterApi(), dataset];
    const transform = new Float64Array(6);
    const unset = c.GDALGetGeoTransform(pointer, transform) || transform.join() === "0,1,0,0,0,1";
    this.#dataset = dataset;
    this.#source = source;
    this.driver = source?.driver ?? dataset.driver;
    this.columns = c.GDALGetRasterXSize(pointer);
    this.rows = c.GDALGetRasterYSize(pointer);
    this.bands = c.GDALGetRasterCount(pointer);
    this.transform = unset ? undefined : [...transform];
    this.placing = !unset
      ? undefined
      : c.GDALGetGCPCount(pointer) > 2
      ? "GCP_POLYNOMIAL"
      : metadataAt(pointer, "RPC").LINE_OFF
      ? "RPC"
      : undefined;
  }

  /** Opens a file with one driver. */
  static open(path: string, driver: string): GdalRaster {
    return withGdal(
      () => new GdalRaster(openDataset(path, "raster", { drivers: [driver] })),
      SETTINGS,
    );
  }

  /** The same raster as `gdalwarp` would make it, read as it is needed. It takes this one over. */
  warped(args: readonly string[]): GdalRaster {
    return withGdal(() => {
      const c = rasterApi();
      const options = c.GDALWarpAppOptionsNew(cStrings(["-of", "VRT", ...args]), null);
      const sources = BigUint64Array.of(Deno.UnsafePointer.value(this.#dataset.pointer));
      const made = options && c.GDALWarp(cString(""), null, 1, sources, options, null);
      c.GDALWarpAppOptionsFree(options);
      return new GdalRaster(adoptDataset(made), this);
    }, SETTINGS);
  }

  /** The CRS as WKT. Finding it takes some milliseconds. */
  wkt(): string | undefined {
    return withGdal(() => wktAt(rasterApi().GDALGetSpatialRef(this.#dataset.pointer)));
  }

  metadata(domain?: string): Record<string, string> {
    return withGdal(() => metadataAt(this.#dataset.pointer, domain));
  }

  #band(index: number): Deno.PointerValue {
    const band = rasterApi().GDALGetRasterBand(this.#dataset.pointer, index + 1);
    if (!band) throw new GdalError(`it has no band ${index + 1}`);
    return band;
  }

  band(index: number): BandInfo {
    return withGdal(() => {
      const [c, band, isSet] = [rasterApi(), this.#band(index), new Int32Array(1)];
      const noData = c.GDALGetRasterNoDataValue(band, isSet);
      return {
        type: readString(c.GDALGetDataTypeName(c.GDALGetRasterDataType(band))),
        signed: metadataAt(band, "IMAGE_STRUCTURE").PIXELTYPE === "SIGNEDBYTE",
        role: ROLES[c.GDALGetRasterColorInterpretation(band)],
        description: readString(c.GDALGetDescription(band)),
        units: readString(c.GDALGetRasterUnitType(band)),
        noData: isSet[0] ? noData : undefined,
        scale: c.GDALGetRasterScale(band, null),
        offset: c.GDALGetRasterOffset(band, null),
        masked: !!(c.GDALGetMaskFlags(band) & PER_DATASET) || this.#hasAlphaFor(index),
        overviews: c.GDALGetOverviewCount(band),
        colors: colorsAt(c.GDALGetRasterColorTable(band)),
        categories: readStrings(c.GDALGetRasterCategoryNames(band)),
        metadata: metadataAt(band),
      };
    }, SETTINGS);
  }

  /** GDAL's own masks know of alpha only in two or four bands of small integers. */
  #hasAlphaFor(index: number): boolean {
    const last = this.bands - 1;
    return index < last &&
      ROLES[rasterApi().GDALGetRasterColorInterpretation(this.#band(last))] === "alpha";
  }

  #read(band: Deno.PointerValue, window: Window, into: NumericArray): void {
    const { left, top, width, height, columns, rows } = window;
    const size = [columns, rows, GDAL_TYPES.get(into.constructor)!] as const;
    const failed = rasterApi().GDALRasterIO(
      band,
      0,
      ...[left, top, width, height] as const,
      addressOf(into),
      ...size,
      0,
      0,
    );
    if (failed) throw gdalError();
    const [warning] = takeGdalErrors();
    if (warning) throw new GdalError(warning);
  }

  /** Fills `into` with a band's values, as they are stored. */
  read(index: number, window: Window, into: NumericArray): void {
    withGdal(() => this.#read(this.#band(index), window, into), SETTINGS);
  }

  /** The same for a band's opacity, which is 0 where it has no value. */
  readMask(index: number, window: Window, into: Uint8Array): void {
    withGdal(() => {
      const mask = this.#hasAlphaFor(index)
        ? this.#band(this.bands - 1)
        : rasterApi().GDALGetMaskBand(this.#band(index));
      this.#read(mask, window, into);
    }, SETTINGS);
  }

  /** Drops the blocks that GDAL keeps of a band. */
  forget(index: number): void {
    withGdal(() => rasterApi().GDALFlushRasterCache(this.#band(index)));
  }

  [Symbol.dispose](): void {
    withGdal(() => this.#dataset[Symbol.dispose]());
    this.#source?.[Symbol.dispose]();
  }
}
