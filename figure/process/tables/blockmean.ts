import type { Table } from "../../data/table/mod.ts";
import { commandFor } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { InMemory } from "../../options/mod.ts";
import { trueAs } from "../helpers/rules.ts";
import { BLOCK, block, type BlockOptions } from "./helpers/block.ts";

/** The options of {@linkcode blockmean}. */
export interface BlockmeanOptions extends BlockOptions {
  /**
   * What to report for each block: `"m"` the mean (the default), `"n"` the number of points, `"s"`
   * the sum, or `"w"` the sum of the weights. `true` is `"s"`.
   */
  summary?: "m" | "n" | "s" | "w" | boolean;
}

const BLOCKMEAN = opt.declare<BlockmeanOptions>("blockmean", {
  ...BLOCK,
  summary: trueAs("s", opt.choice("-S", { m: "m", n: "n", s: "s", w: "w" })),
});

/**
 * Thins points to one a block: the mean position and the mean value of those in it.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const data = [[1, 1, 10], [2, 2, 20], [9, 9, 5]];
 * const means = gmt.blockmean({ data, region: [0, 10, 0, 10], spacing: 5 });
 * ```
 */
export function blockmean(options: InMemory<BlockmeanOptions>): Table;
/** Thins points to their mean in each block, and writes them to `outfile` if that is given. */
export function blockmean(options: BlockmeanOptions): Table | undefined;
export function blockmean(options: BlockmeanOptions): Table | undefined {
  const command = commandFor(BLOCKMEAN, options);
  const { summary = "m" } = command.given;
  return block(
    command,
    { m: undefined, n: "count", s: "sum", w: "weight", true: "sum" }[`${summary}` as const],
  );
}
