/**
 * Checks what a step really sends to libgmt. The checks on values cannot see how options are joined,
 * nor whether text lands in a field that prints it.
 */
import { resolve, sep } from "node:path";
import type { Command } from "../../gmt/command.ts";
import { engine } from "../../gmt/engine.ts";
import { type Argument, joinPieces, operandsOf } from "../../gmt/operands/operand.ts";
import { isRemote } from "../../gmt/operands/path_input.ts";
import { show } from "../../system/describe.ts";
import { exists, scratchFolder } from "../../system/scratch.ts";
import { NotAllowed } from "./filled.ts";
import { absoluteStarts, isInside, LEADS_OUT, pathFrom, SCHEME, UP } from "./paths.ts";
import { isLatex, runsCode } from "./values.ts";

/** What is known of the step that a command comes from. */
export interface Origin {
  folder: string;
  /** Whether a value from outside the recipe has a part in its options. */
  hasValues: boolean;
  /** Whether its tables may hold text from such a value. */
  hasValueRows: boolean;
  /** Its strings that may name files: the author's, and those that have passed as paths or syntax. */
  accepted: string[];
  /** The strings that its author wrote, less their placeholders. */
  authored: string[];
}

const wordsOf = (args: readonly Argument[]): string[] =>
  args.map((it) => joinPieces(it, () => "\0"));
const rowsOf = (args: readonly Argument[]): string[] =>
  operandsOf(args).flatMap(({ rows }) => rows ?? []);

/** GMT puts the names of shapefiles, of images that it cuts, and PROJ's strings in shell commands. */
function checkShell(words: readonly string[], args: readonly Argument[]): void {
  // A file with an odd name is linked to a plain one, but what follows its name stays.
  const names = operandsOf(args).flatMap(({ label, reads: [path = ""] = [] }) =>
    isRemote(path) ? label : path && exists(path) ? label.slice(path.length) : []
  );
  const isUnsafe = (word: string) =>
    word.startsWith("-J") ? /['"`$;|&<>]/.test(word) : word.includes(".shp") && /[$`"]/.test(word);
  const unsafe = names.find((name) => /[`$;|<>"'\\]/.test(name)) ?? words.find(isUnsafe);
  if (unsafe) throw runsCode(show(unsafe), "GMT could put it in a shell command");
}

/**
 * The backslashes and `@` escapes that PostScriptLight reads right. It copies others, such as `\\)` or
 * `@)`, into a PostScript string in a form that ends the string.
 */
const LETTER = String.raw`(?:[^\\@(){}[\]<>]|\\[0-7]{3})`;
const FONT = String.raw`(?:@~|@%[\w-]*%)`;
const SOUND_ESCAPE = new RegExp(
  [
    String.raw`\\[\w(){}[\]>-]`,
    String.raw`@%[\w-]*%|@:[\w.]*:|@;[\w#/.@=-]*;`,
    `@!${LETTER}(?:${LETTER}|${FONT}${LETTER}${FONT})`,
    String.raw`@(?![\\()%:;!])[^]?`,
  ].join("|") + String.raw`|([\\@][^]?)`,
  "g",
);

function checkEscapes(text: string, { authored }: Origin): void {
  // The heading of a legend entry goes by way of a file, in which GMT has undone this one.
  if (text.startsWith("-l")) text = text.replaceAll("\\+", "");
  for (const [, odd] of text.matchAll(SOUND_ESCAPE)) {
    if (odd && !authored.some((it) => it.includes(odd))) {
      throw runsCode(
        `The escape ${show(odd)} in a value`,
        "GMT would pass it to PostScript as it is",
      );
    }
  }
}

/** The rest of each name in `text` that leads out of the folder. */
function pathsOut(encoded: string): string[] {
  const text = encoded.replace(/\\[0-7]{3}/g, "_");
  const starts = [
    ...[UP, SCHEME].flatMap((pattern) => Array.from(text.matchAll(pattern), ({ index }) => index)),
    ...absoluteStarts(text).filter(([start, end]) => /\w/.test(text.slice(start, end))).map((
      [start],
    ) => start),
  ];
  return starts.map((start) => /^[^\s+,\0]*/.exec(text.slice(start))![0]);
}

function checkPaths(command: Command, texts: readonly string[], origin: Origin): void {
  const { folder, accepted } = origin;
  const { home } = engine();
  const ours = [scratchFolder(), home.userFolder, home.cacheFolder];
  const lessOurs = (text: string) =>
    [folder, ...ours].reduce((rest, path) => rest.replaceAll(`${path}/`, ""), text);
  const isOutside = (path: string) => {
    if (isRemote(path)) return !path.startsWith("@");
    return !ours.some((it) => resolve(folder, path).startsWith(resolve(it) + sep)) &&
      !isInside(pathFrom(folder, path), [folder]);
  };
  const isAccepted = (path: string) =>
    accepted.some((it) =>
      it.includes(lessOurs(path).replace(/\.(def|eps)$/, "")) || resolve(folder, it) === path ||
      it.startsWith("file:")
    );
  const { reads, writes } = command.files();
  const outside = [
    ...texts.map(lessOurs).flatMap(pathsOut),
    ...[...reads, ...writes].filter(isOutside),
  ];
  if (!outside.every(isAccepted)) throw new NotAllowed(`a value may not ${LEADS_OUT}`);
}

const countSigns = (words: readonly string[]): number =>
  words.join("").replace(/<break>|[^+/=>]/g, "").length;

/** Throws unless `args`, which are a command's with its text encoded, are safe to run. */
export function checkCommand(command: Command, args: readonly Argument[], origin: Origin): void {
  const given = command.toArguments();
  const [words, rows] = [wordsOf(args), rowsOf(args)];
  // LaTeX in a table before it is encoded is from a file, which is the author's.
  if (words.some(isLatex) || rows.some(isLatex) && !rowsOf(given).some(isLatex)) {
    throw runsCode("Text in @[ or <math>", "GMT would hand it to LaTeX");
  }
  checkShell(words, args);
  if (!origin.hasValues && !origin.hasValueRows) return;

  // Encoding keeps these signs escaped where text is printed, and frees them anywhere else.
  if (countSigns(words) > countSigns(wordsOf(given))) {
    throw new NotAllowed("a value that is words to be printed stands where GMT reads syntax");
  }
  for (const word of words) checkEscapes(word, origin);
  for (const row of rows) if (!isLatex(row)) checkEscapes(row, origin);
  // A row may start with a symbol or a font, and so name a file.
  const printsRows = /legend$/.test(command.module) ||
    /text$/.test(command.module) && !words.some((it) => /^-F.*\+f(\+|$)|^-M/.test(it));
  checkPaths(command, origin.hasValueRows && !printsRows ? [...words, ...rows] : words, origin);
}
