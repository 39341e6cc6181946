/** Joins two tables by their keys. */
import { warn } from "../../../../ffi/warnings.ts";
import { gather, uniqueNames } from "../../../formats/columns/columns.ts";
import type { Column } from "../../../formats/columns/types.ts";
import { cellText } from "../../../formats/text/write.ts";
import { show } from "../../../system/describe.ts";
import { GMTDataError, GMTOptionError } from "../../../system/errors.ts";
import { checkOptionNames, checkWord, keyColumns } from "./arguments.ts";
import { comparableKeys } from "./join_keys.ts";
import { keyIds, rowsById } from "./keys.ts";
import type { JoinOptions } from "./types.ts";

/** More rows than this come from keys that repeat on both sides by mistake. */
const MAX_ROWS = 50e6;

function keysOf(left: readonly Column[], right: readonly Column[], options: JoinOptions) {
  checkOptionNames(options, ["on", "left", "right", "how", "warn"], "join", '{ on: "id" }');
  const { on, left: ours = on, right: theirs = on } = options;
  const twice = on !== undefined && (options.left ?? options.right) !== undefined;
  if (twice || ours === undefined || [ours].flat().length !== [theirs ?? []].flat().length) {
    throw new GMTOptionError(
      `Cannot join: got ${show(options)}, expected the keys as on, or as left and right with ` +
        `as many columns in each`,
    );
  }
  return [keyColumns(left, ours, "join"), keyColumns(right, theirs!, "join")];
}

/** `3 of 50 rows of this table ("a", "b", ...)`, or nothing if there are none. */
function describeUnmatched(keys: Column[], rows: number[], whose: string): string[] {
  if (rows.length === 0) return [];
  const samples = new Set<string>();
  for (const row of rows) {
    const cells = keys.map((key) =>
      key.kind === "text" ? show(key.values[row]) : cellText(key, row)
    );
    if (samples.add(cells.join(" ")).size > 5) break;
  }
  const shown = [...samples].map((sample, i) => i < 5 ? sample : "...").join(", ");
  return [`${rows.length} of ${keys[0].values.length} rows of ${whose} (${shown})`];
}

/** The key column of the result. Rows that only the other table has take their key from it. */
function mergeKey(ours: Column, theirs: Column, rows: number[]): Column {
  const from = (row: number) => rows[row] < 0 ? theirs : ours;
  if (ours.kind === theirs.kind && ours.kind !== "text") {
    const values = Float64Array.from(rows, (_, row) => from(row).values[row] as number);
    return { ...ours, values };
  }
  const values = rows.map((_, row) =>
    Number.isNaN(from(row).values[row]) ? "" : cellText(from(row), row)
  );
  return { name: ours.name, kind: "text", values };
}

/**
 * The columns of the joined table, and for each of its rows the row of `left` that it comes from,
 * or -1 if only `right` has it. Those rows come last.
 */
export function joinColumns(
  left: readonly Column[],
  right: readonly Column[],
  options: JoinOptions,
): { columns: Column[]; rows: number[] } {
  const [ours, theirs] = keysOf(left, right, options);
  const { how = "left" } = options;
  checkWord(how, ["left", "inner", "right", "outer"], "join", "how:");
  const size = ours[0].values.length;
  // The keys of both tables are numbered together, this table's first.
  const keys = ours.map((key, i) => {
    const [first, second] = comparableKeys(key, theirs[i]);
    return first.concat(second);
  });
  const { ids, count } = keyIds(keys);
  const rowsOf = rowsById(ids.subarray(size), count);
  const matches = (row: number) =>
    keys.some((key) => key[row] === undefined) ? [] : rowsOf(ids[row]);

  const used = new Uint8Array(count);
  let [total, manyToMany] = [0, -1];
  for (let row = 0; row < size; row++) {
    const { length } = matches(row);
    if (length > 1 && used[ids[row]] && manyToMany < 0) manyToMany = row;
    if (length > 0) used[ids[row]] = 1;
    total += length;
  }
  if (manyToMany >= 0) {
    const key = ours.map((column) => cellText(column, manyToMany)).join(" ");
    const cause = `keys such as ${show(key)} repeat in both tables, so that the matches make ` +
      `${total} rows. Summarize one table first, or join on more columns`;
    if (total > MAX_ROWS) throw new GMTDataError(`Cannot join: ${cause}`);
    if (options.warn !== false) warn("join", `K${cause.slice(1)}`);
  }

  const [rows, others, onlyOurs, onlyTheirs]: number[][] = [[], [], [], []];
  for (let row = 0; row < size; row++) {
    const found = matches(row);
    for (const other of found) rows.push(row), others.push(other);
    if (found.length > 0) continue;
    onlyOurs.push(row);
    if (how === "left" || how === "outer") rows.push(row), others.push(-1);
  }
  for (let other = 0; size + other < ids.length; other++) {
    if (used[ids[size + other]]) continue;
    onlyTheirs.push(other);
    if (how === "right" || how === "outer") rows.push(-1), others.push(other);
  }
  const unmatched = [
    ...describeUnmatched(ours, onlyOurs, "this table"),
    ...describeUnmatched(theirs, onlyTheirs, "the other table"),
  ];
  if (unmatched.length > 0 && options.warn !== false) {
    const names = ours.map(({ name }) => show(name)).join(" and ");
    warn("join", `No match on ${names} for ${unmatched.join(" and for ")}`);
  }

  const columns = [
    ...left.map((column) => {
      const key = rows.at(-1) === -1 ? theirs[ours.indexOf(column)] : undefined;
      return key ? mergeKey(gather(column, rows), gather(key, others), rows) : gather(column, rows);
    }),
    ...right.filter((column) => !theirs.includes(column)).map((column) => gather(column, others)),
  ];
  const names = uniqueNames(columns.map(({ name }) => name));
  return { columns: columns.map((column, i) => ({ ...column, name: names[i] })), rows };
}
