import { GMTDataError, GMTOptionError } from "../../system/errors.ts";
import { show } from "../../system/describe.ts";
import { pathOf } from "../../system/files.ts";
import { concatenate, type Parts } from "../../formats/columns/columns.ts";
import { decode, type Decoded, isBinary } from "../../formats/text/decode.ts";
import { fromFeatures, fromMemory } from "../../formats/columns/from_memory.ts";
import { parseJson } from "../../formats/json.ts";
import { isOgr, parseOgr } from "../../formats/ogr.ts";
import { checkOptions } from "../../formats/columns/options.ts";
import { parseText, type ReadRequest } from "../../formats/text/parse_text.ts";
import { isGdalVector, isGmtName, readBytes, readGdalVector } from "../../formats/source_file.ts";
import { Table } from "./table.ts";
import type { ReadOptions } from "../../formats/columns/types.ts";

/** The text of a table file. Throws if the file is of a sort that has none. */
export function readText(path: string, { encoding }: ReadOptions): Decoded {
  const refuse = (cause: string) =>
    new GMTDataError(`Cannot read ${JSON.stringify(path)}: ${cause}`);
  const convert = 'To get its columns, read it through GMT: gmt.call("convert", [name])';
  if (isGmtName(path)) throw refuse(`got a name that only GMT can open. ${convert}`);
  const bytes = readBytes(path);
  if (isBinary(bytes)) {
    throw refuse(
      isWorkbook(path)
        ? "got a spreadsheet's own format, expected text. Save it as CSV"
        : `got binary data, expected text. ${convert}`,
    );
  }
  const decoded = decode(bytes, path, encoding);
  if (/^\s*<(?:!doctype|html|\?xml)/i.test(decoded.text.slice(0, 200))) {
    throw refuse("got HTML or XML, expected a table");
  }
  return decoded;
}

/** Whether the name is that of a spreadsheet's own file. */
export const isWorkbook = (path: string): boolean => /\.(?:xls[xmb]?|ods|numbers)$/i.test(path);

/** The columns in the text of a file of any sort. */
export function partsOf(decoded: Decoded, path: string, request: ReadRequest): Parts {
  const { options, lazy } = request;
  if (isOgr(decoded.text)) return fromFeatures(parseOgr(decoded.text, path), options, lazy);
  const json = parseJson(decoded, path);
  return json === undefined ? parseText(decoded, path, request) : fromMemory(json, options, lazy);
}

/** The table in some files, one after another. */
export function readFiles(paths: string[], request: ReadRequest): Table {
  const { options, lazy } = request;
  const all = paths.map((path) =>
    isGdalVector(path) && !isGmtName(path)
      ? fromMemory(readGdalVector(path), options, lazy)
      : partsOf(readText(path, options), path, request)
  );
  const { columns, segments } = concatenate(all, paths, lazy);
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
 * segments, GeoJSON, JSON records or a shapefile. The encoding, separator, decimal mark, header and
 * spelling of dates and coordinates are found from the file. Where it could be read in two ways,
 * the error names the line and the option that settles it.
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
