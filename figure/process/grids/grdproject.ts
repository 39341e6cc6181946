import type { Grid } from "../../data/grid.ts";
import { checkNodes, checkSize, limitsOf, METRES } from "../../data/grid_size.ts";
import { compute, textOutput } from "../../gmt/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, InMemory } from "../../options/mod.ts";
import { headerOf, remakeGrid } from "./helpers/grid_call.ts";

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

/** Units on the page, in metres. */
const PAGE: Readonly<Record<string, number>> = { c: 0.01, i: 0.0254, p: 0.0254 / 72 };

/** About how wide and high the projected grid is, in metres on the ground or on the page. */
function projectedSize(limits: number[], projection: string, ground: boolean): number[] {
  const [west, east, south, north] = limits;
  if (ground) {
    const shrink = Math.cos((south + north) * Math.PI / 360);
    return [(east - west) * shrink, north - south].map((degrees) => degrees * 111_000);
  }
  const output = textOutput();
  compute("mapproject", [`-R${limits.join("/")}`, `-J${projection}`, "-W", "-Dc", ["->", output]]);
  return output.value.trim().split(/\s+/).map((cm) => Number(cm) / 100);
}

/** Refuses a `spacing` or a `dpi` that would make too many nodes. */
function checkFineness(args: opt.Arguments<GrdprojectOptions>): void {
  const { grid, region, inverse, spacing, dpi, unit = "c", scaling } = args.given;
  if (spacing === undefined && dpi === undefined) return;
  if (inverse) return checkSize("grdproject", region, spacing);
  const limits = region === undefined ? headerOf(grid).region : limitsOf(region);
  const projection = args.list().find((word) => typeof word === "string" && word.startsWith("-J"));
  if (!limits || typeof projection !== "string" || /\+width|\+scale/.test(projection)) return;
  const ground = !!scaling || /^-J(epsg:|\d|\+proj)/i.test(projection);
  const metres = ground ? { ...METRES, ...PAGE }[String(scaling)] ?? 1 : PAGE[unit];
  const steps = dpi
    ? [PAGE.i / dpi]
    : String(spacing).split(/[,/]/).map((it) => Number(it) * metres);
  const [width, height] = projectedSize(limits, projection.slice(2), ground);
  checkNodes("grdproject", width / steps[0], height / steps.at(-1)!);
}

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
  const code = typeof options?.projection === "number";
  const args = GRDPROJECT.args(
    code ? { ...options, projection: `EPSG:${options.projection}` } : options,
  );
  checkFineness(args);
  return remakeGrid("grdproject", args);
}
