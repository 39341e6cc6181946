/** What the calls that fit a model to points share. */
import type { Field } from "../../../inputs/mod.ts";
import * as opt from "../../../options/mod.ts";
import type { Layout } from "../../helpers/table_result.ts";

/** The `columns` of a fit: some of the names in `codes`, as a list or with commas between. */
export function fitColumns(codes: Record<string, string>): opt.Rule {
  const one = opt.choice("", codes);
  return {
    flag: "-F",
    expected: `a list of ${one.expected}`,
    render(given, place) {
      if (place.given.coefficients) return [];
      const names = typeof given === "string" ? given.split(",") : given;
      if (!Array.isArray(names)) return undefined;
      const letters = names.map((name) => one.render(name, place));
      const distinct = letters.length && new Set(letters).size === letters.length;
      return distinct && !letters.includes(undefined) ? letters.join("") : undefined;
    },
  };
}

/** The fields that the `columns` of a fit ask for. `inputs` are those that it copies, by letter. */
export function fitFields(
  columns: string | readonly string[],
  codes: Record<string, string>,
  inputs: Record<string, Field>,
): Field[] {
  return String(columns).split(",").map((word) => {
    const [name, letter] = Object.entries(codes).find((entry) => entry.includes(word))!;
    return inputs[letter] ?? { name };
  });
}

/** The layout of one row of coefficients. */
export const COEFFICIENTS: Layout = { head: [], nameAt: (i) => `c${i}` };

/** The rules that `trend1d` and `trend2d` have in common. `robust` comes after the model. */
export const TREND: Record<"robust" | "weights" | "search" | "conditionNumber", opt.Rule> = {
  robust: opt.toggle("-N+r"),
  weights: opt.orTrue(opt.choice("-W", { weight: "+w", sigma: "+s" })),
  search: opt.orTrue(opt.numeric("-I", { min: 0, max: 1 })),
  conditionNumber: opt.numeric("-C", { min: 1 }),
};
