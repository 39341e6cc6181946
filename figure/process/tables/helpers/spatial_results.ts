/** The parts of `spatial` that GMT gets wrong, or reports in terms of our private files. */
import { type Column, Table, type TableInput } from "../../../data/table/mod.ts";
import {
  binaryFor,
  Command,
  compute,
  contentInput,
  GEOGRAPHIC,
  textOutput,
} from "../../../gmt/mod.ts";
import { loadTable, numberColumn, numberColumns, spansOf, takeRows } from "../../../inputs/mod.ts";
import { GMTDataError } from "../../../system/errors.ts";
import { scratchFolder } from "../../../system/scratch.ts";
import { type Layout, layoutOutput } from "../../helpers/table_result.ts";
import { select } from "../select.ts";

/** `table` with the ID of the polygon that holds each segment or row. See the quirk `polygonIdsDiffer`. */
export function withPolygonIds(
  table: Table,
  within: TableInput,
  wholly: boolean,
  coltypes?: string | readonly string[],
): Table {
  const polygons = loadTable("spatial", within);
  const corners = numberColumns(polygons).slice(0, 2);
  if (polygons.length < 3 || corners.length < 2) {
    throw new GMTDataError(
      `Cannot use "within" in spatial: got ${polygons.length} rows with ${corners.length} columns ` +
        "of numbers, expected the x and y of 3 corners or more",
    );
  }
  const data = Table.fromColumns([
    ...numberColumns(table).slice(0, 2),
    numberColumn("", table.length),
  ]);
  const parts = table.segments.length
    ? spansOf(table)
    : Array.from({ length: table.length }, (_, start) => ({ start, end: start + 1 }));
  const outlines = Table.fromColumns(corners, polygons.segments);
  const rings = spansOf(polygons);
  const outer = rings.filter(({ header }) => !/(^|\s)-Ph/.test(header));
  const values = new Float64Array(table.length).fill(NaN);
  outer.forEach((ring, n) => {
    const withHoles = rings.slice(rings.indexOf(ring), outer[n + 1] && rings.indexOf(outer[n + 1]));
    const polygon = takeRows(outlines, withHoles).table;
    const inside = new Set(select({ data, polygon, coltypes }).numbers(2));
    const id = Number(/(?:^|\s)-[ZL]"?(-?[\d.]+)(?=["\s]|$)/.exec(ring.header)?.[1] ?? n);
    for (const { start, end } of parts) {
      const isInside = wholly
        ? values.subarray(start, end).every((_, i) => inside.has(start + i))
        : inside.has((start + end) >> 1);
      if (isInside && Number.isNaN(values[start])) values.fill(id, start, end);
    }
  });
  const ids = { name: "polygon", kind: "number", values } as const;
  return Table.fromColumns([...table.columns, ids], table.segments);
}

/** Crossings, with the indices of their two segments in place of GMT's text. */
export function withSegmentIndices(crossings: Table): Table {
  const text = crossings.columns.find((column) => column.kind === "text")?.values ?? [];
  const pairs = text.map((it) =>
    it.trim().split(/\s+/).map((name) => Number(/-(\d+)$/.exec(name)?.[1] ?? 0))
  );
  const indices = [0, 1].map((i) =>
    numberColumn(`segment${i + 1}`, pairs.length, (row) => pairs[row][i])
  );
  return Table.fromColumns([...numberColumns(crossings), ...indices]);
}

/** The crossings between segments and within them, by segment. See the quirk `allCrossingsAreInternal`. */
export function allCrossings(command: Command, layout: Layout): Table {
  const parts = ["e", "i"].map((kind) => {
    const output = layoutOutput({ ...layout, viaFile: true });
    const part = command.copy().set("-I", kind).output(output);
    part.binary &&= binaryFor("i", part.binary);
    compute(part);
    return withSegmentIndices(output.value);
  });
  const rows = parts.flatMap((part) => part.toRows<number>())
    .sort((a, b) => a.at(-2)! - b.at(-2)! || a.at(-1)! - b.at(-1)!);
  const { columns } = parts.find((part) => part.length) ?? parts[0];
  return Table.fromColumns(
    columns.map((column, i) =>
      ({ ...column, values: Float64Array.from(rows, (row) => Number(row[i])) }) as Column
    ),
  );
}

/** Whether this GMT has the quirk `orientationIsBackwards`. A triangle shows it. */
export function turnsBackwards(geographic: boolean): boolean {
  const output = textOutput();
  const anticlockwise = contentInput("0 0\n1 0\n0 1\n0 0\n", ".txt", "<triangle>");
  const command = new Command("spatial", { coltypes: geographic ? GEOGRAPHIC : undefined });
  compute(command.input(anticlockwise).set("-E", "+n").output(output));
  return /^1\s+0\s+0\s+1/m.test(output.value);
}

/** Each buffer up to where its outline closes. See the quirk `bufferRunsOn`. */
export function outlines(buffers: Table): Table {
  const [x, y] = [buffers.numbers(0), buffers.numbers(1)];
  const closed = spansOf(buffers).map(({ start, end, header }) => {
    const last = x.subarray(start, end).findIndex((it, i) =>
      i > 0 && it === x[start] && y[start + i] === y[start]
    );
    return { start, end: last < 0 ? end : start + last + 1, header };
  });
  return takeRows(buffers.select([0, 1]), closed).table;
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
