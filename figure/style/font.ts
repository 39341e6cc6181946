/** Fonts: the size, face and colour of text. */
import { warn } from "../../ffi/warnings.ts";
import { didYouMean } from "../system/describe.ts";
import { FONT_LIST, isCustomFont, isListHidden } from "../text/custom_fonts.ts";
import { FONT_NAMES } from "../text/encodings.ts";
import { installedFamilies, useInstalled } from "../text/installed.ts";
import { checkColor, type Color, isFill, nearestColor, withGmtColors } from "./color.ts";
import { StyleFault } from "./fault.ts";
import { checkUnits, parseLength } from "./length.ts";
import { withGmtStyles } from "./modifiers.ts";
import { type Pen, penFromParts, penFromText } from "./pen.ts";

/** A font, by its parts. What is left out is GMT's default. */
export interface FontStyle {
  /** A number of points, or a length such as `"3mm"`. */
  size?: number | string;
  /** One of GMT's families, or any that is installed, such as `"Arial"`. */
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
};

/** For families that many machines lack: a free one, and one of GMT's, whose letters are as wide. */
const EQUAL_IN_WIDTH: Readonly<Record<string, readonly [string, string]>> = {
  "Arial": ["Liberation Sans", "Helvetica"],
  "Arial Narrow": ["Liberation Sans Narrow", "Helvetica-Narrow"],
  "Times New Roman": ["Liberation Serif", "Times"],
  "Courier New": ["Liberation Mono", "Courier"],
};

const JAPANESE = /^(Ryumin-Light|GothicBBB-Medium)-EUC-[HV]$/;

const same = (a: string) => (b: string) => a.toLowerCase() === b.toLowerCase();

const warned = new Set<string>();

/** GMT's name for a face of an installed family, or of the family that stands in for it. */
function installedFace(name: string, bold: boolean, italic: boolean): string | undefined {
  const asked = Object.keys(EQUAL_IN_WIDTH).find(same(name));
  const face = useInstalled(name, bold, italic);
  if (face && isListHidden()) {
    throw new StyleFault(
      `one of GMT's fonts, since the ${FONT_LIST} in the working folder hides all others`,
    );
  }
  if (face || !asked) return face;
  const [free, own] = EQUAL_IN_WIDTH[asked];
  const standIn = useInstalled(free, bold, italic);
  if (!warned.has(asked)) {
    warn(
      "font",
      `"${asked}" is not installed. ${standIn ? free : own}, its equal in width, is used`,
    );
  }
  warned.add(asked);
  return standIn ?? faceOf(own, bold, italic);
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
  if (!whole) {
    return JAPANESE.test(name) || isCustomFont(name) ? name : installedFace(name, bold, italic);
  }
  if (!bold && !italic) return whole;
  return faceOf(
    whole.replace(/-\w+$/, ""),
    bold || /Bold|Demi/.test(whole),
    italic || /Italic|Oblique/.test(whole),
  );
}

function nearestFont(name: string): string {
  const named = [FAMILIES, ALIASES, EQUAL_IN_WIDTH].flatMap(Object.keys);
  return didYouMean(name, [...named, ...FONT_NAMES, ...installedFamilies()]);
}

/** For a name that is no slip of the pen: the family that shares the most words with it. */
function likeFont(name: string): string {
  const words = name.toLowerCase().split(/[ -]/);
  const shared = (family: string) => words.filter((it) => family.toLowerCase().includes(it)).length;
  const families = ["Helvetica", ...installedFamilies().sort()];
  return ` The nearest is "${
    families.reduce((best, it) => shared(it) > shared(best) ? it : best)
  }".`;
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
    throw new StyleFault(
      EXPECTED,
      asColor && nearestColor(part) || (i < 2 ? nearestFont(part) || likeFont(part) : ""),
    );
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
  if (face === undefined) {
    throw new StyleFault(
      "a family of GMT's or one that is installed",
      nearestFont(String(family)) || likeFont(String(family)),
    );
  }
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
