/** The text of a CPT file as a table, in which values are looked up as GMT looks them up. */
import { GMTDataError } from "../../system/errors.ts";
import { show } from "../../system/describe.ts";
import { type Channels, type Color, fromRgb, learnNames, parseColor, rgbOf } from "./color.ts";

/** A colour, a pattern as GMT spells it, or `null` where nothing is painted. */
export type Paint = Color | string | null;

/** One line: a range of values and the paints at its ends, or a category. */
export interface Slice {
  low: number;
  high: number;
  from: Paint;
  to: Paint;
  /** The word that stands for a category, where a number does not. */
  key?: string;
  label?: string;
  /** The ends that a colour bar numbers: `L` the lower, `U` the upper, `B` both. */
  numbered?: string;
}

/** A whole palette. */
export interface PaletteTable {
  slices: Slice[];
  /** The paints below the range (`B`), above it (`F`) and for no value (`N`). */
  beyond: Record<string, Paint>;
  categorical: boolean;
  cyclic: boolean;
  /** Whether colours blend through hues, not through red, green and blue. */
  blendsHues: boolean;
  /** Whether the values are written as times. They are seconds since 1970. */
  times: boolean;
  notes: Note[];
}

const NOTES = [
  "BANDS",
  "CLASSES",
  "MISSING",
  "ENABLE_B_OPTION",
  "SOFT_HINGE",
  "HARD_HINGE",
] as const;

/**
 * A comment that says what a palette is for. `CLASSES` marks classes of equal rank, however wide,
 * `BANDS` even steps that are to be numbered only at their limits, and `MISSING` a colour for no
 * value that was asked for. The others are GMT's.
 */
export type Note = typeof NOTES[number];

/** A number, degrees such as `12:30W`, or an ISO time as seconds since 1970. NaN if it is none. */
export function valueOf(word: string): number {
  if (/^\d{4}(-\d\d(-\d\d)?)?T|^\d{4}-\d\d-\d\d/.test(word)) {
    const [, date, clock, zone] = /^([\d-]+)[T ]?([\d:.]*)(.*)$/.exec(word)!;
    const time = clock.length > 2 ? clock : `${clock.padStart(2, "0")}:00`;
    return Date.parse(`${date}T${time}${zone || "Z"}`) / 1000;
  }
  const angle = /^([+-]?)([\d.]+(?::[\d.]+){0,2})([WESN]?)$/.exec(word);
  if (!angle) return word.trim() ? Number(word) : NaN;
  const size = angle[2].split(":").reduce((sum, part, i) => sum + Number(part) / 60 ** i, 0);
  return angle[1] === "-" || /[WS]/.test(angle[3]) ? -size : size;
}

const isPattern = (word: string) => /^[pP](\d|.*[./+])/.test(word);

/** A line's words as a value and a paint, once or twice. Old files put spaces within a colour. */
function fieldsOf(words: string[], separator: string): string[] {
  if (words.length !== 8 && words.length !== 10) return words;
  return [words.splice(0, words.length / 2), words].flatMap((
    [value, ...color],
  ) => [value, color.join(separator)]);
}

