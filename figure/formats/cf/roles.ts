/** What a coordinate measures, going by its attributes or, failing those, its name. */
import type { Attributes } from "../array_source.ts";
import { baseName, textOf } from "./attributes.ts";

/** `x` and `y` are the axes of a projection, of a rotated pole, or of a plane. */
export type Role = "lon" | "lat" | "x" | "y" | "level" | "time";

const NAMES: [Role, RegExp][] = [
  ["lon", /^(nav_|g\d_|grid|x)?lon(g|gitude)?s?(_?(\d+|2d|[tuvm]|rho|psi))?$/],
  ["lat", /^(nav_|g\d_|grid|x)?lat(itude)?s?(_?(\d+|2d|[tuvm]|rho|psi))?$/],
  ["x", /^(x|rlon|easting)$/],
  ["y", /^(y|rlat|northing)$/],
  ["level", /^(z|p?lev(el)?s?|depth|height|altitude|pressure(_level)?|isobaric.*)$/],
  ["time", /^(valid_)?times?$/],
];

/** The role that a name suggests. */
export function roleOfName(name: string): Role | undefined {
  return NAMES.find(([, pattern]) => pattern.test(baseName(name).toLowerCase()))?.[0];
}

/** The role of a coordinate. */
export function roleOf(name: string, attributes: Attributes): Role | undefined {
  const [units, standard, long, axis] = ["units", "standard_name", "long_name", "axis"]
    .map((key) => textOf(attributes, key).toLowerCase());
  const named = roleOfName(name);
  if (/^(grid_longitude|projection_x_)/.test(standard) || /^rlon$/i.test(name)) return "x";
  if (/^(grid_latitude|projection_y_)/.test(standard) || /^rlat$/i.test(name)) return "y";
  if (/^deg(rees?)?[_ ]?(e|east)$/.test(units)) return "lon";
  if (/^deg(rees?)?[_ ]?(n|north)$/.test(units)) return "lat";
  const angle = /^(deg|arc_?deg|decimal|rad|unknown|none|$)/.test(units);
  if (angle && (standard === "longitude" || long === "longitude" || named === "lon")) return "lon";
  if (angle && (standard === "latitude" || long === "latitude" || named === "lat")) return "lat";
  if (axis === "x" || named === "lon") return "x";
  if (axis === "y" || named === "lat") return "y";
  if (axis === "t" || /\s(since|as)\s/.test(units)) return "time";
  if (axis === "z" || "positive" in attributes || /^(h?pa|mb|[md]bar|millibars?)$/.test(units)) {
    return "level";
  }
  return named;
}

/** Whether a role runs east and west on a map, or across a plane. */
export function isAcross(role: Role | undefined): boolean {
  return role === "lon" || role === "x";
}

/** Whether a role runs north and south on a map, or up a plane. */
export function isUp(role: Role | undefined): boolean {
  return role === "lat" || role === "y";
}
