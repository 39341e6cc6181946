/** Puts rows in order. */
import type { Column } from "../../../formats/columns/types.ts";
import { show } from "../../../system/describe.ts";
import { GMTOptionError } from "../../../system/errors.ts";
import { checkOptionNames, keyColumns, type Keys } from "./arguments.ts";
import type { SortOptions } from "./types.ts";

/**
 * Numbers that are in the order of a column's values, and `NaN` where one is missing. Text is in
 * the order of a dictionary on every machine, with `A2` before `A10`.
 */
export function ranksOf(column: Column): ArrayLike<number> {
  if (column.kind !== "text") return column.values;
  const { compare } = new Intl.Collator("en", { numeric: true });
  const words = [...new Set(column.values)].sort((a, b) => compare(a, b) || (a < b ? -1 : 1));
  const ranks = new Map(words.map((word, rank) => [word, word === "" ? NaN : rank]));
  return column.values.map((word) => ranks.get(word)!);
}

/** Compares two rows, given by index, by some columns. Missing values come last. */
export function rowOrder(
  keys: readonly Column[],
  descending: readonly boolean[] = [],
): (a: number, b: number) => number {
  const ranks = keys.map(ranksOf);
  const signs = keys.map((_, i) => descending[i] ? -1 : 1);
  return (a, b) => {
    for (let i = 0; i < ranks.length; i++) {
      const x = ranks[i][a], y = ranks[i][b];
      if (x < y) return -signs[i];
      if (x > y) return signs[i];
      if (x !== y && (x === x || y === y)) return x === x ? -1 : 1;
    }
    return 0;
  };
}

/** The indices of the rows in the order of some columns. Rows that tie keep their order. */
export function sortRows(
  columns: readonly Column[],
  by: Keys,
  options: SortOptions = {},
): number[] {
  const keys = keyColumns(columns, by, "sort");
  checkOptionNames(options, ["descending"], "sort", "{ descending: true }");
  const { descending = false } = options;
  const flags = Array.isArray(descending) ? descending : keys.map(() => descending);
  if (flags.length !== keys.length || flags.some((flag) => typeof flag !== "boolean")) {
    throw new GMTOptionError(
      `Cannot sort: got ${show(descending)} as descending, expected true, false or a list of ` +
        `${keys.length} of them`,
    );
  }
  return Array.from(keys[0].values as ArrayLike<unknown>, (_, i) => i).sort(rowOrder(keys, flags));
}
