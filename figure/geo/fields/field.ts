/** A grid's values as a function of position. */
import type { Limits, PlacedGrid } from "../placed.ts";

/** Values at the crossings of `x` and `y`, which both rise. `z` goes row by row from the south. */
export interface Field {
  x: Float64Array;
  y: Float64Array;
  z: Float32Array;
  /** Whether x is a longitude. */
  geographic: boolean;
  /** Whether it goes round the globe. Its last column then repeats the first. */
  periodic: boolean;
}

/** A place along an axis, and the index of the node whose values it takes. */
type Node = readonly [place: number, index: number];

function fromNodes(from: Omit<Field, "x" | "y">, width: number, xs: Node[], ys: Node[]): Field {
  const z = new Float32Array(xs.length * ys.length);
  const columns = Int32Array.from(xs, ([, j]) => j);
  ys.forEach(([, i], row) => {
    for (let j = 0; j < columns.length; j++) {
      const value = from.z[i * width + columns[j]];
      z[row * columns.length + j] = Number.isFinite(value) ? value : NaN;
    }
  });
  const [x, y] = [xs, ys].map((nodes) => Float64Array.from(nodes, ([place]) => place));
  return { x, y, z, geographic: from.geographic, periodic: from.periodic };
}

/** Where a grid's nodes lie along x (0) or y (1), rising. */
export function nodesAlong(grid: PlacedGrid, axis: 0 | 1): number[] {
  const [low, high] = grid.region.slice(2 * axis);
  const length = axis ? grid.rows : grid.columns;
  const [first, steps] = grid.pixel ? [0.5, length] : [0, length - 1 || 1];
  return Array.from({ length }, (_, i) => low + (high - low) * (i + first) / steps);
}

/**
 * A grid as a field that covers all of its region. A global one is closed across its seam, and over
 * a pole that it stops just short of.
 */
export function fieldOf(grid: PlacedGrid, geographic: boolean): Field {
  const { region: [west, east, south, north], spacing: [dx, dy], columns, rows, pixel } = grid;
  let xs = nodesAlong(grid, 0).map((x, j): Node => [x, j]);
  const ys = nodesAlong(grid, 1).map((y, i): Node => [y, grid.northFirst ? rows - 1 - i : i]);
  const periodic = geographic && (columns + 0.1) * dx >= 360;
  if (periodic) {
    const end = xs[0][0] + 360;
    xs = [...xs.filter(([x]) => x < end - dx / 10), [end, 0]];
  } else if (pixel) xs = [[west, 0], ...xs, [east, columns - 1]];
  const [first, last] = [ys[0], ys.at(-1)!];
  const [bottom, top] = [[first[0], south, -90], [last[0], north, 90]].map(([y, edge, pole]) =>
    periodic && Math.abs(pole - y) < 1.01 * dy ? pole : edge
  );
  if (bottom < first[0] - dy / 1e3) ys.unshift([bottom, first[1]]);
  if (top > last[0] + dy / 1e3) ys.push([top, last[1]]);
  return fromNodes({ z: grid.z, geographic, periodic }, columns, xs, ys);
}

/** The nodes from `low` to `high`, and one beyond each. */
function covering(nodes: Node[], low: number, high: number): Node[] {
  const start = Math.max(0, nodes.findLastIndex(([place]) => place <= low));
  const end = nodes.findIndex(([place]) => place >= high);
  return nodes.slice(start, end < 0 ? undefined : end + 1);
}

/** The part of a field that covers some limits. A global one is cut open at their west. */
export function cropField(field: Field, [west, east, south, north]: Limits): Field {
  const { x, y, geographic, periodic } = field;
  let xs = Array.from(x, (place, j): Node => [place, j]);
  if (periodic) {
    const start = 360 * Math.floor((west - x[0]) / 360);
    const once = xs.slice(0, -1);
    const thrice = [0, 360, 720].flatMap((by) => once.map(([at, j]): Node => [at + start + by, j]));
    xs = covering(thrice, west, east);
  } else if (!geographic) xs = covering(xs, west, east);
  else {
    const turns = [-720, -360, 0, 360, 720].filter((by) =>
      west + by < x.at(-1)! && east + by > x[0]
    );
    xs = turns.length ? covering(xs, west + turns[0], east + turns.at(-1)!) : [];
  }
  const ys = covering(Array.from(y, (place, i): Node => [place, i]), south, north);
  const part = fromNodes({ ...field, periodic: false }, x.length, xs, ys);
  if (!periodic) return part;
  // The two ends must not overlap, so they are moved to the limits.
  for (const [j, edge] of [[0, west], [xs.length - 1, east]]) {
    part.x[j] = edge;
    part.y.forEach((lat, i) => part.z[i * xs.length + j] = valueAt(field, edge, lat));
  }
  return part;
}

/** The index of a place among rising nodes, with a fraction. NaN beyond them. */
function indexAmong(nodes: Float64Array, place: number): number {
  let [low, high] = [0, nodes.length - 1];
  const slack = (nodes[high] - nodes[0]) * 1e-9;
  if (!(place >= nodes[0] - slack && place <= nodes[high] + slack)) return NaN;
  while (high - low > 1) {
    const middle = low + high >> 1;
    if (nodes[middle] > place) high = middle;
    else low = middle;
  }
  return low + Math.max(0, Math.min(1, (place - nodes[low]) / (nodes[high] - nodes[low]) || 0));
}

function indicesOf(field: Field, x: number, y: number): [column: number, row: number] {
  const turns = field.geographic ? Math.floor((x - field.x[0]) / 360 + 1e-12) : 0;
  return [indexAmong(field.x, x - 360 * turns), indexAmong(field.y, y)];
}

/** The place in `z` of the node nearest to a position. NaN off the field. */
export function nearestNode(field: Field, x: number, y: number): number {
  const [column, row] = indicesOf(field, x, y);
  return Math.round(row) * field.x.length + Math.round(column);
}

/** The value between nodes that are `width` to a row, bilinearly. NaN if one that counts has none. */
export function interpolate(
  z: ArrayLike<number>,
  width: number,
  column: number,
  row: number,
): number {
  const [j, i] = [Math.floor(column), Math.floor(row)];
  const [s, t, k] = [column - j, row - i, i * width + j];
  const below = s > 1e-6 ? z[k] + s * (z[k + 1] - z[k]) : z[k];
  if (!(t > 1e-6)) return below ?? NaN;
  const above = s > 1e-6 ? z[k + width] + s * (z[k + width + 1] - z[k + width]) : z[k + width];
  return below + t * (above - below);
}

/** A field's value at a position. NaN off the field and in its holes. */
export function valueAt(field: Field, x: number, y: number): number {
  // Rounding must not put a node in the cell before it, which may be a hole.
  const [column, row] = indicesOf(field, x, y);
  return interpolate(field.z, field.x.length, column + 1e-7, row + 1e-7);
}
