/** `sel` and `isel`. */
import {
  axisOf,
  type Coordinate,
  type Field,
  labelsOf,
  lengthOf,
  sequence,
  takeFrom,
} from "../../formats/cf/field.ts";
import { roleOfName } from "../../formats/cf/roles.ts";
import { show } from "../../system/describe.ts";
import { GMTDataError } from "../../system/errors.ts";
import { dimNamed, findDim, isRecord, wrongArgument } from "./arguments.ts";
import { findLabel, findLongitudes, findRange, numberFrom, type Picked } from "./find_labels.ts";
import { timePart } from "./groups.ts";
import { nodesOf, selectPlace } from "./places.ts";

const isRange = (wanted: unknown): wanted is [unknown, unknown] =>
  Array.isArray(wanted) && wanted.length === 2;

/** The items of a `Set` or an array, or `undefined` for one label. */
function listIn(call: string, wanted: unknown): unknown[] | undefined {
  if (typeof wanted !== "object" || !wanted || !(Symbol.iterator in wanted)) return undefined;
  const items = [...wanted as Iterable<unknown>];
  if (!items.length) throw wrongArgument(call, wanted, "one item or more");
  return items;
}

function entriesOf(call: string, selection: unknown, example: string): [string, unknown][] {
  if (!isRecord(selection)) throw wrongArgument(call, selection, `an object such as ${example}`);
  return Object.entries(selection).filter(([, wanted]) => wanted !== undefined);
}

function pick(axis: Coordinate, wanted: unknown, nearest: boolean): Picked {
  if (isRange(wanted) && axis.values instanceof Float64Array) return findRange(axis, ...wanted);
  return listIn("cube.sel", wanted)?.flatMap((label) => findLabel(axis, label, nearest)) ??
    findLabel(axis, wanted, nearest);
}

/** A range of longitudes, labelled as it was asked for: -20 to 40, though the file has 0 to 360. */
function selectLongitudes(field: Field, axis: Coordinate, [west, east]: unknown[]): Field {
  const range = [west, east].map((it) => numberFrom(axis.name, it));
  const { indices, shifts } = findLongitudes(axis, range[0], range[1]);
  const taken = takeFrom(field, axis.dim!, indices);
  const shifted = (it: Coordinate) => ({
    ...it,
    values: (it.values as Float64Array).map((lon, i) => lon + shifts[i]),
    bounds: it.bounds?.map((edge, i) => edge + shifts[i >> 1]),
  });
  const place = field.coordinates.indexOf(axis);
  return {
    ...taken,
    coordinates: taken.coordinates.with(place, shifted(taken.coordinates[place])),
  };
}

function selectOne(field: Field, name: string, wanted: unknown, nearest: boolean): Field {
  const own = field.coordinates.find((it) => it.name === name);
  if (!own && /\.[a-z]+$/i.test(name) && !findDim(field, name)) {
    const part = timePart("cube.sel", field, name);
    const picked = [pick(part, wanted, false)].flat();
    return takeFrom(field, part.dim!, picked.sort((a, b) => a - b));
  }
  // One label for the whole cube, as a GRIB file's one level is, has only to match.
  if (own && own.dim === undefined) return pick(own, wanted, nearest), field;
  const dim = dimNamed("cube.sel", field, name);
  const first = axisOf(field, dim);
  const axis = own && !(own.name === dim && first?.calendar) ? own : labelsOf(field, dim);
  if (axis.role === "lon" && isRange(wanted) && !wanted.includes(null)) {
    return selectLongitudes(field, axis, wanted);
  }
  return takeFrom(field, dim, pick(axis, wanted, nearest));
}

/** Selects by label. */
export function selectLabels(field: Field, selection: unknown, nearest: boolean): Field {
  const entries = entriesOf("cube.sel", selection, '{ time: "2020-07" }');
  const offAxis = entries.filter(([name]) => {
    const [role, dim] = [roleOfName(name), findDim(field, name)];
    return (role === "lon" || role === "lat") && (!dim || !axisOf(field, dim));
  });
  const select = (from: Field, some: typeof entries) =>
    some.reduce((all, [name, wanted]) => selectOne(all, name, wanted, nearest), from);
  const chosen = select(field, entries.filter((entry) => !offAxis.includes(entry)));
  const nodes = offAxis.length ? nodesOf(chosen) : undefined;
  if (!nodes) return select(chosen, offAxis);
  const place = Object.fromEntries(offAxis.map(([name, wanted]) => [roleOfName(name), wanted]));
  return selectPlace(chosen, nodes, place, nearest);
}

/** Selects by index. */
export function selectIndices(field: Field, selection: unknown): Field {
  for (const [name, wanted] of entriesOf("cube.isel", selection, "{ time: 0 }")) {
    const dim = dimNamed("cube.isel", field, name);
    const length = lengthOf(field, dim);
    const indexFrom = (given: unknown): number => {
      const index = given as number;
      if (Number.isInteger(index) && index >= -length && index < length) {
        return (index + length) % length;
      }
      throw new GMTDataError(
        `Cannot select by the index of "${dim}": got ${show(given)}, expected 0 to ${length - 1}` +
          (Number.isInteger(index) ? "" : ". sel selects by label"),
      );
    };
    let picked: Picked;
    if (isRange(wanted)) {
      const [from, to] = [indexFrom(wanted[0] ?? 0), indexFrom(wanted[1] ?? -1)];
      picked = from <= to ? sequence(to - from + 1, from) : sequence(from - to + 1, to).reverse();
    } else picked = listIn("cube.isel", wanted)?.map(indexFrom) ?? indexFrom(wanted);
    field = takeFrom(field, dim, picked);
  }
  return field;
}
