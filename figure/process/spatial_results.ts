/** Puts right what `spatial` reports in terms of the private files that it was given. */
import { type Column, Table, type TableInput } from "../data/table/mod.ts";
import { compute, contentInput, type Operand, textOutput } from "../engine/mod.ts";
import { GMTDataError } from "../errors.ts";
import * as opt from "../options/mod.ts";
import { scratchFolder } from "../system/scratch.ts";
import { numbersInput } from "./second_table.ts";

/** Polygons for GMT, numbered from 1 since it gives 0 to what lies in none; and their own IDs. */
export function numberedPolygons(data: TableInput): { input: Operand; ids: number[] } {
  const table = opt.loadTable("spatial", data);
  const numbers = table.columns.filter(({ kind }) => kind !== "text").slice(0, 2);
  if (table.length < 3 || numbers.length < 2) {
    throw new GMTDataError(
      `Cannot use "within" in spatial: got ${table.length} rows with ${numbers.length} columns of ` +
        "numbers, expected the x and y of 3 corners or more",
    );
  }
  const ids: number[] = [];
  const rings = table.segments.length ? table.segments : [{ start: 0, header: "" }];
  const segments = rings.map(({ start, header }) => {
    if (/(^|\s)-Ph/.test(header)) return { start, header: "-Ph" };
    const id = /(?:^|\s)-[ZL]"?(-?[\d.]+)(?=["\s]|$)/.exec(header)?.[1];
    return { start, header: `-Z${ids.push(Number(id ?? ids.length))}` };
  });
  return { input: numbersInput(Table.fromColumns(numbers, segments), "within"), ids };
}

/** The result of `within`, with the polygons' own IDs, and NaN for what lies in none. */
export function withPolygonIds(result: Table, ids: readonly number[]): Table {
  const last = result.columns.findLastIndex(({ kind }) => kind !== "text");
  const columns = result.columns.map((column, i): Column => {
    if (i !== last) return column;
    const values = Float64Array.from(result.numbers(i), (number) => ids[number - 1] ?? NaN);
    return { name: column.name, kind: "number", values };
  });
  const points = result.segments.length === result.length;
  return Table.fromColumns(columns, points ? [] : result.segments);
}

/** Crossings, with the indices of their two segments in place of GMT's text. */
export function withSegmentIndices(crossings: Table): Table {
  const text = crossings.columns.find((column) => column.kind === "text")?.values ?? [];
  const pairs = text.map((it) =>
    it.trim().split(/\s+/).map((name) => Number(/-(\d+)$/.exec(name)?.[1] ?? 0))
  );
  const indices = ["segment1", "segment2"].map((name, i): Column => ({
    name,
    kind: "number",
    values: Float64Array.from(pairs, (pair) => pair[i]),
  }));
  return Table.fromColumns([
    ...crossings.columns.filter(({ kind }) => kind !== "text"),
    ...indices,
  ]);
}

/** Whether this GMT takes clockwise for its opposite, as some releases do. A triangle shows it. */
export function turnsBackwards(geographic: boolean): boolean {
  const output = textOutput();
  const anticlockwise = contentInput("0 0\n1 0\n0 1\n0 0\n", ".txt", "<triangle>");
  compute("spatial", [anticlockwise, "-E+n", ...geographic ? ["-fg"] : [], ["->", output]]);
  return /^1\s+0\s+0\s+1/m.test(output.value);
}

/** Each buffer up to where its outline closes. Past that, GMT writes values that it never set. */
export function outlines(buffers: Table): Table {
  const [x, y] = [buffers.numbers(0), buffers.numbers(1)];
  const parts = buffers.segments.length ? buffers.segments : [{ start: 0, header: "" }];
  const rows: number[] = [];
  const segments = parts.map(({ start, header }, i) => {
    const segment = { start: rows.length, header };
    for (let row = start; row < (parts[i + 1]?.start ?? buffers.length); row++) {
      rows.push(row);
      if (row > start && x[row] === x[start] && y[row] === y[start]) break;
    }
    return segment;
  });
  const columns = [x, y].map((values, i): Column => ({
    name: buffers.names[i],
    kind: "number",
    values: Float64Array.from(rows, (row) => values[row]),
  }));
  return Table.fromColumns(columns, buffers.segments.length ? segments : []);
}

/** The report on duplicates, as one column of text that names no private file. */
export function duplicatesReport(result: Table): Table {
  const lines = result.columns.find((column) => column.kind === "text")?.values ?? [];
  const values = lines.map((line) =>
    line.replace(
      /\S+?(?=,?(\s|$))/g,
      (word) => word.startsWith(scratchFolder()) ? "the other table" : word,
    )
  );
  return Table.fromColumns([{ name: "text", kind: "text", values }]);
}
