/** The fast way through regular rows of UTF-8: no string is made for a plain number or ISO time. */
import { isoTimeAt, ordersOf, parseTime } from "../columns/parse_time.ts";
import { cleanText, normalizeText } from "./decode.ts";
import { BLANKS } from "./split.ts";

const POWERS = Float64Array.from({ length: 16 }, (_, n) => Number(`1e${n}`));
const TAB = 9, NEWLINE = 10, RETURN = 13, SPACE = 32, QUOTE = 34, PLUS = 43, MINUS = 45, ZERO = 48;

/** What a line that is a comment or the header of a segment may start with. */
const NOTE_MARKS = new Set(Array.from("#%!>/`", (mark) => mark.charCodeAt(0)));

/** What the cells of a column are read as. Those of `"cell"` stay strings, to be converted later. */
export type PlainKind = "number" | "time" | "cell";

/** The values of a column of plain numbers or times, or the cells of any other. */
export type PlainColumn = Float64Array | string[];

const utf8 = new TextDecoder("utf-8", { fatal: true });

/** A column as it is read. Cells that need a string wait, and are decoded many at a time. */
class Builder {
  /** The numbers or times of the present run of lines. */
  values = new Float64Array(0);
  /** The values or cells of each earlier run. */
  readonly runs: PlainColumn[] = [];
  waiting = new Uint8Array(256);
  size = 0;
  /** The row of each waiting cell, unless all wait. */
  rows: number[] = [];

  /** The length of the latest time, which the next is likely to have too. */
  #timeLength = 19;
  readonly #point: number;

  constructor(readonly kind: PlainKind, readonly decimal: string) {
    this.#point = decimal.charCodeAt(0);
  }

  /**
   * Reads a number of up to 15 digits, exactly as `Number` would. Returns where it ends, or `start`
   * if there is none.
   */
  number(bytes: Uint8Array, start: number, row: number): number {
    const sign = bytes[start], first = sign === MINUS || sign === PLUS ? start + 1 : start;
    let at = first, value = 0, decimals = -1, digit: number;
    for (; (digit = bytes[at] - ZERO) >>> 0 < 10; at++) value = value * 10 + digit;
    if (bytes[at] === this.#point) {
      const from = ++at;
      for (; (digit = bytes[at] - ZERO) >>> 0 < 10; at++) value = value * 10 + digit;
      decimals = at - from;
    }
    const digits = at - first - (decimals < 0 ? 0 : 1);
    if (digits === 0 || digits > 15) return start;
    // Such digits and a power of ten are both exact, so their quotient is rounded right.
    if (decimals > 0) value /= POWERS[decimals];
    this.values[row] = sign === MINUS ? -value : value;
    return at;
  }

  /** The same for an ISO time, which ends where `mark` or its line's end comes. */
  time(bytes: Uint8Array, start: number, row: number, mark: number): number {
    let end = start + this.#timeLength;
    if (bytes[end] !== mark || Number.isNaN(this.values[row] = isoTimeAt(bytes, start, end))) {
      for (end = start; bytes[end] !== mark && bytes[end] >= SPACE;) end++;
      if (Number.isNaN(this.values[row] = isoTimeAt(bytes, start, end))) return start;
      this.#timeLength = end - start;
    }
    return end;
  }

  /** Makes the cell at `at` wait. Returns where it ends: at `mark`, or with its line. */
  wait(bytes: Uint8Array, at: number, mark: number): number {
    if (this.waiting.length < this.size + bytes.length - at) {
      const larger = new Uint8Array(this.size + bytes.length);
      larger.set(this.waiting.subarray(0, this.size));
      this.waiting = larger;
    }
    const { waiting } = this, other = mark === SPACE ? TAB : mark;
    let { size } = this;
    for (let code; (code = bytes[at]) !== NEWLINE; at++) {
      if (code === mark || code === other) {
        if (code !== QUOTE || bytes[at + 1] !== QUOTE) break;
        // Within quotes, two quotes are one.
        at++;
      }
      waiting[size++] = code;
    }
    if (size > this.size && waiting[size - 1] === RETURN) size--;
    waiting[size] = NEWLINE;
    this.size = size + 1;
    return at;
  }

