/** Small operations on lists of columns. */
import { didYouMean, listed, show } from "../../system/describe.ts";
import { GMTDataError } from "../../system/errors.ts";
import { DATETIME, timeFromParts } from "./date_parts.ts";
import type { Column, Segment } from "./types.ts";

/** What a `Table` is made of. */
export interface Parts {
  columns: Column[];
  segments: Segment[];
}

const faults = new WeakMap<Column, GMTDataError>();

/** The error that `deferError` kept for a column, if any. */
export const faultOf = (column: Column): GMTDataError | undefined => faults.get(column);

/**
 * Makes a column. With `lazy`, a fault in the data is kept until the values are asked for, so that
 * a call that chooses columns by name is not stopped by one that it does not use.
 */
export function deferError(name: string, lazy: boolean | undefined, make: () => Column): Column {
  try {
    return make();
  } catch (error) {
    if (!lazy || !(error instanceof GMTDataError)) throw error;
    const column: Column = {
      name,
      kind: "number",
      get values(): never {
        throw error;
      },
    };
    faults.set(column, error);
    return column;
  }
}

/** The length of each column whose values are made when they are first asked for. */
const lazyLengths = new WeakMap<Column, number>();

/** A column named and typed as `model` is, which costs nothing until its values are used. */
export function lazyColumn(model: Column, length: number, make: () => Column): Column {
  if (faults.has(model)) return model;
  let values: Column["values"] | undefined;
  const column = Object.defineProperties({}, {
    ...Object.getOwnPropertyDescriptors(model),
    values: { get: () => values ??= make().values, enumerable: true },
  }) as Column;
  lazyLengths.set(column, length);
  return column;
}

const lengthOf = (column: Column) => lazyLengths.get(column) ?? column.values.length;

/** The number of rows, which must be the same in every column. */
export function commonLength(columns: readonly Column[]): number {
  const sound = columns.filter((column) => !faults.has(column));
  const first = sound[0] ?? columns[0];
  const length = first ? lengthOf(first) : 0;
  const odd = sound.find((column) => lengthOf(column) !== length);
  if (!odd) return length;
  throw new GMTDataError(
    `Cannot make a table: column ${JSON.stringify(first.name)} has ${length} values and column ` +
      `${JSON.stringify(odd.name)} has ${odd.values.length}, expected the same length`,
  );
}

/** Names each unnamed column by its index, and tells repeats apart: `a`, `a_2`. */
export function uniqueNames(names: readonly string[]): string[] {
  const taken = new Set<string>();
  const repeats = new Map<string, number>();
  return names.map((given, index) => {
    const base = given || String(index);
    let [name, n] = [base, repeats.get(base) ?? 1];
    while (taken.has(name)) name = `${base}_${++n}`;
    repeats.set(base, n);
    taken.add(name);
    return name;
  });
}

/** Whether any column has a name other than its index. */
export function isNamed(columns: readonly Column[]): boolean {
  return columns.some(({ name }, index) => name !== String(index));
}

/** A name with what people do not notice taken out: case, outer spaces, the form of accents. */
export function looseName(name: string): string {
  return name.normalize("NFC").trim().replace(/\s+/g, " ").toLowerCase();
}

/** A name without the unit at its end, as in `depth (km)`, `depth [m]` or `Depth/km`. */
const withoutUnit = (name: string) =>
  name.replace(/(?<=\S) ?(?:\([^()]*\)|\[[^[\]]*\]|\/\w+)$/, "");

/**
 * The column that a name stands for: that with the very name, or else the only one that has it in
 * another case or with a unit after it. Failing those, digits are an index, and `datetime` or
 * `time` is the time that other columns spell.
 */
