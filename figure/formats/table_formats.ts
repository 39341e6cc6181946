/** The formats of tables that GMT cannot read, and that are known by their content. */
import { show } from "../system/describe.ts";
import { GMTDataError, GMTOptionError } from "../system/errors.ts";
import { buoyCells, isBuoy } from "./buoy.ts";
import type { Parts } from "./columns/columns.ts";
import { fromTypedEntries, type TypedEntry } from "./columns/from_memory.ts";
import type { ReadOptions } from "./columns/types.ts";
import { isParquet, parquetTable, readParquet } from "./parquet.ts";
import { fdsnCells, isFdsn } from "./seismic/fdsn.ts";
import { isNdk, ndkEntries } from "./seismic/ndk.ts";
import { isQuakeMl, quakeMlEntries } from "./seismic/quakeml.ts";
import { type Cells, convertCells, type ReadRequest } from "./text/convert.ts";
import { decode, startOf } from "./text/decode.ts";
import { withoutFooter } from "./text/parse_text.ts";
import { readSheet } from "./xlsx/sheet.ts";
import { openWorkbook } from "./xlsx/workbook.ts";

/** A format, and how to read a file of it. */
export interface TableFormat {
  name: string;
  read(bytes: Uint8Array, path: string, request: ReadRequest): Parts;
}

const XLSX: TableFormat = {
  name: "xlsx",
  read: (bytes, path, request) => readSheet(openWorkbook(bytes, path), path, request),
};

const PARQUET: TableFormat = {
  name: "Parquet",
  read: (bytes, path, { options, lazy }) => parquetTable(readParquet(bytes, path), options, lazy),
};

/** A format whose values have types. */
const typed = (name: string, parse: (text: string, path: string) => TypedEntry[]): TableFormat => ({
  name,
  read(bytes, path, { options, lazy }) {
    const text = withoutFooter(decode(bytes, path, options.encoding).text, options);
    return fromTypedEntries(parse(text, path), options, lazy);
  },
});

/** A format whose values are spelled as in any text file. */
const spelled = (name: string, cut: (text: string, path: string) => Cells): TableFormat => ({
  name,
  read(bytes, path, request) {
    const decoded = decode(bytes, path, request.options.encoding);
    const cells = cut(withoutFooter(decoded.text, request.options), path);
    return { columns: convertCells(cells, decoded, path, request), segments: [] };
  },
});

/** A format that is only recognised, to say what to do with it. */
const refused = (name: string, advice: string): TableFormat => ({
  name,
  read(_, path) {
    throw new GMTDataError(`Cannot read ${JSON.stringify(path)}: got ${name}. ${advice}`);
  },
});

const SAVE = "Save it as .xlsx or CSV";

function workbookFormat(start: string, end: () => Uint8Array): TableFormat | undefined {
  if (start.startsWith("\xd0\xcf\x11\xe0")) {
    return refused("an old .xls workbook, or one with a password", `${SAVE}, with no password`);
  }
  if (!start.startsWith("PK\x03\x04")) return undefined;
  // The names of an archive's members are listed at its end.
  const names = start + new TextDecoder("latin1").decode(end());
  if (names.includes("opendocument.spreadsheet")) return refused("an .ods spreadsheet", SAVE);
  if (names.includes("Index/Document.iwa")) return refused("a Numbers document", SAVE);
  if (/xl[/\\]workbook\.bin/.test(names)) return refused("an .xlsb workbook", SAVE);
  // A workbook that is cut short has lost that list.
  if (/^.{30}(?:\[Content_Types\]|_rels|docProps)/s.test(start) && !names.includes("PK\x05\x06")) {
    return XLSX;
  }
  return /workbook\.xml|xl[/\\]worksheets/.test(names) ? XLSX : undefined;
}

/** The format of a file that starts with `head`. `end` gives its last bytes, if they are needed. */
export function tableFormat(
  head: Uint8Array,
  end: () => Uint8Array,
  { separator, header, skipRows }: ReadOptions = {},
): TableFormat | undefined {
  if (isParquet(head)) return PARQUET;
  const workbook = workbookFormat(String.fromCharCode(...head.subarray(0, 128)), end);
  if (workbook) return workbook;
  const start = startOf(head);
  if (isQuakeMl(start)) return typed("QuakeML", quakeMlEntries);
  // A user who describes the layout has it read as any other text.
  if (separator !== undefined || header !== undefined || skipRows) return undefined;
  if (isNdk(start)) return typed("NDK", ndkEntries);
  if (isFdsn(start)) return spelled("FDSN text", fdsnCells);
  if (isBuoy(start)) return spelled("NDBC text", buoyCells);
}

/** Throws if a sheet is asked of a file that has none. */
export function checkSheet(
  format: TableFormat | undefined,
  path: string,
  { sheet }: ReadOptions,
): void {
  if (sheet === undefined || format === XLSX) return;
  throw new GMTOptionError(
    `Cannot read ${JSON.stringify(path)}: got ${show(sheet)} as sheet, but it is no .xlsx workbook`,
  );
}
