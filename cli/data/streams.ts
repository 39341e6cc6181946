/** Standard input and output as files, so that they are read and written as any file is. */
import { fileError } from "../../figure/system/file_error.ts";
import { statOf } from "../../figure/system/files.ts";
import * as fs from "../../figure/system/fs.ts";
import { scratchPath } from "../../figure/system/scratch.ts";
import { write } from "../output.ts";

/** Whether standard input is a pipe or a file, and not a terminal or the null device. */
export function hasInput(): boolean {
  return !Deno.stdin.isTerminal() && !statOf("/dev/stdin")?.isCharDevice;
}

/** Copies standard input to a file that goes at exit, and returns its path. */
export async function spoolInput(): Promise<string> {
  const path = scratchPath();
  try {
    using file = fs.open(path, { create: true, write: true });
    const buffer = new Uint8Array(1 << 20);
    for (let size; (size = await Deno.stdin.read(buffer)) !== null;) {
      file.write(buffer.subarray(0, size));
    }
  } catch (error) {
    throw fileError("read", "standard input", error);
  }
  return path;
}

/** Copies a file to standard output. */
export function sendFile(path: string): void {
  using file = Deno.openSync(path);
  const buffer = new Uint8Array(1 << 20);
  for (let size; (size = file.readSync(buffer)) !== null;) {
    if (!write(buffer.subarray(0, size))) return;
  }
}
