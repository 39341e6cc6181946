/**
 * Encodes all the text of a call. The figure keeps one encoding throughout: GMT 6.4 cannot change
 * it after the first call, and later versions leave a change in force for calls that expect none.
 */
import { GMTTextError } from "../system/errors.ts";
import { show } from "../system/describe.ts";
import { type Alphabet, sharedAlphabet } from "./alphabet.ts";
import { type Encoding, encodingFor, latin } from "./encodings.ts";
import {
  LEAST_LIMIT,
  mapLegendLine,
  mapOption,
  OPTION,
  RECORD_LIMIT,
  settingField,
  type Visit,
} from "./fields.ts";
import { mark, unmark } from "./marks.ts";
import { turnsPages } from "./postscript.ts";
import { compose, type Field, type TextContext, toAscii } from "./to_ascii.ts";
import { unicode } from "./pattern.ts";

/** The text of one drawing call. */
export interface TextRequest {
  module: string;
  /** The option words. */
  args: string[];
  /** The text of its records, or the lines of a legend. */
  rows?: readonly string[];
  /** The rows are the whole lines of a file, with their coordinates, comments and headers. */
  fromFile?: boolean;
  /** Gives codes to what the encoding lacks. */
  alphabet: Alphabet;
  /** The figure's encoding, if it is one whose codes are known. Plain ASCII never asks for it. */
  encoding(): Encoding | undefined;
}

/** The same call in ASCII. */
export interface EncodedText {
  args: string[];
  rows?: readonly string[];
  /** Whether PyGMT would draw the call in one of the ISO 8859 encodings. */
  isoInPyGMT?: boolean;
}

/** What GMT keeps of one setting of the frame, with all of its texts. */
const FRAME_LIMIT = 255;

/** Anything but printable ASCII, and the four signs of it that may need work. */
const SPECIAL = /[^ -&(-?A-[\]-_a-~]/;
/** What is drawn differently from one encoding to the next. */
const ENCODED = /['`\u0080-\u{10feff}\u{10ff27}\u{10ff2d}\u{10ff60}]/gu;
/** Letters that Symbol lacks. Where one stands, the Greek is a language and not mathematics. */
const GREEK_PROSE = /[\u0386-\u0390\u0394\u03a9-\u03b0\u03ca-\u03ce]/;

function isPlainRow(row: string): boolean {
  return row.length <= RECORD_LIMIT && !SPECIAL.test(row) && row[0] !== "#" && row[0] !== ">";
}

/** Breaks a long line of a paragraph at spaces. GMT joins the pieces again. */
function wrapped(line: string): string {
  if (line.length <= RECORD_LIMIT) return line;
  const lines = line.replace(/(.{2000}\S*) +(?=[^#> ])/g, "$1\n");
  if (lines.split("\n").every((piece) => piece.length <= RECORD_LIMIT)) return lines;
  throw new GMTTextError(
    `Cannot draw the paragraph ${show(line)}: got a word of over ${RECORD_LIMIT - 2000} bytes`,
  );
}

function mapRows(request: TextRequest, visit: Visit): readonly string[] | undefined {
  const { module, args, rows, fromFile } = request;
  if (/legend$/.test(module)) return rows?.map((line) => mapLegendLine(line, visit));
  const isText = /text$/.test(module);
  const flows = isText && args.includes("-M");
  const field: Field = {
    name: "text",
    limit: flows ? Infinity : RECORD_LIMIT,
    curly: fromFile,
    flows,
    prefixed: fromFile || !isText || args.some((word) => /^-F.*\+[aAfj](?:\+|$)/.test(word)),
  };
  const spelled = rows?.map((row) => {
    if (isPlainRow(row)) return row;
    if ((fromFile || flows) && /^[#>]/.test(row)) {
      // A header may hold a label, and a comment the attributes of a feature.
      if (!/^(?:>.*-[LT]|# @D)/.test(row)) return row.replace(/[^\t -~]/g, "?");
      return visit(row, { ...OPTION, curly: true });
    }
    return visit(row.replace(/^[#>]/, mark), field);
  });
  return flows ? spelled?.map(wrapped) : spelled;
}

/**
 * Which of the characters in `text` come from its own font though Symbol or ZapfDingbats has them
 * too. As in PyGMT, they are those of the first encoding that holds all the rest.
 */
function fontRule(text: string): Pick<TextContext, "prefersText"> & { chosen?: Encoding } {
  const chosen = encodingFor([...new Set(compose(text).match(ENCODED))].map(unmark));
  if (chosen) return { chosen, prefersText: (c) => chosen.codes.has(c) };
  const isProse = GREEK_PROSE.test(text);
  return { prefersText: (c) => latin().codes.has(c) || isProse && unicode()`\p{sc=Greek}`.test(c) };
}

/** Turns the text of a drawing call into ASCII. */
export function encodeText(request: TextRequest): EncodedText {
  const { module, args, rows } = request;
  const isPlain = (text: string, limit: number): boolean =>
    text.length <= limit && !SPECIAL.test(text);
  if (
    args.every((word) => isPlain(word, LEAST_LIMIT) && !(word[1] === "l" && word.includes("%"))) &&
    (rows?.every((row) => isPlainRow(row)) ?? true) &&
    module !== "subplot"
  ) return { args, rows };

  const mapAll = (visit: Visit): EncodedText => ({
    args: args.map((word) => mapOption(module, args, word, visit)),
    rows: mapRows(request, visit),
  });
  const texts: string[] = [];
  mapAll((text) => (texts.push(text), text));
  const all = texts.join(" ");
  const { alphabet } = request;
  const { chosen, prefersText } = fontRule(all);
  const encoding = /[^ -&(-_a-~]/.test(all) ? request.encoding() : undefined;
  const result = mapAll((text, field) => toAscii(text, field, { alphabet, encoding, prefersText }));
  const cut = result.args.findIndex((word) => word.startsWith("-B") && word.length > FRAME_LIMIT);
  if (cut >= 0) {
    throw new GMTTextError(
      `Cannot draw the frame ${show(unmark(args[cut].slice(2)))}: got ${result.args[cut].length} ` +
        `bytes with its escapes, expected at most ${FRAME_LIMIT}, GMT's limit`,
    );
  }
  if (result.args.some(turnsPages)) alphabet.inUse = true;
  return { ...result, isoInPyGMT: chosen !== undefined && chosen !== latin() };
}

/** Encodes a label that GMT reads from a file of another kind, such as a palette. */
export function encodeLabel(text: string, alphabet: Alphabet, curly: boolean): string {
  return toAscii(text, { name: "label", limit: 120, curly }, { alphabet, ...fontRule(text) });
}

/** Encodes a setting, `KEY=value`, so that it prints right in every figure. */
export function encodeSetting(word: string): string {
  const [, key, value] = /^(FORMAT_\w+(?<!_OUT|_IN)=)(.*[^ -~].*)$/s.exec(word) ?? [];
  if (!key) return unmark(word);
  const field = { ...settingField(key), curly: true };
  return key + toAscii(value, field, { alphabet: sharedAlphabet, ...fontRule(value) });
}
