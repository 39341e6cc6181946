/** Statistics of the values of a column that are not missing. */
import { gather } from "../../../formats/columns/columns.ts";
import type { Column, NumberArray } from "../../../formats/columns/types.ts";
import { show } from "../../../system/describe.ts";
import { GMTDataError } from "../../../system/errors.ts";
import { ranksOf } from "./sort.ts";
import type { ColumnStats, Statistic } from "./types.ts";

/** Neumaier's sum, which keeps the digits that each addition would round away. */
function sum(values: Float64Array): number {
  let [total, lost] = [0, 0];
  for (let i = 0; i < values.length; i++) {
    const value = values[i], next = total + value;
    lost += Math.abs(total) >= Math.abs(value) ? total - next + value : value - next + total;
    total = next;
  }
  return Number.isFinite(total) ? total + lost : total;
}

const mean = (values: Float64Array) => sum(values) / values.length;

/** It sorts `values`. */
function median(values: Float64Array): number {
  const half = values.sort().length >> 1;
  return values.length % 2 ? values[half] : values[half - 1] / 2 + values[half] / 2;
}

function std(values: Float64Array): number {
  const center = mean(values);
  return Math.sqrt(sum(values.map((value) => (value - center) ** 2)) / (values.length - 1));
}

/** The statistics that compute a new value from one or more numbers. */
const COMPUTED = { sum, mean, median, std };

/** The statistics that choose a row: whether a later value takes the place of the one held. */
const CHOSEN: Record<string, (later: number, held: number) => boolean> = {
  min: (later, held) => later < held,
  max: (later, held) => later > held,
  first: () => false,
  last: () => true,
};

/** The names of all statistics. */
export const STATISTICS: readonly string[] = [
  ...["count", "distinct"],
  ...Object.keys(COMPUTED),
  ...Object.keys(CHOSEN),
];

/** A column with a statistic for each group of rows. It is missing where a group has no value. */
export function statisticByGroup(
  column: Column,
  statistic: Statistic,
  groups: readonly Int32Array[],
): Column {
  const { name, kind } = column;
  const numbers = ranksOf(column);
  if (statistic in CHOSEN) {
    const replaces = CHOSEN[statistic];
    const choose = (held: number, row: number) =>
      !Number.isNaN(numbers[row]) && (held < 0 || replaces(numbers[row], numbers[held]))
        ? row
        : held;
    return gather(column, groups.map((rows) => rows.reduce(choose, -1)));
  }
  const buffer = new Float64Array(numbers.length);
  const each = (compute: (values: Float64Array) => number) =>
    Float64Array.from(groups, (rows) => {
      let count = 0;
      for (const row of rows) if (!Number.isNaN(numbers[row])) buffer[count++] = numbers[row];
      return compute(buffer.subarray(0, count));
    });
  if (statistic === "count" || statistic === "distinct") {
    const values = each((all) => statistic === "count" ? all.length : new Set(all).size);
    return { name, kind: "number", values };
  }
  if (kind === "text" || (kind === "time" && statistic === "sum")) {
    throw new GMTDataError(
      `Cannot take the ${statistic} of column ${show(name)}: got ` +
        `${kind === "text" ? `text such as ${show(column.values[0])}` : "times"}, expected numbers`,
    );
  }
  const compute = COMPUTED[statistic as keyof typeof COMPUTED];
  const values = each((all) => all.length > 0 ? compute(all) : NaN);
  return { name, kind: statistic === "std" ? "number" : kind, values };
}

/** The usual figures of some numbers. */
export function statsOf(numbers: NumberArray): ColumnStats {
  const values = Float64Array.from(numbers).filter((value) => value === value);
  const count = values.length;
  if (count === 0) return { count, min: NaN, max: NaN, mean: NaN, median: NaN, std: NaN };
  const middle = median(values);
  const [min, max] = [values[0], values[count - 1]];
  return { count, min, max, mean: mean(values), median: middle, std: std(values) };
}
