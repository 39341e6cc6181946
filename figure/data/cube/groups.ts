/** Times grouped by month, season or year. */
import { type Calendar, type DateParts, DAY, partsOf, timeOf } from "../../formats/cf/calendar.ts";
import {
  axisOf,
  type Coordinate,
  type Field,
  takeFrom,
  takeLabels,
} from "../../formats/cf/field.ts";
import { describeLabels, indicesWhere, labelAt } from "../../formats/cf/labels.ts";
import { take } from "../../formats/cf/lazy_array.ts";
import { listed } from "../../system/describe.ts";
import { GMTDataError } from "../../system/errors.ts";
import { dimNamed, wrongArgument } from "./arguments.ts";
import { joinArrays, withDim } from "./join.ts";

const SEASONS = ["DJF", "MAM", "JJA", "SON"];

const PARTS: Record<string, (parts: DateParts, calendar: Calendar) => number> = {
  month: ({ month }) => month,
  season: ({ month }) => Math.floor(month % 12 / 3),
  year: ({ year }) => year,
  day: ({ day }) => day,
  dayofyear: (parts, calendar) =>
    (timeOf(calendar, parts) - timeOf(calendar, { ...parts, month: 1, day: 1 })) / DAY + 1,
  hour: ({ clock }) => Math.floor(clock / 3_600_000),
};

/** The part of each time that a key such as `time.month` names, as a coordinate. */
export function timePart(call: string, field: Field, key: unknown): Coordinate {
  const [, time, name = ""] = typeof key === "string" && /^(.+)\.(\w+)$/.exec(key) || [];
  if (!Object.hasOwn(PARTS, name)) {
    throw wrongArgument(call, key, listed(Object.keys(PARTS).map((it) => `time.${it}`)));
  }
  const dim = dimNamed(call, field, time);
  const axis = axisOf(field, dim);
  const calendar = axis?.calendar;
  if (!calendar) {
    const has = axis ? describeLabels(axis) : "no labels";
    throw new GMTDataError(`Cannot run ${call}: "${dim}" has ${has}, expected dates`);
  }
  const numbers = (axis.values as Float64Array).map((it) =>
    PARTS[name](partsOf(calendar, it), calendar)
  );
  const values = name === "season" ? Array.from(numbers, (it) => SEASONS[it] ?? "") : numbers;
  return { name, dim, values, attributes: {} };
}

/** Reduces each group of times, and lays the results along a dimension named after the part. */
export function reduceGroups(
  field: Field,
  part: Coordinate,
  reduce: (group: Field, dim: string) => Field,
): Field {
  const { name, values } = part;
  const dim = part.dim!;
  if (name !== dim && field.data.dims.includes(name)) {
    throw new GMTDataError(`Cannot group by ${name}: "${field.name}" has that dimension already`);
  }
  const keys: (number | string)[] = values instanceof Float64Array
    ? [...new Set(values.filter(Number.isFinite).sort())]
    : SEASONS.filter((it) => values.includes(it));
  const members = keys.map((key) => indicesWhere<unknown>(values, (it) => it === key));
  const groups = members.map((indices) => reduce(takeFrom(field, dim, indices), dim));
  const place = field.data.dims.indexOf(dim);
  const axis = { ...takeLabels(part, members.map(([first]) => first)), dim: name };
  return {
    ...groups[0],
    data: joinArrays(groups.map(({ data }) => withDim(data, name, place)), name),
    coordinates: [axis, ...groups[0].coordinates.filter((it) => it.name !== name)],
  };
}

/** A field that has a value for each group, as a climatology does, repeated for each time. */
export function spreadOverTimes(field: Field, part: Coordinate, other: Field): Field {
  const { name } = part;
  const labels = axisOf(other, name)?.values;
  if (!labels) {
    throw new GMTDataError(
      `Cannot combine groups with "${other.name}": it has no dimension "${name}", ` +
        `as the result of groupBy("time.${name}").mean() has`,
    );
  }
  const indices = Array.from<unknown, number>(part.values, (key, i) => {
    const index = (labels as unknown[]).indexOf(key);
    if (index >= 0) return index;
    throw new GMTDataError(
      `Cannot combine groups with "${other.name}": it has no ${name} ${labelAt(part, i)}`,
    );
  });
  const data = take(other.data, name, indices);
  return {
    ...other,
    data: { ...data, dims: data.dims.map((it) => it === name ? part.dim! : it) },
    coordinates: [axisOf(field, part.dim!)!, ...other.coordinates.filter((it) => it.dim !== name)],
  };
}
