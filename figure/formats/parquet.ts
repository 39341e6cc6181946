/** Reads Parquet files with hyparquet, through those of its parts that are synchronous. */
import { GMTDataError, GMTError } from "../system/errors.ts";
import { lazyPackage } from "../system/npm.ts";
import type { Parts } from "./columns/columns.ts";
import { fromTypedEntries, type TypedEntry } from "./columns/from_memory.ts";
import { parseTime } from "./columns/parse_time.ts";
import type { ReadOptions } from "./columns/types.ts";

interface SchemaNode {
  element: {
    name: string;
    type?: string;
    converted_type?: string;
    logical_type?: { type: string; unit?: string };
  };
  children: SchemaNode[];
}

interface Chunk {
  path_in_schema: string[];
  codec: string;
  dictionary_page_offset?: bigint;
  data_page_offset: bigint;
  total_compressed_size: bigint;
}

interface Metadata {
  row_groups: { num_rows: bigint; columns: { meta_data: Chunk }[] }[];
  key_value_metadata?: { key: string; value?: string }[];
}

type Pages = { data: ArrayLike<unknown>[] };

const library = lazyPackage<{
  parquetMetadata(buffer: ArrayBufferLike, options: object): Metadata;
  parquetSchema(metadata: Metadata): SchemaNode;
}>(
  () => import.meta.resolve("npm:hyparquet@1.35.0/src/metadata.js"),
  () => import("npm:hyparquet@1.35.0/src/metadata.js"),
);
const pages = lazyPackage<{ readColumn(reader: object, rows: object, decoder: object): Pages }>(
  () => import.meta.resolve("npm:hyparquet@1.35.0/src/column.js"),
  () => import("npm:hyparquet@1.35.0/src/column.js"),
);
const nested = lazyPackage<{
  assembleColumn(
    node: SchemaNode,
    leaves: Map<string, Pages>,
    parsers: object,
    start: number,
    end: number,
  ): unknown[];
}>(
  () => import.meta.resolve("npm:hyparquet@1.35.0/src/assemble.js"),
  () => import("npm:hyparquet@1.35.0/src/assemble.js"),
);
const conversion = lazyPackage<{ DEFAULT_PARSERS: object }>(
  () => import.meta.resolve("npm:hyparquet@1.35.0/src/convert.js"),
  () => import("npm:hyparquet@1.35.0/src/convert.js"),
);
const codecs = lazyPackage<{ compressors: object }>(
  () => import.meta.resolve("npm:hyparquet-compressors@1.1.2"),
  () => import("npm:hyparquet-compressors@1.1.2"),
);

/** Times stay milliseconds, with their fractions, and geometries stay WKB. */
const PARSERS = {
  timestampFromMilliseconds: Number,
  timestampFromMicroseconds: (n: bigint) => Number(n / 1000n) + Number(n % 1000n) / 1e3,
  timestampFromNanoseconds: (n: bigint) => Number(n / 1_000_000n) + Number(n % 1_000_000n) / 1e6,
  dateFromDays: (days: number) => days * 86_400_000,
  geometryFromBytes: (bytes: Uint8Array) => bytes,
  geographyFromBytes: (bytes: Uint8Array) => bytes,
};

/** A few bytes can stand for any number of equal values. */
const MAX_VALUES = 200e6;

/** A column as the file holds it. */
export interface ParquetColumn {
  name: string;
  /** `null` where missing. Times are milliseconds, and binary values are `Uint8Array`s. */
  values: unknown[];
  /** How the values are stored, such as `"FLOAT"`, and what they mean, such as `"DATE"`. */
  element: SchemaNode["element"];
}

/** What a Parquet file holds. */
export interface ParquetFile {
  /** What the writer noted, such as `geo` and `pandas`. */
  metadata: Map<string, string | undefined>;
  columns: ParquetColumn[];
}

/** Whether bytes start as a Parquet file does. */
export const isParquet = (head: Uint8Array): boolean =>
  /^PAR[1E][^\t\n\r -~]|^PARE.{0,3}\0/s.test(String.fromCharCode(...head.subarray(0, 8)));

