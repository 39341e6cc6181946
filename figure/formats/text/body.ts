/** Sorts the rows below the header into data, segment headers and notes, and evens them out. */
import { warn } from "../../../ffi/warnings.ts";
import { GMTDataError } from "../../system/errors.ts";
import { show } from "../../system/describe.ts";
import { isValue } from "../columns/infer.ts";
import type { Layout } from "./layout.ts";
import { isMissing } from "../columns/parse_number.ts";
import { BLANKS, isComment, isSegment, type Row, unquote, wordsOf } from "./split.ts";
import type { Segment } from "../columns/types.ts";

/** Rows of data, none with more than `width` cells. */
export interface Body {
  rows: Row[];
  segments: Segment[];
  width: number;
}

/** What `readBody` needs to know. */
export interface Reading extends Layout {
  path: string;
  separator: string;
  trailingText?: boolean;
}

const TOTAL =
  /^(?:(?:grand |sub)?totals?|sum|summe|gesamt|somme|totale|итого|合計|合计|average|mean):?$/i;

/** Whether a row says that it sums up the others. */
export const saysTotal = ({ cells }: Pick<Row, "cells">): boolean =>
  TOTAL.test(cells.find((cell) => cell)!);

function sortRows(all: Row[], { header, separator, valued, width, path }: Reading): Body {
  const rows: Row[] = [];
  const segments: Segment[] = [];
  for (const row of all) {
    const { text, cells } = row;
    const first = text.charCodeAt(0);
    if (first < 45 || first > 57) {
      if (isComment(text) || isSegment(text)) {
        // In a spreadsheet, `#1` and `>5` can be the first cell of a row.
        const whole = separator !== BLANKS && cells.length >= width && width > 1 &&
          valued.every((i) => i === 0 || isValue(cells[i]) || isMissing(cells[i]));
        if (!whole || (isSegment(text) ? !header : valued[0] === 0 || /^\W+ /.test(text))) {
          if (isSegment(text)) segments.push({ start: rows.length, header: text.slice(1).trim() });
          continue;
        }
      }
      // Files that were joined repeat their header.
      if (text === header?.text && valued.length > 0) continue;
    }
    rows.push(row);
  }
  // A note under the table has words where no data could, and a total says that it is one.
  let end = rows.length;
  const isNote = ({ cells }: Row) =>
    width > 1 && valued.length > 0 && !isValue(cells[0]) && !isMissing(cells[0]) &&
    (separator === BLANKS
      ? valued[0] === 0 && valued.every((i) => !isValue(cells[i] ?? "")) && !/\d/.test(cells[0])
      : cells.slice(1).every((cell) => !cell) && (valued[0] === 0 || cells.length === 1));
  const isTotal = (row: Row) => valued.length > 0 && saysTotal(row);
  while (end > 1 && (isNote(rows[end - 1]) || isTotal(rows[end - 1]))) end--;
  // In a table of statistics, the last rows are like the others.
  if (rows.slice(0, Math.min(end, 20)).some(isTotal)) end = rows.length;
  if (end < rows.length) {
    const { line, text } = rows[end];
    warn("readTable", `${show(path)} is read up to line ${line}, ${show(text)}, which is no data`);
    rows.length = end;
  }
  for (const segment of segments) segment.start = Math.min(segment.start, rows.length);
  if (segments[0]?.start > 0) segments.unshift({ start: 0, header: "" });
  return { rows, segments, width };
}

function tooLong({ line, cells }: Row, width: number, { path, separator }: Reading): Error {
  return new GMTDataError(
    `Cannot read ${JSON.stringify(path)}: line ${line} has ${cells.length} cells, expected ` +
      `${width}. Put quotes round a cell that holds ${show(separator)}, or give the read option ` +
      `separator, header or skipRows`,
  );
}

/** Makes one cell of `count` words from the index `at`, with the spaces that they had. */
function joinWords(row: Row, at: number, count: number, literal?: boolean): void {
  const words = wordsOf(row.text, true).slice(at, at + count);
  const last = words.at(-1)!;
  const joined = count === 1 && !literal
    ? unquote(last)
    : row.text.slice(words[0].index, last.index + last[0].length);
  row.cells.splice(at, count, joined);
}

