/** The value of `-R`. */

/** West, east, south and north. */
export type Limits = readonly [west: number, east: number, south: number, north: number];

/** A region, with all that its text shows. */
export interface RegionFlag {
  readonly text: string;
  /** The grid whose extent it is, if the text is the path of one. */
  readonly file?: string;
  /** Its sides, if they are written as numbers or angles. */
  readonly limits?: Limits;
  /** Whether it is nothing but numbers, from west to east and from south to north. */
  readonly plain: boolean;
  /** Whether it shows that x and y are longitude and latitude. */
  readonly geographic: boolean;
  /** Whether it shows that x is a longitude. */
  readonly longitudes: boolean;
  /** Whether it is given by two corners. */
  readonly corners: boolean;
  /** Whether x and y are times. */
  readonly times: readonly [x: boolean, y: boolean];
  /** How GMT is to take it from the data, if it is to. */
  readonly fromData?: "rounded" | "exact";
}

/** A number, or an angle such as `12:30W`. NaN for anything else. */
export function parseAngle(text: string): number {
  const [, sign, digits, side] = /^([-+]?)(\d[\d.]*(?::[\d.]+){0,2})([WESN]?)$/.exec(text) ?? [];
  if (!digits) return text.trim() ? Number(text) : NaN;
  const size = digits.split(":").reduce((sum, part, i) => sum + Number(part) / 60 ** i, 0);
  return sign === "-" || side === "W" || side === "S" ? -size : size;
}

const WORLDS = new Map([["g", [0, 360, -90, 90]], ["d", [-180, 180, -90, 90]]]);
const TIME = /^\d{4}-\d\d|^[\d-]*T[\d:.]*$/;

/** Reads a region in GMT's syntax. */
export function parseRegion(text: string): RegionFlag {
  const corners = /\/.*r$/.test(text);
  const parts = (corners ? text.replace(/\+?r$/, "") : text).split("/");
  const numbers = WORLDS.get(text) ?? parts.map(parseAngle);
  const written = [4, 6].includes(numbers.length) && numbers.every(Number.isFinite);
  const sides = corners ? [0, 2, 1, 3] : [0, 1, 2, 3];
  return {
    text,
    limits: written ? sides.map((i) => numbers[i]) as unknown as Limits : undefined,
    plain: written && /^[-+\d.e/]+$/.test(text),
    geographic: /^([gd]$|[A-Z=])|\d[WESN](\/|$)/.test(text),
    longitudes: /^([gd]$|[A-Z=]|[\d.:]+[WE]\/)/.test(text),
    corners,

    times: [TIME.test(parts[0]), TIME.test(parts[sides[2]] ?? "")],
    fromData: /^(a|auto|)$/.test(text) ? "rounded" : /^(e|exact)$/.test(text) ? "exact" : undefined,
  };
}

/** The region with these sides, each a number or a time as GMT spells it. */
export function regionOf(sides: readonly (number | string)[]): RegionFlag {
  return parseRegion(sides.map((side) => String(side).replace("e+", "e")).join("/"));
}
