/** A rule says what one option accepts, and how a value becomes part of a GMT command. */
import type { Piece } from "../gmt/operand.ts";
import { GMTOptionError } from "../system/errors.ts";
import { show } from "../system/describe.ts";

/** Options by their camelCase names, without those that are `undefined`, `null` or `false`. */
export type Given = Readonly<Record<string, unknown>>;

/** Which option is being read, for error messages and for rules that depend on others. */
export interface Place {
  /** The call, such as `coast`. */
  call: string;
  /** The option, such as `land` or `frame.xaxis.label`. */
  option: string;
  /** The options beside it. */
  given: Given;
}

/** What follows the flag: once as a string, or as a list with one item each time it is repeated. */
export type Rendered = string | readonly (string | readonly Piece[])[];

/** How one option is checked and translated. */
export interface Rule {
  /**
   * GMT's flag, such as `-G` or `-Jz`. What follows a `+` or `/` makes it a modifier: the rules
   * `-D`, `-D+w` and `-D/` build one argument, in the order of their table. `{}` marks the value's
   * place if it is not the end. It is empty for an option that the call's function handles.
   */
  readonly flag: string;
  /** What the value may be, to follow "expected". */
  readonly expected: string;
  /** Whether the call cannot do without it. */
  readonly required?: boolean;
  /** The text for a value, or `undefined` if the value is of the wrong kind. */
  render(value: unknown, place: Place): Rendered | undefined;
}

/** A rule for every option of an interface. */
export type Rules<Options> = { readonly [Name in keyof Options]-?: Rule };

/** The error for a wrong value. */
export function wrongValue(
  place: Pick<Place, "call" | "option">,
  value: unknown,
  expected: string,
  hint = "",
): GMTOptionError {
  return new GMTOptionError(
    `Cannot use "${place.option}" in ${place.call}: got ${show(value)}, expected ${expected}${
      hint && `.${hint}`
    }`,
  );
}

/** The error for a wrong combination of options. */
export function wrongCall(call: string, why: string): GMTOptionError {
  return new GMTOptionError(`Cannot run ${call}: ${why}`);
}

/** Whether a value is an array or a typed array. */
export function isList(value: unknown): value is ArrayLike<unknown> & Iterable<unknown> {
  return Array.isArray(value) || ArrayBuffer.isView(value) && !(value instanceof DataView);
}

/** Whether a value is an object written with braces. */
export function isPlain(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

export { isTime } from "../system/time.ts";
