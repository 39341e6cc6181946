/** Writes one piece of text in the ASCII that GMT and PostScript read. */
import { GMTTextError } from "../system/errors.ts";
import { show } from "../system/describe.ts";
import type { Alphabet, Letter } from "./alphabet.ts";
import { dingbatCodes, type Encoding, inTextFonts, symbolCodes } from "./encodings.ts";
import { INVISIBLE } from "./fonts.ts";
import { LATEX, mark, unmark } from "./marks.ts";
import { nameOf, piecesOf, RIGHT_TO_LEFT } from "./outlines.ts";
import { octal, PAGE, turnsPages, turnTo } from "./postscript.ts";
import { unicode } from "./pattern.ts";

/** A place where text stands, and what GMT does with it there. */
export interface Field {
  /** What to call it in a message. */
  readonly name: string;
  /** The bytes that GMT keeps of it. */
  readonly limit: number;
  /** Above this it is folded if it can be, as it shares a buffer with others. */
  readonly share?: number;
  /** It may hold GMT's syntax as well as text, so its ASCII is left alone. */
  readonly mixed?: boolean;
  /** Words of GMT's may stand before the text. */
  readonly prefixed?: boolean;
  /** GMT reads no `@` escapes in it, and shows it without the procedures that expand a phrase. */
  readonly noEscapes?: boolean;
  /** GMT sets it byte by byte along a curve. */
  readonly curved?: boolean;
  /** It may have several lines. */
  readonly breaks?: boolean;
  /** GMT breaks it into lines at its spaces. */
  readonly flows?: boolean;
  /** It comes from a file, where `'` and `` ` `` are the curly quotes, as they are to GMT. */
  readonly curly?: boolean;
}

/** The fonts and the encoding for the text of one call. */
export interface TextContext {
  readonly alphabet: Alphabet;
  /** The encoding that will be in force, if that is known. */
  readonly encoding?: Encoding;
  /** Whether to take a character from the text font though Symbol has it too. */
  readonly prefersText: (character: string) => boolean;
}

/** Joins accents to their letters, and leaves alone the signs that normalizing would replace. */
export function compose(text: string): string {
  return text.replace(
    unicode("gs")`.[\p{M}\u1160-\u11ff]+|[\u212a\u212b\u037e\u1f70-\u1fff]`,
    (cluster) => {
      return cluster.normalize("NFC");
    },
  ).replace(/[\u2010\u2011]/g, mark("-")).replace(/\u2103/g, "°C").replace(/\u2109/g, "°F");
}

