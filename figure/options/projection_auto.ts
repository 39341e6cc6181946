/** Picks a projection, and the parameters that one needs, to suit a region. */
import type { Limits } from "../gmt/mod.ts";
import { GMTOptionError } from "../system/errors.ts";
import { show } from "../system/describe.ts";
import type { ChooseProjectionOptions, NamedProjection } from "./projection_types.ts";

/** Maps that are more than this much higher than wide are sized by their height. */
const TALL = 4 / 3;

/** Short enough to read, and fine enough for a map of a street. */
const tidy = (angle: number): number => Number(angle.toFixed(4));

/** Whether limits can be longitudes and latitudes. */
export function canBeGeographic([west, east, south, north]: Limits): boolean {
  return west >= -360 && east <= 360 && Math.abs(east - west) <= 360 && south >= -90 && north <= 90;
}

/** The degrees from west to east, which may cross the date line. */
function spanOf([west, east]: Limits): number {
  return east < west ? east + 360 - west : east - west;
}

/** The longitude and latitude in the middle. */
export function middleOf(limits: Limits): [number, number] {
  const [west, , south, north] = limits;
  const longitude = west + spanOf(limits) / 2;
  return [tidy(longitude > 360 ? longitude - 360 : longitude), tidy((south + north) / 2)];
}

/** The latitude of the pole that a region goes round or reaches, if it lies in one hemisphere. */
export function poleOf(limits: Limits): 90 | -90 | undefined {
  const [, , south, north] = limits;
  if (south < 0 && north > 0) return undefined;
  const [near, far] = [Math.abs(south), Math.abs(north)].sort((a, b) => a - b);
  const span = spanOf(limits);
  const polar = far >= 88 || far >= 60 && span >= 180 || near >= 60 && span >= 90;
  return polar ? north > 0 ? 90 : -90 : undefined;
}

/** The parallels that keep a cone's error least. */
export function parallelsOf([, , south, north]: Limits): [number, number] {
  const sixth = (north - south) / 6;
  return [tidy(south + sixth), tidy(north - sixth)];
}

/**
 * The projection that `"auto"` stands for on a region `[west, east, south, north]`: Robinson for the
 * world, an azimuthal one for a pole, Albers for a wide region in the middle latitudes, Mercator for
 * a small or tropical one, and a graph where the limits cannot be degrees. It does not call GMT.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const region = [-125, -66, 24, 50];
 * const projection = gmt.chooseProjection(region, { width: "12c" }); // { name: "albers", ... }
 * using fig = new gmt.Figure();
 * fig.basemap({ region, projection, frame: true });
 * ```
 */
export function chooseProjection(
  region: ArrayLike<number>,
  options: ChooseProjectionOptions = {},
): NamedProjection {
  const limits = Array.from(region ?? []).slice(0, 4) as unknown as Limits;
  const [west, east, south, north] = limits;
  if (limits.length < 4 || !limits.every(Number.isFinite) || south > north) {
    throw new GMTOptionError(
      `Cannot choose a projection: got ${show(region)}, expected [west, east, south, north]`,
    );
  }
  const { geographic = canBeGeographic(limits), width } = options;
  const size = (shape: number) =>
    width === undefined && shape > TALL ? { height: "20c" } : { width: width ?? "15c" };

  if (!geographic) {
    const name = "cartesian";
    if (width === "?") return { name, width, height: width };
    // Axes of like range are likely in the same unit.
    const shape = (north - south) / Math.abs(east - west);
    if (shape >= 1 / 3 && shape <= 3) return { name, width: 0, height: 0, ...size(shape) };
    const [, number, unit] = /^([\d.]*)(.*)$/.exec(String(width ?? "15c"))!;
    return { name, width: width ?? "15c", height: `${tidy(Number(number) * 2 / 3)}${unit}` };
  }

  const [centralMeridian, centralLatitude] = middleOf(limits);
  const [span, rise] = [spanOf(limits), north - south];
  const pole = poleOf(limits);
  if (pole) {
    const name = Math.min(Math.abs(south), Math.abs(north)) < 45
      ? "lambertAzimuthal"
      : "stereographic";
    const meridian = span === 360 ? 0 : centralMeridian;
    return { name, centralMeridian: meridian, centralLatitude: pole, ...size(span < 45 ? 2 : 1) };
  }
  const shape = rise / (span * Math.cos(centralLatitude * Math.PI / 180));
  const furthest = Math.max(-south, north);
  const crosses = south < 0 && north > 0;
  if (furthest > 40 && span >= 180 || crosses && furthest > 60) {
    return { name: "robinson", centralMeridian, ...size(rise / span) };
  }
  if (crosses || Math.abs(centralLatitude) < 25 || span >= 180 || Math.max(span, rise) <= 10) {
    return { name: "mercator", ...size(shape) };
  }
  const standardParallels = parallelsOf(limits);
  return { name: "albers", centralMeridian, centralLatitude, standardParallels, ...size(shape) };
}
