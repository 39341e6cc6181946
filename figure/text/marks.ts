/**
 * Keeping text from being read as syntax. An ASCII character that must print, whatever it means to
 * GMT, is moved to a private code point. It passes through options as part of a plain string, and
 * becomes an octal code just before GMT is called.
 */
import { GMTOptionError } from "../system/errors.ts";
import { show } from "../system/describe.ts";

/** The mark of ASCII character 0, at the top of the last private use plane. */
const FIRST_MARK = 0x10ff00;
const MARKS = /[\u{10ff00}-\u{10ff7f}]/gu;

/** The marks for a string of ASCII characters. */
export function mark(text: string): string {
  return Array.from(text, (c) => String.fromCodePoint(FIRST_MARK + c.charCodeAt(0))).join("");
}

/** The text with plain characters in place of marks, as for a message or a file name. */
export function unmark(text: string): string {
  return text.replace(MARKS, (c) => String.fromCharCode(c.codePointAt(0)! - FIRST_MARK));
}

/**
 * Makes any text print as typed, in a title, a label, a legend or `text`. Nothing in it is read as
 * an option, an `@` escape, an octal code, a record header, PostScript or LaTeX. The result is a
 * string that can be joined to GMT's own syntax, and is meant only for gmtts's calls.
 *
 * A line break starts a new line in a title, and is a space elsewhere.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * using fig = new gmt.Figure();
 * const title = gmt.literal("a@b.org, C:\\data +g");
 * fig.basemap({ region: [0, 1, 0, 1], projection: "X8c", frame: ["af", `+t${title}`] });
 * ```
 */
export function literal(text: string): string {
  if (typeof text !== "string") {
    throw new GMTOptionError(`Cannot make text literal: got ${show(text)}, expected a string`);
  }
  return text.replace(/\r\n?/g, "\n")
    .replace(/[^\w. \-\u0080-\uffff]|^[ -]| $|(?<= ) /g, mark);
}

/** LaTeX, which GMT hands to another program as it is. */
export const LATEX = /@\[.*@\[|<math>.*<\/math>/s;

/** An `@` escape that holds a sign, or a sign that could end a field. */
const SIGNS = /@[@+]|@;[^;]*;|[+"]/g;

/**
 * Guards a field that holds only text. `@` escapes, `<break>` and octal codes still work, but no
 * part of it can be read as a modifier.
 */
export function protect(text: string): string {
  if (LATEX.test(text)) return text;
  // GMT's users part a plus from a letter with a backslash, which PostScript then drops.
  return text.replace(/\+\\(?=[a-z])/gi, "+").replace(
    SIGNS,
    (found) => found.length === 1 ? mark(found) : found,
  );
}

const NUMBER = String.raw`[-+]?(?:\d+\.?\d*|\.\d+)(?:e-?\d+)?`;
const LENGTH = `${NUMBER}[cipl]?`;
/** The words that X11's colour names are built from. */
const COLOR_WORDS = "alice|almond|antique|aqua|azure|beige|bisque|black|blanched|blue|blush|" +
  "brick|brown|burlywood|cadet|chartreuse|chiffon|chocolate|coral|corn|cream|crimson|cyan|dark|" +
  "deep|dew|dim|dodger|drab|fire|floral|flower|forest|fuchsia|gainsboro|ghost|golden|gold|gray|" +
  "green|grey|honey|hot|indian|indigo|ivory|khaki|lace|lavender|lawn|lemon|light|lime|linen|" +
  "magenta|marine|maroon|medium|midnight|mint|misty|moccasin|navajo|navy|old|olive|orange|" +
  "orchid|pale|papaya|peach|peru|pink|plum|powder|puff|purple|red|rod|rose|rosy|royal|saddle|" +
  "salmon|sandy|sea|shell|sienna|silk|silver|sky|slate|smoke|snow|spring|steel|tan|teal|thistle|" +
  "tomato|turquoise|violet|wheat|whip|white|yellow";
const COLOR = String.raw`(?:[\d.][\d./-]*|#[\da-f]{6}|(?:${COLOR_WORDS})+\d*)(?:@[\d.]+)?`;
const WIDTH = `${LENGTH}|faint|default|(?:thin|thick|fat)(?:[nt]?e(?:r|st))?|obese|wide`;
const PEN = String.raw`(?:(?:${WIDTH})?(?:,\S*)?|${COLOR}(?:,\S*)?|[.-]+|dashed|dotted|solid)`;

/** What may follow each of the letters that GMT takes as a modifier of a legend entry. */
const LABEL_MODIFIERS: Readonly<Record<string, string>> = {
  D: PEN,
  G: LENGTH,
  H: ".+",
  L: ".+",
  N: String.raw`\d+`,
  S: `${LENGTH}(?:/${LENGTH})?`,
  V: PEN,
  f: String.raw`(?:${LENGTH})?,\S+|${LENGTH}|(?:Helv|Times|Cour|Symb|Avant|Book|NewC|Pala|Zapf)\S*`,
  g: String.raw`${COLOR}|p\d\S*|-`,
  j: "[LCR][TMB]|[TMB][LCR]",
  o: `${LENGTH}(?:/${LENGTH})?`,
  p: PEN,
  s: NUMBER,
  w: LENGTH,
};

/**
 * Guards the label of a legend entry, to which GMT's modifiers may be appended. A `+` starts a
 * modifier only if what follows is a valid one, so `Apples+S0.25c` has a size while `salt+pepper`
 * and `Oslo, Norway` stay whole.
 */
export function protectLabel(text: string): string {
  if (LATEX.test(text) || !/[+,"]/.test(text)) return text;
  let inText = true;
  return text.split(/(?<!(?<!@)@|\\)(?=\+)/).map((part) => {
    const syntax = part[0] === "+" ? LABEL_MODIFIERS[part[1]] : undefined;
    const isModifier = syntax !== undefined &&
      new RegExp(`^(?:${syntax})$`, "is").test(part.slice(2));
    if (isModifier) inText = "HL".includes(part[1]);
    if (!inText) return part;
    const start = isModifier ? 2 : 0;
    return part.slice(0, start) +
      protect(part.slice(start).replaceAll("\\+", "+")).replaceAll(",", mark);
  }).join("");
}
