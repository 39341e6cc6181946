import type { Table } from "../../data/table/mod.ts";
import { commandFor } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { InMemory } from "../../options/mod.ts";
import { BLOCK, block, type BlockOptions } from "./helpers/block.ts";

/** The options of {@linkcode blockmedian}. */
export interface BlockmedianOptions extends BlockOptions {}

const BLOCKMEDIAN = opt.declare<BlockmedianOptions>("blockmedian", BLOCK);

/**
 * Thins points to one a block: the median position and the median value of those in it. Outliers
 * sway it less than they do `blockmean`.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const data = [[1, 1, 10], [2, 2, 11], [1, 2, 90], [9, 9, 5]];
 * const thinned = gmt.blockmedian({ data, region: [0, 10, 0, 10], spacing: 5 });
 * ```
 */
export function blockmedian(options: InMemory<BlockmedianOptions>): Table;
/** Thins points to their median in each block, and writes the result to `outfile` if that is given. */
export function blockmedian(options: BlockmedianOptions): Table | undefined;
export function blockmedian(options: BlockmedianOptions): Table | undefined {
  return block(commandFor(BLOCKMEDIAN, options));
}
