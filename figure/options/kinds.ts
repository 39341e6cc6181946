/** The vocabulary of flag tables: one function for each kind of plain value. */
import { toColumn } from "../data/table/mod.ts";
import { SHARED, type SharedName } from "../gmt/mod.ts";
import { didYouMean, listed } from "../system/describe.ts";
import { protect } from "../text/mod.ts";
import { isList, isTime, type Rule, wrongValue } from "./rule.ts";

/** A string, a number or a time as GMT spells it, or `undefined` for anything else. */
export function word(value: unknown): string | undefined {
  if (typeof value === "string") return value.includes("\0") ? undefined : value;
  if (typeof value === "bigint") return String(value);
  // A plus sign would start a modifier.
  if (typeof value === "number") {
    return Number.isFinite(value) ? String(value).replace("+", "") : undefined;
  }
  if (!isTime(value)) return undefined;
  const time = toColumn([value as Date], "time").values[0] as number;
  return Number.isNaN(time) ? undefined : new Date(time).toISOString().replace(/(\.000)?Z$/, "");
}

/** The words for every item, or `undefined` if the list is empty or an item has none. */
export function words(items: Iterable<unknown>, spell: typeof word = word): string[] | undefined {
  const spelled = Array.from(items, (item) => spell(item));
  return spelled.length && !spelled.includes(undefined) ? spelled as string[] : undefined;
}

/** As `word`, and NaN too. */
export function wordOrNaN(value: unknown): string | undefined {
  return Number.isNaN(value) ? "NaN" : word(value);
}

/** `true` for the bare flag. */
export function toggle(flag: string): Rule {
  return { flag, expected: "true or false", render: (given) => given === true ? "" : undefined };
}

/** A string in GMT's syntax, a number or a time. NaN is passed only with `nan`. */
export function value(flag: string, { nan = false }: { nan?: boolean } = {}): Rule {
  return { flag, expected: "a string or a number", render: nan ? wordOrNaN : word };
}

/** Text to be printed, in which nothing may be read as a modifier. */
export function wording(flag: string, guard: (text: string) => string = protect): Rule {
  return {
    flag,
    expected: "a string",
    render(given) {
      const text = word(given);
      return text && guard(text);
    },
  };
}

/** A string that matches a pattern. */
export function matching(flag: string, pattern: RegExp, expected: string): Rule {
  return {
    flag,
    expected,
    render: (given) => typeof given === "string" && pattern.test(given) ? given : undefined,
  };
}

/** The bounds of a number. */
export interface Bounds {
  min?: number;
  max?: number;
  integer?: boolean;
}

/** A number, or a string that spells one. */
export function numeric(flag: string, { min, max, integer }: Bounds = {}): Rule {
  const range = min === undefined
    ? max === undefined ? "" : ` up to ${max}`
    : max === undefined
    ? ` from ${min} up`
    : ` from ${min} to ${max}`;
  return {
    flag,
    expected: `a ${integer ? "whole " : ""}number${range}`,
    render(given) {
      const text = word(given);
      const number = text?.trim() ? Number(text) : NaN;
      const fits = Number.isFinite(number) && number >= (min ?? -Infinity) &&
        number <= (max ?? Infinity);
      return fits && (!integer || Number.isInteger(number)) ? text : undefined;
    },
  };
}

/** How a list is joined. */
export interface Joining {
  /** The lengths that it may have. Any, by default. */
  sizes?: readonly number[];
  /** The default is `/`. */
  separator?: string;
  /** Whether an item may be NaN. */
  nan?: boolean;
}

/** A list joined into one argument, or a single string or number. */
export function list(flag: string, { sizes, separator = "/", nan }: Joining = {}): Rule {
  const count = sizes ? `${sizes.join(", ").replace(/, (\d+)$/, " or $1")} ` : "";
  const spell = nan ? wordOrNaN : word;
  return {
    flag,
    expected: `a list of ${count}values, or a string`,
    render(given) {
      if (!isList(given)) return spell(given);
      return sizes && !sizes.includes(given.length)
        ? undefined
        : words(given, spell)?.join(separator);
    },
  };
}

/** One of some names, each standing for a code of GMT's. The codes themselves work too. */
export function choice(flag: string, codes: Readonly<Record<string, string>>): Rule {
  const expected = listed(Object.keys(codes));
  return {
    flag,
    expected,
    render(given, place) {
      const name = word(given);
      if (name === undefined) return undefined;
      if (Object.hasOwn(codes, name)) return codes[name];
      if (name && Object.values(codes).includes(name)) return name;
      throw wrongValue(place, given, expected, didYouMean(name, Object.keys(codes)));
    },
  };
}

/** An option that the call's function handles. `fits` checks its value. */
export function own(expected: string, fits: (value: unknown) => boolean = () => true): Rule {
  return { flag: "", expected, render: (given) => fits(given) ? [] : undefined };
}

/** The same, or `true` for the bare flag. */
export function orTrue(rule: Rule): Rule {
  return {
    ...rule,
    expected: `true, or ${rule.expected}`,
    render: (given, place) => given === true ? "" : rule.render(given, place),
  };
}

/** The same, or a list of such values, each with the flag repeated. */
export function repeated(rule: Rule): Rule {
  return {
    ...rule,
    expected: `${rule.expected}, or a list of those`,
    render(given, place) {
      if (!isList(given)) return rule.render(given, place);
      const each = Array.from(given, (item) => rule.render(item, place));
      return each.includes(undefined) ? undefined : each.flatMap((rendered) => rendered!);
    },
  };
}

/** The first of some rules that takes the value. The flag is the first rule's. */
export function either(...rules: Rule[]): Rule {
  return {
    flag: rules[0].flag,
    respell: rules.find(({ respell }) => respell)?.respell,
    expected: rules.map(({ expected }) => expected).join(", or "),
    render(given, place) {
      for (const rule of rules) {
        const rendered = rule.render(given, place);
        if (rendered !== undefined) return rendered;
      }
    },
  };
}

/** The same rule, for a flag that all modules share: its text is parsed into the typed value. */
export function shared(name: SharedName, rule: Rule): Rule {
  return { ...rule, typed: (texts) => ({ shared: { [name]: SHARED[name][1](texts) } }) };
}

/** Rules for the names that PyGMT has given up and still takes, from the present name of each. */
export function formerNames<Former extends string>(
  names: Readonly<Record<Former, string>>,
): Record<Former, Rule> {
  const rules = Object.entries<string>(names)
    .map(([former, presentName]) => [former, { ...own(`as "${presentName}"`), presentName }]);
  return Object.fromEntries(rules);
}

/** The same, and the call fails without it. */
export function required(rule: Rule): Rule {
  return { ...rule, required: true };
}

/** The same rule, for a value that starts with one or more counts. GMT takes -1 for four billion. */
export function counting(rule: Rule): Rule {
  return {
    ...rule,
    expected: `${rule.expected}, with no count below 0`,
    render(given, place) {
      const negative = /(^|[,/])-\d/.test(String(given));
      return negative ? undefined : rule.render(given, place);
    },
  };
}
