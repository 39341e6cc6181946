/** The fast way through regular rows: no string is made for a plain number or an ISO time. */
import { isoTimeAt, ordersOf, parseTime } from "../columns/parse_time.ts";
import { BLANKS } from "./split.ts";

const POWERS = Float64Array.from({ length: 16 }, (_, n) => Number(`1e${n}`));
const TAB = 9, NEWLINE = 10, SPACE = 32, QUOTE = 34, PLUS = 43, MINUS = 45, ZERO = 48, NINE = 57;

/** What the cells of a column are read as. Those of `"cell"` stay strings, to be converted later. */
export type PlainKind = "number" | "time" | "cell";

/** The values of a column of plain numbers or times, or the cells of any other. */
export type PlainColumn = Float64Array | string[];

/** Reads text that ends with a newline. Each method returns false at what it cannot read. */
class Cursor {
  at = 0;
  /** Where the content of the latest cell starts and ends. */
  #start = 0;
  #end = 0;
  #escaped = false;
  readonly #mark: number;
  readonly #padding: number;
  readonly #point: number;

  constructor(readonly text: string, separator: string, decimal: string) {
    this.#mark = separator === BLANKS ? -1 : separator.charCodeAt(0);
    this.#padding = this.#mark === TAB ? SPACE : TAB;
    this.#point = decimal.charCodeAt(0);
  }

  /** Reads a number, exactly as `Number` would. */
  number(into: Float64Array, row: number): boolean {
    const { text } = this;
    let { at } = this;
    let code = text.charCodeAt(at);
    const quoted = code === QUOTE && this.#mark >= 0;
    const mark = quoted ? QUOTE : this.#mark;
    if (quoted) code = text.charCodeAt(++at);
    while (code === SPACE || code === this.#padding) code = text.charCodeAt(++at);
    const start = at;
    const negative = code === MINUS;
    if (negative || code === PLUS) code = text.charCodeAt(++at);
    let value = 0, digits = 0, point = -1;
    for (;; code = text.charCodeAt(++at)) {
      if (code >= ZERO && code <= NINE) value = value * 10 + (code - ZERO), digits++;
      else if (code === this.#point && point < 0 && code !== mark) point = digits;
      else break;
    }
    // Up to 15 digits and a power of ten are both exact, so their quotient is rounded right.
    if (digits > 0 && digits <= 15 && (code <= SPACE || code === mark)) {
      if (point >= 0) value /= POWERS[digits - point];
      into[row] = negative ? -value : value;
      this.at = quoted ? at + 1 : at;
      return !quoted || code === QUOTE;
    }
    while (code > SPACE && code !== mark) code = text.charCodeAt(++at);
    if (quoted && code !== QUOTE) return false;
    this.at = quoted ? at + 1 : at;
    const cell = text.slice(start, at);
    into[row] = NaN;
    if (digits === 0) return cell === "NaN" || cell === "NA" || (cell === "" && mark >= 0);
    if (point < 0 && /[^-+\deE]/.test(cell)) return false;
    into[row] = Number(cell.replace(String.fromCharCode(this.#point), "."));
    return !Number.isNaN(into[row]);
  }

  /** Steps over a cell that lies on one line, and notes where its content is. */
  #span(): boolean {
    const { text } = this;
    let { at } = this;
    let code = text.charCodeAt(at);
    while (code === SPACE) code = text.charCodeAt(++at);
    this.#escaped = false;
    if (code !== QUOTE) {
      const mark = this.#mark;
      this.#start = at;
      while (code !== mark && code !== NEWLINE) code = text.charCodeAt(++at);
      this.at = this.#end = at;
      return true;
    }
    for (this.#start = ++at; (code = text.charCodeAt(at)) !== NEWLINE; at++) {
      if (code !== QUOTE) continue;
      if (text.charCodeAt(at + 1) !== QUOTE) {
        this.#end = at;
        this.at = at + 1;
        return true;
      }
      this.#escaped = true;
      at++;
    }
    return false;
  }

  #content(): string {
    const cell = this.text.slice(this.#start, this.#end).trim();
    return this.#escaped ? cell.replaceAll('""', '"') : cell;
  }

  /** Reads a time whose spelling leaves no doubt. */
  time(into: Float64Array, row: number): boolean {
    if (!this.#span()) return false;
    into[row] = isoTimeAt(this.text, this.#start, this.#end);
    if (!Number.isNaN(into[row])) return true;
    const cell = this.#content();
    if (/^(?:|NA|NaN|NaT)$/.test(cell)) return true;
    into[row] = ordersOf(cell) ? NaN : parseTime(cell) ?? NaN;
    return !Number.isNaN(into[row]);
  }

  /** Reads a cell as it stands, without its quotes. */
  cell(into: string[]): boolean {
    return this.#span() && into.push(this.#content()) > 0;
  }

  /** Steps over what ends a cell: the separator, or after the last the line's end. */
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
  row(kinds: PlainKind[], columns: PlainColumn[], row: number): boolean {
    for (let j = 0; j < columns.length; j++) {
      const kind = kinds[j], column = columns[j];
      const read = kind === "number"
        ? this.number(column as Float64Array, row)
        : kind === "time"
        ? this.time(column as Float64Array, row)
        : this.cell(column as string[]);
      if (!read || !this.next(j === columns.length - 1)) return false;
    }
    return true;
  }
}

/**
 * The columns of `text`, a row for each line, or `undefined` as soon as a line is not a row of
 * these kinds. One of the kinds must not be `"cell"`.
 */
export function readPlainRows(
  text: string,
  separator: string,
  decimal: string,
  kinds: PlainKind[],
): PlainColumn[] | undefined {
  if (separator.length > 1) return undefined;
  if (separator === BLANKS && kinds.some((kind) => kind !== "number")) return undefined;
  if (!text.endsWith("\n")) text += "\n";
  let end = text.length;
  while (end > 0 && text[end - 1] === "\n") end--;
  let lines = 0;
  for (let at = 0; at < end; at = text.indexOf("\n", at) + 1) lines++;
  if (lines * kinds.length > text.length) return undefined;
  const columns = kinds.map((kind) => kind === "cell" ? [] : new Float64Array(lines));
  const cursor = new Cursor(text, separator, decimal);
  const probe = columns.find((column) => !Array.isArray(column));
  for (let row = 0; row < lines; row++) {
    const start = cursor.at;
    if (!cursor.row(kinds, columns, row)) return undefined;
    // Comments, segment headers and rows of bare separators are not rows.
    if (kinds[0] === "cell" && /^[#%!>/`]/.test(`${columns[0][row]}`) && text[start] !== '"') {
      return undefined;
    }
    if (Number.isNaN(probe?.[row]) && !/\w/.test(text.slice(start, cursor.at))) return undefined;
  }
  return columns;
}
