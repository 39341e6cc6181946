/** `gmtts inspect`: what a file holds, as text for people. */
import { crsLabel } from "../figure/catalogue/internals.ts";
import { type DimensionSummary, type FileSummary, inspect, type TableSummary } from "../mod.ts";
import { print } from "./output.ts";

type Row = (string | number | undefined)[];

const short = (value: number | string | undefined) =>
  typeof value === "number" ? Number(value.toPrecision(7)) : value?.replace(/T00:00:00$/, "");

/** Rows in aligned columns under a heading. What a file says cannot move the terminal's cursor. */
function block(heading: string, rows: Row[]): string[] {
  const cells = rows.map((row) => row.map((cell) => `${cell ?? ""}`.replace(/\p{C}/gu, " ")));
  const widths = cells[0]?.map((_, j) =>
    cells.reduce((most, row) => Math.max(most, row[j].length), 0)
  );
  const lines = cells.map((row) =>
    `  ${row.flatMap((cell, j) => widths[j] ? cell.padEnd(widths[j]) : []).join("  ")}`.trimEnd()
  );
  return rows.length ? [heading.replace(/\p{C}/gu, " "), ...lines] : [];
}

function dimensionRow({ name, length, first, last, units, calendar }: DimensionSummary): Row {
  const span = length > 1 && first !== undefined
    ? `${short(first)} to ${short(last)}`
    : short(first);
  const isUsual = !calendar || /standard|gregorian/.test(calendar);
  return [name, length, span, isUsual ? units : `calendar ${calendar}`];
}

const columnRows = (columns: TableSummary["columns"]): Row[] =>
  columns.map(({ name, kind, unit, problem }) => [name, kind, unit, problem]);

function linesOf(summary: FileSummary): string[] {
  const { crs, region, spacing, registration, range, layers = [], sheets, rows, columns = [] } =
    summary;
  return [
    `${summary.format}, ${summary.kind}`,
    ...crs && !layers[1] ? [`CRS: ${crsLabel(crs).replace(/\p{C}/gu, " ")}`] : [],
    ...region ? [`Region: ${region.map((it) => Number(it.toPrecision(10))).join("/")}`] : [],
    ...spacing ? [`Spacing: ${spacing.map(short).join("/")}, ${registration}`] : [],
    ...range ? [`Range: ${range.map(short).join(" to ")}`] : [],
    ...block(
      "Variables:",
      summary.variables?.map((
        { name, dims, units, longName },
      ) => [name, `(${dims.join(", ")})`, units, longName]) ?? [],
    ),
    ...block("Dimensions:", summary.dimensions?.map(dimensionRow) ?? []),
    ...layers.flatMap(({ name, count, geometry, crs, columns }) => {
      const place = crs && layers[1] ? `, ${crsLabel(crs)}` : "";
      const rows = columns.length ? columnRows(columns) : [["no properties"]];
      return block(`Layer ${JSON.stringify(name)}: ${count} features, ${geometry}${place}`, rows);
    }),
    ...sheets?.flatMap(({ name, rows, columns, problem }) =>
      block(
        `Sheet ${JSON.stringify(name)}: ${rows} rows`,
        columns.length ? columnRows(columns) : [[problem ?? "empty"]],
      )
    ) ?? block(`Columns, of ${rows} rows:`, columnRows(columns)),
  ];
}

/** Prints what a file holds. */
export function printSummary(path: string, { json }: { json?: boolean }): void {
  const summary = inspect(path);
  print(json ? JSON.stringify(summary, null, 2) : linesOf(summary).join("\n"));
}
