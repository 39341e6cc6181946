/** Moves geometries from one CRS to another. */
import { crsFacts, isLonLat, lonLatFor, transformPoints } from "./crs.ts";
import { boundsOf, type Geometry, mapPaths, type Path, subdivided } from "./geometry.ts";

type Geometries = readonly (Geometry | null)[];

/** The geometries in another CRS, and how many positions had no place there and were left out. */
export function reproject(
  geometries: Geometries,
  from: string,
  to: string,
): { geometries: Geometries; lost: number } {
  const [xs, ys]: number[][] = [[], []];
  const gather = (path: Path) => {
    for (const position of path) xs.push(position[0]), ys.push(position[1]);
    return path;
  };
  for (const geometry of geometries) geometry && mapPaths(geometry, gather);
  const [x, y] = [Float64Array.from(xs), Float64Array.from(ys)];
  transformPoints(from, to, x, y);
  let [at, lost] = [0, 0];
  const moved = (path: Path) => {
    const positions: number[][] = [];
    for (const { length, 2: z } of path) {
      if (Number.isNaN(x[at])) lost++;
      else positions.push(length > 2 ? [x[at], y[at], z] : [x[at], y[at]]);
      at++;
    }
    return positions;
  };
  return { geometries: geometries.map((it) => it && mapPaths(it, moved)), lost };
}

/** A pole has every longitude, so a path reaches and leaves it along its neighbours' meridians. */
function throughPoles(path: Path): Path {
  const atPole = (position: readonly number[]) => Math.abs(position[1]) > 90 - 1e-7;
  if (!path.some(atPole)) return path;
  return path.flatMap((position, i) => {
    if (!atPole(position)) return [position];
    const neighbours = [path[i - 1], path[i + 1]].filter((it) => it && !atPole(it));
    return neighbours.map(([x]) => [x, ...position.slice(1)]);
  });
}

/** An edge this long, in metres, is nearly straight on any map. */
const SHORT_EDGE = 5000;

/** The geometries in longitude and latitude, with edges that stay straight in their own CRS. */
export function toLonLat(
  geometries: Geometries,
  crs: string,
): { geometries: Geometries; lost: number } {
  const target = lonLatFor(crs);
  const bounds = boundsOf(geometries);
  if (crs === target || !bounds) return { geometries, lost: 0 };
  // Another datum moves a map by metres, and would wrap longitudes that are meant as they stand.
  const [west, east, south, north] = bounds;
  if (isLonLat(crs)) {
    return west > -179 && east < 179 ? reproject(geometries, crs, target) : { geometries, lost: 0 };
  }
  const { kind, metres } = crsFacts(crs);
  const least = SHORT_EDGE / (kind === "projected" ? metres : 111_000);
  const step = Math.max(least, Math.max(east - west, north - south) / 400);
  const divide = (path: Path, shape: string) =>
    shape === "point"
      ? path
      : subdivided(path, (a, b) => Math.hypot(b[0] - a[0], b[1] - a[1]) / step);
  const moved = reproject(geometries.map((it) => it && mapPaths(it, divide)), crs, target);
  const mend = (path: Path, shape: string) => shape === "point" ? path : throughPoles(path);
  return { ...moved, geometries: moved.geometries.map((it) => it && mapPaths(it, mend)) };
}
