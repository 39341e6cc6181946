/** Tables whose rows are numbers and then, in some rows, a name. */
import { linesInput } from "../../../gmt/mod.ts";
import { type CallCommand, type Source, sourceOf, type TableUse } from "../../../inputs/mod.ts";
import * as opt from "../../../options/mod.ts";
import { pathOf, readFile, statOf } from "../../../system/files.ts";

/** A row in GMT's own form: numbers with blanks between them, then any text. */
export const RECORD = /^(?!.*\d,\d)([-+]?[\d.][\w.:+-]*\s+){3}\S/;

/** The rows of a UTF-8 file, if each fits a pattern. Any other file is for the table reader. */
export function linesLike(path: opt.PathLike, row: RegExp): string[] | undefined {
  if (!statOf(pathOf(path))?.isFile) return undefined;
  const text = new TextDecoder().decode(readFile(pathOf(path)));
  const lines = text.split(/\r?\n/).map((it) => it.trim()).filter((it) => /^[^#>]/.test(it));
  return lines.every((line) => row.test(line) && !line.includes("\ufffd")) ? lines : undefined;
}

/** As `sourceOf`, but the names in a plain file are drawn right, whatever their letters. */
export function recordsOrTable<Options>(command: CallCommand<Options>, use: TableUse): Source {
  const { [use.data ?? "data"]: data, read, incols, header } = command.given as opt.Given;
  const plain = opt.isPath(data) && (read ?? incols ?? header) === undefined;
  const lines = plain ? linesLike(data, RECORD) : undefined;
  if (!plain || !lines?.some((line) => /[^\s\d.e+-]/i.test(line))) return sourceOf(command, use);
  return { operands: [{ ...linesInput(lines, String(data)), reads: [pathOf(data)] }] };
}
