/** An installed font as a Type 1 font in the figure's PostScript, so that it goes wherever that does. */
import { Charstring } from "./charstring.ts";
import { firstInstalledNumber } from "./custom_fonts.ts";
import { inTextFonts, latin } from "./encodings.ts";
import { BOLD, type Face, faceFor } from "./fonts.ts";
import { type InstalledFont, installedFonts } from "./installed.ts";

/** How far an upright font leans to stand in for an italic. */
const SLANT = 0.2;

const glyphName = (character: string): string =>
  `/uni${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;

function charstringOf(face: Face, character: string, slant: number): string {
  const glyph = face.glyphForCodePoint(character.charCodeAt(0));
  const scale = 1000 / face.unitsPerEm;
  const charstring = new Charstring();
  for (const { command, args } of glyph.path.commands) {
    charstring.add(command, args.map((it, i) => scale * (i % 2 ? it : it + slant * args[i + 1])));
  }
  return charstring.finish(glyph.advanceWidth * scale);
}

/** The character at each of the 256 codes of GMT's usual encoding. */
function charactersByCode(): string[] {
  const characters = Array.from(
    { length: 256 },
    (_, it) => it > 31 && it < 127 ? String.fromCharCode(it) : " ",
  );
  for (const [character, code] of latin().codes) characters[code] = character;
  return characters;
}

const glyphTables = new WeakMap<InstalledFont, string>();

/** Every glyph that GMT's own text fonts have. Another font fills in for those that this one lacks. */
function glyphsOf(font: InstalledFont): string {
  if (glyphTables.has(font)) return glyphTables.get(font)!;
  const all = Array.from({ length: 0xfb05 }, (_, it) => String.fromCharCode(it)).filter(
    inTextFonts,
  );
  const spare = faceFor("őЖα", font.bold ? BOLD : 0);
  const lines = [...new Set([...all, ...charactersByCode()])].flatMap((character) => {
    const face = [font.face, spare].find((it) => it?.hasGlyphForCodePoint(character.charCodeAt(0)));
    if (!face) return [];
    const hex = charstringOf(face, character, font.slanted ? SLANT : 0);
    return `${glyphName(character)} <${hex.replace(/.{200}/g, "$&\n")}> def`;
  });
  glyphTables.set(font, lines.join("\n"));
  return glyphTables.get(font)!;
}

/** The installed fonts that some PostScript of GMT's sets, by number or, for paragraphs, by name. */
export function installedFontsIn(drawing: string): InstalledFont[] {
  return installedFonts.filter(({ name }, i) =>
    new RegExp(`\\d F${firstInstalledNumber() + i}\\b|^/${name}$`, "m").test(drawing)
  );
}

/** PostScript that defines a font, and GMT's procedure that sets it. */
export function definitionOf(font: InstalledFont, hyphenForMinus: boolean): string {
  const encoding = charactersByCode().with(45, hyphenForMinus ? "-" : "−").map(glyphName);
  const number = firstInstalledNumber() + installedFonts.indexOf(font);
  // A font with a glyph named Aring counts as a text font: see postscript.ts.
  return `/${font.name} << /FontName /${font.name} /FontType 1 /PaintType 0
/FontMatrix [0.001 0 0 0.001 0 0] /FontBBox [0 0 0 0]
/Private << /BlueValues [] /MinFeature {16 16} /password 5839 >>
/Encoding [${encoding.map((name, i) => name + (i % 16 === 15 ? "\n" : "")).join("")}]
/CharStrings 900 dict dup begin /.notdef <10bf317079bb21e4> def /Aring .notdef def
${glyphsOf(font)}
end >> definefont pop
/F${number} {/${font.name} Y} def
`;
}
