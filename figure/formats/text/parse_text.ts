/** From the text of a file to columns. */
import { warn } from "../../../ffi/warnings.ts";
import { GMTOptionError } from "../../system/errors.ts";
import { extensionOf } from "../../system/files.ts";
import { readBody, type Reading, saysTotal } from "./body.ts";
import { deferError, type Parts, uniqueNames } from "../columns/columns.ts";
import type { Decoded } from "./decode.ts";
import {
  type Context,
  dateOrderOf,
  decimalOf,
  finishNumbers,
  inferColumn,
  isValue,
} from "../columns/infer.ts";
import { findLayout } from "./layout.ts";
import { typesOf } from "../columns/options.ts";
import { type PlainColumn, readPlainRows } from "./plain_rows.ts";
import { BLANKS, findSeparator, isComment, isSegment, type Row, splitRows } from "./split.ts";
import type { Column, ReadOptions, Segment } from "../columns/types.ts";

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

/** The index at which the line after the first `count` starts. */
function skipLines(text: string, count: number, from = 0): number {
  for (; count > 0 && from < text.length; count--) {
    from = text.indexOf("\n", from) + 1 || text.length;
  }
  return from;
}

/** The start of the text: all of its leading comments, and enough lines after them. */
function headOf(text: string): string {
  let from = 0;
  while (from < text.length && (text[from] === "\n" || isComment(text.slice(from, from + 12)))) {
    from = skipLines(text, 1, from);
  }
  return text.slice(0, skipLines(text, 300, from));
}

function namesOf(given: string[], { names }: ReadOptions, path: string): string[] {
  if (names && names.length !== given.length) {
    throw new GMTOptionError(
      `Cannot read ${JSON.stringify(path)}: got ${names.length} names, expected ${given.length}`,
    );
  }
  return uniqueNames(names ?? given.map((name) => name.replace(/\s+/g, " ").normalize("NFC")));
}

/** What the cells of the table agree on, worked out once and only if a column needs it. */
function consensus<Value>(columns: string[][], prove: (cell: string) => Value | undefined) {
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

/** Whether this is one column of numbers with decimal commas, under a name. */
function isLoneColumn(head: string): boolean {
  const [name, ...lines] = head.trim().split("\n").filter((line) =>
    line.trim() && !isComment(line)
  );
  return /^\p{L}[^\s,]*(?: [([][^)\]]*[)\]])?$/u.test(name ?? "") && lines.length > 0 &&
    lines.every((line) => /^-?\d[\d.]*,\d+$|^-?\d+$/.test(line.trim()));
}

/** A table cut into columns, before their cells are converted. */
interface Cells {
  columns: { name: string; cells: PlainColumn }[];
  segments: Segment[];
  lineOf(row: number): number;
  /** The decimal mark of the columns that are numbers already, if they prove one. */
  decimal?: "." | ",";
}

/** The quick way, for a table that is as regular all through as its first rows are. */
function cutRegular(
  text: string,
  top: Row[],
  reading: Reading,
  options: ReadOptions,
): Cells | undefined {
  const { header, width, start, separator, trailingText } = reading;
  const rows = top.filter(({ line }) => line >= start);
  if (rows.length === 0 || (header && header.cells.length !== width)) return undefined;
  if (options.types || trailingText) return undefined;
  const sample = Array.from({ length: width }, (_, j) => rows.map(({ cells }) => cells[j] ?? ""));
  const decimal = options.decimal ?? consensus(sample, decimalOf)();
  const plain = decimal === "," ? /^[-+]?\d+(?:,\d+)?$/ : /^[-+]?[\d.]+(?:e[-+]?\d+)?$/i;
  // Digits such as `007` may be a code.
  const numeric = sample.map((cells) =>
    cells.some((cell) => plain.test(cell)) &&
    cells.every((cell) =>
      plain.test(cell) ? !header || !/^0\d+$/.test(cell) : /^(?:NaN|NA|)$/.test(cell)
    )
  );
  if (!numeric.includes(true) || sample.some((cells) => cells.every((cell) => !cell))) {
    return undefined;
  }
  const last = text.slice(-4096).trimEnd().split("\n").at(-1)!;
  if (splitRows(last, separator, 1).some(saysTotal)) return undefined;
  const from = skipLines(text, rows[0].line - 1);
  const found = readPlainRows(text, from, separator, decimal ?? ".", numeric);
  return found && {
    columns: found.map((cells, j) => ({ name: header?.cells[j] ?? "", cells })),
    segments: [],
    lineOf: (row) => rows[0].line + row,
    decimal,
  };
}

