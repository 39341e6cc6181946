/** What the array sources on GDAL share. */
import type { ArrayVariable, Attributes, Slab } from "../array_source.ts";

/** A coordinate whose values are known. */
export function coordinate(
  name: string,
  values: ArrayLike<number>,
  attributes: Attributes = {},
): ArrayVariable {
  const all = Float64Array.from(values);
  return {
    name,
    dims: [name],
    shape: [all.length],
    type: "float64",
    attributes,
    read: (slab) => slab ? all.slice(slab.start[0], slab.start[0] + slab.count[0]) : all.slice(),
  };
}

/** The coordinates y and x of a raster, under names that end in `suffix`. */
export function planeCoordinates(
  x: Float64Array,
  y: Float64Array,
  geographic: boolean,
  suffix = "",
): ArrayVariable[] {
  return geographic
    ? [
      coordinate(`lat${suffix}`, y, { units: "degrees_north" }),
      coordinate(`lon${suffix}`, x, { units: "degrees_east" }),
    ]
    : [coordinate(`y${suffix}`, y, { axis: "Y" }), coordinate(`x${suffix}`, x, { axis: "X" })];
}

/** The slab that is all of a shape. */
export const whole = (shape: readonly number[]): Slab => ({
  start: shape.map(() => 0),
  count: shape,
});

/**
 * Reads a slab of a variable that is a stack of rasters. `readLayer` gets the place of one in the
 * stack, and the rows and columns to give of it; it gives nothing for a layer that is missing.
 */
export function readStack<Values extends Float32Array | Float64Array>(
  shape: readonly number[],
  { start, count }: Slab,
  into: Values,
  readLayer: (layer: number, part: Slab) => ArrayLike<number> | undefined,
): Values {
  const part = { start: start.slice(-2), count: count.slice(-2) };
  const size = part.count[0] * part.count[1];
  for (let i = 0; i * size < into.length; i++) {
    let [layer, rest, stride] = [0, i, 1];
    for (let dim = shape.length - 3; dim >= 0; stride *= shape[dim--]) {
      layer += (start[dim] + rest % count[dim]) * stride;
      rest = Math.floor(rest / count[dim]);
    }
    const values = readLayer(layer, part);
    if (values) into.set(values, i * size);
    else into.fill(NaN, i * size, (i + 1) * size);
  }
  return into;
}

/** The number of values in a slab. */
export const lengthOf = ({ count }: Slab): number => count.reduce((all, it) => all * it, 1);

/** The window of a raster that a slab of rows and columns is. */
export function windowOf({ start: [top, left], count: [height, width] }: Slab) {
  return { left, top, width, height, columns: width, rows: height };
}
