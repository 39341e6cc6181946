/** Opens a table file, and finds what sort it is. */
import type { FileInfo } from "../system/fs.ts";
import { GMTDataError } from "../system/errors.ts";
import { fileError } from "../system/file_error.ts";
import { readFile, statOf } from "../system/files.ts";
import { isBinary } from "./text/decode.ts";
import { nativeTest } from "./text/native.ts";
import * as fs from "../system/fs.ts";

/** Whether only GMT can make sense of the name: remote data, a URL, or `file.nc?variable`. */
export function isGmtName(path: string): boolean {
  if (/^(?:https?|ftp):\/\/|^\/vsi|^@GMTAPI@/.test(path)) return true;
  if (!/^@|\?/.test(path) || statOf(path)) return false;
  return path[0] === "@" || !!statOf(path.slice(0, path.lastIndexOf("?")));
}

/** Whether the bytes start a gzip stream. */
export const isGzip = (bytes: Uint8Array): boolean =>
  bytes[0] === 0x1f && bytes[1] === 0x8b && bytes[2] === 8;

/** Whether the bytes start a zip archive. */
export const isZip = (bytes: Uint8Array): boolean =>
  /^PK[^\w\s][^\w\s]/.test(String.fromCharCode(...bytes.subarray(0, 4))) && bytes[2] < 8;

/** As much as can be unpacked from the start of a gzip stream. */
export function gunzipStart(head: Uint8Array): Uint8Array {
  const { gunzipSync, constants } = process.getBuiltinModule("node:zlib");
  try {
    return gunzipSync(head, { finishFlush: constants.Z_SYNC_FLUSH });
  } catch {
    return head;
  }
}

/** The bytes of a file, unpacked if it is gzipped. */
export function readBytes(path: string): Uint8Array {
  const bytes = readFile(path);
  if (!isGzip(bytes)) return bytes;
  try {
    return process.getBuiltinModule("node:zlib").gunzipSync(bytes, { maxOutputLength: 2 ** 30 });
  } catch (error) {
    throw new GMTDataError(`Cannot unpack ${JSON.stringify(path)}: ${(error as Error).message}`);
  }
}

function withFile<Result>(path: string, use: (file: fs.OpenFile) => Result): Result {
  try {
    using file = fs.open(path);
    return use(file);
  } catch (error) {
    throw fileError("read", path, error);
  }
}

/** The first bytes of a regular file. */
export function readHead(path: string): Uint8Array {
  const bytes = new Uint8Array(4096);
  return withFile(path, (file) => bytes.subarray(0, file.read(bytes)));
}

/** The last bytes of a regular file: enough for the list of a workbook's members. */
export function readTail(path: string): Uint8Array {
  return withFile(path, (file) => file.readAt(Math.max(0, file.stat().size - TAIL), TAIL));
}

/** How many bytes `readTail` gives. */
export const TAIL = 1 << 18;

const CHUNK = 1 << 16;

function scan(file: fs.OpenFile, trailingText?: boolean): boolean {
  const buffer = new Uint8Array(CHUNK);
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  let test: ReturnType<typeof nativeTest>;
  for (let kept = 0;;) {
    const count = file.read(buffer.subarray(kept));
    const size = kept + count;
    const end = count === 0 ? size : buffer.lastIndexOf(10, size - 1) + 1;
    if (end === 0 && size === CHUNK) return false;
    const lines = decoder.decode(buffer.subarray(0, end));
    // The pattern comes from the first record, however many comments stand above it.
    const current = test ?? nativeTest(lines, trailingText);
    if (!current?.(lines)) return false;
    if (!test && /^ *[-+.\dNn]/m.test(lines)) test = current;
    if (count === 0) return true;
    buffer.copyWithin(0, end, size);
    kept = size - end;
  }
}

/** Large files that were found clean, so that a second call on one does not scan it again. */
const clean = new Set<string>();

/** Whether GMT reads the whole of a regular text file right. It takes constant memory. */
export function isNativeFile(path: string, info: FileInfo, trailingText?: boolean): boolean {
  const { dev, ino, size, mtime, ctime } = info;
  const key = [path, dev, ino, size, mtime?.getTime(), ctime?.getTime(), trailingText].join();
  if (clean.has(key)) return true;
  // A file changed within the tick of its clock could change again unseen.
  const settled = Date.now() - (ctime ?? mtime ?? new Date()).getTime() > 20;
  const native = withFile(path, (file) => scan(file, trailingText));
  if (native && settled && size > CHUNK) {
    if (clean.size >= 256) clean.clear();
    clean.add(key);
  }
  return native;
}

/** The cells of a text file's first record, if its start shows them. */
export function firstRecord(path: string): string[] | undefined {
  const head = statOf(path)?.isFile ? readHead(path) : undefined;
  if (!head || isBinary(head) || head[0] === "<".charCodeAt(0)) return undefined;
  const start = new TextDecoder().decode(head);
  // The first record may lie beyond the head, or be cut by its end.
  if (head.length === 4096 && !/^[ \t]*[^#>\s].*\r?\n/m.test(start)) return undefined;
  return /^[ \t]*([^#>\s].*)/m.exec(start)?.[1].trim().split(/[\s,;]+/) ?? [];
}
