/** Arithmetic between fields, and functions of their values. */
import { warn } from "../../../ffi/warnings.ts";
import { textOf, without } from "../../formats/cf/attributes.ts";
import { type Field, labelsOf, roleOfDim } from "../../formats/cf/field.ts";
import {
  allocate,
  type LazyArray,
  readAlong,
  stridesOf,
  type Values,
} from "../../formats/cf/lazy_array.ts";
import { show } from "../../system/describe.ts";
import { GMTDataError } from "../../system/errors.ts";
import { align } from "./align.ts";
import { publicLabels } from "./convert.ts";
import type { CubePlace } from "./types.ts";

/** What is done with each pair of values. `where` keeps the first if the second is not 0 or NaN. */
export type Operation = keyof typeof LOOPS;

/** Each leaves its results in `a`. A `step` of 0 uses one value of `b` for all. */
const LOOPS = {
  add(a: Values, b: Values, step: number): void {
    for (let i = 0; i < a.length; i++) a[i] += b[i * step];
  },
  subtract(a: Values, b: Values, step: number): void {
    for (let i = 0; i < a.length; i++) a[i] -= b[i * step];
  },
  multiply(a: Values, b: Values, step: number): void {
    for (let i = 0; i < a.length; i++) a[i] *= b[i * step];
  },
  divide(a: Values, b: Values, step: number): void {
    for (let i = 0; i < a.length; i++) a[i] /= b[i * step];
  },
  where(a: Values, b: Values, step: number): void {
    for (let i = 0; i < a.length; i++) if (!b[i * step]) a[i] = NaN;
  },
};

/** What a change of the values makes untrue. */
export const OF_THE_VALUES: readonly string[] = ["units", "standard_name"]
  .concat("flag_values", "flag_masks", "flag_meanings");

/** An operation on two arrays, over the dimensions of both. Those of one name have one length. */
export function pairwise(a: LazyArray, b: LazyArray, operation: Operation): LazyArray {
  const first = a.dims.every((dim) => b.dims.includes(dim)) && b.dims.length > a.dims.length
    ? b
    : a;
  const dims = [...new Set([...first.dims, ...b.dims])];
  const double = a.double || b.double && b.dims.length > 0 && operation !== "where";
  let second: Values | undefined;
  return {
    dims,
    shape: dims.map((dim) => a.shape[a.dims.indexOf(dim)] ?? b.shape[b.dims.indexOf(dim)]),
    double,
    chunks: dims.map((dim) => first.chunks?.[first.dims.indexOf(dim)] ?? 1),
    read(slab, spare) {
      let values = readAlong(a, dims, slab, spare);
      if (double !== a.double) {
        const narrow = values;
        (values = allocate(double, narrow.length, spare)).set(narrow);
      }
      second = b.dims.length ? readAlong(b, dims, slab, second) : b.read({ start: [], count: [] });
      LOOPS[operation](values, second, Math.min(b.dims.length, 1));
      if (second.length > 1 << 20) second = undefined;
      return values;
    },
  };
}

/** An operation on two fields, by the names of their dimensions. */
export function combine(field: Field, other: Field, operation: Operation): Field {
  const [a, b] = align(operation === "where" ? "mask" : operation, field, other);
  const data = pairwise(a.data, b.data, operation);
  const labelled = new Set(a.coordinates.map(({ dim }) => dim));
  const added = b.coordinates.filter(({ dim }) => dim !== undefined && !labelled.has(dim));
  const own = a.coordinates.filter((it) => it.dim || !added.some(({ name }) => name === it.name));
  const [units, otherUnits] = [a, b].map(({ attributes }) => textOf(attributes, "units"));
  const additive = operation === "add" || operation === "subtract";
  if (additive && units && otherUnits && units.toLowerCase() !== otherUnits.toLowerCase()) {
    warn(
      `cube.${operation}`,
      `The units differ, and are not converted: ${units} and ${otherUnits}`,
    );
  }
  const lost = OF_THE_VALUES.filter((it) => it !== "units" || !additive || units !== otherUnits);
  return {
    ...a,
    attributes: operation === "where" ? a.attributes : without(a.attributes, lost),
    data,
    coordinates: [...own, ...added],
    positions: a.positions ?? b.positions,
    mapping: a.mapping ?? b.mapping,
  };
}

/** A field's values, each changed by a function of it and, if the function asks, of its place. */
export function mapValues(
  field: Field,
  change: (value: number, at: CubePlace) => unknown,
  usesPlace: boolean,
): LazyArray {
  const { data, positions } = field;
  const axes = (usesPlace ? data.dims : []).map((dim) => ({
    names: [...new Set([dim, roleOfDim(field, dim) ?? dim])]
      .filter((name) => name === dim || !data.dims.includes(name)),
    labels: publicLabels(labelsOf(field, dim)),
  }));
  const scalars = field.coordinates.filter(({ dim }) => dim === undefined)
    .flatMap((it) => [it.role ?? it.name, it.name].map((name) => [name, publicLabels(it)[0]]));
  const at = Object.fromEntries(scalars) as CubePlace;
  return {
    ...data,
    read(slab, spare) {
      const values = data.read(slab, spare);
      const strides = stridesOf(slab.count);
      const [lon, lat] = (usesPlace && positions ? [positions.lon, positions.lat] : [])
        .map((array) => readAlong(array, data.dims, slab));
      for (let i = 0; i < values.length; i++) {
        for (let d = axes.length - 1; d >= 0 && i % strides[d] === 0; d--) {
          const label = axes[d].labels[slab.start[d] + i / strides[d] % slab.count[d]];
          for (const name of axes[d].names) at[name] = label;
        }
        if (lon) [at.lon, at.lat] = [lon[i], lat[i]];
        const value = change(values[i], at);
        if (typeof value === "number") values[i] = value;
        else if (value === null || typeof value === "boolean") values[i] = Number(value ?? NaN);
        else {
          throw new GMTDataError(
            `Cannot run cube.map: the function gave ${show(value)} for ${
              values[i]
            }, expected a number`,
          );
        }
      }
      return values;
    },
  };
}
