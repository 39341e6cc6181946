/** Sizes of pages and pictures, rounded as `psconvert` rounds them. */
import { GMTExportError } from "../system/errors.ts";

/** A rectangle on the page, in points. */
export interface BoundingBox {
  /** The left edge. */
  x0: number;
  /** The bottom edge. */
  y0: number;
  /** The right edge. */
  x1: number;
  /** The top edge. */
  y1: number;
}

/** A width and a height. */
export interface Size {
  /** From left to right. */
  width: number;
  /** From top to bottom. */
  height: number;
}

/** The most pixels in one picture. Ghostscript holds them all, at three or four bytes each. */
export const MAX_PIXELS = 400_000_000;
/** The most pixels along one side. */
export const MAX_SIDE = 65_500;

/** Rounds up, unless the excess is a thousandth or less. */
export function roundUp(value: number): number {
  return value - Math.floor(value) > 1e-3 ? Math.ceil(value) : Math.floor(value);
}

/** Six significant digits, as C's `%g` gives them: an exact tie goes to the even digit. */
export function sixDigits(value: number): number {
  const tie = /^(-?\d\.\d{4}[02468])50*(e.*)$/.exec(value.toExponential(40));
  return Number(tie ? tie[1] + tie[2] : value.toPrecision(6));
}

/** The pixels that cover a size in points. */
export function pixelsOf({ width, height }: Size, dpi: number): Size {
  return {
    width: Math.max(1, roundUp(width * dpi / 72)),
    height: Math.max(1, roundUp(height * dpi / 72)),
  };
}

/** Refuses a picture that is too large to make. */
export function checkPixels({ width, height }: Size, dpi: number, cropped = true): void {
  if (width * height <= MAX_PIXELS && Math.max(width, height) <= MAX_SIDE) return;
  const advice = cropped
    ? "Lower dpi, draw the figure smaller, or save it as PDF"
    : "With crop: false the picture is the whole sheet: set PS_MEDIA before drawing, or lower dpi";
  throw new GMTExportError(
    `Cannot make the picture: got ${width} x ${height} pixels at ${dpi} dpi, expected at most ` +
      `${MAX_PIXELS / 1e6} million, and ${MAX_SIDE} on a side. ${advice}`,
  );
}
