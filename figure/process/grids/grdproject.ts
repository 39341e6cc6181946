import type { Grid } from "../../data/grid.ts";
import {
  Command,
  compute,
  METRES_PER_DEGREE,
  metresIn,
  parseSpacing,
  type ProjectionFlag,
  regionOf,
  textOutput,
} from "../../gmt/mod.ts";
import { checkNodes, checkSize } from "../../gmt/quirks/grid_size.ts";
import { type CallCommand, commandFor } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, GridOptions, InMemory } from "../../options/mod.ts";
import { type LengthUnit, POINTS } from "../../style/length.ts";
import { headerOf, remakeGrid } from "./helpers/grid_call.ts";

/** The options of {@linkcode grdproject}. */
export interface GrdprojectOptions
  extends GridOptions, Common<"registration" | "interpolation">, Required<Common<"projection">> {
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
  ...opt.GRID,
  ...opt.common("registration", "interpolation"),
  ...opt.requiredCommon("projection"),
  inverse: opt.toggle("-I"),
  center: opt.orTrue(opt.list("-C", { sizes: [2] })),
  spacing: opt.list("-D", { sizes: [1, 2] }),
  dpi: opt.numeric("-E", { min: 1 }),
  unit: opt.matching("-M", /^[cip]$/, '"c", "i" or "p"'),
  scaling: opt.orTrue(opt.matching("-F", /^[cipefkMnu]$/, 'one of the letters "cipefkMnu"')),
}, { atMostOne: [["unit", "scaling"], ["spacing", "dpi"]] });

/** The metres in a unit on the ground or on the page. */
const metresOf = (unit: string) => metresIn(unit) ?? POINTS[unit as LengthUnit] / POINTS.c / 100;

/** About how wide and high the projected grid is, in metres on the ground or on the page. */
function projectedSize(
  limits: readonly number[],
  projection: ProjectionFlag,
  ground: boolean,
): number[] {
  const [west, east, south, north] = limits;
  if (ground) {
    const shrink = Math.cos((south + north) * Math.PI / 360);
    return [(east - west) * shrink, north - south].map((degrees) => degrees * METRES_PER_DEGREE);
  }
  const output = textOutput();
  const size = new Command("mapproject", { region: regionOf(limits), projection }).set("-W");
  compute(size.set("-D", "c").output(output));
  return output.value.trim().split(/\s+/).map((cm) => Number(cm) / 100);
}

/** Refuses a `spacing` or a `dpi` that would make too many nodes. */
function checkFineness(command: CallCommand<GrdprojectOptions>): void {
  const { grid, inverse, spacing, dpi, unit = "c", scaling } = command.given;
  if (spacing === undefined && dpi === undefined) return;
  const { region, projection } = command;
  if (inverse) {
    return checkSize("grdproject", region?.limits, parseSpacing(String(spacing).replace(",", "/")));
  }
  const limits = region ? region.limits : headerOf(grid).region;
  if (!limits || /\+width|\+scale/.test(projection!.text)) return;
  const ground = !!scaling || projection!.code === "proj";
  const metres = ground ? metresOf(String(scaling)) || 1 : metresOf(unit);
  const steps = dpi
    ? [metresOf("i") / dpi]
    : String(spacing).split(/[,/]/).map((it) => Number(it) * metres);
  const [width, height] = projectedSize(limits, projection!, ground);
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
  const command = commandFor(
    GRDPROJECT,
    code ? { ...options, projection: `EPSG:${options.projection}` } : options,
  );
  checkFineness(command);
  return remakeGrid(command);
}
