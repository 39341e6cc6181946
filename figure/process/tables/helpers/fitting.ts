/** What the calls that fit a model to points share. */
import type { CallCommand } from "../../../inputs/mod.ts";
import * as opt from "../../../options/mod.ts";
import type { Field } from "../../helpers/table_fields.ts";
import { codeOf } from "./units.ts";

/** The `columns` of a fit: some of the names in `codes`, as a list or with commas between. */
export function fitColumns(codes: Record<string, string>): opt.Rule {
  const one = opt.choice("", codes);
  return {
    flag: "-F",
    expected: `a list of ${one.expected}`,
    render(given, place) {
      const names = typeof given === "string" ? given.split(",") : given;
      if (!Array.isArray(names)) return undefined;
      const letters = names.map((name) => one.render(name, place));
      const distinct = letters.length && new Set(letters).size === letters.length;
      return distinct && !letters.includes(undefined) ? letters.join("") : undefined;
    },
  };
}

/** Sets `-F`, to `usual` by default, and returns the fields that it asks for. */
export function setFitColumns<Options extends { columns?: unknown }>(
  command: CallCommand<Options>,
  codes: Record<string, string>,
  usual: string,
  inputs: Record<string, Field>,
): Field[] {
  const letters = codeOf(command, "columns", fitColumns(codes)) ?? usual;
  command.set("-F", letters);
  const names = Object.keys(codes);
  return Array.from(
    letters,
    (it) => inputs[it] ?? { name: names.find((name) => codes[name] === it)! },
  );
}

/** The rules that `trend1d` and `trend2d` have in common. `robust` comes after the model. */
export const TREND: Record<"robust" | "weights" | "search" | "conditionNumber", opt.Rule> = {
  robust: opt.toggle("-N+r"),
  weights: opt.orTrue(opt.choice("-W", { weight: "+w", sigma: "+s" })),
  search: opt.orTrue(opt.numeric("-I", { min: 0, max: 1 })),
  conditionNumber: opt.numeric("-C", { min: 1 }),
};
