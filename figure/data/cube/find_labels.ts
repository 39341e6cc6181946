/** The indices that labels, periods and ranges stand for along one coordinate. */
import { warn } from "../../../ffi/warnings.ts";
import { DAY, partsOf, realTimes } from "../../formats/cf/calendar.ts";
import type { Coordinate } from "../../formats/cf/field.ts";
import {
  describeLabels,
  indicesWhere,
  labelAt,
  nearestTo,
  toleranceAt,
} from "../../formats/cf/labels.ts";
import { isAcross, isUp } from "../../formats/cf/roles.ts";
import { parseDate, type PartialDate, periodOf } from "../../formats/cf/time_units.ts";
import { show } from "../../system/describe.ts";
import { GMTDataError, GMTOptionError } from "../../system/errors.ts";

/** Indices along a dimension. One alone, not in a list, drops the dimension. */
export type Picked = number | number[];

function spell(label: unknown): string {
  return Array.isArray(label) ? `[${label.map(spell).join(", ")}]` : show(label);
}

function absent(axis: Coordinate, label: unknown, hint = ""): GMTDataError {
  return new GMTDataError(
    `Cannot select ${axis.name} = ${spell(label)}: it has ${describeLabels(axis)}${hint}`,
  );
}

function unfit(name: string, label: unknown, expected: string): GMTOptionError {
  return new GMTOptionError(`Cannot select by "${name}": got ${show(label)}, expected ${expected}`);
}

/** A label as a number. The command line gives numbers as text. */
export function numberFrom(name: string, label: unknown, axis?: Coordinate): number {
  const value = typeof label === "string" && label.trim() ? Number(label) : label;
  if (typeof value === "number" && !Number.isNaN(value)) return value;
  throw unfit(name, label, axis ? `a number: it has ${describeLabels(axis)}` : "a number");
}

/** The period that a label stands for, and whether it is a day or less. */
function periodFrom(
  axis: Coordinate,
  label: unknown,
): [start: number, end: number, brief: boolean] {
  const calendar = axis.calendar!;
  let date: PartialDate | undefined;
  if (label instanceof Date && !Number.isNaN(label.getTime())) {
    // One of the cube's own dates may stand for a day that only its calendar has.
    const own = realTimes(calendar, axis.values as Float64Array).indexOf(label.getTime());
    const time = axis.values[own] as number;
    if (own >= 0) return [time, time + 1, true];
    date = { ...partsOf("proleptic_gregorian", label.getTime()), span: 1 };
  } else if (typeof label === "string" || Number.isInteger(label)) date = parseDate(String(label));
  if (!date) {
    throw unfit(axis.name, label, 'a Date, or a date such as "2020-07" or "2020-07-01T06:00"');
  }
  return [...periodOf(calendar, date), typeof date.span === "number" && date.span <= DAY];
}

function nearestIndex(axis: Coordinate, label: unknown, value: number, nearest: boolean): number {
  const { index, exact, beyond } = nearestTo(axis, value);
  if (exact) return index;
  // Far from a map, the node at its edge says nothing of the place.
  if (index < 0 || beyond > 1 && (isAcross(axis.role) || isUp(axis.role))) {
    throw absent(axis, label);
  }
  const found = labelAt(axis, index);
  if (!nearest) throw absent(axis, label, `. With { method: "nearest" } it would be ${found}`);
  if (beyond > 1) {
    warn("cube.sel", `${spell(label)} is far outside "${axis.name}". The nearest is ${found}`);
  }
  return index;
}

/** The index of a label. A year, a month, or a day with several times gives a list. */
export function findLabel(axis: Coordinate, label: unknown, nearest: boolean): Picked {
  const { values } = axis;
  if (!(values instanceof Float64Array)) {
    const text = String(label);
    const found = [(it: string) => it, (it: string) => it.toLowerCase()]
      .map((fold) => indicesWhere(values, (it) => fold(it) === fold(text)))
      .find(({ length }) => length);
    if (!found) throw absent(axis, label);
    return found.length > 1 ? found : found[0];
  }
  if (!axis.calendar) {
    const index = nearestIndex(axis, label, numberFrom(axis.name, label, axis), nearest);
    const same = indicesWhere(values, (it) => it === values[index]);
    return same.length > 1 && !nearest ? same : index;
  }
  const [start, end, brief] = periodFrom(axis, label);
  const within = indicesWhere(values, (time) => time >= start && time < end);
  if (nearest && brief && within.length) {
    return within.reduce((best, i) => values[i] < values[best] ? i : best);
  }
  if (within.length) return brief && within.length === 1 ? within[0] : within;
  if (start === end && !nearest) throw absent(axis, label);
  return nearestIndex(axis, label, brief ? start : (start + end) / 2, nearest);
}

/** The indices from one label to another, both included, in the order of the axis. */
export function findRange(axis: Coordinate, from: unknown, to: unknown): number[] {
  const { values, name } = axis;
  let found: number[];
  if (!(values instanceof Float64Array)) throw unfit(name, [from, to], "names");
  if (axis.calendar) {
    const a = from === null ? [-Infinity, -Infinity] : periodFrom(axis, from);
    const b = to === null ? [Infinity, Infinity] : periodFrom(axis, to);
    const [start, end] = a[0] < b[1] ? [a[0], b[1]] : [b[0], a[1]];
    found = indicesWhere(values, (time) => time >= start && time < end);
  } else {
    const a = from === null ? -Infinity : numberFrom(name, from, axis);
    const b = to === null ? Infinity : numberFrom(name, to, axis);
    // December to February goes round the year.
    if (name === "month" && a > b) {
      found = [...indicesWhere(values, (it) => it >= a), ...indicesWhere(values, (it) => it <= b)];
    } else {
      const [low, high] = a < b ? [a, b] : [b, a];
      found = indicesWhere(
        values,
        (it, i) => Math.max(low - it, it - high) <= toleranceAt(axis, i),
      );
    }
  }
  if (!found.length) throw absent(axis, [from, to]);
  return found;
}

/**
 * The longitudes from `west` eastward to `east`, whichever convention they and the axis follow, each
 * with the turns of 360° that put it between the two.
 */
export function findLongitudes(
  axis: Coordinate,
  west: number,
  east: number,
): { indices: number[]; shifts: number[] } {
  const values = axis.values as Float64Array;
  const between = (west: number, east: number) => {
    const found = Array.from(values, (lon, index) => {
      const slack = toleranceAt(axis, index);
      const inside = lon >= west - slack && lon <= east + slack;
      const shift = inside ? 0 : 360 * Math.ceil((west - slack - lon) / 360);
      return { index, shift, at: lon + shift, slack };
    }).filter(({ at, slack }) => at <= east + slack).sort((a, b) => a.at - b.at);
    // A global axis may have its seam twice, or overlap itself.
    return found.filter(({ at, slack }, i) => !i || at - found[i - 1].at > slack);
  };
  const found = between(west, west > east ? east + 360 * Math.ceil((west - east) / 360) : east);
  if (!found.length) throw absent(axis, [west, east]);
  const gaps = found.slice(1).map(({ at }, i) => at - found[i].at).sort((a, b) => b - a);
  if (west > east && gaps[0] > 90 && gaps[0] > 4 * (gaps[1] ?? 0)) {
    throw absent(axis, [west, east], ". A range of longitudes is [west, east]");
  }
  return { indices: found.map(({ index }) => index), shifts: found.map(({ shift }) => shift) };
}
