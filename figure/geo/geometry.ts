/** Geometries, held as GeoJSON holds them. */

/** Longitude or easting, latitude or northing, and perhaps a height. */
export type Position = readonly number[];

/** A GeoJSON geometry. A polygon's first ring is its outline, and the others are its holes. */
export type Geometry =
  | {
    /** One position. */
    readonly type: "Point";
    /** The position. */
    readonly coordinates: readonly number[];
  }
  | {
    /** A list of positions. */
    readonly type: "MultiPoint" | "LineString";
    /** The positions. */
    readonly coordinates: readonly (readonly number[])[];
  }
  | {
    /** A list of lines or rings. */
    readonly type: "MultiLineString" | "Polygon";
    /** The positions of each. */
    readonly coordinates: readonly (readonly (readonly number[])[])[];
  }
  | {
    /** A list of polygons. */
    readonly type: "MultiPolygon";
    /** The rings of each. */
    readonly coordinates: readonly (readonly (readonly (readonly number[])[])[])[];
  }
  | {
    /** A list of geometries of any types. */
    readonly type: "GeometryCollection";
    /** The geometries. */
    readonly geometries: readonly Geometry[];
  };

/** A line, or the ring of a polygon. */
export type Path = readonly Position[];

/** An outline, then its holes. */
export type Polygon = readonly Path[];

/** West, east, south and north. */
export type Bounds = [west: number, east: number, south: number, north: number];

/** The kinds of shape, in the order for drawing. */
export const SHAPE_KINDS = ["polygon", "line", "point"] as const;

/** A kind of shape. */
export type ShapeKind = typeof SHAPE_KINDS[number];

/** A set of points, a line, or one ring of a polygon. */
export interface Shape {
  kind: ShapeKind;
  positions: Path;
  hole?: boolean;
}

/** How many collections may lie one within another. Real data has one or two. */
export const MAX_NESTING = 32;

/** The shapes of a geometry that have any position. They share its arrays. */
export function shapesOf(geometry: Geometry | null): Shape[] {
  const shapes: Shape[] = [];
  const add = (kind: ShapeKind, positions: Path, hole?: boolean) => {
    if (positions[0]?.length) shapes.push({ kind, positions, hole });
  };
  const addRings = (rings: Polygon) => rings.forEach((ring, i) => add("polygon", ring, i > 0));
  if (geometry?.type === "GeometryCollection") return geometry.geometries.flatMap(shapesOf);
  if (geometry?.type === "Point") add("point", [geometry.coordinates]);
  else if (geometry?.type === "MultiPoint") add("point", geometry.coordinates);
  else if (geometry?.type === "LineString") add("line", geometry.coordinates);
  else if (geometry?.type === "MultiLineString") {
    for (const line of geometry.coordinates) add("line", line);
  } else if (geometry?.type === "Polygon") addRings(geometry.coordinates);
  else if (geometry?.type === "MultiPolygon") geometry.coordinates.forEach(addRings);
  return shapes;
}

/** A geometry of the same type, with each set of points, line and ring changed. */
export function mapPaths(
  geometry: Geometry,
  change: (positions: Path, kind: ShapeKind) => Path,
): Geometry {
  const rings = (polygon: Polygon) => polygon.map((ring) => change(ring, "polygon"));
  const { type } = geometry;
  switch (type) {
    case "GeometryCollection":
      return { type, geometries: geometry.geometries.map((it) => mapPaths(it, change)) };
    case "Point": {
      const points = geometry.coordinates.length ? [geometry.coordinates] : [];
      return { type, coordinates: change(points, "point")[0] ?? [] };
    }
    case "MultiPoint":
      return { type, coordinates: change(geometry.coordinates, "point") };
    case "LineString":
      return { type, coordinates: change(geometry.coordinates, "line") };
    case "MultiLineString":
      return { type, coordinates: geometry.coordinates.map((line) => change(line, "line")) };
    case "Polygon":
      return { type, coordinates: rings(geometry.coordinates) };
    case "MultiPolygon":
      return { type, coordinates: geometry.coordinates.map(rings) };
  }
}

