/** Lays arrays end to end, and with them the same variable of several files. */
import { textOf } from "../../formats/cf/attributes.ts";
import {
  axisOf,
  type Coordinate,
  describeDims,
  type Field,
  roleOfDim,
  sequence,
  takeFrom,
} from "../../formats/cf/field.ts";
import type { Mapping } from "../../formats/cf/grid_mapping.ts";
import { describeLabels, labelAt, toleranceAt } from "../../formats/cf/labels.ts";
import {
  allocate,
  type LazyArray,
  place,
  sizeOf,
  type Values,
} from "../../formats/cf/lazy_array.ts";
import { crsInFile, isLonLat, sameCrs } from "../../geo/crs.ts";
import { GMTDataError } from "../../system/errors.ts";
import { samePositions } from "./positions.ts";

/** An array with one more dimension, of length 1, at `d`. */
export function withDim(array: LazyArray, dim: string, d = 0): LazyArray {
  return {
    dims: array.dims.toSpliced(d, 0, dim),
    shape: array.shape.toSpliced(d, 0, 1),
    double: array.double,
    chunks: array.chunks?.toSpliced(d, 0, 1),
    read: ({ start, count }, spare) =>
      array.read({ start: start.toSpliced(d, 1), count: count.toSpliced(d, 1) }, spare),
  };
}

/** Arrays that differ only in the length of `dim`, one after another along it. */
export function joinArrays(parts: readonly LazyArray[], dim: string): LazyArray {
  const d = parts[0].dims.indexOf(dim);
  const starts = [0];
  for (const { shape } of parts) starts.push(starts.at(-1)! + shape[d]);
  const double = parts.some((part) => part.double);
  return {
    ...parts[0],
    shape: parts[0].shape.with(d, starts.at(-1)!),
    double,
    read({ start, count }, spare) {
      let target: Values | undefined;
      for (const [i, part] of parts.entries()) {
        const first = Math.max(start[d], starts[i]);
        const length = Math.min(start[d] + count[d], starts[i + 1]) - first;
        if (length <= 0) continue;
        const slab = { start: start.with(d, first - starts[i]), count: count.with(d, length) };
        if (length === count[d] && part.double === double) return part.read(slab, spare);
        target ??= allocate(double, sizeOf(count), spare);
        place(target, count, d, first - start[d], part.read(slab));
      }
      return target!;
    },
  };
}

const family = ({ calendar }: Coordinate) =>
  calendar === "standard" ? "proleptic_gregorian" : calendar;

/** Whether two coordinates count time alike, or neither holds times. */
export function sameCalendar(a: Coordinate, b: Coordinate): boolean {
  return family(a) === family(b);
}

/** Whether two coordinates have the same labels in the same order, or both are absent. */
export function sameLabels(a: Coordinate | undefined, b: Coordinate | undefined): boolean {
  if (!a || !b) return a === b;
  if (a.values.length !== b.values.length || !sameCalendar(a, b)) return false;
  return sequence(a.values.length).every((i) => {
    const [one, other] = [a.values[i], b.values[i]];
    if (typeof one === "string" || typeof other === "string") return one === other;
    return Object.is(one, other) || Math.abs(one - other) <= toleranceAt(a, i);
  });
}

/** Whether x and y mean the same under two mappings, as far as is known. */
export function sameMapping(a: Mapping | undefined, b: Mapping | undefined): boolean {
  if (!a || !b || a.crs === b.crs) return true;
  const [one, other] = [a, b].map(({ crs }) => crsInFile(crs));
  return !one || !other || isLonLat(one) && isLonLat(other) || sameCrs(one, other);
}

const namesake = (field: Field, { name }: Coordinate) =>
  field.coordinates.find((it) => it.name === name);

function joinLabels(all: readonly Coordinate[], dim: string): Coordinate {
  const labels = all.flatMap(({ values }) => [...values] as (number | string)[]);
  const bounded = all.every(({ bounds }) => bounds);
  return {
    ...all[0],
    dim,
    values: typeof labels[0] === "string"
      ? labels as string[]
      : Float64Array.from(labels as number[]),
    bounds: bounded ? Float64Array.from(all.flatMap(({ bounds }) => [...bounds!])) : undefined,
  };
}

