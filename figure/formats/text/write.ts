/** Writes tables as text. */
import { formatTime } from "../columns/parse_time.ts";
import { shortest } from "../columns/to_column.ts";
import type { Column, Segment } from "../columns/types.ts";
import { guardFormula } from "./formula.ts";

/** What these functions need of a table. */
export interface Source {
  length: number;
  columns: readonly Column[];
  segments: readonly Segment[];
}

const oneLine = (text: string) => text.replace(/[\t\r\n]+/g, " ");

/** One value as text. */
export function cellText(column: Column, row: number): string {
  if (column.kind === "text") return column.values[row];
  const value = column.values[row];
  if (column.kind === "time") return formatTime(value);
  if (!Number.isFinite(value)) return String(value).replace("Infinity", "Inf");
  return String(column.values instanceof Float32Array ? shortest(value) : value);
}

/** The lines of a table in pieces of bounded size, with `>` lines where segments start. */
function* pieces(table: Source, line: (row: number) => string): Generator<string> {
  const { length, segments } = table;
  let [text, next] = ["", 0];
  for (let row = 0; row <= length; row++) {
    for (; segments[next]?.start === row; next++) {
      text += `${`> ${oneLine(segments[next].header)}`.trimEnd()}\n`;
    }
    if (row < length) text += `${line(row)}\n`;
    if (text.length > 65536) yield text, text = "";
  }
  yield text;
}

/** GMT's own text: tabs between the cells, and no header. */
export function gmtText(table: Source): Generator<string> {
  return pieces(table, (row) => table.columns.map((c) => oneLine(cellText(c, row))).join("\t"));
}

/** CSV, with the names in the first row if `header` is set. */
export function* csvText(table: Source, separator: string, header: boolean): Generator<string> {
  const quote = (cell: string) =>
    /[",;|\t\r\n]|^[\s#>%!]|\s$/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
  if (header) {
    yield `${table.columns.map(({ name }) => quote(guardFormula(name))).join(separator)}\n`;
  }
  yield* pieces(table, (row) =>
    table.columns.map((column) => {
      const cell = cellText(column, row);
      if (column.kind === "text") return quote(guardFormula(cell));
      return column.kind === "time" && cell !== "NaN" ? `${cell}Z` : cell;
    }).join(separator));
}
