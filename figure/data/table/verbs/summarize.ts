/** Groups rows, and reduces each group to one row. */
import { findColumn, gather, looseName } from "../../../formats/columns/columns.ts";
import type { Column } from "../../../formats/columns/types.ts";
import { show } from "../../../system/describe.ts";
import { GMTOptionError } from "../../../system/errors.ts";
import { checkWord, entriesOf } from "./arguments.ts";
import { keyIds, rowsById } from "./keys.ts";
import { columnOfResults } from "./rows.ts";
import { rowOrder } from "./sort.ts";
import { statisticByGroup, STATISTICS } from "./statistics.ts";
import type { Statistic, Summaries } from "./types.ts";

/** The rows of each group, in the order of the keys. Rows with a missing key are a group too. */
export function groupRows(keys: readonly Column[]): Int32Array[] {
  const { ids, count } = keyIds(keys.map(({ values }) => values));
  const [rowsOf, compare] = [rowsById(ids, count), rowOrder(keys)];
  return Array.from({ length: count }, (_, id) => rowsOf(id)).sort((a, b) => compare(a[0], b[0]));
}

/** The keys of each group, then its summaries. `take` gives a function the rows of a group. */
export function summarizeGroups<Group>(
  columns: readonly Column[],
  keys: readonly Column[],
  groups: readonly Int32Array[],
  summaries: Summaries<Group>,
  take: (rows: Int32Array) => Group,
): Column[] {
  const result = keys.map((key) => gather(key, groups.map((rows) => rows[0])));
  function add(column: Column): void {
    if (result.some(({ name }) => name === column.name)) {
      throw new GMTOptionError(
        `Cannot summarize: got two columns named ${show(column.name)}. Give one another name, ` +
          `as in { n: "count" } or { largest: { max: "mag" } }`,
      );
    }
    result.push(column);
  }
  function addStatistic(name: string, statistic: string, source: string): void {
    checkWord(statistic, STATISTICS, "summarize", "the statistic");
    add({ ...statisticByGroup(findColumn(columns, source), statistic as Statistic, groups), name });
  }
  const isColumn = (key: string) => columns.some(({ name }) => looseName(name) === looseName(key));
  for (const [name, summary] of entriesOf(summaries, "summarize", '{ mag: "max" }')) {
    if (typeof summary === "function") {
      add(columnOfResults(groups.map((rows) => summary(take(rows))), name));
    } else if (summary === "count" && !isColumn(name)) {
      add({ name, kind: "number", values: Float64Array.from(groups, (rows) => rows.length) });
    } else if (Array.isArray(summary)) {
      for (const statistic of summary) addStatistic(`${name}_${statistic}`, statistic, name);
    } else if (typeof summary === "object" && summary && Object.keys(summary).length === 1) {
      addStatistic(name, ...Object.entries(summary)[0] as [string, string]);
    } else addStatistic(name, summary as string, name);
  }
  return result;
}
