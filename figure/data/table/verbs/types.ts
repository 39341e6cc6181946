/** The types that the verbs of tables take and give. */
import type { CellInput, ColumnInput } from "../../../formats/columns/types.ts";

/**
 * A row whose columns are known only when the program runs. Its values can be compared with numbers
 * and text, computed with and passed on: `row.mag > 5`, `row.time > Date.parse("2020-01-01")`. To
 * call their methods, and to have names and kinds checked, give the row a type:
 * `(row: { name: string }) => row.name.startsWith("A")`.
 *
 * A missing number is `NaN`, missing text is `""`, and a missing time is `undefined`, so that no
 * missing value is less or more than a number or a date.
 */
export type UntypedRow = Readonly<Record<string, number & string & Date>>;

/** New columns by name. Each is a function of the row, a list of values, or one value for all. */
export type Derivations<Row> = Readonly<
  Record<string, ((row: Row, index: number) => CellInput) | ColumnInput | CellInput>
>;

/** Options of `sort`. */
export interface SortOptions {
  /** Puts the largest first. A list has an entry for each column that is sorted by. */
  descending?: boolean | readonly boolean[];
}

/**
 * What is worked out from the values of a column that are not missing. `"std"` is the sample's
 * standard deviation, and `"distinct"` the number of different values.
 */
export type Statistic =
  | "count"
  | "distinct"
  | "sum"
  | "mean"
  | "median"
  | "std"
  | "min"
  | "max"
  | "first"
  | "last";

/**
 * The columns of a summary, by name:
 *
 * - `mag: "max"` is a statistic of the column of that name;
 * - `mag: ["min", "max"]` gives the columns `mag_min` and `mag_max`;
 * - `n: "count"`, under a name that is no column's, counts the rows;
 * - `largest: { max: "mag" }` gives a statistic another name;
 * - a function gets the rows of the group, and returns one value.
 */
export type Summaries<Group> = Readonly<
  Record<
    string,
    | Statistic
    | readonly Statistic[]
    | Readonly<Partial<Record<Statistic, string>>>
    | ((group: Group) => CellInput)
  >
>;

/** Figures of the values of a column that are not missing. Times are in milliseconds. */
export interface ColumnStats {
  /** How many there are. With none, the other figures are `NaN`. */
  count: number;
  /** The smallest. */
  min: number;
  /** The largest. */
  max: number;
  /** The arithmetic mean. */
  mean: number;
  /** The middle value, or the mean of the middle two. */
  median: number;
  /** The sample's standard deviation, which divides by `count - 1`. */
  std: number;
}

/** Options of `join`. Give `on`, or `left` and `right`. */
export interface JoinOptions {
  /** The key column, or several, named alike in both tables. */
  on?: string | readonly string[];
  /** The key columns of this table. */
  left?: string | readonly string[];
  /** The key columns of the other table. */
  right?: string | readonly string[];
  /**
   * Which rows with no match are kept: this table's (`"left"`, the default), the other's
   * (`"right"`), both tables' (`"outer"`) or none (`"inner"`).
   */
  how?: "left" | "inner" | "right" | "outer";
  /** Set it to `false` where keys with no match are expected, and need no warning. */
  warn?: boolean;
}
