/** Kinds of option that several drawing calls share. */
import * as opt from "../../options/mod.ts";
import { parseLength } from "../../style/length.ts";

/** A rule that checks the value and leaves its flag to the call: always, or only `when` told. */
export function writtenByCall(
  rule: opt.Rule,
  when: (given: opt.Given) => boolean = () => true,
): opt.Rule {
  return {
    ...rule,
    render(value, place) {
      const rendered = rule.render(value, place);
      return rendered !== undefined && when(place.given) ? [] : rendered;
    },
  };
}

/** One length, which the call works with itself. */
export function pageLength(): opt.Rule {
  return opt.withLengths(opt.own('a length such as "2mm"', (it) => !!parseLength(it)));
}

/** The same rule, with all that it writes in one argument, after a start that other options decide. */
export function prefixed(rule: opt.Rule, start: (given: opt.Given) => string = () => ""): opt.Rule {
  return {
    ...rule,
    render(value, place) {
      const rendered = rule.render(value, place);
      return rendered === undefined ? undefined : [[start(place.given), ...[rendered].flat(2)]];
    },
  };
}

/** The same rule, or a list of contour levels. GMT tells a list of one from a step by its comma. */
export function orLevels(rule: opt.Rule): opt.Rule {
  return {
    ...rule,
    expected: `a step, a list of levels, or ${rule.expected}`,
    render: (given, place) =>
      opt.isList(given)
        ? opt.words(given)?.join().replace(/^[^,]*$/, "$&,")
        : rule.render(given, place),
  };
}

/** A value, or a list with slashes between its values. */
export function slashed(value: unknown): string | undefined {
  return opt.words(opt.isList(value) ? value : [value])?.join("/");
}

/** GMT's modifiers, such as `+d30+z0/100`, for those of some values that are given. */
export function modifiers(byLetter: Readonly<Record<string, unknown>>): string {
  const given = Object.entries(byLetter).filter(([, value]) => value !== undefined);
  return given.map(([letter, value]) => `+${letter}${slashed(value)}`).join("");
}
