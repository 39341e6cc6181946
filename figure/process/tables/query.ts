import type { ReadOptions, Table, TableInput } from "../../data/table/mod.ts";
import type { JoinOptions, Statistic } from "../../data/table/verbs/types.ts";
import { faultOf } from "../../formats/columns/columns.ts";
import { loadTable } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common } from "../../options/mod.ts";
import { type Conditions, rowTest } from "./helpers/conditions.ts";

export type { Comparand, Comparisons, Conditions } from "./helpers/conditions.ts";

/** The options of {@linkcode query}. */
export interface QueryOptions extends Common<"read">, JoinOptions {
  /** The table. */
  data: TableInput;
  /** Another table, whose columns are added to the rows with the same keys. */
  join?: TableInput;
  /** How to read the file in `join`. */
  joinRead?: ReadOptions;
  /**
   * The rows to keep, as in `{ mag: { min: 5 }, region: ["Chile", "Peru"] }`. A row must meet every
   * condition, or those of any one item of a list.
   */
  where?: Conditions | readonly Conditions[];
  /** The columns whose values make the groups of `summarize`. */
  groupBy?: string | readonly string[];
  /**
   * Makes a row for each group, or one for the whole, as in
   * `{ mag: "max", depth: ["min", "max"], events: "count", mean: { mean: "mag" } }`.
   */
  summarize?: Readonly<
    Record<string, Statistic | readonly Statistic[] | Readonly<Partial<Record<Statistic, string>>>>
  >;
  /** The columns to sort by. Missing values come last. */
  sort?: string | readonly string[];
  /** Sorts with the largest first. A list has an entry for each column in `sort`. */
  descending?: boolean | readonly boolean[];
  /** Keeps only this many of the first rows. */
  limit?: number;
  /** The columns to keep, in order. */
  columns?: string | readonly string[];
}

const isBoolean = (value: unknown) => typeof value === "boolean";
const names = opt.own(
  "the name of a column, or a list of names",
  (value) => [value].flat().every((it) => typeof it === "string" || typeof it === "number"),
);

const QUERY = opt.declare<QueryOptions>("query", {
  data: opt.required(opt.table()),
  ...opt.common("read"),
  join: opt.table(),
  joinRead: opt.common("read").read,
  on: names,
  left: names,
  right: names,
  how: opt.own('"left", "inner", "right" or "outer"', (value) => typeof value === "string"),
  warn: opt.own("true or false", isBoolean),
  where: opt.own(
    "conditions such as { mag: { min: 5 } }",
    (value) => [value].flat().every(opt.isPlain),
  ),
  groupBy: names,
  summarize: opt.own('summaries such as { mag: "max" }', opt.isPlain),
  sort: names,
  descending: opt.own("true, false or a list of them", (value) => [value].flat().every(isBoolean)),
  limit: opt.own("a whole number of rows", (it) => Number.isInteger(it) && Number(it) >= 0),
  columns: names,
}, {
  needs: {
    groupBy: ["summarize"],
    descending: ["sort"],
    joinRead: ["join"],
    on: ["join"],
    left: ["join"],
    right: ["join"],
    how: ["join"],
  },
});

/** In a recipe, a name such as 2020 arrives as a number. */
const asNames = (given?: string | readonly string[]) =>
  given === undefined ? undefined : [given].flat().map(String);

/**
 * Reads a table, then joins, filters, summarizes and sorts it, and keeps some of its rows and
 * columns, in that order. These are the verbs of `Table` with no functions, for recipes and the
 * command.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const data = { region: ["Chile", "Peru", "Chile"], mag: [8.8, 4.1, 8.2] };
 * const largest = gmt.query({
 *   data,
 *   where: { mag: { min: 5 } },
 *   groupBy: "region",
 *   summarize: { mag: "max", events: "count" },
 * });
 * console.log(largest.toObjects()); // [ { region: "Chile", mag: 8.8, events: 2 } ]
 * ```
 */
export function query(options: QueryOptions): Table {
  const { given } = QUERY.parse(options);
  const { join, where, summarize, descending, limit } = given;
  const [on, left, right, groupBy, sort, columns] =
    (["on", "left", "right", "groupBy", "sort", "columns"] as const).map((it) =>
      asNames(given[it])
    );
  let table = loadTable("query", given.data!, given.read);
  if (join !== undefined) {
    const how = { on, left, right, how: given.how, warn: options.warn };
    table = table.join(loadTable("query", join, given.joinRead), how);
  }
  if (where) {
    const passes = rowTest(table.columns, [where].flat());
    table = table.filter((_, row) => passes(row));
  }
  if (summarize) table = (groupBy ? table.groupBy(groupBy) : table).summarize(summarize);
  if (sort) table = table.sort(sort, { descending });
  if (limit !== undefined) table = table.filter((_, row) => row < limit);
  if (columns) table = table.select(columns);
  const fault = table.columns.map(faultOf).find((error) => error);
  if (fault) throw fault;
  return table;
}
