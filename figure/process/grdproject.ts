import type { Grid } from "../data/grid.ts";
import * as opt from "../options/mod.ts";
import type { Common, InMemory } from "../options/mod.ts";
import { remakeGrid } from "./grid_call.ts";

/** The options of {@linkcode grdproject}. */
export interface GrdprojectOptions
  extends
    Required<Common<"projection">>,
    Common<"grid" | "outgrid" | "region" | "registration" | "interpolation" | "verbose"> {
  /** Goes the other way: from a projected grid to longitude and latitude. */
  inverse?: boolean;
  /**
   * Measures x and y from the projection's centre, not the map's lower left corner. `[x, y]` adds a
   * false easting and northing.
   */
  center?: boolean | string | ArrayLike<number | string>;
  /** The step between the result's nodes, in its own unit. By default it has as many as the grid. */
  spacing?: number | string | ArrayLike<number | string>;
  /** Sets the step instead as this many nodes an inch. */
  dpi?: number;
  /** The unit of x and y on the page: `"c"` (cm, the default), `"i"` (inches) or `"p"` (points). */
  unit?: "c" | "i" | "p";
  /**
   * Gives x and y on the ground, at a scale of 1:1: in metres for `true` or `"e"`, or `"k"` (km), `"f"`
   * (feet), `"u"` (survey feet), `"M"` (miles), `"n"` (nautical miles), `"c"`, `"i"` or `"p"`.
   */
  scaling?: boolean | "c" | "i" | "p" | "e" | "f" | "k" | "M" | "n" | "u";
}

const GRDPROJECT = opt.declare<GrdprojectOptions>("grdproject", {
  ...opt.requiredCommon("projection"),
  ...opt.common("grid", "outgrid", "region", "registration", "interpolation", "verbose"),
  inverse: opt.toggle("-I"),
  center: opt.orTrue(opt.list("-C", { sizes: [2] })),
  spacing: opt.list("-D", { sizes: [1, 2] }),
  dpi: opt.numeric("-E", { min: 1 }),
  unit: opt.matching("-M", /^[cip]$/, '"c", "i" or "p"'),
  scaling: opt.orTrue(opt.matching("-F", /^[cipefkMnu]$/, 'one of the letters "cipefkMnu"')),
}, { atMostOne: [["unit", "scaling"], ["spacing", "dpi"]] });

/**
 * Projects a grid from longitude and latitude onto a map's plane, or back, and samples it on even
 * nodes there.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const nodes = { region: [0, 10, 40, 50], spacing: 1, gtype: "geographic" } as const;
 * const grid = gmt.Grid.fromFunction(nodes, (lon, lat) => lon + lat);
 * const mercator = gmt.grdproject({ grid, projection: "M10c" });
 * ```
 */
export function grdproject(options: InMemory<GrdprojectOptions>): Grid;
/** The same, written to `outgrid` if that is given. */
export function grdproject(options: GrdprojectOptions): Grid | undefined;
export function grdproject(options: GrdprojectOptions): Grid | undefined {
  return remakeGrid("grdproject", GRDPROJECT.args(options));
}
