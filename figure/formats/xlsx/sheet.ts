/**
 * Reads a sheet of a workbook. Its cells are written as CSV, so that titles, units, notes and the
 * spelling of values are dealt with as in any text file.
 */
import { warn } from "../../../ffi/warnings.ts";
import { didYouMean, listed, show } from "../../system/describe.ts";
import { GMTDataError, GMTOptionError } from "../../system/errors.ts";
import { looseName, type Parts } from "../columns/columns.ts";
import { formatTime } from "../columns/parse_time.ts";
import type { ReadRequest } from "../text/convert.ts";
import { parseText } from "../text/parse_text.ts";
import { type NumberFormat, RichText, type Sheet, type Workbook } from "./workbook.ts";

const DAY = 86_400_000;
const [MAX_ROWS, MAX_COLUMNS, MAX_CELLS] = [1 << 20, 1 << 14, 100e6];

/** A number of days as the date or the time that its format shows. */
function timeText(days: number, format: NumberFormat, from1904: boolean): string {
  if (days >= 0 && (format === "duration" || days < 1 || (format === "clock" && days === 1))) {
    const time = Math.round(days * DAY);
    const hours = String(Math.floor(time / 3_600_000)).padStart(2, "0");
    return hours + formatTime(time).slice(13);
  }
  if (format === "duration") return String(days * 24);
  // Excel counts a 29 February 1900.
  const epoch = from1904 ? 24107 : days < 60 && days > 0 ? 25568 : 25569;
  return formatTime(Math.round((days - epoch) * DAY));
}

/** The index of the column in a reference such as `AB12`. */
function columnIndex(reference: string): number {
  let index = 0;
  for (let i = 0; reference[i] >= "A"; i++) index = index * 26 + (reference.charCodeAt(i) & 31);
  return index - 1;
}

/** The cells that hold something, by row and column, with holes for the others. */
function cellsOf(book: Workbook, sheet: Sheet, path: string, decimal = "."): string[][] {
  const rows: string[][] = [];
  const rich = new RichText();
  let [row, column, style, type, value] = [-1, -1, 0, "n", ""];
  function cellText(): string {
    if (type === "inlineStr") return rich.take() || value;
    if (value === "") return "";
    if (type === "s") return book.strings[Number(value)] ?? "";
    if (type === "e") return "";
    if (type !== "n" || !Number.isFinite(Number(value))) return value;
    const format = book.formats[style] ?? "number";
    if (format !== "number") return timeText(Number(value), format, book.from1904);
    return String(Number(value)).replace(".", decimal);
  }
  sheet.walk({
    open(name, attribute) {
      if (name === "row") [row, column] = [Number(attribute("r") ?? row + 2) - 1, -1];
      else if (name === "c") {
        const reference = attribute("r");
        column = reference ? columnIndex(reference) : column + 1;
        [style, type, value] = [Number(attribute("s") ?? 0), attribute("t") ?? "n", ""];
      } else rich.open(name);
    },
    close(name, text) {
      if (name === "v") value = text;
      else if (name !== "c") rich.close(name, text);
      else {
        const cell = cellText().trim();
        if (!(row >= 0 && row < MAX_ROWS && column >= 0 && column < MAX_COLUMNS)) {
          throw new GMTDataError(`Cannot read ${JSON.stringify(path)}: a cell is off its sheet`);
        }
        if (cell) (rows[row] ??= [])[column] = cell;
      }
    },
  });
  return rows;
}

/** A line for each row, of the columns that hold anything. */
function toCsv(rows: string[][], path: string): string {
  const used = new Set<number>();
  let filled = 0;
  rows.forEach((cells) => (filled++, Object.keys(cells).forEach((j) => used.add(Number(j)))));
  if (filled * used.size > MAX_CELLS) {
    throw new GMTDataError(
      `Cannot read ${JSON.stringify(path)}: ${filled} rows of ${used.size} columns are too many`,
    );
  }
  const columns = [...used].sort((a, b) => a - b);
  const quote = (cell = "") => /[",\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
  let apart = false;
  return Array.from(rows, (cells, i) => {
    if (!cells) return "";
    const lone = cells.length === columns[0] + 1;
    // Lone cells below an empty row are notes, and not rows whose values are missing.
    apart = lone && (apart || (i > 0 && !rows[i - 1]));
    const line = (apart ? columns.slice(0, 1) : columns).map((j) => quote(cells[j])).join(",");
    return line.replace(/\r\n?/g, "\n");
  }).join("\n");
}

function findSheet({ sheets }: Workbook, wanted: string | number, path: string): Sheet {
  const found = typeof wanted === "number"
    ? sheets[wanted]
    : sheets.find((it) => it.name === wanted) ??
      sheets.find((it) => looseName(it.name) === looseName(wanted)) ??
      // The command gives an index as text.
      (/^\d{1,3}$/.test(wanted) ? sheets[Number(wanted)] : undefined);
  if (found) return found;
  const names = sheets.map(({ name }) => name);
  throw new GMTOptionError(
    `Cannot read ${JSON.stringify(path)}: got ${show(wanted)} as sheet, expected ${listed(names)}` +
      `, or an index below ${names.length}.${didYouMean(String(wanted), names)}`,
  );
}

/** The table on the sheet that the options name, or else on the first that shows anything. */
export function readSheet(
  book: Workbook,
  path: string,
  request: ReadRequest,
): Parts {
  const { options } = request;
  const chosen = options.sheet !== undefined;
  const candidates = chosen
    ? [findSheet(book, options.sheet!, path)]
    : book.sheets.toSorted((a, b) => +a.hidden - +b.hidden);
  for (const sheet of candidates) {
    const rows = cellsOf(book, sheet, path, options.decimal);
    if (rows.length === 0) continue;
    const others = chosen ? [] : book.sheets.filter((it) => it !== sheet).map((it) => it.name);
    const hint = `the sheet ${show(sheet.name)}. The read option sheet chooses ${listed(others)}`;
    let parts: Parts;
    try {
      const asCsv = { ...request, options: { ...options, separator: "," } };
      parts = parseText({ text: toCsv(rows, path) }, path, asCsv);
    } catch (error) {
      if (!(error instanceof GMTDataError) || others.length === 0) throw error;
      throw new GMTDataError(`${error.message}. That is on ${hint}`);
    }
    if (others.length > 0 && parts.columns.every(({ kind }) => kind === "text")) {
      warn("readTable", `${JSON.stringify(path)} has only text on ${hint}`);
    }
    return parts;
  }
  return { columns: [], segments: [] };
}
