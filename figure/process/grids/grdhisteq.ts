import type { Grid } from "../../data/grid.ts";
import type { Table } from "../../data/table/mod.ts";
import { commandFor } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, InMemory } from "../../options/mod.ts";
import { makeNamedTable } from "../helpers/table_result.ts";
import { gridWithin, remakeGrid } from "./helpers/grid_call.ts";

/** The options that the two functions of {@linkcode grdhisteq} share. */
export interface GrdhisteqOptions extends Common<"grid" | "region" | "header" | "verbose"> {
  /** The number of bins, each with an equal share of the nodes. The default is 16. */
  divisions?: number;
  /**
   * Gives each node its standard normal score in place of a bin. A number scales the scores to lie
   * within plus and minus that.
   */
  gaussian?: boolean | number;
  /** Makes the bins' shares follow a quadratic curve, in place of being equal. */
  quadratic?: boolean;
}

/** The options of `grdhisteq.equalizeGrid`. */
export interface EqualizeGridOptions extends GrdhisteqOptions, Common<"outgrid"> {}

/** The options of `grdhisteq.computeBins`. `header` is only for `outfile`. */
export interface ComputeBinsOptions extends GrdhisteqOptions, Common<"outfile"> {}

/** The two functions of {@linkcode grdhisteq}. */
export interface Grdhisteq {
  /** A grid with the number of each node's bin, from 0, or with its normal score. */
  equalizeGrid(options: InMemory<EqualizeGridOptions>): Grid;
  /** The same, written to `outgrid` if that is given. */
  equalizeGrid(options: EqualizeGridOptions): Grid | undefined;
  /** The `start` and `stop` value of each bin. Row `i` is bin `i`. */
  computeBins(options: InMemory<ComputeBinsOptions>): Table;
  /** The same, written to `outfile` if that is given, with the bin's number as a third column. */
  computeBins(options: ComputeBinsOptions): Table | undefined;
}

const SHARED: opt.Rules<GrdhisteqOptions> = {
  ...opt.common("grid", "region", "header", "verbose"),
  divisions: opt.numeric("-C", { min: 1, integer: true }),
  gaussian: opt.orTrue(opt.numeric("-N")),
  quadratic: opt.toggle("-Q"),
};

const EQUALIZE_GRID = opt.declare<EqualizeGridOptions>("grdhisteq.equalizeGrid", {
  ...SHARED,
  ...opt.common("outgrid"),
});

const COMPUTE_BINS = opt.declare<ComputeBinsOptions>("grdhisteq.computeBins", {
  ...SHARED,
  ...opt.common("outfile"),
}, { needs: { header: ["outfile"] } });

function equalizeGrid(options: EqualizeGridOptions): Grid | undefined {
  return remakeGrid(commandFor(EQUALIZE_GRID, options));
}

function computeBins(options: ComputeBinsOptions): Table | undefined {
  const command = commandFor(COMPUTE_BINS, options);
  command.input(gridWithin(command, command.given.grid));
  return makeNamedTable(command, ["start", "stop", "bin"], "-D")?.select(["start", "stop"]);
}

/**
 * Histogram equalization: parts a grid's values into bins that cover equal areas, so that each
 * colour of a palette gets as much of the map.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const grid = gmt.Grid.fromFunction({ region: [0, 10, 0, 10], spacing: 1 }, (x, y) => x * y);
 * const bins = gmt.grdhisteq.computeBins({ grid, divisions: 4 });
 * const levels = gmt.grdhisteq.equalizeGrid({ grid, divisions: 4 });
 * ```
 */
export const grdhisteq: Grdhisteq = { equalizeGrid, computeBins } as Grdhisteq;
