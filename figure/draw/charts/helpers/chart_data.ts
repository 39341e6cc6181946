/** The rows of a chart, sorted into its categories and groups. */
import { type Column, type ColumnInput, toColumn } from "../../../data/table/mod.ts";
import {
  type CallCommand,
  chosenColumns,
  columnOf,
  loadTable,
  notNumbers,
} from "../../../inputs/mod.ts";
import * as opt from "../../../options/mod.ts";
import { didYouMean, show } from "../../../system/describe.ts";
import { GMTDataError } from "../../../system/errors.ts";
import type { ChartOptions } from "./chart_options.ts";

/** The different values of a column. */
export interface Levels {
  kind: Column["kind"];
  keys: (string | number)[];
  labels: string[];
  /** The level of each row, or -1 if it has none. */
  ofRow: Int32Array;
}

/** A chart's data. */
export interface ChartData {
  categories: Levels;
  /** Absent if there is just the one, unnamed. */
  groups?: Levels;
  /** For each group and category, the rows that have a value. */
  cells: number[][][];
  values: ArrayLike<number>;
  errors?: ArrayLike<number>;
  horizontal: boolean;
  /** What the axes of the categories and of the values are called. */
  titles: [string | undefined, string | undefined];
}

/** More than any page has room for. */
const MOST_CATEGORIES = 5000;
const MOST_GROUPS = 100;

/** Times with no more of the calendar and the clock than it takes to tell them all. */
function timeLabels(times: readonly number[]): string[] {
  const full = times.map((it) => new Date(it).toISOString().slice(0, -1));
  const START = "0000-01-01T00:00:00.000";
  const length = [4, 7, 10, 16, 19].find((at) =>
    full.every((it) => it.slice(at) === START.slice(at))
  );
  return full.map((it) => it.slice(0, length).replace("T", " "));
}

function levelsOf(call: string, column: Column, order?: ChartOptions["order"]): Levels {
  const { kind } = column;
  const cells = Array.from<string | number>(column.values);
  let keys = [...new Set(cells)].filter((it) => it !== "" && !Number.isNaN(it));
  if (kind !== "text") keys.sort((a, b) => Number(a) - Number(b));
  if (order) {
    const asked = Array.from<string | number>(
      toColumn(order as ColumnInput, "order", kind === "text" ? kind : undefined).values,
    );
    const stray = asked.findIndex((it, i) => !keys.includes(it) || asked.indexOf(it) < i);
    if (stray >= 0) {
      const hint = keys.includes(asked[stray])
        ? ""
        : didYouMean(String(order[stray]), keys.map(String));
      throw opt.wrongValue(
        { call, option: "order" },
        order[stray],
        "categories of the data, each once",
        hint,
      );
    }
    keys = asked;
  }
  const digits = column.values instanceof Float32Array ? 7 : 15;
  const labels = kind === "time"
    ? timeLabels(keys as number[])
    : keys.map((it) => typeof it === "string" ? it : String(Number(it.toPrecision(digits))));
  const places = new Map(keys.map((key, i) => [key, i]));
  return { kind, keys, labels, ofRow: Int32Array.from(cells, (it) => places.get(it) ?? -1) };
}

/** A column for each of `count` copies of the rows, one after another. */
function repeated(column: Column, count: number): Column {
  const all = Array.from({ length: count }, () => Array.from<unknown>(column.values)).flat();
  return {
    ...column,
    values: column.kind === "text" ? all : Float64Array.from(all as number[]),
  } as Column;
}

const textColumn = (values: string[]): Column => ({ name: "", kind: "text", values });
const isNumber = (word: string) => word !== "" && !Number.isNaN(Number(word));

