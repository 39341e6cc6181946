/** Puts a grid or an image on even nodes in another CRS. */
import { crsFacts, isLonLat, lonLatFor, transformPoints } from "../crs.ts";
import { nodesBetween } from "../lattice.ts";
import {
  cellEdges,
  crsOf,
  type Limits,
  type PlacedGrid,
  type PlacedImage,
  type Shape,
} from "../placed.ts";
import { type Locate, looksLikeClasses, sampleGrid, sampleImage } from "./sample.ts";

/** Cells of about `steps` that fill `limits`, made larger if there would be more than `most`. */
export function shapeOver(
  limits: Limits,
  steps: readonly number[],
  crs: string | undefined,
  most = Infinity,
): Shape {
  const spans = [limits[1] - limits[0], limits[3] - limits[2]];
  const wanted = spans.map((span, axis) => span / steps[axis]);
  const shrink = Math.min(1, Math.sqrt(most / (wanted[0] * wanted[1])));
  const [columns, rows] = wanted.map((count) => Math.max(2, Math.round(count * shrink)));
  const spacing = [spans[0] / columns, spans[1] / rows] as const;
  const geographic = !crs || isLonLat(crs);
  return { region: limits, spacing, columns, rows, pixel: true, geographic, crs };
}

/** The same in longitude and latitude, with edges and steps that fit a degree, as GMT likes them to. */
export function lonLatShapeOver(
  limits: Limits,
  steps: readonly number[],
  crs: string | undefined,
  most: number,
): Shape {
  const nodes = (limits[1] - limits[0]) * (limits[3] - limits[2]) / (steps[0] * steps[1]);
  const shrink = Math.min(1, Math.sqrt(most / nodes));
  const parts = steps.map((step) => Math.ceil(shrink / step));
  const [west, east, south, north] = limits.map((limit, i) => {
    const count = parts[i >> 1];
    return (i % 2 ? Math.ceil(limit * count - 1e-6) : Math.floor(limit * count + 1e-6)) / count;
  });
  const fitted = [
    west,
    Math.min(east, west + 360),
    Math.max(south, -90),
    Math.min(north, 90),
  ] as const;
  return shapeOver(fitted, parts.map((count) => 1 / count), crs);
}

/** The x and y of a shape's nodes, both rising. */
export function nodesOfShape(
  { region, columns, rows, pixel }: Shape,
): [Float64Array, Float64Array] {
  const [west, east, south, north] = region;
  return [nodesBetween(west, east, columns, pixel), nodesBetween(south, north, rows, pixel)];
}

/** Along a row, PROJ is asked about every so many nodes, and about the rest only where they bend. */
const STRIDE = 8;
/** The most that a place found by a straight line may be off, in cells of the source. */
const TOLERANCE = 0.01;

/** The width of the world in a cylindrical projection, if `edges` reach past its seam. Otherwise 0. */
function worldWidth(crs: string, edges: number[], at: number): number {
  const [x, y] = [Float64Array.from(edges), Float64Array.of(at, at)];
  transformPoints(crs, lonLatFor(crs), x, y);
  transformPoints(lonLatFor(crs), crs, x, y);
  const jump = Math.max(
    ...edges.map((edge, i) => Math.abs(y[i] - at) < 1 && Math.abs(x[i] - edge) || 0),
  );
  return jump * crsFacts(crs).metres > crsFacts(crs).radii[0] ? jump : 0;
}

