/** Turns a field of two dimensions into a layer: which is x, which is y, and where they lie. */
import { crsInFile, lonLatFor, transformPoints } from "../../geo/crs.ts";
import { GMTDataError } from "../../system/errors.ts";
import type { Layer, LayerAxis } from "../layer.ts";
import { checkRoom } from "../raster/limits.ts";
import { textOf } from "./attributes.ts";
import { realTimes } from "./calendar.ts";
import { axisOf, type Field, labelsOf, lengthOf, roleOfDim, sequence, takeFrom } from "./field.ts";
import { difference, isSteady, labelAt, unwrapped } from "./labels.ts";
import { readAlong, whole } from "./lazy_array.ts";
import { isAcross, isUp } from "./roles.ts";

/** The dimensions that run across and up a map, if the field has both. */
export function mapDims(field: Field): [x: string, y: string] | undefined {
  const { dims } = field.data;
  const x = dims.findLast((dim) => isAcross(roleOfDim(field, dim)));
  const y = dims.findLast((dim) => isUp(roleOfDim(field, dim)));
  if (x && y) return [x, y];
  const placed = field.positions?.lon.dims ?? [];
  return placed.length > 1 ? [placed.at(-1)!, placed.at(-2)!] : undefined;
}

/** The dimensions of a layer: those of the map, or else the last two that are longer than 1. */
export function layerDims(field: Field): [x: string, y: string] | undefined {
  const { dims, shape } = field.data;
  const long = dims.filter((_, i) => shape[i] > 1);
  const map = mapDims(field);
  // A transect that keeps its one longitude is a section, and not a map.
  if (map && (long.length < 2 || map.every((dim) => long.includes(dim)))) return map;
  const [y, x] = (long.length > 1 ? long : dims).slice(-2);
  if (x === undefined) return undefined;
  const [across, up] = [x, y].map((dim) => roleOfDim(field, dim));
  if (long.length < 2 && (across === "time" || up === "time")) return undefined;
  return across === "level" && up && up !== "level" ? [y, x] : [x, y];
}

function axisFor(field: Field, dim: string, scale: number): LayerAxis {
  const { values, bounds, calendar, role, attributes } = labelsOf(field, dim);
  if (!(values instanceof Float64Array)) {
    return { name: dim, values: Float64Array.from(sequence(values.length)) };
  }
  if (calendar) {
    const seconds = realTimes(calendar, values).map((time) => time / 1000);
    return { name: dim, values: seconds, units: "seconds since 1970-01-01" };
  }
  const nodes = role === "lon" ? unwrapped(values) : values.map((it) => it * scale);
  const edges = bounds?.map((edge, i) =>
    role === "lon" ? edge - 360 * Math.round((edge - nodes[i >> 1]) / 360) : edge * scale
  );
  const units = scale === 1 && textOf(attributes, "units") || undefined;
  return { name: dim, values: nodes, bounds: edges, units };
}

/** The field with an axis that neither rises nor falls put in order. */
function ordered(field: Field, dim: string): Field {
  const { values } = axisFor(field, dim, 1);
  const direction = Math.sign(values.at(-1)! - values[0]);
  if (values.every((it, i) => i ? (it - values[i - 1]) * direction > 0 : it === it)) return field;
  const order = sequence(values.length).sort((a, b) => values[a] - values[b]);
  const bad = order.find((at) => !Number.isFinite(values[at])) ??
    order.find((at, i) => values[at] === values[order[i - 1]]);
  if (bad === undefined) return takeFrom(field, dim, order);
  const fault = Number.isFinite(values[bad])
    ? `has ${labelAt(labelsOf(field, dim), bad)} twice`
    : `has no value at index ${bad}`;
  throw new GMTDataError(`Cannot make a grid of "${field.name}": its axis "${dim}" ${fault}`);
}

/**
 * Whether the CRS puts nodes within half a cell of where the file's positions do. A mapping that
 * leaves out the shape of the Earth can be tens of kilometres off.
 */
