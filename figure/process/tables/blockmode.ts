import type { Table } from "../../data/table/mod.ts";
import { commandFor } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { InMemory } from "../../options/mod.ts";
import { BLOCK, block, type BlockOptions } from "./helpers/block.ts";

/** The options of {@linkcode blockmode}. */
export interface BlockmodeOptions extends BlockOptions {}

const BLOCKMODE = opt.declare<BlockmodeOptions>("blockmode", BLOCK);

/**
 * Thins points to one a block: the most likely position and value of those in it.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const data = [[1, 1, 10], [2, 2, 11], [1, 2, 90], [9, 9, 5]];
 * const thinned = gmt.blockmode({ data, region: [0, 10, 0, 10], spacing: 5 });
 * ```
 */
export function blockmode(options: InMemory<BlockmodeOptions>): Table;
/** Thins points to their mode in each block, and writes the result to `outfile` if that is given. */
export function blockmode(options: BlockmodeOptions): Table | undefined;
export function blockmode(options: BlockmodeOptions): Table | undefined {
  return block(commandFor(BLOCKMODE, options));
}
