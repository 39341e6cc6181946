/** The quick way to cut a table that is as regular all through as its first rows are. */
import { decimalOf, isLabel } from "../columns/infer.ts";
import { isoTimeAt } from "../columns/parse_time.ts";
import type { ReadOptions } from "../columns/types.ts";
import { type Reading, saysTotal } from "./body.ts";
import { type Cells, consensus } from "./convert.ts";
import { type PlainColumn, type PlainKind, readPlainRows } from "./plain_rows.ts";
import { BLANKS, type Row, splitRows } from "./split.ts";

function joinPieces(pieces: PlainColumn[]): PlainColumn {
  if (pieces.length === 1) return pieces[0];
  if (Array.isArray(pieces[0])) return ([] as string[]).concat(...pieces as string[][]);
  const values = new Float64Array(pieces.reduce((sum, { length }) => sum + length, 0));
  pieces.reduce((at, piece) => (values.set(piece as Float64Array, at), at + piece.length), 0);
  return values;
}

/** The same cells, which no longer keep alive the whole text that they were cut from. */
const detach = (cells: PlainColumn) =>
  Array.isArray(cells) && cells.length > 0
    ? `${cells.join("\n")}\n`.split("\n", cells.length)
    : cells;

/**
 * The cells in `pieces`, which are whole lines from the first of `rows` to the end of the file, or
 * `undefined` if any line is unlike those rows.
 */
export function cutRegular(
  pieces: Iterable<string | undefined>,
  rows: Row[],
  reading: Reading,
  options: ReadOptions,
): Cells | undefined {
  const { header, units, separator, trailingText } = reading;
  if (rows.length === 0 || options.types || trailingText) return undefined;
  const width = header?.cells.length ?? reading.width;
  if (width < reading.width) return undefined;
  const names = Array.from({ length: width }, (_, j) => header?.cells[j] ?? "");
  const sample = names.map((_, j) => rows.map(({ cells }) => cells[j] ?? ""));
  if (sample.some((cells, j) => !names[j] && cells.every((cell) => !cell))) return undefined;
  const decimal = options.decimal ?? consensus(sample, decimalOf)();
  const plain = decimal === "," ? /^[-+]?\d+(?:,\d+)?$/ : /^[-+]?[\d.]+(?:e[-+]?\d+)?$/i;
  const kinds = sample.map((cells, j): PlainKind => {
    const filled = cells.filter((cell) => !/^(?:NaN|NA|)$/.test(cell));
    // Any one cell may show that a column of labels is text, as `007` does.
    if (filled.length === 0 || (isLabel(names[j]) && separator !== BLANKS)) return "cell";
    if (filled.every((cell) => plain.test(cell) && !(header && /^0\d+$/.test(cell)))) {
      return "number";
    }
    const isIso = (cell: string) => !Number.isNaN(isoTimeAt(cell, 0, cell.length));
    return options.missing === undefined && filled.every(isIso) ? "time" : "cell";
  });
  if (kinds.every((kind) => kind === "cell")) return undefined;

  const found: PlainColumn[][] = [];
  let last = "";
  for (const piece of pieces) {
    if (piece === "") continue;
    // Empty lines between two pieces would put the numbers of the later lines out.
    if (piece === undefined || last === "\n" || last.endsWith("\n\n")) return undefined;
    const columns = readPlainRows(last = piece, separator, decimal ?? ".", kinds);
    if (!columns) return undefined;
    found.push(found.length > 0 ? columns.map(detach) : columns);
  }
  const end = last.slice(-4096).trimEnd().split("\n").at(-1)!;
  if (found.length === 0 || splitRows(end, separator, 1).some(saysTotal)) return undefined;
  return {
    columns: names.map((name, j) => ({
      name,
      cells: joinPieces(found.map((columns) => columns[j])),
      type: kinds[j] === "time" ? "time" : undefined,
      unit: units?.[j],
    })),
    segments: [],
    lineOf: (row) => rows[0].line + row,
    decimal,
  };
}
