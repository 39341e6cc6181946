/** The fast way through regular rows with no quotes: no string is made for a plain number. */
import { BLANKS } from "./split.ts";

const POWERS = Float64Array.from({ length: 16 }, (_, n) => Number(`1e${n}`));
const TAB = 9, NEWLINE = 10, SPACE = 32, PLUS = 43, MINUS = 45, ZERO = 48, NINE = 57;

/** The numbers of a column of plain numbers, or the cells of any other. */
export type PlainColumn = Float64Array | string[];

class Cursor {
  at = 0;
  readonly #mark: number;
  readonly #padding: number;
  readonly #point: number;

  constructor(readonly text: string, separator: string, decimal: string) {
    this.#mark = separator === BLANKS ? -1 : separator.charCodeAt(0);
    this.#padding = this.#mark === TAB ? SPACE : TAB;
    this.#point = decimal.charCodeAt(0);
  }

  /** Reads a number, exactly as `Number` would. Returns false if the cell is something else. */
  number(into: Float64Array, row: number): boolean {
    const { text } = this;
    let { at } = this;
    let code = text.charCodeAt(at);
    while (code === SPACE || code === this.#padding) code = text.charCodeAt(++at);
    const start = at;
    const negative = code === MINUS;
    if (negative || code === PLUS) code = text.charCodeAt(++at);
    let value = 0, digits = 0, point = -1;
    for (;; code = text.charCodeAt(++at)) {
      if (code >= ZERO && code <= NINE) value = value * 10 + (code - ZERO), digits++;
      else if (code === this.#point && point < 0) point = digits;
      else break;
    }
    // Up to 15 digits and a power of ten are both exact, so their quotient is rounded right.
    if (digits > 0 && digits <= 15 && (code <= SPACE || code === this.#mark)) {
      if (point >= 0) value /= POWERS[digits - point];
      into[row] = negative ? -value : value;
      this.at = at;
      return true;
    }
    while (code > SPACE && code !== this.#mark) code = text.charCodeAt(++at);
    this.at = at;
    const cell = text.slice(start, at);
    into[row] = NaN;
    if (digits === 0) return cell === "NaN" || cell === "NA" || (cell === "" && this.#mark >= 0);
    if (point < 0 && /[^-+\deE]/.test(cell)) return false;
    into[row] = Number(cell.replace(String.fromCharCode(this.#point), "."));
    return !Number.isNaN(into[row]);
  }

  /** Reads a cell as it stands. */
  cell(): string {
    const { text, at: start } = this;
    let at = start;
    for (let code; (code = text.charCodeAt(at)) !== this.#mark && code !== NEWLINE;) at++;
    this.at = at;
    return text.slice(start, at).trim();
  }

  /** Steps over what ends a cell. Returns false if that is not the separator, or the line's end. */
  next(last: boolean): boolean {
    let { at } = this;
    let code = this.text.charCodeAt(at);
    while (code === SPACE || code === this.#padding) code = this.text.charCodeAt(++at);
    const blanks = !last && this.#mark < 0;
    const moved = at > this.at;
    this.at = blanks ? at : at + 1;
    return blanks ? moved : code === (last ? NEWLINE : this.#mark);
  }

  /** Reads one line into the columns. */
  row(columns: PlainColumn[], row: number): boolean {
    for (let j = 0; j < columns.length; j++) {
      const column = columns[j];
      if (Array.isArray(column)) column[row] = this.cell();
      else if (!this.number(column, row)) return false;
      if (!this.next(j === columns.length - 1)) return false;
    }
    return true;
  }
}

/**
 * The columns of `text` from the index `from`, or `undefined` as soon as a line is not a row with
 * plain numbers wherever `numeric` says. Row `i` is then the `i`th line from there.
 */
export function readPlainRows(
  text: string,
  from: number,
  separator: string,
  decimal: string,
  numeric: boolean[],
): PlainColumn[] | undefined {
  if (separator.length > 1 || text.includes('"', from)) return undefined;
  if (separator === BLANKS && numeric.includes(false)) return undefined;
  if (!text.endsWith("\n")) text += "\n";
  let end = text.length;
  while (end > from && text[end - 1] === "\n") end--;
  let lines = 0;
  for (let at = from; at < end; at = text.indexOf("\n", at) + 1) lines++;
  if (lines * numeric.length > text.length) return undefined;
  const columns = numeric.map((is) => is ? new Float64Array(lines) : []);
  const cursor = new Cursor(text, separator, decimal);
  cursor.at = from;
  const probe = columns.find((column) => !Array.isArray(column));
  for (let row = 0; row < lines; row++) {
    const start = cursor.at;
    if (!cursor.row(columns, row)) return undefined;
    // Comments, segment headers and rows of bare separators are not rows.
    if (!numeric[0] && /^[#%!>/`]/.test(`${columns[0][row]}`)) return undefined;
    if (Number.isNaN(probe?.[row]) && !/\w/.test(text.slice(start, cursor.at))) return undefined;
  }
  return columns;
}
