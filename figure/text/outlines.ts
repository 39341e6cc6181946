/** Shaping text that GMT's fonts lack, and turning it into Type 1 glyphs, 1,000 units to the em. */
import { GMTTextError } from "../system/errors.ts";
import { lazyPackage } from "../system/npm.ts";
import { Charstring } from "./charstring.ts";
import { type Face, faceFor, INVISIBLE, SHAPED, type Style } from "./fonts.ts";
import { unicode } from "./pattern.ts";

interface Bidi {
  getEmbeddingLevels(text: string, direction: "rtl"): { levels: Uint8Array };
  getMirroredCharacter(character: string): string | null;
}

const bidiFactory = lazyPackage<() => Bidi>(
  () => import.meta.resolve("npm:bidi-js@1.1.0"),
  () => import("npm:bidi-js@1.1.0"),
);
let bidi: Bidi | undefined;

/** The scripts that run from right to left, as the inside of a character class. */
export const RIGHT_TO_LEFT: string = String
  .raw`\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}`;

/** The widths of Unicode's fixed spaces, which need no font. */
const SPACES: Readonly<Record<string, number>> = {
  "\u2002": 500,
  "\u2003": 1000,
  "\u2004": 333,
  "\u2005": 250,
  "\u2006": 167,
  "\u2007": 556,
  "\u2008": 278,
  "\u2009": 200,
  "\u200a": 100,
  "\u202f": 200,
  "\u205f": 222,
  "\u3000": 1000,
};

/** `"東" (U+6771)`. */
export function nameOf(character: string): string {
  const numbers = Array.from(
    character,
    (c) => `U+${c.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0")}`,
  );
  return `${JSON.stringify(character)} (${numbers.join(" ")})`;
}

/** Splits text into stretches that one font can draw. A fixed space has no font. */
function byFace(text: string, style: Style): { text: string; face?: Face }[] {
  const whole = /[\u2002-\u200a\u202f\u205f\u3000]/.test(text) ? undefined : faceFor(text, style);
  if (whole) return [{ text, face: whole }];
  const parts: { text: string; face?: Face }[] = [];
  for (const [cluster] of text.matchAll(unicode("gs")`.[\p{M}\u200c\u200d]*`)) {
    const face = cluster in SPACES ? undefined : faceFor(cluster, style);
    if (!face && !(cluster in SPACES)) {
      const missing = [...cluster].find((c) => !INVISIBLE().test(c) && !faceFor(c, style)) ??
        cluster;
      throw new GMTTextError(
        `Cannot draw ${nameOf(missing)}: no installed font has this character. ` +
          "Install a font that covers it, such as one of the Noto family " +
          "(on Debian, fonts-noto-core or fonts-noto-cjk).",
      );
    }
    if (face && parts.at(-1)?.face === face) parts.at(-1)!.text += cluster;
    else parts.push({ text: cluster, face });
  }
  return parts;
}

/** Splits text by direction, and puts the pieces in the order in which they stand on the page. */
function byDirection(text: string): { text: string; level: number }[] {
  if (!new RegExp(`[${RIGHT_TO_LEFT}]`, "u").test(text)) return [{ text, level: 0 }];
  bidi ??= bidiFactory()();
  // The library counts UTF-16 units, so a letter from beyond them needs a stand-in.
  const stand = text.replace(/[\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/gu, "\u05d0\u05d0");
  const { levels } = bidi.getEmbeddingLevels(stand, "rtl");
  const runs: { text: string; level: number }[] = [];
  levels.forEach((level, i) => {
    if (runs.at(-1)?.level !== level) runs.push({ text: "", level });
    runs.at(-1)!.text += (level % 2 === 1 && bidi!.getMirroredCharacter(text[i])) || text[i];
  });
  for (let level = Math.max(...runs.map((run) => run.level)); level > 0; level--) {
    for (let start = 0; start < runs.length; start++) {
      let end = start;
      while (end < runs.length && runs[end].level >= level) end++;
      runs.splice(start, end - start, ...runs.slice(start, end).reverse());
      start = end;
    }
  }
  return runs;
}

/** Starts a piece that is laid out from right to left. */
const BACKWARD = "\u202e";

/** A Type 1 glyph can be only so wide, so an endless word is cut after this many letters. */
const LONGEST_WORD = 20;

let graphemes: Intl.Segmenter | undefined;

/**
 * Cuts text into the pieces that become one glyph each, in the order in which they stand on the
 * page: words where letters join or change places, and single letters elsewhere.
 */
export function piecesOf(text: string): string[] {
  graphemes ??= new Intl.Segmenter("en");
  return byDirection(text).flatMap((run) => {
    const words: string[][] = [];
    for (const { segment } of graphemes!.segment(run.text)) {
      const word = words.at(-1);
      const joins = word && word.length < LONGEST_WORD && SHAPED().test(word[0]) &&
        SHAPED().test(segment);
      if (joins) word.push(segment);
      else if (!INVISIBLE().test(segment[0])) words.push([segment]);
    }
    const pieces = words.map((word) => word.join(""));
    if (run.level % 2 === 0) return pieces;
    return pieces.reverse().map((piece) => piece.length > 1 ? BACKWARD + piece : piece);
  });
}

/** One piece as a Type 1 charstring in hex. Throws if no font has one of its characters. */
export function outlineOf(piece: string, style: Style): string {
  const backward = piece.startsWith(BACKWARD);
  const parts = byFace(backward ? piece.slice(1) : piece, style);
  const charstring = new Charstring();
  let pen = 0;
  for (const { text, face } of backward ? parts.reverse() : parts) {
    if (!face) {
      pen += SPACES[text];
      continue;
    }
    const scale = 1000 / face.unitsPerEm;
    const laid = face.layout(text, [], undefined, undefined, backward ? "rtl" : "ltr");
    laid.glyphs.forEach((glyph, i) => {
      const { xAdvance, xOffset, yOffset } = laid.positions[i];
      const origin = [pen + xOffset * scale, yOffset * scale];
      for (const { command, args } of glyph.id === 0 ? [] : glyph.path.commands) {
        charstring.add(command, args.map((value, axis) => origin[axis % 2] + value * scale));
      }
      pen += xAdvance * scale;
    });
  }
  return charstring.finish(pen);
}
