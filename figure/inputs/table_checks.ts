/** Checks that a table has the columns and rows that a call is to read. See `tooLittleDataCrashes`. */
import type { Table } from "../data/table/mod.ts";
import { type ColumnChoice, type Command, lastPosition, stepsIn, warn } from "../gmt/mod.ts";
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

/** From so many columns with no names, a table is more likely a grid's values than rows of points. */
const WIDE = 16;

/** Refuses a matrix with a value for each node, where rows of x, y and z are read; or warns of a likely one. */
export function checkNotMatrix(
  call: string,
  { region, spacing }: Command,
  columns: number,
  rows?: number,
): void {
  const steps = region?.limits && spacing ? stepsIn(region.limits, spacing).map(Math.round) : [];
  const fits = (across: number, up: number) =>
    [0, 1].some((more) =>
      columns === across + more && (rows ? rows === up + more : columns >= WIDE)
    );
  const advice = "For a matrix of values, use new Grid({ x, y, z })";
  if (columns > 4 && (fits(steps[0], steps[1]) || fits(steps[1], steps[0]))) {
    throw new GMTDataError(
      `Cannot run ${call}: the data has ${columns} columns and so a value for each node, expected ` +
        `rows of x, y and z. ${advice}; or else choose three columns with "incols"`,
    );
  }
  if (columns >= WIDE) {
    warn(call, `Only the first of ${columns} columns are read, as x, y and z. ${advice}`);
  }
}
