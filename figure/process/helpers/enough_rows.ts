/** Keeps from a module what GMT crashes on: too few rows, and no number where a position must be. */
import { type Column, Table } from "../../data/table/mod.ts";
import { positionsOf } from "../../gmt/mod.ts";
import type { CallCommand } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import { GMTDataError } from "../../system/errors.ts";
import { pathOf, readFile, statOf } from "../../system/files.ts";

/** A file up to this size is counted. A larger one is taken to hold enough. */
const SMALL = 65_536;

function* placesInTable(table: Table, keys: readonly number[]): Generator<unknown[]> {
  const numbers = table.columns.filter(({ kind }) => kind !== "text");
  for (let row = 0; row < table.length; row++) yield keys.map((key) => numbers[key]?.values[row]);
}

function placesInFile(data: unknown, keys: readonly number[]): unknown[][] | undefined {
  const info = opt.isPath(data) && statOf(pathOf(data));
  if (!info || !info.isFile || info.size > SMALL) return undefined;
  const text = new TextDecoder().decode(readFile(pathOf(data)));
  if (/[\0\ufffd]|^\s*[{[<]|\r[^\n]/.test(text)) return undefined;
  return text.split("\n").filter((line) => /^\s*[^\s#>]/.test(line)).map((line) => {
    const cells = line.trim().split(/[\s,;]+/);
    return keys.map((key) => /^nan$/i.test(cells[key]) ? NaN : cells[key]);
  });
}

/** Where a module's columns are in its input, before `incols`.  */
export function keyColumns<Options, Key extends number | string>(
  command: CallCommand<Options>,
  keys: readonly Key[],
): (Key | number)[] {
  if (!command.incols) return [...keys];
  const chosen = positionsOf(command.incols);
  return keys.map((key) => /^\d+$/.test(String(key)) ? chosen[Number(key)]?.position : key);
}

/** A column with some of its rows. */
export function rowsOf(column: Column, rows: ArrayLike<number>): Column {
  return column.kind === "text"
    ? { ...column, values: Array.from(rows, (row) => column.values[row]) }
    : { ...column, values: Float64Array.from(rows, (row) => column.values[row]) };
}

/** A table without the rows that have NaN or an infinity in one of some columns of numbers, and those left. */
export function withoutGaps(
  table: Table,
  keys: readonly (number | string)[],
): { table: Table; rows?: number[] } {
  const numbers = table.columns.filter((column) => column.kind !== "text");
  const gappy = numbers.filter(({ name, values }, i) =>
    keys.some((key) => key === name || String(key) === String(i)) &&
    [NaN, Infinity, -Infinity].some((gap) => values.includes(gap))
  );
  if (!gappy.length) return { table };
  const rows: number[] = [];
  const keptBefore = Array.from(
    { length: table.length },
    (_, row) =>
      gappy.some(({ values }) => !Number.isFinite(values[row])) ? rows.length : rows.push(row) - 1,
  );
  const columns = table.columns.map((column) => rowsOf(column, rows));
  const segments = table.segments.map(({ start, header }) => ({
    start: keptBefore[start] ?? rows.length,
    header,
  }));
  return { table: Table.fromColumns(columns, segments), rows };
}

/** Throws unless there are `least` rows that differ in the columns `keys`, and have no NaN there. */
export function needRows<Options>(
  command: CallCommand<Options>,
  { table }: { table?: Table },
  least: number,
  keys: readonly number[] = [],
): void {
  const { data } = command.given as opt.Given;
  if (command.uses("binary")) return;
  const columns = keyColumns(command, keys);
  const places = table ? placesInTable(table, columns) : placesInFile(data, columns);
  if (!places) return;
  const seen = new Set<string | number>();
  for (const place of places) {
    if (!place.some(Number.isNaN)) seen.add(columns.length ? place.join() : seen.size);
    if (seen.size >= least) return;
  }
  const rows = columns.length ? "rows at different places" : "rows";
  throw new GMTDataError(
    `Cannot run ${command.call}: the data has ${seen.size} ${rows}, expected ${least} or more`,
  );
}
