/** Symbols by name. */
import { didYouMean } from "../system/describe.ts";
import { StyleFault } from "./fault.ts";
import { checkUnits } from "./length.ts";
import { withGmtStyles } from "./modifiers.ts";

/** The name of a symbol. */
export type SymbolName =
  | "circle"
  | "square"
  | "triangle"
  | "invertedTriangle"
  | "diamond"
  | "star"
  | "pentagon"
  | "hexagon"
  | "octagon"
  | "cross"
  | "plus"
  | "point"
  | "hline"
  | "vline"
  | "cube"
  | "volcano"
  | "sun"
  | "city"
  | "crosshair"
  | "flash"
  | "hurricane";

/** GMT's code for each. Those that start with `k` are among its custom symbols. */
export const SYMBOLS: Readonly<Record<SymbolName, string>> = {
  circle: "c",
  square: "s",
  triangle: "t",
  invertedTriangle: "i",
  diamond: "d",
  star: "a",
  pentagon: "n",
  hexagon: "h",
  octagon: "g",
  cross: "x",
  plus: "+",
  point: "p",
  hline: "-",
  vline: "y",
  cube: "u",
  volcano: "kvolcano",
  sun: "ksun",
  city: "kcity",
  crosshair: "kcrosshair",
  flash: "kflash",
  hurricane: "khurricane",
};

const ALSO: Readonly<Record<string, SymbolName>> = {
  dot: "point",
  invtriangle: "invertedTriangle",
};

/** GMT's code for the name of a symbol, in any case and with or without `_`, `-` or spaces. */
export function symbolCode(name: string): string | undefined {
  const loose = name.replace(/(?<=\w)[-_ ](?=\w)/g, "").toLowerCase();
  const known = Object.keys(SYMBOLS).find((it) => it.toLowerCase() === loose) as SymbolName;
  return SYMBOLS[known ?? ALSO[loose]];
}

/**
 * A `style` as GMT spells it. A name becomes its code, with `size` after it if that is given.
 * Labels, text and the names of files in it are left as they are.
 */
export function toSymbolStyle(style: string, size = ""): string {
  const code = symbolCode(style);
  if (code) return code + (size && code[0] === "k" ? "/" : "") + size;
  const [, custom, rest = style] = /^([kK].*?)(\/[\d.][^/]*)?$/s.exec(style) ?? [];
  if (custom) return custom === style ? style : custom + withGmtStyles(rest);
  // The longest of GMT's own words is a code, a unit and a modifier's letter, as in "bcb".
  if (/^[a-z][a-z_ -]{3,}$/i.test(style)) {
    const expected = 'a symbol such as "circle" or "star", or GMT\'s form such as "c0.3c"';
    throw new StyleFault(expected, didYouMean(style, Object.keys(SYMBOLS)));
  }
  checkUnits(style.slice(1));
  return withGmtStyles(style);
}
