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

/** These hang or crash on an infinite position. Each number counts the columns that make one. */
const NEED_FINITE: Readonly<Record<string, number>> = { plot: 2, plot3d: 3, wiggle: 3, ternary: 3 };

/** In how many of its first columns a module must be given NaN in place of an infinity. */
export function finiteColumns({ module }: Stage): number {
  return NEED_FINITE[module] ?? 0;
}

/** These leave nothing behind in a session, so that they can spare the time of opening one. */
const TIDY = new Set(["info", "select", "blockmean", "blockmedian", "blockmode", "makecpt"]);

/**
 * Options that GMT gets right for text alone. In memory it ignores `-e` and `-q`, loses the row after
 * each gap, and applies the others only in part.
 */
const ON_TEXT = /^-[degiqw:]/;

/** A choice of columns with no scaling, which the modules that read a record at a time get right. */
const PLAIN_CHOICE = /^-i[\d,:-]+$/;

/**
 * How a table goes to a module: as a text file, as columns for GMT to copy, by reference to a copy
 * of ours, or by reference to the caller's own arrays.
 */
export function tableRoute({ module, words }: Stage): "file" | "duplicate" | "copy" | "reference" {
  if (NEED_TABLE_FILES.has(module)) return "file";
  const special = words.filter((word) => ON_TEXT.test(word));
  if (special.length) {
    const plain = LEAVE_COLUMNS_ALONE.has(module) && special.every((it) => PLAIN_CHOICE.test(it));
    return plain ? "duplicate" : "file";
  }
  return LEAVE_COLUMNS_ALONE.has(module) ? "reference" : "copy";
}

/** Whether a command may run in a session that others have used and will use. */
export function sharesSession(module: string, args: readonly Argument[]): boolean {
  const plain = (piece: string | Operand) =>
    typeof piece === "string" ? !/^-[^A-Z>r]|^-[JV]|@/.test(piece) : piece.tidy;
  return TIDY.has(module) && args.every((argument) => piecesOf(argument).every(plain));
}

/** A region, a spacing or a choice in bare numbers, none of which makes the data geographic. */
const CARTESIAN = /^-([RIZ][-\d.e/]+|r[gp]?|S[mnsw])$/;

/** Above this many rows, memory is the quicker way back. */
const FEW_ROWS = 20_000;

/**
 * Whether the result for a table of so many rows may come back as a binary file. For a result in
 * memory GMT takes room for two million rows, which costs more than a small job does. (Its way to
 * bare columns crashes when there are none.) The file has no segments, text or wrapped longitudes.
 */
export function returnsBinary(module: string, args: readonly Argument[], rows: number): boolean {
  const words = args.filter((argument) => typeof argument === "string");
  const [west, east] = words.find((word) => word.startsWith("-R"))?.slice(2).split("/") ?? [];
  return rows <= FEW_ROWS && sharesSession(module, args) &&
    words.every((word) => CARTESIAN.test(word)) &&
    Number(east) - Number(west) < 360;
}
