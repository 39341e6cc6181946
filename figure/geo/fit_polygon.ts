/**
 * Fits polygons in longitude and latitude to a map. GMT guesses which side of a ring to fill, and
 * often wrongly for one that is wide, or crosses the map's seam or horizon, or holds a pole. So such
 * a polygon is cut into plain ones that lie wholly on the map.
 */
import { boxBoundary, circleBoundary, cutRings } from "./cut.ts";
import { between, type Bounds, boundsOfPath, type Path, type Polygon } from "./geometry.ts";
import { type Position, subdivided } from "./geometry.ts";
import { keyholed } from "./keyhole.ts";
import { alongGreatCircles, bearing, near, partsToStayStraight } from "./sphere.ts";
import { type Ring, unwrapRing } from "./unwrap.ts";

/** All that is within `radius` degrees of a place. */
export interface Circle {
  center: Position;
  radius: number;
}

/** The part of the globe that a map shows. */
export interface MapView {
  /** Its west and east. A map on which longitudes go round with no seam has none. */
  sides?: [west: number, east: number];
  south: number;
  north: number;
  /** The horizon of an azimuthal map, in degrees from its centre. */
  horizon?: Circle;
  /** For a map along any great circle: its parts, each of which is what some circles share. */
  parts?: Circle[][];
  /** About how many degrees it is across. */
  size: number;
}

/** A polygon whose rings have been read. The first is its outline. */
export type Rings = readonly Ring[];

/** How far inside the map a cut is made, so that GMT finds no vertex on a seam or a pole. */
const INSET = 1.37e-6;

/** Reads a polygon whose edges are straight in longitude and latitude, or else great circles. */
export function readPolygon(polygon: Polygon, greatCircles = false): Rings {
  return polygon[0]?.length > 2
    ? polygon.filter(({ length }) => length > 2).map((it, i) => unwrapRing(it, i > 0, greatCircles))
    : [];
}

/** The same polygon, with its great circles traced by edges that may be taken as straight. */
export function traced(rings: Rings, { size }: MapView): Rings {
  const step = Math.min(0.5, size / 100);
  return rings.map(({ path, pole }) => ({ path: alongGreatCircles(path, step), pole }));
}

/** A path with enough points that great circles between them look straight in longitude and latitude. */
export function straightened(path: Path, { size }: MapView): Path {
  return subdivided(path, (a, b) => partsToStayStraight(a, b, size / 4000));
}

/** The whole turns by which a range of longitudes must move to overlap `sides`. */
function shiftsOnto([west, east]: readonly number[], sides: readonly number[]): number[] {
  const first = Math.floor((sides[0] - east) / 360) + 1;
  const length = Math.max(0, Math.min(8, Math.ceil((sides[1] - west) / 360) - first));
  return Array.from({ length }, (_, i) => 360 * (first + i));
}

/** Distances between which all of a box lies from a place. */
function distancesTo(place: Position, [west, east, south, north]: Bounds): [number, number] {
  const [distance] = bearing(place, [(west + east) / 2, (south + north) / 2]);
  const reach = (east - west + north - south) / 2;
  return [distance - reach, distance + reach];
}

/** Whether a polygon is off the map, can be left to GMT as it is, or needs cutting. */
export function placeOnMap(rings: Rings, view: MapView): "off" | "plain" | "cut" {
  if (!rings.length) return "off";
  if (view.parts || rings.some(({ pole }) => pole)) return "cut";
  const [west, east, south, north] = boundsOfPath(rings[0].path);
  const { sides, horizon } = view;
  const shifts = sides ? shiftsOnto([west, east], sides) : [0];
  if (!shifts.length || north < view.south || south > view.north) return "off";
  if (horizon) {
    const [least, most] = distancesTo(horizon.center, [west, east, south, north]);
    if (least > horizon.radius) return "off";
    if (most > Math.min(horizon.radius, 150)) return "cut";
  }
  if (east - west > 60 || north - south > 60 || Math.max(north, -south) > 89) return "cut";
  const [left, right] = sides?.map((side) => side - shifts[0]) ?? [-Infinity, Infinity];
  const { contains } = boxBoundary([left, right, view.south, view.north]);
  if (contains([west, south]) && contains([east, north])) return "plain";
  // GMT cuts a small polygon right at the edge of a regional map.
  return right - left < 180 && rings[0].path.some(contains) ? "plain" : "cut";
}

const shifted = (path: Path, by: number): Path =>
  by ? path.map((it) => [it[0] + by, ...it.slice(1)]) : path;

/** A ring on the plane, as many times as it shows between `sides`. A cap is closed beyond its pole. */
function copiesOf({ path, pole }: Ring, sides: readonly number[]): Path[] {
  const shifts = shiftsOnto(boundsOfPath(path), pole ? [sides[0] - 360, sides[1] + 360] : sides);
  if (!pole) {
    // The copies of a ring that goes all round the world must not touch.
    const [west, east] = boundsOfPath(path);
    const inset = (x: number) => Math.max(west + INSET / 2, Math.min(west + 360 - INSET / 2, x));
    const apart = east - west < 360 - INSET || east - west > 360.01
      ? path
      : path.map((it) => [inset(it[0]), ...it.slice(1)]);
    return shifts.map((shift) => shifted(apart, shift));
  }
  const eastward = path.at(-1)![0] > path[0][0] ? path : path.toReversed();
  const shore = shifts.flatMap((shift) => shifted(eastward, shift));
  const beyond = ([x, , ...rest]: Position) => [x, 91 * pole, ...rest];
  return [[...shore, beyond(shore.at(-1)!), beyond(shore[0]), shore[0]]];
}

