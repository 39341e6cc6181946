/** What `blockmean`, `blockmedian` and `blockmode` share. */
import type { Table } from "../../../data/table/mod.ts";
import { returnsBinary } from "../../../gmt/quirks/sessions.ts";
import { addRecords, type CallCommand, leading, XYZ } from "../../../inputs/mod.ts";
import * as opt from "../../../options/mod.ts";
import type { Common, PointOptions } from "../../../options/mod.ts";
import { setNodes } from "../../helpers/grid_result.ts";
import { makeTable } from "../../helpers/table_result.ts";

/** The options of every call that thins points to one a block. */
export interface BlockOptions
  extends
    PointOptions,
    Common<"spacing" | "outfile" | "outcols" | "registration" | "aspatial" | "wrap">,
    Required<Common<"region">> {}

export const BLOCK: opt.Rules<BlockOptions> = {
  ...opt.POINTS,
  ...opt.common("outfile", "outcols", "registration", "aspatial", "wrap", "spacing"),
  ...opt.requiredCommon("region"),
};

/** Runs one of them. `value` names the third column where that is no longer a value of z. */
export function block<Options extends BlockOptions>(
  command: CallCommand<Options>,
  value?: string,
): Table | undefined {
  const { fields, table } = addRecords(command, { needs: XYZ });
  const [x, y, z] = leading(fields, "x", "y", "z");
  setNodes(command);
  const binary = returnsBinary(command, table?.length ?? 0);
  return makeTable(command, { head: [x, y, value ? { name: value } : z], binary });
}
