/** Lengths on the page. */
import { StyleFault } from "./fault.ts";

/**
 * A length: a number of centimetres, or a string with a unit: `"5mm"`, `"2cm"`, `"1in"` and `"12pt"`,
 * or GMT's `"2c"`, `"1i"` and `"12p"`.
 */
export type Length = number | string;

/** GMT's units of length: centimetres, inches and points. */
export type LengthUnit = "c" | "i" | "p";

/** The points in each unit. */
export const POINTS: Readonly<Record<LengthUnit, number>> = { c: 72 / 2.54, i: 72, p: 1 };

/** A number with no sign, as the source of a regular expression. */
export const NUMBER: string = String.raw`(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?`;

/** A length with no sign as GMT spells it, as the source of a regular expression. */
export const LENGTH: string = `${NUMBER}[cip]?`;

/** After a unit, a linear projection may have a letter for its axis, as in `X10cml`. */
const SPELLED_OUT = new RegExp(
  String
    .raw`(?<![\d.])(${NUMBER}) ?(mm|cm|in(?:ch(?:es)?)?|pt)(?=(?:[ldgtT]|p[\d.]+)?(?![a-zA-Z]))`,
  "g",
);

/** Text with each length in `mm`, `cm`, `in` or `pt` as GMT spells it. GMT would misread those. */
export function withGmtUnits(text: string): string {
  return text.replace(
    SPELLED_OUT,
    (_, size: string, unit: string) =>
      unit === "mm" ? `${Number((Number(size) / 10).toPrecision(15))}c` : size + unit[0],
  );
}

const WHOLE = new RegExp(`^(${NUMBER})([cip])?$`);

/** The size and unit of a length with no sign, or `undefined` for any other value. */
export function parseLength(value: unknown): { size: number; unit?: LengthUnit } | undefined {
  const found = /string|number/.test(typeof value) ? WHOLE.exec(withGmtUnits(`${value}`)) : null;
  return found ? { size: Number(found[1]), unit: found[2] as LengthUnit | undefined } : undefined;
}

/** A length in points, or NaN if it is none. `unit` is that of a bare number. */
export function toPoints(value: unknown, unit: LengthUnit = "c"): number {
  const length = parseLength(value);
  return length ? length.size * POINTS[length.unit ?? unit] : NaN;
}

const OTHER_UNIT = new RegExp(
  `(?:^|[/,])-?${NUMBER} ?(px|r?em|pc|ft|km|cms|pts|(?:centi|milli)met\\w+|points?)(?![a-z])`,
  "i",
);

/** Throws if a length has a unit that people use and that is none on a page. GMT reads one letter. */
export function checkUnits(text: string): string {
  if (OTHER_UNIT.test(text)) throw new StyleFault("a length in mm, cm, in or pt");
  return text;
}
