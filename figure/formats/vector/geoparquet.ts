/** Reads GeoParquet, whose geometries are WKB or the nested lists of GeoArrow. */
import { crsInFile, WGS84 } from "../../geo/crs.ts";
import { type Geometry, shapesOf } from "../../geo/geometry.ts";
import { show } from "../../system/describe.ts";
import { GMTDataError } from "../../system/errors.ts";
import * as fs from "../../system/fs.ts";
import { parquetEntry, readParquet } from "../parquet.ts";
import { readBytes } from "../source_file.ts";
import type { FeatureData, Field } from "./feature_data.ts";
import { coordinatesAt, depthOf } from "./geojson.ts";
import { parseWkb, WKB_TYPES } from "./wkb.ts";

interface GeoMetadata {
  primary_column?: string;
  columns?: Record<string, {
    encoding?: string;
    crs?: unknown;
    edges?: string;
    covering?: { bbox?: { xmin?: string[] } };
  }>;
}

/** Whether a Parquet file has geometries. */
export function isGeoParquet(path: string): boolean {
  using file = fs.open(path);
  const end = file.stat().size - 8;
  if (end < 4) return false;
  // The notes are in a footer, whose length stands after it.
  const length = Math.min(end, new DataView(file.readAt(end, 4).buffer).getUint32(0, true), 1e8);
  return new TextDecoder("latin1").decode(file.readAt(end - length, length))
    .includes('"primary_column"');
}

function fromLists(value: unknown, type: string, row: number): Geometry | null {
  const positions = (item: unknown, depth: number): unknown => {
    if (depth > 0) return Array.from(item as unknown[], (it) => positions(it, depth - 1));
    const { x, y, z } = item as Record<string, number>;
    return Number.isFinite(z) ? [x, y, z] : [x, y];
  };
  // An empty point is written as NaN.
  if (type === "Point" && Number.isNaN((value as { x: number }).x)) return null;
  const depth = depthOf(type, "encoding");
  const coordinates = coordinatesAt(positions(value, depth), depth, `row ${row}`);
  const geometry = { type, coordinates } as Geometry;
  return shapesOf(geometry).length ? geometry : null;
}

/** The features of a GeoParquet file. */
export function readGeoParquet(path: string): FeatureData {
  const { metadata, columns } = readParquet(readBytes(path), path);
  const refuse = (cause: string) =>
    new GMTDataError(`Cannot read ${show(path)} as GeoParquet: ${cause}`);
  let geo: GeoMetadata | null;
  try {
    geo = JSON.parse(metadata.get("geo")!);
  } catch {
    throw refuse('its "geo" metadata is not JSON');
  }
  const primary = geo?.primary_column ?? "geometry";
  const about = geo?.columns?.[primary];
  const values = columns.find(({ name }) => name === primary)?.values;
  if (!about || !values) throw refuse(`it has no column of geometries named ${show(primary)}`);
  const encoding = String(about.encoding).toLowerCase();
  const type = WKB_TYPES.slice(1, 7).find((it) => it.toLowerCase() === encoding);
  if (!type && encoding !== "wkb") throw refuse(`got the encoding ${show(about.encoding)}`);
  const geometries = Array.from(values, (value: unknown, row) => {
    if (value === null || value === undefined) return null;
    if (type) return fromLists(value, type, row);
    if (value instanceof Uint8Array) return parseWkb(value);
    throw refuse(`got ${show(value)} in row ${row}, expected WKB`);
  });
  const skipped = [...Object.keys(geo!.columns!), about.covering?.bbox?.xmin?.[0]];
  const fields = columns.filter(({ name }) => !skipped.includes(name)).map(parquetEntry)
    .filter(([name, , type]) => name !== "__index_level_0__" || type !== "number")
    .map(([name, values, type]): Field => ({ name, values, type }));
  // No CRS means longitude and latitude, and null that it is unknown.
  const { crs = WGS84 } = about;
  const text = typeof crs === "string" ? crs : crs ? JSON.stringify(crs) : undefined;
  const named = /"CRS84"/.test(text ?? "") ? WGS84 : crsInFile(text);
  return { geometries, fields, crs: named, greatCircles: about.edges === "spherical" };
}
