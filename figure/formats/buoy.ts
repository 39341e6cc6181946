/** Reads the text files of NOAA's National Data Buoy Center. */
import { GMTDataError } from "../system/errors.ts";
import type { Cells } from "./text/convert.ts";

const wordsOf = (line: string) => line.replace(/^#/, "").trim().split(/\s+/);

/** Whether text starts with the names of such a file, and its first row is no wider than they. */
export function isBuoy(start: string): boolean {
  if (!/^#?(?:STN +LAT +LON +)?YY(?:YY)? +MM +DD +hh/.test(start)) return false;
  const [names, ...lines] = start.split("\n");
  const first = lines.find((line) => line[0] !== "#") ?? "";
  return wordsOf(first).length <= wordsOf(names).length && !names.includes("<");
}

/** What the yearly files hold where a value is missing. The recent ones hold `MM`. */
const FILLS: [number, RegExp][] = [
  [99, /^(?:WSPD|SPD|GST|GSP|WVHT|DPD|APD|VIS|TIDE)$/],
  [999, /^(?:WDIR|WD|DIR|GDR|MWD|ATMP|WTMP|DEWP)$/],
  [9999, /^(?:PRES|BAR|GTIME|HEIGHT)$/],
];

/** The cells of the file. A column that was added during a year is missing in the rows before. */
export function buoyCells(text: string, path: string): Cells {
  const all = text.split("\n");
  const names = wordsOf(all[0]);
  const units = all[1]?.[0] === "#" ? wordsOf(all[1]) : [];
  const columns = names.map((name, j) => ({
    name,
    cells: [] as string[],
    type: name === "STN" ? "text" as const : undefined,
    unit: units.length === names.length ? units[j] : undefined,
  }));
  const fills = names.map((name) => FILLS.find(([, pattern]) => pattern.test(name))?.[0]);
  const lines: number[] = [];
  all.forEach((line, index) => {
    if (line === all[0] || line[0] === "#" || !line.trim()) return;
    const cells = wordsOf(line);
    if (cells.length > names.length || cells.length < names.length / 2) {
      throw new GMTDataError(
        `Cannot read ${JSON.stringify(path)}: line ${index + 1} has ${cells.length} cells, ` +
          `expected ${names.length}. Correct it, or give the read option skipFooter if it is the last`,
      );
    }
    columns.forEach((column, j) => {
      const cell = cells[j] ?? "MM";
      column.cells.push(cell === "MM" || Number(cell) === fills[j] ? "" : cell);
    });
    lines.push(index + 1);
  });
  return { columns, segments: [], lineOf: (row) => lines[row] };
}
