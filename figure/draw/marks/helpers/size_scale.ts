/** Sizes of symbols that follow a column, and the entries that explain them. */
import { type Column, type ColumnInput, Table } from "../../../data/table/mod.ts";
import { gather } from "../../../formats/columns/columns.ts";
import { type Canvas, warn } from "../../../gmt/mod.ts";
import type { CallCommand } from "../../../inputs/mod.ts";
import * as opt from "../../../options/mod.ts";
import type { Length } from "../../../options/mod.ts";
import { type LengthUnit, parseLength, POINTS, toPoints } from "../../../style/length.ts";
import { GMTDataError } from "../../../system/errors.ts";
import { rangeOf } from "../../../system/range.ts";
import { expandLastEntry, numberLabel, roundBelow } from "../../helpers/legend/entries.ts";

type MarkCommand = CallCommand<{ size?: unknown; label?: string }>;

/** What a scale needs of a layer. */
interface Layer {
  joined: boolean;
  style?: string;
  table?: Table;
}

/**
 * Sizes for symbols, from the values of a column. With a `label`, the legend shows a few round values.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const data = { x: [1, 2, 3], y: [2, 1, 3], mag: [4.2, 5.5, 7.1] };
 * using fig = new gmt.Figure();
 * fig.basemap({ region: [0, 6, 0, 4], projection: "X9c/6c", frame: true });
 * fig.plot({ data, size: { column: "mag", range: ["1mm", "6mm"] }, fill: "red", label: "Magnitude" });
 * fig.legend();
 * ```
 */
export interface SizeScale {
  /** The name of a column of `data`, or a value for each point. */
  column: string | ColumnInput;
  /** The widths of the symbols at the two ends of `domain`. The default is 1 mm and 6 mm. */
  range?: readonly Length[];
  /**
   * The values that get those widths. The default is the least and the greatest, or 0 and the
   * greatest if `range` starts at 0. Give it so that several calls or panels share one scale. Values
   * beyond it get the width of the nearer end.
   */
  domain?: readonly number[];
  /**
   * What grows evenly with the value: the symbol's `"area"` (the default) or its `"width"`. With
   * `"log"`, its width grows evenly with the value's logarithm.
   */
  scale?: "area" | "width" | "log";
  /** The values that the legend shows. */
  ticks?: readonly number[];
}

const areNumbers = (list: unknown): list is number[] =>
  opt.isList(list) && list.length > 0 && Array.from(list).every(Number.isFinite);

const FIELDS: opt.Rules<SizeScale> = {
  column: opt.required(opt.column()),
  range: opt.own(
    'two lengths, such as ["1mm", "6mm"]',
    (it) =>
      Array.isArray(it) && it.length === 2 && it.every(parseLength) &&
      it.some((end) => toPoints(end)),
  ),
  domain: opt.own(
    "two numbers, the lower first",
    (it) => areNumbers(it) && it.length === 2 && it[0] < it[1],
  ),
  scale: opt.choice("", { area: "area", width: "width", log: "log" }),
  ticks: opt.own("a list of numbers", areNumbers),
};

/** The same rule, or a `SizeScale`. */
export function orSizeScale(rule: opt.Rule): opt.Rule {
  return {
    ...rule,
    expected: `${rule.expected}, or { column, range }`,
    render: (value, place) =>
      opt.isPlain(value)
        ? (opt.renderFields(FIELDS, {}, value, place), [])
        : rule.render(value, place),
  };
}

/** The call's scale of sizes, if it has one. */
export function sizeScaleOf({ given }: MarkCommand): SizeScale | undefined {
  return opt.isPlain(given.size) ? given.size as unknown as SizeScale : undefined;
}

