import { GMTDataError } from "../../system/errors.ts";
import { show } from "../../system/describe.ts";
import { extensionOf, pathOf, writeWhole } from "../../system/files.ts";
import { commonLength, findColumn, gather, isNamed } from "../../formats/columns/columns.ts";
import { html, summary } from "./display.ts";
import { csvText, gmtText } from "../../formats/text/write.ts";
import { fromMemory } from "../../formats/columns/from_memory.ts";
import { checkOptions } from "../../formats/columns/options.ts";
import type {
  ArrowTableLike,
  Cell,
  CellInput,
  Column,
  ColumnInput,
  GeoJSONLike,
  NumberArray,
  Segment,
  ValueOptions,
} from "../../formats/columns/types.ts";
import * as host from "../../system/host.ts";
import { columnsOf, withIds, withJsonTypes } from "../../formats/vector/feature_data.ts";
import { isGeoJSON } from "../../formats/vector/geojson.ts";
import { featuresOfJson } from "../../formats/vector/json_source.ts";
import { keyColumns } from "./verbs/arguments.ts";
import { joinColumns } from "./verbs/join.ts";
import { deriveColumns, filterRows, segmentsOfRows } from "./verbs/rows.ts";
import { sortRows } from "./verbs/sort.ts";
import { statsOf } from "./verbs/statistics.ts";
import { groupRows, summarizeGroups } from "./verbs/summarize.ts";
import type {
  ColumnStats,
  Derivations,
  JoinOptions,
  SortOptions,
  Summaries,
  UntypedRow,
} from "./verbs/types.ts";

/**
 * A table in memory: a `Table`, rows, one flat row, an array of objects, an object or a `Map` of
 * columns (where a single value is a column of one row), an Arrow table, or GeoJSON.
 */
export type TableData =
  | Table
  | readonly ColumnInput[]
  | readonly CellInput[]
  | Readonly<Record<string, ColumnInput | CellInput>>
  | ArrowTableLike
  | GeoJSONLike
  // An interface has no index signature, so users' own types match nothing narrower.
  | object;

/** What a call takes as a table: a path or a URL, a list of them, or a table in memory. */
export type TableInput = string | URL | readonly (string | URL)[] | TableData;

/** The rows of a table in groups, which are in the order of their keys. */
export interface Groups extends Iterable<Table> {
  /** A table with a row for each group: its keys, then the summaries. */
  summarize(summaries: Summaries<Table>): Table;
}

function cellOf(column: Column, row: number): Cell {
  if (column.kind !== "time") return column.values[row];
  return Number.isNaN(column.values[row]) ? null : new Date(column.values[row]);
}

/**
 * Named columns of numbers, times or text, all of one length, perhaps divided into segments.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const table = new gmt.Table([
 *   { lon: "11:30W", lat: 64.1, time: new Date("2020-03-04"), name: "first" },
 *   { lon: "12°45'W", lat: null, time: "2020-03-05T05:06+09:00", name: "second" },
 * ]);
 * console.log(table.column("lon")); // Float64Array [ -11.5, -12.75 ]
 * ```
 */
export class Table {
  #columns: readonly Column[];
  #segments: readonly Segment[];
  #length: number;

  /** Makes a table from data in memory. Typed arrays are shared, not copied. */
  constructor(input: TableData, options?: ValueOptions) {
    const { columns, segments } = input instanceof Table
      ? input
      : fromMemory(input, checkOptions(options, "new Table"));
    this.#columns = columns;
    this.#segments = segments;
    this.#length = commonLength(columns);
  }