function cutAny(text: string, reading: Reading): Cells {
  const { header, start, separator, path } = reading;
  // From the header on, so that a quote left open there is found too.
  const from = Math.min(start, header?.line ?? start);
  const rest = splitRows(text.slice(skipLines(text, from - 1)), separator, from, path);
  const { rows, segments, width } = readBody(rest.filter(({ line }) => line >= start), reading);
  const all = Array.from({ length: width }, (_, j) => ({
    name: header?.cells[j] ?? "",
    cells: rows.map(({ cells }) => cells[j] ?? ""),
  }));
  // An empty column with no name is a margin, or a tab that lines things up.
  const used = all.map(({ name, cells }) => name !== "" || cells.some((cell) => cell));
  const inner = (j: number) => j > used.indexOf(true) && j < used.lastIndexOf(true);
  const columns = all.filter((_, j) => used[j] || (separator !== "\t" && !header && inner(j)));
  return { columns, segments, lineOf: (row) => rows[row].line };
}

function convert(table: Cells, decoded: Decoded, path: string, request: ReadRequest): Column[] {
  const { options, lazy, trailingText } = request;
  const names = namesOf(table.columns.map(({ name }) => name), options, path);
  const types = typesOf(names, options);
  if (trailingText && names.length > 2) types[names.length - 1] ??= "text";
  const spelled = table.columns.map(({ cells }) => cells).filter((cells) => Array.isArray(cells));
  const shared = {
    options,
    strict: true,
    where: (row: number) => `Cannot read ${JSON.stringify(path)}: line ${table.lineOf(row)}`,
    decimal: table.decimal ? () => table.decimal : consensus(spelled, decimalOf),
    dateOrder: consensus(spelled, dateOrderOf),
  };
  let caution = decoded.caution ?? decoded.doubt?.message;
  return table.columns.map(({ cells }, j) =>
    deferError(names[j], lazy, () => {
      const context: Context = { ...shared, name: names[j], type: types[j] };
      if (!Array.isArray(cells)) {
        return finishNumbers({ name: names[j], kind: "number", values: cells }, context);
      }
      const column = inferColumn(cells, context);
      if (
        column.kind !== "text" || !column.values.some((cell) => NOT_ASCII.test(cell))
      ) return column;
      if (decoded.doubt && !request.numeric) throw decoded.doubt;
      if (caution) warn("readTable", caution);
      caution = undefined;
      const values = column.values.map((cell) => cell.normalize("NFC").replaceAll("\u00a0", " "));
      return { ...column, values };
    })
  );
}

/** Whether a column only numbers the rows, as the unnamed one that pandas and R put first does. */
function isRowIndex(cells: PlainColumn): boolean {
  const base = String(cells[0]) === "1" ? 1 : 0;
  for (let i = 0; i < cells.length; i++) if (Number(cells[i]) !== base + i) return false;
  return true;
}

/** Reads a table of delimited or blank-separated text. */
export function parseText(decoded: Decoded, path: string, request: ReadRequest): Parts {
  const { options, trailingText } = request;
  let { text } = decoded;
  if (options.skipFooter) {
    text = text.trimEnd().split("\n").slice(0, -options.skipFooter).join("\n");
  }
  // Lines that are left out stay as empty ones, so that the rest keep their numbers.
  const skipped = skipLines(text, options.skipRows ?? 0);
  if (skipped) text = text.slice(0, skipped).replace(/[^\n]+/g, "") + text.slice(skipped);
  const declared = /^"?sep=(.)"?[ ,;\t]*(?=\n)/i.exec(text);
  if (declared) text = text.slice(declared[0].length);

  const head = headOf(text);
  const preferred = { ".csv": ",", ".tsv": "\t" }[extensionOf(path).toLowerCase()];
  const separator = options.separator ?? declared?.[1] ??
    (isLoneColumn(head) ? "\t" : findSeparator(head, preferred));
  const top = splitRows(head, separator, 1);
  const labels = trailingText && separator === BLANKS && !/\d/.test(head) ? false : undefined;
  const layout = findLayout(top, separator, options.header ?? labels);

  const passed = top.find(({ line, cells, text }) =>
    line < (layout.header?.line ?? layout.start) && !isComment(text) && !isSegment(text) &&
    layout.valued.filter((i) => isValue(cells[i] ?? "")).length > 1
  );
  if (passed) {
    warn(
      "readTable",
      `${JSON.stringify(path)} is read from line ${layout.start}: line ${passed.line} is taken ` +
        `for a title, though it has values. The read option skipRows says where the table starts`,
    );
  }

  const reading = { ...layout, path, separator, trailingText };
  const table = cutRegular(text, top, reading, options) ?? cutAny(text, reading);
  const [first, ...others] = table.columns;
  const beside = others.length > 0 && others.every(({ name }) => name) && !options.names;
  if (beside && first.name === "" && isRowIndex(first.cells)) table.columns = others;
  return { columns: convert(table, decoded, path, request), segments: table.segments };
}
