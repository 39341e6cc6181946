/** Where text stands in GMT's options and records, and how much of it GMT keeps. */
import { GMTTextError } from "../system/errors.ts";
import { show } from "../system/describe.ts";
import { FONT_NAMES } from "./encodings.ts";
import { unmark } from "./marks.ts";
import { octal, PAGE, turnTo } from "./postscript.ts";
import type { Field } from "./to_ascii.ts";

/** Replaces the text of one field. */
export type Visit = (text: string, field: Field) => string;

/** The longest record that GMT reads whole, less room for its coordinates. */
export const RECORD_LIMIT = 3900;
/** The least that GMT keeps of any text. */
export const LEAST_LIMIT = 63;

export const OPTION: Field = { name: "option", limit: Infinity, mixed: true };

/** Visits the parts of an option, each of which starts with `+` and one of `letters`. */
function modifiers(
  word: string,
  letters: string,
  change: (value: string, letter: string) => string,
  once = false,
): string {
  let [result, start, letter] = ["", 0, ""];
  for (const { 1: found, index } of word.matchAll(/@[@+]|\\\+|\+(.)/gs)) {
    if (found === undefined || !letters.includes(found)) continue;
    if (once) letters = letters.replace(found, "");
    result += `${change(word.slice(start, index), letter)}+${found}`;
    [start, letter] = [index + 2, found];
  }
  return result + change(word.slice(start), letter);
}

const letterAsOctal = (letter: string): string => octal(letter.charCodeAt(0));

function frame(value: string, visit: Visit, module: string): string {
  const shared = { share: 100, limit: module === "subplot" ? 100 : 255 };
  if (!/^[pxyafg]/.test(value) && /(?<!@)\+[bginotwxyz]/.test(value)) {
    return modifiers(value, "bginostwxyz", (text, letter) => {
      if (letter !== "t" && letter !== "s") return unmark(text);
      return visit(text, { ...shared, name: letter === "t" ? "title" : "subtitle", breaks: true });
    }, true);
  }
  return modifiers(value, "aefLlpsSu", (text, letter) => {
    if (!/[LlsSpu]/.test(letter)) return unmark(text);
    const field = /[pu]/.test(letter)
      ? { ...shared, name: "axis prefix or unit", limit: LEAST_LIMIT }
      : { ...shared, name: "axis label" };
    // GMT takes a superscript that starts with one of these letters for a modifier of the frame.
    return visit(text.replace(/(?<=@\+)[bginotwxyz]/g, letterAsOctal), field);
  }, true);
}

/** A quotation mark that GMT's option parser sees and the reader does not: an empty phrase. */
const HIDDEN_QUOTE = `${turnTo(PAGE.phrase)}${octal(0)}"`;

/**
 * A label with a % before a d or a last # goes to printf. Unless it is meant to number the entries,
 * this hides the %, or where that is part of a change of font, each d.
 */
function notAFormat(text: string): string {
  if (/^[^%]*%\d*d(?![a-z])[^%]*$/.test(text)) return text;
  const hidden = text.replace(/@%[^%@]*%|%/g, (found) => found === "%" ? octal(37) : found);
  // A dingbat is spelled with a change of font.
  if (!/[%\u2190-\u27be]/.test(hidden)) return hidden;
  return hidden.replace(/@%([^%@]*)%|@;[^;]*;|d|(?<!@)#$/g, (found, font?: string) => {
    if (found.length === 1) return letterAsOctal(found);
    if (font === undefined) return found.replaceAll("d", "D");
    return FONT_NAMES.includes(font) ? `@%${FONT_NAMES.indexOf(font)}%` : found;
  });
}

function legendEntry(value: string, visit: Visit): string {
  const field: Field = { name: "legend label", limit: 126 };
  return modifiers(value, "DGHLNSVfgjopsw", (text, letter) => {
    if (letter === "H" || letter === "L") {
      const start = letter === "L" && /^[LCR]\//i.test(text) ? 2 : 0;
      const spelled = visit(text.slice(start), { ...field, name: "legend heading", limit: 120 });
      return text.slice(0, start) + spelled.replace(/(?<!\\)\+/g, "\\+");
    }
    if (letter) return unmark(text);
    // Outside quotes, GMT looks for modifiers at the first +, even that of a superscript.
    const quoted = text.includes("@+") && (text !== value || /^[^+]*\+[a-z]/i.test(text));
    const limit = field.limit - (quoted ? 2 * HIDDEN_QUOTE.length : 0);
    const label = visit(notAFormat(text), { ...field, limit });
    return quoted ? HIDDEN_QUOTE + label + HIDDEN_QUOTE : label;
  });
}

/** The labels of contours and quoted lines. */
function lineLabel(value: string, visit: Visit): string {
  const shared = { noEscapes: true, curved: /\+v/.test(value) };
  return modifiers(value, "acdefgijlLnNoprstuvwxz=", (text, letter) => {
    if (letter === "l") return visit(text, { ...shared, name: "line label", limit: 200 });
    if (letter !== "u" && letter !== "=") return unmark(text);
    return visit(text, { ...shared, name: "label prefix or unit", limit: LEAST_LIMIT });
  });
}

