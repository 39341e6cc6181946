/**
 * How a table reaches each module. GMT reads memory by other code than it reads files, and in places
 * that code is wrong without saying so. The safe route is the default; these lists name the modules
 * that tests have shown to be right on a faster one, and those that are right on none but a file.
 */
import { type Argument, type Operand, piecesOf, type Stage } from "./operand.ts";

/** These read a table a record at a time and never write to it. */
const LEAVE_COLUMNS_ALONE = new Set([
  "info",
  "select",
  "blockmean",
  "blockmedian",
  "blockmode",
  "surface",
]);

/** These crash on columns in memory, or misread them. */
const NEED_TABLE_FILES = new Set(["meca", "ternary", "coupe", "polar"]);

/** These leave nothing behind in a session, so that they can spare the time of opening one. */
const TIDY = new Set(["info", "select", "blockmean", "blockmedian", "blockmode", "makecpt"]);

/** Options that GMT applies to text records alone. */
const ON_TEXT = /^-(e|q|i(.*,)?t\d*$)/;

/** Options that GMT applies to columns only while it copies them. */
const ON_COPYING = /^-[dgiw:]/;

/**
 * How a table goes to a module: as a text file, as columns for GMT to copy, by reference to a copy
 * of ours, or by reference to the caller's own arrays.
 */
export function tableRoute({ module, words }: Stage): "file" | "duplicate" | "copy" | "reference" {
  if (NEED_TABLE_FILES.has(module) || words.some((word) => ON_TEXT.test(word))) return "file";
  if (words.some((word) => ON_COPYING.test(word))) return "duplicate";
  return LEAVE_COLUMNS_ALONE.has(module) ? "reference" : "copy";
}

/** Whether a command may run in a session that others have used and will use. */
export function sharesSession(module: string, args: readonly Argument[]): boolean {
  const plain = (piece: string | Operand) =>
    typeof piece === "string" ? !/^-[^A-Z>r]|^-[JV]|@/.test(piece) : piece.tidy;
  return TIDY.has(module) && args.every((argument) => piecesOf(argument).every(plain));
}