/** Where to cut the globe open for a polygon, on a map that has no seam of its own. */
function sidesFor(rings: Rings, { horizon }: MapView): [number, number] {
  const [west, east, south, north] = boundsOfPath(rings[0].path);
  const middle = (west + east) / 2;
  if (!horizon) return [middle - 180, middle + 180];
  // A ring round the point opposite the centre would be inside out on the map.
  const [x, y] = [near(horizon.center[0] + 180, middle), -horizon.center[1]];
  const opposite = x > west - 1 && x < east + 1 && y > south - 1 && y < north + 1;
  return opposite || rings.some(({ pole }) => pole) ? [x - 360, x] : [middle - 180, middle + 180];
}

/** Divides edges near the point opposite `center`, which an azimuthal map stretches into its rim. */
function finerNearRim(path: Path, center: Position): Path {
  const made = [path[0]];
  function add(a: Position, b: Position): void {
    const length = Math.hypot(b[0] - a[0], b[1] - a[1]);
    if (length < 0.005 || length < (180 - bearing(center, a)[0]) / 30) return void made.push(b);
    const half = between(a, b, 0.5);
    add(a, half), add(half, b);
  }
  for (let i = 1; i < path.length; i++) add(path[i - 1], path[i]);
  return made;
}

/**
 * The parts of a polygon that are on the map, with edges so short that they may be drawn straight
 * on the page. With `longest`, only edges that span more degrees than that are divided.
 */
export function cutToMap(rings: Rings, view: MapView, longest?: number): Polygon[] {
  if (!rings.length) return [];
  const { horizon, size } = view;
  const sides = view.sides ?? sidesFor(rings, view);
  const box: Bounds = [sides[0] + INSET, sides[1] - INSET, view.south + INSET, view.north - INSET];
  const [outlines, ...holes] = rings.map((ring) => copiesOf(ring, sides));
  const step = Math.min(0.5, size / 100);
  const parts = (a: Position, b: Position) => {
    const length = Math.max(Math.abs(b[0] - a[0]), Math.abs(b[1] - a[1]));
    return length > (longest ?? 0) ? Math.min(2000, length / step) : 1;
  };
  const boxed = cutRings(outlines, holes.flat(), boxBoundary(box))
    .map((polygon) => polygon.map((ring) => subdivided(ring, parts)));
  const within = (polygons: Polygon[], { center, radius }: Circle) => {
    const edge = circleBoundary(center, Math.min(radius - 1e-3, 179.9), (sides[0] + sides[1]) / 2);
    return polygons.flatMap((polygon) => {
      if (distancesTo(center, boundsOfPath(polygon[0]))[1] < Math.min(radius - 1, 150)) {
        return [polygon];
      }
      const [outline, ...holes] = polygon.map((ring) => finerNearRim(ring, center));
      return cutRings([outline], holes, edge);
    });
  };
  const pieces = (view.parts ?? [horizon ? [horizon] : []])
    .flatMap((circles) => circles.reduce(within, boxed));
  // The corners that cutting adds take the height of the first.
  const [[, , z]] = rings[0].path;
  // GMT misjudges which way a very large ring runs, and then fills its holes.
  return pieces.map((polygon) => {
    const [west, east, south, north] = boundsOfPath(polygon[0]);
    const large = polygon.length > 1 && Math.max(east - west, north - south) > 120;
    const whole = large ? [subdivided(keyholed(polygon), parts)] : polygon;
    if (z === undefined) return whole;
    return whole.map((ring) => ring.map((it) => it.length > 2 ? it : [...it, z]));
  });
}

/** The lines that a pen draws round a polygon. What only closes it round the globe is left out. */
export function outlinesOf(rings: Rings): Path[] {
  return rings.flatMap(({ path }) => {
    const [west, east] = boundsOfPath(path);
    const side = (x: number) => east - west > 359.999 && (x < west + 1e-4 || x > east - 1e-4);
    const lines: Position[][] = [[path[0]]];
    for (let i = 1; i < path.length; i++) {
      const [a, b] = [path[i - 1], path[i]];
      if (side(a[0]) && Math.abs(a[0] - b[0]) < 1e-4 && a[1] !== b[1]) lines.push([b]);
      else lines.at(-1)!.push(b);
    }
    return lines.filter(({ length }) => length > 1);
  });
}

/**
 * The stretches of a line, straight in longitude and latitude, that are on or near a regional map.
 * GMT traces all of a line in steps as fine as the map's scale, which for a long one never ends.
 */
export function nearMap(path: Path, { sides, south, north, horizon, size }: MapView): Path[] {
  const [x, y] = horizon?.center ??
    [((sides?.[0] ?? NaN) + (sides?.[1] ?? NaN)) / 2, (south + north) / 2];
  const reach = 2 * size / Math.cos(Math.min(90, Math.abs(y) + size) * Math.PI / 180);
  if (!(reach < 20) || Number.isNaN(x)) return [path];
  const box: Bounds = [x - reach, x + reach, y - 2 * size, y + 2 * size];
  const { contains, span } = boxBoundary(box);
  return shiftsOnto(boundsOfPath(path), box).flatMap((shift) => {
    const [moved, stretches] = [shifted(path, shift), [] as Position[][]];
    for (let i = 1; i < moved.length; i++) {
      const ends = span(moved[i - 1], moved[i]);
      if (!ends) continue;
      if (!stretches.length || !contains(moved[i - 1])) stretches.push([ends[0]]);
      stretches.at(-1)!.push(contains(moved[i]) ? moved[i] : ends[1]);
    }
    return stretches;
  });
}
