/** How wide text is when GMT draws it. */
import { firstInstalledNumber } from "./custom_fonts.ts";
import { dingbatCodes, FONT_NAMES, symbolCodes } from "./encodings.ts";
import { BOLD, faceFor, INVISIBLE, SERIF, SHAPED } from "./fonts.ts";
import { installedFonts } from "./installed.ts";
import { unmark } from "./marks.ts";
import { CHARACTERS, SYMBOL_WIDTHS, WIDTHS } from "./widths.generated.ts";

/** How far letters reach above and below the baseline, as parts of the font's size. */
export const ASCENT = 0.76;
export const DESCENT = 0.22;

/** The size of subscripts, superscripts and small capitals, as GMT sets them. */
const SMALLER: Readonly<Record<string, number>> = { "+": 0.7, "-": 0.7, "#": 0.85 };
/** An `@` escape, an octal code, or a run of plain text. */
const PIECE = /@[%:;][^%:;]*[%:;]|@.|\\[0-7]{1,3}|[^@\\]+|./gsu;

const tables = new Map<string, Map<string, number>>();
let symbolWidths: number[] | undefined;

const symbolWidth = (code: number): number =>
  (symbolWidths ??= SYMBOL_WIDTHS.split(" ").map(Number))[code] ?? 600;

/** The name of the font that GMT knows by a number. Installed ones follow its own. */
export function fontNumbered(number: number): string {
  return FONT_NAMES[number] ?? installedFonts[number - firstInstalledNumber()]?.name ?? "";
}

/** A font that is not one of GMT's is taken for the Helvetica of its weight. */
function tableOf(font: string): Map<string, number> {
  let table = tables.get(font);
  if (table) return table;
  const find = (name: string) => WIDTHS.find(([names]) => names.split(" ").includes(name));
  const [, widths] = find(font) ?? find(/Bold/.test(font) ? "Helvetica-Bold" : "Helvetica")!;
  table = new Map(widths.split(" ").map((width, i) => [CHARACTERS[i], Number(width)]));
  tables.set(font, table);
  return table;
}

/** The width of text that comes from an installed font, since GMT's lack it. */
function installedWidth(text: string, font: string): number {
  const serif = /Times|Roman|Bookman|Century|Palatino|Chancery/.test(font);
  const face = faceFor(text, (/Bold|Demi/.test(font) ? BOLD : 0) + (serif ? SERIF : 0));
  if (!face) return 1000 * [...text].length;
  const advance = face.layout(text).positions.reduce((sum, it) => sum + it.xAdvance, 0);
  return advance * 1000 / face.unitsPerEm;
}

function characterWidth(c: string, font: string): number {
  if (font === "Symbol" && c <= "\xff") return symbolWidth(c.charCodeAt(0));
  if (font === "ZapfDingbats" || dingbatCodes().has(c)) return 850;
  const face = installedFonts.find(({ name }) => name === font)?.face;
  if (face?.hasGlyphForCodePoint(c.codePointAt(0)!)) {
    return face.layout(c).positions[0].xAdvance * 1000 / face.unitsPerEm;
  }
  const table = tableOf(font);
  const known = table.get(c) ?? table.get(c.normalize("NFD")[0]);
  const code = symbolCodes().get(c);
  // A Greek letter comes from Symbol or from the text's font, as the rest of the call's text decides.
  if (known !== undefined) return code && c > "\xff" ? Math.max(known, symbolWidth(code)) : known;
  if (c < "\xa0" || INVISIBLE().test(c)) return 0;
  table.set(c, code === undefined ? installedWidth(c, font) : symbolWidth(code));
  return table.get(c)!;
}

/** The width in points of text with no escapes in it. `font` is a PostScript name. */
export function plainWidth(text: string, font: string, size: number): number {
  let width = 0;
  const joins = /[^\0-\u05ff]/.test(text);
  for (const word of joins ? text.split(/( )/) : [text]) {
    if (joins && SHAPED().test(word)) width += installedWidth(word, font);
    else for (const c of word) width += characterWidth(c, font);
  }
  return width * size / 1000;
}

/** The width in points of one line of text, which may hold GMT's `@` escapes and octal codes. */
export function textWidth(text: string, font: string, size: number): number {
  let [width, face, points, small, inSymbol] = [0, font, size, "", false];
  for (const [piece] of text.normalize().matchAll(PIECE)) {
    const [escape, value] = [piece[0] === "@" ? piece[1] : "", piece.slice(2, -1)];
    if (escape === "~") inSymbol = !inSymbol;
    else if (escape === "%") face = value ? fontNumbered(Number(value)) || value : font;
    else if (escape === ":") points = parseFloat(value) || size;
    else if (escape in SMALLER) small = small === escape ? "" : escape;
    else if (!escape || !";_!".includes(escape)) {
      const plain = /^\\\d/.test(piece)
        ? String.fromCharCode(parseInt(piece.slice(1), 8))
        : unmark(escape || piece);
      const shown = small === "#" ? plain.toUpperCase() : plain;
      width += plainWidth(shown, inSymbol ? "Symbol" : face, points * (SMALLER[small] ?? 1));
    }
  }
  return width;
}
