/** Checks and reads GeoJSON, and writes it. */
import { warn } from "../../../ffi/warnings.ts";
import { crsInFile, WGS84 } from "../../geo/crs.ts";
import { boundsOf, couldBeDegrees, type Geometry, MAX_NESTING } from "../../geo/geometry.ts";
import { listed, show } from "../../system/describe.ts";
import { GMTDataError } from "../../system/errors.ts";
import { parsePlain } from "../columns/parse_number.ts";
import { flatten } from "../columns/to_column.ts";
import type { Column, GeoJSONLike } from "../columns/types.ts";
import { type FeatureData, FieldList, presentValues } from "./feature_data.ts";

/** A GeoJSON feature collection. */
export interface FeatureCollection {
  /** What it is. */
  type: "FeatureCollection";
  /** The CRS, as GeoJSON named it before RFC 7946. It is absent for longitude and latitude. */
  crs?: {
    /** How it is given. */
    type: "name";
    /** The URN of its code, or its WKT, as `name`. */
    properties: Record<"name", string>;
  };
  /** The features. */
  features: {
    /** What it is. */
    type: "Feature";
    /** Its values by the names of the columns. Times are in ISO 8601; missing values are `null`. */
    properties: Record<string, number | string | null>;
    /** Its geometry, if it has one. */
    geometry: Geometry | null;
  }[];
}

/** How deep the positions lie in the coordinates of each type. */
const DEPTHS = new Map([
  ["Point", 0],
  ["MultiPoint", 1],
  ["LineString", 1],
  ["MultiLineString", 2],
  ["Polygon", 2],
  ["MultiPolygon", 3],
]);

/** What each `Features` holds. It counts as GeoJSON, and needs no check. */
export const readAlready: WeakMap<object, FeatureData> = new WeakMap();

/** Something that counts as GeoJSON, and stands for features that have been read. */
export function asGeoJSON(data: FeatureData): GeoJSONLike {
  const stand = { type: "FeatureCollection" };
  readAlready.set(stand, data);
  return stand;
}

/** Whether `value` is GeoJSON or a list of it, and not just a record with a field named `type`. */
export function isGeoJSON(value: unknown): value is GeoJSONLike | GeoJSONLike[] {
  const node = Array.isArray(value) ? value[0] : value;
  if (typeof node !== "object" || typeof node?.type !== "string") return false;
  if (node.type === "Feature") return "geometry" in node;
  return node.type === "FeatureCollection" || node.type === "Topology" ||
    Array.isArray(node.coordinates) || Array.isArray(node.geometries);
}

/** The error for a member, named by its path, that is not what the format asks for. */
export function wrongMember(path: string, got: unknown, expected: string): GMTDataError {
  const where = path ? ` at ${path.replace(/^\./, "")}` : "";
  return new GMTDataError(`Cannot read GeoJSON: got ${show(got)}${where}, expected ${expected}`);
}

/** A member that must be an array. */
export function arrayAt(value: unknown, path: string): unknown[] {
  if (Array.isArray(value)) return value;
  throw wrongMember(path, value, "an array");
}

/** Refuses collections that lie deeper than anyone means. */
export function checkNesting(depth: number): void {
  if (depth <= MAX_NESTING) return;
  throw new GMTDataError(
    `Cannot read GeoJSON: got collections nested more than ${MAX_NESTING} deep, expected fewer`,
  );
}

function isPosition(value: unknown): boolean {
  const p = value as number[];
  return Number.isFinite(p?.[0]) && Number.isFinite(p[1]) &&
    (p.length < 3 || typeof p[2] === "number") && Array.isArray(p);
}

/** Checked coordinates with positions at `depth`. Lists of sound positions are not copied. */
export function coordinatesAt(value: unknown, depth: number, path: string): unknown[] {
  if (depth > 0) {
    const members = arrayAt(value, path);
    if (depth === 1 && members.findIndex((it) => !isPosition(it)) < 0) return members;
    return Array.from(members, (it, i) => coordinatesAt(it, depth - 1, `${path}[${i}]`));
  }
  if (isPosition(value)) return value as number[];
  const given = Array.isArray(value) || ArrayBuffer.isView(value) ? value as unknown[] : [];
  // Some exports put every number in quotes, or write null for no height.
  const position = Array.from(given.slice(0, given[2] === null || given[2] === undefined ? 2 : 3))
    .map((it) => typeof it === "string" ? parsePlain(it) ?? it : it);
  if (isPosition(position)) return position;
  throw wrongMember(path, value, "a position of two or three numbers");
}

/** How deep the positions of a type lie. Any other type is refused. */
export function depthOf(type: unknown, path: string): number {
  const depth = DEPTHS.get(type as string);
  if (depth !== undefined) return depth;
  throw wrongMember(`${path}.type`, type, listed([...DEPTHS.keys(), "GeometryCollection"]));
}

function geometryAt(node: unknown, path: string, nesting: number): Geometry | null {
  if (node === null || node === undefined) return null;
  checkNesting(nesting);
  const { type, coordinates, geometries } = node as GeoJSONLike;
  if (type === "GeometryCollection") {
    const members = arrayAt(geometries, `${path}.geometries`)
      .flatMap((it, i) => geometryAt(it, `${path}.geometries[${i}]`, nesting + 1) ?? []);
    return { type, geometries: members };
  }
  const depth = depthOf(type, path);
  const at = `${path}.coordinates`;
  if (arrayAt(coordinates, at).length === 0) return null;
  return { type, coordinates: coordinatesAt(coordinates, depth, at) } as Geometry;
}

