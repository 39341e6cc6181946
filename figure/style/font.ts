/** Fonts: the size, face and colour of text. */
import { didYouMean } from "../system/describe.ts";
import * as fs from "../system/fs.ts";
import { environment } from "../system/host.ts";
import { FONT_NAMES } from "../text/encodings.ts";
import { checkColor, type Color, isFill, nearestColor, withGmtColors } from "./color.ts";
import { StyleFault } from "./fault.ts";
import { checkUnits, parseLength } from "./length.ts";
import { withGmtStyles } from "./modifiers.ts";
import { type Pen, penFromParts, penFromText } from "./pen.ts";

/** A font, by its parts. What is left out is GMT's default. */
export interface FontStyle {
  /** A number of points, or a length such as `"3mm"`. */
  size?: number | string;
  /** The family. `"Arial"`, `"Times New Roman"` and `"Courier New"` give their equals in width. */
  family?:
    | "Helvetica"
    | "Helvetica-Narrow"
    | "Times"
    | "Courier"
    | "Palatino"
    | "Bookman"
    | "AvantGarde"
    | "NewCenturySchlbk"
    | "ZapfChancery"
    | "Symbol"
    | (string & Record<never, never>);
  /** A name, or CSS's number, which is bold from 600. */
  weight?: "normal" | "bold" | number;
  /** Upright or slanted. */
  style?: "normal" | "italic" | "oblique";
  /** The colour of the letters. */
  color?: Color;
  /** A line round each letter, drawn behind it, as for a halo. */
  outline?: Pen;
}

/** A `FontStyle`; a size in points; or GMT's `"size,name,color"`, such as `"12p,Times-Bold,red"`. */
export type Font = FontStyle | string | number;

/** Each family's faces after its name: regular, bold, italic, and bold italic. */
const FAMILIES: Readonly<Record<string, string>> = {
  "Helvetica": " -Bold -Oblique -BoldOblique",
  "Helvetica-Narrow": " -Bold -Oblique -BoldOblique",
  "Times": "-Roman -Bold -Italic -BoldItalic",
  "Courier": " -Bold -Oblique -BoldOblique",
  "Palatino": "-Roman -Bold -Italic -BoldItalic",
  "Bookman": "-Light -Demi -LightItalic -DemiItalic",
  "AvantGarde": "-Book -Demi -BookOblique -DemiOblique",
  "NewCenturySchlbk": "-Roman -Bold -Italic -BoldItalic",
  "ZapfChancery": "-MediumItalic",
  "Symbol": "",
  "ZapfDingbats": "",
};

const ALIASES: Readonly<Record<string, string>> = {
  "sans-serif": "Helvetica",
  "serif": "Times",
  "monospace": "Courier",
  "Arial": "Helvetica",
  "Arial Narrow": "Helvetica-Narrow",
  "Times New Roman": "Times",
  "Courier New": "Courier",
};

const JAPANESE = /^(Ryumin-Light|GothicBBB-Medium)-EUC-[HV]$/;

const same = (a: string) => (b: string) => a.toLowerCase() === b.toLowerCase();

/** Whether the user has given GMT a font of this name, in a `PSL_custom_fonts.txt`. */
function isCustom(name: string): boolean {
  const folders = [".", environment("GMT_USERDIR"), `${environment("HOME")}/.gmt`];
  return folders.some((folder) => {
    try {
      return fs.readText(`${folder}/PSL_custom_fonts.txt`).split(/\s+/).includes(name);
    } catch {
      return false;
    }
  });
}

/** GMT's name for a family's face, or for a face that is named in full, if it has one. */
function faceOf(name: string, bold = false, italic = false): string | undefined {
  const known = ALIASES[Object.keys(ALIASES).find(same(name))!] ?? name;
  const family = Object.keys(FAMILIES).find(same(known));
  if (family) {
    const faces = FAMILIES[family].split(" ");
    return family + (faces[Number(bold) + 2 * Number(italic)] ?? faces[0]);
  }
  const whole = FONT_NAMES.find(same(name));
  if (!whole) return JAPANESE.test(name) || isCustom(name) ? name : undefined;
  if (!bold && !italic) return whole;
  return faceOf(
    whole.replace(/-\w+$/, ""),
    bold || /Bold|Demi/.test(whole),
    italic || /Italic|Oblique/.test(whole),
  );
}

function nearestFont(name: string): string {
  return didYouMean(name, [...Object.keys(FAMILIES), ...FONT_NAMES, ...Object.keys(ALIASES)]);
}

const EXPECTED = 'a font such as "12p,Helvetica-Bold,red" or { size: 12, family: "Times" }';

/** GMT's string for a font, with its name, lengths and colours as GMT spells them. */
export function fontFromText(text: string): string {
  const [, body, rest] = /^([^=+]*)(.*)$/s.exec(withGmtStyles(text))!;
  const parts = body.split(",").map((it) => checkUnits(it.trim())).map((part, i, all) => {
    const word = /^[a-z]/i.test(part) && !(i === 0 && part === "auto");
    if (!word || isFill(part)) return part[0] === "#" ? checkColor(part) : part;
    const face = faceOf(part);
    if (face) return face;
    const asColor = i === 2 || i === all.length - 1 && !nearestFont(part);
    throw new StyleFault(EXPECTED, asColor ? nearestColor(part) : nearestFont(part));
  });
  return parts.join() + rest;
}

/** GMT's string for a `FontStyle`. */
export function fontFromParts({ size, family, weight, style, color, outline }: FontStyle): string {
  const length = parseLength(size);
  if (size !== undefined && !length?.size) {
    throw new StyleFault('a size above 0, such as 9 or "3mm"');
  }
  if (typeof weight !== "number" && ![undefined, "normal", "bold"].includes(weight)) {
    throw new StyleFault('a weight of "normal", "bold" or a number');
  }
  if (![undefined, "normal", "italic", "oblique"].includes(style)) {
    throw new StyleFault('a style of "normal" or "italic"');
  }
  const [bold, italic] = [
    weight === "bold" || Number(weight) >= 600,
    !!style && style !== "normal",
  ];
  const named = family ?? weight ?? style;
  const face = named === undefined ? "" : faceOf(String(family ?? "Helvetica"), bold, italic);
  if (face === undefined) throw new StyleFault("the family of a font", nearestFont(String(family)));
  const ink = color === undefined ? outline === undefined ? "" : "black" : String(color);
  const parts = [
    length ? `${length.size}${length.unit ?? "p"}` : "",
    face,
    ink && checkColor(withGmtColors(ink)),
  ];
  if (outline === undefined) return parts.join().replace(/,+$/, "");
  return `${parts.join()}=~${
    typeof outline === "object" ? penFromParts(outline) : penFromText(`${outline}`)
  }`;
}
