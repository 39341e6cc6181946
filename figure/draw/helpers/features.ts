/** GeoJSON and vector files, as tables that keep each kind of geometry apart. */
import { type ReadOptions, Table, type TableInput } from "../../data/table/mod.ts";
import { pathsOf } from "../../data/table/read_table.ts";
import { isGmtName, readHead } from "../../formats/source_file.ts";
import { isOgr } from "../../formats/vector/detect.ts";
import { type FeatureData, vertexColumns } from "../../formats/vector/feature_data.ts";
import { SHAPE_KINDS, type ShapeKind, shapesOf } from "../../geo/geometry.ts";
import { featuresIn, loadTable } from "../../inputs/mod.ts";
import { GMTDataError } from "../../system/errors.ts";
import { statOf } from "../../system/files.ts";

/** A kind of geometry. */
export type Geometry = ShapeKind;

/** The rows of one kind of geometry, or of a plain table, which has none. */
export interface GeometryTable {
  table: Table;
  geometry?: Geometry;
}

/** The first bytes of a file on this machine, or none. */
function headOf(path: string): Uint8Array {
  return !isGmtName(path) && statOf(path)?.isFile ? readHead(path) : new Uint8Array();
}

/** A table for each kind of geometry, in the order for drawing: polygons, lines, points. */
export function byGeometry(features: FeatureData, read: ReadOptions = {}): GeometryTable[] {
  const kinds = new Set(features.geometries.flatMap(shapesOf).map(({ kind }) => kind));
  return SHAPE_KINDS.filter((kind) => kinds.has(kind)).map((geometry) => {
    const { columns, segments } = vertexColumns(features, read, true, geometry);
    return { geometry, table: Table.fromColumns(columns, segments) };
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
  const tables = byGeometry(features, read);
  if (tables.length) return tables;
  throw new GMTDataError(
    `Cannot run ${call}: got GeoJSON with no positions, expected at least one`,
  );
}

/** Whether `data` names OGR/GMT files of points. */
export function holdsPoints(data: unknown): boolean {
  return !!pathsOf(data)?.every((path) => {
    const start = new TextDecoder().decode(headOf(path));
    return isOgr(start) && /^#.*@G(MULTI)?POINT/m.test(start);
  });
}
