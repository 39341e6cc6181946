/** A table beside the call's data, such as a polygon to select by. */
import { resolveTable, Table, type TableInput } from "../data/table/mod.ts";
import { contentInput, type Operand, pathInput } from "../gmt/mod.ts";
import type * as opt from "../options/mod.ts";
import { GMTDataError } from "../system/errors.ts";
import { numberColumns } from "./rows.ts";
import { loadTable } from "./table_source.ts";

/** Columns as a file for GMT, without their text. */
export function numbersInput(table: Table, label: string): Operand {
  const text = Table.fromColumns(numberColumns(table), table.segments).toText();
  return contentInput(text, ".txt", `<${label}>`);
}

/** A table as one file for GMT to read. It must have `least` columns of numbers. */
export function secondInput(
  { call, option }: Pick<opt.Place, "call" | "option">,
  data: TableInput,
  least = 2,
): Operand {
  const source = resolveTable(data, { call, keep: () => false });
  if (source.kind === "files" && source.paths.length === 1) return pathInput(source.paths[0]);
  const table = source.kind === "table" ? source.table : loadTable(call, data);
  // The properties of features are not coordinates.
  const kept = source.kind === "ogr" ? table.select([0, 1]) : table;
  const count = numberColumns(kept).length;
  if (!kept.length || count < least) {
    throw new GMTDataError(
      `Cannot use "${option}" in ${call}: got ${kept.length} rows with ${count} columns of ` +
        `numbers, expected one row or more with at least ${least}`,
    );
  }
  // See the quirks `infinitePositionHangs` and `hugeLongitudeHangs`.
  const isFill = (value: number) => Math.abs(value) > 1e19;
  const fill = numberColumns(kept).slice(0, 2).map(({ values }) => values.find(isFill)).find(
    Boolean,
  );
  if (fill) {
    throw new GMTDataError(`Cannot use "${option}" in ${call}: it has the position ${fill}`);
  }
  return numbersInput(kept, option);
}