function evenBlanks(rows: Row[], reading: Reading): number {
  const { header, valued, trailingText } = reading;
  const widest = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  // A header may name a date and its time apart.
  if (header?.cells.length === widest + 1 && /\d \d\d?:/.test(rows[0]?.text)) {
    for (const row of rows) row.cells = wordsOf(row.text).map(unquote);
    return header.cells.length;
  }
  const commented = header && isComment(header.text);
  if (valued.length === 0 && !header) {
    for (const row of rows) row.cells = [row.text.trim()];
    return Math.min(rows.length, 1);
  }
  // As in GMT: values, then one text that runs to the end of the line.
  const unnamed = header?.cells.length === valued.length && widest > valued.length;
  const loose = commented || unnamed || (trailingText && header?.cells.length === 3);
  if (
    valued[0] === 0 && (!header || (loose && (trailingText || valued.at(-1) === valued.length - 1)))
  ) {
    let lead = trailingText ? Math.min(widest, 2) : widest;
    for (const { cells } of rows) {
      const odd = cells.findIndex((cell, i) => i >= lead || !(isValue(cell) || isMissing(cell)));
      if (odd >= 0 && odd < lead) {
        // One bad cell among values stays in its column, where it is reported.
        const slip = valued.includes(odd) && (cells.length === reading.width || odd < 2) &&
          (odd < 2 || valued.length === reading.width);
        if (!slip) lead = odd;
      }
    }
    for (const row of rows) {
      if (row.cells.length > lead) joinWords(row, lead, row.cells.length - lead, trailingText);
    }
    return Math.min(widest, lead + 1);
  }
  const width = header?.cells.length ??
    rows.reduce((least, { cells }) => Math.min(least, cells.length), widest);
  const model = rows.find(({ cells }) => cells.length === width) ?? rows[0];
  const texts = model?.cells.slice(0, width).flatMap((c, i) =>
    isValue(c) || isMissing(c) ? [] : [i]
  );
  for (const row of rows) {
    const extra = row.cells.length - width;
    if (extra < 0 && texts.at(-1) !== row.cells.length && !commented) {
      throw new GMTDataError(
        `Cannot read ${JSON.stringify(reading.path)}: line ${row.line} has ${row.cells.length} ` +
          `cells, expected ${width}. Between blanks an empty cell cannot be placed: write NaN in it`,
      );
    }
    if (extra <= 0) continue;
    // The words of a name that has no quotes go to the column of text that can take them.
    const at = texts.findLast((at) =>
      model.cells.slice(at + 1, width).every((cell, i) =>
        !isValue(cell) || isValue(row.cells[at + extra + 1 + i]) ||
        isMissing(row.cells[at + extra + 1 + i])
      ) && model.cells.slice(0, at).every((cell, i) => isValue(cell) === isValue(row.cells[i]))
    );
    if (at === undefined) throw tooLong(row, width, reading);
    joinWords(row, at, extra + 1);
  }
  return width;
}

function evenCells(rows: Row[], reading: Reading): number {
  const { header, separator, valued } = reading;
  const used = ({ cells }: Row) => cells.findLastIndex((cell) => cell) + 1;
  const widest = rows.reduce((most, row) => Math.max(most, used(row)), 0);
  const named = header && Math.max(used(header), Math.min(header.cells.length, widest));
  const width = named ?? rows.slice(0, 200).reduce(
    (most, row) => Math.max(most, Math.min(row.cells.length, widest)),
    0,
  );
  // With no header to say how wide the table is, a row that outgrows the typical one is suspect.
  const typical = rows.find((row) => used(row) === reading.width)?.cells.length ?? width;
  const limit = named ?? (separator === "\t" ? widest : Math.min(typical, widest));
  for (const row of rows) {
    if (row.cells.length <= limit || used(row) <= limit) continue;
    // A last cell of text may hold the separator without quotes.
    const rest = row.cells.slice(limit - 1, used(row));
    if (valued.includes(limit - 1) || isValue(rest[0])) throw tooLong(row, limit, reading);
    const text = row.text.includes('"')
      ? rest
      : row.text.split(separator).slice(limit - 1, used(row));
    row.cells[limit - 1] = text.join(separator).trim();
  }
  return limit;
}

/** The data among `rows`, which are those from the layout's start. It changes their cells. */
export function readBody(rows: Row[], reading: Reading): Body {
  const body = sortRows(rows, reading);
  const even = reading.separator === BLANKS ? evenBlanks : evenCells;
  return { ...body, width: even(body.rows, reading) };
}
