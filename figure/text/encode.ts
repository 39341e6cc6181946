/** Choosing an encoding for a call, and spelling all of its text. */
import { GMTTextError } from "../errors.ts";
import { show } from "../system/describe.ts";
import { Alphabet, sharedAlphabet } from "./alphabet.ts";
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
import { unmark } from "./marks.ts";
import { turnsPages } from "./postscript.ts";
import { compose, type Field, spell, type Spelling } from "./spell.ts";

/** The text of one drawing call. */
export interface TextRequest {
  module: string;
  /** The option words. */
  args: string[];
  /** The text of its records, or the lines of a legend. */
  rows?: readonly string[];
  /** The rows are the whole lines of a file, with their coordinates, comments and headers. */
  fromFile?: boolean;
  /** The map has no degree signs on its frame. */
  cartesian?: boolean;
  /** Gives codes to what no encoding has. */
  alphabet?: Alphabet;
}

/** The same call in ASCII. */
export interface EncodedText {
  args: string[];
  rows?: readonly string[];
  /** The encoding that `args` now ends by setting, if any. */
  encoding?: string;
}

/** Anything but printable ASCII, and the four signs of it that may need work. */
const SPECIAL = /[^ -&(-?A-[\]-_a-~]/;
/** What is drawn differently from one encoding to the next. */
const ENCODED = /['`\u0080-\u{10feff}\u{10ff27}\u{10ff2d}\u{10ff60}]/gu;
/** The escapes that GMT turns into characters only under its own encodings. */
const SHORTHAND = /@[@.AEOaeoCNUcnsui]/;
/** Letters that Symbol lacks. Where one stands, the Greek is a language and not mathematics. */
const GREEK_PROSE = /[\u0386-\u0390\u0394\u03a9-\u03b0\u03ca-\u03ce]/;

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
    if (!SPECIAL.test(row) && row.length <= RECORD_LIMIT) return row;
    if ((fromFile || flows) && /^[#>]/.test(row)) {
      // A header may hold a label, and a comment the attributes of a feature.
      if (!/^(?:>.*-[LT]|# @D)/.test(row)) return row.replace(/[^\t -~]/g, "?");
      return visit(row, { ...OPTION, curly: true });
    }
    return visit(row, field);
  });
  return flows ? spelled?.map(wrapped) : spelled;
}

function charactersOf(text: string): string[] {
  return [...new Set(compose(text).match(ENCODED))].map(unmark);
}

/** Which characters come from the text font when they cannot come from the encoding in force. */
function textFontRule(text: string, chosen: Encoding | undefined): Spelling["prefersText"] {
  if (chosen) return (c) => chosen.codes.has(c);
  const isProse = GREEK_PROSE.test(text);
  return (c) => latin().codes.has(c) || isProse && /\p{sc=Greek}/u.test(c);
}

/**
 * Turns the text of a drawing call into ASCII. It takes the encoding that PyGMT would, where that
 * draws all of the call right. Otherwise it keeps GMT's own, and draws the rest from `alphabet`.
 */
export function encodeText(request: TextRequest): EncodedText {
  const { module, args, rows } = request;
  const isPlain = (text: string, limit: number): boolean =>
    text.length <= limit && !SPECIAL.test(text);
  if (
    args.every((word) => isPlain(word, LEAST_LIMIT) && !(word[1] === "l" && word.includes("%"))) &&
    (rows?.every((row) => isPlain(row, RECORD_LIMIT)) ?? true) &&
    module !== "subplot"
  ) return { args, rows };

  const mapAll = (visit: Visit): EncodedText => ({
    args: args.map((word) => mapOption(module, args, word, visit)),
    rows: mapRows(request, visit),
  });
  const texts: string[] = [];
  mapAll((text, field) => {
    if (!field.deferred) texts.push(field.curly ? text.replace(/['`]/g, "") : text);
    return text;
  });
  const all = texts.join(" ");
  const characters = charactersOf(all);
  const chosen = encodingFor(characters);
  let encoding: Encoding | undefined = chosen ?? latin();
  if (encoding !== latin()) {
    const annotates = args.some((word) => /^-(?:B|Tm)/.test(word));
    const losesDegrees = !encoding.codes.has("°") && annotates && !request.cartesian;
    // A legend and a file may hold codes and quotes that count on GMT's own encoding.
    if (losesDegrees || SHORTHAND.test(all) || request.fromFile || /legend$/.test(module)) {
      encoding = latin();
    }
  }
  if (characters.length === 0 || args.some((word) => word.startsWith("--PS_CHAR_ENCODING="))) {
    encoding = undefined;
  }
  const alphabet = request.alphabet ?? new Alphabet();
  const prefersText = textFontRule(all, chosen);
  const result = mapAll((text, field) =>
    spell(text, field, {
      alphabet,
      encoding,
      prefersText: field.deferred
        ? textFontRule(text, encodingFor(charactersOf(text)))
        : prefersText,
    })
  );
  if (result.args.some(turnsPages)) alphabet.inUse = true;
  if (encoding) result.args.push(`--PS_CHAR_ENCODING=${encoding.name}`);
  return { ...result, encoding: encoding?.name };
}

/** Spells a label that GMT reads from a file of another kind, such as a palette. */
export function encodeLabel(text: string, alphabet: Alphabet, curly: boolean): string {
  const prefersText = textFontRule(text, encodingFor(charactersOf(text)));
  return spell(text, { name: "label", limit: 120, curly }, { alphabet, prefersText });
}

/** Spells the value of one of GMT's settings, so that it prints right in every figure. */
export function encodeSetting(key: string, value: string): string {
  if (!key.startsWith("FORMAT_") || key.endsWith("_OUT") || /^[ -~]*$/.test(value)) {
    return unmark(value);
  }
  const prefersText = textFontRule(value, encodingFor(charactersOf(value)));
  return spell(value, { ...settingField(key), curly: true }, {
    alphabet: sharedAlphabet,
    prefersText,
  });
}
