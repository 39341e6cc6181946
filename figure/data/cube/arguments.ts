/** Checks what a cube's methods are given, and finds the dimensions that names mean. */
import { describeDims, type Field, roleOfDim } from "../../formats/cf/field.ts";
import { type Role, roleOfName } from "../../formats/cf/roles.ts";
import { didYouMean, listed, show } from "../../system/describe.ts";
import { GMTOptionError } from "../../system/errors.ts";

/** What an option must be, in words and as a test. */
export type Rule = [expected: string, test: (value: unknown) => boolean];

/** The rule for a switch. */
export const BOOLEAN: Rule = ["true or false", (value) => typeof value === "boolean"];

/** Whether a value is written `{ ... }`. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null &&
    [Object.prototype, null].includes(Object.getPrototypeOf(value));
}

/** The error for an argument of the wrong kind. */
export function wrongArgument(call: string, got: unknown, expected: string): GMTOptionError {
  return new GMTOptionError(`Cannot run ${call}: got ${show(got)}, expected ${expected}`);
}

/** Throws unless each option is one of those in `rules`, and passes its test. */
export function checkOptions(call: string, options: unknown, rules: Record<string, Rule>): void {
  if (options === undefined) return;
  const names = Object.keys(rules);
  if (!isRecord(options)) {
    throw wrongArgument(call, options, `options such as { ${names[0]}: ... }`);
  }
  for (const [name, value] of Object.entries(options)) {
    if (!names.includes(name)) {
      const hint = didYouMean(name, names) || ` It takes ${listed(names, "and")}.`;
      throw new GMTOptionError(`Cannot run ${call}: it has no option "${name}".${hint}`);
    }
    if (value === undefined || rules[name][1](value)) continue;
    throw new GMTOptionError(
      `Cannot use "${name}" in ${call}: got ${show(value)}, expected ${rules[name][0]}`,
    );
  }
}

/** The role that a user's word stands for. `lon` is any axis of longitudes, and `x` is that too. */
export function rolesMeant(name: string): Role[] {
  const role = roleOfName(name);
  return role === "x" ? ["x", "lon"] : role === "y" ? ["y", "lat"] : role ? [role] : [];
}

/** The dimension of that name, in any case, or the one that plays its part: `lat` for `latitude`. */
export function findDim(field: Field, name: string): string | undefined {
  const { dims } = field.data;
  const tests: ((dim: string) => boolean)[] = [
    (dim) => dim === name,
    (dim) => field.coordinates.some((it) => it.name === name && it.dim === dim),
    (dim) => dim.toLowerCase() === name.toLowerCase(),
    // A depth is not a height, but either is a level.
    (dim) => rolesMeant(name).includes(roleOfDim(field, dim)!) && !/^(dep|hei|alt|pre)/i.test(name),
  ];
  const found = tests.map((test) => dims.filter(test)).find(({ length }) => length);
  return found?.length === 1 ? found[0] : undefined;
}

/** The same, or an error that lists the dimensions. */
export function dimNamed(call: string, field: Field, name: unknown): string {
  if (typeof name !== "string") throw wrongArgument(call, name, "the name of a dimension");
  const dim = findDim(field, name);
  if (dim !== undefined) return dim;
  const dropped = field.coordinates.some((it) => it.name === name);
  throw new GMTOptionError(
    `Cannot run ${call}: "${field.name}" has no dimension "${name}"` +
      `${dropped ? ", only one label of that name" : ""}. It has ${describeDims(field.data)}.` +
      didYouMean(name, field.data.dims),
  );
}
