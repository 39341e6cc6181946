/** Checks that a table has the columns that a call is to read. GMT drops its rows, or crashes. */
import { firstRecord } from "../formats/source_file.ts";
import { type ColumnChoice, lastPosition } from "../gmt/mod.ts";
import { GMTDataError } from "../system/errors.ts";

/** Throws if the first record of a text file has too few numbers. */
export function countColumns(call: string, path: string, least: number): void {
  const cells = firstRecord(path);
  if (!cells) return;
  const text = cells.findIndex((cell) => !/^([-+.\d]|nan$)/i.test(cell));
  const count = text < 0 ? cells.length : text;
  if (count < least) throw tooFew(call, count, least);
}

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
