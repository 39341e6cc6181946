/** Finds the faults in a grid's file that GMT would pass over in silence, or crash on. */
import { GMTFileError } from "../errors.ts";
import { fileError } from "../system/file_error.ts";
import { classicLength } from "./netcdf_length.ts";

/** The part of a file that is read to find its header. */
const HEAD_BYTES = 1 << 16;

function headOf(path: string): { head: Uint8Array; size: number } | undefined {
  try {
    const { size, isFile } = Deno.statSync(path);
    if (!isFile) return undefined;
    using file = Deno.openSync(path);
    const head = new Uint8Array(Math.min(size, HEAD_BYTES));
    return { head: head.subarray(0, file.readSync(head) ?? 0), size };
  } catch (error) {
    throw fileError("read", path, error);
  }
}

/** Throws if the file is empty, or a classic netCDF file that has been cut short. */
export function checkGridFile(path: string): void {
  const found = headOf(path);
  if (!found) return;
  const { head, size } = found;
  const refuse = (why: string) => new GMTFileError(`Cannot read ${JSON.stringify(path)}: ${why}`);
  if (!size) throw refuse("the file is empty, expected a grid");
  if (String.fromCharCode(...head.subarray(0, 3)) !== "CDF" || head[3] > 5) return;
  let length: number;
  try {
    length = classicLength(head);
  } catch {
    if (size > HEAD_BYTES) return;
    throw refuse("the file is cut short within its header");
  }
  if (size < length) throw refuse(`the file is cut short: got ${size} bytes, expected ${length}`);
}
