/** The characters that a figure has beyond GMT's encodings: their codes and their definitions. */
import { GMTTextError } from "../system/errors.ts";
import { firstInstalledNumber } from "./custom_fonts.ts";
import { definitionOf, installedFontsIn } from "./embed.ts";
import { FONT_NAMES } from "./encodings.ts";
import { BOLD, SERIF, type Style } from "./fonts.ts";
import { type InstalledFont, installedFonts } from "./installed.ts";
import { outlineOf } from "./outlines.ts";
import { octal, PAGE, PROCEDURES, turnsPages, turnTo } from "./postscript.ts";

/** A code on a page of the composite font. */
export interface Letter {
  readonly page: number;
  readonly code: number;
}

/** A glyph of the current font that no encoding reaches, or one made from another font. */
type Kind = "text" | "outline";

interface Entry extends Letter {
  readonly kind: Kind;
  readonly content: string;
}

/** Codes 0 and 1 are not used, since 1 turns the page. That leaves 254 to a byte. */
const FIRST_CODE = 2;
const CODES = 254;
const FIRST_SHARED_PAGE = 248;

/** Gives out codes on a range of pages. */
export class Alphabet {
  /** Whether any text spelled with it turns a page, if only to one that is always there. */
  inUse = false;
  readonly entries: Entry[] = [];
  /** The number of each phrase. */
  readonly phrases: Map<string, number> = new Map();
  readonly #known = new Map<string, Entry>();
  readonly #latest = new Map<Kind, Entry>();
  #nextPage: number;
  readonly #endPage: number;

  constructor(firstPage: number = PAGE.free, endPage: number = FIRST_SHARED_PAGE) {
    this.#nextPage = firstPage;
    this.#endPage = endPage;
  }

  /** The code for a character of the text fonts, or for a piece of text in outlines. */
  letter(kind: Kind, content: string): Letter {
    let entry = this.#known.get(content);
    if (entry) return entry;
    if (kind === "outline") outlineOf(content, 0); // Throws now, before anything is drawn.
    const latest = this.#latest.get(kind);
    if (latest && latest.code < 255) entry = { ...latest, code: latest.code + 1, content };
    else if (this.#nextPage < this.#endPage) {
      entry = { page: this.#nextPage++, code: FIRST_CODE, kind, content };
    } else throw tooMany(this.entries.length, "characters beyond GMT's fonts");
    this.entries.push(entry);
    this.#known.set(content, entry);
    this.#latest.set(kind, entry);
    return entry;
  }

  /** Text in octal codes, with its letters back. A code that is none of them is taken for an "n". */
  decoded(text: string): string {
    let page: number = PAGE.base;
    return text.replace(/(\\001)?\\([0-7]{3})/g, (found, turns, digits) => {
      const code = parseInt(digits, 8);
      if (turns) return (page = code, "");
      if (page === PAGE.base) return found;
      return this.entries.find((it) => it.page === page && it.code === code)?.content ?? "n";
    });
  }

  /** The four codes that stand for the inside of a PostScript string. */
  phrase(content: string): string {
    const { size } = this.phrases;
    if (size === CODES ** 2) throw tooMany(size, "long texts");
    const number = this.phrases.get(content) ??
      (FIRST_CODE + Math.floor(size / CODES)) * 256 + FIRST_CODE + size % CODES;
    this.phrases.set(content, number);
    return turnTo(PAGE.phrase) + octal(number >> 8) + octal(number & 255);
  }
}

function tooMany(count: number, what: string): GMTTextError {
  return new GMTTextError(
    `Cannot draw the text: got more than ${count} different ${what}, the limit for one figure`,
  );
}

/** The letters of settings, which outlast any one figure. */
export const sharedAlphabet: Alphabet = new Alphabet(FIRST_SHARED_PAGE, 256);

/** The style of a font. The PostScript side tells it from the name in the same way. */
function styleOf(name = ""): Style {
  const serif = /Times|Roman|Bookman|Century|Palatino|Chancery/.test(name);
  return (/Bold|Demi/.test(name) ? BOLD : 0) + (serif ? SERIF : 0);
}

/** The styles of the fonts that GMT's PostScript sets, by number or, for paragraphs, by name. */
function stylesIn(drawing: string): Set<Style> {
  const styles = new Set<Style>();
  for (const [, font] of drawing.matchAll(/\d F(\d+)\b/g)) {
    const installed = installedFonts.length
      ? installedFonts[+font - firstInstalledNumber()]
      : undefined;
    styles.add(styleOf(FONT_NAMES[+font] ?? installed?.name));
  }
  for (const [, names] of drawing.matchAll(/^\/PSL_fontname\n((?:\/.*\n)+)/gm)) {
    for (const name of names.trim().split("\n")) styles.add(styleOf(name));
  }
  return styles;
}

/** A name from which a PDF reader can tell the character, where the glyph is just one. */
function glyphName({ content, code }: Entry): string {
  if (content.length > 1) return `piece${code}`;
  return `uni${content.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;
}

/** Writes the PostScript for one figure's letters, each part only once. */
export class Definitions {
  #started = false;
  readonly #fonts = new Set<InstalledFont>();
  /** How much of each alphabet is written: phrases, entries, and outlines in each style. */
  readonly #progress = new Map<Alphabet, { phrases: number; entries: number; styled: number[] }>();

  constructor(alphabet: Alphabet) {
    for (const each of [alphabet, sharedAlphabet]) {
      this.#progress.set(each, { phrases: 0, entries: 0, styled: [0, 0, 0, 0] });
    }
  }

  /** What must come before `drawing`, the PostScript of one call, and has not been given yet. */
  neededBy(drawing: string, hyphenForMinus = false): string {
    const fonts = installedFontsIn(drawing).filter((font) => !this.#fonts.has(font));
    for (const font of fonts) this.#fonts.add(font);
    return fonts.map((font) => definitionOf(font, hyphenForMinus)).join("") +
      this.#letters(drawing);
  }

  #letters(drawing: string): string {
    if (!turnsPages(drawing)) return "";
    const styles = stylesIn(drawing);
    const lines: string[] = [];
    for (const [{ entries, phrases }, done] of this.#progress) {
      for (const [content, number] of [...phrases].slice(done.phrases)) {
        lines.push(
          `phrases ${number} (${content.replace(/(?:\\\d{1,3}|\\?.){1,50}/g, "$&\\\n")}) put`,
        );
      }
      for (const entry of entries.slice(done.entries)) {
        const { page, code, kind, content } = entry;
        const value = kind === "text" ? content.charCodeAt(0) : `[/${glyphName(entry)} 4 dict]`;
        lines.push(`${page} /${kind} page ${code} ${value} put`);
      }
      for (const style of styles.size > 0 ? styles : [0]) {
        for (const { page, code, kind, content } of entries.slice(done.styled[style])) {
          if (kind !== "outline") continue;
          const hex = outlineOf(content, style).replace(/.{200}/g, "$&\n");
          lines.push(`${page} /outline page ${code} get 1 get ${style}\n<${hex}> put`);
        }
        done.styled[style] = entries.length;
      }
      [done.phrases, done.entries] = [phrases.size, entries.length];
    }
    const start = this.#started ? "" : PROCEDURES;
    this.#started = true;
    return lines.length > 0 ? `${start}GT begin\n${lines.join("\n")}\nend\n` : start;
  }
}