/** Finds the nodes of `target` in `source`. Each counts its rows from the north if it says so. */
function locator(source: Shape, sourceDown: boolean, target: Shape, targetDown: boolean): Locate {
  const [from, to] = [crsOf(target)!, crsOf(source)!];
  const [[west, east, south, north], [dx, dy]] = [cellEdges(source), source.spacing];
  const [xs, ys] = nodesOfShape(target);
  const round = crsFacts(to).kind === "projected"
    ? worldWidth(to, [west, east], (south + north) / 2)
    : 360;
  const middle = (west + east) / 2;
  const last = xs.length - 1;
  const knots = Array.from(xs.keys()).filter((j) => j % STRIDE === 0 || j === last);

  return (row, across, up) => {
    function findExactly(columns: number[]): void {
      const x = Float64Array.from(columns, (j) => xs[j]);
      const y = new Float64Array(x.length).fill(ys[targetDown ? ys.length - 1 - row : row]);
      transformPoints(from, to, x, y);
      columns.forEach((j, k) => {
        const shift = round && round * Math.round((x[k] - middle) / round);
        across[j] = (x[k] - shift - west) / dx - 0.5;
        up[j] = (sourceDown ? north - y[k] : y[k] - south) / dy - 0.5;
      });
    }
    const isStraight = (a: number, b: number, c: number) =>
      [across, up].every((it) =>
        Math.abs(it[a] + (it[c] - it[a]) * (b - a) / (c - a) - it[b]) < 4 * TOLERANCE
      );
    findExactly(knots);
    const bent: number[] = [];
    for (let k = 0; k + 1 < knots.length; k++) {
      const [a, b] = [knots[k], knots[k + 1]];
      const straight = k ? isStraight(knots[k - 1], a, b) : isStraight(a, b, knots[2]);
      for (let j = a + 1; j < b; j++) {
        if (!straight) bent.push(j);
        across[j] = across[a] + (across[b] - across[a]) * (j - a) / (b - a);
        up[j] = up[a] + (up[b] - up[a]) * (j - a) / (b - a);
      }
    }
    if (bent.length) findExactly(bent);
  };
}

/** The number of columns in 360°, if a shape goes round the globe. */
function periodOf(shape: Shape): number | undefined {
  const period = 360 / shape.spacing[0];
  const closes = Math.abs(period - Math.round(period)) < 0.01 &&
    shape.columns >= Math.round(period);
  return closes && crsFacts(crsOf(shape)!).kind !== "projected" ? Math.round(period) : undefined;
}

/** Whether a grid's values must not be interpolated. */
export function hasClasses(grid: PlacedGrid): boolean {
  return !!grid.classes || looksLikeClasses(grid);
}

/** A grid on the nodes of `target`. Both have a CRS, or are geographic. */
export function reprojectGrid(
  grid: PlacedGrid,
  target: Shape,
  nearest = hasClasses(grid),
): PlacedGrid {
  const { columns, rows, z: values, classes } = grid;
  const locate = locator(grid, !!grid.northFirst, target, false);
  const z = sampleGrid({ columns, rows, values, period: periodOf(grid) }, target, locate, nearest);
  return { ...target, z, northFirst: false, classes, warped: true };
}

/** The same for an image, which comes out as RGBA. */
export function reprojectImage(image: PlacedImage, target: Shape): PlacedImage {
  const { columns, rows, data: values, classes } = image;
  const locate = locator(image, true, target, true);
  const data = sampleImage({ columns, rows, values, period: periodOf(image) }, target, locate);
  return { ...target, bands: 4, data, classes, warped: true };
}

/** At each node of `target`, the angle from its x axis to that of the CRS `from`, in radians. */
export function axisAngles(target: Shape, from: string, step: number): Float64Array {
  const [xs, ys] = nodesOfShape(target);
  const x = new Float64Array(xs.length * ys.length).map((_, k) => xs[k % xs.length]);
  const y = x.map((_, k) => ys[Math.floor(k / xs.length)]);
  const [aheadX, aheadY] = [x.slice(), y.slice()];
  transformPoints(crsOf(target)!, from, aheadX, aheadY);
  for (let k = 0; k < x.length; k++) aheadX[k] += step / 100;
  transformPoints(from, crsOf(target)!, aheadX, aheadY);
  return x.map((_, k) => {
    const along = aheadX[k] - x[k];
    const east = target.geographic
      ? (along - 360 * Math.round(along / 360)) * Math.cos(y[k] * Math.PI / 180)
      : along;
    return Math.atan2(aheadY[k] - y[k], east);
  });
}