function agreesWithPositions(field: Field, x: string, y: string): boolean {
  const crs = crsInFile(field.mapping!.crs);
  if (!crs) return false;
  const [across, up] = [x, y].map((dim) => axisFor(field, dim, field.mapping!.scale).values);
  const { lon, lat } = field.positions!;
  const apart = (a: number[], b: number[]) =>
    Math.hypot(
      difference({ role: "lon" }, a[0], b[0]) * Math.cos(a[1] * Math.PI / 180),
      a[1] - b[1],
    );
  return [[0.1, 0.1], [0.9, 0.2], [0.5, 0.9]].every(([right, top]) => {
    const [j, i] = [Math.floor(right * (across.length - 1)), Math.floor(top * (up.length - 1))];
    const given = [lon, lat].map((array) => {
      const start = array.dims.map((dim) => dim === x ? j : dim === y ? i : 0);
      return array.read({ start, count: start.map(() => 1) })[0];
    });
    const [xs, ys] = [Float64Array.of(across[j], across[j + 1]), Float64Array.of(up[i], up[i])];
    transformPoints(crs, lonLatFor(crs), xs, ys);
    return !(apart([xs[0], ys[0]], given) > apart([xs[0], ys[0]], [xs[1], ys[1]]) / 2);
  });
}

/** The axes, if positions only repeat them for each row and column, and so need no resampling. */
function straightAxes(
  lon: Float64Array,
  lat: Float64Array,
  columns: number,
): [Float64Array, Float64Array] | undefined {
  const repeats = lon.every((_, i) =>
    Math.abs(lon[i] - lon[i % columns]) < 1e-6 && Math.abs(lat[i] - lat[i - i % columns]) < 1e-6
  );
  if (!repeats) return undefined;
  const [x, y] = [unwrapped(lon.slice(0, columns)), lat.filter((_, i) => i % columns === 0)];
  return isSteady(x) && isSteady(y) ? [x, y] : undefined;
}

/** Reads the layer on two of a field's dimensions. Any others must have a length of 1. */
export function layerOf(field: Field, [x, y]: readonly [string, string]): Layer {
  const [columns, rows] = [lengthOf(field, x), lengthOf(field, y)];
  checkRoom(`"${field.name}"`, { columns, rows }, "Cut a part out with openCube and sel");
  const roles = [x, y].map((dim) => roleOfDim(field, dim));
  const geographic = roles[0] === "lon" && roles[1] === "lat";
  const onAxes = isAcross(roles[0]) && isUp(roles[1]) && axisOf(field, x) && axisOf(field, y);
  const placed = !geographic && [x, y].every((dim) => field.positions?.lon.dims.includes(dim));
  const mapped = onAxes && field.mapping && (!placed || agreesWithPositions(field, x, y));
  const mapping = mapped ? field.mapping : undefined;
  const curvilinear = placed && !mapping;
  for (const dim of field.data.dims) {
    if (dim !== x && dim !== y) field = takeFrom(field, dim, 0);
    else if (!curvilinear) field = ordered(field, dim);
  }
  const slab = whole({ shape: [rows, columns] });
  const z = readAlong(field.data, [y, x], slab);
  const [lon, lat] = (curvilinear ? [field.positions!.lon, field.positions!.lat] : [])
    .map((array) => new Float64Array(readAlong(array, [y, x], slab)));
  const straight = lon && straightAxes(lon, lat, columns);
  return {
    name: field.name,
    attributes: field.attributes,
    x: axisFor(field, x, mapping?.scale ?? 1),
    y: axisFor(field, y, mapping?.scale ?? 1),
    z: z instanceof Float32Array ? z : new Float32Array(z),
    geographic,
    crs: mapping?.crs,
    positions: lon && { lon, lat },
    pixel: onAxes ? field.pixel : undefined,
    classes: "flag_values" in field.attributes || "flag_masks" in field.attributes,
    ...straight && {
      x: { name: x, values: straight[0], units: "degrees_east" },
      y: { name: y, values: straight[1], units: "degrees_north" },
      geographic: true,
      positions: undefined,
    },
  };
}
