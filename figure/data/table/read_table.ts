import { GMTDataError, GMTOptionError } from "../../system/errors.ts";
import { show } from "../../system/describe.ts";
import { pathOf, statOf } from "../../system/files.ts";
import { concatenate, type Parts } from "../../formats/columns/columns.ts";
import {
  decode,
  type Decoded,
  isBinary,
  markedEncoding,
  startOf,
} from "../../formats/text/decode.ts";
import { fromMemory } from "../../formats/columns/from_memory.ts";
import { isJson, parseJson } from "../../formats/json.ts";
import { isOgr, vectorFormat } from "../../formats/vector/detect.ts";
import { vertexColumns } from "../../formats/vector/feature_data.ts";
import { parseOgr } from "../../formats/vector/ogr_gmt.ts";
import { readVectorTable } from "../../formats/vector/table.ts";
import { checkOptions } from "../../formats/columns/options.ts";
import { checkSheet, type TableFormat, tableFormat } from "../../formats/table_formats.ts";
import type { ReadRequest } from "../../formats/text/convert.ts";
import { LARGE, parseLargeFile } from "../../formats/text/large_file.ts";
import { parseText } from "../../formats/text/parse_text.ts";
import {
  gunzipStart,
  isGmtName,
  isGzip,
  isZip,
  readBytes,
  readHead,
  readTail,
  TAIL,
} from "../../formats/source_file.ts";
import { Table } from "./table.ts";
import type { ReadOptions } from "../../formats/columns/types.ts";

const CONVERT = 'To get its columns, read it through GMT: gmt.call("convert", [name])';

function refuse(path: string, cause: string): GMTDataError {
  return new GMTDataError(`Cannot read ${JSON.stringify(path)}: ${cause}`);
}

function bytesOf(path: string): Uint8Array {
  if (isGmtName(path)) throw refuse(path, `got a name that only GMT can open. ${CONVERT}`);
  return readBytes(path);
}

/** The text of a table file. Throws if the file is of a sort that has none. */
export function readText(
  path: string,
  { encoding }: ReadOptions,
  bytes: Uint8Array = bytesOf(path),
): Decoded {
  if (isZip(bytes)) {
    throw refuse(path, "got a zip archive that is damaged or has no vector file in it. Unpack it");
  }
  if (isBinary(bytes)) throw refuse(path, `got binary data, expected text. ${CONVERT}`);
  const decoded = decode(bytes, path, encoding);
  if (/^\s*<(?:!doctype|html|\?xml)/i.test(decoded.text.slice(0, 200))) {
    throw refuse(path, "got HTML or XML that is not QuakeML, expected a table");
  }
  return decoded;
}

/** The format of a regular file, if it is one of those that are known by their content. */
export function formatOfFile(path: string, options?: ReadOptions): TableFormat | undefined {
  if (!statOf(path)?.isFile) return undefined;
  const head = readHead(path);
  return tableFormat(isGzip(head) ? gunzipStart(head) : head, () => readTail(path), options);
}

/** The table in a file of such a format, or else the file's text. A pipe is read only once. */
export function readPartsOrText(path: string, request: ReadRequest): Parts | Decoded {
  const { options } = request;
  const bytes = bytesOf(path);
  const format = tableFormat(bytes, () => bytes.subarray(-TAIL), options);
  const read = format?.read(bytes, path, request);
  checkSheet(format, path, options);
  return read ?? readText(path, options, bytes);
}

/** The table in a large file of regular text, which is read with little memory. */
export function readLargeText(path: string, request: ReadRequest): Parts | undefined {
  const info = statOf(path);
  if (!info?.isFile || info.size < LARGE || request.options.sheet !== undefined) return undefined;
  const head = readHead(path);
  const start = startOf(head);
  const other = isBinary(head) || /^\s*[<[{]/.test(start) || isOgr(start) || isJson(start) ||
    (markedEncoding(head) ?? "utf-8") !== "utf-8" || formatOfFile(path, request.options);
  return other ? undefined : parseLargeFile(path, request);
}

/** The columns in a file of any sort. */
export function readFileParts(path: string, request: ReadRequest): Parts {
  const { options, lazy } = request;
  if (vectorFormat(path)) return readVectorTable(path, options, lazy);
  const read = readLargeText(path, request) ?? readPartsOrText(path, request);
  if ("columns" in read) return read;
  if (isOgr(read.text)) return vertexColumns(parseOgr(read.text, path), options, lazy);
  const json = parseJson(read, path);
  return json === undefined ? parseText(read, path, request) : fromMemory(json, options, lazy);
}

/** The table in some files, one after another. */
export function readFiles(paths: string[], request: ReadRequest): Table {
  const all = paths.map((path) => readFileParts(path, request));
  const { columns, segments } = concatenate(all, paths, request.lazy);
  return Table.fromColumns(columns, segments);
}

/** The paths that `value` stands for, if it is a path or a list of them. */
export function pathsOf(value: unknown): string[] | undefined {
  const list = Array.isArray(value) ? value : [value];
  const named = list.every((item) => typeof item === "string" || item instanceof URL);
  if (!named || list.length === 0) return undefined;
  return list.map((item) => pathOf(/^file:\/\//.test(`${item}`) ? new URL(item) : item));
}

/**
 * Reads a table from a file, or from several in turn: CSV and its relatives, GMT's text with its
 * segments, xlsx, Parquet, QuakeML, NDK, FDSN text, JSON records or any vector file. The
 * format, encoding, separator, decimal mark, header and spelling of dates and coordinates are found
 * from the file. Where it could be read in two ways, the error names the line and the option that
 * settles it.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const path = Deno.makeTempFileSync({ suffix: ".csv" });
 * Deno.writeTextFileSync(path, "lon;lat;day\n12°30'W;64,1;03/04/2020\n");
 * const table = gmt.readTable(path, { dateOrder: "dmy" });
 * console.log(table.toObjects()); // [ { lon: -12.5, lat: 64.1, day: 2020-04-03T00:00:00.000Z } ]
 * Deno.removeSync(path);
 * ```
 */
export function readTable(
  path: string | URL | readonly (string | URL)[],
  options?: ReadOptions,
): Table {
  const paths = pathsOf(path);
  if (!paths) throw new GMTOptionError(`Cannot read a table: got ${show(path)}, expected a path`);
  return readFiles(paths, { options: checkOptions(options, "readTable") });
}
