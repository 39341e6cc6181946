/** Tables in segments, to and from `struct GMT_DATASET`. */
import type { Api } from "./api.ts";
import { GMTError } from "./errors.ts";
import { GMT, OFFSETS } from "./layout.ts";
import {
  type Address,
  borrow,
  copyInto,
  cString,
  pointerAt,
  readString,
  Struct,
} from "./memory.ts";
import type { DatasetData } from "./types.ts";

function listOf(array: Deno.PointerValue, length: number): Deno.PointerValue[] {
  return array ? Array.from({ length }, (_, i) => pointerAt(array, i)) : [];
}

function tablesOf(address: Address): Struct<keyof typeof OFFSETS.GMT_DATATABLE>[] {
  const dataset = new Struct(address, OFFSETS.GMT_DATASET);
  return listOf(dataset.pointer("table"), dataset.u64("n_tables"))
    .filter((table) => table)
    .map((table) => new Struct(table, OFFSETS.GMT_DATATABLE));
}

/** The geometry that GMT wants to be told for a dataset. */
export function geometryOf({ columns }: DatasetData): number {
  return columns.length ? GMT.IS_PLP : GMT.IS_TEXT;
}

/** Copies a table into GMT. The strings are GMT's own copies, so that it may free them. */
export function createDataset(api: Api, data: DatasetData): Address {
  const { columns, text } = data;
  const rows = (columns[0] ?? text)?.length;
  const segments = data.segments.length ? data.segments : [{ start: 0, header: "" }];
  const ends = segments.map((_, i) => segments[i + 1]?.start ?? rows);
  if (
    !rows || [...columns, ...text ? [text] : []].some(({ length }) => length !== rows) ||
    segments.some(({ start }, i) => !(Number.isInteger(start) && start >= 0 && start < ends[i]))
  ) {
    throw new GMTError(
      "Cannot pass a dataset to GMT: expected columns of one length, in segments that are not empty",
    );
  }
  const mode = text ? GMT.WITH_STRINGS : 0;
  const dimensions = [1, segments.length, 0, columns.length];
  const address = api.create(GMT.IS_DATASET, geometryOf(data), { mode, dimensions });
  const [table] = tablesOf(address);
  listOf(table.pointer("segment"), segments.length).forEach((empty, i) => {
    const { start, header } = segments[i];
    const length = ends[i] - start;
    const sizes = [BigInt(length), BigInt(columns.length)] as const;
    const title = header ? cString(header) : null;
    const filled = api.c.GMT_Alloc_Segment(api.pointer, mode, ...sizes, title, empty);
    api.check("make room for a segment in GMT", !filled);
    const segment = new Struct(filled, OFFSETS.GMT_DATASEGMENT);
    listOf(segment.pointer("data"), columns.length).forEach((column, j) => {
      new Float64Array(borrow(column!, 8 * length)).set(columns[j].subarray(start, ends[i]));
    });
    if (!text) return;
    const strings = new BigUint64Array(borrow(segment.pointer("text")!, 8 * length));
    for (let row = 0; row < length; row++) {
      const copy = api.c.GMT_Duplicate_String(api.pointer, cString(text[start + row]));
      strings[row] = Deno.UnsafePointer.value(copy);
    }
  });
  const dataset = new Struct(address, OFFSETS.GMT_DATASET);
  for (const field of [dataset.bytes("n_records", 8), table.bytes("n_records", 8)]) {
    field.setBigUint64(0, BigInt(rows), true);
  }
  const type = !text ? GMT.READ_DATA : columns.length ? GMT.READ_MIXED : GMT.READ_TEXT;
  dataset.bytes("type", 4).setUint32(0, type, true);
  return address;
}

/** Copies a table out of GMT. Where a segment has fewer columns than others, they hold NaN. */
export function readDataset(address: Address): DatasetData {
  const tables = tablesOf(address);
  const parts = tables
    .flatMap((table) => listOf(table.pointer("segment"), table.u64("n_segments")))
    .filter((segment) => segment)
    .map((segment) => new Struct(segment, OFFSETS.GMT_DATASEGMENT))
    .filter((segment) => segment.u64("n_rows"));
  const rows = parts.reduce((sum, part) => sum + part.u64("n_rows"), 0);
  const width = parts.reduce((most, part) => Math.max(most, part.u64("n_columns")), 0);
  const columns = Array.from({ length: width }, () => new Float64Array(rows));
  const segments: { start: number; header: string }[] = [];
  let text: string[] | undefined;
  let start = 0;
  for (const part of parts) {
    const length = part.u64("n_rows");
    const sources = listOf(part.pointer("data"), part.u64("n_columns"));
    columns.forEach((column, i) => {
      const [source, target] = [sources[i], column.subarray(start, start + length)];
      if (source) copyInto(source, target);
      else target.fill(NaN);
    });
    listOf(part.pointer("text"), length).forEach((string, row) => {
      if (string) (text ??= new Array<string>(rows).fill(""))[start + row] = readString(string);
    });
    segments.push({ start, header: readString(part.pointer("header")) });
    start += length;
  }
  const comments = tables.slice(0, 1)
    .flatMap((table) => listOf(table.pointer("header"), table.u32("n_headers")).map(readString));
  return { columns, text, segments, comments };
}
