/** The values that a palette is made for. */
import { Cube } from "../../../data/cube/mod.ts";
import { Grid, loadGrid } from "../../../data/grid.ts";
import {
  type Column,
  type ColumnInput,
  type ReadOptions,
  Table,
  type TableInput,
  toColumn,
} from "../../../data/table/mod.ts";
import { openRaster } from "../../../formats/raster/open_raster.ts";
import { columnsOf } from "../../../formats/vector/feature_data.ts";
import { columnOf, featuresIn, loadTable } from "../../../inputs/mod.ts";
import * as opt from "../../../options/mod.ts";
import { listed } from "../../../system/describe.ts";
import { GMTDataError } from "../../../system/errors.ts";
import { pathOf } from "../../../system/files.ts";

/** Sorted, finite numbers, with times in seconds; or the different words, in order. */
export type PaletteData = { sorted: Float64Array; times: boolean } | { words: string[] };

const isCell = (value: unknown) => typeof value !== "object" || !value || opt.isTime(value);

/** Whether a value is a `Column` of a table. */
function isTableColumn(data: unknown): data is Column {
  return opt.isPlain(data) && typeof data.kind === "string" && opt.isList(data.values);
}

function valuesOf(
  data: unknown,
  column?: string,
  read?: ReadOptions,
): Pick<Column, "kind"> & { values: ArrayLike<unknown> } {
  if (data instanceof Grid) return { kind: "number", values: data.z };
  if (data instanceof Cube) return { kind: "number", values: data.values };
  if (isTableColumn(data)) return data;
  if (column === undefined) {
    const isRaster = opt.isPath(data) &&
      (/^@|\.grd\b|=/.test(pathOf(data)) || openRaster(pathOf(data)));
    if (isRaster) return valuesOf(loadGrid(data));
    const list = opt.isList(data) ? data : data instanceof Set ? [...data] : undefined;
    if (list && isCell(list[0])) return toColumn(list as ColumnInput, "data");
    // Several grids or columns are to share the palette.
    if (
      Array.isArray(list) &&
      list.every((it) => it instanceof Grid || it instanceof Cube || opt.isList(it))
    ) {
      const parts = list.map((it) => valuesOf(it));
      return { kind: parts[0].kind, values: parts.flatMap(({ values }) => Array.from(values)) };
    }
  }
  const table = data instanceof Table ? data : loadTable("makecpt", data as TableInput, read);
  if (column !== undefined) return columnOf("makecpt", "column", table, column);
  if (table.columns.length === 1) return table.columns[0];
  throw opt.wrongCall("makecpt", `it needs "column": one of ${listed(table.names.slice(0, 12))}`);
}

/** Reads the option `data`. Missing and infinite values are left out. */
export function readPaletteData(data: unknown, column?: string, read?: ReadOptions): PaletteData {
  const features = column === undefined ? undefined : featuresIn(data as TableInput, read);
  const properties = features && Table.fromColumns(columnsOf(features, read ?? {}, () => {}));
  const { kind, values } = valuesOf(properties ?? data, column, read);
  if (kind === "text") {
    const words = [...new Set(values as string[])].filter(Boolean);
    if (words.length) {
      return { words: words.sort(new Intl.Collator("en", { numeric: true }).compare) };
    }
  }
  const finite = new Float64Array(values.length);
  let count = 0;
  for (let i = 0; i < values.length; i++) {
    const value = values[i] as number;
    if (Number.isFinite(value)) finite[count++] = kind === "time" ? value / 1000 : value;
  }
  if (count) return { sorted: finite.subarray(0, count).sort(), times: kind === "time" };
  throw new GMTDataError('Cannot use "data" in makecpt: got no values, expected at least one');
}
