/** From the text of a file to columns. */
import { warn } from "../../../ffi/warnings.ts";
import { extensionOf } from "../../system/files.ts";
import type { Parts } from "../columns/columns.ts";
import { isValue } from "../columns/infer.ts";
import type { ReadOptions } from "../columns/types.ts";
import { readBody, type Reading } from "./body.ts";
import { type Cells, convertCells, type ReadRequest } from "./convert.ts";
import type { Decoded } from "./decode.ts";
import { findLayout } from "./layout.ts";
import type { PlainColumn } from "./plain_rows.ts";
import { cutRegular } from "./regular.ts";
import { BLANKS, findSeparator, isComment, isSegment, type Row, splitRows } from "./split.ts";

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

/** Whether this is one column of numbers with decimal commas, under a name. */
function isLoneColumn(head: string): boolean {
  const [name, ...lines] = head.trim().split("\n").filter((line) =>
    line.trim() && !isComment(line)
  );
  return /^\p{L}[^\s,]*(?: [([][^)\]]*[)\]])?$/u.test(name ?? "") && lines.length > 0 &&
    lines.every((line) => /^-?\d[\d.]*,\d+$|^-?\d+$/.test(line.trim()));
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
    unit: reading.units?.[j],
  }));
  // An empty column with no name is a margin, or a tab that lines things up.
  const used = all.map(({ name, cells }) => name !== "" || cells.some((cell) => cell));
  const inner = (j: number) => j > used.indexOf(true) && j < used.lastIndexOf(true);
  const columns = all.filter((_, j) => used[j] || (separator !== "\t" && !header && inner(j)));
  return { columns, segments, lineOf: (row) => rows[row].line };
}

/** Whether a column only numbers the rows, as the unnamed one that pandas and R put first does. */
function isRowIndex(cells: PlainColumn): boolean {
  const base = String(cells[0]) === "1" ? 1 : 0;
  for (let i = 0; i < cells.length; i++) if (Number(cells[i]) !== base + i) return false;
  return true;
}

/** The text without the last lines, if the options leave any out. */
export function withoutFooter(text: string, { skipFooter }: ReadOptions): string {
  return skipFooter ? text.trimEnd().split("\n").slice(0, -skipFooter).join("\n") : text;
}

/** What the start of a text shows of its table. */
interface Plan {
  /** The text, with the lines that are left out made empty. */
  text: string;
  /** Its first rows. */
  top: Row[];
  reading: Reading;
}

function planOf(text: string, path: string, { options, trailingText }: ReadRequest): Plan {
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
  return { text, top, reading: { ...layout, path, separator, trailingText } };
}

function cutPlanned(
  { text, top, reading }: Plan,
  options: ReadOptions,
  rest: Iterable<Uint8Array | undefined> = [],
): Cells | undefined {
  const rows = top.filter(({ line }) => line >= reading.start);
  function* pieces() {
    const encoder = new TextEncoder();
    for (let from = skipLines(text, rows[0].line - 1), to; from < text.length; from = to) {
      to = text.indexOf("\n", from + (1 << 19)) + 1 || text.length;
      yield encoder.encode(text.slice(from, to) + (text[to - 1] === "\n" ? "" : "\n"));
    }
    yield* rest;
  }
  return cutRegular(pieces(), rows, reading, options);
}

function finish(
  table: Cells,
  { top, reading }: Plan,
  decoded: Decoded,
  request: ReadRequest,
): Parts {
  const { header, start, valued, path } = reading;
  const passed = top.find(({ line, cells, text }) =>
    line < (header?.line ?? start) && !isComment(text) && !isSegment(text) &&
    valued.filter((i) => isValue(cells[i] ?? "")).length > 1
  );
  if (passed) {
    warn(
      "readTable",
      `${JSON.stringify(path)} is read from line ${start}: line ${passed.line} is taken ` +
        `for a title, though it has values. The read option skipRows says where the table starts`,
    );
  }
  const [first, ...others] = table.columns;
  const beside = others.length > 0 && others.every(({ name }) => name) && !request.options.names;
  if (beside && first.name === "" && isRowIndex(first.cells)) table.columns = others;
  return { columns: convertCells(table, decoded, path, request), segments: table.segments };
}

/** Reads a table of delimited or blank-separated text. */
export function parseText(decoded: Decoded, path: string, request: ReadRequest): Parts {
  const plan = planOf(withoutFooter(decoded.text, request.options), path, request);
  const table = cutPlanned(plan, request.options) ?? cutAny(plan.text, plan.reading);
  return finish(table, plan, decoded, request);
}

/** The same for a text that goes on in runs of whole lines, or `undefined` if it is not regular. */
export function parsePieces(
  text: string,
  rest: Iterable<Uint8Array | undefined>,
  path: string,
  request: ReadRequest,
): Parts | undefined {
  const plan = planOf(text, path, request);
  // The first piece must hold all the lines that the plan is made from.
  if (headOf(plan.text).length === plan.text.length) return undefined;
  const table = cutPlanned(plan, request.options, rest);
  return table && finish(table, plan, { text }, request);
}
