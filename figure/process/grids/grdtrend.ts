import { Grid } from "../../data/grid.ts";
import { readGridFile } from "../../formats/raster/grid_file.ts";
import { compute, fileOutput } from "../../gmt/mod.ts";
import { resultGeoreference } from "../../inputs/georeference.ts";
import { commandFor } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { GridInput, GridOptions, InMemory } from "../../options/mod.ts";
import { remove, scratchPath } from "../../system/scratch.ts";
import { makeGrid } from "../helpers/grid_result.ts";
import { gridWithin, loaded } from "./helpers/grid_call.ts";

/** The options of {@linkcode grdtrend}. */
export interface GrdtrendOptions extends GridOptions {
  /**
   * How many terms to fit, of 1, x, y, xy, x², y², x³, x²y, xy² and y³ in that order: 1 is a constant,
   * 3 a plane, 6 a quadratic and 10 a cubic.
   */
  terms: number;
  /** Fits along one axis only. The terms are then its powers from 0 to 3, so there are up to 4. */
  along?: "x" | "y";
  /** Fits again and again with less weight on the nodes that lie far from the trend. */
  robust?: boolean;
  /** A grid on the same nodes with the weight of each. */
  weights?: GridInput;
  /** A grid on the same nodes with the standard deviation of each, which weighs it by 1/σ². */
  sigmas?: GridInput;
  /**
   * What to return: the `"trend"` (the default), the `"residual"`, which is the grid less the trend, or
   * the `"weights"` that a `robust` fit ended with.
   */
  result?: "trend" | "residual" | "weights";
}

/** See the quirk `trendWeightsGoBothWays`. */
const weighting = (...modifier: string[]): opt.Rule => ({
  ...opt.grid("-W"),
  render: (grid) => opt.isGridInput(grid) ? [[{ grid: loaded(grid) }, ...modifier]] : undefined,
});

const GRDTREND = opt.declare<GrdtrendOptions>("grdtrend", {
  ...opt.GRID,
  terms: opt.required(opt.numeric("-N", { min: 1, max: 10, integer: true })),
  robust: opt.toggle("-N+r"),
  along: opt.choice("-N+", { x: "x", y: "y" }),
  weights: weighting(),
  sigmas: weighting("+s"),
  result: opt.choice("", { trend: "trend", residual: "residual", weights: "weights" }),
}, { atMostOne: [["weights", "sigmas"]] });

/**
 * Fits a polynomial surface to a grid by least squares, and returns it or what is left over.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const grid = gmt.Grid.fromFunction({ region: [0, 10, 0, 10], spacing: 1 }, (x, y) => x * y);
 * const detrended = gmt.grdtrend({ grid, terms: 3, result: "residual" });
 * ```
 */
export function grdtrend(options: InMemory<GrdtrendOptions>): Grid;
/** The same, written to `outgrid` if that is given. */
export function grdtrend(options: GrdtrendOptions): Grid | undefined;
export function grdtrend(options: GrdtrendOptions): Grid | undefined {
  const command = commandFor(GRDTREND, options);
  const { grid, outgrid, terms, along, robust, weights, sigmas, result = "trend" } = command.given;
  if (along && terms > 4) {
    throw opt.wrongValue({ call: "grdtrend", option: "terms" }, terms, 'at most 4 with "along"');
  }
  if (result === "weights" && (!robust || weights || sigmas)) {
    throw opt.wrongCall(
      "grdtrend",
      'the result "weights" needs "robust", and no "weights" or "sigmas"',
    );
  }
  command.input(gridWithin(command, grid));
  if (result !== "weights") return makeGrid(command, result === "trend" ? "-T" : "-D");
  const path = scratchPath(".nc");
  using _ = { [Symbol.dispose]: () => remove(path) };
  compute(command.set("-W", outgrid === undefined ? path : fileOutput(outgrid, true)));
  if (outgrid !== undefined) return undefined;
  return Grid.fromData({ ...readGridFile(path), ...resultGeoreference(command) });
}
