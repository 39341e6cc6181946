/** Kinds of option that several data functions have. */
import type { TableInput } from "../../data/table/mod.ts";
import { fileOutput, GROUND_UNITS, type Operand } from "../../gmt/mod.ts";
import { type CallCommand, type Field, secondInput } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import { didYouMean, listed, show } from "../../system/describe.ts";
import { GMTDataError } from "../../system/errors.ts";

/** A table in any form that `data` takes. */
export function secondTable(flag: string, least = 2): opt.Rule {
  const { expected, render } = opt.table();
  return {
    flag,
    expected,
    render: (data, place) =>
      render(data, place) && [[secondInput(place, data as TableInput, least)]],
  };
}

/** An object with fields of its own, which make one argument in the order of `rules`. */
export function grouped<Fields>(
  flag: string,
  rules: opt.Rules<Fields>,
): opt.Rule {
  return {
    flag,
    expected: `an object of ${Object.keys(rules).join(", ")}`,
    render: (given, place) =>
      opt.isPlain(given) ? [opt.renderFields(rules, {}, given, place).pieces] : undefined,
  };
}

/** The same rule, with its text written anew, perhaps from the options beside it. */
export function rewritten(
  rule: opt.Rule,
  write: (text: string, given: opt.Given) => opt.Rendered,
): opt.Rule {
  return {
    ...rule,
    render(value, place) {
      const text = rule.render(value, place);
      return typeof text === "string" ? write(text, place.given) : text;
    },
  };
}

/** The same rule, or `true` for this code. */
export function trueAs(code: string, rule: opt.Rule): opt.Rule {
  return rewritten(opt.orTrue(rule), (text) => text || code);
}

/** `[low, high]`, in which NaN leaves an end open. */
export function openRange(flag: string): opt.Rule {
  const range = opt.list(flag, { sizes: [2], nan: true });
  return rewritten(range, (text) => text.replaceAll("NaN", "-"));
}

/** A file that the module writes beside its result. */
export function sideFile(
  flag: string,
  output: (path: opt.PathLike) => Operand = fileOutput,
): opt.Rule {
  return {
    ...opt.target(),
    flag,
    render: (path) => opt.isPath(path) ? [[output(path)]] : undefined,
  };
}

/** A length on the ground, by name, or one of the `others` that a module knows. */
export function lengthUnit(flag: string, others: Record<string, { code: string }> = {}): opt.Rule {
  const units = Object.entries({ ...GROUND_UNITS, ...others });
  return opt.choice(flag, Object.fromEntries(units.map(([name, { code }]) => [name, code])));
}

/** A column by name or position, which the call's function passes on with `setColumn`. */
export function columnKey(): opt.Rule {
  return opt.own(
    "a column's name, or its position from 0",
    (key) => typeof key === "string" || Number.isInteger(key) && key as number >= 0,
  );
}

/** Sets a flag to the position of the column that an option names, and returns that. */
export function setColumn<Options>(
  command: CallCommand<Options>,
  flag: string,
  option: keyof Options & string,
  fields: readonly Field[],
): number | undefined {
  const key = command.given[option];
  if (key === undefined) return undefined;
  const names = fields.map(({ name }) => name);
  const at = /^\d+$/.test(String(key)) ? Number(key) : names.indexOf(String(key));
  if (at < 0 || fields.length && at >= fields.length) {
    throw new GMTDataError(
      `Cannot use "${option}" in ${command.call}: got ${show(key)}, expected ` +
        `${names.length ? listed(names) : "a position from 0"}.${didYouMean(String(key), names)}`,
    );
  }
  command.set(flag, String(at));
  return at;
}
