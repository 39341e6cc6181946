/** Reads the layers of vector files through GDAL's OGR. */
import { addressIn, gdalError, gdalFree, gdalSymbols, openDataset } from "./gdal.ts";
import { GdalError, readStrings, takeGdalErrors, withGdal } from "./gdal.ts";
import { wktAt } from "./gdal_crs.ts";
import { type Address, borrow, cString, readString } from "./memory.ts";

const ogr = gdalSymbols({
  GDALDatasetGetLayerCount: { parameters: ["pointer"], result: "i32" },
  GDALDatasetGetLayer: { parameters: ["pointer", "i32"], result: "pointer" },
  // const char *GDALGetMetadataItem(GDALMajorObjectH, const char *name, const char *domain)
  GDALGetMetadataItem: { parameters: ["pointer", "buffer", "buffer"], result: "pointer" },
  OGR_L_GetName: { parameters: ["pointer"], result: "pointer" },
  OGR_L_GetGeomType: { parameters: ["pointer"], result: "u32" },
  OGR_L_GetSpatialRef: { parameters: ["pointer"], result: "pointer" },
  OGR_L_GetLayerDefn: { parameters: ["pointer"], result: "pointer" },
  // GIntBig OGR_L_GetFeatureCount(OGRLayerH, int force)
  OGR_L_GetFeatureCount: { parameters: ["pointer", "i32"], result: "i64" },
  OGR_L_ResetReading: { parameters: ["pointer"], result: "void" },
  OGR_L_GetNextFeature: { parameters: ["pointer"], result: "pointer" },
  OGR_FD_GetFieldCount: { parameters: ["pointer"], result: "i32" },
  OGR_FD_GetFieldDefn: { parameters: ["pointer", "i32"], result: "pointer" },
  OGR_Fld_GetNameRef: { parameters: ["pointer"], result: "pointer" },
  OGR_Fld_GetType: { parameters: ["pointer"], result: "i32" },
  OGR_F_Destroy: { parameters: ["pointer"], result: "void" },
  OGR_F_IsFieldSetAndNotNull: { parameters: ["pointer", "i32"], result: "i32" },
  OGR_F_GetFieldAsDouble: { parameters: ["pointer", "i32"], result: "f64" },
  OGR_F_GetFieldAsString: { parameters: ["pointer", "i32"], result: "pointer" },
  // int OGR_F_GetFieldAsDateTimeEx(OGRFeatureH, int field, int *year, *month, *day, *hour, *minute,
  //   float *second, int *zone)
  OGR_F_GetFieldAsDateTimeEx: {
    parameters: [
      "pointer",
      "i32",
      "buffer",
      "buffer",
      "buffer",
      "buffer",
      "buffer",
      "buffer",
      "buffer",
    ],
    result: "i32",
  },
  OGR_F_GetGeometryRef: { parameters: ["pointer"], result: "pointer" },
  // int OGR_G_HasCurveGeometry(OGRGeometryH, int onlyIfNotLinear)
  OGR_G_HasCurveGeometry: { parameters: ["pointer", "i32"], result: "i32" },
  // OGRGeometryH OGR_G_GetLinearGeometry(OGRGeometryH, double stepInDegrees, char **options)
  OGR_G_GetLinearGeometry: { parameters: ["pointer", "f64", "buffer"], result: "pointer" },
  OGR_G_GetGeometryName: { parameters: ["pointer"], result: "pointer" },
  // OGRGeometryH OGR_G_ForceToLineString(OGRGeometryH consumed)
  OGR_G_ForceToLineString: { parameters: ["pointer"], result: "pointer" },
  OGR_G_Clone: { parameters: ["pointer"], result: "pointer" },
  OGR_G_DestroyGeometry: { parameters: ["pointer"], result: "void" },
  OGR_G_WkbSize: { parameters: ["pointer"], result: "i32" },
  // OGRErr OGR_G_ExportToIsoWkb(OGRGeometryH, OGRwkbByteOrder, unsigned char *out)
  OGR_G_ExportToIsoWkb: { parameters: ["pointer", "i32", "buffer"], result: "i32" },
  VSIReadDirRecursive: { parameters: ["buffer"], result: "pointer" },
  // int VSIIngestFile(VSILFILE *, const char *path, GByte **bytes, vsi_l_offset *size, GIntBig most)
  VSIIngestFile: { parameters: ["pointer", "buffer", "buffer", "buffer", "i64"], result: "i32" },
  CSLDestroy: { parameters: ["pointer"], result: "void" },
});

