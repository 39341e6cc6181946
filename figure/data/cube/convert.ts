/** Between a field and what lies outside a cube: arrays in memory, grids, tables and text. */
import { textOf } from "../../formats/cf/attributes.ts";
import { realTimes } from "../../formats/cf/calendar.ts";
import {
  axisOf,
  type Coordinate,
  describeDims,
  type Field,
  labelsOf,
  lengthOf,
} from "../../formats/cf/field.ts";
import { describeLabels } from "../../formats/cf/labels.ts";
import {
  inMemory,
  type LazyArray,
  readAlong,
  sizeOf,
  stridesOf,
  type Values,
  whole,
} from "../../formats/cf/lazy_array.ts";
import { roleOfName } from "../../formats/cf/roles.ts";
import { layerDims, layerOf, mapDims } from "../../formats/cf/to_layer.ts";
import type { Column } from "../../formats/columns/types.ts";
import type { Layer } from "../../formats/layer.ts";
import { holdFiles } from "../../formats/netcdf/mod.ts";
import { isLonLat, parseCrs } from "../../geo/crs.ts";
import { listed, show } from "../../system/describe.ts";
import { GMTDataError } from "../../system/errors.ts";
import { totalMemory } from "../../system/host.ts";
import type { Grid } from "../grid.ts";
import { checkOptions, isRecord, type Rule, wrongArgument } from "./arguments.ts";
import type { CubeCoordinates, CubeInit } from "./types.ts";

const isList = (value: unknown): value is ArrayLike<unknown> =>
  Array.isArray(value) || ArrayBuffer.isView(value);

const TEXT: Rule = ["text", (value) => typeof value === "string"];
const INIT: Record<keyof CubeInit, Rule> = {
  coords: ["an object with a list of labels for each dimension", isRecord],
  values: ["a flat list of numbers", isList],
  name: TEXT,
  units: TEXT,
  crs: TEXT,
};

function coordinateFrom(name: string, given: unknown, lonLat: boolean): Coordinate {
  const labels = isList(given) ? Array.from(given) : [];
  const named = roleOfName(name);
  const role = lonLat && named === "x" ? "lon" : lonLat && named === "y" ? "lat" : named;
  const common = { name, dim: name, attributes: {} };
  if (labels.length && labels.every((it) => typeof it === "string")) {
    return { ...common, values: labels };
  }
  const values = Float64Array.from(labels, Number);
  if (!labels.length || values.some(Number.isNaN)) {
    throw new GMTDataError(
      `Cannot use a cube's "${name}": got ${
        show(given)
      }, expected a list of numbers, Dates or names`,
    );
  }
  return labels[0] instanceof Date
    ? { ...common, values, calendar: "proleptic_gregorian", role: "time" }
    : { ...common, values, role };
}

/** A field of values in memory. */
export function fieldFrom(init: CubeInit): Field {
  checkOptions("new Cube", init, INIT);
  if (!init?.coords || !init.values) throw wrongArgument("new Cube", init, "{ coords, values }");
  const crs = init.crs && parseCrs(init.crs);
  const coordinates = Object.entries(init.coords)
    .map(([name, labels]) => coordinateFrom(name, labels, !!crs && isLonLat(crs)));
  const [dims, shape] = [
    coordinates.map((it) => it.name),
    coordinates.map((it) => it.values.length),
  ];
  if (init.values.length !== sizeOf(shape)) {
    throw new GMTDataError(
      `Cannot use a cube's values: got ${init.values.length}, expected ${sizeOf(shape)} for ` +
        describeDims({ dims, shape }),
    );
  }
  const values = init.values instanceof Float32Array
    ? init.values.slice()
    : Float64Array.from(init.values, (value, i) => {
      if (typeof value === "number" || value === null) return value ?? NaN;
      throw new GMTDataError(
        `Cannot use a cube's values: value ${i} is ${show(value)}, expected a number`,
      );
    });
  return {
    name: init.name || "z",
    attributes: init.units ? { units: init.units } : {},
    data: inMemory(dims, shape, values),
    coordinates,
    mapping: crs ? { crs, scale: 1 } : undefined,
  };
}

/** A grid as a field, for arithmetic. */
export function fieldOfGrid({ x, y, z, gtype, crs }: Grid): Field {
  const coords: CubeInit["coords"] = gtype === "geographic" ? { lat: y, lon: x } : { y, x };
  return fieldFrom({ coords, values: z, crs });
}

/** A coordinate's labels as users get them. */
export function publicLabels({ values, calendar }: Coordinate): number[] | Date[] | string[] {
  if (!(values instanceof Float64Array)) return [...values];
  return calendar ? Array.from(realTimes(calendar, values), (it) => new Date(it)) : [...values];
}

