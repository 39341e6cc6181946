import type { Grid } from "../../data/grid.ts";
import { commandFor } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, InMemory } from "../../options/mod.ts";
import { makeGrid } from "../helpers/grid_result.ts";

/** The options of {@linkcode grdlandmask}. */
export interface GrdlandmaskOptions
  extends
    Required<Common<"region" | "spacing">>,
    Common<"outgrid" | "resolution" | "areaThresh" | "registration" | "cores" | "verbose"> {
  /**
   * The values for `[wet, dry]` nodes, or for `[ocean, land, lake, island, pond]`. Any may be NaN.
   * The default is `[0, 1]`.
   */
  maskValues?: ArrayLike<number | string> | string;
  /**
   * The value for cells that a shore runs through: one for all, or one each for `[coast, lake,
   * island, pond]`. `true` instead counts a node exactly on a shore as outside it.
   */
  borderValues?: boolean | number | string | ArrayLike<number | string>;
}

const GRDLANDMASK = opt.declare<GrdlandmaskOptions>("grdlandmask", {
  ...opt.requiredCommon("region", "spacing"),
  ...opt.common("outgrid", "resolution", "areaThresh", "registration", "cores", "verbose"),
  maskValues: opt.list("-N", { sizes: [2, 5], nan: true }),
  borderValues: opt.orTrue(opt.list("-E", { sizes: [1, 4], nan: true })),
  ...opt.formerNames({ maskvalues: "maskValues", bordervalues: "borderValues" }),
});

/**
 * A grid that tells land from water, made from the coastlines. Their default `resolution` is low.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const land = gmt.grdlandmask({ region: [125, 130, 30, 35], spacing: 1, maskValues: [NaN, 1] });
 * ```
 */
export function grdlandmask(options: InMemory<GrdlandmaskOptions>): Grid;
/** The same, written to `outgrid` if that is given. */
export function grdlandmask(options: GrdlandmaskOptions): Grid | undefined;
export function grdlandmask(options: GrdlandmaskOptions): Grid | undefined {
  return makeGrid(commandFor(GRDLANDMASK, options));
}
