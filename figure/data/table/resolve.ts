/** Decides how the `data` of a call reaches GMT. */
import { GMTDataError } from "../../system/errors.ts";
import { show } from "../../system/describe.ts";
import { fileError } from "../../system/file_error.ts";
import { statOf } from "../../system/files.ts";
import { remove, scratchPath } from "../../system/scratch.ts";
import { concatenate, type Parts } from "../../formats/columns/columns.ts";
import { isBinary, markedEncoding } from "../../formats/text/decode.ts";
import { fromMemory } from "../../formats/columns/from_memory.ts";
import { isOgr, vectorFormat } from "../../formats/vector/detect.ts";
import type { FeatureData } from "../../formats/vector/feature_data.ts";
import { isGeoJSON } from "../../formats/vector/geojson.ts";
import { featuresOfJson } from "../../formats/vector/json_source.ts";
import { type Layer, toLayers } from "../../formats/vector/ogr_gmt.ts";
import { readVector } from "../../formats/vector/read.ts";
import { joinFeatures } from "../../formats/vector/source.ts";
import { nativeTest } from "../../formats/text/native.ts";
import { checkOptions } from "../../formats/columns/options.ts";
import type { ReadRequest } from "../../formats/text/convert.ts";
import { parseText } from "../../formats/text/parse_text.ts";
import { parseJson } from "../../formats/json.ts";
import {
  formatOfFile,
  pathsOf,
  readFiles,
  readLargeText,
  readPartsOrText,
  readText,
} from "./read_table.ts";
import { isGmtName, isGzip, isNativeFile, isZip, readHead } from "../../formats/source_file.ts";
import { Table, type TableInput } from "./table.ts";
import type { ReadOptions } from "../../formats/columns/types.ts";
import * as fs from "../../system/fs.ts";

/** Files that GMT reads itself, columns in memory, or features as OGR/GMT text. */
export type TableSource =
  | { kind: "files"; paths: string[] }
  | { kind: "table"; table: Table }
  | { kind: "ogr"; layers: Layer[] };

/** What a call says about the table that it wants. */
export interface ResolveOptions {
  /** The name of the call, for messages. */
  call: string;
  /** The user's word on how to read a file. Any of it means that the file is read here. */
  read?: ReadOptions;
  /** The user tells GMT how to read the file, so only its encoding is mended. */
  raw?: boolean;
  /**
   * Columns are chosen by name, so the result is a table. A column that cannot be read throws when
   * its `values` are asked for, and not before.
   */
  columns?: boolean;
  /** In a blank-separated file, what follows the position is one label. */
  trailingText?: boolean;
  /** Which properties of features GMT needs. The default is all. */
  keep?: (name: string) => boolean;
}

/** The copies made for the latest calls. GMT has long read those of earlier ones. */
const copies: string[][] = [];

function copyOf(text: string, extension = ".txt"): string {
  const path = scratchPath(extension);
  copies.at(-1)!.push(path);
  try {
    fs.write(path, text);
  } catch (error) {
    throw fileError("write", path, error);
  }
  return path;
}

type Resolved = { path: string } | { features: FeatureData } | { parts: Parts };

