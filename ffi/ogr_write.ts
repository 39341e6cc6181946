/** Writes a vector file of one layer through GDAL's OGR. */
import { adoptDataset, driverNamed, GdalError, gdalError, gdalSymbols } from "./gdal.ts";
import { takeGdalErrors, withGdal } from "./gdal.ts";
import { type Address, cString, cStrings } from "./memory.ts";
import { FIELD_TYPES } from "./ogr.ts";

const ogr = gdalSymbols({
  // GDALDatasetH GDALCreate(GDALDriverH, const char *path, int x, int y, int bands, GDALDataType, char **options)
  GDALCreate: {
    parameters: ["pointer", "buffer", "i32", "i32", "i32", "i32", "buffer"],
    result: "pointer",
  },
  // OGRLayerH GDALDatasetCreateLayer(GDALDatasetH, const char *name, OGRSpatialReferenceH, OGRwkbGeometryType, char **options)
  GDALDatasetCreateLayer: {
    parameters: ["pointer", "buffer", "pointer", "u32", "buffer"],
    result: "pointer",
  },
  // OGRErr GDALDatasetStartTransaction(GDALDatasetH, int force)
  GDALDatasetStartTransaction: { parameters: ["pointer", "i32"], result: "i32" },
  GDALDatasetCommitTransaction: { parameters: ["pointer"], result: "i32" },
  OSRNewSpatialReference: { parameters: ["buffer"], result: "pointer" },
  OSRSetAxisMappingStrategy: { parameters: ["pointer", "i32"], result: "void" },
  OSRRelease: { parameters: ["pointer"], result: "void" },
  OGR_Fld_Create: { parameters: ["buffer", "i32"], result: "pointer" },
  OGR_Fld_Destroy: { parameters: ["pointer"], result: "void" },
  // OGRErr OGR_L_CreateField(OGRLayerH, OGRFieldDefnH, int approximateIsFine)
  OGR_L_CreateField: { parameters: ["pointer", "pointer", "i32"], result: "i32" },
  OGR_L_GetLayerDefn: { parameters: ["pointer"], result: "pointer" },
  OGR_L_CreateFeature: { parameters: ["pointer", "pointer"], result: "i32" },
  OGR_FD_GetFieldCount: { parameters: ["pointer"], result: "i32" },
  OGR_FD_GetFieldIndex: { parameters: ["pointer", "buffer"], result: "i32" },
  OGR_F_Create: { parameters: ["pointer"], result: "pointer" },
  OGR_F_Destroy: { parameters: ["pointer"], result: "void" },
  OGR_F_SetFieldDouble: { parameters: ["pointer", "i32", "f64"], result: "void" },
  OGR_F_SetFieldString: { parameters: ["pointer", "i32", "buffer"], result: "void" },
  OGR_F_SetGeometryDirectly: { parameters: ["pointer", "pointer"], result: "i32" },
  OGR_G_CreateGeometryFromJson: { parameters: ["buffer"], result: "pointer" },
  OGR_G_AssignSpatialReference: { parameters: ["pointer", "pointer"], result: "void" },
});

const TRADITIONAL_GIS_ORDER = 0;

/** A layer to write. */
export interface NewLayer {
  name: string;
  wkt?: string;
  /** The type of its geometries as WKB numbers them, with 0 for any. */
  geometryType: number;
  options: readonly string[];
  fields: { name: string; type: keyof typeof FIELD_TYPES }[];
  /** Each feature's values, with times in ISO 8601, and its geometry as the text of GeoJSON. */
  features: Iterable<[values: (number | string | null)[], geometry: string | undefined]>;
}

/** Adds the fields, and gives the index of each. A driver may have some of its own before them. */
function addFields(layer: Address, fields: NewLayer["fields"]): number[] {
  const c = ogr();
  const count = () => c.OGR_FD_GetFieldCount(c.OGR_L_GetLayerDefn(layer));
  return fields.map(({ name, type }) => {
    const before = count();
    const field = c.OGR_Fld_Create(cString(name), FIELD_TYPES[type]);
    const failed = c.OGR_L_CreateField(layer, field, 1);
    c.OGR_Fld_Destroy(field);
    if (failed) throw gdalError(`it cannot have the column "${name}"`);
    if (count() > before) return before;
    return c.OGR_FD_GetFieldIndex(c.OGR_L_GetLayerDefn(layer), cString(name));
  });
}

function addFeatures(layer: Address, srs: Deno.PointerValue, given: NewLayer): void {
  const c = ogr();
  const indices = addFields(layer, given.fields);
  const definition = c.OGR_L_GetLayerDefn(layer);
  for (const [values, json] of given.features) {
    const feature = c.OGR_F_Create(definition);
    try {
      values.forEach((value, i) => {
        if (typeof value === "number") c.OGR_F_SetFieldDouble(feature, indices[i], value);
        else if (value !== null) c.OGR_F_SetFieldString(feature, indices[i], cString(value));
      });
      const geometry = json ? c.OGR_G_CreateGeometryFromJson(cString(json)) : null;
      if (geometry) {
        c.OGR_G_AssignSpatialReference(geometry, srs);
        c.OGR_F_SetGeometryDirectly(feature, geometry);
      }
      if (json && !geometry || c.OGR_L_CreateFeature(layer, feature)) throw gdalError();
    } finally {
      c.OGR_F_Destroy(feature);
    }
  }
}

/** Makes a new file with a driver. Throws a `GdalError` if any of it could not be written. */
export function writeLayer(path: string, driver: string, given: NewLayer): void {
  withGdal(() => {
    const c = ogr();
    const srs = given.wkt ? c.OSRNewSpatialReference(cString(given.wkt)) : null;
    if (srs) c.OSRSetAxisMappingStrategy(srs, TRADITIONAL_GIS_ORDER);
    try {
      using dataset = adoptDataset(
        c.GDALCreate(driverNamed(driver), cString(path), 0, 0, 0, 0, null),
      );
      const { name, geometryType, options } = given;
      const list = options.length ? cStrings(options) : null;
      const layer = c.GDALDatasetCreateLayer(
        dataset.pointer,
        cString(name),
        srs,
        geometryType,
        list,
      );
      if (!layer) throw gdalError();
      const atOnce = !c.GDALDatasetStartTransaction(dataset.pointer, 0);
      addFeatures(layer, srs, given);
      if (atOnce) c.GDALDatasetCommitTransaction(dataset.pointer);
    } finally {
      if (srs) c.OSRRelease(srs);
    }
    // Some drivers write only when the file is closed.
    const [failure] = takeGdalErrors();
    if (failure) throw new GdalError(failure);
  });
}
