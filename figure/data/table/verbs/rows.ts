/** The verbs that call a function on each row: `filter` and `derive`. */
import { commonLength, findColumn, gather } from "../../../formats/columns/columns.ts";
import { isScalar, toColumn } from "../../../formats/columns/to_column.ts";
import type { CellInput, Column, Segment } from "../../../formats/columns/types.ts";
import { show } from "../../../system/describe.ts";
import { GMTDataError, GMTOptionError } from "../../../system/errors.ts";
import { entriesOf } from "./arguments.ts";
import type { Derivations } from "./types.ts";

/** What the language asks of any object, which is no mistyped name. */
const PROBED = new Set(["then", "toJSON"]);

/** Makes rows that read a value only when asked for it, and that throw on an unknown name. */
function rowMaker<Row>(columns: readonly Column[]): (index: number) => Row {
  const byName = new Map(columns.map((column) => [column.name, column]));
  const names = [...byName.keys()];
  const index = Symbol("index");
  type Target = { [index]: number };
  function get(target: Target, name: string | symbol): unknown {
    let column = byName.get(name as string);
    if (!column) {
      if (typeof name === "symbol" || name in target || PROBED.has(name)) {
        return Reflect.get(target, name);
      }
      byName.set(name, column = findColumn(columns, name));
    }
    const value = column.values[target[index]];
    if (column.kind !== "time") return value;
    return Number.isNaN(value) ? undefined : new Date(value);
  }
  const handler: ProxyHandler<Target> = {
    get,
    has: (_, name) => names.includes(name as string),
    ownKeys: () => names,
    getOwnPropertyDescriptor: (target, name) =>
      byName.has(name as string)
        ? { value: get(target, name), enumerable: true, configurable: true }
        : undefined,
  };
  return (row) => new Proxy({ [index]: row }, handler) as Row;
}

/** The indices of the rows that pass `test`. */
export function filterRows<Row>(
  columns: readonly Column[],
  test: (row: Row, index: number) => unknown,
): number[] {
  if (typeof test !== "function") {
    throw new GMTOptionError(
      `Cannot filter: got ${show(test)}, expected a function such as (row) => row.mag > 5`,
    );
  }
  const rowAt = rowMaker<Row>(columns);
  const rows: number[] = [];
  for (let i = 0, length = commonLength(columns); i < length; i++) {
    const passed = test(rowAt(i), i);
    if (passed instanceof Promise) {
      throw new GMTOptionError("Cannot filter: got a promise, expected a function with no async");
    }
    if (passed) rows.push(i);
  }
  return rows;
}

/** A column of what a function returned. Strings stay text, even if they spell numbers. */
export function columnOfResults(values: readonly CellInput[], name: string): Column {
  const isGap = (value: CellInput) => value === null || value === undefined || value !== value;
  const text = values.some((value) => typeof value === "string" && value !== "") &&
    values.every((value) => typeof value === "string" || isGap(value));
  return text
    ? toColumn(values.map((value) => isGap(value) ? "" : value), name, "text")
    : toColumn(values, name);
}

/** The columns with new ones after them, or in the place of those of the same name. */
export function deriveColumns<Row>(given: readonly Column[], all: Derivations<Row>): Column[] {
  const columns = [...given];
  const length = commonLength(columns);
  for (const [name, source] of entriesOf(all, "derive", "{ km: (row) => row.depth / 1000 }")) {
    let column: Column;
    if (typeof source === "function") {
      const rowAt = rowMaker<Row>([...columns]);
      column = columnOfResults(Array.from({ length }, (_, i) => source(rowAt(i), i)), name);
    } else if (isScalar(source)) {
      column = gather(columnOfResults([source as CellInput], name), new Int32Array(length));
    } else column = toColumn(source, name);
    if (columns.length > 0 && column.values.length !== length) {
      throw new GMTDataError(
        `Cannot derive ${show(name)}: got ${column.values.length} values, expected ${length}`,
      );
    }
    const at = columns.findIndex((each) => each.name === name);
    columns[at < 0 ? columns.length : at] = column;
  }
  return columns;
}

/** The index of the segment that holds a row, or -1. */
function segmentAt(segments: readonly Segment[], row: number): number {
  let [low, high] = [0, segments.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (segments[middle].start <= row) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** The segments of the table that `rows` make: none, if the rows of one no longer lie together. */
export function segmentsOfRows(segments: readonly Segment[], rows: ArrayLike<number>): Segment[] {
  if (segments.length === 0) return [];
  const kept = new Map<number, Segment>();
  for (let i = 0, last = NaN; i < rows.length; i++) {
    const owner = segmentAt(segments, rows[i]);
    if (owner === last) continue;
    if (kept.has(owner)) return [];
    kept.set(last = owner, { start: i, header: segments[owner]?.header ?? "" });
  }
  return [...kept.values()];
}