/** A geometry with any number of polygons in the place of each of its own. */
export function mapPolygons(
  geometry: Geometry,
  change: (polygon: Polygon) => readonly Polygon[],
): Geometry {
  const { type } = geometry;
  if (type === "GeometryCollection") {
    return { type, geometries: geometry.geometries.map((it) => mapPolygons(it, change)) };
  }
  if (type === "MultiPolygon") return { type, coordinates: geometry.coordinates.flatMap(change) };
  if (type !== "Polygon") return geometry;
  return { type: "MultiPolygon", coordinates: change(geometry.coordinates) };
}

/** The least box that holds a path. That of no positions has its west above its east. */
export function boundsOfPath(
  positions: Path,
  start: Bounds = [Infinity, -Infinity, Infinity, -Infinity],
): Bounds {
  let west = start[0], east = start[1], south = start[2], north = start[3];
  for (const position of positions) {
    const x = position[0], y = position[1];
    if (x < west) west = x;
    if (x > east) east = x;
    if (y < south) south = y;
    if (y > north) north = y;
  }
  return [west, east, south, north];
}

/** The least box that holds some geometries, if they have any position. */
export function boundsOf(geometries: readonly (Geometry | null)[]): Bounds | undefined {
  let bounds: Bounds | undefined;
  for (const geometry of geometries) {
    for (const { positions } of shapesOf(geometry)) bounds = boundsOfPath(positions, bounds);
  }
  return bounds;
}

/** Whether a box could be in degrees. Real files pass a pole by a rounding error. */
export function couldBeDegrees([west, east, south, north]: readonly number[]): boolean {
  return west >= -720 && east <= 720 && south >= -90.5 && north <= 90.5;
}

/** The area of a ring on a plane: positive if it runs anticlockwise. */
export function signedArea(ring: Path): number {
  let sum = 0;
  for (let i = 0, last = ring.at(-1)!; i < ring.length; last = ring[i++]) {
    sum += (last[0] - ring[i][0]) * (last[1] + ring[i][1] - 2 * ring[0][1]);
  }
  return sum / 2;
}

/** A ring that runs anticlockwise, or clockwise if it is a hole. */
export function oriented(ring: Path, hole: boolean): Path {
  return signedArea(ring) < 0 === hole ? ring : ring.toReversed();
}

/** A ring whose last position is its first. */
export function closed(ring: Path): Path {
  const [first, last] = [ring[0], ring.at(-1)!];
  return !first || first[0] === last[0] && first[1] === last[1] ? ring : [...ring, first];
}

/** Whether a ring on a plane encloses a point. */
export function encloses(ring: Path, [x, y]: Position): boolean {
  let inside = false;
  for (let i = 0, a = ring.at(-1)!; i < ring.length; a = ring[i++]) {
    const b = ring[i];
    if (a[1] > y === b[1] > y) continue;
    if (x < a[0] + (y - a[1]) / (b[1] - a[1]) * (b[0] - a[0])) inside = !inside;
  }
  return inside;
}

/** The position that lies `part` of the way from `a` to `b` on a plane. */
export function between(a: Position, b: Position, part: number): Position {
  return a.map((value, i) => value + part * ((b[i] ?? value) - value));
}

/** A path with each edge divided into `parts(a, b)` equal ones. It is the same array if none is. */
export function subdivided(path: Path, parts: (a: Position, b: Position) => number): Path {
  let made: Position[] | undefined;
  for (let i = 1; i < path.length; i++) {
    const count = Math.ceil(parts(path[i - 1], path[i]));
    if (count > 1) made ??= path.slice(0, i);
    for (let k = 1; k < count; k++) made!.push(between(path[i - 1], path[i], k / count));
    made?.push(path[i]);
  }
  return made ?? path;
}