/** Gathers features from the members of GeoJSON or TopoJSON. */
export class Collector {
  readonly #geometries: (Geometry | null)[] = [];
  readonly #properties = new FieldList(true);
  readonly #ids = new FieldList(true);

  add(geometry: Geometry | null, { properties, id }: { properties?: unknown; id?: unknown }): void {
    const row = this.#geometries.push(geometry) - 1;
    if (typeof id === "string" || typeof id === "number") this.#ids.set(row, "id", id);
    if (typeof properties !== "object" || properties === null || Array.isArray(properties)) return;
    const entries = properties instanceof Map ? properties : Object.entries(properties);
    for (const [name, value] of entries) this.#properties.set(row, `${name}`, flatten(value));
  }

  /** With no CRS named, positions are longitude and latitude, unless they cannot be. */
  finish(named?: string): FeatureData {
    const geometries = this.#geometries;
    const lonLat = !named && couldBeDegrees(boundsOf(geometries) ?? [0, 0, 0, 0]);
    const crs = lonLat ? WGS84 : named;
    return { geometries, fields: this.#properties.fields, ids: this.#ids.fields[0], crs };
  }
}

/** The CRS that a `crs` member names, unless it is the default. A link is not followed. */
export function namedCrs(node: unknown): string | undefined {
  const { name, code } = (node as { crs?: { properties?: Record<string, unknown> } })
    .crs?.properties ?? {};
  const text = typeof code === "number" ? `EPSG:${code}` : name;
  if (typeof text !== "string" || /CRS:?84$|EPSG:[\d.]*:?4326$/i.test(text)) return undefined;
  const crs = crsInFile(text.replace(/^https?:.*\/EPSG\/0\/(\d+)$/, "EPSG:$1"));
  if (!crs && text) warn("GeoJSON", `Its CRS ${show(text)} is not known, and is ignored`);
  return crs;
}

/** The features of GeoJSON, or of a list of it. A bare geometry is a feature with no properties. */
export function parseGeoJSON(root: unknown): FeatureData {
  const collector = new Collector();
  const systems = new Set<string | undefined>();
  function visit(node: unknown, path: string, nesting: number): void {
    checkNesting(nesting);
    if (Array.isArray(node)) {
      return node.forEach((it, i) => visit(it, `${path}[${i}]`, nesting + 1));
    }
    if (typeof node !== "object" || node === null) throw wrongMember(path, node, "a feature");
    const { type, features, geometry } = node as GeoJSONLike;
    if (type === "FeatureCollection" || nesting === 0) {
      systems.add(readAlready.has(node) ? readAlready.get(node)!.crs : namedCrs(node));
    }
    if (type === "FeatureCollection") {
      visit(arrayAt(features, `${path}.features`), `${path}.features`, nesting + 1);
    } else if (type === "Feature") collector.add(geometryAt(geometry, `${path}.geometry`, 0), node);
    else collector.add(geometryAt(node, path, 0), {});
  }
  visit(root, "", 0);
  const distinct = new Set([...systems].map((it) => it ?? WGS84));
  if (distinct.size > 1) throw wrongMember("", [...distinct], "collections in one CRS");
  return collector.finish([...systems][0]);
}

/** A value as JSON has it. */
export function jsonValue(column: Column, row: number): number | string | null {
  if (column.kind === "text") return column.values[row] || null;
  const value = column.values[row];
  if (!Number.isFinite(value)) return null;
  return column.kind === "time" ? new Date(value).toISOString() : value;
}

/** With more columns than this, a feature names only the properties that it has. */
const MANY_COLUMNS = 500;

/** Features as GeoJSON, in the CRS that they have. */
export function toGeoJSON(
  geometries: FeatureData["geometries"],
  columns: readonly Column[],
  crs?: string,
): FeatureCollection {
  const entries = geometries.map((): [string, number | string | null][] => []);
  const wide = columns.length > MANY_COLUMNS;
  for (const column of columns) {
    const { rows, present } = wide ? presentValues(column) : { present: column };
    for (let i = 0; i < present.values.length; i++) {
      const value = jsonValue(present, i);
      if (value !== null || !wide) entries[rows?.[i] ?? i].push([column.name, value]);
    }
  }
  const features = geometries.map((geometry, row) => (
    { type: "Feature" as const, properties: Object.fromEntries(entries[row]), geometry }
  ));
  if (!crs || crs === WGS84) return { type: "FeatureCollection", features };
  const name = crs.replace(/^EPSG:/, "urn:ogc:def:crs:EPSG::");
  return { type: "FeatureCollection", crs: { type: "name", properties: { name } }, features };
}

/** The text of a collection, a feature a line, in pieces of bounded size. */
export function* geojsonText({ features, ...head }: FeatureCollection): Generator<string> {
  yield `${JSON.stringify(head).slice(0, -1)},"features":[`;
  for (let first = 0; first < features.length; first += 256) {
    const lines = features.slice(first, first + 256).map((it) => JSON.stringify(it));
    yield `${first ? "," : ""}\n${lines.join(",\n")}`;
  }
  yield "\n]}\n";
}
