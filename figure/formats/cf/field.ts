/** A decoded variable with its coordinates: what a `Cube` holds, and what a layer is cut from. */
import type { Attributes } from "../array_source.ts";
import type { Calendar } from "./calendar.ts";
import type { Mapping } from "./grid_mapping.ts";
import { type LazyArray, take } from "./lazy_array.ts";
import { type Role, roleOfName } from "./roles.ts";

/** Labels along one dimension, or one label for the whole field. */
export interface Coordinate {
  name: string;
  /** Its dimension. With none it has one value. */
  dim?: string;
  values: Float64Array | readonly string[];
  /** The two edges of each cell, one pair after another. */
  bounds?: Float64Array;
  /** If it has one, its values and bounds are times in that calendar. */
  calendar?: Calendar;
  role?: Role;
  attributes: Attributes;
}

/** The longitude and latitude of each node, in degrees, where its axes are not those. */
export interface Positions {
  lon: LazyArray;
  lat: LazyArray;
}

/** Values, and all that says what and where they are. */
export interface Field {
  name: string;
  attributes: Attributes;
  data: LazyArray;
  /** The first along a dimension is its axis. A dimension may have none. */
  coordinates: readonly Coordinate[];
  positions?: Positions;
  mapping?: Mapping;
  /** Whether nodes are the centres of cells, if the file says. */
  pixel?: boolean;
}

/** The coordinate that labels a dimension. */
export function axisOf(field: Field, dim: string): Coordinate | undefined {
  return field.coordinates.find((it) => it.dim === dim);
}

/** What a dimension measures. */
export function roleOfDim(field: Field, dim: string): Role | undefined {
  const axis = axisOf(field, dim);
  if (axis) return axis.role;
  // With no values, it is not in degrees, whatever it is called.
  const named = roleOfName(dim);
  return named === "lon" ? "x" : named === "lat" ? "y" : named;
}

/** The length of a dimension. */
export function lengthOf({ data }: Field, dim: string): number {
  return data.shape[data.dims.indexOf(dim)];
}

/** The whole numbers from `first`, `length` of them. */
export function sequence(length: number, first = 0): number[] {
  return Array.from({ length }, (_, i) => first + i);
}

/** The axis of a dimension, or for one that has none, its indices. */
export function labelsOf(field: Field, dim: string): Coordinate {
  return axisOf(field, dim) ??
    { name: dim, dim, values: Float64Array.from(sequence(lengthOf(field, dim))), attributes: {} };
}

/** Some of a coordinate's labels. */
export function takeLabels(coordinate: Coordinate, indices: readonly number[]): Coordinate {
  const { values, bounds } = coordinate;
  return {
    ...coordinate,
    values: values instanceof Float64Array
      ? Float64Array.from(indices, (i) => values[i])
      : indices.map((i) => values[i]),
    bounds: bounds && Float64Array.from(indices.flatMap((i) => [bounds[2 * i], bounds[2 * i + 1]])),
  };
}

/** Some indices along a dimension. One index alone drops the dimension, and keeps its label. */
export function takeFrom(field: Field, dim: string, picked: number | readonly number[]): Field {
  const { data, coordinates, positions } = field;
  const one = typeof picked === "number";
  return {
    ...field,
    data: take(data, dim, picked),
    coordinates: coordinates.map((it) =>
      it.dim !== dim
        ? it
        : { ...takeLabels(it, one ? [picked] : picked), dim: one ? undefined : dim }
    ),
    positions: positions &&
      { lon: take(positions.lon, dim, picked), lat: take(positions.lat, dim, picked) },
  };
}

/** `time (12), lat (73), lon (144)`. */
export function describeDims({ dims, shape }: Pick<LazyArray, "dims" | "shape">): string {
  return dims.map((dim, i) => `${dim} (${shape[i]})`).join(", ") || "no dimensions";
}
