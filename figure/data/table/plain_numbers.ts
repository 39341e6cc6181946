/** The fast way through a table of nothing but plain numbers, with no string made for a cell. */
import { BLANKS } from "./split.ts";

const POWERS = Array.from({ length: 23 }, (_, n) => Number(`1e${n}`));
const [TAB, NEWLINE, SPACE, PLUS, MINUS, POINT, ZERO] = [..."\t\n +-.0"].map((c) =>
  c.charCodeAt(0)
);

/**
 * The columns of `text` from the index `from`, or `undefined` as soon as a line is anything but
 * `width` numbers. The values are exactly those that `Number` gives.
 */
export function readPlainNumbers(
  text: string,
  from: number,
  separator: string,
  width: number,
): Float64Array[] | undefined {
  if (separator.length > 1) return undefined;
  const mark = separator === BLANKS ? -1 : separator.charCodeAt(0);
  const padding = mark === TAB ? SPACE : TAB;
  if (!text.endsWith("\n")) text += "\n";
  let lines = 0;
  for (let at = text.indexOf("\n", from); at >= 0; at = text.indexOf("\n", at + 1)) lines++;
  if (lines * width > text.length) return undefined;
  const columns = Array.from({ length: width }, () => new Float64Array(lines));
  let rows = 0;
  for (let at = from; at < text.length; at++) {
    let code = text.charCodeAt(at);
    if (code === NEWLINE) continue;
    for (let column = 0; column < width; column++) {
      while (code === SPACE || code === padding) code = text.charCodeAt(++at);
      const start = at;
      const negative = code === MINUS;
      if (negative || code === PLUS) code = text.charCodeAt(++at);
      let value = 0, digits = 0, point = -1;
      for (;; code = text.charCodeAt(++at)) {
        if (code >= ZERO && code <= ZERO + 9) value = value * 10 + (code - ZERO), digits++;
        else if (code === POINT && point < 0) point = digits;
        else break;
      }
      // Up to 15 digits and a power of ten are both exact, so their quotient is rounded right.
      if (digits > 0 && digits <= 15 && (code | 32) !== 0x65) {
        if (point >= 0) value /= POWERS[digits - point];
        if (negative) value = -value;
      } else {
        while (code > SPACE && code !== mark) code = text.charCodeAt(++at);
        const cell = text.slice(start, at);
        value = cell ? Number(cell) : NaN;
        if (value !== value && cell !== "NaN" && (cell || mark < 0)) return undefined;
      }
      columns[column][rows] = value;
      const end = at;
      while (code === SPACE || code === padding) code = text.charCodeAt(++at);
      if (column === width - 1) {
        if (code !== NEWLINE) return undefined;
      } else if (code === mark) code = text.charCodeAt(++at);
      else if (mark >= 0 || at === end) return undefined;
    }
    // A row of bare separators is an empty row, not a row of gaps.
    const first = columns[0][rows];
    if (first === first || /\w/.test(text.slice(text.lastIndexOf("\n", at - 1) + 1, at))) rows++;
  }
  return columns.map((values) => rows === lines ? values : values.slice(0, rows));
}
