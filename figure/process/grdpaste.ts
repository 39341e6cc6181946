import type { Grid } from "../data/grid.ts";
import * as opt from "../options/mod.ts";
import type { Common, GridInput, InMemory } from "../options/mod.ts";
import { gridSource, makeGrid } from "./grid_call.ts";

/** The options of {@linkcode grdpaste}. */
export interface GrdpasteOptions extends Common<"outgrid" | "coltypes" | "verbose"> {
  /** One of the grids: a `Grid` or a path. */
  grid1: GridInput;
  /** The other, with the same spacing and registration, and one whole edge in common with it. */
  grid2: GridInput;
}

const GRDPASTE = opt.declare<GrdpasteOptions>("grdpaste", {
  ...opt.common("outgrid", "coltypes", "verbose"),
  grid1: opt.required(opt.grid()),
  grid2: opt.required(opt.grid()),
});

/**
 * Joins two grids along the edge that they share. For grids that overlap, see `grdblend`.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const grid1 = gmt.Grid.fromFunction({ region: [0, 5, 0, 5], spacing: 1 }, (x) => x);
 * const grid2 = gmt.Grid.fromFunction({ region: [5, 9, 0, 5], spacing: 1 }, (x) => x);
 * console.log(gmt.grdpaste({ grid1, grid2 }).region); // [0, 9, 0, 5]
 * ```
 */
export function grdpaste(options: InMemory<GrdpasteOptions>): Grid;
/** The same, written to `outgrid` if that is given. */
export function grdpaste(options: GrdpasteOptions): Grid | undefined;
export function grdpaste(options: GrdpasteOptions): Grid | undefined {
  const args = GRDPASTE.args(options);
  const { grid1, grid2 } = args.given;
  return makeGrid("grdpaste", args.input(gridSource(grid1), gridSource(grid2)));
}
