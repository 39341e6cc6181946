/** Saves features in the format that a file's name asks for. */
import { GdalError } from "../../../ffi/gdal.ts";
import { type NewLayer, writeLayer } from "../../../ffi/ogr_write.ts";
import { warn } from "../../../ffi/warnings.ts";
import { crsToWkt } from "../../geo/crs.ts";
import { closed, type Geometry, mapPaths, shapesOf } from "../../geo/geometry.ts";
import { listed, show } from "../../system/describe.ts";
import { GMTDataError, GMTOptionError } from "../../system/errors.ts";
import { Draft, extensionOf, statOf, writeWhole } from "../../system/files.ts";
import * as fs from "../../system/fs.ts";
import { remove, scratchPath } from "../../system/scratch.ts";
import type { Column } from "../columns/types.ts";
import type { GdalFormat } from "./detect.ts";
import type { FeatureData } from "./feature_data.ts";
import { driversFor } from "./gdal_source.ts";
import { geojsonText, jsonValue, toGeoJSON } from "./geojson.ts";
import { toLayers } from "./ogr_gmt.ts";
import { stemOf } from "./source.ts";
import { WKB_TYPES } from "./wkb.ts";

/** Features whose properties are columns. */
export interface Saved extends FeatureData {
  fields: readonly Column[];
}

const BY_GDAL: Readonly<Record<string, [format: GdalFormat, options: string[]]>> = {
  ".shp": ["Shapefile", ["ENCODING=UTF-8", "RESIZE=YES"]],
  ".gpkg": ["GeoPackage", []],
  // An index would put the features in another order.
  ".fgb": ["FlatGeobuf", ["SPATIAL_INDEX=NO"]],
  ".kml": ["KML", []],
  ".kmz": ["KML", []],
};

/** The files of an older shapefile that would no longer be true of a new one. */
const COMPANIONS = [".prj", ".qpj", ".qix", ".sbn", ".sbx"];
const HAS_Z = 0x80000000;

function fieldType({ kind, values }: Column, format: GdalFormat): NewLayer["fields"][0]["type"] {
  // A shapefile has dates, but no time of day.
  if (kind === "time" && format !== "Shapefile") return "dateTime";
  if (kind === "time") return values.some((time) => time % 86_400_000) ? "text" : "date";
  if (kind === "text") return "text";
  const whole = values.every((it) => Number.isNaN(it) || Number.isSafeInteger(it));
  return whole ? "integer64" : "real";
}

/** The one type that all the geometries have, as WKB numbers it, or 0. */
function commonType(geometries: Saved["geometries"], format: GdalFormat, action: string): number {
  const shapes = geometries.flatMap(shapesOf);
  const z = shapes.some(({ positions }) => positions.some((it) => it.length > 2)) ? HAS_Z : 0;
  const types = [...new Set(geometries.flatMap((it) => it?.type ?? []))].sort();
  if (format === "Shapefile") {
    needOneKind(new Set(shapes.map(({ kind }) => kind)).size, action);
    const multiple = types.find((type) => type.startsWith("Multi"));
    return WKB_TYPES.indexOf(multiple ?? types[0] ?? "Point") + z;
  }
  return (types.length === 1 ? WKB_TYPES.indexOf(types[0]) : 0) + z;
}

function needOneKind(kinds: number, action: string): void {
  if (kinds <= 1) return;
  throw new GMTDataError(
    `Cannot ${action}: the format holds only points, only lines or only polygons. ` +
      `Save as .gpkg or .geojson`,
  );
}

function layerOf(data: Saved, path: string, format: GdalFormat, options: string[]): NewLayer {
  const { geometries, fields, crs } = data;
  const json = (geometry: Geometry) =>
    JSON.stringify(mapPaths(geometry, (it, kind) => kind === "polygon" ? closed(it) : it));
  // GeoPackage has columns of its own, which a property must not be taken for.
  const own = (name: string): string =>
    fields.some((it) => it.name.toLowerCase() === name) ? own(`${name}_`) : name;
  const named = format === "GeoPackage"
    ? [`FID=${own("fid")}`, `GEOMETRY_NAME=${own("geom")}`]
    : [];
  return {
    name: stemOf(path),
    wkt: crs && crsToWkt(crs),
    geometryType: commonType(geometries, format, `save ${show(path)}`),
    options: [...options, ...named],
    fields: fields.map((it) => ({ name: it.name, type: fieldType(it, format) })),
    features: geometries.values().map((geometry, row) => [
      fields.map((column) => jsonValue(column, row)),
      geometry ? json(geometry) : undefined,
    ]),
  };
}

