/** The parts of `spatial` that GMT gets wrong, or reports in terms of our private files. */
import { type Column, Table, type TableInput } from "../../../data/table/mod.ts";
import { Command, compute, contentInput, GEOGRAPHIC, textOutput } from "../../../gmt/mod.ts";
import { loadTable } from "../../../inputs/mod.ts";
import { GMTDataError } from "../../../system/errors.ts";
import { scratchFolder } from "../../../system/scratch.ts";
import { select } from "../select.ts";

/**
 * `table` with the ID of the polygon that holds each segment, or each row if it has no segments. It
 * asks `select`, since what GMT's own `-N` does with a row in no polygon differs between releases.
 */
export function withPolygonIds(
  table: Table,
  within: TableInput,
  wholly: boolean,
  coltypes?: string | readonly string[],
): Table {
  const polygons = loadTable("spatial", within);
  const placeOf = ({ columns }: Table) => columns.filter(({ kind }) => kind !== "text").slice(0, 2);
  const corners = placeOf(polygons);
  if (polygons.length < 3 || corners.length < 2) {
    throw new GMTDataError(
      `Cannot use "within" in spatial: got ${polygons.length} rows with ${corners.length} columns ` +
        "of numbers, expected the x and y of 3 corners or more",
    );
  }
  const index = Float64Array.from({ length: table.length }, (_, row) => row);
  const data = Table.fromColumns([...placeOf(table), { name: "", kind: "number", values: index }]);
  const starts = table.segments.length ? table.segments.map(({ start }) => start) : [...index];
  const rings = polygons.segments.length ? polygons.segments : [{ start: 0, header: "" }];
  const outer = rings.filter(({ header }) => !/(^|\s)-Ph/.test(header));
  const values = new Float64Array(table.length).fill(NaN);
  outer.forEach(({ start, header }, n) => {
    const end = outer[n + 1]?.start ?? polygons.length;
    const polygon = Table.fromColumns(
      corners.map((it) => ({ ...it, values: it.values.slice(start, end) }) as Column),
      rings.filter((it) => it.start >= start && it.start < end).map((it) => ({
        ...it,
        start: it.start - start,
      })),
    );
    const inside = new Set(select({ data, polygon, coltypes }).numbers(2));
    const id = Number(/(?:^|\s)-[ZL]"?(-?[\d.]+)(?=["\s]|$)/.exec(header)?.[1] ?? n);
    starts.forEach((first, i) => {
      const last = starts[i + 1] ?? table.length;
      const held = wholly
        ? index.subarray(first, last).every((row) => inside.has(row))
        : inside.has((first + last) >> 1);
      if (held && Number.isNaN(values[first])) values.fill(id, first, last);
    });
  });
  return Table.fromColumns(
    [...table.columns, { name: "polygon", kind: "number", values }],
    table.segments,
  );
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
  const command = new Command("spatial", { coltypes: geographic ? GEOGRAPHIC : undefined });
  compute(command.input(anticlockwise).set("-E", "+n").output(output));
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
