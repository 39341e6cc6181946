/** Finds the faults in a grid's file that GMT would pass over in silence, or crash on. */
import { GMTFileError } from "../../system/errors.ts";
import { fileError } from "../../system/file_error.ts";
import * as fs from "../../system/fs.ts";

const NATIVE_HEADER_BYTES = 892;

function headOf(path: string): { head: Uint8Array; size: number } | undefined {
  try {
    const { size, isFile } = fs.stat(path);
    if (!isFile) return undefined;
    using file = fs.open(path);
    return { head: file.readAt(0, NATIVE_HEADER_BYTES), size };
  } catch (error) {
    throw fileError("read", path, error);
  }
}

/** The columns and rows of a file that has the header of GMT's native formats. */
function nativeSize(head: Uint8Array): [number, number] | undefined {
  if (head.length < NATIVE_HEADER_BYTES) return undefined;
  const view = new DataView(head.buffer, head.byteOffset);
  const [columns, rows, pixel] = [0, 4, 8].map((at) => view.getUint32(at, true));
  const [west, east, step] = [12, 20, 60].map((at) => view.getFloat64(at, true));
  const fits = pixel <= 1 && rows && Math.round((east - west) / step) + 1 - pixel === columns;
  return fits ? [columns, rows] : undefined;
}

/** Whether a native file has a length that no type would give. GMT would read floats as integers. */
function isCutNative(head: Uint8Array, size: number): boolean {
  const [columns, rows] = nativeSize(head) ?? [];
  if (!columns || !rows) return false;
  const rowBytes = [4 * Math.ceil(columns / 32), ...[1, 2, 4, 8].map((bytes) => bytes * columns)];
  return !rowBytes.includes((size - NATIVE_HEADER_BYTES) / rows);
}

/** The name of a file's format, if it is one of those that are left to GMT. */
export function gmtGridFormat(path: string): string | undefined {
  const head = headOf(path)?.head ?? new Uint8Array();
  const start = String.fromCharCode(...head);
  if (nativeSize(head)) return "GMT native";
  if (/^DS[BR]B/.test(start)) return "Surfer";
  return /^CDF.*xysize/s.test(start) ? "GMT 3 netCDF" : undefined;
}

/** Throws if the file is empty, or has been cut short in a format that GMT would still read. */
export function checkGridFile(path: string): void {
  const found = headOf(path);
  if (!found) return;
  const { head, size } = found;
  const refuse = (why: string) => new GMTFileError(`Cannot read ${JSON.stringify(path)}: ${why}`);
  if (!size) throw refuse("the file is empty, expected a grid");
  if (isCutNative(head, size)) {
    throw refuse("the file is cut short: it lacks values that its header counts");
  }
}
