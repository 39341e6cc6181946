/** Checks that a table has the columns and rows that a call is to read. See `tooLittleDataCrashes`. */
import type { Table } from "../data/table/mod.ts";
import { type ColumnChoice, lastPosition } from "../gmt/mod.ts";
import { GMTDataError } from "../system/errors.ts";
import { numberColumns } from "./rows.ts";
import type { FileStart } from "./file_start.ts";

/** The error for a table with too few columns of numbers. */
export function tooFew(call: string, count: number, least: number): GMTDataError {
  return new GMTDataError(
    `Cannot run ${call}: the data has ${count} columns of numbers, expected ${least} or more`,
  );
}

/** Throws if `incols` names a position past the last of so many columns. */
export function checkChosen(call: string, incols: ColumnChoice, count: number): void {
  const last = lastPosition(incols);
  if (last < count) return;
  throw new GMTDataError(
    `Cannot use "incols" in ${call}: got the position ${last}, expected 0 to ${count - 1}. ` +
      `The data has ${count} columns, counted from 0`,
  );
}

/** Throws unless `least` rows differ in some columns, and have no NaN there. A large file passes. */
export function checkRows(
  call: string,
  data: Table | FileStart,
  least: number,
  columns: readonly number[],
): void {
  if ("lines" in data && !data.complete) return;
  const numbers = "lines" in data ? [] : numberColumns(data);
  const placeOf = (row: number): unknown[] =>
    "lines" in data
      ? columns.map((i) => data.cells(row)[i]).map((it) => /^nan$/i.test(it) ? NaN : it)
      : columns.map((i) => numbers[i]?.values[row]);
  const seen = new Set<string | number>();
  for (let row = 0; row < data.length && seen.size < least; row++) {
    const place = placeOf(row);
    if (!place.some(Number.isNaN)) seen.add(columns.length ? place.join() : row);
  }
  if (seen.size >= least) return;
  const rows = columns.length ? "rows at different places" : "rows";
  throw new GMTDataError(
    `Cannot run ${call}: the data has ${seen.size} ${rows}, expected ${least} or more`,
  );
}