/** The columns that the options give or name. Several columns of values are put one below another. */
function readColumns({ call, given }: CallCommand<ChartOptions & { yError?: unknown }>) {
  const { data, read, x, y, by, yError } = given;
  const table = data === undefined ? undefined : loadTable(call, data, read);
  const isWide = !!table && Array.isArray(y) && y.length > 0 &&
    y.every((it) => typeof it === "string") &&
    (y.length !== table.length || y.every((it) => table.names.includes(it)));
  const names = isWide ? y as string[] : undefined;
  if (names && (by !== undefined || yError !== undefined)) {
    throw opt.wrongCall(
      call,
      `several columns in "y" cannot be used with "${by === undefined ? "yError" : "by"}"`,
    );
  }
  const chosen = Object.entries({ x, y: names?.[0] ?? y, by, yError }).filter(([, it]) =>
    it !== undefined
  );
  const made = chosenColumns(call, chosen, { mayBeText: ["x", "y", "by"] }, table);
  const columns: Partial<Record<string, Column>> = Object.fromEntries(
    chosen.map(([option, source], i) => {
      const isNamed = table && !opt.isColumn(source) && !/^\d+$/.test(made[i].name);
      return [option, { ...made[i], name: isNamed ? made[i].name : "" }];
    }),
  );
  if (!names || names.length < 2) return columns;
  const each = names.map((name) => columnOf(call, "y", table!, name));
  const worded = each.find(({ kind }) => kind !== "number");
  if (worded) throw notNumbers(call, "y", worded);
  const source = textColumn(each.flatMap(({ name }) => Array<string>(table!.length).fill(name)));
  const values = Float64Array.from(
    each.flatMap(({ values }) => Array.from(values as Float64Array)),
  );
  const stacked: Column = { name: "", kind: "number", values };
  return columns.x
    ? { x: repeated(columns.x, each.length), y: stacked, by: source }
    : { x: source, y: stacked };
}

const titleOf = (column?: Column) =>
  column?.name ? column.name + (column.unit ? ` (${column.unit})` : "") : undefined;

/** Reads a chart's data. With no `x`, the rows are one category, or with `eachRow` one each. */
export function readChart(command: CallCommand<ChartOptions>, eachRow = false): ChartData {
  const { call, given } = command;
  let { x, y, by, yError } = readColumns(command);
  // Words in y are the categories of a chart on its side, unless they are a slip among numbers.
  const isTurned = x?.kind === "number" && (y?.kind === "time" ||
    y?.kind === "text" && 2 * y.values.filter(isNumber).length < y.values.filter(Boolean).length);
  if (isTurned) [x, y] = [y, x];
  if (y?.kind === "text" && y.values.some(Boolean)) throw notNumbers(call, "y", y);
  if (y?.kind === "time") {
    throw new GMTDataError(`Cannot use "y" in ${call}: got times, expected numbers`);
  }
  const { length } = (y ?? x)!.values;
  const values = y?.kind === "number" ? y.values : new Float64Array(length).fill(y ? NaN : 1);
  const rows: Column = {
    name: "",
    kind: "number",
    values: new Float64Array(length).map((_, i) => i),
  };
  const categories = levelsOf(
    call,
    x ?? by ?? (eachRow ? rows : textColumn(Array(length).fill(" "))),
    given.order,
  );
  const groups = by && levelsOf(call, by);
  for (
    const [option, levels, most] of [["x", categories, MOST_CATEGORIES], [
      "by",
      groups,
      MOST_GROUPS,
    ]] as const
  ) {
    if (!levels || levels.keys.length <= most) continue;
    throw new GMTDataError(
      `Cannot use "${option}" in ${call}: got ${levels.keys.length} different values, such as ${
        show(levels.labels[0])
      }, expected at most ${most} categories`,
    );
  }
  const cells = (groups?.keys ?? [0]).map(() => categories.keys.map((): number[] => []));
  categories.ofRow.forEach((category, row) => {
    if (Number.isFinite(values[row])) cells[groups?.ofRow[row] ?? 0]?.[category]?.push(row);
  });
  if (!cells.flat().some(({ length }) => length)) {
    throw new GMTDataError(
      `Cannot run ${call}: got no row with both a category and a value, expected some`,
    );
  }
  return {
    categories,
    groups,
    cells,
    values,
    errors: yError?.values as Float64Array | undefined,
    horizontal: isTurned || !!given.horizontal,
    titles: [titleOf(x ?? by), y ? titleOf(y) : "Count"],
  };
}

/** The values of some rows, rising. */
export function sortedValues({ values }: ChartData, rows: readonly number[]): Float64Array {
  return Float64Array.from(rows, (row) => values[row]).sort();
}
