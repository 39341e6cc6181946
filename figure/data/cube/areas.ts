/** The areas of a field's cells, as weights. */
import {
  axisOf,
  type Coordinate,
  type Field,
  roleOfDim,
  sequence,
} from "../../formats/cf/field.ts";
import { difference, unwrapped } from "../../formats/cf/labels.ts";
import { inMemory, type LazyArray } from "../../formats/cf/lazy_array.ts";
import { isAcross, isUp } from "../../formats/cf/roles.ts";
import { listed } from "../../system/describe.ts";
import { GMTDataError } from "../../system/errors.ts";
import { pairwise } from "./combine.ts";
import { type Nodes, nodesOf, type Vector, vectorAt } from "./places.ts";

/** The radius of a sphere with the Earth's area, in metres. */
const RADIUS = 6_371_007.2;
const RADIANS = Math.PI / 180;

/** A step this many times its neighbour is a gap in the axis, and not the side of a cell. */
const GAP = 4;

/** The edges of each cell: the file's, or else halfway to the next node. */
function edgesOf(axis: Coordinate): [number, number][] {
  const { bounds, role } = axis;
  const values = role === "lon"
    ? unwrapped(axis.values as Float64Array)
    : axis.values as Float64Array;
  if (bounds) return Array.from(values, (_, i) => [bounds[2 * i], bounds[2 * i + 1]]);
  const order = sequence(values.length).sort((a, b) => values[a] - values[b]);
  const edges: [number, number][] = [];
  order.forEach((index, i) => {
    const at = values[index];
    const [below, above] = [at - values[order[i - 1]], values[order[i + 1]] - at];
    const half = (step: number, other: number) =>
      (step > GAP * other ? other : step || other || 1) / 2;
    edges[index] = [at - half(below, above), at + half(above, below)];
  });
  return edges;
}

/** The factor that one axis gives to the area of each cell. */
function sidesOf(axis: Coordinate, onSphere: boolean): LazyArray {
  const sine = (lat: number) => Math.sin(Math.max(-90, Math.min(90, lat)) * RADIANS);
  const sides = Float64Array.from(edgesOf(axis), ([a, b]) => {
    if (!onSphere) return Math.abs(b - a);
    if (isUp(axis.role)) return RADIUS * Math.abs(sine(b) - sine(a));
    return RADIUS * RADIANS * (Math.abs(difference({ role: "lon" }, a, b)) || 360);
  });
  const { length, 0: first, [length - 1]: last } = axis.values as Float64Array;
  if (onSphere && isAcross(axis.role) && Math.abs(Math.abs(last - first) - 360) < 1e-3) {
    // The seam is there twice.
    for (const end of [0, length - 1]) sides[end] /= 2;
  }
  return inMemory([axis.dim!], [length], sides);
}

/** Each cell as the parallelogram on the steps to its neighbours. */
function areasAround({ dims, shape, lon, lat }: Nodes): LazyArray {
  const columns = shape[1];
  const areas = lon.map((_, node) => {
    const here = vectorAt(lon[node], lat[node]);
    const stepTo = (other: number, exists: boolean, sign: number) =>
      vectorAt(exists ? lon[other] : NaN, lat[other]).map((it, i) =>
        (it - here[i]) * sign
      ) as Vector;
    const along = (stride: number, index: number, length: number): Vector => {
      const back = stepTo(node - stride, index > 0, -1);
      const on = stepTo(node + stride, index < length - 1, 1);
      const [b, o] = [back, on].map((it) => Math.hypot(...it) || Infinity);
      return b > GAP * o
        ? on
        : o > GAP * b
        ? back
        : back.map((it, i) => (it + on[i]) / 2) as Vector;
    };
    const [a, b, c] = along(1, node % columns, columns);
    const [d, e, f] = along(columns, Math.floor(node / columns), shape[0]);
    return RADIUS ** 2 * Math.hypot(b * f - c * e, c * d - a * f, a * e - b * d);
  });
  return inMemory(dims, shape, areas);
}

/** The area of each cell, in square metres on the globe, for a reduction over `reduced`. */
export function cellAreas(call: string, field: Field, reduced: readonly string[]): LazyArray {
  const axes = field.data.dims.flatMap((dim) => {
    const [axis, role] = [axisOf(field, dim), roleOfDim(field, dim)];
    return axis?.values instanceof Float64Array && (isAcross(role) || isUp(role)) ? [axis] : [];
  });
  const onSphere = axes.some(({ role }) => role === "lon" || role === "lat") ||
    axes.length > 0 && !!field.mapping?.crs.includes("ob_tran");
  const nodes = onSphere ? undefined : nodesOf(field);
  const areas = nodes && nodes.shape.length === 2 && !nodes.shape.includes(1)
    ? areasAround(nodes)
    : axes.map((axis) => sidesOf(axis, onSphere))
      .reduce<LazyArray | undefined>((a, b) => a ? pairwise(a, b, "multiply") : b, undefined);
  if (areas?.dims.some((dim) => reduced.includes(dim))) return areas;
  throw new GMTDataError(
    `Cannot run ${call} with weighted: true: ${listed(reduced, "and")} gives "${field.name}" no ` +
      'cells with areas. Set "weighted" to a cube of weights, or leave it out',
  );
}
