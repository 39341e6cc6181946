/** A rule says what one option accepts, and how a value becomes part of a GMT command. */
import type { Cube } from "../data/cube/mod.ts";
import type { Grid } from "../data/grid.ts";
import type { Palette } from "../data/palette.ts";
import type { Limits, Piece, SharedFlags } from "../gmt/mod.ts";
import type { PathLike } from "../system/files.ts";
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

/** Data that an option names. It is opened later, in `inputs/`. */
export type DataReference =
  /** With `builtIn`, it may also be a name or a setting of GMT's own. */
  | { file: PathLike; builtIn?: boolean }
  | { grid: Grid | Cube | PathLike }
  | { palette: Palette }
  /** The name of a palette, or its path. */
  | { paletteName: string; place: Place };

/** Part of a flag's value. */
export type Part = Piece | DataReference;

/** The limits of a map, and what is known of their kind. */
export interface Extent {
  limits: Limits;
  geographic?: boolean;
  /** Whether x and y are times. */
  times?: readonly boolean[];
}

/** The typed value of an option whose flag all modules share. */
export interface Typed {
  shared?: SharedFlags;
  /** Writes a named projection. `extent` is called only if the map's limits matter to it. */
  projectionFor?(extent: () => Extent | undefined, inPanel: boolean): string;
}

/** What follows the flag: once as a string, or as a list with one item each time it is repeated. */
export type Rendered = string | readonly (string | readonly Part[])[];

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
  /** For a name that PyGMT has given up, the present one. */
  readonly presentName?: string;
  /** Puts a value given in plain words in GMT's spelling, before anything else reads it. */
  respell?(value: unknown, place: Place): unknown;
  /** For a flag that all modules share: its typed value, from the text of each occurrence. */
  typed?(texts: string[], value: unknown, place: Place): Typed;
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