function warnOfLimits({ fields }: Saved, path: string): void {
  const size = (text: string) => new TextEncoder().encode(text).length;
  const cut = fields.filter(({ name, kind, values }) =>
    size(name) > 10 || kind === "text" && values.some((text) => size(text) > 254)
  );
  if (!cut.length) return;
  warn(
    "save",
    `${show(path)} has ${listed(cut.slice(0, 5).map(({ name }) => name), "and")} cut short: a ` +
      `shapefile allows 10 bytes for a name and 254 for a value. A .gpkg has no such limits`,
  );
}

/** Moves what GDAL made in `folder` beside `path`. No file is replaced until all are ready. */
function publish(folder: string, path: string, extension: string): void {
  const stem = path.slice(0, -extension.length);
  const made = fs.list(folder).map(({ name }) => name);
  using drafts = new DisposableStack();
  const ready = made.map((name) => {
    const target = extensionOf(name) === extension ? path : stem + extensionOf(name);
    return drafts.use(new Draft(target)).take(`${folder}/${name}`);
  });
  for (const draft of ready) draft.commit();
  for (const companion of extension === ".shp" ? COMPANIONS : []) {
    const stale = !made.some((name) => name.endsWith(companion));
    if (stale && statOf(stem + companion)?.isFile) fs.remove(stem + companion);
  }
}

function saveByGdal(data: Saved, path: string, extension: string): void {
  const [format, options] = BY_GDAL[extension];
  const action = `save ${show(path)}`;
  const [driver] = driversFor(format, action);
  if (format === "KML" && !data.crs) {
    throw new GMTDataError(`Cannot ${action}: KML needs a CRS. Give the read option crs`);
  }
  const folder = scratchPath();
  fs.mkdir(folder);
  try {
    const made = `${folder}/layer${extension}`;
    // Only one of the two drivers for KML packs a KMZ itself.
    const target = extension === ".kmz" ? `/vsizip/${made}/doc.kml` : made;
    writeLayer(target, driver, layerOf(data, path, format, options));
    publish(folder, path, extension);
  } catch (error) {
    if (!(error instanceof GdalError)) throw error;
    throw new GMTDataError(`Cannot ${action} as ${format}: ${error.message}`);
  } finally {
    remove(folder);
  }
  if (format === "Shapefile") warnOfLimits(data, path);
}

/** Refuses what a format would drop without a word, or fail on with no clear cause. */
function checkFits({ geometries, fields }: Saved, path: string, extension: string): void {
  const refuse = (cause: string) => new GMTDataError(`Cannot save ${show(path)}: ${cause}`);
  const bare = geometries.findIndex((geometry) => !shapesOf(geometry).length);
  if (bare >= 0 && /^\.(?:fgb|gmt)$/.test(extension)) {
    throw refuse(`row ${bare} has no geometry, which the format needs. Save as .gpkg or .geojson`);
  }
  if (!geometries.length && extension === ".fgb") throw refuse("the format needs some features");
  const alike = Map.groupBy(fields.map(({ name }) => name), (name) => name.toLowerCase()).values()
    .find(({ length }) => length > 1);
  if (alike && extension === ".gpkg") {
    throw refuse(`the format cannot tell the columns ${listed(alike, "and")} apart`);
  }
}

/** Writes features with their CRS, whole or not at all. */
export function saveFeatures(data: Saved, path: string): void {
  const extension = extensionOf(path).toLowerCase();
  checkFits(data, path, extension);
  if (extension === ".geojson" || extension === ".json") {
    const pieces = geojsonText(toGeoJSON(data.geometries, data.fields, data.crs));
    writeWhole(path, pieces.map((text) => new TextEncoder().encode(text)));
  } else if (Object.hasOwn(BY_GDAL, extension)) saveByGdal(data, path, extension);
  else if (extension === ".gmt") {
    const layers = toLayers(data, { withCrs: true });
    needOneKind(layers.length, `save ${show(path)}`);
    writeWhole(path, layers[0]?.text ?? "# @VGMT1.0 @GPOINT\n# FEATURE_DATA\n");
  } else {
    const known = [".geojson", ...Object.keys(BY_GDAL), ".gmt"];
    throw new GMTOptionError(
      `Cannot save features as ${show(path)}: expected a name that ends in ${listed(known)}. ` +
        `For the properties alone, use toTable().save()`,
    );
  }
}
