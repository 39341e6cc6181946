/** Shows a table in a console or a notebook. */
import type { Column } from "../../formats/columns/types.ts";
import { cellText, type Source } from "../../formats/text/write.ts";

const count = (n: number, what: string) => `${n} ${what}${n === 1 ? "" : "s"}`;

/** A caption, and the first and last rows and columns with `…` for the rest. */
function preview({ length, columns, segments }: Source, title: string) {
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
    caption: `${title}: ${sizes.join(", ")}`,
    left: shown.map((column) => column?.kind === "text"),
    names: shown.map((column) => clip(column?.name ?? "…")),
    rows: ends(length, 5).map((row) =>
      shown.map((c) => c && row >= 0 ? clip(cellText(c, row)) : "…")
    ),
  };
}

/** The table as `console.log` shows it. */
export function summary(table: Source, title = "Table"): string {
  const { caption, left, names, rows } = preview(table, title);
  const lines = [names, ...rows];
  const widths = names.map((_, j) => Math.max(...lines.map((line) => line[j].length)));
  const aligned = lines.map((line) =>
    line.map((cell, j) => left[j] ? cell.padEnd(widths[j]) : cell.padStart(widths[j])).join("  ")
  );
  return [caption, ...aligned].map((line) => line.trimEnd()).join("\n").trimEnd();
}

/** The table as a notebook shows it. */
export function html(table: Source, title = "Table"): string {
  const { caption, names, rows } = preview(table, title);
  const escape = (text: string) => text.replace(/[&<>"']/g, (c) => `&#${c.charCodeAt(0)};`);
  const row = (cells: string[], tag: string) =>
    `<tr>${cells.map((cell) => `<${tag}>${escape(cell)}</${tag}>`).join("")}</tr>`;
  return `<table><caption>${escape(caption)}</caption><thead>${row(names, "th")}</thead>` +
    `<tbody>${rows.map((cells) => row(cells, "td")).join("")}</tbody></table>`;
}
