/** Tests of rows that are written as data, and not as code. */
import type { Column } from "../../../data/table/mod.ts";
import { checkWord } from "../../../data/table/verbs/arguments.ts";
import { comparableKeys } from "../../../data/table/verbs/join_keys.ts";
import { findColumn, looseName } from "../../../formats/columns/columns.ts";
import { parsePlain } from "../../../formats/columns/parse_number.ts";
import { ordersOf, parseTime } from "../../../formats/columns/parse_time.ts";
import { isScalar, toColumn } from "../../../formats/columns/to_column.ts";
import { cellText } from "../../../formats/text/write.ts";
import { show } from "../../../system/describe.ts";
import { GMTOptionError } from "../../../system/errors.ts";

/** A value to compare with. A time may be text, such as `"2020-01-31"`. */
export type Comparand = number | string | boolean | Date;

/** Tests of a value, which must pass them all. A missing value passes none but `missing: true`. */
export interface Comparisons {
  /** It is this, or one of these. */
  equals?: Comparand | readonly Comparand[];
  /** It is not this, nor any of these. */
  not?: Comparand | readonly Comparand[];
  /** It is at least this. */
  min?: Comparand;
  /** It is at most this. */
  max?: Comparand;
  /** It is more than this, or later. */
  above?: Comparand;
  /** It is less than this, or earlier. */
  below?: Comparand;
  /** It has this text in it, in any case. */
  contains?: string | number;
  /** Whether it is missing. */
  missing?: boolean;
}

/** What each of some columns must hold: a value, one of a list, or what passes some tests. */
export interface Conditions {
  /** The condition on the column of this name. */
  readonly [column: string]: Comparand | readonly Comparand[] | Comparisons | null | undefined;
}

type RowTest = (row: number) => boolean;

const ORDERS: Record<string, (value: number, limit: number) => boolean> = {
  min: (value, limit) => value >= limit,
  max: (value, limit) => value <= limit,
  above: (value, limit) => value > limit,
  below: (value, limit) => value < limit,
};
const TESTS = ["equals", "not", ...Object.keys(ORDERS), "contains", "missing"];

function refuse(column: Column, got: unknown, expected: string): GMTOptionError {
  return new GMTOptionError(
    `Cannot use "where" on column ${show(column.name)}: got ${show(got)}, expected ${expected}`,
  );
}

/** A value as a column of numbers or times holds it. */
function numberFor(column: Column, value: unknown): number {
  if (column.kind === "time") {
    if (value instanceof Date) return value.getTime();
    const text = /^\d{4}$/.test(`${value}`) ? `${value}T` : `${value}`;
    const time = ordersOf(text) ? undefined : parseTime(text);
    if (Number.isFinite(time)) return time!;
    throw refuse(column, value, 'a time such as "2020-01-31" or "2020-01-31T12:00"');
  }
  const number = typeof value === "boolean" ? Number(value) : parsePlain(`${value}`.trim());
  if (number === undefined) throw refuse(column, value, "a number");
  return column.values instanceof Float32Array ? Math.fround(number) : number;
}

/** As in a join, `1001` is `"01001"`. */
function isAmong(column: Column, values: unknown[]): RowTest {
  if (!values.every(isScalar)) throw refuse(column, values, "a value, or a list of values");
  if (column.kind !== "text") {
    const wanted = new Set(values.map((value) => numberFor(column, value)));
    return (row) => wanted.has(column.values[row]);
  }
  const [keys, others] = comparableKeys(column, toColumn(values as string[], "", "text"));
  const wanted = new Set(others);
  return (row) => wanted.has(keys[row]);
}

function testOf(column: Column, test: string, given: unknown): RowTest {
  checkWord(test, TESTS, `use "where" on column ${show(column.name)}`, "the test");
  const { values } = column;
  const isPresent: RowTest = (row) => values[row] !== "" && !Number.isNaN(values[row]);
  if (test === "missing") {
    if (typeof given !== "boolean") throw refuse(column, given, "true or false as missing");
    return (row) => isPresent(row) !== given;
  }
  if (test === "equals" || test === "not") {
    const among = isAmong(column, [given].flat());
    return (row) => isPresent(row) && among(row) === (test === "equals");
  }
  if (!isScalar(given)) throw refuse(column, given, `one value as ${test}`);
  if (test === "contains") {
    const part = looseName(String(given));
    return (row) => isPresent(row) && looseName(cellText(column, row)).includes(part);
  }
  if (column.kind === "text") throw refuse(column, values[0], `numbers or times for ${test}`);
  const limit = numberFor(column, given);
  return (row) => ORDERS[test](column.values[row], limit);
}

/** Whether a row meets all the conditions. `null` sets no condition. */
export function rowTest(columns: readonly Column[], conditions: Conditions): RowTest {
  const tests = Object.entries(conditions).flatMap(([name, given]) => {
    const column = findColumn(columns, name);
    const all = isScalar(given) || Array.isArray(given) ? { equals: given } : given!;
    return Object.entries(all).filter(([, value]) => value !== null && value !== undefined)
      .map(([test, value]) => testOf(column, test, value));
  });
  return (row) => tests.every((test) => test(row));
}
