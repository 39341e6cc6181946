/** Converts the cells of a text file into columns. */
import { warn } from "../../../ffi/warnings.ts";
import { deferError } from "../columns/columns.ts";
import { joinDatesAndClocks } from "../columns/date_parts.ts";
import {
  type Context,
  dateOrderOf,
  decimalOf,
  finishNumbers,
  inferColumn,
} from "../columns/infer.ts";
import { namesOf, typesOf } from "../columns/options.ts";
import type { Column, ColumnType, ReadOptions, Segment } from "../columns/types.ts";
import { type Decoded, normalizeText } from "./decode.ts";
import { isGuarded, unguardFormula } from "./formula.ts";
import type { PlainColumn } from "./plain_rows.ts";

/** How to read, and what for. */
export interface ReadRequest {
  options: ReadOptions;
  /** Keep a column's fault until the column is used. */
  lazy?: boolean;
  /** In a blank-separated file, what follows the position is one label. */
  trailingText?: boolean;
  /** The call only has a use for the numbers, so text in a doubtful code page does no harm. */
  numeric?: boolean;
}

const NOT_ASCII = /[\x80-\uffff]/;

/** A table cut into columns, before their cells are converted. */
export interface Cells {
  /** `type` is what the format says of a column, or what its values have been read as already. */
  columns: { name: string; cells: PlainColumn; type?: ColumnType; unit?: string }[];
  segments: Segment[];
  lineOf(row: number): number;
  /** The decimal mark of the columns that are numbers already, if they prove one. */
  decimal?: "." | ",";
  /** Whether the cells have been through `normalizeText`. */
  normalized?: boolean;
}

/** What the cells of the table agree on, worked out once and only if a column needs it. */
export function consensus<Value>(
  columns: string[][],
  prove: (cell: string) => Value | undefined,
): () => Value | undefined {
  let found: Set<Value | undefined> | undefined;
  return () => {
    found ??= new Set(columns.map((cells) => {
      for (const cell of cells) {
        const proven = prove(cell);
        if (proven) return proven;
      }
    }));
    found.delete(undefined);
    return found.size === 1 ? [...found][0] : undefined;
  };
}

/** The columns of a table, each of the kind that its cells spell. */
export function convertCells(
  table: Cells,
  decoded: Decoded,
  path: string,
  request: ReadRequest,
): Column[] {
  const { options, lazy, trailingText } = request;
  const names = namesOf(table.columns.map(({ name }) => unguardFormula(name)), options, path);
  const types = typesOf(names, options);
  if (trailingText && names.length > 2) types[names.length - 1] ??= "text";
  const all = table.columns.map(({ cells }) => cells);
  const spelled = all.filter((cells) => Array.isArray(cells));
  const shared = {
    options,
    strict: true,
    where: (row: number) => `Cannot read ${JSON.stringify(path)}: line ${table.lineOf(row)}`,
    decimal: table.decimal ? () => table.decimal : consensus(spelled, decimalOf),
    dateOrder: consensus(spelled, dateOrderOf),
  };
  let caution = decoded.caution ?? decoded.doubt?.message;
  function convert(cells: PlainColumn, context: Context): Column {
    const { name, type } = context;
    if (!Array.isArray(cells)) {
      if (type === "time") return { name, kind: "time", values: cells };
      return finishNumbers({ name, kind: "number", values: cells }, context);
    }
    const column = cells.some(isGuarded)
      ? inferColumn(cells.map(unguardFormula), { ...context, type: type ?? "text" })
      : inferColumn(cells, context);
    if (column.kind !== "text") return column;
    if (caution && column.values.some((cell) => NOT_ASCII.test(cell))) {
      if (decoded.doubt && !request.numeric) throw decoded.doubt;
      warn("readTable", caution);
      caution = undefined;
    }
    return table.normalized ? column : { ...column, values: column.values.map(normalizeText) };
  }
  const columns = table.columns.map(({ cells, type, unit }, j) =>
    deferError(names[j], lazy, () => {
      const column = convert(cells, { ...shared, name: names[j], type: types[j] ?? type });
      return unit ? { ...column, unit } : column;
    })
  );
  const named = names.some((name, j) => name !== String(j));
  return joinDatesAndClocks(columns, all.map((cells, j) => types[j] ? undefined : cells), named);
}
