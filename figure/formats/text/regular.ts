/** The quick way to cut a table that is as regular all through as its first rows are. */
import { decimalOf, isLabel } from "../columns/infer.ts";
import { isoTime } from "../columns/parse_time.ts";
import type { ReadOptions } from "../columns/types.ts";
import { type Reading, saysTotal } from "./body.ts";
import { type Cells, consensus } from "./convert.ts";
import { type PlainKind, PlainRows } from "./plain_rows.ts";
import { BLANKS, type Row } from "./split.ts";

/**
 * The cells in `pieces`, which are whole lines from the first of `rows` to the end of the file, or
 * `undefined` if any line is unlike those rows.
 */
export function cutRegular(
  pieces: Iterable<Uint8Array | undefined>,
  rows: Row[],
  reading: Reading,
  options: ReadOptions,
): Cells | undefined {
  const { header, units, separator, trailingText } = reading;
  if (rows.length === 0 || options.types || trailingText) return undefined;
  if (!/^[\t -~]$/.test(separator)) return undefined;
  const width = header?.cells.length ?? reading.width;
  if (width < reading.width) return undefined;
  const names = Array.from({ length: width }, (_, j) => header?.cells[j] ?? "");
  const sample = names.map((_, j) => rows.map(({ cells }) => cells[j] ?? ""));
  if (sample.some((cells, j) => !names[j] && cells.every((cell) => !cell))) return undefined;
  const decimal = options.decimal ?? consensus(sample, decimalOf)();
  // A cell could not be told to end at a comma that may be its decimal mark.
  if (decimal === separator) return undefined;
  const plain = decimal === "," ? /^[-+]?\d+(?:,\d+)?$/ : /^[-+]?[\d.]+(?:e[-+]?\d+)?$/i;
  const kinds = sample.map((cells, j): PlainKind => {
    const filled = cells.filter((cell) => !/^(?:NaN|NA|)$/.test(cell));
    // Any one cell may show that a column of labels is text, as `007` does.
    if (filled.length === 0 || (isLabel(names[j]) && separator !== BLANKS)) return "cell";
    if (filled.every((cell) => plain.test(cell) && !(header && /^0\d+$/.test(cell)))) {
      return "number";
    }
    const isIso = (cell: string) => !Number.isNaN(isoTime(cell));
    return options.missing === undefined && filled.every(isIso) ? "time" : "cell";
  });
  const usable = separator === BLANKS
    ? kinds.every((kind) => kind === "number")
    : kinds.some((kind) => kind !== "cell") && !/[-+.:\w]/.test(separator);
  if (!usable) return undefined;

  const reader = new PlainRows(kinds, separator, decimal ?? ".");
  for (const piece of pieces) if (!piece || !reader.read(piece)) return undefined;
  const columns = reader.columns();
  const last = columns.flatMap((cells) => Array.isArray(cells) ? cells.slice(-1) : []);
  if (saysTotal({ cells: last })) return undefined;
  return {
    columns: columns.map((cells, j) => ({
      name: names[j],
      cells,
      type: kinds[j] === "time" ? "time" : undefined,
      unit: units?.[j],
    })),
    segments: [],
    lineOf: (row) => rows[0].line + row,
    decimal,
    normalized: true,
  };
}
