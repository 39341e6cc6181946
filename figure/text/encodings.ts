/** Which characters GMT's own fonts have, and under which codes. */

/** GMT's fonts, by number. */
export const FONT_NAMES: readonly string[] = (
  "Helvetica Helvetica-Bold Helvetica-Oblique Helvetica-BoldOblique Times-Roman Times-Bold " +
  "Times-Italic Times-BoldItalic Courier Courier-Bold Courier-Oblique Courier-BoldOblique " +
  "Symbol AvantGarde-Book AvantGarde-BookOblique AvantGarde-Demi AvantGarde-DemiOblique " +
  "Bookman-Demi Bookman-DemiItalic Bookman-Light Bookman-LightItalic Helvetica-Narrow " +
  "Helvetica-Narrow-Bold Helvetica-Narrow-Oblique Helvetica-Narrow-BoldOblique " +
  "NewCenturySchlbk-Roman NewCenturySchlbk-Italic NewCenturySchlbk-Bold " +
  "NewCenturySchlbk-BoldItalic Palatino-Roman Palatino-Italic Palatino-Bold " +
  "Palatino-BoldItalic ZapfChancery-MediumItalic ZapfDingbats"
).split(" ");

/** Stands in the tables where a code has no character. */
const NONE = "\0";

/** A table from characters to codes. Each row is a first code and the characters from there on. */
function codes(...rows: [first: number, characters: string][]): ReadonlyMap<string, number> {
  const table = new Map<string, number>();
  for (const [first, characters] of rows) {
    [...characters].forEach((c, i) => table.set(c, first + i));
  }
  table.delete(NONE);
  return table;
}

function span(first: number, last: number): string {
  return String.fromCharCode(...Array.from({ length: last - first + 1 }, (_, i) => first + i));
}

function lazy<T>(make: () => T): () => T {
  let value: T | undefined;
  return () => value ??= make();
}

/** The Symbol font. Its pieces of tall brackets stand under their Unicode names. */
export const symbolCodes: () => ReadonlyMap<string, number> = lazy(() =>
  codes(
    [0o42, "∀\0∃\0\0∋\0\0∗\0\0−"],
    [
      0o100,
      "≅ΑΒΧ\u2206ΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥς\u2126ΞΨΖ\0∴\0⊥\0\uf8e5αβχδεφγηιϕκλ\u03bcνοπθρστυϖωξψζ\0\0\0∼",
    ],
    [0o240, "€ϒ′≤\u2215∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…⏐⎯↵ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇\0\0\0∏√⋅¬∧∨⇔⇐⇑⇒⇓"],
    [0o340, "◊\u2329®©™∑⎛⎜⎝⎡⎢⎣⎧⎨⎩⎪\0\u232a∫⌠⎮⌡⎞⎟⎠⎤⎥⎦⎫⎬⎭"],
  )
);

/** ZapfDingbats: Unicode's Dingbats block in order, but for the signs that Unicode had elsewhere. */
export const dingbatCodes: () => ReadonlyMap<string, number> = lazy(() => {
  const block = (text: string): string =>
    text.replace(
      /[\u2705\u270a\u270b\u2728\u274c\u274e\u2753-\u2755\u2757\u2795-\u2797\u27b0]/g,
      NONE,
    );
  return codes(
    [0o41, block(span(0x2701, 0x275e))],
    [0o200, span(0x2768, 0x2775)],
    [0o241, `${span(0x2761, 0x2767)}♣♦♥♠${span(0x2460, 0x2469)}${block(span(0x2776, 0x27be))}`],
    [0o45, "☎"],
    [0o52, "☛☞"],
    [0o110, "★"],
    [0o154, "●\0■\0\0\0\0▲▼◆\0◗"],
    [0o325, "→↔↕"],
  );
});

/** One of the values of GMT's `PS_CHAR_ENCODING`. */
export interface Encoding {
  readonly name: string;
  /** The codes of its characters, but for the ASCII ones that GMT takes as they are. */
  readonly codes: ReadonlyMap<string, number>;
}

