/** Reads the text that FDSN web services give for events, networks, stations and channels. */
import { GMTDataError } from "../../system/errors.ts";
import type { ColumnType } from "../columns/types.ts";
import type { Cells } from "../text/convert.ts";

/** Whether text starts with the header of such a file. */
export const isFdsn = (start: string): boolean =>
  /^\s*# ?(?:EventID *\| *Time|Network *\| *(?:Station|Description)) *\|/i.test(start);

/** Codes such as `00` and `6E` are text, whatever they look like. */
const TEXT =
  /^(?:network|station|location|channel|catalog|contributor|instrument|.*(?:id|author|type|name|description|units))$/i;

function typeOf(name: string): ColumnType | undefined {
  return TEXT.test(name) ? "text" : /time$/i.test(name) ? "time" : undefined;
}

/** The cells of the file. The format has no quotes: `"` in a name is a character like any other. */
export function fdsnCells(text: string, path: string): Cells {
  const columns: { name: string; cells: string[]; type?: ColumnType }[] = [];
  const lines: number[] = [];
  text.split("\n").forEach((line, index) => {
    // Every row has a time or a place, so a line with no digit is a rule or a row of units.
    const cells = line.split("|").map((cell) => cell.trim());
    if (cells.length === 1 && !cells[0]) return;
    if (columns.length === 0) {
      for (const cell of cells.with(0, cells[0].slice(1).trim())) {
        if (cell) columns.push({ name: cell, cells: [], type: typeOf(cell) });
      }
    } else if (cells[0][0] !== "#" && /\d/.test(line)) {
      if (cells.length < columns.length - 1 || cells.slice(columns.length).some((cell) => cell)) {
        throw new GMTDataError(
          `Cannot read ${JSON.stringify(path)}: line ${index + 1} has ${cells.length} cells, ` +
            `expected ${columns.length}. Correct it, or give the read option skipFooter if it is ` +
            `the last`,
        );
      }
      columns.forEach((column, j) => column.cells.push(cells[j] ?? ""));
      lines.push(index + 1);
    }
  });
  return { columns, segments: [], lineOf: (row) => lines[row] };
}
