/** Tables whose rows are numbers and then, in some rows, a name. */
import { linesInput } from "../../../gmt/mod.ts";
import { type CallCommand, type Source, sourceOf, type TableUse } from "../../../inputs/mod.ts";
import * as opt from "../../../options/mod.ts";
import { pathOf, readFile, statOf } from "../../../system/files.ts";

/** A row in GMT's own form: numbers with blanks between them, then any text. */
const RECORD = /^\s*([-+]?[\d.][\w.:+-]*\s+){3}\S/;

/** The lines of a UTF-8 file in GMT's own form, if there are names among them. */
function namedLines(path: opt.PathLike): string[] | undefined {
  if (!statOf(pathOf(path))?.isFile) return undefined;
  let text: string;
  try {
    text = new TextDecoder("utf-8", { fatal: true }).decode(readFile(pathOf(path)));
  } catch {
    return undefined; // The table reader finds the encoding, or says what is wrong.
  }
  if (!/[^\s\d.e+-]/i.test(text) || /\d,\d/.test(text)) return undefined;
  const lines = text.split(/\r?\n/).filter((line) => /^\s*[^\s#>]/.test(line));
  return lines.every((line) => RECORD.test(line)) ? lines : undefined;
}

/** As `sourceOf`, but the names in a plain file are drawn right, whatever their letters. */
export function recordsOrTable<Options>(
  command: CallCommand<Options>,
  use: TableUse,
): Source {
  const { [use.data ?? "data"]: data, read, incols, header } = command.given as opt.Given;
  const plain = opt.isPath(data) && [read, incols, header].every((it) => it === undefined);
  const lines = plain ? namedLines(data) : undefined;
  return lines
    ? { operands: [{ ...linesInput(lines, String(data)), reads: [pathOf(data as opt.PathLike)] }] }
    : sourceOf(command, use);
}
