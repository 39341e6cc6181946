import type { Grid } from "../../data/grid.ts";
import { commandFor } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, GridOptions, InMemory } from "../../options/mod.ts";
import { checkSpacing, remakeGrid } from "./helpers/grid_call.ts";

/** The options of {@linkcode grdsample}. What is not given stays as it is in the grid. */
export interface GrdsampleOptions
  extends GridOptions, Common<"spacing" | "registration" | "interpolation" | "cores" | "coltypes"> {
  /** Gives the result the other registration: pixel for gridline, and the reverse. It loses detail. */
  toggle?: boolean;
}

const GRDSAMPLE = opt.declare<GrdsampleOptions>("grdsample", {
  ...opt.GRID,
  ...opt.common("spacing", "registration", "interpolation", "cores", "coltypes"),
  toggle: opt.toggle("-T"),
  ...opt.formerNames({ translate: "toggle" }),
}, { atMostOne: [["toggle", "registration"]] });

/**
 * Interpolates a grid onto other nodes. To make one much coarser, use `grdfilter`, which does not
 * alias.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const grid = gmt.Grid.fromFunction({ region: [0, 10, 0, 10], spacing: 1 }, (x, y) => x * y);
 * const fine = gmt.grdsample({ grid, spacing: 0.25 });
 * ```
 */
export function grdsample(options: InMemory<GrdsampleOptions>): Grid;
/** The same, written to `outgrid` if that is given. */
export function grdsample(options: GrdsampleOptions): Grid | undefined;
export function grdsample(options: GrdsampleOptions): Grid | undefined {
  const command = commandFor(GRDSAMPLE, options);
  checkSpacing(command);
  return remakeGrid(command);
}
