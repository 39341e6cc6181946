/** Turns polygons into rings that GMT's clip module reads right. */
import { type Segment, Table } from "../data/table/mod.ts";

type Point = [x: number, y: number];

/** The rings of a table. A header with `-Ph` marks a hole. */
export function ringsOf(table: Table): { points: Point[]; hole: boolean }[] {
  const [x, y] = [table.numbers(0), table.numbers(1)];
  const segments = table.segments[0]?.start === 0
    ? table.segments
    : [{ start: 0, header: "" }, ...table.segments];
  return segments.flatMap(({ start, header }, i) => {
    const runs: Point[][] = [[]];
    for (let row = start; row < (segments[i + 1]?.start ?? table.length); row++) {
      if (Number.isNaN(x[row] + y[row])) runs.push([]);
      else runs.at(-1)!.push([x[row], y[row]]);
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
  const pole = 90 * (Math.sign(ring.reduce((sum, [, y]) => sum + y, 0)) || 1);
  return [...ring, [ring.at(-1)![0], pole], [ring[0][0], pole]];
}

function cut(points: Point[], edge: number, side: 1 | -1): Point[] {
  const inside = ([x]: Point) => (x - edge) * side >= 0;
  return points.flatMap((point, i) => {
    const last = points.at(i - 1)!;
    const kept = inside(point) ? [point] : [];
    if (inside(point) === inside(last)) return kept;
    const part = (edge - last[0]) / (point[0] - last[0]);
    return [[edge, last[1] + part * (point[1] - last[1])] as Point, ...kept];
  });
}

/** GMT takes the shorter way between two longitudes, so no edge may span half the world. */
function inShortSteps(points: Point[]): Point[] {
  return points.flatMap(([x, y], i) => {
    const [x0, y0] = points.at(i - 1)!;
    const parts = Math.abs(x - x0) < 180 ? 1 : Math.ceil(Math.abs(x - x0));
    return Array.from({ length: parts }, (_, k): Point => {
      const left = 1 - (k + 1) / parts;
      return [x + left * (x0 - x), y + left * (y0 - y)];
    });
  });
}

/**
 * The parts of a ring within the 360° around a meridian. GMT would join the two sides of a ring that
 * crosses the map's seam by a band across the map.
 */
export function withinSeam(points: Point[], center: number): Point[][] {
  const [west, east] = [center - 180 + 1e-4, center + 180 - 1e-4];
  const [low, high] = points.reduce(
    ([low, high], [x]) => [Math.min(low, x), Math.max(high, x)],
    [Infinity, -Infinity],
  );
  const parts: Point[][] = [];
  for (let turn = Math.ceil((west - high) / 360); low + 360 * turn < east; turn++) {
    const moved = points.map(([x, y]): Point => [x + 360 * turn, y]);
    parts.push(inShortSteps(cut(cut(moved, west, 1), east, -1)));
  }
  return parts.filter(({ length }) => length > 2);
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
export function ringTable(rings: Point[][], like: Table): Table {
  const segments: Segment[] = [];
  const all: Point[] = [];
  for (const ring of rings) {
    segments.push({ start: all.length, header: "" });
    for (const point of ring) all.push(point);
    if (String(ring[0]) !== String(ring.at(-1))) all.push(ring[0]);
  }
  const columns = [0, 1].map((i) => ({
    name: "xy"[i],
    kind: like.columns[i].kind === "time" ? "time" as const : "number" as const,
    values: Float64Array.from(all, (point) => point[i]),
  }));
  return Table.fromColumns(columns, segments);
}
