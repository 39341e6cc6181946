/** Where along one axis a curve is evaluated: what `sample1d` and `regress` share. */
import { type ColumnInput, Table, toColumn } from "../../../data/table/mod.ts";
import { type CallCommand, numbersInput, secondInput } from "../../../inputs/mod.ts";
import * as opt from "../../../options/mod.ts";

/** The rules for `spacing`, `count`, `range` and `at`, which `setSampling` passes on. */
export const SAMPLING: Record<"spacing" | "count" | "range" | "at", opt.Rule> = {
  spacing: opt.value(""),
  count: opt.numeric("", { min: 2, integer: true }),
  range: opt.list("", { sizes: [2] }),
  at: opt.own(
    "a list of values, one value, or a path",
    (at) => opt.isColumn(at) || opt.isPath(at) || opt.word(at) !== undefined,
  ),
};

/** Sets `-T`, and returns whether there is anything to set. */
export function setSampling<Options>(
  command: CallCommand<Options>,
  range: unknown = (command.given as opt.Given).range,
): boolean {
  const { call } = command;
  const { spacing, count, at } = command.given as opt.Given;
  const step = count === undefined ? opt.word(spacing) : `${count}+n`;
  if (range !== undefined && step === undefined) {
    throw opt.wrongCall(call, '"range" needs "spacing" or "count"');
  }
  if (opt.isPath(at)) command.set("-T", secondInput({ call, option: "at" }, at, 1));
  else if (at !== undefined) {
    const column = toColumn((opt.isColumn(at) ? at : [at]) as ColumnInput, "at");
    if (column.kind === "text" || !column.values.length || column.values.some(Number.isNaN)) {
      throw opt.wrongValue({ call, option: "at" }, at, "one or more numbers or times");
    }
    command.set("-T", numbersInput(Table.fromColumns([column]), "at"));
  } else if (step !== undefined) {
    const limits = range === undefined ? [] : opt.isList(range) ? opt.words(range)! : [range];
    command.set("-T", [...limits, step].join("/"));
  }
  return (at ?? step) !== undefined;
}