  /** Makes a table of ready columns, with no copy and no conversion. */
  static fromColumns(columns: readonly Column[], segments: readonly Segment[] = []): Table {
    const table = new Table([]);
    table.#length = commonLength(columns);
    segments.forEach(({ start }, i) => {
      const least = segments[i - 1]?.start ?? 0;
      if (Number.isInteger(start) && start >= least && start <= table.#length) return;
      throw new GMTDataError(
        `Cannot make a table: segment ${i} starts at row ${show(start)}, ` +
          `expected ${least} to ${table.#length}`,
      );
    });
    table.#columns = columns;
    table.#segments = segments;
    return table;
  }

  /** The number of rows. */
  get length(): number {
    return this.#length;
  }

  /** The names of the columns, in order. */
  get names(): readonly string[] {
    return this.#columns.map(({ name }) => name);
  }

  /** The columns, each with its name and kind. */
  get columns(): readonly Column[] {
    return this.#columns;
  }

  /** Where each line or ring starts. It is empty if the table is not divided. */
  get segments(): readonly Segment[] {
    return this.#segments;
  }

  /**
   * A column with its name and kind. A name is matched exactly or, failing that, in any case and
   * without a unit at its end; an index counts from 0, or from the end if it is negative. Where
   * columns hold the year, month, day and so on, `"datetime"` is the time that they spell.
   */
  find(key: string | number): Column {
    return findColumn(this.#columns, key);
  }

  /**
   * The values of a column, by name or index: a typed array of numbers, strings for text, and for
   * times a `Float64Array` of milliseconds since 1970 in UTC.
   */
  column(key: string | number): NumberArray | readonly string[] {
    return this.find(key).values;
  }

  /** The same as `column`, for a column that must not be text. */
  numbers(key: string | number): NumberArray {
    const column = this.find(key);
    if (column.kind !== "text") return column.values;
    throw new GMTDataError(
      `Cannot use column ${show(column.name)}: got text such as ${show(column.values[0])}, ` +
        `expected numbers`,
    );
  }

  /** A table of some of the columns, in the order given. It shares their values. */
  select(keys: readonly (string | number)[]): Table {
    return Table.fromColumns([keys].flat().map((key) => this.find(key)), this.#segments);
  }

  /**
   * The rows that pass a test. A name that is no column's throws.
   *
   * @example
   * ```ts
   * import * as gmt from "gmtts";
   *
   * const quakes = new gmt.Table({ mag: [6.1, 4.2, 5.5], depth: [10, 33, 600] });
   * const large = quakes.filter((row) => row.mag > 5)
   *   .derive({ size: (row) => 0.02 * 2 ** row.mag })
   *   .sort("mag");
   * console.log(large.column("depth")); // Float64Array [ 600, 10 ]
   * ```
   */
  filter<Row extends object = UntypedRow>(test: (row: Row, index: number) => unknown): Table {
    return this.#take(filterRows(this.#columns, test));
  }

  /**
   * The table with more columns, each of which may use those before it. One that has the name of a
   * column takes its place.
   */
  derive<Row extends object = UntypedRow>(columns: Derivations<Row>): Table {
    return Table.fromColumns(deriveColumns(this.#columns, columns), this.#segments);
  }

  /** The rows in the order of one or more columns. Ties keep their order; missing values go last. */
  sort(by: string | number | readonly (string | number)[], options?: SortOptions): Table {
    return this.#take(sortRows(this.#columns, by, options));
  }

  /**
   * Groups the rows that are alike in one or more columns. Those with a missing key come last.
   *
   * @example
   * ```ts
   * import * as gmt from "gmtts";
   *
   * const rain = new gmt.Table({ site: ["a", "b", "a"], mm: [1, 10, 3] });
   * console.log(rain.groupBy("site").summarize({ mm: "mean", days: "count" }).toObjects());
   * // [ { site: "a", mm: 2, days: 2 }, { site: "b", mm: 10, days: 1 } ]
   * ```
   */
  groupBy(by: string | number | readonly (string | number)[]): Groups {
    const keys = keyColumns(this.#columns, by, "group");
    const groups = groupRows(keys);
    return {
      summarize: (summaries) => this.#summarize(keys, groups, summaries),
      [Symbol.iterator]: () => groups.values().map((rows) => this.#take(rows)),
    };
  }

  /** A table of one row that sums up all the rows. Missing values are skipped. */
  summarize(summaries: Summaries<Table>): Table {
    return this.#summarize([], [new Int32Array(this.#length).map((_, row) => row)], summaries);
  }

  /** The count, extremes, mean, median and spread of a column. Missing values are skipped. */
  stats(key: string | number): ColumnStats {
    return statsOf(this.numbers(key));
  }

  /**
   * Adds the columns of another table to the rows whose keys match, and warns of keys that do not.
   * The key `1001` matches `"01001"`, and a missing key matches none. A row with several matches
   * is repeated. A name that both tables have gets `_2` for the other's column.
   *
   * @example
   * ```ts
   * import * as gmt from "gmtts";
   *
   * const counties = new gmt.Table({ fips: ["01001", "01003"], name: ["Autauga", "Baldwin"] });
   * const joined = counties.join({ fips: [1003, 1001], rate: [5, 1] }, { on: "fips" });
   * console.log(joined.column("rate")); // Float64Array [ 1, 5 ]
   * ```
   */
  join(other: TableData, options: JoinOptions): Table {
    // Features take part with a row each, not with one for each position.
    const right = isGeoJSON(other)
      ? columnsOf(withJsonTypes(withIds(featuresOfJson(other, {}))), {}, () => {})
      : new Table(other).columns;
    const { columns, rows } = joinColumns(this.#columns, right, options);
    return this.#take(rows, columns);
  }

  /** The table of some rows. `columns` are their values, if those are gathered already. */
  #take(rows: ArrayLike<number>, columns = this.#columns.map((it) => gather(it, rows))): Table {
    return Table.fromColumns(columns, segmentsOfRows(this.#segments, rows));
  }

  #summarize(keys: Column[], groups: Int32Array[], summaries: Summaries<Table>): Table {
    const take = (rows: Int32Array) => this.#take(rows);
    return Table.fromColumns(summarizeGroups(this.#columns, keys, groups, summaries, take));
  }

  /** The rows as arrays. Times are `Date`s; use `toRows<Cell>()` if there are times or text. */
  toRows<Value extends Cell = number>(): Value[][] {
    return Array.from(
      { length: this.#length },
      (_, row) => this.#columns.map((column) => cellOf(column, row) as Value),
    );
  }

  /** The rows as objects, keyed by the names of the columns. Times are `Date`s. */
  toObjects<Row extends object = Record<string, Cell>>(): Row[] {
    return Array.from(
      { length: this.#length },
      (_, row) => Object.fromEntries(this.#columns.map((c) => [c.name, cellOf(c, row)])) as Row,
    );
  }

  /** What `JSON.stringify` writes: the rows as objects. */
  toJSON(): Record<string, Cell>[] {
    return this.toObjects();
  }

  /** The table as GMT writes one: tabs between cells, `>` before each segment, and no header. */
  toText(): string {
    return [...gmtText(this)].join("");
  }

  /**
   * Writes the table, whole or not at all. A `.csv` or `.tsv` file has the names in its first row;
   * any other gets GMT's text, with the names in a comment.
   */
  save(path: string | URL): void {
    const separator = { ".csv": ",", ".tsv": "\t" }[extensionOf(pathOf(path)).toLowerCase()];
    const named = isNamed(this.#columns);
    const comment = `# ${this.names.map((name) => name.replace(/\s/g, " ")).join("\t")}\n`;
    const parts = separator
      ? [csvText(this, separator, named)]
      : [named ? [comment] : [], gmtText(this)];
    const encoder = new TextEncoder();
    writeWhole(
      path,
      (function* () {
        for (const part of parts) for (const text of part) yield encoder.encode(text);
      })(),
    );
  }

  /** Shows the first and last rows in `console.log`. */
  [host.INSPECT](): string {
    return summary(this);
  }

  /** Shows the first and last rows in a Jupyter notebook. */
  [Symbol.for("Jupyter.display")](): Record<string, string> {
    return { "text/html": html(this), "text/plain": summary(this) };
  }
}
