/** The names of the units in which distances are asked for. */
import * as opt from "../../../options/mod.ts";

const LENGTHS = {
  meters: "e",
  km: "k",
  feet: "f",
  surveyFeet: "u",
  miles: "M",
  nauticalMiles: "n",
};

/** A length on the ground, or one of the `others` that a module knows. */
export function lengthUnit(flag: string, others: Record<string, string> = {}): opt.Rule {
  return opt.choice(flag, { ...LENGTHS, ...others });
}

/** Distances as angles at the Earth's centre. */
export const ARCS: Record<string, string> = { degrees: "d", arcMinutes: "m", arcSeconds: "s" };

/** GMT's code for an option that has been checked, if it is given. */
export function codeOf<Options>(
  args: opt.Arguments<Options>,
  option: keyof Options & string,
  rule: opt.Rule,
): string | undefined {
  const given = args.given as opt.Given;
  return option in given
    ? rule.render(given[option], { call: args.call, option, given }) as string
    : undefined;
}
