/** Distances, directions and great circles on a sphere, all in degrees. */
import type { Path, Position } from "./geometry.ts";

const RADIAN = Math.PI / 180;

/** Where `to` lies as seen from `from`: its distance, and its azimuth east of north. */
export function bearing(from: Position, to: Position): [distance: number, azimuth: number] {
  const [sin0, cos0] = [Math.sin(from[1] * RADIAN), Math.cos(from[1] * RADIAN)];
  const [up, out] = [Math.sin(to[1] * RADIAN), Math.cos(to[1] * RADIAN)];
  const turn = (to[0] - from[0]) * RADIAN;
  const [east, ahead] = [out * Math.sin(turn), out * Math.cos(turn)];
  const north = cos0 * up - sin0 * ahead;
  const distance = Math.atan2(Math.hypot(east, north), sin0 * up + cos0 * ahead);
  return [distance / RADIAN, Math.atan2(east, north) / RADIAN];
}

/** The place at a distance and an azimuth from `from`, within 180° of its longitude. */
export function destination(from: Position, distance: number, azimuth: number): Position {
  const [sin0, cos0] = [Math.sin(from[1] * RADIAN), Math.cos(from[1] * RADIAN)];
  const [away, near] = [Math.sin(distance * RADIAN), Math.cos(distance * RADIAN)];
  const [east, north] = [away * Math.sin(azimuth * RADIAN), away * Math.cos(azimuth * RADIAN)];
  const [ahead, up] = [cos0 * near - sin0 * north, sin0 * near + cos0 * north];
  return [
    from[0] + Math.atan2(east, ahead) / RADIAN,
    Math.atan2(up, Math.hypot(east, ahead)) / RADIAN,
  ];
}

/** A longitude moved by whole turns to lie within 180° of `middle`. */
export const near = (lon: number, middle: number): number =>
  lon - 360 * Math.round((lon - middle) / 360);

/** A path with points added along its great circles, about `step` apart. */
export function alongGreatCircles(path: Path, step: number): Path {
  const made = [path[0]];
  for (let i = 1; i < path.length; i++) {
    const [a, b] = [path[i - 1], path[i]];
    const turn = Math.abs(b[0] - a[0]);
    // An edge from one side of the world to the other, or from a pole, is meant as it stands.
    const straight = turn >= 360 || Math.max(Math.abs(a[1]), Math.abs(b[1])) >= 90;
    if (!straight && turn > step) {
      const [distance, azimuth] = bearing(a, b);
      const count = Math.min(1000, Math.ceil(Math.max(distance, turn) / step));
      for (let k = 1; k < count; k++) made.push(destination(a, distance * k / count, azimuth));
    }
    made.push(b);
  }
  return made;
}

/**
 * Into how many parts to divide an edge that is straight in longitude and latitude, for their great
 * circles to stay within `tolerance` of it.
 */
export function partsToStayStraight(a: Position, b: Position, tolerance: number): number {
  const [dx, dy] = [Math.abs(b[0] - a[0]), Math.abs(b[1] - a[1])];
  if (dx === 0) return dy / 90;
  const lat = Math.min(89, Math.max(Math.abs(a[1]), Math.abs(b[1]))) * RADIAN;
  const bulge = dx * RADIAN * (dx * Math.min(0.5, lat) + 2 * dy * Math.tan(lat)) / 8;
  return Math.min(2000, Math.max(dx / 30, Math.sqrt(bulge / tolerance)));
}

/** The centre of the circle through three places: the one that is on the left of their way. */
export function centerOfCircle(places: readonly Position[]): Position {
  const [a, b, c] = places.map(([x, y]) => [
    Math.cos(y * RADIAN) * Math.cos(x * RADIAN),
    Math.cos(y * RADIAN) * Math.sin(x * RADIAN),
    Math.sin(y * RADIAN),
  ]);
  const [u, v] = [b, c].map((to) => to.map((it, i) => it - a[i]));
  const [x, y, z] = [1, 2, 0].map((i) => u[i] * v[(i + 1) % 3] - u[(i + 1) % 3] * v[i]);
  return [Math.atan2(y, x) / RADIAN, Math.atan2(z, Math.hypot(x, y)) / RADIAN];
}
