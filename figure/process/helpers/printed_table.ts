/** A module's table by way of a file, for the modules that crash when they write to memory. */
import { type Column, type Segment, Table } from "../../data/table/mod.ts";
import { mapOutput, type Output, textOutput } from "../../gmt/mod.ts";

const EXACT = {
  FORMAT_FLOAT_OUT: "%.17g",
  FORMAT_DATE_OUT: "yyyy-mm-dd",
  FORMAT_CLOCK_OUT: "hh:mm:ss.xxxxxx",
  FORMAT_GEO_OUT: "D",
  IO_COL_SEPARATOR: "tab",
};

const TIME = /^\d{4}-\d\d-\d\dT[\d:.]+$/;
const NUMBER = /^(-?(\d+\.?\d*(e[-+]\d+)?|inf)|NaN)$/;

function valueOf(cell: string): number {
  if (!TIME.test(cell)) return Number(cell?.replace("inf", "Infinity"));
  return Date.parse(`${cell.slice(0, 19)}Z`) + Math.round(1000 * Number(cell.slice(19)));
}

function parse(text: string): Table {
  const rows: string[][] = [];
  const segments: Segment[] = [];
  for (const line of text.split(/\r?\n/)) {
    if (line[0] === ">") segments.push({ start: rows.length, header: line.slice(1).trim() });
    else if (line && line[0] !== "#") rows.push(line.split("\t"));
  }
  const first = rows[0] ?? [];
  const end = first.findIndex((cell) => !NUMBER.test(cell) && !TIME.test(cell));
  const count = end < 0 ? first.length : end;
  const columns = first.slice(0, count).map((_, i): Column => ({
    name: String(i),
    kind: rows.some((row) => row[i]?.includes("T")) ? "time" : "number",
    values: Float64Array.from(rows, (row) => valueOf(row[i])),
  }));
  if (rows.some((row) => row.length > count)) {
    const values = rows.map((row) => row.slice(count).join("\t"));
    columns.push({ name: "text", kind: "text", values });
  }
  const divided = rows.length && (segments.length > 1 || segments[0]?.header);
  return Table.fromColumns(columns, divided ? segments : []);
}

/** The table that a module prints, with every digit. */
export function printedTable(): Output<Table> {
  const output = mapOutput(textOutput(), parse);
  const { stage } = output;
  output.stage = (it) => (it.require({}, EXACT), stage(it));
  return Object.assign(output, { leavesNoState: false });
}
