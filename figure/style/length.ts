/** Lengths on the page. */

/** A length: a number of centimetres, or a string with a unit, such as `"2c"`, `"1i"` or `"12p"`. */
export type Length = number | string;

/** GMT's units of length: centimetres, inches and points. */
export type LengthUnit = "c" | "i" | "p";

/** The points in each unit. */
export const POINTS: Readonly<Record<LengthUnit, number>> = { c: 72 / 2.54, i: 72, p: 1 };

/** A number with no sign, as the source of a regular expression. */
export const NUMBER: string = String.raw`(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?`;

/** A length with no sign, as the source of a regular expression. */
export const LENGTH: string = `${NUMBER}[cip]?`;

const WHOLE = new RegExp(`^(${NUMBER})([cip])?$`);

/** The size and unit of a length with no sign, or `undefined` for any other value. */
export function parseLength(value: unknown): { size: number; unit?: LengthUnit } | undefined {
  const found = /string|number/.test(typeof value) ? WHOLE.exec(String(value)) : null;
  return found ? { size: Number(found[1]), unit: found[2] as LengthUnit | undefined } : undefined;
}

/** A length in points, or NaN if it is none. `unit` is that of a bare number. */
export function toPoints(value: unknown, unit: LengthUnit = "c"): number {
  const length = parseLength(value);
  return length ? length.size * POINTS[length.unit ?? unit] : NaN;
}
