/** One look at a table's file that GMT is to read itself. */
import { readHead } from "../formats/source_file.ts";
import { isBinary } from "../formats/text/decode.ts";
import { readFile, statOf } from "../system/files.ts";

/** A file up to this size is read whole. */
const SMALL = 65_536;

/** The first lines of a text file. */
export interface FileStart {
  lines: readonly string[];
  /** Whether they are all that it holds. */
  complete: boolean;
  /** How many of them are records. */
  length: number;
  /** The cells of a record, or none past the last. */
  cells(row: number): string[];
}

/** The start of a regular file of text, after `skipped` lines of header. */
export function readStart(path: string, skipped = 0): FileStart | undefined {
  const info = statOf(path);
  if (!info?.isFile) return undefined;
  const complete = info.size <= SMALL;
  const bytes = complete ? readFile(path) : readHead(path);
  if (isBinary(bytes)) return undefined;
  const lines = new TextDecoder().decode(bytes).split("\n")
    .slice(skipped, complete ? undefined : -1);
  const records = lines.filter((line) => /^\s*[^\s#%!>]/.test(line));
  if (!complete && !records.length) return undefined;
  const cells = (row: number) => records[row]?.trim().split(/[\s,;]+/) ?? [];
  return { lines, complete, length: records.length, cells };
}