/** GMT's `@` escapes that change the font, size, colour or line, and those that are a character. */
const ESCAPE = /(@%[^%@]*%|@:[^:@]*:|@;[^;]*;|@[-+#_~!^@.AEOaeoCNUcnsui]|<break>)/;
const RTL = `[${RIGHT_TO_LEFT}]`;
/** Spaces, digits and signs, which take the direction of the letters round them. */
const NEUTRAL = String.raw`(?:[^\p{L}+\\<|;@]|${RTL})`;
const RTL_WORDS = String.raw`${RTL}(?:${NEUTRAL}*(?:${RTL}|\d))?\p{M}*[)\]\u{10ff29}\u{10ff5d}]?`;
const patterns = {
  rtl: () => unicode()`${RTL}`,
  startsRtl: () => unicode()`^\P{L}*${RTL}`,
  /** Right-to-left words with what lies between them; an escape; a letter with its accents. */
  unit: () => unicode("gs")`(${RTL_WORDS})|(\\[0-7]{1,3}|\\[!-&(-?[-_{-~])|.[\p{M}\u200c\u200d]*`,
};

function refuse(field: Field, text: string, reason: string): never {
  throw new GMTTextError(`Cannot draw the ${field.name} ${show(unmark(text))}: ${reason}`);
}

/** Scripts in which a line may end after any character, and the signs that may not start one. */
const IDEOGRAPHIC = (): RegExp =>
  unicode()`[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\uff00-\uff60]`;
const CLOSING = (): RegExp => unicode()`^[\p{Pe}\p{Pf}\p{Po}\p{Lm}]`;

/** Writes the text between two `@` escapes. */
class SpanWriter {
  #written = "";
  #page: number = PAGE.base;
  /** Characters that wait to be shaped together. */
  #run = "";

  constructor(
    readonly context: TextContext,
    readonly field: Field,
    /** The font that the text itself has switched to, which an escape of ours would undo. */
    readonly switched?: "symbol" | "other",
  ) {}

  #turn(page: number): void {
    if (page !== this.#page) this.#written += turnTo(this.#page = page);
  }

  #flush(): void {
    const run = this.#run;
    this.#run = "";
    for (const piece of run ? piecesOf(run) : []) {
      // Digits and signs between right-to-left words keep the font of the text.
      if (/^[ -~]$/.test(piece)) this.#cluster(mark(piece), "");
      else if (!this.#native(piece)) this.#letter(this.context.alphabet.letter("outline", piece));
    }
  }

  #letter({ page, code }: Letter): void {
    this.#flush();
    this.#turn(page);
    this.#written += octal(code);
  }

  #plain(text: string): void {
    this.#flush();
    this.#turn(PAGE.base);
    this.#written += text;
  }

  /** Writes a character from GMT's fonts, if they have it. */
  #native(c: string): boolean {
    const { encoding, alphabet, prefersText } = this.context;
    const canEscape = !this.switched && !this.field.noEscapes;
    const [symbol, dingbat] = [symbolCodes().get(c), dingbatCodes().get(c)];
    const fromText = inTextFonts(c) && (prefersText(c) || (symbol ?? dingbat) === undefined);
    const code = fromText && this.switched !== "symbol" ? encoding?.codes.get(c) : undefined;
    if (code !== undefined) this.#plain(octal(code));
    else if (symbol !== undefined && this.switched === "symbol") this.#plain(octal(symbol));
    else if (fromText) {
      this.#letter(alphabet.letter("text", c));
    } else if (dingbat !== undefined) {
      if (canEscape) this.#plain(`@%34%${octal(dingbat)}@%%`);
      else this.#letter({ page: PAGE.dingbats, code: dingbat });
    } else if (symbol !== undefined) {
      if (canEscape) this.#plain(`@~${octal(symbol)}@~`);
      else this.#letter({ page: PAGE.symbol, code: symbol });
    } else return false;
    return true;
  }

  #cluster(cluster: string, next: string): void {
    const { field } = this;
    const c = unmark(cluster).replace(/[\ufe0e\ufe0f]/g, "");
    if (/^[\t\n\r\u2028\u2029]$/.test(c)) this.#plain(cluster === "\t" ? c : " ");
    else if (unicode()`[\p{Cc}\p{Cs}]`.test(c)) {
      refuse(field, c, `${nameOf(c)} is not a printable character`);
    } else if (/^[ -~]$/.test(c)) {
      const marked = c !== cluster;
      if (marked ? /['`-]/.test(c) : /['`]/.test(c) && !field.curly) this.#native(c);
      // A backslash or an @ that starts no escape would swallow what follows it.
      else if (marked || !field.mixed && (c === "\\" || c === "@" && !/\d/.test(next))) {
        this.#plain(octal(c.charCodeAt(0)));
      } else this.#plain(c);
    } else if (!this.#native(c) && !(INVISIBLE().test(c[0] ?? "\u200b") && !this.#run)) {
      this.#run += c;
      if (field.flows && IDEOGRAPHIC().test(c + next) && /\S/.test(next) && !CLOSING().test(next)) {
        // A space lets GMT end the line here. A backward one takes its width away.
        this.#letter({ page: PAGE.backward, code: 32 });
        this.#plain(" ");
      }
    }
  }

  toAscii(text: string): string {
    const { field } = this;
    const whole = !field.mixed && !field.prefixed && patterns.startsRtl().test(text) &&
      !text.includes("\\");
    const units = whole ? [[text, text]] : [...text.matchAll(patterns.unit())];
    units.forEach(([unit, rightToLeft, escape], i) => {
      if (rightToLeft) {
        if (field.flows && /\s/.test(unit)) {
          refuse(
            field,
            text,
            "right-to-left text cannot be broken into lines. Draw each with text()",
          );
        }
        this.#flush();
        this.#run = unmark(unit).replace(/[\t\n\r]/g, " ");
        this.#flush();
      } else if (escape) this.#plain(escape === "\\\\" && !field.mixed ? octal(92) : escape);
      else this.#cluster(unit, units[i + 1]?.[0] ?? "");
    });
    this.#plain("");
    return this.#written;
  }
}

/** Half of what one PostScript string holds. */
const LONGEST_PHRASE = 32000;

/** Writes a span as a single code, which stands for a string that only PostScript sees. */
function fold(
  text: string,
  field: Field,
  context: TextContext,
  switched?: "symbol" | "other",
): string {
  const inner = new SpanWriter(
    { ...context, encoding: undefined },
    { ...field, noEscapes: true },
    switched,
  )
    .toAscii(switched === "symbol" ? text : text.replace(/\\?-/g, mark("-")))
    .replace(/\\?([()%])/g, (_, sign: string) => octal(sign.charCodeAt(0)));
  if (inner.length <= 16) return inner;
  const bytes = inner.replace(/\\\d{3}/g, "x").length;
  if (bytes > LONGEST_PHRASE) {
    refuse(field, text, `got ${bytes} bytes, expected at most ${LONGEST_PHRASE}`);
  }
  return context.alphabet.phrase(inner);
}

function partsToAscii(parts: string[], field: Field, context: TextContext, folds: boolean): string {
  let [inSymbol, inFont, inCapitals] = [false, false, false];
  return parts.map((part, i) => {
    if (i % 2 === 1) {
      if (part === "@~") inSymbol = !inSymbol;
      else if (part === "@#") inCapitals = !inCapitals;
      else if (part.startsWith("@%")) inFont = part !== "@%%";
      return part;
    }
    const switched = inSymbol ? "symbol" : inFont ? "other" : undefined;
    if (!folds || parts[i - 1] === "@!") {
      return new SpanWriter(context, field, switched).toAscii(part);
    }
    return fold(inCapitals ? part.toUpperCase() : part, field, context, switched);
  }).join("");
}

/** The bytes that text takes once GMT has written its colours out as numbers. */
function sizeOf(text: string): number {
  return text.replace(/@;[^;/]+;/g, "@;255.000000/255.000000/255.000000=100;").length;
}

/** Text as ASCII for a field. If it is too long it is folded (see `fold`), or else refused. */
export function toAscii(original: string, field: Field, context: TextContext): string {
  if (LATEX.test(original)) {
    const odd = /[^ -~]/u.exec(original)?.[0];
    if (odd) refuse(field, original, `LaTeX takes only plain ASCII, got ${nameOf(unmark(odd))}`);
    if (original.length <= field.limit) return original;
    refuse(field, original, `got ${original.length} bytes, expected at most ${field.limit}`);
  }
  let text = compose(original);
  if (field.breaks) text = text.replace(/\r?\n|\u{10ff0a}/gu, "<break>");
  const parts = text.split(ESCAPE);
  if (parts.filter((part) => patterns.rtl().test(part)).length > 1) {
    const lines = text.split(/<break>|@\^/);
    if (lines.some((line) => line.split(ESCAPE).filter((p) => patterns.rtl().test(p)).length > 1)) {
      refuse(field, original, "an @ escape cannot stand between right-to-left words");
    }
  }
  let ascii = partsToAscii(parts, field, context, false);
  if (
    sizeOf(ascii) > Math.min(field.limit, field.share ?? Infinity) && !field.mixed &&
    !field.flows && !field.noEscapes
  ) {
    // Coordinates, a font or an angle may be among the first words.
    const head = field.prefixed ? /^(?:\s*[!-~]{1,80}\s+){0,8}/.exec(parts[0])![0] : "";
    ascii = new SpanWriter(context, field).toAscii(head) +
      partsToAscii([parts[0].slice(head.length), ...parts.slice(1)], field, context, true);
  }
  if (sizeOf(ascii) > field.limit) {
    refuse(
      field,
      original,
      `got ${sizeOf(ascii)} bytes with its escapes, expected at most ${field.limit}, GMT's limit`,
    );
  }
  if (/[^\t -~]/.test(ascii)) refuse(field, original, "an @ escape holds more than ASCII");
  if (field.curved && turnsPages(ascii)) {
    refuse(
      field,
      original,
      "a curved label takes only the characters of GMT's encoding, ISOLatin1+",
    );
  }
  if (!field.mixed && /@!(?:(?:\\\d{3}|[^\\])?(?:\\001|$))/.test(ascii.replaceAll("@@", ""))) {
    refuse(field, original, "@! must be followed by two characters of GMT's encoding");
  }
  if (turnsPages(ascii)) context.alphabet.inUse = true;
  return ascii;
}
