import type { Table } from "../../data/table/mod.ts";
import { warn } from "../../gmt/mod.ts";
import {
  addRecords,
  type CallCommand,
  commandFor,
  findColumn,
  needRows,
  numberColumns,
  secondInput,
  spansOf,
  takeRows,
  XY,
} from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, InMemory, TableOptions } from "../../options/mod.ts";
import { GMTDataError } from "../../system/errors.ts";
import { rangeOf } from "../../system/range.ts";
import { columnKey, setColumn } from "../helpers/rules.ts";
import { makeTable } from "../helpers/table_result.ts";

/** The options of {@linkcode filter1d}. */
export interface Filter1dOptions
  extends TableOptions, Common<"x" | "y" | "outfile" | "outcols" | "gap" | "verbose"> {
  /**
   * A letter and the full width, in the units of the time column (seconds for dates), as in `"g5"`:
   * `b` boxcar, `c` cosine arch, `g` Gaussian, `m` median, `p` mode, or `f` and a file of weights.
   * The capitals of these first replace outliers with the median. `l` and `u` give the least and
   * greatest value, `L` the least above zero and `U` the greatest below. Add `+h` for a high pass.
   */
  filterType: string;
  /** Keeps the ends of the series. By default half a width is lost at each. */
  end?: boolean;
  /** The column of time or distance, by name or position. The default is the first. */
  timeCol?: number | string;
}

const FILTER1D = opt.declare<Filter1dOptions>("filter1d", {
  ...opt.TABLE,
  ...opt.common("x", "y", "outfile", "outcols", "gap", "verbose"),
  filterType: opt.required({
    flag: "-F",
    expected: 'a letter and a width, such as "g5"',
    render(given, place) {
      if (typeof given !== "string") return undefined;
      const [, kind, path, rest = ""] = /^([fF])(.+?)(\+h)?$/.exec(given) ?? [];
      if (!kind) return opt.word(given);
      return [[kind, secondInput(place, path, 1), rest]];
    },
  }),
  end: opt.toggle("-E"),
  timeCol: columnKey(),
});

/** See the quirk `shortSeriesIsOverread`. */
function withoutShort(command: CallCommand<Filter1dOptions>, table: Table, asRead = false): Table {
  const { filterType, end, timeCol = 0 } = command.given;
  const time = asRead ? numberColumns(table)[Number(timeCol)] : findColumn(command, table, timeCol);
  if (!time || table.length < 2) return table;
  const width = end ? 0 : Number(/^[a-z]([\d.]+(?:e[-+]?\d+)?)(\+|$)/i.exec(filterType)?.[1] ?? 0);
  const least = width / 2 * (time.kind === "time" ? 1000 * 0.999_999 : 0.999_999);
  const parts = spansOf(table).filter(({ start, end }) => end > start)
    .map((it) => ({ ...it, span: Math.abs(time.values[it.end - 1] - time.values[it.start]) }));
  const long = parts.filter(({ span }) => span && span >= least);
  const short = parts.length - long.length;
  if (!short) return table;
  if (asRead) {
    throw new GMTDataError(
      `Cannot run filter1d: as the options read it, the data has ${short} segments too short for the filter`,
    );
  }
  if (!long.length) {
    const [, longest] = rangeOf(parts.map(({ span }) => span));
    const span = time.kind === "time" ? `${longest / 1000} seconds` : longest;
    throw new GMTDataError(
      `Cannot run filter1d: the series spans ${span}, expected ` +
        (longest ? `at least the filter's width of ${width}, or "end"` : "more than one time"),
    );
  }
  warn("filter1d", `Left out ${short} of the segments, as too short for the filter`);
  return takeRows(table, long).table;
}

/**
 * Filters each column of a series against its time or distance, which must increase.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const data = Array.from({ length: 50 }, (_, t) => [t, Math.sin(t / 5) + t % 2]);
 * const smooth = gmt.filter1d({ data, filterType: "g6", end: true });
 * ```
 */
export function filter1d(options: InMemory<Filter1dOptions>): Table;
/** Filters a series, and writes the result to `outfile` if that is given. */
export function filter1d(options: Filter1dOptions): Table | undefined;
export function filter1d(options: Filter1dOptions): Table | undefined {
  const command = commandFor(FILTER1D, options);
  const refine = (table: Table) => withoutShort(command, table);
  const input = addRecords(command, {
    needs: XY,
    finite: [command.given.timeCol ?? 0],
    flatten: true,
    refine,
  });
  needRows(command, input, [2, setColumn(command, "-N", "timeCol", input.fields) ?? 0]);
  if (input.asRead) withoutShort(command, input.asRead, true);
  return makeTable(command, { head: input.fields });
}
