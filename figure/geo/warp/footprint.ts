/** Where a rectangle of one CRS lies in another, and how large its cells are there. */
import { rangeOf } from "../../system/range.ts";
import { crsFacts, isLonLat, transformPoints } from "../crs.ts";
import { nodesBetween } from "../lattice.ts";
import type { Limits } from "../placed.ts";

/** The points each way of the mesh that is laid over the rectangle. */
const MESH = 65;

/** The difference between two longitudes, from -180 to 180. */
export const turn = (degrees: number): number => degrees - 360 * Math.round(degrees / 360);

/** The middle of some numbers, without NaN. */
export function median(values: ArrayLike<number>): number {
  const sorted = Float64Array.from(values).filter(Number.isFinite).sort();
  return sorted[sorted.length >> 1] ?? NaN;
}

/** The shortest span that holds some longitudes. With no gap over `widest`, it is the whole globe. */
export function longitudeSpan(longitudes: Float64Array, widest: number): [number, number] {
  const sorted = longitudes.map(turn).filter(Number.isFinite).sort();
  let [west, gap] = [sorted[0], sorted[0] + 360 - sorted.at(-1)!];
  for (let i = 1; i < sorted.length; i++) {
    if (sorted[i] - sorted[i - 1] > gap) [west, gap] = [sorted[i], sorted[i] - sorted[i - 1]];
  }
  if (west >= 180) west -= 360;
  return gap <= widest ? [-180, 180] : [west, west + 360 - gap];
}

/** The poles, as latitudes, that lie within a rectangle. */
function polesWithin([west, east, south, north]: Limits, from: string, to: string): number[] {
  const [x, y] = [new Float64Array(2), Float64Array.of(-90, 90)];
  transformPoints(to, from, x, y);
  const turns = crsFacts(from).kind === "projected" ? [0] : [0, -360, 360];
  return [-90, 90].filter((_, i) =>
    turns.some((it) => x[i] + it > west && x[i] + it < east) && y[i] > south && y[i] < north
  );
}

/** A rectangle in another CRS. */
export interface Footprint {
  limits: Limits;
  /** How far x and y there usually change over one cell. */
  steps: [number, number];
}

/** The footprint of a rectangle with cells of `spacing`, unless no part of it has a place in `to`. */
export function footprint(
  edges: Limits,
  spacing: readonly number[],
  from: string,
  to: string,
): Footprint | undefined {
  const most = crsFacts(from).kind === "projected" ? Infinity : 90;
  const across = nodesBetween(edges[0], edges[1], MESH, false);
  const up = nodesBetween(Math.max(edges[2], -most), Math.min(edges[3], most), MESH, false);
  const x = new Float64Array(MESH * MESH).map((_, k) => across[k % MESH]);
  const y = x.map((_, k) => up[Math.floor(k / MESH)]);
  transformPoints(from, to, x, y);
  if (!x.some(Number.isFinite)) return undefined;

  const angles = crsFacts(to).kind !== "projected";
  const cells = [spacing[0] / (across[1] - across[0]), spacing[1] / (up[1] - up[0])];
  const stepOf = (values: Float64Array, wraps: boolean) => {
    const change = (k: number, by: number) => (wraps ? turn : Number)(values[k + by] - values[k]);
    return median(
      values.map((_, k) =>
        (k + 1) % MESH ? Math.hypot(change(k, 1) * cells[0], change(k, MESH) * cells[1]) : NaN
      ),
    );
  };
  let [west, east] = angles ? longitudeSpan(x, 8) : rangeOf(x);
  let [south, north] = rangeOf(y);
  const steps: [number, number] = [stepOf(x, angles), stepOf(y, false)];
  if (angles) {
    // Where the mesh runs off the globe, as a satellite's view does, the limb lies between its points.
    const room = x.some(Number.isNaN) ? 5 : 0;
    const poles = isLonLat(to) ? polesWithin(edges, from, to) : [];
    [south, north] = rangeOf([Math.max(-90, south - room), Math.min(90, north + room), ...poles]);
    const round = poles.length || east - west + 2 * room >= 360;
    [west, east] = round ? [-180, 180] : [west - room, east + room];
  }
  const fits = west < east && south < north && steps.every((step) => step > 0);
  return fits ? { limits: [west, east, south, north], steps } : undefined;
}

/** What two rectangles share, if anything. With `wraps`, x is a longitude, and is given as in `b`. */
export function overlap(a: Limits, b: Limits, wraps: boolean): Limits | undefined {
  const spans = wraps && a[1] - a[0] >= 360
    ? [b[0], b[1]]
    : (wraps ? [0, -360, 360] : [0]).flatMap((shift) => {
      const [west, east] = [Math.max(a[0] + shift, b[0]), Math.min(a[1] + shift, b[1])];
      return west < east ? [west, east] : [];
    });
  const limits = [...rangeOf(spans), Math.max(a[2], b[2]), Math.min(a[3], b[3])] as const;
  return limits[0] < limits[1] && limits[2] < limits[3] ? limits : undefined;
}