/** Reads the text of a CPT file. */
export function parsePalette(text: string): PaletteTable {
  const model = /COLOR_MODEL\s*=?\s*(\S+)/.exec(text)?.[1] ?? "";
  const separator = /hsv/i.test(model) ? "-" : "/";
  const rows = text.split(/\r\n?|\n/).flatMap((line, index) => {
    if (!/^\s*[^#\s]/.test(line)) return [];
    const [, body, label] = /^([^;]*)(?:;(.*))?$/s.exec(line)!;
    const words = body.trim().split(/\s+/);
    const end = /^[BFN]$/.test(words[0]) && words.shift();
    const numbered = !end && /^[LUB]$/.test(words.at(-1)!) ? words.pop() : undefined;
    const fields = end ? [end, words.join(separator)] : fieldsOf(words, separator);
    const refuse = (expected: string) =>
      new GMTDataError(
        `Cannot read line ${index + 1} of the palette: got ${show(line)}, expected ${expected}`,
      );
    if (fields.length !== 2 && fields.length !== 4) {
      throw refuse("a value and a colour, once or twice");
    }
    return [{ end, fields, label: label?.trim(), numbered, refuse }];
  });
  learnNames(
    rows.flatMap(({ fields }) => [fields[1], fields[3] ?? ""]).filter((it) => !isPattern(it)),
  );
  const table: PaletteTable = {
    slices: [],
    beyond: { B: parseColor("0")!, F: parseColor("255")!, N: parseColor("127.5")! },
    categorical: rows.find(({ end }) => !end)?.fields.length === 2,
    cyclic: /^\s*#.*CYCLIC/m.test(text),
    blendsHues: model === "hsv" || model === "+HSV",
    times: /^\d{4}-\d\d/.test(rows.find(({ end }) => !end)?.fields[0] ?? ""),
    notes: NOTES.filter((note) => new RegExp(`^# ${note}\\s*$`, "m").test(text)),
  };
  for (const { end, fields: [first, one, last, other], label, numbered, refuse } of rows) {
    const paint = (word: string): Paint => {
      const found = word === "-" ? null : isPattern(word) ? word : parseColor(word);
      if (found === undefined) throw refuse(`a colour in place of ${show(word)}`);
      return found;
    };
    const from = paint(one);
    if (end) {
      table.beyond[end] = from;
      continue;
    }
    if (table.categorical !== (last === undefined)) throw refuse("a line like the first");
    const number = valueOf(first);
    const key = table.categorical && Number.isNaN(number) ? first.replace(/^\\/, "") : undefined;
    const low = key === undefined ? number : table.slices.length;
    const high = table.categorical ? low : valueOf(last);
    const before = table.slices.at(-1)?.high ?? low;
    if (!table.categorical && !(low < high)) throw refuse("two values that rise");
    if (!table.categorical && Math.abs(low - before) > 1e-9 * (high - low)) {
      throw refuse(`a start at ${before}, where the line before ends`);
    }
    const to = other === undefined || other === "-" ? from : paint(other);
    table.slices.push({ low, high, from, to, key, label, numbered });
  }
  if (!table.slices.length) throw new GMTDataError("Cannot read the palette: it has no colours");
  return table;
}

/** The slice that holds a value, or the paint for one that none holds. */
function sliceAt({ slices, beyond, categorical }: PaletteTable, value: number): Slice | Paint {
  if (categorical || Number.isNaN(value)) {
    const near = ({ low }: Slice) => Math.abs(low - value) <= 1e-15 * Math.abs(low);
    return slices.find(near) ?? beyond.N;
  }
  if (value < slices[0].low) return beyond.B;
  if (value > slices.at(-1)!.high) return beyond.F;
  let [first, last] = [0, slices.length - 1];
  while (first < last) {
    const middle = first + last >> 1;
    if (value >= slices[middle].high) first = middle + 1;
    else last = middle;
  }
  return slices[first];
}

/** A paint with its colour as RGB. */
export function flat(paint: Paint): Channels | string | null {
  return typeof paint === "object" && paint ? paint.rgb : paint;
}

/** What a value is painted with. */
export function paintAt(table: PaletteTable, given: number): Channels | string | null {
  const start = table.slices[0].low;
  const cycle = table.slices.at(-1)!.high + Number(table.categorical) - start;
  const value = table.cyclic ? given - cycle * Math.floor((given - start) / cycle) : given;
  const slice = sliceAt(table, value);
  if (typeof slice !== "object" || !slice || !("low" in slice)) return flat(slice);
  return flat(paintWithin(table, slice, value));
}

/** The paint at a value between the ends of a slice. */
export function paintWithin({ blendsHues }: PaletteTable, slice: Slice, value: number): Paint {
  const { from, to, low, high } = slice;
  if (from === to || !from || !to || typeof from === "string" || typeof to === "string") {
    return from;
  }
  const model = blendsHues ? "hsv" : "rgb";
  const mix = (i: number) =>
    from[model][i] + (to[model][i] - from[model][i]) * (value - low) / (high - low);
  const mixed = [mix(0), mix(1), mix(2), mix(3)] as const;
  return blendsHues ? { rgb: rgbOf(mixed), hsv: mixed } : fromRgb(mixed);
}

/** Whether the text is of a palette that GMT has fitted to an infinite range. */
export function isInfinite(text = ""): boolean {
  return /^-?(nan|inf)\s/im.test(text);
}

/** The least and the greatest value that a palette spans. */
export function spanOf({ slices }: PaletteTable): [number, number] {
  return [slices[0].low, slices.at(-1)!.high];
}

/** Whether each slice has one colour throughout. */
export function isStepped({ slices }: PaletteTable): boolean {
  return slices.every(({ from, to }) => String(flat(from)) === String(flat(to)));
}
