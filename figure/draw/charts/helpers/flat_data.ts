/** For the calls whose `data` may be a single column. */
import { Table, toColumn } from "../../../data/table/mod.ts";
import { splitName } from "../../../gmt/operands/path_input.ts";
import { chosenColumns } from "../../../inputs/mod.ts";
import * as opt from "../../../options/mod.ts";

/** Whether `data` is a list of values, which any other call would take for one row or for paths. */
function isFlat(data: unknown): boolean {
  if (!opt.isList(data)) return false;
  const first = Array.prototype.find.call(data, (it) => it !== null && it !== undefined);
  if (typeof first === "string") {
    return !splitName(first) && toColumn([first], "data").kind !== "text";
  }
  return typeof first !== "object" || opt.isTime(first);
}

/** The same options, with a plain list of values as a table of one column. */
export function withFlatData<Options extends { data?: unknown }>(
  call: string,
  given: Options,
): Options {
  if (!isFlat(given.data)) return given;
  return { ...given, data: Table.fromColumns(chosenColumns(call, [["data", given.data]], {})) };
}
