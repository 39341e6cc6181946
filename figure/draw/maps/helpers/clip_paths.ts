/** Turns polygons into rings that GMT's clip module reads right. */
import { type Segment, Table } from "../../../data/table/mod.ts";
import { rangeOf } from "../../../system/range.ts";

/** A position. */
export type Point = [x: number, y: number];

/** One closed outline. */
export interface Ring {
  points: Point[];
  hole: boolean;
}

/**
 * The rings of a table, in which a header with `-Ph` marks a hole. A point within `tolerance` of the
 * one before it is left out.
 */
export function ringsOf(table: Table, tolerance = 0): Ring[] {
  const [x, y] = [table.numbers(0), table.numbers(1)];
  const segments = table.segments[0]?.start === 0
    ? table.segments
    : [{ start: 0, header: "" }, ...table.segments];
  return segments.flatMap(({ start, header }, i) => {
    const runs: Point[][] = [[]];
    for (let row = start; row < (segments[i + 1]?.start ?? table.length); row++) {
      const last = runs.at(-1)!.at(-1);
      const step = last ? Math.abs(x[row] - last[0]) + Math.abs(y[row] - last[1]) : Infinity;
      if (!Number.isFinite(x[row] + y[row])) runs.push([]);
      else if (step >= tolerance) runs.at(-1)!.push([x[row], y[row]]);
    }
    const hole = /(^|\s)-Ph/.test(header);
    return runs.filter(({ length }) => length > 2).map((points) => ({ points, hole }));
  });
}

/** The same ring with no jumps of longitude. One that goes round a pole is closed over it. */
export function unwrapped(points: Point[]): Point[] {
  let shift = 0;
  const ring = [...points, points[0]].map(([x, y], i, all): Point => {
    const step = i ? x - all[i - 1][0] : 0;
    // An edge from one side of the world to the other is meant as it stands.
    const across = Math.abs(step) === 360 && y === all[i - 1][1];
    if (Math.abs(step) > 180 && !across) shift -= 360 * Math.round(step / 360);
    return [x + shift, y];
  });
  if (!shift) return ring;
  // Either pole would do, and the nearer leaves the smaller area.
  const pole = 90 * (Math.sign(ring.reduce((sum, [, y]) => sum + y, 0)) || 1);
  return [...ring, [ring.at(-1)![0], pole], [ring[0][0], pole]];
}

/** The part of a ring on one side of a meridian (axis 0) or a parallel (axis 1). */
function cut(points: Point[], axis: 0 | 1, edge: number, side: 1 | -1): Point[] {
  const inside = (point: Point) => (point[axis] - edge) * side >= 0;
  if (points.every(inside)) return points;
  const kept: Point[] = [];
  points.forEach((point, i) => {
    const last = points.at(i - 1)!;
    if (inside(point) !== inside(last)) {
      const part = (edge - last[axis]) / (point[axis] - last[axis]);
      kept.push([last[0] + part * (point[0] - last[0]), last[1] + part * (point[1] - last[1])]);
    }
    if (inside(point)) kept.push(point);
  });
  return kept;
}

/** Divides each edge that spans `longest` degrees or more, which GMT would take a short cut on. */
function inShortSteps(points: Point[], longest: number): Point[] {
  return points.flatMap(([x, y], i): Point[] => {
    const [x0, y0] = points.at(i - 1)!;
    if (Math.abs(x - x0) < longest) return [[x, y]];
    const parts = Math.ceil(Math.abs(x - x0) * 4);
    return Array.from({ length: parts }, (_, k): Point => {
      const left = 1 - (k + 1) / parts;
      return [x + left * (x0 - x), y + left * (y0 - y)];
    });
  });
}

/**
 * The parts of a ring between two meridians, at most 360° apart, and between two parallels if those
 * are given. GMT would join the two sides of a ring that crosses the map's seam by a band.
 */
export function within(points: Point[], [west, east, south, north]: number[]): Point[][] {
  const boxed = south !== undefined;
  const belt = boxed ? cut(cut(points, 1, south, 1), 1, north, -1) : points;
  const [low, high] = rangeOf(belt.map(([x]) => x));
  const parts: Point[][] = [];
  for (let turn = Math.ceil((west - high) / 360); low + 360 * turn < east; turn++) {
    const moved = belt.map(([x, y]): Point => [x + 360 * turn, y]);
    parts.push(inShortSteps(cut(cut(moved, 0, west, 1), 0, east, -1), boxed ? 0.5 : 180));
  }
  return parts.filter(({ length }) => length > 2);
}

const RADIAN = Math.PI / 180;

/**
 * A ring with the points beyond an azimuthal map's horizon moved onto it, or no points if all are.
 * GMT would fold the far side of the globe onto the near one.
 */
export function withinHorizon(points: Point[], lon: number, lat: number, horizon: number): Point[] {
  const [sin0, cos0] = [Math.sin(lat * RADIAN), Math.cos(lat * RADIAN)];
  const [sinH, cosH] = [Math.sin(horizon * RADIAN), Math.cos(horizon * RADIAN)];
  let seen = false;
  const moved = points.map(([x, y]): Point => {
    const [up, out] = [Math.sin(y * RADIAN), Math.cos(y * RADIAN)];
    const [east, ahead] = [out * Math.sin((x - lon) * RADIAN), out * Math.cos((x - lon) * RADIAN)];
    if (sin0 * up + cos0 * ahead >= cosH) return seen = true, [x, y];
    const north = cos0 * up - sin0 * ahead;
    const scale = sinH / (Math.hypot(east, north) || 1);
    return [
      lon + Math.atan2(east * scale, cos0 * cosH - sin0 * north * scale) / RADIAN,
      Math.asin(sin0 * cosH + cos0 * north * scale) / RADIAN,
    ];
  });
  return seen ? moved : [];
}

/** A ring that runs anticlockwise, or clockwise if it is a hole: PostScript counts the turns. */
export function oriented(points: Point[], hole: boolean): Point[] {
  const area = points.reduce((sum, [x, y], i) => {
    const [x0, y0] = points.at(i - 1)!;
    return sum + (x0 - x) * (y0 + y);
  }, 0);
  return area < 0 === hole ? points : points.toReversed();
}

/** The closed rings as a table whose columns are of the same kinds as those of `like`. */
export function ringTable(rings: Point[][], like?: Table): Table {
  const segments: Segment[] = [];
  const all: Point[] = [];
  for (const ring of rings) {
    segments.push({ start: all.length, header: "" });
    for (const point of ring) all.push(point);
    if (String(ring[0]) !== String(ring.at(-1))) all.push(ring[0]);
  }
  const columns = [0, 1].map((i) => ({
    name: "xy"[i],
    kind: like?.columns[i].kind === "time" ? "time" as const : "number" as const,
    values: Float64Array.from(all, (point) => point[i]),
  }));
  return Table.fromColumns(columns, segments);
}
