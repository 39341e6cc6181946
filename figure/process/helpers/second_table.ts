/** The options that hold a table beside the call's data, such as a polygon to select by. */
import { resolveTable, Table, type TableInput } from "../../data/table/mod.ts";
import { contentInput, type Operand, pathInput } from "../../gmt/mod.ts";
import { loadTable } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import { GMTDataError } from "../../system/errors.ts";

/** Columns as a file for GMT, without their text. */
export function numbersInput(table: Table, label: string): Operand {
  const numbers = table.columns.filter(({ kind }) => kind !== "text");
  const text = Table.fromColumns(numbers, [...table.segments]).toText();
  return contentInput(text, ".txt", `<${label}>`);
}

/** A table as one file for GMT to read. It must have `least` columns of numbers. */
export function secondInput(
  { call, option }: Pick<opt.Place, "call" | "option">,
  data: TableInput,
  least = 2,
): Operand {
  const source = resolveTable(data, { call });
  if (source.kind === "files" && source.paths.length === 1) return pathInput(source.paths[0]);
  const table = source.kind === "table" ? source.table : loadTable(call, data);
  // The properties of features are not coordinates.
  const kept = source.kind === "ogr" ? table.select([0, 1]) : table;
  const count = kept.columns.filter(({ kind }) => kind !== "text").length;
  if (!kept.length || count < least) {
    throw new GMTDataError(
      `Cannot use "${option}" in ${call}: got ${kept.length} rows with ${count} columns of ` +
        `numbers, expected one row or more with at least ${least}`,
    );
  }
  return numbersInput(kept, option);
}

/** A table in any form that `data` takes. */
export function secondTable(flag: string, least = 2): opt.Rule {
  const { expected, render } = opt.table();
  return {
    flag,
    expected,
    render: (data, place) =>
      render(data, place) && [[secondInput(place, data as TableInput, least)]],
  };
}

/** An object with fields of its own, which make one argument in the order of `rules`. */
export function grouped<Fields>(
  flag: string,
  rules: opt.Rules<Fields>,
  limits: { atMostOne?: (keyof Fields & string)[][] } = {},
): opt.Rule {
  return {
    flag,
    expected: `an object of ${Object.keys(rules).join(", ")}`,
    render: (given, place) =>
      opt.isPlain(given) ? [opt.renderFields(rules, limits, given, place).pieces] : undefined,
  };
}