function resolveFile(path: string, request: ReadRequest, raw?: boolean): Resolved {
  if (isGmtName(path)) return { path };
  const { options, trailingText } = request;
  if (vectorFormat(path)) return { features: readVector(path, { ...options, inferTypes: true })! };
  const told = Object.keys(options).some((name) => name !== "encoding");
  const info = statOf(path);
  // With `raw` the user describes the layout of a text file, as with `skipRows`.
  const layout = raw ? { ...options, skipRows: 1 } : options;
  const format = formatOfFile(path, layout);
  // A pipe can be read only once.
  if (info && !info.isFile && !info.isDirectory) {
    if (raw) return { path };
  } else if (!format) {
    const head = readHead(path);
    if (!isGzip(head)) {
      // GMT crashes on an archive, which `readText` refuses.
      if (isBinary(head) && !isZip(head)) return { path };
      const start = new TextDecoder().decode(head);
      const plain = !markedEncoding(head) && !/\r[^\r\n]/.test(start) && !options.encoding;
      if (plain && isOgr(start)) return { path };
      if (plain && raw && !/^\s*\{\s*"/.test(start)) return { path };
      if (plain && !told && isNativeFile(path, info!, trailingText)) return { path };
      const parts = raw || (!plain && !told) ? undefined : readLargeText(path, request);
      if (parts) return { parts };
    }
  }
  const decoded = raw && !format ? readText(path, options) : readPartsOrText(path, request);
  if ("columns" in decoded) return { parts: decoded };
  const { text } = decoded;
  if (isOgr(text)) return { path: copyOf(text, ".gmt") };
  const json = parseJson(decoded, path);
  if (isGeoJSON(json)) return { features: featuresOfJson(json, options, path) };
  if (json !== undefined) return { parts: fromMemory(json, options) };
  // A file of GMT's own that only came in another encoding keeps all that GMT makes of it.
  const sure = !decoded.doubt && !decoded.caution;
  if (raw || (!told && sure && nativeTest(text, trailingText)?.(text))) {
    return { path: copyOf(text) };
  }
  return { parts: parseText(decoded, path, request) };
}

const asTable = ({ columns, segments }: Parts): Table => Table.fromColumns(columns, segments);

function fromFeatures(features: FeatureData, { call, keep }: ResolveOptions): TableSource {
  const layers = toLayers(features, { keep });
  if (layers.length > 0) return { kind: "ogr", layers };
  throw new GMTDataError(
    `Cannot run ${call}: got GeoJSON with no positions, expected at least one`,
  );
}

/** Checks the `data` of a call, and puts it in the form in which GMT will read it right. */
export function resolveTable(data: TableInput, given: ResolveOptions): TableSource {
  const { call, raw, columns, trailingText } = given;
  const options = checkOptions(given.read, call);
  if (data instanceof Table) return { kind: "table", table: data };
  const paths = pathsOf(data);
  if (!paths) {
    if (typeof data !== "object" || data === null) {
      throw new GMTDataError(
        `Cannot run ${call}: got ${show(data)} as a table, expected a path, a Table, rows, ` +
          `columns, objects or GeoJSON`,
      );
    }
    if (!columns && isGeoJSON(data)) return fromFeatures(featuresOfJson(data, options), given);
    return { kind: "table", table: asTable(fromMemory(data, options, columns)) };
  }
  if (columns) {
    return { kind: "table", table: readFiles(paths, { options, trailingText, lazy: true }) };
  }

  if (copies.push([]) > 8) copies.shift()!.forEach(remove);
  const request = { options, trailingText, numeric: !trailingText };
  const all = paths.map((path) => resolveFile(path, request, raw));
  if (all.every((each) => "features" in each)) {
    return fromFeatures(joinFeatures(all.map((each) => each.features)), given);
  }
  if (all.every((each) => "parts" in each)) {
    return { kind: "table", table: asTable(concatenate(all.map((each) => each.parts), paths)) };
  }
  // Labels that need re-encoding must stay in memory, so the other files join them there.
  if (trailingText && all.some((each) => "parts" in each)) {
    return { kind: "table", table: readFiles(paths, request) };
  }
  return {
    kind: "files",
    paths: all.flatMap((each) => {
      if ("path" in each) return each.path;
      if ("features" in each) {
        return toLayers(each.features, given).map(({ text }) => copyOf(text, ".gmt"));
      }
      const { columns, segments } = each.parts;
      const ordered = columns.toSorted((a, b) => +(a.kind === "text") - +(b.kind === "text"));
      return copyOf(asTable({ columns: ordered, segments }).toText());
    }),
  };
}