/** Three to five round values from `low` to `high`, or fewer if `whole` numbers allow no more. */
function roundValues(low: number, high: number, whole: boolean, log: boolean): number[] {
  if (low === high) return [low];
  // Amounts that span powers of ten are told apart by their ratios.
  if (low >= 0 && (log ? high / low >= 30 : high / low >= 50 && (!whole || high > 20))) {
    const top = log ? 10 ** Math.floor(Math.log10(high) + 1e-9) : roundBelow(high);
    const ratio = 10 ** Math.ceil(Math.log10(high / low) / 5);
    const values = log
      ? [0, 1, 2, 3, 4].map((i) => top / ratio ** i)
      : [1, 2, 4, 20].map((it) => top / it);
    return values.map(roundBelow).filter((it) => it >= low && (!whole || it >= 1)).reverse();
  }
  // A least value of 4.01 is as good as 4.
  const slack = (high - low) / 100;
  const first = (step: number) => Math.ceil((low - slack) / step);
  const count = (step: number) => Math.floor((high + slack) / step) - first(step) + 1;
  let step = roundBelow(high - low);
  while (count(step) < 3 && !(whole && step <= 1)) step = roundBelow(0.99 * step);
  return Array.from(
    { length: count(step) },
    (_, i) => Number(((first(step) + i) * step).toPrecision(12)) + 0,
  );
}

/**
 * Puts widths in the place of the values in the layers' column of sizes. The result is to be called
 * once they are drawn, to make the legend's entries.
 */
export function scaleSizes(canvas: Canvas, command: MarkCommand, layers: Layer[]): () => void {
  const given = sizeScaleOf(command);
  const layer = layers.find(({ joined, table }) => !joined && table?.names.includes("size"));
  if (!given || !layer) return () => {};
  const { call } = command;
  const { columns, segments } = layer.table!;
  const column = columns.find(({ name }) => name === "size")!;
  const values = column.values as Float64Array;
  const { range = ["1mm", "6mm"], scale = "area" } = given;
  const [small, large] = range.map((it) => toPoints(it));
  const [least, most] = rangeOf(values);
  const [low, high] = given.domain ??
    [!small && scale !== "log" ? Math.min(0, least) : least, most];
  const refuse = (why: string) => new GMTDataError(`Cannot use "size" in ${call}: ${why}`);
  if (column.kind !== "number") throw refuse("got times, expected numbers");
  if (values.length && least > most) throw refuse("its column has no numbers");
  if (scale === "log" && low <= 0) throw refuse(`got ${low}, expected values above 0 for "log"`);

  const along = scale === "log" ? Math.log : (value: number) => value;
  const power = scale === "area" ? 2 : 1;
  const widthOf = (value: number) => {
    const within = Math.max(low, Math.min(high, value));
    const part = low === high
      ? 0.5 + 0 * value
      : (along(within) - along(low)) / (along(high) - along(low));
    return (small ** power + part * (large ** power - small ** power)) ** (1 / power);
  };
  const unit = /^.?([cip])(\+|$)/.exec(layer.style!)?.[1] ??
    canvas.map().setting("PROJ_LENGTH_UNIT")?.[0];
  const sizes = Float64Array.from(
    values,
    (it) => widthOf(it) / POINTS[unit as LengthUnit ?? "c"] || 0,
  );
  const scaled: Column = { name: "size", kind: "number", values: sizes };
  const all = columns.with(columns.indexOf(column), scaled);
  // GMT would leave a speck for a symbol of no size.
  const shown = Array.from(sizes.keys()).filter((row) => sizes[row] > 0);
  layer.table = shown.length === sizes.length
    ? Table.fromColumns(all, segments)
    : Table.fromColumns(all.map((it) => gather(it, shown)));

  return () => {
    const count = (test: (value: number) => boolean) => values.filter(test).length;
    const [missing, beyond] = [count(Number.isNaN), count((it) => it < low || it > high)];
    if (missing) {
      warn(call, `Left out ${missing} of ${values.length} points that have no value for "size"`);
    }
    if (beyond) {
      warn(call, `${beyond} values lie beyond "size.domain", and have the size of its ends`);
    }
    if (command.given.label === undefined || !(low <= high)) return;
    // Calls that share a domain must show the same values, whatever their own are.
    const whole = (given.domain ?? Array.from(values)).every((it) => !(it % 1)) &&
      (!given.domain || high - low > 1);
    const ticks = given.ticks ?? roundValues(low, high, whole, scale === "log");
    expandLastEntry(canvas, (entry) => ({
      heading: entry.label,
      entries: Array.from(ticks).filter(widthOf).map((value) => (
        { ...entry, size: `${widthOf(value).toFixed(2)}p`, label: numberLabel(value) }
      )),
    }));
  };
}