function subplot(flag: string, value: string, visit: Visit, begins: boolean): string {
  if (flag === "T") return visit(value, { name: "heading", limit: 255 });
  if (flag === "S") {
    return modifiers(value, "lsptuw", (text, letter) => {
      if (letter !== "l" && letter !== "s") return unmark(text);
      return visit(text, { name: "axis label", limit: 100 });
    });
  }
  if (flag !== "A") return unmark(value);
  if (!begins) {
    // GMT keeps the tag in a file of words.
    const tag = value.replace(/ /g, octal(32));
    return visit(tag, { name: "panel tag", limit: 100 });
  }
  if (/^[ -~]*$/.test(unmark(value))) return unmark(value);
  throw new GMTTextError(
    `Cannot number the panels: got ${show(value)}, expected ASCII. Give setPanel a tag for others.`,
  );
}

/** The word with each of its texts replaced. Names of files are left as they are. */
export function mapOption(
  module: string,
  args: readonly string[],
  word: string,
  visit: Visit,
): string {
  const [start, flag, value] = [word.slice(0, 2), word[1], word.slice(2)];
  if (word[0] !== "-") return unmark(word);
  const label = (letters: string, all: string, field: Field): string =>
    start +
    modifiers(value, all, (text, letter) =>
      letter && letters.includes(letter) ? visit(text, field) : unmark(text));
  if (flag === "-") {
    const key = /^FORMAT_\w+=/.exec(value)?.[0];
    return key ? start + key + visit(value.slice(key.length), settingField(key)) : unmark(word);
  }
  if (flag === "B") return start + frame(value, visit, module);
  if (module === "subplot") return start + subplot(flag, value, visit, args.includes("begin"));
  if (flag === "l") return start + legendEntry(value, visit);
  if (flag === "U") {
    return start + modifiers(value, "cjot", (text, letter) => {
      if (letter && letter !== "t") return text;
      return visit(text, { name: "timestamp", limit: letter ? LEAST_LIMIT : 200 });
    });
  }
  if (flag === "F" && /text$/.test(module)) {
    const at = word.indexOf("+t") + 2;
    if (at < 2) return unmark(word);
    return word.slice(0, at) + visit(word.slice(at), { name: "text", limit: RECORD_LIMIT / 4 });
  }
  if (flag === "A" && /contour$/.test(module) || word.startsWith("-Sq")) {
    return start + lineLabel(value, visit);
  }
  if (word.startsWith("-Sl")) return label("t", "fjt", { name: "symbol text", limit: 200 });
  if (flag === "L" && /(?:basemap|coast)$/.test(module)) {
    return label("l", "acfjJlouvw", { name: "scale label", limit: LEAST_LIMIT });
  }
  if (flag === "S" && /^(?:colorbar|psscale)$/.test(module)) {
    return label("xy", "acnsxy", { name: "label", limit: 255 });
  }
  if (flag === "D" && /(?:colorbar|scale|wiggle)$/.test(module)) {
    return label("ln", "aehjJlmnorvw", { name: "label", limit: LEAST_LIMIT });
  }
  if (/[LT]/.test(flag) && /(?:basemap|coast|rose|ternary|contour)$/.test(module) || flag === "e") {
    // Lists of labels, as for the points of a compass.
    return word.replace(/[^,/+]*[^ -&(-_a-~][^,/+]*/gu, (text) => {
      return visit(text, { ...OPTION, name: "label", limit: 255 });
    });
  }
  return unmark(word);
}

/** The field of a `FORMAT_` setting, in which `%` has a meaning. */
export function settingField(key: string): Field {
  const limit = key.startsWith("FORMAT_TIME_STAMP") ? 200 : LEAST_LIMIT;
  return { name: "setting", limit, mixed: true, noEscapes: true };
}

/** How many words stand before the text in each kind of legend record that has any. */
const LEGEND_WORDS: Readonly<Record<string, number>> = { H: 1, L: 2, S: 6, T: 0 };

/** A line of a legend specification with its text replaced. */
export function mapLegendLine(line: string, visit: Visit): string {
  const words = LEGEND_WORDS[line[0]];
  if (words === undefined) {
    if (!/^[BM]\s/.test(line)) return line.startsWith("#") ? line.replace(/[^\t -~]/g, "?") : line;
    return line.replace(/(?<=\+[lLsSu])[^+]+/g, (text) => visit(text, { ...OPTION, curly: true }));
  }
  const head = new RegExp(String.raw`^.(?:\s+\S+){${words}}\s+`).exec(line)?.[0];
  if (head === undefined) return line;
  const field = { name: "legend text", limit: RECORD_LIMIT, curly: true, flows: words === 0 };
  // The old forms of H and L give the font in two words.
  const prefixed = /^[HL]\s+[\d.]+p?\s/.test(line);
  return head + visit(line.slice(head.length), { ...field, prefixed });
}