/** Every coordinate by its name, and unlisted, `time`, `lon` and `lat` for those that are such. */
export function publicCoordinates(field: Field): CubeCoordinates {
  const all: Record<string, unknown> = {};
  const { dims } = field.data;
  for (const dim of dims) all[dim] = publicLabels(labelsOf(field, dim));
  for (const it of field.coordinates) all[it.name] ??= publicLabels(it);
  for (const [name, array] of Object.entries(field.positions ?? {}) as [string, LazyArray][]) {
    if (array.dims.length < 2) all[name] ??= [...array.read(whole(array))];
  }
  for (const role of ["time", "lon", "lat"]) {
    const found = field.coordinates.filter((it) => it.role === role)
      .sort((a, b) => Number(!a.dim) - Number(!b.dim))[0];
    if (found && !(role in all)) Object.defineProperty(all, role, { value: all[found.name] });
  }
  return all as CubeCoordinates;
}

/** Refuses what memory could not hold, at `bytes` for each value. */
function checkSize(what: string, { name, data }: Field, bytes: number): void {
  const needed = sizeOf(data.shape) * bytes;
  if (needed <= Math.min(totalMemory() ?? Infinity, 2 ** 34) / 2) return;
  throw new GMTDataError(
    `Cannot make ${what} of "${name}": ${describeDims(data)} would take ` +
      `${(needed / 2 ** 30).toFixed(1)} GB. Select or reduce first`,
  );
}

/** Every value. */
export function valuesOf(field: Field): Values {
  checkSize("an array", field, field.data.double ? 8 : 4);
  using _ = holdFiles();
  return field.data.read(whole(field.data));
}

/** The layer of a field that has two dimensions longer than 1. */
export function onlyLayer(field: Field): Layer {
  const { name, data, positions } = field;
  const dims = positions?.lon.dims.length === 1 && !mapDims(field) ? undefined : layerDims(field);
  const extra = data.dims.filter((dim, d) => data.shape[d] > 1 && !dims?.includes(dim));
  if (!dims || extra.length) {
    const advice = dims
      ? `Choose along ${listed(extra, "and")} with sel or isel, or reduce, as mean("${
        extra[0]
      }") does`
      : "toTable() gives its values as rows";
    throw new GMTDataError(
      `Cannot use "${name}" as a grid: it has ${describeDims(data)}. ${advice}`,
    );
  }
  using _ = holdFiles();
  return layerOf(field, dims);
}

/** A row for each value: where it is, x and y first; the value; then the labels that all share. */
export function columnsOf(field: Field): Column[] {
  const { data, positions, coordinates } = field;
  checkSize("a table", field, 8 * (coordinates.length + 3));
  using _ = holdFiles();
  const [rows, strides] = [sizeOf(data.shape), stridesOf(data.shape)];
  const labelColumn = ({ name, dim, values, calendar }: Coordinate): Column => {
    const stride = strides[data.dims.indexOf(dim!)] ?? 1;
    const indexAt = (row: number) => Math.floor(row / stride) % values.length;
    if (!(values instanceof Float64Array)) {
      return {
        name,
        kind: "text",
        values: Array.from({ length: rows }, (_, row) => values[indexAt(row)]),
      };
    }
    const labels = calendar ? realTimes(calendar, values) : values;
    const repeated = new Float64Array(rows).map((_, row) => labels[indexAt(row)]);
    return { name, kind: calendar ? "time" : "number", values: repeated };
  };
  const arrayColumn = (name: string, array: LazyArray): Column => (
    { name, kind: "number", values: readAlong(array, data.dims, whole(data)) }
  );
  const placed = positions?.lon.dims ?? [];
  const leading = [...new Set([...mapDims(field) ?? [], ...data.dims])]
    .filter((dim) => lengthOf(field, dim) > 1 && !placed.includes(dim));
  const first = leading.map((dim) => labelsOf(field, dim));
  const rest = coordinates.filter((it) => !leading.some((dim) => axisOf(field, dim) === it));
  const places = positions
    ? [arrayColumn("lon", positions.lon), arrayColumn("lat", positions.lat)]
    : [];
  const columns = [
    ...placed.length ? places : [],
    ...first.map(labelColumn),
    arrayColumn(field.name, data),
    ...placed.length ? [] : places,
    ...rest.map(labelColumn),
  ];
  return columns.filter(({ name }, i) =>
    name === field.name || columns.findIndex((it) => it.name === name) === i
  );
}

/** A few lines on a field's name, units and labels. No value is read. */
export function summaryOf(field: Field): string {
  const { name, attributes, data, coordinates } = field;
  const about = [textOf(attributes, "long_name"), textOf(attributes, "units")].filter(Boolean);
  const lines = coordinates.map((it) => `\n  ${it.name}: ${describeLabels(it)}`);
  return `Cube(${name}${about.length ? ` [${about.join(", ")}]` : ""}: ${describeDims(data)})` +
    lines.join("");
}
