/** GeoJSON and vector files, as tables that keep each kind of geometry apart. */
import { fromFeatures } from "../../formats/columns/from_memory.ts";
import { type Feature, featuresOf, isGeoJSON, type Shape } from "../../formats/geojson.ts";
import { type ReadOptions, Table, type TableInput } from "../../data/table/mod.ts";
import { loadTable } from "../../inputs/mod.ts";
import { GMTDataError } from "../../system/errors.ts";
import { isOgr, parseOgr } from "../../formats/ogr.ts";
import { parseJson } from "../../formats/json.ts";
import { pathsOf, readText } from "../../data/table/read_table.ts";
import { isGdalVector, isGmtName, readGdalVector, readHead } from "../../formats/source_file.ts";
import { statOf } from "../../system/files.ts";

/** A kind of geometry. */
export type Geometry = Shape["kind"];

/** The rows of one kind of geometry, or of a plain table, which has none. */
export interface GeometryTable {
  table: Table;
  geometry?: Geometry;
}

/** The first bytes of a file on this machine, or none. */
function headOf(path: string): Uint8Array {
  return !isGmtName(path) && statOf(path)?.isFile ? readHead(path) : new Uint8Array();
}

function featuresInFile(path: string, read: ReadOptions): Feature[] | undefined {
  const start = new TextDecoder().decode(headOf(path));
  if (start && isGdalVector(path)) return featuresOf(readGdalVector(path));
  if (!isOgr(start) && !/^\W*"|^\W*\{/.test(start) && !/json(\.gz)?$/i.test(path)) return undefined;
  if (isGmtName(path)) return undefined;
  const decoded = readText(path, read);
  if (isOgr(decoded.text)) return parseOgr(decoded.text, path);
  const json = parseJson(decoded, path);
  return isGeoJSON(json) ? featuresOf(json) : undefined;
}

/** The features of `data`, if it is GeoJSON or names vector files. */
export function featuresIn(data: unknown, read: ReadOptions = {}): Feature[] | undefined {
  if (isGeoJSON(data)) return featuresOf(data);
  const all = pathsOf(data)?.map((path) => featuresInFile(path, read));
  return all?.every((each) => each !== undefined) ? all.flat() : undefined;
}

/** A table for each kind of geometry, in the order for drawing: polygons, lines, points. */
export function byGeometry(features: Feature[], read: ReadOptions = {}): GeometryTable[] {
  return (["polygon", "line", "point"] as const).flatMap((geometry) => {
    // Every feature stays, so that each table has every property, and of the same kind.
    const own = features.map(({ properties, shapes }) => (
      { properties, shapes: shapes.filter(({ kind }) => kind === geometry) }
    ));
    if (!own.some(({ shapes }) => shapes.length)) return [];
    const { columns, segments } = fromFeatures(own, read, true);
    return [{ geometry, table: Table.fromColumns(columns, segments) }];
  });
}

/** The whole of `data` in memory: a table for each kind of geometry, or one plain table. */
export function readGeometries(
  call: string,
  data: TableInput,
  read?: ReadOptions,
): GeometryTable[] {
  const features = featuresIn(data, read);
  if (!features) return [{ table: loadTable(call, data, read) }];
  if (features.length) return byGeometry(features, read);
  throw new GMTDataError(
    `Cannot run ${call}: got GeoJSON with no positions, expected at least one`,
  );
}

/** The types of shapefile that hold points or sets of points, with or without z and m. */
const POINT_SHAPES = [1, 8, 11, 18, 21, 28];

/** Whether `data` names OGR/GMT files or shapefiles of points. */
export function holdsPoints(data: unknown): boolean {
  return !!pathsOf(data)?.every((path) => {
    const head = headOf(path);
    if (/\.shp$/i.test(path)) return POINT_SHAPES.includes(head[32]);
    const start = new TextDecoder().decode(head);
    return isOgr(start) && /^#.*@G(MULTI)?POINT/m.test(start);
  });
}
