/** From the text of a file to columns. */
import { warn } from "../../../ffi/warnings.ts";
import { GMTOptionError } from "../../errors.ts";
import { extensionOf } from "../../system/files.ts";
import { readBody } from "./body.ts";
import { attempt, type Parts, uniqueNames } from "./columns.ts";
import type { Decoded } from "./decode.ts";
import { type Context, dateOrderOf, decimalOf, finishNumbers, inferColumn } from "./infer.ts";
import { findLayout, type Layout } from "./layout.ts";
import { typesOf } from "./options.ts";
import { readPlainNumbers } from "./plain_numbers.ts";
import { BLANKS, findSeparator, isComment, splitRows } from "./split.ts";
import type { Column, ReadOptions } from "./types.ts";

/** How to read, and what for. */
export interface Request {
  options: ReadOptions;
  /** Keep a column's fault until the column is used. */
  lazy?: boolean;
  /** In a blank-separated file, what follows the position is one label. */
  trailingText?: boolean;
  /** The call only has a use for the numbers, so text in a doubtful code page does no harm. */
  numeric?: boolean;
}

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
  return /^\p{L}[^\s,]*(?: [([].*[)\]])?$/u.test(name ?? "") && lines.length > 0 &&
    lines.every((line) => /^-?\d[\d.]*,\d+$|^-?\d+$/.test(line.trim()));
}

function readPlain(
  text: string,
  layout: Layout,
  separator: string,
  path: string,
  request: Request,
) {
  const { header, valued, width, start } = layout;
  const { options, trailingText } = request;
  if (width === 0 || valued.length < width || (header && header.cells.length !== width)) return;
  if (options.decimal === "," || options.types || trailingText) return;
  const arrays = readPlainNumbers(text, skipLines(text, start - 1), separator, width);
  if (!arrays) return;
  return namesOf(header?.cells ?? arrays.map(() => ""), options, path).map((name, i) =>
    finishNumbers({ name, kind: "number", values: arrays[i] }, {
      name,
      options,
      strict: true,
      where: () => "",
    })
  );
}

/** Reads a table of delimited or blank-separated text. */
export function parseText(decoded: Decoded, path: string, request: Request): Parts {
  const { options, lazy, trailingText } = request;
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

  // Named columns of digits such as `007` may be codes, which the fast way would not notice.
  const codes = top.some(({ cells }) => cells.some((cell) => /^0\d+$/.test(cell))) && layout.header;
  const plain = !codes && readPlain(text, layout, separator, path, request);
  if (plain) return { columns: plain, segments: [] };

  const rest = splitRows(
    text.slice(skipLines(text, layout.start - 1)),
    separator,
    layout.start,
    path,
  );
  const { rows, segments, width } = readBody(rest, { ...layout, path, separator, trailingText });
  const all = Array.from({ length: width }, (_, j) => ({
    name: layout.header?.cells[j] ?? "",
    cells: rows.map(({ cells }) => cells[j] ?? ""),
  }));
  // An empty column with no name is a margin, or a tab that lines things up.
  const isUsed = ({ name, cells }: typeof all[number]) => name !== "" || cells.some((cell) => cell);
  const [first, last] = [all.findIndex(isUsed), all.findLastIndex(isUsed)];
  const inner = separator !== "\t" && !layout.header;
  const kept = all.filter((column, j) => isUsed(column) || (inner && j > first && j < last));
  const names = namesOf(kept.map(({ name }) => name), options, path);
  const types = typesOf(names, options);
  if (trailingText && kept.length > 2) types[kept.length - 1] ??= "text";
  const table = kept.map(({ cells }) => cells);
  const shared = {
    options,
    strict: true,
    where: (index: number) => `Cannot read ${JSON.stringify(path)}: line ${rows[index].line}`,
    decimal: consensus(table, decimalOf),
    dateOrder: consensus(table, dateOrderOf),
  };
  let { caution } = decoded;
  const convert = (cells: string[], context: Context): Column => {
    const column = inferColumn(cells, context);
    if (column.kind !== "text" || column.values.every((cell) => /^\p{ASCII}*$/u.test(cell))) {
      return column;
    }
    if (decoded.doubt && !request.numeric) throw decoded.doubt;
    if (decoded.doubt) caution ??= decoded.doubt.message;
    if (caution) warn("readTable", caution), caution = "";
    const values = column.values.map((cell) => cell.normalize("NFC").replaceAll("\u00a0", " "));
    return { ...column, values };
  };
  const columns = names.map((name, j) =>
    attempt(name, lazy, () => convert(table[j], { ...shared, name, type: types[j] }))
  );
  return { columns, segments };
}
