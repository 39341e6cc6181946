/** Writes tables as text, for files and for people. */
import { formatTime } from "./parse_time.ts";
import { shortest } from "./to_column.ts";
import type { Column, Segment } from "./types.ts";

/** What these functions need of a table. */
interface Source {
  length: number;
  columns: readonly Column[];
  segments: readonly Segment[];
}

const oneLine = (text: string) => text.replace(/[\t\r\n]+/g, " ");

function cellOf(column: Column, row: number): string {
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
  return pieces(table, (row) => table.columns.map((c) => oneLine(cellOf(c, row))).join("\t"));
}

/** CSV, with the names in the first row if `header` is set. */
export function* csvText(table: Source, separator: string, header: boolean): Generator<string> {
  const quote = (cell: string) =>
    /[",;|\t\r\n]|^[\s#>%!]|\s$/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
  if (header) yield `${table.columns.map(({ name }) => quote(name)).join(separator)}\n`;
  yield* pieces(table, (row) =>
    table.columns.map((column) => {
      const cell = cellOf(column, row);
      return column.kind === "time" && cell !== "NaN" ? `${cell}Z` : quote(cell);
    }).join(separator));
}

const count = (n: number, what: string) => `${n} ${what}${n === 1 ? "" : "s"}`;

/** A caption, and the first and last rows and columns with `…` for the rest. */
function preview({ length, columns, segments }: Source) {
  const ends = (size: number, each: number) =>
    size <= 2 * each + 1
      ? Array.from({ length: size }, (_, i) => i)
      : Array.from({ length: 2 * each + 1 }, (_, i) =>
        i < each ? i : i > each ? size + i - 2 * each - 1 : -1);
  const shown = ends(columns.length, 8).map((i): Column | undefined => columns[i]);
  const clip = (text: string) => {
    const safe = text.replace(/\p{Cc}/gu, " ");
    return safe.length > 40 ? `${safe.slice(0, 39).toWellFormed()}…` : safe;
  };
  const sizes = [count(length, "row"), count(columns.length, "column")];
  if (segments.length > 0) sizes.push(count(segments.length, "segment"));
  return {
    caption: `Table: ${sizes.join(", ")}`,
    left: shown.map((column) => column?.kind === "text"),
    names: shown.map((column) => clip(column?.name ?? "…")),
    rows: ends(length, 5).map((row) =>
      shown.map((c) => c && row >= 0 ? clip(cellOf(c, row)) : "…")
    ),
  };
}

/** The table as `console.log` shows it. */
export function summary(table: Source): string {
  const { caption, left, names, rows } = preview(table);
  const lines = [names, ...rows];
  const widths = names.map((_, j) => Math.max(...lines.map((line) => line[j].length)));
  const aligned = lines.map((line) =>
    line.map((cell, j) => left[j] ? cell.padEnd(widths[j]) : cell.padStart(widths[j])).join("  ")
  );
  return [caption, ...aligned].map((line) => line.trimEnd()).join("\n").trimEnd();
}

/** The table as a notebook shows it. */
export function html(table: Source): string {
  const { caption, names, rows } = preview(table);
  const escape = (text: string) => text.replace(/[&<>"']/g, (c) => `&#${c.charCodeAt(0)};`);
  const row = (cells: string[], tag: string) =>
    `<tr>${cells.map((cell) => `<${tag}>${escape(cell)}</${tag}>`).join("")}</tr>`;
  return `<table><caption>${caption}</caption><thead>${row(names, "th")}</thead>` +
    `<tbody>${rows.map((cells) => row(cells, "td")).join("")}</tbody></table>`;
}
