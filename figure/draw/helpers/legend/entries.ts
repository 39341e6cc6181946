/** The entries that drawing calls leave for a legend, in the records of GMT's `legend`. */
import { learnNames, parseColor } from "../../../formats/cpt/color.ts";
import { spellPaint } from "../../../formats/cpt/write.ts";
import type { Canvas } from "../../../gmt/mod.ts";
import { legendFile } from "../../../gmt/panel_legends.ts";
import { toPoints } from "../../../style/length.ts";
import { type FullFont, fullFont, spellFont } from "../page/full_font.ts";
import { DrawnMap } from "../page/drawn_map.ts";

/** A symbol and what it stands for. */
export interface Entry {
  symbol: string;
  /** As GMT spells it: `-`, a length, or several with commas or slashes. */
  size: string;
  fill: string;
  pen: string;
  label: string;
}

/** Entries that belong together. */
export interface Group {
  heading?: string;
  entries: Entry[];
}

/** The distance between GMT's lines, as a part of the font's size. */
const SPACING = 1.1;
/** Closes the entries of one scale. To GMT it is a comment. */
const GROUP_END = "# End of the scale";
const ENTRY = /^S\s+\S+\s+(\S+)\s+(\S+)\s+(\S+)\s+(\S+)(?:\s+\S+ ?(.*))?$/;

/** The record of an entry. `middle` and `start` place its symbol and its text. */
export function recordOf(entry: Entry, middle = "-", start = "-"): string {
  const { symbol, size, fill, pen, label } = entry;
  return `S ${middle} ${symbol} ${size} ${fill} ${pen} ${start} ${label}`;
}

/** The record of a heading. Quirk: legendHeadingIsBlack */
export function headingRecord(text: string, font: FullFont): string {
  const [ink] = font.ink.split(/[=@]/);
  if (ink === "black" || text.startsWith("@;")) return `L ${spellFont(font)} L ${text}`;
  // There, an escape takes no names of colours.
  learnNames([ink]);
  return `L ${spellFont(font)} L @;${spellPaint(parseColor(ink) ?? ink)};${text}@;;`;
}

function entryIn(record: string): Entry | undefined {
  const [, symbol, size, fill, pen, label = ""] = ENTRY.exec(record) ?? [];
  return symbol ? { symbol, size, fill, pen, label } : undefined;
}

/** Whether an entry is a line or an arrow. */
export const isLine = ({ symbol }: Entry): boolean => /^[-fqvV~]/.test(symbol);

/** The width and height of an entry's symbol in points, or 0 where GMT chooses. */
export function sizeOf(entry: Entry): [width: number, height: number] {
  const parts = entry.size.split(/[,/]/).map((it) => toPoints(it) || 0);
  const [width, height = width] = parts.length > 1 && /^[ejv]/i.test(entry.symbol)
    ? parts.slice(1)
    : parts;
  return [width, isLine(entry) || /^[wm]/i.test(entry.symbol) ? 0 : height];
}

/** The groups in a file of entries. */
export function groupsIn(text: string): Group[] {
  const groups: Group[] = [{ entries: [] }];
  for (const record of text.split("\n")) {
    const heading = /^(?:H\s+\S+|L\s+\S+\s+\S+)\s+(.+)/.exec(record)?.[1];
    if (heading || record === GROUP_END) groups.push({ heading, entries: [] });
    const entry = entryIn(record);
    if (entry) groups.at(-1)!.entries.push(entry);
  }
  return groups.filter(({ entries }) => entries.length);
}

/** The same groups with nothing said twice. Those with no heading become one. */
export function withoutRepeats(groups: readonly Group[]): Group[] {
  const distinct = <Item>(
    items: readonly Item[],
  ) => [...new Map(items.map((it) => [JSON.stringify(it), it])).values()];
  const loose = { entries: distinct(groups.flatMap((it) => it.heading ? [] : it.entries)) };
  return distinct(groups.map((it) => it.heading ? it : loose));
}

/** Puts a group in the place of the entry that a call has just left, with room for large symbols. */
export function expandLastEntry(canvas: Canvas, expand: (entry: Entry) => Group): void {
  const file = legendFile(canvas.workflow);
  const records = canvas.workflow.read(file)?.split("\n") ?? [];
  const last = records.findLastIndex((it) => ENTRY.test(it));
  if (last < 0) return;
  const { heading, entries } = expand(entryIn(records[last])!);
  const font = fullFont(canvas, new DrawnMap(canvas, false));
  const gap = (points: number) => points > 0 ? [`G ${points.toFixed(2)}p`] : [];
  const own = entries.flatMap((entry) => {
    const room = gap((sizeOf(entry)[1] + font.size / 5 - SPACING * font.size) / 2);
    return [...room, recordOf(entry), ...room];
  });
  const before = gap(records.slice(0, last).some((it) => ENTRY.test(it)) ? font.size / 3 : 0);
  const title = headingRecord(heading ?? "", font);
  const group = heading ? [...before, title, ...gap(font.size / 5), ...own, GROUP_END] : own;
  canvas.changeFile(file, records.toSpliced(last, 1, ...group).join("\n"));
}

/** A number as a legend prints it. */
export function numberLabel(value: number): string {
  const digits = { maximumSignificantDigits: 12, useGrouping: Math.abs(value) >= 1e4 };
  const plain = !value || Math.abs(value) >= 1e-4 && Math.abs(value) < 1e10;
  if (plain) return value.toLocaleString("en", digits);
  const [mantissa, exponent] = Number(value.toPrecision(12)).toExponential().split("e");
  // 327 is the code of the multiplication sign.
  return `${mantissa === "1" ? "" : `${mantissa} \\327 `}10@+${Number(exponent)}@+`;
}

/** The greatest of 1, 2 and 5 times a power of ten that is not above a positive number. */
export function roundBelow(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value) + 1e-9);
  const digit = [5, 2, 1].find((it) => it * power <= value * (1 + 1e-9))!;
  return Number((digit * power).toPrecision(12));
}
