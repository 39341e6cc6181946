/** What `blockmean`, `blockmedian` and `blockmode` share. */
import type { Table } from "../data/table/mod.ts";
import { compute, tableOutput } from "../engine/mod.ts";
import * as opt from "../options/mod.ts";
import type { Common, TableOptions } from "../options/mod.ts";

/** The options of every call that thins points to one a block. */
export interface BlockOptions extends
  TableOptions,
  Common<
    "x" | "y" | "z" | "outfile" | "outcols" | "registration" | "aspatial" | "wrap" | "verbose"
  >,
  Required<Common<"region" | "spacing">> {}

export const BLOCK: opt.Rules<BlockOptions> = {
  ...opt.TABLE,
  ...opt.common("x", "y", "z", "outfile", "outcols", "registration", "aspatial", "wrap", "verbose"),
  ...opt.requiredCommon("region", "spacing"),
};

export function block<Options extends BlockOptions>(
  args: opt.Arguments<Options>,
): Table | undefined {
  const given = args.given as BlockOptions;
  const table = opt.addTable(args, opt.xyz(given));
  const output = tableOutput(given.outfile, opt.shapeLike(args, table, ["x", "y", "z"]));
  compute(args.call, args.output(output).list());
  return output.value;
}
