/** The values of the flags that say how a table's columns are chosen and read. */

/** A position, or a range of them, in a list of columns. An open range has no `last`. */
interface ColumnRange {
  first: number;
  last?: number;
  step: number;
  /** What follows it, such as the scaling `+s0.001` or the type `T`. */
  modifiers: string;
}

/** The value of `-i` or `-o`. */
export interface ColumnChoice {
  readonly text: string;
  readonly ranges: readonly ColumnRange[];
  /** What it takes of the text at the end of each row, if it names that. */
  readonly trailingText?: "whole" | "word";
  /** Its items, if one is a column's name, which GMT cannot look up. */
  readonly names?: readonly (string | number)[];
}

/** Reads a list of columns, such as `0,2:4+s10,t`. */
export function parseColumns(list: string | readonly (string | number)[]): ColumnChoice {
  const text = String(list);
  const items = typeof list === "string" ? list.split(",") : list;
  const ranges = text.split(",").flatMap((item): ColumnRange[] => {
    const [, first, dash, step, last, modifiers] = /^(\d*)(?:([-:])(?:(\d+):)?(\d*))?(.*)$/s
      .exec(item)!;
    if (!first && !dash) return [];
    const end = dash ? last ? Number(last) : undefined : Number(first);
    return [{ first: Number(first), last: end, step: Number(step) || 1, modifiers }];
  });
  const word = /(?:^|,)t(\d?)/.exec(text)?.[1];
  const named = items.some((it) => typeof it === "string" && !/^(\d|[tn]\d*$|:)/.test(it));
  const trailingText = word === undefined ? undefined : word ? "word" : "whole";
  return { text, ranges, trailingText, names: named ? items : undefined };
}

/** GMT's limit on the columns of a table. */
export const MOST_COLUMNS = 4096;

/** Each position that a list names in a table of `count` columns, with its modifiers. */
export function positionsOf(
  { ranges }: Pick<ColumnChoice, "ranges">,
  count: number = MOST_COLUMNS,
): { position: number; modifiers: string }[] {
  return ranges.flatMap(({ first, last = count - 1, step, modifiers }) => {
    const length = Math.min(MOST_COLUMNS, Math.floor((last - first) / step) + 1);
    return Array.from({ length }, (_, i) => ({ position: first + i * step, modifiers }));
  });
}

/** What a column's modifiers, such as `+l+s2`, make of a value. */
export function changedBy(modifiers: string): (value: number) => number {
  const [divisor, scale, offset] = [..."dso"].map((it) =>
    Number(new RegExp(`${it}([-+]?[\\d.]+(e-?\\d+)?)`).exec(modifiers)?.[1])
  );
  const isLog = modifiers.includes("l");
  return (value) =>
    (isLog ? Math.log10(value) : value) * (scale || 1) / (divisor || 1) + (offset || 0);
}

/** The highest position that a list writes out, or -1. */
export function lastPosition({ ranges }: ColumnChoice): number {
  return Math.max(-1, ...ranges.map(({ first, last = first }) => Math.max(first, last)));
}

/** A flag that is for the input, the output or both, such as `-b`, `-f` or `-h`. */
export interface SidedFlag {
  readonly text: string;
  readonly side?: "i" | "o";
  /** The text after the side. */
  readonly rest: string;
}

/** Reads a flag that may start with its side. */
export function parseSided(text: string): SidedFlag {
  const side = /^[io]/.exec(text)?.[0] as SidedFlag["side"];
  return { text, side, rest: text.slice(side ? 1 : 0) };
}

/** What some occurrences of `-b` say of one side alone, if anything. */
export function binaryFor(side: "i" | "o", all: readonly SidedFlag[]): SidedFlag[] | undefined {
  const kept = all.filter((it) => (it.side ?? side) === side);
  return kept.length ? kept.map(({ rest }) => parseSided(side + rest)) : undefined;
}

/** The value of `-f`. The modifier of each range is its type. */
export interface ColumnTypes extends SidedFlag, Pick<ColumnChoice, "ranges"> {
  /** What it says of the input's x and y, if anything. */
  readonly kind?: "geographic" | "cartesian";
}

/** Reads the types of columns, such as `g` or `i0T,1f`. */
export function parseColumnTypes(text: string): ColumnTypes {
  const sided = parseSided(text);
  const said = sided.side === "o" ? "" : sided.rest;
  const kind = /^g|\dx/.test(said) ? "geographic" : said[0] === "c" ? "cartesian" : undefined;
  return { ...sided, ranges: parseColumns(sided.rest).ranges, kind };
}

/** The value of `-h`. */
export interface HeaderFlag extends SidedFlag {
  /** How many lines it skips. */
  readonly lines: number;
  readonly modifiers: string;
}

/** Reads the setting of headers, such as `i2`. */
export function parseHeader(text: string): HeaderFlag {
  const sided = parseSided(text);
  const [, lines, modifiers] = /^(\d*)(.*)$/s.exec(sided.rest)!;
  return { ...sided, lines: sided.side === "o" ? 0 : Number(lines || 1), modifiers };
}

/** The value of `-w`. */
export interface WrapFlag {
  readonly text: string;
  /** Whether the cycle is one of the calendar or the clock. */
  readonly calendar: boolean;
  readonly column: number;
}

/** Reads a cycle, such as `y+c1`. */
export function parseWrap(text: string): WrapFlag {
  return { text, calendar: text[0] !== "c", column: Number(/\+c(\d+)/.exec(text)?.[1] ?? 0) };
}
