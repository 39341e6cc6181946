/** Finds labels along a coordinate, and spells them for messages. */
import { textOf } from "./attributes.ts";
import { formatTime } from "./calendar.ts";
import type { Coordinate } from "./field.ts";

/** One label as text. */
export function labelAt({ values, calendar }: Coordinate, index: number): string {
  const value = values[index];
  if (typeof value === "string") return JSON.stringify(value);
  return calendar ? formatTime(calendar, value) : String(Number(value.toPrecision(10)));
}

/** `1000, 850, 500 hPa`, or for many labels, `120 values from 2001-01-16 to 2010-12-16`. */
export function describeLabels(coordinate: Coordinate): string {
  const { values: { length }, calendar, attributes } = coordinate;
  const units = calendar ? "" : textOf(attributes, "units");
  const labels = length <= (calendar ? 4 : 20)
    ? Array.from({ length }, (_, i) => labelAt(coordinate, i)).join(", ")
    : `${length} values from ${labelAt(coordinate, 0)} to ${labelAt(coordinate, length - 1)}`;
  const model = calendar && !/^(standard|proleptic)/.test(calendar);
  return labels + (units && ` ${units}`) + (model ? ` in the ${calendar} calendar` : "");
}

/** How far `to` is beyond `from`. Longitudes go the short way round. */
export function difference({ role }: Pick<Coordinate, "role">, from: number, to: number): number {
  return role === "lon" ? to - from - 360 * Math.round((to - from) / 360) : to - from;
}

/** The distance from a label to the nearer of its neighbours, or `Infinity` if it has none. */
export function stepAt(coordinate: Coordinate, index: number): number {
  const values = coordinate.values as Float64Array;
  const gaps = [values[index - 1], values[index + 1]]
    .map((other) => Math.abs(difference(coordinate, values[index], other)) || Infinity);
  return Math.min(...gaps);
}

/** How far a number may be from a label and still be it, as when one of them was a float. */
export function toleranceAt(coordinate: Coordinate, index: number): number {
  if (coordinate.calendar) return Math.min(500, stepAt(coordinate, index) / 100);
  const size = coordinate.role === "lon" ? 360 : Math.abs(coordinate.values[index] as number);
  const step = stepAt(coordinate, index);
  if (step === Infinity) return Math.min(size * 1e-6, 0.01);
  return Math.min(Math.max(size, step) * 1e-6, step / 100);
}

/** The label nearest to a number. */
export interface Nearest {
  /** -1 if every label is NaN. */
  index: number;
  /** Whether it is that number. */
  exact: boolean;
  /** How far the number is beyond an end of the axis, in steps: 0 if it lies between the ends. */
  beyond: number;
}

/** Looks a number up along a coordinate of numbers or times. */
export function nearestTo(coordinate: Coordinate, value: number): Nearest {
  const values = coordinate.values as Float64Array;
  let [index, least] = [-1, Infinity];
  values.forEach((label, i) => {
    const distance = Math.abs(difference(coordinate, label, value));
    if (distance < least || distance === least && label === value) [index, least] = [i, distance];
  });
  if (index < 0) return { index, exact: false, beyond: Infinity };
  const exact = least <= toleranceAt(coordinate, index);
  const side = Math.sign(difference(coordinate, values[index], value));
  const around = coordinate.role === "lon" ? [values[index - 1], values[index + 1]] : values;
  const between = around.some((it) =>
    Math.sign(difference(coordinate, values[index], it)) === side
  );
  return { index, exact, beyond: exact || between ? 0 : least / stepAt(coordinate, index) };
}

/** The indices of the labels that pass a test. */
export function indicesWhere<T>(
  values: ArrayLike<T>,
  test: (value: T, i: number) => boolean,
): number[] {
  const indices = [];
  for (let i = 0; i < values.length; i++) if (test(values[i], i)) indices.push(i);
  return indices;
}

/** Whether values only rise, or only fall. */
export function isSteady(values: Float64Array): boolean {
  return values.every((it, i) => !i || (it - values[i - 1]) * (values[1] - values[0]) > 0);
}

/** Longitudes with no jump of 360 between neighbours: 170, 180, -170 becomes 170, 180, 190. */
export function unwrapped(longitudes: Float64Array): Float64Array {
  const values = longitudes.slice();
  if (isSteady(values)) {
    // A region over Greenwich, cut from a globe that starts there, is stored as 0, 10, 340, 350.
    const gap = values.findIndex((it, i) => Math.abs(it - values[i + 1]) > 180);
    if (gap < 0 || values.length < 3 || Math.abs(values.at(-1)! - values[0]) >= 360) return values;
    const middle = (values[gap] + values[gap + 1]) / 2;
    const west = Math.min(values[0], values.at(-1)!) < 0 ? 360 : 0;
    return values.map((it) => it + west - (it > middle ? 360 : 0));
  }
  for (let i = 1; i < values.length; i++) {
    values[i] -= 360 * Math.round((values[i] - values[i - 1]) / 360);
  }
  const ends = [values[0], values.at(-1)!];
  const shift = Math.max(...ends) > 360 ? -360 : Math.min(...ends) < -360 ? 360 : 0;
  return isSteady(values) ? values.map((it) => it + shift) : longitudes.slice();
}
