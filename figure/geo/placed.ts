/** Grids and images as plain records, with what is known of them beyond what GMT keeps. */
import type { RasterData } from "../../ffi/image.ts";
import type { GridData } from "../../ffi/types.ts";
import { show } from "../system/describe.ts";
import { GMTDataError } from "../system/errors.ts";
import { crsLabel, isLonLat, parseCrs, WGS84 } from "./crs.ts";

/** One class of a grid whose values stand for kinds of thing, such as land cover. */
export interface GridClass {
  /** The number that stands for it in the grid. */
  value: number;
  /** Its name. */
  label?: string;
  /** Its colour, for any `fill`. */
  color?: string;
}

/** What travels with a grid or an image. */
export interface Georeference {
  /** `"EPSG:32633"` where there is a code, else WKT. */
  crs?: string;
  /** Present if the values are classes, which are never interpolated. */
  classes?: readonly GridClass[];
  /** Whether gaps fill its rectangle round the data, as after a warp. They are not drawn. */
  warped?: boolean;
}

/** Where the nodes of a grid or an image lie. */
export type Shape = Omit<GridData, "z" | "northFirst"> & Pick<Georeference, "crs">;

export type PlacedGrid = GridData & Georeference;
export type PlacedImage = RasterData & Georeference;

/** West, east, south and north. */
export type Limits = readonly [number, number, number, number];

/** The CRS to go by. Longitude and latitude with no CRS of their own are taken for WGS 84. */
export function crsOf({ crs, geographic }: Pick<Shape, "crs" | "geographic">): string | undefined {
  return crs ?? (geographic ? WGS84 : undefined);
}

/** The outer edges of the cells. Those of a gridline grid lie half a step beyond its nodes. */
export function cellEdges({ region, spacing: [dx, dy], pixel }: Shape): Limits {
  const [west, east, south, north] = region;
  return pixel ? region : [west - dx / 2, east + dx / 2, south - dy / 2, north + dy / 2];
}

/** A copy of classes from outside, each a number or a `GridClass`. Anything else is refused. */
export function checkedClasses(given: unknown): GridClass[] {
  const refuse = (got: unknown) =>
    new GMTDataError(
      `Cannot use a grid's classes: got ${show(got)}, expected a list of { value, label, color }`,
    );
  if (!Array.isArray(given)) throw refuse(given);
  return given.map((item) => {
    const { value, label, color } = typeof item === "number"
      ? { value: item } as GridClass
      : item ?? {};
    const fits = Number.isFinite(value) && typeof (label ?? "") === "string" &&
      (color === undefined || typeof color === "string" && /^[\w#/@.-]+$/.test(color));
    if (!fits) throw refuse(item);
    return { value, ...label && { label }, ...color && { color } };
  });
}

/** The CRS and the kind of coordinates of `what`, a new grid or image. Each gives the other a default. */
export function checkedCrs(
  what: string,
  given: unknown,
  gtype: string | undefined,
): { crs: string | undefined; geographic: boolean } {
  const crs = given === undefined ? undefined : parseCrs(given);
  const geographic = gtype ? gtype === "geographic" : !!crs && isLonLat(crs);
  if (!crs || !geographic || isLonLat(crs)) return { crs, geographic };
  throw new GMTDataError(
    `Cannot make ${what} geographic: its CRS, ${crsLabel(crs)}, is not longitude and latitude`,
  );
}
