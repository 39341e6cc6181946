/** Turns the shapes in which JavaScript holds a table into columns. */
import { cellText } from "../text/write.ts";
import { GMTDataError } from "../../system/errors.ts";
import { show } from "../../system/describe.ts";
import { deferError, type Parts, uniqueNames } from "./columns.ts";
import { vertexColumns } from "../vector/feature_data.ts";
import { isGeoJSON } from "../vector/geojson.ts";
import { featuresOfJson } from "../vector/json_source.ts";
import { namesOf, typesOf } from "./options.ts";
import { convertColumn, flatten, isList, isScalar } from "./to_column.ts";
import type { ArrowTableLike, Column, ColumnType, ReadOptions, ValueOptions } from "./types.ts";

type Entry = [name: string, values: unknown];

/** GMT's limit. */
const MAX_COLUMNS = 4096;

interface ArrowTable extends ArrowTableLike {
  getChildAt?(index: number): unknown;
  getChild?(name: string): unknown;
}

function isArrowTable(input: object): input is ArrowTable {
  const { schema, getChild, getChildAt } = input as Partial<ArrowTable>;
  return Array.isArray(schema?.fields) && typeof (getChildAt ?? getChild) === "function";
}

function refuse(cause: string): GMTDataError {
  return new GMTDataError(`Cannot make a table: ${cause}`);
}

function fromRows(given: unknown[]): Entry[] {
  const rows = given.map((row, i) => {
    if (Array.isArray(row) || ArrayBuffer.isView(row)) return row as unknown[];
    if (isList(row)) return Array.from(row);
    throw refuse(`got ${show(row)} at index ${i}, expected a row like the first`);
  });
  const width = rows[0].length;
  const odd = rows.findIndex((row) => row.length !== width);
  if (odd >= 0) {
    throw refuse(
      `the row at index ${odd} has ${rows[odd].length} values, expected ${width} like the first`,
    );
  }
  if (width > MAX_COLUMNS) {
    throw refuse(
      `got a row of ${width} values, expected at most ${MAX_COLUMNS}. ` +
        `Give columns as an object, such as { x, y }`,
    );
  }
  return Array.from(
    { length: width },
    (_, j) => [String(j), numbersAt(rows, j) ?? rows.map((row) => row[j])],
  );
}

/** The values under one key of every row, if they are all plain numbers. */
function numbersAt(rows: readonly unknown[], key: string | number): Float64Array | undefined {
  const values = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) {
    const value = (rows[i] as Record<string | number, unknown>)[key];
    if (typeof value !== "number") return undefined;
    values[i] = value;
  }
  return values;
}

/** The columns of records, in the order in which their keys first appear. */
export function fromRecords(records: readonly unknown[]): [string, unknown[]][] {
  const columns = new Map<string, unknown[]>();
  for (let i = 0; i < records.length; i++) {
    const given = records[i];
    if (isScalar(given) || Array.isArray(given)) {
      throw refuse(`got ${show(given)} at index ${i}, expected an object like the first`);
    }
    const record = given instanceof Map ? Object.fromEntries(given) : given;
    for (const key of Object.keys(record)) {
      let column = columns.get(key);
      if (!column) columns.set(key, column = new Array(records.length).fill(null));
      const value = record[key];
      column[i] = typeof value === "object" ? flatten(value) : value;
    }
  }
  return [...columns];
}

function entriesOf(input: unknown): Entry[] {
  if (isScalar(input) || typeof input !== "object" || input instanceof URL) {
    const hint = typeof input === "string" || input instanceof URL
      ? ". Use readTable for a file"
      : "";
    throw refuse(`got ${show(input)}, expected rows, columns, objects or GeoJSON${hint}`);
  }
  const object = input as object;
  if (object instanceof Promise) throw refuse("got a promise, expected its result: add await");
  if (isArrowTable(object)) {
    return object.schema.fields.map((
      { name },
      i,
    ) => [name, object.getChildAt ? object.getChildAt(i) : object.getChild!(name)]);
  }
  if (object instanceof Map) return [...object].map(([name, values]) => [String(name), values]);
  if (!(Symbol.iterator in object)) {
    const entries = Object.entries(object);
    if (entries.length > 0) return entries;
    throw refuse(`got ${show(input)}, expected an object with at least one column`);
  }
  const items = Array.isArray(object) ? object : Array.from(object as Iterable<unknown>);
  if (items.length === 0) return [];
  if (items.every(isScalar)) return fromRows([items]);
  const [first] = items;
  if (isScalar(first)) throw refuse(`got ${show(first)} at index 0, expected a row or an object`);
  // The rows of an Arrow table can be iterated too, but they are records.
  const rows = Array.isArray(first) || ArrayBuffer.isView(first) ||
    (Symbol.iterator in first && !(first instanceof Map) && Object.keys(first).length === 0);
  return rows ? fromRows(items) : fromRecords(items);
}

/** The columns of any table in memory. See `deferError` for `lazy`. */
export function fromMemory(input: unknown, options: ValueOptions, lazy?: boolean): Parts {
  if (isGeoJSON(input)) return vertexColumns(featuresOfJson(input, options), options, lazy);
  const entries = entriesOf(input);
  const names = uniqueNames(entries.map(([name]) => name));
  const types = typesOf(names, options);
  const columns = entries.map(([, values], i) =>
    deferError(names[i], lazy, () => convertColumn(values, names[i], types[i], options))
  );
  return { columns, segments: [] };
}

/** The values of a column from a file that says what they are. */
export type TypedEntry = [name: string, values: ArrayLike<unknown>, type: ColumnType];

/** The columns of such a file, with the user's names, types and markers of missing values. */
export function fromTypedEntries(
  entries: TypedEntry[],
  options: ReadOptions,
  lazy?: boolean,
): Parts {
  const names = namesOf(entries.map(([name]) => name), options);
  const types = typesOf(names, options);
  const columns = entries.map(([, given, type], i) =>
    deferError(names[i], lazy, () => {
      // As text, a missing number is empty and a time is not its milliseconds.
      const values = types[i] === "text" && type !== "text"
        ? textsOf(convertColumn(given, names[i], type, options))
        : given;
      return convertColumn(values, names[i], types[i] ?? type, options);
    })
  );
  return { columns, segments: [] };
}

function textsOf(column: Column): string[] {
  const values: ArrayLike<unknown> = column.values;
  return Array.from(values, (value, row) => Number.isNaN(value) ? "" : cellText(column, row));
}
