/** The columns that options such as `x` and `y` give or name. */
import { type Column, type ColumnInput, type Table, toColumn } from "../data/table/mod.ts";
import { matchColumn } from "../formats/columns/columns.ts";
import { word } from "../options/kinds.ts";
import { nearestColor } from "../style/color.ts";
import { didYouMean, listed, show } from "../system/describe.ts";
import { GMTDataError } from "../system/errors.ts";

/** The column that a name or a position stands for. */
export function columnOf(
  call: string,
  option: string,
  source: Table,
  key: string | number,
): Column {
  const found = typeof key === "number" ? source.columns[key] : matchColumn(source.columns, key);
  if (found) return found;
  // An empty list of rows has no names to go by.
  if (!source.columns.length) {
    return { name: String(key), kind: "number", values: new Float64Array() };
  }
  const hint = didYouMean(String(key), source.names) ||
    (option === "fill" ? nearestColor(String(key)) : "");
  throw new GMTDataError(
    `Cannot use "${option}" in ${call}: the data has no column ${show(key)}, only ` +
      `${listed(source.names, "and")}.${hint}`,
  );
}

/** The error for a column of text where numbers must be. */
export function notNumbers(call: string, option: string, { values }: Column): GMTDataError {
  const row = Array.from<unknown>(values).findIndex((it) => it !== "" && Number.isNaN(Number(it)));
  return new GMTDataError(
    `Cannot use "${option}" in ${call}: value ${Math.max(row, 0)} is ${
      show(values[Math.max(row, 0)])
    }, ` +
      "expected a number, a coordinate or a time",
  );
}

function asText(chosen: Column): Column {
  if (chosen.kind === "text") return chosen;
  const spell = (value: number) =>
    Number.isNaN(value)
      ? ""
      : word(chosen.kind === "time" ? new Date(value) : value) ?? String(value);
  return { name: chosen.name, kind: "text", values: Array.from(chosen.values, spell) };
}

/**
 * The columns that some options give, all of one length: their own values, or those of the columns
 * of `source` that they name. Only the options in `text` and `mayBeText` can hold words.
 */
export function chosenColumns(
  call: string,
  chosen: readonly (readonly [string, unknown])[],
  use: { text?: readonly string[]; mayBeText?: readonly string[] },
  source?: Table,
): Column[] {
  const columns = chosen.map(([option, value]) => {
    const text = use.text?.includes(option);
    const made = source && (typeof value === "string" || typeof value === "number")
      ? columnOf(call, option, source, value)
      : toColumn(value as ColumnInput, option, text ? "text" : undefined);
    if (text) return asText(made);
    if (made.kind !== "text" || !made.values.length || use.mayBeText?.includes(option)) return made;
    throw notNumbers(call, option, made);
  });
  const { length } = columns[0].values;
  const odd = columns.findIndex(({ values }) => values.length !== length);
  if (odd < 0) return columns;
  throw new GMTDataError(
    `Cannot run ${call}: "${chosen[0][0]}" has ${length} values ` +
      `and "${chosen[odd][0]}" has ${columns[odd].values.length}, expected as many`,
  );
}
