/** Turns the shapes in which JavaScript holds a table into columns. */
import { GMTDataError } from "../../system/errors.ts";
import { show } from "../../system/describe.ts";
import { deferError, gather, type Parts, uniqueNames } from "./columns.ts";
import { type Feature, featuresOf, isGeoJSON } from "../geojson.ts";
import { namesOf, typesOf } from "./options.ts";
import { convertColumn, isList, isScalar } from "./to_column.ts";
import type { ArrowTableLike, ColumnType, ReadOptions, Segment, ValueOptions } from "./types.ts";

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

/** A field that holds a list or an object, as text. */
function flatten(value: unknown): unknown {
  if (isScalar(value)) return value;
  try {
    return JSON.stringify(value);
  } catch {
    return show(value);
  }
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

/** One row for each position: `x`, `y`, the feature's properties, then `z` if there is any. */
export function fromFeatures(features: Feature[], options: ValueOptions, lazy?: boolean): Parts {
  const [x, y, z, owners]: number[][] = [[], [], [], []];
  const segments: Segment[] = [];
  features.forEach(({ shapes }, owner) => {
    for (const { positions, hole } of shapes) {
      segments.push({ start: x.length, header: hole ? "-Ph" : "" });
      for (const position of positions) {
        x.push(position[0]), y.push(position[1]), z.push(position[2] ?? NaN), owners.push(owner);
      }
    }
  });
  const properties = fromRecords(features.map((feature) => feature.properties));
  const names = uniqueNames(["x", "y", ...properties.map(([name]) => name), "z"]);
  const types = typesOf(names, options);
  const columns = [
    convertColumn(x, "x", undefined, {}),
    convertColumn(y, "y", undefined, {}),
    ...properties.map(([, values], i) => {
      const [name, type] = [names[i + 2], types[i + 2]];
      return deferError(
        name,
        lazy,
        () => gather(convertColumn(values, name, type, options), owners),
      );
    }),
  ];
  if (z.some((value) => value === value)) {
    columns.push(convertColumn(z, names.at(-1)!, "number", {}));
  }
  const scattered = features.every(({ shapes }) => shapes.every(({ kind }) => kind === "point"));
  return { columns, segments: scattered ? [] : segments };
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
  if (isGeoJSON(input)) return fromFeatures(featuresOf(input), options, lazy);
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
  const columns = entries.map(([, values, type], i) =>
    deferError(names[i], lazy, () => convertColumn(values, names[i], types[i] ?? type, options))
  );
  return { columns, segments: [] };
}
