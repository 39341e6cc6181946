/** The region that shows some positions well. */
import { rangeOf } from "../../figure/system/range.ts";
import { padded, type Range, roundOff, roundOut } from "./numbers.ts";

/** West, east, south and north. */
export type Limits = [number, number, number, number];

const MARGIN = 0.06;

/** How much wider than high a map may be, and how much higher than wide. */
const [WIDEST, TALLEST] = [2.2, 1.3];

/** The height in degrees of a map of one point, and the least of any other. */
const [AROUND_A_POINT, LEAST] = [8, 0.002];

/** The shortest run of longitudes that holds them all. It starts between -180 and 180. */
function arcOf(longitudes: ArrayLike<number>): Range {
  const [least, most] = [
    new Float64Array(360).fill(Infinity),
    new Float64Array(360).fill(-Infinity),
  ];
  for (let i = 0; i < longitudes.length; i++) {
    const longitude = longitudes[i] - 360 * Math.floor((longitudes[i] + 180) / 360);
    const degree = Math.floor(longitude + 180);
    if (longitude < least[degree]) least[degree] = longitude;
    if (longitude > most[degree]) most[degree] = longitude;
  }
  const [starts, ends] = [least.filter(Number.isFinite), most.filter(Number.isFinite)];
  let arc: Range = [starts[0], ends.at(-1)!];
  for (let i = 1; i < starts.length; i++) {
    if (ends[i - 1] + 360 - starts[i] < arc[1] - arc[0]) arc = [starts[i], ends[i - 1] + 360];
  }
  return arc;
}

function atLeast([low, high]: Range, length: number): Range {
  const more = Math.max(0, length - (high - low)) / 2;
  return [low - more, high + more];
}

/** The region of a map. With `joined`, the positions are corners of shapes that lie between them. */
export function mapLimits(lon: ArrayLike<number>, lat: ArrayLike<number>, joined = false): Limits {
  const plain = rangeOf(lon);
  // A shape that crosses the date line has corners near it, or is spelled past it.
  const asSpelled = joined && plain[0] > -150 && plain[1] < 150;
  let [across, up] = [asSpelled ? plain : arcOf(lon), rangeOf(lat)];
  const span = across[1] - across[0];
  const [near, far] = up.map(Math.abs).sort((a, b) => a - b);
  if (
    up[0] * up[1] > 0 &&
    (near >= 45 && span > 180 || near >= 60 && span > 120 || far >= 87 && near >= 60)
  ) {
    const edge = Math.min(80, 5 * Math.floor((near - 2) / 5));
    return up[0] > 0 ? [-180, 180, edge, 90] : [-180, 180, -90, -edge];
  }
  if (span > 220 || span > 150 && up[1] - up[0] > 90 || up[1] - up[0] > 140) {
    const isPacific = span < 270 ? across[1] > 180 : plain[1] > 190;
    return isPacific ? [0, 360, -90, 90] : [-180, 180, -90, 90];
  }
  const shrink = Math.max(0.1, Math.cos((up[0] + up[1]) * Math.PI / 360));
  const size = Math.max(span * shrink, up[1] - up[0]);
  const room = size ? Math.max(size * MARGIN, LEAST / 2) : AROUND_A_POINT / 2;
  across = [across[0] - room / shrink, across[1] + room / shrink];
  up = [up[0] - room, up[1] + room];
  up = atLeast(up, (across[1] - across[0]) * shrink / WIDEST);
  across = atLeast(across, (up[1] - up[0]) / shrink / TALLEST);
  const [[west, east], [south, north]] = [roundOut(across, 30), roundOut(up, 30)];
  if (east - west >= 330) return [-180, 180, -90, 90];
  const turn = east > 360 ? -360 : 0;
  // A margin must not be what takes a map to a pole.
  const top = far < 84 ? 85 : 90;
  return [
    roundOff(west + turn),
    roundOff(east + turn),
    Math.max(south, -top),
    Math.min(north, top),
  ];
}

/** The range of an axis of a graph. */
export function axisLimits(values: ArrayLike<number>, margin = 0.04): Range {
  return roundOut(padded(rangeOf(values), margin), 50);
}

/** The region of a plane, on which x and y have one scale. */
export function planeLimits(x: ArrayLike<number>, y: ArrayLike<number>): Limits {
  const [across, up] = [axisLimits(x), axisLimits(y)];
  return [
    ...roundOut(atLeast(across, (up[1] - up[0]) / TALLEST), 50),
    ...roundOut(atLeast(up, (across[1] - across[0]) / WIDEST), 50),
  ];
}

/** The range of an axis of times, in GMT's spelling. */
export function timeLimits(times: ArrayLike<number>): [string, string] {
  const range = rangeOf(times);
  const [from, to] = range[0] < range[1] ? padded(range, 0.02) : atLeast(range, 2 * 864e5);
  const unit = [864e5, 36e5, 6e4, 1e3].find((it) => to - from > 50 * it) ?? 1;
  const spell = (time: number) => new Date(time * unit).toISOString().replace(/(\.000)?Z$/, "");
  return [spell(Math.floor(from / unit)), spell(Math.ceil(to / unit))];
}

/** The grid that positions are the nodes of, if they are many, fill half of it, and none repeats. */
export function latticeOf(
  x: ArrayLike<number>,
  y: ArrayLike<number>,
): { region: Limits; spacing: number[] } | undefined {
  const [across, up] = [x, y].map((values) => {
    const nodes = Float64Array.from(new Set(Array.from(values))).sort();
    const step = (nodes.at(-1)! - nodes[0]) / (nodes.length - 1);
    const isEven = nodes.every((node, i) => Math.abs(node - nodes[0] - i * step) < step / 50);
    return { from: nodes[0], to: nodes.at(-1)!, step, count: isEven ? nodes.length : 0 };
  });
  const size = across.count * up.count;
  if (Math.min(across.count, up.count) < 8 || size > 2 * x.length) return undefined;
  const taken = new Uint8Array(size);
  for (let i = 0; i < x.length; i++) {
    const [column, row] = [(x[i] - across.from) / across.step, (y[i] - up.from) / up.step];
    if (taken[Math.round(row) * across.count + Math.round(column)]++) return undefined;
  }
  return {
    region: [across.from, across.to, up.from, up.to],
    spacing: [across.step, up.step].map(roundOff),
  };
}
