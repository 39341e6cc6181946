/** Checks GeoJSON and reduces it to a flat list of features. */
import { GMTDataError } from "../system/errors.ts";
import { listed, show } from "../system/describe.ts";
import { parsePlain } from "./columns/parse_number.ts";
import type { GeoJSONLike } from "./columns/types.ts";

/** A set of points, a line, or one ring of a polygon. */
export interface Shape {
  kind: "point" | "line" | "polygon";
  positions: readonly (readonly number[])[];
  hole?: boolean;
}

/** The shapes that share one set of properties. */
export interface Feature {
  properties: object;
  shapes: Shape[];
}

const GEOMETRIES = [
  "Point",
  "MultiPoint",
  "LineString",
  "MultiLineString",
  "Polygon",
  "MultiPolygon",
  "GeometryCollection",
];

/** Whether `value` is GeoJSON or a list of it, and not just a record with a field named `type`. */
export function isGeoJSON(value: unknown): value is GeoJSONLike | GeoJSONLike[] {
  const node = Array.isArray(value) ? value[0] : value;
  if (typeof node !== "object" || typeof node?.type !== "string") return false;
  if (node.type === "Feature") return "geometry" in node;
  return node.type === "FeatureCollection" || node.type === "Topology" ||
    Array.isArray(node.coordinates) || Array.isArray(node.geometries);
}

function refuse(path: string, got: unknown, expected: string): GMTDataError {
  const where = path ? ` at ${path.replace(/^\./, "")}` : "";
  return new GMTDataError(`Cannot read GeoJSON: got ${show(got)}${where}, expected ${expected}`);
}

function list(value: unknown, path: string): unknown[] {
  if (Array.isArray(value)) return value;
  throw refuse(path, value, "an array");
}

function positions(value: unknown, path: string): number[][] {
  let all = list(value, path) as number[][];
  // Some exports put every number in quotes.
  if (all.some((p) => typeof p?.[0] === "string" || typeof p?.[1] === "string")) {
    all = all.map((p) => Array.isArray(p) ? p.map((n) => parsePlain(`${n}`) ?? n) : p);
  }
  for (let i = 0; i < all.length; i++) {
    const p = all[i];
    if (Number.isFinite(p?.[0]) && Number.isFinite(p[1]) && typeof (p[2] ?? 0) === "number") {
      continue;
    }
    throw refuse(`${path}[${i}]`, p, "a position of two or three numbers");
  }
  return all;
}

function addShapes(node: unknown, path: string, shapes: Shape[]): Shape[] {
  if (node === null || node === undefined) return shapes;
  const { type, coordinates, geometries } = node as GeoJSONLike;
  if (!GEOMETRIES.includes(type)) {
    const hint = type === "Topology" ? ". Convert TopoJSON with topojson-client first" : "";
    throw refuse(`${path}.type`, type, listed(GEOMETRIES) + hint);
  }
  if (type === "GeometryCollection") {
    list(geometries, `${path}.geometries`)
      .forEach((member, i) => addShapes(member, `${path}.geometries[${i}]`, shapes));
    return shapes;
  }
  const at = `${path}.coordinates`;
  const add = (kind: Shape["kind"], value: unknown, where: string, hole?: boolean) => {
    const found = positions(value, where);
    if (found.length > 0) shapes.push({ kind, positions: found, hole });
  };
  const addRings = (rings: unknown, where: string) =>
    list(rings, where).forEach((ring, i) => add("polygon", ring, `${where}[${i}]`, i > 0));
  const members = list(coordinates, at);
  if (members.length === 0) return shapes;
  if (type === "Point") add("point", [members], at);
  else if (type === "MultiPoint") add("point", members, at);
  else if (type === "LineString") add("line", members, at);
  else if (type === "MultiLineString") members.forEach((m, i) => add("line", m, `${at}[${i}]`));
  else if (type === "Polygon") addRings(members, at);
  else members.forEach((rings, i) => addRings(rings, `${at}[${i}]`));
  return shapes;
}

/** Every feature that has a position. A bare geometry is a feature with no properties. */
export function featuresOf(node: unknown, path = ""): Feature[] {
  if (Array.isArray(node)) return node.flatMap((item, i) => featuresOf(item, `${path}[${i}]`));
  if (typeof node !== "object" || node === null) throw refuse(path, node, "a feature");
  const { type, features, geometry, properties } = node as GeoJSONLike;
  if (type === "FeatureCollection") {
    return featuresOf(list(features, `${path}.features`), `${path}.features`);
  }
  const isFeature = type === "Feature";
  const shapes = isFeature
    ? addShapes(geometry, `${path}.geometry`, [])
    : addShapes(node, path, []);
  const own = isFeature && typeof properties === "object" && !Array.isArray(properties);
  return shapes.length > 0 ? [{ properties: (own && properties) || {}, shapes }] : [];
}
