/** Says what a table file holds. */
import { onWarning } from "../../../ffi/warnings.ts";
import { commonLength, faultOf } from "../../formats/columns/columns.ts";
import type { Column } from "../../formats/columns/types.ts";
import { readBytes } from "../../formats/source_file.ts";
import { readSheet } from "../../formats/xlsx/sheet.ts";
import { openWorkbook } from "../../formats/xlsx/workbook.ts";
import { GMTDataError } from "../../system/errors.ts";
import { formatOfFile, readFileParts } from "./read_table.ts";

/** The size and columns of a table in a file. */
export interface TableSummary {
  /** The number of rows. */
  rows: number;
  /** The columns, in order. */
  columns: {
    /** The column's name. */
    name: string;
    /** What it holds. It is left out if the column cannot be read without an option. */
    kind?: Column["kind"];
    /** Its unit, if the file has a row of units. */
    unit?: string;
    /** Why the column cannot be read, and the option that settles it. */
    problem?: string;
  }[];
}

/** What a table file holds. For a workbook, `rows` and `columns` are of the sheet read by default. */
export interface TableFileSummary extends TableSummary {
  /** The format, such as `"text"`, `"xlsx"`, `"Parquet"` or `"QuakeML"`. */
  format: string;
  /** Each sheet of a workbook. */
  sheets?: (TableSummary & {
    /** The sheet's name. */
    name: string;
    /** Why the sheet cannot be read as a table, if it cannot. */
    problem?: string;
  })[];
}

function summaryOf({ columns }: { columns: Column[] }): TableSummary {
  return {
    rows: commonLength(columns),
    columns: columns.map((column) => {
      const { name, kind, unit } = column;
      const problem = faultOf(column)?.message;
      return problem ? { name, problem } : { name, kind, ...unit && { unit } };
    }),
  };
}

/** Whether a file is in a format of tables that its content shows, such as xlsx or QuakeML. */
export const isTableFormat = (path: string): boolean => formatOfFile(path) !== undefined;

/** Describes any file that `readTable` reads. A column or a sheet with a fault does not stop it. */
export function describeTable(path: string): TableFileSummary {
  const format = formatOfFile(path)?.name ?? "text";
  if (format !== "xlsx") {
    return { format, ...summaryOf(readFileParts(path, { options: {}, lazy: true })) };
  }
  using _ = onWarning(() => {});
  const book = openWorkbook(readBytes(path), path);
  const sheets = book.sheets.map(({ name }, sheet) => {
    try {
      return { name, ...summaryOf(readSheet(book, path, { options: { sheet }, lazy: true })) };
    } catch (error) {
      if (!(error instanceof GMTDataError)) throw error;
      return { name, rows: 0, columns: [], problem: error.message };
    }
  });
  const { rows = 0, columns = [] } =
    sheets.find((it, i) => it.columns.length > 0 && !book.sheets[i].hidden) ?? {};
  return { format, rows, columns, sheets };
}