export function matchColumn(columns: readonly Column[], key: string): Column | undefined {
  const exact = columns.find(({ name }) => name === key);
  if (exact) return exact;
  const wanted = looseName(key);
  for (const change of [looseName, (name: string) => withoutUnit(looseName(name))]) {
    const near = columns.filter(({ name }) => change(name) === wanted);
    if (near.length > 0) return near.length === 1 ? near[0] : undefined;
  }
  // Where names are numbers, such as years, a number that is no name is a mistake.
  if (/^\d+$/.test(key) && !columns.some(({ name }) => /^\d+$/.test(name))) return columns[+key];
  if (wanted !== DATETIME && wanted !== "time") return undefined;
  const time = columns.find(({ name }) => name === DATETIME) ?? timeFromParts(columns)?.time;
  return time?.kind === "time" ? { ...time, name: key } : undefined;
}

/** A column by name, or by index from 0 or, if negative, from the end. Throws if there is none. */
export function findColumn(columns: readonly Column[], key: string | number): Column {
  const found = typeof key === "string"
    ? matchColumn(columns, key)
    : Number.isInteger(key) && columns.at(key);
  if (found) return found;
  if (typeof key !== "string") {
    throw new GMTDataError(
      `Cannot find a column: got the index ${show(key)}, expected a whole number below ` +
        `${columns.length}`,
    );
  }
  const names = columns.map(({ name }) => name);
  const known = columns.length ? listed(names.slice(0, 40)) : "a table with columns";
  throw new GMTDataError(
    `Cannot find a column: got ${show(key)}, expected ${known}.${didYouMean(key, names)}`,
  );
}

/** The values at `rows`, as a new column. The row -1 gives a missing value. */
export function gather(column: Column, rows: ArrayLike<number>): Column {
  if (!lazyLengths.has(column)) return gatherNow(column, rows);
  return lazyColumn(column, rows.length, () => gatherNow(column, rows));
}

function gatherNow(column: Column, rows: ArrayLike<number>): Column {
  if (column.kind === "text") {
    const from = column.values;
    return { ...column, values: Array.from(rows, (row) => row < 0 ? "" : from[row]) };
  }
  const from = column.values;
  // Widened, a single-precision 0.1 would be written as 0.10000000149.
  const values = new (from instanceof Float32Array ? Float32Array : Float64Array)(rows.length);
  for (let i = 0; i < rows.length; i++) values[i] = rows[i] < 0 ? NaN : from[rows[i]];
  return { ...column, values } as Column;
}

/** Joins the tables of several files. Each starts a segment, as it does when GMT reads them. */
export function concatenate(all: Parts[], paths: string[], lazy?: boolean): Parts {
  const filled = all.map((parts, i) => ({ ...parts, path: paths[i] }))
    .filter(({ columns }) => commonLength(columns) > 0);
  if (filled.length < 2) return filled[0] ?? all[0];
  const [first] = filled;
  const unlike = (path: string, cause: string) =>
    new GMTDataError(
      `Cannot join ${JSON.stringify(path)} to ${JSON.stringify(first.path)}: ${cause}`,
    );
  const segments: Segment[] = [];
  let length = 0;
  for (const { columns, segments: own, path } of filled) {
    if (columns.length !== first.columns.length) {
      throw unlike(path, `got ${columns.length} columns, expected ${first.columns.length}`);
    }
    for (const { start, header } of own.length ? own : [{ start: 0, header: "" }]) {
      segments.push({ start: start + length, header });
    }
    length += commonLength(columns);
  }
  const columns = first.columns.map((model, index) =>
    deferError(model.name, lazy, () => {
      const pieces = filled.map(({ columns, path }) => {
        const find = ({ name }: Column) =>
          columns.find((c) => looseName(c.name) === looseName(name));
        const piece = first.columns.every(find) ? find(model)! : columns[index];
        if (piece.kind === model.kind) return piece.values;
        throw unlike(path, `column "${piece.name}" holds ${piece.kind}, expected ${model.kind}`);
      });
      if (model.kind === "text") return { ...model, values: (pieces as string[][]).flat() };
      const values = new Float64Array(length);
      let at = 0;
      for (const piece of pieces as Float64Array[]) {
        values.set(piece, at);
        at += piece.length;
      }
      return { ...model, values };
    })
  );
  return { columns, segments };
}
