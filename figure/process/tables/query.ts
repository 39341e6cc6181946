import { Features, readFeatures } from "../../data/features/mod.ts";
import { pathsOf } from "../../data/table/read_table.ts";
import type { ReadOptions, Table, TableInput } from "../../data/table/mod.ts";
import type { JoinOptions, Statistic } from "../../data/table/verbs/types.ts";
import { faultOf, matchColumn } from "../../formats/columns/columns.ts";
import { isVector } from "../../formats/vector/detect.ts";
import { isGeoJSON } from "../../formats/vector/geojson.ts";
import { loadTable } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common } from "../../options/mod.ts";
import { type Conditions, rowTest } from "./helpers/conditions.ts";

export type { Comparand, Comparisons, Conditions } from "./helpers/conditions.ts";

/** The options of {@linkcode query}. */
export interface QueryOptions extends Common<"read">, JoinOptions {
  /** The table, or features. */
  data: TableInput;
  /** Another table, whose columns are added to the rows with the same keys. */
  join?: TableInput;
  /** How to read the file in `join`. */
  joinRead?: ReadOptions;
  /**
   * The rows to keep, as in `{ mag: { min: 5 }, region: ["Chile", "Peru"] }`. A row must meet every
   * condition.
   */
  where?: Conditions | readonly Conditions[];
  /** A list of such conditions, of which a row must meet at least one item. */
  whereAny?: readonly Conditions[];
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

const areObjects = (value: unknown) => [value].flat().every(opt.isPlain);
const conditions = opt.own("conditions such as { mag: { min: 5 } }", areObjects);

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
  where: conditions,
  whereAny: conditions,
  groupBy: names,
  summarize: opt.own('summaries such as { mag: "max" }', areObjects),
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

/** Names of columns of `table`. The command gives `"a,b"`, and a recipe 2020 as a number. */
function namesIn(table: Table | Features, given: string | readonly string[]): string[] {
  return [given].flat().map(String)
    .flatMap((name) => matchColumn(table.columns, name) ? name : name.split(","));
}

/** A table, or features with a row for each. */
function load(data: TableInput, read?: ReadOptions): Table | Features {
  if (data instanceof Features) return data;
  if (isGeoJSON(data)) return new Features(data, read);
  const paths = pathsOf(data);
  return paths?.every(isVector) ? readFeatures(paths, read) : loadTable("query", data, read);
}

/**
 * Reads a table, then joins, filters, summarizes and sorts it, and keeps some of its rows and
 * columns, in that order. These are the verbs of `Table` with no functions, for recipes and the
 * command. Features stay features, unless they are summarized.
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
export function query(options: QueryOptions): Table | Features {
  const { given } = QUERY.parse(options);
  const {
    join,
    on,
    left,
    right,
    how,
    where,
    groupBy,
    summarize,
    sort,
    descending,
    limit,
    columns,
  } = given;
  let table = load(given.data!, given.read);
  if (join !== undefined) {
    const other = load(join, given.joinRead);
    table = table.join(other instanceof Features ? other.toTable() : other, {
      on: on && namesIn(table, on),
      left: left && namesIn(table, left),
      right: right && namesIn(other, right),
      how,
      warn: options.warn,
    });
  }
  if (where || given.whereAny) {
    const [all, any] = [where ?? [], given.whereAny ?? {}].map((list) =>
      [list].flat().map((each) => rowTest(table.columns, each))
    );
    table = table.filter((_, row) => all.every((it) => it(row)) && any.some((it) => it(row)));
  }
  if (summarize) {
    // The command gives a list, since the option may be repeated.
    const summaries = Object.assign({}, ...[summarize].flat());
    table = (groupBy ? table.groupBy(namesIn(table, groupBy)) : table).summarize(summaries);
  }
  if (sort) table = table.sort(namesIn(table, sort), { descending });
  if (limit !== undefined) table = table.filter((_, row) => row < limit);
  if (columns) table = table.select(namesIn(table, columns));
  const fault = table.columns.map(faultOf).find((error) => error);
  if (fault) throw fault;
  return table;
}
