/** Finds the header and the first row of data among titles, comments and rows of units. */
import { isValue } from "../columns/infer.ts";
import { isMissing } from "../columns/parse_number.ts";
import { BLANKS, commonest, isComment, isSegment, type Row, splitRows } from "./split.ts";
import { isUnit, unitShare, unitsOf } from "./units.ts";

/** Where a table stands in its file. */
export interface Layout {
  /** The row that names the columns. */
  header?: Row;
  /** What a row under the names gives as the unit of each column. */
  units?: string[];
  /** The number of the first line that may hold data. */
  start: number;
  /** The columns that hold values rather than text in a typical row. */
  valued: number[];
  /** The number of cells in a typical row. */
  width: number;
}

/** Whether a row starts with the name of an axis, as `t s v` does, and so is no row of units. */
const isAxes = ({ cells }: Row) => /^[xyzt]$/i.test(cells[0]);

/** Joins a unit in brackets to the name before it, as in `depth (km)`. */
function joinUnits(cells: string[]): string[] {
  return cells.join("\n").replace(
    /\n([([][^)\]]{0,80}[)\]])/g,
    (unit) => unit.replaceAll("\n", " "),
  )
    .split("\n");
}

/** The last comment above the data that names the columns, as GMT's users do, and their units. */
function commentedHeader(
  rows: Row[],
  start: number,
  separator: string,
  fits: (n: number) => boolean,
): Pick<Layout, "header" | "units"> {
  const above = rows.filter(({ line, text }) => line < start && isComment(text));
  const [last, before] = above.slice(-2).reverse().map((row) => {
    const text = row.text.replace(/^\s*[#%!/]+ ?/, "");
    for (const mark of new Set([separator, "\t", BLANKS, ","])) {
      if (mark !== BLANKS && !text.includes(mark)) continue;
      const words = splitRows(text, mark, 1)[0]?.cells ?? [];
      const cells = words.every(isUnit) ? words : joinUnits(words);
      const prose = mark === BLANKS &&
        /["']| (?:by|of|the|from|in|with|for|and|is|are) /.test(text);
      const wordy = !prose && cells.every((cell) => /\p{L}/u.test(cell) && !/[:.,=]$/.test(cell));
      const units = cells.every((cell) => isUnit(cell) && cell.length > 1);
      if (fits(cells.length) && (wordy || unitShare(cells) >= 0.6)) {
        return { row: { ...row, cells }, names: wordy && !units, share: unitShare(cells) };
      }
    }
  });
  if (
    before?.names && last && last.share >= 0.6 && last.share > before.share && !isAxes(last.row)
  ) {
    return { header: before.row, units: unitsOf(last.row.cells) };
  }
  return { header: [last, before].find((it) => it?.names)?.row };
}

/** Reads the layout from the first rows. `header` is the user's word on the first of them. */
export function findLayout(all: Row[], separator: string, header?: boolean): Layout {
  const rows = all.filter(({ text }) => !isComment(text) && !isSegment(text));
  if (rows.length === 0) return { start: 1, valued: [], width: 0 };
  const blanks = separator === BLANKS;
  const patterns = rows.map(({ cells }) => cells.flatMap((c, i) => isValue(c) ? [i] : []).join());
  const pattern = commonest(patterns, (each) => each ? each.split(",").length : 0);
  const valued = pattern ? pattern.split(",").map(Number) : [];
  const typical = rows.filter((_, i) => patterns[i] === pattern);
  const used = (cells: string[]) => cells.findLastIndex((cell) => cell) + 1;
  const width = commonest(typical.map(({ cells }) => used(cells)));
  // A header may name a date and its time apart.
  const widest = Math.max(
    ...rows.filter((_, i) => patterns[i]).map(({ cells }) =>
      cells.length + +cells.some((c) => /\d \d\d?:/.test(c))
    ),
  );
  const named = (row: Row): Row => {
    if (!blanks) return row;
    const apart = row.text.trim().split(/\s{2,}/);
    if (apart.length === width && !row.text.includes('"')) return { ...row, cells: apart };
    // R names every column but its first, which holds the names of the rows.
    const short = row.cells.length === width - 1 && row.text[0] === '"' &&
      typical[0].text[0] === '"';
    return { ...row, cells: short ? ["", ...row.cells] : joinUnits(row.cells) };
  };
  const below = (row: Row, last = row): Layout => {
    const header = named(row);
    const units = last === row ? undefined : rows[rows.indexOf(row) + 1].cells;
    const placed = units && (!blanks || units.length === header.cells.length);
    return {
      header,
      units: placed ? unitsOf(units) : undefined,
      start: last.line + 1,
      valued,
      width,
    };
  };
  if (header === false) return { start: 1, valued, width };

  const count = ({ cells }: Row, test: (cell: string) => boolean) =>
    valued.filter((i) => test(cells[i] ?? "")).length;
  const values = (row: Row) => count(row, isValue);
  const words = (row: Row) => count(row, (cell) => !isValue(cell) && !isMissing(cell));
  const filled = ({ cells }: Row) => cells.filter((cell) => cell).length;
  const isUnits = (row: Row) => {
    const cells = valued.map((i) => row.cells[i] ?? "");
    // CF writes the unit of a ratio as `1` or `1e-3`.
    if (valued.length === 0 || values(row) > Math.max(words(row) - 1, 0)) return false;
    if (cells.some((cell) => isValue(cell) && !isUnit(cell))) return false;
    // A row of gaps with a label beside them is data.
    if (words(row) === 0) return row.cells.every((cell) => /^[-–:=_]*$/.test(cell));
    const above = rows[rows.indexOf(row) - 1];
    // Names differ from each other, and are seldom empty, while units repeat.
    const distinct = ({ cells }: Row) =>
      new Set(valued.map((i) => cells[i]).filter((it) => it)).size;
    const under = above?.line === row.line - 1 && words(above) === valued.length &&
      distinct(above) === valued.length &&
      unitShare(valued.map((i) => above.cells[i])) < unitShare(cells);
    const few = under && (distinct(row) < valued.length ? 0.2 : 0.34);
    return unitShare(cells) >= (few || 0.6);
  };
  if (header) return below(rows[0], rows[1] && isUnits(rows[1]) ? rows[1] : rows[0]);

  // With nothing but text, a spreadsheet starts with its names and a list of labels does not.
  if (valued.length === 0) {
    const first = rows.find((row) => filled(row) >= Math.min(width, 2)) ?? rows[0];
    return blanks && (rows.length > 1 || width < 2) ? { start: 1, valued, width } : below(first);
  }

  const isYears = (row: Row) => {
    const years = row.cells.filter(isValue);
    return years.length > 1 && years.length < filled(row) && !isValue(row.cells[0]) &&
      years.every((year, i) => /^(?:1[89]|2[01])\d\d$/.test(year) && !(year <= years[i - 1]));
  };
  const wide = rows.findIndex((row, i) => isYears(row) && rows[i + 1] && !isYears(rows[i + 1]));
  const full = rows.findIndex((row) => values(row) === valued.length);
  if (wide >= 0 && wide <= full) return below(rows[wide]);

  const isNames = (row: Row) => {
    const { cells } = named(row);
    if (words(row) === 0 || values(row) > (words(row) > 1 ? valued.length - 2 : 0)) return false;
    if (
      values(row) > 0 && cells.some((cell) => /\d/.test(cell) && !/^\d+$|^\p{L}\S*$/u.test(cell))
    ) {
      return false;
    }
    if (blanks) return cells.length > valued.at(-1)! && cells.length <= widest;
    if (cells.length < width) return filled(row) > 1 && !cells.some((cell) => cell.includes(" "));
    return filled(row) >= Math.min(width, 2) || (width === 2 && !cells[0]);
  };
  const last = rows.findLastIndex((row, i) => i < full && isNames(row));
  if (last >= 0) {
    let [top, bottom] = [last, last];
    const stacked = () =>
      top > 0 && isNames(rows[top - 1]) && filled(rows[top - 1]) >= filled(rows[top]);
    while (isUnits(rows[top]) && stacked() && !isAxes(rows[top])) top--;
    const { cells, line } = rows[top];
    if (unitShare(cells) === 1 && !isAxes(rows[top])) {
      const { header } = commentedHeader(all, line, separator, (n) => n === cells.length);
      if (header?.line === line - 1 && unitShare(header.cells) < 0.5) {
        return { header, units: unitsOf(cells), start: rows[bottom].line + 1, valued, width };
      }
    }
    // With one column of values, a second row of words is a bad value rather than the names.
    const adjacent = rows[top].line === rows[top - 1]?.line + 1;
    if (top === last && valued.length === 1 && width > 1 && adjacent && stacked()) bottom = --top;
    while (bottom + 1 < full && isUnits(rows[bottom + 1])) bottom++;
    return below(rows[top], rows[bottom]);
  }

  // No names: whatever has no values and stands above the first row that has any is a title.
  const isData = (row: Row) =>
    row.cells.length === 1 && width > 2
      ? false
      : blanks
      ? values(row) > words(row) || (values(row) > 0 && row.cells.length === width)
      : values(row) > 0 || (words(row) === 0 && row.cells.length >= width);
  const first = rows.findIndex(isData);
  const start = first > 0 ? rows[first - 1].line + 1 : 1;
  const least = Math.min(width, valued.at(-1)! + 1);
  // The last cells of a typical row may be empty.
  const fits = (n: number) =>
    n === width || (blanks ? width > least && n === least + 1 : n === typical[0].cells.length);
  return { ...commentedHeader(all, rows[first].line, separator, fits), start, valued, width };
}