/** GMT's default: Latin-1 with typographic signs in its gaps, and curly quotes at `'` and `` ` ``. */
export const latin: () => Encoding = lazy(() => ({
  name: "ISOLatin1+",
  codes: codes(
    [0o31, "•…™—–ﬁž"],
    [0o47, "’"],
    [0o55, "−"],
    [0o140, "‘"],
    [0o177, "šŒ†‡Ł⁄‹Š›œŸŽł‰„“”ı`´ˆ˜¯˘˙¨‚˚¸'˝˛ˇ"],
    [0o241, span(0xa1, 0xff).replace("\xad", "-")],
  ),
}));

/** PostScript that gives a figure the hyphen for a minus sign, as the ISO 8859 encodings have. */
export const HYPHEN_FOR_MINUS = "ISOLatin1+_Encoding 45 /hyphen put\n";

/** GMT's default encoding after `HYPHEN_FOR_MINUS`. */
export const latinWithoutMinus: () => Encoding = lazy(() => ({
  name: latin().name,
  codes: new Map([...latin().codes].filter(([c]) => c !== "−")),
}));

/** The parts of ISO 8859 that Ghostscript's fonts can draw: not Arabic, Hebrew or Thai. */
const others = [1, 2, 3, 4, 5, 7, 9, 10, 13, 14, 15, 16].map((part) =>
  lazy((): Encoding => {
    const name = `ISO-8859-${part}`;
    const upper = new TextDecoder(name).decode(Uint8Array.from({ length: 96 }, (_, i) => 160 + i));
    const drawn = Array.from(upper, (c) => c === "\xad" || inTextFonts(c) ? c : NONE).join("");
    return { name, codes: codes([0o47, "'"], [0o55, "-"], [0o140, "`"], [0o240, drawn]) };
  })
);

/** The first encoding that holds all of these characters, with Symbol and ZapfDingbats to help. */
export function encodingFor(characters: readonly string[]): Encoding | undefined {
  const rest = characters.filter((c) => !symbolCodes().has(c) && !dingbatCodes().has(c));
  for (const encoding of [latin, ...others]) {
    if (rest.every((c) => encoding().codes.has(c))) return encoding();
  }
}

/** What each of the 33 text fonts of Ghostscript has, under whatever glyph name. */
const TEXT_FONTS = new RegExp(
  "^[ -~\xa0-\xac\xae-\u017f\u0192\u01fa-\u01ff\u0218-\u021b\u02c6\u02c7\u02c9\u02d8-\u02dd" +
    "\u0384-\u038a\u038c\u038e-\u03a1\u03a3-\u03ce\u0400-\u045f\u0462\u0463\u0472-\u0475" +
    "\u0490-\u0493\u0496-\u049d\u04a0-\u04a3\u04aa\u04ab\u04ae-\u04b3\u04b6-\u04bb\u04c0\u04cb" +
    "\u04cc\u04cf\u04d8\u04d9\u04e2\u04e3\u04e8\u04e9\u04ee\u04ef\u1e80-\u1e85\u1ef2\u1ef3" +
    "\u2013-\u2015\u2017-\u201e\u2020-\u2022\u2026\u2030\u2039\u203a\u203c\u203e\u2044\u2070" +
    "\u2074-\u2079\u207f\u20a3\u20a4\u20a7\u20ac\u20af\u2105\u210f\u2113\u2116\u2122\u212e" +
    "\u215b-\u215e\u2196-\u2199\u2212\u2213\u2219\u2223\u2225\u222e\u2235\u2262\u226a\u226b" +
    "\u2296\u2298\u2299\u25a1\u25aa\u25ab\u25cb\u25e6\u2640\u2642\ufb00-\ufb04]$",
);

/** Whether GMT's text fonts have the character, even if no encoding does. */
export function inTextFonts(character: string): boolean {
  return TEXT_FONTS.test(character);
}
