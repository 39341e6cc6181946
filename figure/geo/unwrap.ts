/** What a ring in longitude and latitude means where it meets the date line or a pole. */
import { boundsOfPath, closed, type Path, type Position, signedArea } from "./geometry.ts";
import { subdivided } from "./geometry.ts";

/** A ring whose longitudes do not jump. */
export interface Ring {
  /** It is closed, or if it goes round a pole it ends 360° from where it starts. */
  path: Path;
  /** The pole that it encloses: 1 for north, -1 for south, or 0. */
  pole: number;
}

/** Files miss 180° and 90° by this much, through rounding. */
const SLACK = 1e-4;

const atPole = (position: Position) => Math.abs(position[1]) > 90 - SLACK;
const turnsIn = (a: Position, b: Position) => Math.round((b[0] - a[0]) / 360);

/** Whether an edge would be shorter the other way round the world. */
function isLong(a: Position, b: Position): boolean {
  return Math.abs(b[0] - a[0]) > 180 && !(atPole(a) && atPole(b));
}

/**
 * Whether the long edges of a closed ring are jumps over the date line. RFC 7946 says that they
 * never are, and so a box from -120 to 120 holds Greenwich. But much data goes from 179 to -179.
 */
function jumpsDateLine(ring: Path, hole: boolean): boolean {
  let [net, widest, ordinary, sides] = [0, 0, 0, 0];
  const long: number[] = [];
  for (let i = 1; i < ring.length; i++) {
    const step = Math.abs(ring[i][0] - ring[i - 1][0]);
    if (isLong(ring[i - 1], ring[i])) long.push(i);
    else if (step <= 180) ordinary = Math.max(ordinary, step);
  }
  for (const i of long) {
    const [a, b] = [ring[i - 1], ring[i]];
    const [before, after] = [ring[i - 2] ?? ring.at(-2), ring[i + 1] ?? ring[1]];
    net += turnsIn(a, b);
    widest = Math.max(widest, Math.abs(b[0] - a[0] - 360 * turnsIn(a, b)));
    // The side of a box is reached along one meridian and left along another, the opposite way.
    const upright = Math.abs(before[0] - a[0]) < SLACK && Math.abs(after[0] - b[0]) < SLACK;
    if (upright && (before[1] - a[1]) * (after[1] - b[1]) > 0) sides++;
  }
  if (!long.length) return false;
  const area = signedArea(ring);
  if (area === 0 && ordinary > 0) return true;
  if (widest > 90) return false;
  if (net !== 0) return !sides && (ring.length > 4 || widest > 0);
  if (sides < long.length && widest <= 3 * ordinary) return true;
  // A box from 170 to -170 runs the wrong way round, if it is read as it stands.
  const [, , south, north] = boundsOfPath(ring);
  return area < 0 !== hole && widest > Math.max(SLACK, (north - south) / 100);
}

function withoutJumps(ring: Path, isJump: typeof isLong): Path {
  let shift = 0;
  return ring.map((position, i) => {
    if (i && isJump(ring[i - 1], position)) shift -= 360 * turnsIn(ring[i - 1], position);
    return shift ? [position[0] + shift, ...position.slice(1)] : position;
  });
}

/** The shore of a cap that is closed along the whole of a pole, as Antarctica often is. */
function shoreOf(ring: Path): Ring | undefined {
  const polar = ring.filter(atPole);
  const [west, east, south, north] = boundsOfPath(polar);
  if (!(Math.abs(east - west - 360) < 2 * SLACK) || south * north < 0) return undefined;
  const points = subdivided(ring, (a, b) => Math.abs(b[0] - a[0]) / 90).slice(1);
  const onSeam = ([x]: Position) => Math.abs(x - west) < SLACK || Math.abs(x - east) < SLACK;
  const aside = (i: number) =>
    [points.at(i % points.length)!].every((it) => atPole(it) || onSeam(it));
  const start = points.findIndex(atPole);
  const shore = points.map((_, i) => (start + i) % points.length)
    .filter((i) => !atPole(points[i]) && !(aside(i - 1) && aside(i) && aside(i + 1)))
    .map((i) => points[i]);
  const span = shore.length > 2 ? shore.at(-1)![0] - shore[0][0] : 0;
  if (Math.abs(Math.abs(span) - 360) > 2 * SLACK) return undefined;
  const end = [shore[0][0] + 360 * Math.sign(span), ...shore[0].slice(1)];
  return { path: [...shore, end], pole: Math.sign(north) };
}

/**
 * Reads a ring. With `shortEdges` each edge goes the short way round, as a great circle does, unless
 * it spans the whole world along a parallel.
 */
export function unwrapRing(given: Path, hole: boolean, shortEdges = false): Ring {
  let path = closed(given);
  const [west, east] = boundsOfPath(path);
  if (east - west <= 180) return { path, pole: 0 };
  if (shortEdges) {
    const across = (a: Position, b: Position) => Math.abs(b[0] - a[0]) === 360 && a[1] === b[1];
    const isCap = signedArea(path) === 0;
    path = withoutJumps(path, (a, b) => isLong(a, b) && (isCap || !across(a, b)));
  } else if (jumpsDateLine(path, hole)) path = withoutJumps(path, isLong);
  if (!turnsIn(path[0], path.at(-1)!)) return shoreOf(path) ?? { path, pole: 0 };
  // Either pole would do, and the nearer leaves the smaller area.
  let height = 0;
  for (let i = 1; i < path.length; i++) {
    height += (path[i][0] - path[i - 1][0]) * (path[i][1] + path[i - 1][1]);
  }
  return { path, pole: Math.sign(height * turnsIn(path[0], path.at(-1)!)) || 1 };
}
