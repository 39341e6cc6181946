/** Sets a legend's entries in columns or in rows, by their measured widths. */
import type { FullFont } from "../page/full_font.ts";
import { type Entry, type Group, headingRecord, isLine, recordOf, sizeOf } from "./entries.ts";

/** How a legend is set. Lengths are in points. */
export interface Setting {
  font: FullFont;
  widthOf(text: string): number;
  /** The distance between lines, as a part of the font's size. */
  spacing: number;
  /** The factor on the size of symbols. */
  scale: number;
  /** A number of columns; or else the width within which the entries run on in rows. */
  columns?: number;
  rowWidth: number;
}

/** A legend's records, and its width if GMT cannot find that itself. */
export interface Arranged {
  records: string[];
  width?: number;
}

/** A heading or an entry. */
interface Cell {
  record: string;
  width: number;
  height: number;
}

/** GMT's room between a legend's box and what is in it. */
const CLEARANCE = 4;
const points = (length: number) => `${length.toFixed(2)}p`;

/** An entry with a size of its own. */
function sized(entry: Entry, { font }: Setting): Entry {
  if (entry.size !== "-") return entry;
  return { ...entry, size: points(font.size * (isLine(entry) ? 2 : 0.75)) };
}

/** `slot` is the width kept for the symbol. */
function entryCell(entry: Entry, { font, scale, widthOf }: Setting, slot = sizeOf(entry)[0]): Cell {
  const start = scale * slot + font.size / 2;
  return {
    record: recordOf(entry, points(scale * slot / 2), points(start)),
    width: start + widthOf(entry.label),
    height: scale * sizeOf(entry)[1],
  };
}

function headingCell(text: string, { font, widthOf }: Setting): Cell {
  return { record: headingRecord(text, font), width: widthOf(text), height: 0 };
}

const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);
const gapOf = ({ font }: Setting) => 1.4 * font.size;
const widthOfRow = (row: Cell[], setting: Setting) =>
  sum(row.map(({ width }) => width)) + gapOf(setting) * (row.length - 1);

/** Entries in rows of `count`, with their symbols and texts in line. They read along the rows. */
function table(entries: Entry[], count: number, setting: Setting, all = entries): Cell[][] {
  const slot = Math.max(...all.map((it) => sizeOf(it)[0]));
  const cells = entries.map((it) => entryCell(it, setting, slot));
  const widest = (column: number) =>
    Math.max(...cells.filter((_, i) => i % count === column).map(({ width }) => width));
  return Array.from(
    { length: Math.ceil(cells.length / count) },
    (_, row) =>
      cells.slice(row * count, (row + 1) * count).map((it, i) => ({ ...it, width: widest(i) })),
  );
}

/** The rows of one group: a single one if it fits, and else the fewest that do. */
function flowed({ heading, entries }: Group, setting: Setting): Cell[][] {
  const fits = (row: Cell[]) => widthOfRow(row, setting) <= setting.rowWidth && row.length < 90;
  const title = heading ? [headingCell(heading, setting)] : [];
  const row = entries.map((it) => entryCell(it, setting));
  if (fits([...title, ...row])) return [[...title, ...row]];
  let rows = [row];
  for (let count = 2; !rows.every(fits) && count <= entries.length; count++) {
    rows = table(entries, Math.ceil(entries.length / count), setting);
  }
  return heading ? [title, ...rows] : rows;
}

/** Sets groups of entries under an optional title. */
export function arrange(given: readonly Group[], setting: Setting, title?: string): Arranged {
  const { font, spacing, columns, rowWidth } = setting;
  const groups = given.map((it) => ({ ...it, entries: it.entries.map((e) => sized(e, setting)) }));
  const all = groups.flatMap(({ entries }) => entries);
  if (title !== undefined) {
    if (groups[0].heading) groups.unshift({ entries: [] });
    groups[0].heading = title;
  }
  let blocks = groups.map((group) =>
    !columns ? flowed(group, setting) : [
      ...group.heading ? [[headingCell(group.heading, setting)]] : [],
      ...table(group.entries, columns, setting, all),
    ]
  );
  if (!columns && blocks.every(({ length }) => length === 1)) {
    // Groups in one row stand further apart than their entries.
    const row = blocks.flatMap(([cells], i) =>
      i === blocks.length - 1
        ? cells
        : cells.with(-1, { ...cells.at(-1)!, width: cells.at(-1)!.width + font.size })
    );
    if (widthOfRow(row, setting) <= rowWidth && row.length < 90) blocks = [[row]];
  }

  const rows = blocks.flat();
  const inOne = rows.every(({ length }) => length === 1);
  const width = Math.max(...rows.map((it) => widthOfRow(it, setting))) + 2 * CLEARANCE;
  const gap = (length: number) => length > 0 ? [`G ${points(length)}`] : [];
  const recordsOf = (row: Cell[]) => {
    const room = gap((Math.max(...row.map((it) => it.height)) + font.size * (0.2 - spacing)) / 2);
    const widths = row.slice(0, -1).map((it) => it.width + gapOf(setting));
    const shares = [...widths, width - sum(widths)].map((it) => it.toFixed(2));
    const split = inOne ? [] : [`N ${row.length > 1 ? shares.join(" ") : 1}`];
    return [...room, ...split, ...row.map(({ record }) => record), ...room];
  };
  const records = blocks.flatMap((
    block,
    i,
  ) => [...gap(i && font.size / 3), ...block.flatMap(recordsOf)]);
  return { records, width: inOne ? undefined : width };
}