/** The fields, with the dimension to join them along: the one whose labels differ, or a new one. */
function alongOneDim(fields: readonly Field[], paths: readonly string[]): [Field[], string] {
  const [first] = fields;
  const { dims, shape } = first.data;
  const differing = dims.filter((dim, d) =>
    fields.some((it) =>
      it.data.shape[d] !== shape[d] || !sameLabels(axisOf(first, dim), axisOf(it, dim))
    )
  );
  const isTime = (dim: string) => roleOfDim(first, dim) === "time";
  const scalar = first.coordinates
    .filter((it) => !it.dim && fields.every((field) => namesake(field, it)))
    .filter((it) => fields.some((field) => !sameLabels(it, namesake(field, it))))
    .sort((a, b) => Number(b.name === "time") - Number(a.name === "time"))[0];
  const unlabelled = dims.find((dim) => isTime(dim) && !axisOf(first, dim));
  const dim = differing.find(isTime) ?? (scalar?.calendar ? undefined : differing[0] ?? unlabelled);
  const misfit = differing.find((it) => it !== dim);
  if (misfit) {
    const labels = (field: Field) => {
      const axis = axisOf(field, misfit);
      return axis ? describeLabels(axis) : describeDims(field.data);
    };
    const other = fields.findIndex((it) =>
      labels(it) !== labels(first) || !sameLabels(axisOf(first, misfit), axisOf(it, misfit))
    );
    throw new GMTDataError(
      `Cannot join the files: "${misfit}" has ${labels(first)} in "${paths[0]}", ` +
        `and ${labels(fields[other])} in "${paths[other]}"`,
    );
  }
  if (dim) return [[...fields], dim];
  const name = scalar?.name ?? "file";
  const stacked = fields.map((field, i) => {
    const own = scalar ? namesake(field, scalar)! : { name, values: [paths[i]], attributes: {} };
    const coordinates = [{ ...own, dim: name }, ...field.coordinates.filter((it) => it !== own)];
    return { ...field, data: withDim(field.data, name), coordinates };
  });
  return [stacked, name];
}

/** What must be the same in every file, in words. */
function factsOf(field: Field): Record<string, string> {
  const calendars = field.data.dims.flatMap((dim) =>
    family(axisOf(field, dim) ?? {} as Coordinate) ?? []
  );
  return {
    dimensions: field.data.dims.join(", "),
    units: textOf(field.attributes, "units").replace(/\*\*|\^/g, ""),
    calendar: calendars.join(", "),
  };
}

/** One field of the same variable in several files, in the order of their labels. */
export function joinFiles(
  given: readonly Field[],
  paths: readonly string[],
  overlap?: "first" | "last",
): Field {
  const facts = given.map(factsOf);
  for (const [fact, value] of Object.entries(facts[0])) {
    const other = facts.findIndex((it) => it[fact] !== value);
    if (other < 0) continue;
    throw new GMTDataError(
      `Cannot join the files: "${given[0].name}" has the ${fact} "${value}" in "${paths[0]}", ` +
        `and "${facts[other][fact]}" in "${paths[other]}"`,
    );
  }
  const [fields, dim] = alongOneDim(given, paths);
  const coordinates = fields[0].coordinates.flatMap((coordinate) => {
    const all = fields.flatMap((field) => namesake(field, coordinate) ?? []);
    if (all.length < fields.length) return [];
    if (coordinate.dim === dim) return [joinLabels(all, dim)];
    return all.every((it) => sameLabels(coordinate, it)) ? [coordinate] : [];
  });
  const moving = fields.every(({ positions }) => positions?.lon.dims.includes(dim));
  const [{ positions: places, mapping }] = fields;
  const elsewhere = fields.findIndex((it) =>
    !sameMapping(mapping, it.mapping) ||
    !moving && places && !(it.positions && samePositions(places, it.positions))
  );
  if (elsewhere >= 0) {
    throw new GMTDataError(
      `Cannot join the files: "${paths[0]}" and "${paths[elsewhere]}" differ in their CRS or in ` +
        "the positions of their nodes",
    );
  }
  const [lon, lat] = (moving ? ["lon", "lat"] as const : [])
    .map((key) => joinArrays(fields.map(({ positions }) => positions![key]), dim));
  const data = joinArrays(fields.map((field) => field.data), dim);
  const joined = { ...fields[0], data, coordinates, ...moving && { positions: { lon, lat } } };

  const axis = axisOf(joined, dim);
  if (!(axis?.values instanceof Float64Array)) return joined;
  const { values } = axis;
  const own = axisOf(fields[0], dim)!.values;
  const direction = own[0] > own.at(-1)! ? -1 : 1;
  const order = sequence(values.length).sort((a, b) => (values[a] - values[b]) * direction);
  const owners = fields.flatMap((field, i) =>
    Array.from(axisOf(field, dim)!.values as Float64Array, () => i)
  );
  const clashes = (at: number, other: number) =>
    values[at] === values[other] && owners[at] !== owners[other];
  const side = overlap === "last" ? 1 : -1;
  const twice = order.findIndex((at, i) => clashes(at, order[i + 1]));
  if (twice < 0 || overlap) {
    return takeFrom(joined, dim, order.filter((at, i) => !clashes(at, order[i + side])));
  }
  const [a, b] = [twice, twice + 1].map((i) => paths[owners[order[i]]]);
  throw new GMTDataError(
    `Cannot join the files: "${a}" and "${b}" both have ${axis.name} = ` +
      `${labelAt(axis, order[twice])}. Set "overlap" to "first" or "last" to keep one`,
  );
}
