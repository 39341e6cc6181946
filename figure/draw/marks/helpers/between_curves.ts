/** The areas between two curves, as polygons. Quirk: noFillBetween */
import { type Segment, Table } from "../../../data/table/mod.ts";

/** A place along x, with the height of each curve there. */
type Station = [x: number, first: number, second: number];

/** The points of a curve from left to right. */
function pointsOf(curve: Table): number[][] {
  const [x, y] = [curve.numbers(0), curve.numbers(1)];
  return Array.from(x, (at, i) => [at, y[i]]).filter(([at]) => Number.isFinite(at)).sort((a, b) =>
    a[0] - b[0]
  );
}

/** A curve's height at places that rise, and NaN beyond its ends. */
function heightsAt(points: number[][], places: number[]): number[] {
  let next = 0;
  return places.map((x) => {
    while (next < points.length && points[next][0] < x) next++;
    const [[x0, y0] = [NaN, NaN], [x1, y1] = [NaN, NaN]] = [points[next - 1], points[next]];
    return x === x1 ? y1 : y0 + (y1 - y0) * (x - x0) / (x1 - x0);
  });
}

function stationsOf([first, second]: Table[]): Station[] {
  if (!second) {
    const [x, y, y2] = [0, 1, 2].map((i) => first.numbers(i));
    return Array.from(x, (at, i) => [at, y[i], y2[i]]);
  }
  const curves = [first, second].map(pointsOf);
  const places = [...new Set(curves.flat().map(([x]) => x))].sort((a, b) => a - b);
  const [y, y2] = curves.map((points) => heightsAt(points, places));
  return places.map((x, i) => [x, y[i], y2[i]]);
}

/**
 * Where the first curve is above the second, and where it is below. The curves are one table of x
 * and both heights, or a table for each.
 */
export function areasBetween(curves: Table[]): Table[] {
  const runs: Station[][] = [[]];
  for (const station of stationsOf(curves)) {
    const last = runs.at(-1)!.at(-1);
    if (!station.every(Number.isFinite)) {
      runs.push([]);
      continue;
    }
    const [before, now] = [last ? last[1] - last[2] : 0, station[1] - station[2]];
    if (last && before * now < 0) {
      const [x, y] = last.map((it, i) => it + (station[i] - it) * before / (before - now));
      runs.at(-1)!.push([x, y, y]);
      runs.push([[x, y, y]]);
    }
    runs.at(-1)!.push(station);
    if (now === 0) runs.push([station]);
  }
  return [1, -1].map((side) => {
    const segments: Segment[] = [];
    const points: number[][] = [];
    for (
      const run of runs.filter((run) =>
        run.length > 1 && run.some(([, y, y2]) => (y - y2) * side > 0)
      )
    ) {
      segments.push({ start: points.length, header: "" });
      for (const [x, y] of run) points.push([x, y]);
      for (const [x, , y2] of run.toReversed()) points.push([x, y2]);
    }
    const columns = curves[0].columns.slice(0, 2).map(({ name, kind }, i) => (
      { name, kind: kind as "number" | "time", values: Float64Array.from(points, (it) => it[i]) }
    ));
    return Table.fromColumns(columns, segments);
  });
}
