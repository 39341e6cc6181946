/** Parts of a table in memory. */
import { type Column, type Segment, Table } from "../data/table/mod.ts";
import { gather } from "../formats/columns/columns.ts";

/** The columns of numbers and times, which are those that GMT counts. */
export function numberColumns(table: Table): Exclude<Column, { kind: "text" }>[] {
  return table.columns.filter((column) => column.kind !== "text");
}

/** The table without the dates and times of day that another of its columns holds together. */
export function withoutTimeParts(table: Table): Table {
  const columns = table.columns.filter(({ partOf }) => !partOf || !table.names.includes(partOf));
  return columns.length < table.columns.length ? Table.fromColumns(columns, table.segments) : table;
}

/** A column of `length` numbers, by default each row's own index. */
export function numberColumn(name: string, length: number, at = (row: number) => row): Column {
  return { name, kind: "number", values: Float64Array.from({ length }, (_, row) => at(row)) };
}

/** A segment, with the row after its last. */
export type Span = Segment & { end: number };

/** The segments of a table. Rows above the first header are one too. */
export function spansOf({ segments, length }: Table): Span[] {
  const all = segments[0]?.start === 0 ? segments : [{ start: 0, header: "" }, ...segments];
  return all.map((segment, i) => ({ ...segment, end: all[i + 1]?.start ?? length }));
}

/** The rows of some spans that pass a test, a segment for each, and their indices in `table`. */
export function takeRows(
  table: Table,
  spans: readonly Span[],
  keeps: (row: number) => boolean = () => true,
): { table: Table; rows: number[] } {
  const rows: number[] = [];
  const segments = spans.map(({ start, end, header }) => {
    const segment = { start: rows.length, header };
    for (let row = start; row < end; row++) if (keeps(row)) rows.push(row);
    return segment;
  });
  const columns = table.columns.map((column) => gather(column, rows));
  return { table: Table.fromColumns(columns, table.segments.length ? segments : []), rows };
}
