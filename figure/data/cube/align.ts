/** Lines two fields up by the names of their dimensions and by their labels. */
import {
  axisOf,
  type Coordinate,
  describeDims,
  type Field,
  lengthOf,
  roleOfDim,
  takeFrom,
} from "../../formats/cf/field.ts";
import { describeLabels, difference, toleranceAt } from "../../formats/cf/labels.ts";
import type { LazyArray } from "../../formats/cf/lazy_array.ts";
import { mapDims } from "../../formats/cf/to_layer.ts";
import { crsLabel } from "../../geo/crs.ts";
import { GMTDataError } from "../../system/errors.ts";
import { rolesMeant } from "./arguments.ts";
import { sameCalendar, sameLabels, sameMapping } from "./join.ts";
import { samePositions } from "./positions.ts";

/** `other`, with a dimension that `field` calls by another name, as `lat` and `latitude`, renamed. */
function withNamesOf(field: Field, other: Field): Field {
  const free = field.data.dims.filter((dim) => !other.data.dims.includes(dim));
  const rename = (dim: string) => {
    const role = !field.data.dims.includes(dim) && roleOfDim(other, dim);
    const alike = (it: string) => {
      const own = roleOfDim(field, it);
      return role && own && (rolesMeant(role).includes(own) || rolesMeant(own).includes(role));
    };
    return free.find(alike) ?? dim;
  };
  const renamed = (array: LazyArray) => ({ ...array, dims: array.dims.map(rename) });
  const { data, coordinates, positions } = other;
  return {
    ...other,
    data: renamed(data),
    coordinates: coordinates.map((it) => ({ ...it, dim: it.dim && rename(it.dim) })),
    positions: positions && { lon: renamed(positions.lon), lat: renamed(positions.lat) },
  };
}

/** For each label of `a`, the index of the same in `b`, or -1. */
function matches(a: Coordinate, b: Coordinate): number[] {
  const [mine, theirs] = [a.values, b.values];
  if (!(mine instanceof Float64Array && theirs instanceof Float64Array)) {
    return Array.from<unknown, number>(mine, (label) => (theirs as unknown[]).indexOf(label));
  }
  if (!sameCalendar(a, b)) return Array.from(mine, () => -1);
  const key = (value: number) => a.role === "lon" ? (value % 360 + 360) % 360 : value;
  const order = [...theirs.keys()].sort((i, j) => key(theirs[i]) - key(theirs[j]));
  return Array.from(mine, (value, i) => {
    let [low, high] = [0, order.length];
    while (low < high) {
      const middle = low + high >> 1;
      if (key(theirs[order[middle]]) < key(value)) low = middle + 1;
      else high = middle;
    }
    return [order[low], order[low - 1], order[0], order.at(-1)!]
      .find((j) => Math.abs(difference(a, value, theirs[j])) <= toleranceAt(a, i)) ?? -1;
  });
}

function alignDim(verb: string, a: Field, b: Field, dim: string): [Field, Field] {
  const [mine, theirs] = [axisOf(a, dim), axisOf(b, dim)];
  const [length, otherLength] = [lengthOf(a, dim), lengthOf(b, dim)];
  if (length === otherLength && (!mine || !theirs || sameLabels(mine, theirs))) return [a, b];
  // One month, taken from every month or from another, is no longer a label to match.
  if (otherLength === 1) return [a, takeFrom(b, dim, 0)];
  if (length === 1) return [takeFrom(a, dim, 0), b];
  const found = mine && theirs ? matches(mine, theirs) : [];
  const kept = [...found.keys()].filter((i) => found[i] >= 0);
  const others = kept.map((i) => found[i]);
  const isRun = (all: number[]) => all.every((it, i) => !i || Math.abs(it - all[i - 1]) === 1);
  // Grids of different steps share a few nodes by chance, and those are not what was meant.
  const isMap = ["lon", "lat", "x", "y"].includes(mine?.role ?? "");
  const nested = kept.length === length || new Set(others).size === otherLength;
  if (kept.length > 1 && isRun(kept) && isRun(others) || nested && (!isMap || kept.length > 1)) {
    return [takeFrom(a, dim, kept), takeFrom(b, dim, others)];
  }
  const spell = (axis: Coordinate | undefined, length: number) =>
    axis ? describeLabels(axis) : `${length} values`;
  throw new GMTDataError(
    `Cannot ${verb} cubes that differ along "${dim}": one has ${spell(mine, length)}, and the ` +
      `other ${spell(theirs, otherLength)}. ` +
      (isMap
        ? "Put them on one grid first, as grdsample does"
        : "Select or reduce it in one of them"),
  );
}

/** The two fields, cut to the labels that they share. `verb` is for errors. */
export function align(verb: string, field: Field, other: Field): [Field, Field] {
  if (!sameMapping(field.mapping, other.mapping)) {
    const [mine, theirs] = [field, other].map(({ mapping }) => crsLabel(mapping!.crs));
    throw new GMTDataError(`Cannot ${verb} cubes of different CRSs: ${mine} and ${theirs}`);
  }
  const renamed = withNamesOf(field, other);
  // A map against a map of other dimensions would give every node of one with every node of the other.
  const [mine, theirs] = [field, renamed].map(mapDims);
  const [a, b] = [field.positions, renamed.positions];
  const alike = a && b && describeDims(a.lon) === describeDims(b.lon);
  if (
    mine && theirs && !mine.every((dim) => theirs.includes(dim)) || alike && !samePositions(a, b)
  ) {
    throw new GMTDataError(
      `Cannot ${verb} cubes on different grids: one has ${
        describeDims(field.data)
      }, and the other ` +
        `${describeDims(other.data)}${alike ? " in other places" : ""}`,
    );
  }
  return field.data.dims.filter((dim) => renamed.data.dims.includes(dim))
    .reduce<[Field, Field]>(([a, b], dim) => alignDim(verb, a, b, dim), [field, renamed]);
}
