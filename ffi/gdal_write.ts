/** GeoTIFF, written through GDAL. */
import {
  adoptDataset,
  driverNamed,
  GdalError,
  gdalError,
  gdalFree,
  gdalSymbols,
  takeGdalErrors,
  withGdal,
} from "./gdal.ts";
import { GDAL_TYPES, INTS, rasterApi } from "./gdal_raster.ts";
import { addressOf, copyInto, cString, cStrings } from "./memory.ts";

const writing = gdalSymbols({
  // GDALDatasetH GDALCreate(GDALDriverH, const char *path, int columns, rows, bands, GDALDataType, char **options)
  GDALCreate: {
    parameters: ["pointer", "buffer", "i32", "i32", "i32", "i32", "buffer"],
    result: "pointer",
  },
  GDALSetGeoTransform: { parameters: ["pointer", "buffer"], result: "i32" },
  GDALSetProjection: { parameters: ["pointer", "buffer"], result: "i32" },
  // CPLErr GDALSetMetadataItem(GDALMajorObjectH, const char *name, *value, *domain)
  GDALSetMetadataItem: { parameters: ["pointer", "buffer", "buffer", "buffer"], result: "i32" },
  GDALSetRasterNoDataValue: { parameters: ["pointer", "f64"], result: "i32" },
  GDALCreateColorTable: { parameters: ["i32"], result: "pointer" },
  GDALSetColorEntry: { parameters: ["pointer", "i32", "buffer"], result: "void" },
  GDALSetRasterColorTable: { parameters: ["pointer", "pointer"], result: "i32" },
  GDALDestroyColorTable: { parameters: ["pointer"], result: "void" },
  // CPLErr GDALDatasetRasterIO(GDALDatasetH, int write, int x, y, width, height, void *data,
  //   int columns, rows, GDALDataType, int bands, int *bandList, int pixelBytes, lineBytes, bandBytes)
  GDALDatasetRasterIO: {
    parameters: ["pointer", "i32", ...INTS, "pointer", ...INTS, "pointer", "i32", "i32", "i32"],
    result: "i32",
  },
  // GByte *VSIGetMemFileBuffer(const char *path, vsi_l_offset *length, int takeOver)
  VSIGetMemFileBuffer: { parameters: ["buffer", "buffer", "i32"], result: "pointer" },
});

/** What goes into a GeoTIFF. */
export interface TiffContent {
  columns: number;
  rows: number;
  /** Row after row, with the bands of each pixel together. */
  values: Uint8Array | Float32Array;
  /** Whether the first row of `values` is the last of the file. */
  bottomUp?: boolean;
  transform: readonly number[];
  wkt?: string;
  noData?: number;
  /** Red, green, blue and opacity for each value from 0. */
  colors?: Uint8Array;
  metadata: Readonly<Record<string, string>>;
  /** The driver's own, such as `"COMPRESS=DEFLATE"`. */
  options: readonly string[];
}

function takeMemoryFile(path: string): Uint8Array | undefined {
  const length = new BigUint64Array(1);
  const address = writing().VSIGetMemFileBuffer(cString(path), length, 1);
  if (!address) return undefined;
  const bytes = new Uint8Array(Number(length[0]));
  copyInto(address, bytes);
  gdalFree(address);
  return bytes;
}

function setColors(band: Deno.PointerValue, colors: Uint8Array): void {
  const c = writing();
  const table = c.GDALCreateColorTable(1);
  for (let i = 0; 4 * i < colors.length; i++) {
    c.GDALSetColorEntry(table, i, Int16Array.from(colors.subarray(4 * i, 4 * i + 4)));
  }
  c.GDALSetRasterColorTable(band, table);
  c.GDALDestroyColorTable(table);
}

function write(path: string, content: TiffContent): void {
  const { columns, rows, values, bottomUp, wkt, noData, colors } = content;
  const c = writing();
  const [bands, type] = [values.length / (columns * rows), GDAL_TYPES.get(values.constructor)!];
  const options = cStrings([...content.options, "BIGTIFF=IF_SAFER"]);
  using dataset = adoptDataset(
    c.GDALCreate(driverNamed("GTiff"), cString(path), columns, rows, bands, type, options),
  );
  const { pointer } = dataset;
  const band = rasterApi().GDALGetRasterBand(pointer, 1);
  for (const [name, value] of Object.entries(content.metadata)) {
    c.GDALSetMetadataItem(pointer, cString(name), cString(value), null);
  }
  c.GDALSetGeoTransform(pointer, Float64Array.from(content.transform));
  if (wkt) c.GDALSetProjection(pointer, cString(wkt));
  if (noData !== undefined) c.GDALSetRasterNoDataValue(band, noData);
  if (colors) setColors(band, colors);
  const size = values.BYTES_PER_ELEMENT;
  const first = addressOf(values.subarray(bottomUp ? (rows - 1) * columns * bands : 0));
  const steps = [bands * size, (bottomUp ? -1 : 1) * columns * bands * size, size] as const;
  const shape = [0, 0, columns, rows, first, columns, rows, type, bands, null] as const;
  if (c.GDALDatasetRasterIO(pointer, 1, ...shape, ...steps)) throw gdalError();
}

/** The bytes of a GeoTIFF, and of the `.aux.xml` that GDAL needs for a CRS that TIFF has no words for. */
export function encodeGeoTiff(content: TiffContent): { tiff: Uint8Array; sidecar?: Uint8Array } {
  const path = `/vsimem/${crypto.randomUUID()}.tif`;
  return withGdal(() => {
    let tiff, sidecar;
    try {
      write(path, content);
    } finally {
      [tiff, sidecar] = [path, `${path}.aux.xml`].map(takeMemoryFile);
    }
    if (!tiff) throw new GdalError(takeGdalErrors()[0] ?? "GDAL made no file");
    return { tiff, sidecar };
  }, { GDAL_PAM_ENABLED: "YES" });
}