  /** Converts the waiting cells. Returns false if one is not of the column's kind. */
  flush(count: number): boolean {
    let cells: string[];
    try {
      cells = normalizeText(cleanText(utf8.decode(this.waiting.subarray(0, this.size)))).split(
        "\n",
      );
    } catch {
      return false;
    }
    const { rows, kind } = this;
    [this.size, this.rows] = [0, []];
    cells.pop();
    if (cells.length !== (kind === "cell" ? count : rows.length)) return false;
    for (let i = 0; i < cells.length; i++) cells[i] = cells[i].trim();
    if (kind === "cell") return this.runs.push(cells) > 0;
    const read = cells.every((cell, i) =>
      !Number.isNaN(this.values[rows[i]] = this.#parse(cell)) || /^(?:|NA|NaN)$/.test(cell)
    );
    this.runs.push(this.values.slice(0, count));
    return read;
  }

  /** All the runs as one. */
  join(): PlainColumn {
    const runs = this.runs.splice(0);
    if (this.kind === "cell") return ([] as string[]).concat(...runs as string[][]);
    const all = new Float64Array(runs.reduce((sum, { length }) => sum + length, 0));
    runs.reduce((at, run) => (all.set(run as Float64Array, at), at + run.length), 0);
    return all;
  }

  #parse(cell: string): number {
    if (this.kind === "time") return ordersOf(cell) ? NaN : parseTime(cell) ?? NaN;
    const plain = this.decimal === "." ? /^[-+.\deE]+$/ : /^[-+,\deE]+$/;
    return plain.test(cell) ? Number(this.decimal === "." ? cell : cell.replace(",", ".")) : NaN;
  }
}

/** Reads runs of whole lines, a row from each line. */
export class PlainRows {
  readonly #columns: Builder[];
  readonly #mark: number;
  readonly #padding: number;
  readonly #point: number;
  /** The rows of the present run, and how many there is room for. */
  #length = 0;
  #room = 0;
  /** Whether an empty line has been met, after which no row may come. */
  #ended = false;

  /** The separator is `BLANKS` or one character of ASCII. */
  constructor(kinds: readonly PlainKind[], separator: string, decimal: string) {
    this.#columns = kinds.map((kind) => new Builder(kind, decimal));
    this.#mark = separator === BLANKS ? SPACE : separator.charCodeAt(0);
    this.#padding = this.#mark === TAB ? SPACE : TAB;
    this.#point = decimal.charCodeAt(0);
  }

  /** Reads lines, of which the last has its newline. Returns false if any is not a regular row. */
  read(bytes: Uint8Array): boolean {
    this.#length = 0;
    for (let at = 0; at < bytes.length;) {
      if (bytes[at] === NEWLINE || (bytes[at] === RETURN && bytes[at + 1] === NEWLINE)) {
        this.#ended = true;
        at++;
        continue;
      }
      if (this.#length === this.#room) this.#grow();
      if (this.#ended || (at = this.#row(bytes, at)) < 0) return false;
      this.#length++;
    }
    return this.#columns.every((column) => column.flush(this.#length));
  }

  /** The columns that have been read. */
  columns(): PlainColumn[] {
    return this.#columns.map((column) => column.join());
  }

  #grow(): void {
    this.#room = Math.max(4, 2 * this.#room);
    for (const column of this.#columns.filter(({ kind }) => kind !== "cell")) {
      const larger = new Float64Array(this.#room);
      larger.set(column.values);
      column.values = larger;
    }
  }

  /** Reads the line at `at`. Returns where the next starts, or -1 if it is not a regular row. */
  #row(bytes: Uint8Array, at: number): number {
    const columns = this.#columns, mark = this.#mark, padding = this.#padding, row = this.#length;
    const blanks = mark === SPACE;
    let filled = false;
    for (let j = 0; j < columns.length; j++) {
      const column = columns[j], { kind } = column;
      let code = bytes[at];
      while (code === SPACE || (code === TAB && blanks)) code = bytes[++at];
      if (j === 0 && kind === "cell" && code < 97 && NOTE_MARKS.has(code)) return -1;
      const quoted = code === QUOTE;
      if (quoted) code = bytes[++at];
      const start = at, end = quoted ? QUOTE : mark;
      if (kind === "number") at = column.number(bytes, at, row);
      else if (kind === "time") at = column.time(bytes, at, row, end);
      if (kind === "cell") at = column.wait(bytes, at, end);
      else if (
        (code = bytes[at]) !== end && code !== NEWLINE && !(code === TAB && blanks) &&
        !(code === RETURN && bytes[at + 1] === NEWLINE)
      ) {
        at = column.wait(bytes, start, end);
        column.rows.push(row);
      } else if (at === start) {
        if (blanks) return -1;
        column.values[row] = NaN;
      }
      if (at > start && bytes[start] > SPACE) filled = true;
      if (quoted && bytes[at++] !== QUOTE) return -1;

      const last = j === columns.length - 1;
      if (blanks && !last) {
        if (bytes[at] !== SPACE && bytes[at] !== TAB) return -1;
        continue;
      }
      code = bytes[at];
      while (code === SPACE || code === padding) code = bytes[++at];
      if (last && code === RETURN) code = bytes[++at];
      if (code !== (last ? NEWLINE : mark)) return -1;
      at++;
    }
    // A line of bare separators is no row.
    return filled ? at : -1;
  }
}
