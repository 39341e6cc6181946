/** Checks the arguments of the verbs. */
import { findColumn } from "../../../formats/columns/columns.ts";
import type { Column } from "../../../formats/columns/types.ts";
import { didYouMean, listed, show } from "../../../system/describe.ts";
import { GMTOptionError } from "../../../system/errors.ts";

/** One column or several, each by name or index. */
export type Keys = string | number | readonly (string | number)[];

/** The columns that `keys` name, of which there must be at least one. */
export function keyColumns(columns: readonly Column[], keys: Keys, verb: string): Column[] {
  const list = [keys].flat();
  if (list.length === 0 || list.some((key) => typeof key !== "string" && typeof key !== "number")) {
    throw new GMTOptionError(
      `Cannot ${verb}: got ${show(keys)}, expected the name of a column or a list of names`,
    );
  }
  return list.map((key) => findColumn(columns, key));
}

/** The entries of an argument that must be an object like `example`. */
export function entriesOf<Value>(
  given: Readonly<Record<string, Value>>,
  verb: string,
  example: string,
): [string, Value][] {
  if (typeof given === "object" && given !== null && !(Symbol.iterator in given)) {
    return Object.entries(given);
  }
  throw new GMTOptionError(
    `Cannot ${verb}: got ${show(given)}, expected an object such as ${example}`,
  );
}

/** Throws unless `word` is one of those known. `what` says what it is, as in `the option`. */
export function checkWord(
  word: unknown,
  known: readonly string[],
  verb: string,
  what: string,
): void {
  if (known.includes(word as string)) return;
  throw new GMTOptionError(
    `Cannot ${verb}: got ${what} ${show(word)}, expected ${listed(known)}.` +
      didYouMean(String(word), known),
  );
}

/** Throws unless `options` is an object with no names but those known. */
export function checkOptionNames(
  options: object,
  known: readonly string[],
  verb: string,
  example: string,
): void {
  for (const [name] of entriesOf(options as Record<string, unknown>, verb, example)) {
    checkWord(name, known, verb, "the option");
  }
}
