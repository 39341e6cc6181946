import type { Grid } from "../../data/grid.ts";
import { addRecords, commandFor, XYZ } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, GridInput, InMemory, PointOptions } from "../../options/mod.ts";
import { headerOf } from "../grids/helpers/grid_call.ts";
import { makeGrid, setNodes } from "../helpers/grid_result.ts";
import { pixelSurface } from "./helpers/pixel_surface.ts";

/** The options of {@linkcode surface}. */
export interface SurfaceOptions
  extends
    PointOptions,
    Common<"spacing" | "outgrid" | "registration" | "aspatial" | "wrap">,
    Required<Common<"region">> {
  /**
   * From 0, the smoothest surface (the default), to 1, which has no peak or pit away from the data.
   * About 0.25 suits potential fields and 0.35 topography. `"b0.5"` is for the edges alone and
   * `"i0.5"` for the inside.
   */
  tension?: number | string | readonly string[];
  /** Stops when no node changes by more than this, or by a percentage such as `"0.01%"`. */
  convergence?: number | string;
  /** The least that the surface may be: a value, `"d"` for the data's least, or a grid. */
  lower?: number | GridInput;
  /** The most that the surface may be: a value, `"d"` for the data's greatest, or a grid. */
  upper?: number | GridInput;
  /** Leaves NaN at nodes further than this from any point: a distance, or cells, as in `"2c"`. */
  maxRadius?: number | string;
  /** @deprecated The former name of `maxRadius`. */
  maxradius?: number | string;
}

const limit = (flag: string): opt.Rule =>
  opt.either(opt.numeric(flag), opt.matching(flag, /^[du]$/, '"d"'), opt.grid(flag));

const SURFACE = opt.declare<SurfaceOptions>("surface", {
  ...opt.POINTS,
  ...opt.common("outgrid", "registration", "aspatial", "wrap", "spacing"),
  ...opt.requiredCommon("region"),
  tension: opt.repeated(opt.value("-T")),
  convergence: opt.value("-C"),
  lower: limit("-Ll"),
  upper: limit("-Lu"),
  maxRadius: opt.value("-M"),
  ...opt.formerNames({ maxradius: "maxRadius" }),
});

/**
 * Fits a smooth grid through scattered points, by splines in tension. Thin dense data with
 * `blockmean` or `blockmedian` first, so that each cell holds at most one point.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const data = [[1, 1, 5], [9, 2, 7], [5, 5, 12], [2, 8, 6], [8, 9, 3]];
 * const grid = gmt.surface({ data, region: [0, 10, 0, 10], spacing: 1, tension: 0.25 });
 * ```
 */
export function surface(options: InMemory<SurfaceOptions>): Grid;
/** Fits a smooth grid through scattered points, and writes it to `outgrid` if that is given. */
export function surface(options: SurfaceOptions): Grid | undefined;
export function surface(options: SurfaceOptions): Grid | undefined {
  const command = commandFor(SURFACE, options);
  addRecords(command, { needs: XYZ, rows: [1] });
  const { region, registration } = setNodes(command);
  const lent = !command.spacing && !registration && headerOf(region!.text).pixel;
  if (!lent && (registration ?? "g") === "g") return makeGrid(command);
  const { lower, upper, outgrid } = command.given;
  const gridOf = (limit: unknown) =>
    opt.isGridInput(limit) && !/^[du]$/.test(`${limit}`) && isNaN(Number(limit))
      ? limit
      : undefined;
  const grid = pixelSurface(command, { "-Ll": gridOf(lower), "-Lu": gridOf(upper) });
  return outgrid === undefined ? grid : void grid.save(outgrid);
}
