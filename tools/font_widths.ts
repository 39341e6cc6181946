/**
 * Writes figure/text/widths.generated.ts from the OpenType files of Ghostscript's 35 fonts.
 *
 *     deno run -A tools/font_widths.ts /usr/share/fonts/opentype/urw-base35
 */
import { create, type Font } from "npm:fontkit@3.1.1";
import { FONT_NAMES, inTextFonts, symbolCodes } from "../figure/text/encodings.ts";

const FILES: Record<string, string> = {
  "Helvetica-Narrow": "NimbusSansNarrow",
  "Helvetica": "NimbusSans",
  "Times": "NimbusRoman",
  "Courier": "NimbusMonoPS",
  "AvantGarde": "URWGothic",
  "Bookman": "URWBookman",
  "NewCenturySchlbk": "C059",
  "Palatino": "P052",
  "ZapfChancery": "Z003",
};

// Other letters with accents are as wide as those without.
const CHARACTERS = Array.from({ length: 0x2300 }, (_, code) => String.fromCharCode(code))
  .filter((c) => /[ -~ìíîïīďľť]/.test(c) || c > "~" && inTextFonts(c) && c.normalize("NFD") === c)
  .join("");

const [folder] = Deno.args;
const files = [...Deno.readDirSync(folder)].map(({ name }) => name).sort();
const looks = (name: string) => [/Bold|Bd|Demi/, /Ita|Oblique/].map((it) => it.test(name)).join();

function widthsIn(file: string, codes: number[]): number[] {
  const font = create(Deno.readFileSync(`${folder}/${file}`)) as Font;
  return codes.map((code) => font.glyphForCodePoint(code).advanceWidth);
}

const faces = new Map<string, string[]>();
for (const name of FONT_NAMES) {
  const stem = FILES[Object.keys(FILES).find((it) => name.startsWith(it))!];
  if (!stem) continue;
  const file = files.find((it) => it.startsWith(`${stem}-`) && looks(it) === looks(name))!;
  const widths = widthsIn(file, Array.from(CHARACTERS, (it) => it.charCodeAt(0))).join(" ");
  faces.set(widths, [...faces.get(widths) ?? [], name]);
}
const last = Math.max(...symbolCodes().values());
const symbol = widthsIn("StandardSymbolsPS.otf", Array.from({ length: last + 1 }, (_, i) => i));

Deno.writeTextFileSync(
  new URL("../figure/text/widths.generated.ts", import.meta.url),
  `// Written by tools/font_widths.ts. Widths are in thousandths of the font's size.

/** The characters whose widths are listed. */
export const CHARACTERS: string = ${JSON.stringify(CHARACTERS)};

/** The names of some fonts, and the widths that they share. */
export const WIDTHS: readonly (readonly [string, string])[] = [
${[...faces].map(([widths, names]) => `  ["${names.join(" ")}", "${widths}"],`).join("\n")}
];

/** The widths of Symbol, by code. */
export const SYMBOL_WIDTHS: string = "${symbol.join(" ")}";
`,
);