/** The values of `OGRFieldType` that are not read as text. */
export const FIELD_TYPES = { integer: 0, real: 2, text: 4, date: 9, dateTime: 11, integer64: 12 };
const KINDS: Readonly<Record<number, OgrField["kind"]>> = {
  [FIELD_TYPES.integer]: "number",
  [FIELD_TYPES.real]: "number",
  [FIELD_TYPES.integer64]: "number",
  [FIELD_TYPES.date]: "time",
  [FIELD_TYPES.dateTime]: "time",
};
const NO_GEOMETRY = 100;
const LITTLE_ENDIAN = 1;

/** A column of a layer. */
export interface OgrField {
  name: string;
  kind: "number" | "time" | "text";
}

/** One value. A time is in milliseconds; a whole number too long for a double comes as its digits. */
export type OgrValue = number | string | null;

/** A layer of an open file. It can be used only while that is open. */
export interface OgrLayer {
  name: string;
  /** The type of its geometries as WKB numbers them, with 0 for any. A plain table has none. */
  geometryType?: number;
  fields: OgrField[];
  wkt(): string | undefined;
  count(): number;
  metadata(name: string, domain: string): string;
  /** Calls `visit` with each feature. The bytes of its geometry are reused for the next. */
  read(visit: (values: OgrValue[], wkb: Uint8Array | undefined) => void): void;
}

const clock = new Int32Array(new ArrayBuffer(28));
const clockParts = Array.from(clock, (_, i) => clock.subarray(i, i + 1));
const seconds = new Float32Array(clock.buffer, 20, 1);

function timeAt(feature: Address, index: number): number {
  const [y, mo, d, h, mi, s, z] = clockParts;
  ogr().OGR_F_GetFieldAsDateTimeEx(feature, index, y, mo, d, h, mi, s, z);
  // 100 is UTC, and each step from it a quarter of an hour. A time with no zone is taken as UTC.
  const offset = z[0] > 1 ? 15 * (z[0] - 100) : 0;
  const day = new Date(0).setUTCFullYear(y[0], mo[0] - 1, d[0]);
  return day + 60_000 * (60 * h[0] + mi[0] - offset) + Math.round(1000 * seconds[0]);
}

function valueAt(feature: Address, index: number, type: number): OgrValue {
  const c = ogr();
  if (!c.OGR_F_IsFieldSetAndNotNull(feature, index)) return null;
  if (KINDS[type] === "time") return timeAt(feature, index);
  if (KINDS[type] === "number") {
    const value = c.OGR_F_GetFieldAsDouble(feature, index);
    if (type !== FIELD_TYPES.integer64 || Number.isSafeInteger(value)) return value;
  }
  return readString(c.OGR_F_GetFieldAsString(feature, index));
}

