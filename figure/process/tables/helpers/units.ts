/** The names of the units in which distances are asked for. */
import { ARC_UNITS, GROUND_UNITS } from "../../../gmt/mod.ts";
import type { CallCommand } from "../../../inputs/mod.ts";
import * as opt from "../../../options/mod.ts";

const codesOf = (units: Record<string, { code: string }>): Record<string, string> =>
  Object.fromEntries(Object.entries(units).map(([name, { code }]) => [name, code]));

/** A length on the ground, or one of the `others` that a module knows. */
export function lengthUnit(flag: string, others: Record<string, string> = {}): opt.Rule {
  return opt.choice(flag, { ...codesOf(GROUND_UNITS), ...others });
}

/** Distances as angles at the Earth's centre. */
export const ARCS: Record<string, string> = codesOf(ARC_UNITS);

/** GMT's code for an option that has been checked, if it is given. */
export function codeOf<Options>(
  command: CallCommand<Options>,
  option: keyof Options & string,
  rule: opt.Rule,
): string | undefined {
  const given = command.given as opt.Given;
  return option in given
    ? rule.render(given[option], { call: command.call, option, given }) as string
    : undefined;
}
