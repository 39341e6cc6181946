/** Pens: the width, colour and dashes of a line. */
import { didYouMean } from "../system/describe.ts";
import { checkColor, type Color, isFill, nearestColor, withGmtColors } from "./color.ts";
import { StyleFault } from "./fault.ts";
import { checkUnits, LENGTH, parseLength, toPoints } from "./length.ts";
import { withGmtStyles } from "./modifiers.ts";

/** A pen, by its parts. What is left out is GMT's default. */
export interface PenStyle {
  /** A number of points, a length such as `"0.2mm"`, or one of GMT's names such as `"thin"`. */
  width?: number | string;
  /** The colour of the line. */
  color?: Color;
  /** A name, or the lengths of dashes and gaps in turn, with bare numbers in points. */
  dash?:
    | "solid"
    | "dashed"
    | "dotted"
    | "dashdot"
    | (string & Record<never, never>)
    | readonly (number | string)[];
}

/** A `PenStyle`; a width in points; or GMT's `"width,color,dash"`, such as `"1p,red,dashed"`. */
export type Pen = PenStyle | string | number;

/** A pen for one level of shores, rivers or borders. */
export interface LevelPen extends PenStyle {
  /** The level, as the option describes it. By default the pen is for all shores, all rivers, or national borders. */
  level?: number | string;
}

const WIDTHS = "faint default thinnest thinner thin thick thicker thickest fat fatter fattest wide"
  .split(" ").concat("obese", "auto");
const DASHES = ["solid", "dashed", "dotted", "dashdot", "dotdash"];
const EXPECTED = 'a pen such as "1p,red,dashed" or { width: "1p", color: "red", dash: "dashed" }';

/** The width at the start of a pen as GMT spells it. */
export const PEN_WIDTH: RegExp = new RegExp(`^(${LENGTH}|${WIDTHS.join("|")})(?=[,+]|$)`);

function checkPart(part: string): void {
  checkUnits(part);
  const word = part.replace(/@[\d.]*$/, "");
  // GMT's oldest dashes are the letters a and o.
  if (!/^[a-z]{2}[a-z ]*\d*$/i.test(word)) return void (part[0] === "#" && checkColor(part));
  if (WIDTHS.includes(word) || DASHES.includes(word) || isFill(word)) return;
  throw new StyleFault(EXPECTED, didYouMean(word, [...DASHES, ...WIDTHS]) || nearestColor(word));
}

/**
 * GMT's string for a pen, with its lengths and colours as GMT spells them. `prefix` matches what an
 * option puts before the pen, such as the `1/` of a border.
 */
export function penFromText(text: string, prefix?: RegExp): string {
  // The first letter of "cyan" is no prefix.
  const lead = !/^[a-z]/.test(text) || !isFill(text.split(/[,+]/)[0])
    ? prefix?.exec(text)?.[0] ?? ""
    : "";
  const pen = withGmtStyles(text.slice(lead.length));
  const [, body, modifiers] = /^([^+]*)(.*)$/s.exec(pen)!;
  const parts = body.split(",").map((part) => part.trim());
  parts.forEach(checkPart);
  // GMT reads the parts by their places, though which is which is plain.
  const width = parts.findIndex((part, i) => i && /[a-z]$/.test(part) && PEN_WIDTH.test(part));
  if (width > 0 && !PEN_WIDTH.test(parts[0])) parts.unshift(...parts.splice(width, 1));
  return lead + parts.join() + modifiers;
}

function dashOf(dash: NonNullable<PenStyle["dash"]>): string {
  if (typeof dash === "string") {
    if (DASHES.includes(dash) || /^[-._\d:cip]+$/.test(dash)) return dash;
    throw new StyleFault(`a dash of ${DASHES.join(", ")}, or lengths`, didYouMean(dash, DASHES));
  }
  const points = Array.from(dash, (length) => toPoints(length, "p"));
  if (!points.some((it) => it > 0) || !points.every(Number.isFinite)) {
    throw new StyleFault("a dash as a name, or as the lengths of dashes and gaps");
  }
  const pattern = points.length > 1 ? points : [...points, ...points];
  return `${pattern.map((it) => Number(it.toFixed(4))).join("_")}:0`;
}

/** GMT's string for a `PenStyle`. */
export function penFromParts({ width, color, dash }: PenStyle): string {
  const length = parseLength(width);
  if (width !== undefined && !length && !WIDTHS.includes(width as string)) {
    const hint = didYouMean(String(width), WIDTHS);
    throw new StyleFault('a width of 0 or more, such as 1.5, "0.2mm" or "thin"', hint);
  }
  const ink = color === undefined ? "" : checkColor(withGmtColors(String(color)));
  const parts = [length ? `${length.size}${length.unit ?? "p"}` : width ?? "", ink];
  return [...parts, dash === undefined ? "" : dashOf(dash)].join().replace(/,+$/, "");
}