function readFeatures(layer: Address, types: number[], visit: Parameters<OgrLayer["read"]>[0]) {
  const c = ogr();
  let buffer = new Uint8Array(1 << 16);
  function wkbOf(geometry: Deno.PointerValue): Uint8Array | undefined {
    if (!geometry) return undefined;
    // WKB has no form for the bare ring that KML allows.
    const linear = readString(c.OGR_G_GetGeometryName(geometry)) === "LINEARRING"
      ? c.OGR_G_ForceToLineString(c.OGR_G_Clone(geometry))
      : c.OGR_G_HasCurveGeometry(geometry, 0)
      ? c.OGR_G_GetLinearGeometry(geometry, 1, null)
      : geometry;
    if (!linear) throw gdalError("a curve could not be turned into lines");
    const size = c.OGR_G_WkbSize(linear);
    if (size > buffer.length) buffer = new Uint8Array(2 * size);
    c.OGR_G_ExportToIsoWkb(linear, LITTLE_ENDIAN, buffer);
    if (linear !== geometry) c.OGR_G_DestroyGeometry(linear);
    return buffer.subarray(0, size);
  }
  takeGdalErrors();
  c.OGR_L_ResetReading(layer);
  for (let next; (next = c.OGR_L_GetNextFeature(layer));) {
    const feature = next;
    try {
      const values = types.map((type, i) => valueAt(feature, i, type));
      visit(values, wkbOf(c.OGR_F_GetGeometryRef(feature)));
    } finally {
      c.OGR_F_Destroy(feature);
    }
  }
  // A file that is cut short gives features with no geometry, and says so only here.
  const [failure] = takeGdalErrors();
  if (failure) throw new GdalError(failure);
}

function layerAt(layer: Address): OgrLayer {
  const c = ogr();
  const definition = c.OGR_L_GetLayerDefn(layer);
  const fields = Array.from(
    { length: c.OGR_FD_GetFieldCount(definition) },
    (_, i) => c.OGR_FD_GetFieldDefn(definition, i),
  );
  const types = fields.map((field) => c.OGR_Fld_GetType(field));
  const type = c.OGR_L_GetGeomType(layer);
  return {
    name: readString(c.OGR_L_GetName(layer)),
    geometryType: type === NO_GEOMETRY ? undefined : (type & 0xffff) % 1000,
    fields: fields.map((field, i) => (
      { name: readString(c.OGR_Fld_GetNameRef(field)), kind: KINDS[types[i]] ?? "text" }
    )),
    wkt: () => wktAt(c.OGR_L_GetSpatialRef(layer)),
    count: () => Number(c.OGR_L_GetFeatureCount(layer, 1)),
    metadata: (name, domain) =>
      readString(c.GDALGetMetadataItem(layer, cString(name), cString(domain))),
    read: (visit) => readFeatures(layer, types, visit),
  };
}

/** How to open a file: with which drivers, their open options, and GDAL's settings. */
export interface OgrAccess {
  drivers: readonly string[];
  options?: readonly string[];
  settings?: Readonly<Record<string, string>>;
}

/** Opens a file, calls `use` with its layers, and closes it. Throws a `GdalError` if it cannot. */
export function withLayers<T>(path: string, how: OgrAccess, use: (layers: OgrLayer[]) => T): T {
  return withGdal(() => {
    const c = ogr();
    using dataset = openDataset(path, "vector", how);
    const length = c.GDALDatasetGetLayerCount(dataset.pointer);
    const layers = Array.from({ length }, (_, i) => c.GDALDatasetGetLayer(dataset.pointer, i));
    return use(layers.flatMap((layer) => layer ? [layerAt(layer)] : []));
  }, how.settings);
}

/** The files under a folder that GDAL can open, such as `/vsizip/{a.zip}`. */
export function listFiles(folder: string): string[] {
  return withGdal(() => {
    const list = ogr().VSIReadDirRecursive(cString(folder));
    const names = readStrings(list);
    ogr().CSLDestroy(list);
    return names;
  });
}

/** The bytes of a file that GDAL can open. One of more than `most` throws a `GdalError`. */
export function readWhole(path: string, most: number): Uint8Array {
  return withGdal(() => {
    const [bytes, size] = [new BigUint64Array(1), new BigUint64Array(1)];
    if (!ogr().VSIIngestFile(null, cString(path), bytes, size, BigInt(most))) throw gdalError();
    const copy = new Uint8Array(borrow(addressIn(bytes)!, Number(size[0])).slice(0));
    gdalFree(addressIn(bytes));
    return copy;
  });
}