function decodeFile(buffer: ArrayBufferLike, refuse: (cause: string) => Error): ParquetFile {
  const parsers = { ...conversion().DEFAULT_PARSERS, ...PARSERS };
  const metadata = library().parquetMetadata(buffer, { parsers, geoparquet: false });
  const root = library().parquetSchema(metadata);
  const rows = metadata.row_groups.reduce((sum, group) => sum + Number(group.num_rows), 0);
  if (rows * root.children.length > MAX_VALUES || rows > MAX_VALUES / 4) {
    throw refuse(`its ${rows} rows of ${root.children.length} columns are too many for memory`);
  }
  function readChunk(chunk: Chunk, count: number): Pages {
    const schemaPath = [root];
    for (const name of chunk.path_in_schema) {
      schemaPath.push(schemaPath.at(-1)!.children.find(({ element }) => element.name === name)!);
    }
    const start = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
    const view = new DataView(buffer.slice(start, start + Number(chunk.total_compressed_size)));
    return pages().readColumn({ view, offset: 0 }, {
      groupStart: 0,
      selectStart: 0,
      selectEnd: count,
    }, {
      ...chunk,
      pathInSchema: chunk.path_in_schema,
      element: schemaPath.at(-1)!.element,
      schemaPath,
      parsers,
      utf8: schemaPath.length > 2,
      compressors: /^(?:UNCOMPRESSED|SNAPPY)$/.test(chunk.codec) ? undefined : codecs().compressors,
    });
  }
  const columns = root.children.map((node): ParquetColumn => {
    const { element } = node;
    const values: unknown[] = [];
    for (const group of metadata.row_groups) {
      const count = Number(group.num_rows);
      if (count === 0) continue;
      const leaves = new Map(
        group.columns.map((column) => column.meta_data)
          .filter((chunk) => chunk.path_in_schema[0] === element.name)
          .map((chunk) => [chunk.path_in_schema.join("."), readChunk(chunk, count)]),
      );
      const flat = leaves.get(element.name);
      const pieces = flat && !("definitionLevels" in flat)
        ? flat.data
        : [nested().assembleColumn(node, leaves, parsers, 0, count)];
      for (const piece of pieces) for (let i = 0; i < piece.length; i++) values.push(piece[i]);
    }
    if (values.length === rows) return { name: element.name, values, element };
    throw new Error(`column "${element.name}" has ${values.length} values, expected ${rows}`);
  });
  const notes = metadata.key_value_metadata ?? [];
  return { metadata: new Map(notes.map(({ key, value }) => [key, value])), columns };
}

/** The columns and notes of a Parquet file. */
export function readParquet(bytes: Uint8Array, path: string): ParquetFile {
  const refuse = (cause: string) =>
    new GMTDataError(`Cannot read ${JSON.stringify(path)} as Parquet: ${cause}`);
  const end = String.fromCharCode(...bytes.subarray(-4));
  if (end === "PARE") throw refuse("it is encrypted");
  if (end !== "PAR1") throw refuse("it is cut short. Copy or download it again");
  const whole = bytes.length === bytes.buffer.byteLength ? bytes : new Uint8Array(bytes);
  try {
    return decodeFile(whole.buffer, refuse);
  } catch (error) {
    if (error instanceof GMTError) throw error;
    throw refuse(`it is damaged, or uses what cannot be read here (${(error as Error).message})`);
  }
}

const utf8 = new TextDecoder("utf-8", { fatal: true });

function textOf(value: unknown): string {
  if (value === null || value === undefined) return "";
  if (typeof value !== "object") return String(value);
  if (!(value instanceof Uint8Array)) {
    return JSON.stringify(
      value,
      (_, it) => typeof it === "bigint" ? Number(it) : it instanceof Uint8Array ? textOf(it) : it,
    );
  }
  try {
    return utf8.decode(value);
  } catch {
    return Array.from(value, (byte) => byte.toString(16).padStart(2, "0")).join("");
  }
}

const PER_HOUR: Record<string, number> = { MILLIS: 3.6e6, MICROS: 3.6e9, NANOS: 3.6e12 };

/** A column's values in a form that a table takes, with their type. */
export function parquetEntry({ name, values, element }: ParquetColumn): TypedEntry {
  const { type, converted_type: converted, logical_type: logical } = element;
  const meaning = logical?.type ?? converted ?? "";
  if (type === "INT96" || /^(?:DATE|TIMESTAMP)/.test(meaning)) return [name, values, "time"];
  const numberOf = (value: unknown) => Number(value ?? NaN);
  // A time of day is in hours, as `12:30` is in a text file.
  const perHour = meaning.startsWith("TIME") && PER_HOUR[logical?.unit ?? meaning.slice(5)];
  if (perHour) return [name, Float64Array.from(values, (it) => numberOf(it) / perHour), "number"];
  // Identifiers of 64 bits would lose their last digits as numbers.
  const isNumber = (value: unknown) =>
    typeof value === "bigint"
      ? Number.isSafeInteger(Number(value))
      : value === null || value === undefined || typeof value === "number" ||
        typeof value === "boolean";
  if (meaning !== "STRING" && values.every(isNumber)) {
    const numbers = new (type === "FLOAT" ? Float32Array : Float64Array)(values.length);
    for (let i = 0; i < values.length; i++) numbers[i] = numberOf(values[i]);
    return [name, numbers, "number"];
  }
  const texts = values.map(textOf);
  const isDate = (text: string) =>
    /^\d{4}-\d\d-\d\d/.test(text) && Number.isFinite(parseTime(text));
  const dates = texts.some((text) => text) && texts.every((text) => !text || isDate(text));
  return [name, texts, dates ? "time" : "text"];
}

/** The names of the columns that were the index of a pandas frame. */
function pandasIndex({ metadata }: ParquetFile): unknown[] {
  try {
    return [...JSON.parse(metadata.get("pandas")!).index_columns];
  } catch {
    return [];
  }
}

/** A Parquet file as a table. An index of pandas comes first, unless it only numbers the rows. */
export function parquetTable(file: ParquetFile, options: ReadOptions, lazy?: boolean): Parts {
  const index = pandasIndex(file);
  const entries = file.columns.map(parquetEntry)
    .filter(([name, , type]) => name !== "__index_level_0__" || type !== "number")
    .sort(([a], [b]) => +index.includes(b) - +index.includes(a));
  return fromTypedEntries(entries, options, lazy);
}
