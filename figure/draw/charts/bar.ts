import type { Canvas } from "../../gmt/mod.ts";
import { commandFor } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { ColumnSource } from "../../options/mod.ts";
import { GMTDataError } from "../../system/errors.ts";
import { inkOf } from "../helpers/ink.ts";
import { boxIn, Chart } from "./helpers/chart.ts";
import { type ChartData, readChart, sortedValues } from "./helpers/chart_data.ts";
import { CHART, CHART_CLASHES, type ChartOptions } from "./helpers/chart_options.ts";
import { quantile } from "./helpers/distribution.ts";

/**
 * The options of {@linkcode Figure.bar}. With no `y`, the bars count the rows of each category.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const data = {
 *   site: ["Coast", "Valley", "Ridge", "Coast", "Valley", "Ridge"],
 *   year: [2023, 2023, 2023, 2024, 2024, 2024],
 *   rain: [1240, 610, 930, 1410, 540, 880],
 * };
 * using fig = new gmt.Figure();
 * fig.bar({ data, x: "site", y: "rain", by: "year" });
 * fig.hlines({ y: 800, pen: "1p,dashed", label: "Normal" });
 * fig.legend();
 * ```
 */
export interface BarOptions extends ChartOptions {
  /** Piles the groups on one another: positive values upward from zero, and negative ones downward. */
  stack?: boolean;
  /** What a bar shows where several rows have its category and group. The default is their sum. */
  aggregate?: "sum" | "mean" | "median" | "min" | "max" | "count";
  /**
   * The reach of an error bar either side of each value, or the name of that column. The errors of a
   * sum or a mean of several rows are taken to be independent.
   */
  yError?: ColumnSource;
}

const sumOf = (values: Float64Array) => values.reduce((sum, it) => sum + it, 0);

const AGGREGATES: Record<BarOptions["aggregate"] & string, (sorted: Float64Array) => number> = {
  sum: sumOf,
  mean: (it) => sumOf(it) / it.length,
  median: (it) => quantile(it, 0.5),
  min: (it) => it[0],
  max: (it) => it.at(-1)!,
  count: (it) => it.length,
};

const BAR = opt.declare<BarOptions>("bar", {
  ...CHART,
  stack: opt.toggle(""),
  aggregate: opt.choice("", Object.fromEntries(Object.keys(AGGREGATES).map((it) => [it, it]))),
  yError: opt.column(),
}, {
  module: "plot",
  atLeastOne: [["x", "y"]],
  atMostOne: CHART_CLASHES,
  needs: { aggregate: ["y"], yError: ["y"] },
});

/** The error of a bar of some rows. NaN if one of them has none. */
function errorOf({ errors }: ChartData, rows: readonly number[], aggregate: string): number {
  if (!errors) return NaN;
  const below = rows.find((row) => errors[row] < 0);
  if (below !== undefined) {
    throw new GMTDataError(
      `Cannot use "yError" in bar: value ${below} is ${errors[below]}, expected 0 or more`,
    );
  }
  if (aggregate === "count" || rows.length > 1 && !/sum|mean/.test(aggregate)) {
    throw opt.wrongCall("bar", `"yError" cannot be used with the ${aggregate} of several rows`);
  }
  const total = Math.sqrt(rows.reduce((sum, row) => sum + errors[row] ** 2, 0));
  return Number.isFinite(total) ? total / (aggregate === "mean" ? rows.length : 1) : NaN;
}

export function bar(canvas: Canvas, options: BarOptions): void {
  const command = commandFor(BAR, options, canvas);
  const { stack, aggregate = "sum", pen } = command.given;
  const data = readChart(command, true);
  if (aggregate === "count") data.titles[1] = "Count";
  // How far each category's stack reaches, downward and upward.
  const reached = data.categories.keys.map(() => [0, 0]);
  const bars = data.cells.flatMap((cells, group) =>
    cells.flatMap((rows, category) => {
      if (!rows.length) return [];
      const value = AGGREGATES[aggregate](sortedValues(data, rows));
      const from = reached[category][Number(value >= 0)];
      if (stack) reached[category][Number(value >= 0)] += value;
      return { group, category, from, to: from + value, error: errorOf(data, rows, aggregate) };
    })
  );
  const extent = bars.flatMap((
    { from, to, error },
  ) => [from, to - (error || 0), to + (error || 0)]);
  canvas.atomically(() => {
    const chart = new Chart(canvas, command, data, extent, options.frame !== false);
    const slots = chart.slots(0.7, 0, stack);
    chart.polygons(
      bars.map(({ group, category, from, to }) => boxIn(slots[group][category], from, to)),
    );
    const ink = inkOf(canvas, pen);
    if (extent.some((it) => it < 0)) chart.baseline(`0.5p,${ink}`);
    const errorBars = bars.flatMap(({ group, category, to, error }) => {
      const [{ at }, ends] = [slots[group][category], [to - error, to + error]];
      return error > 0
        ? [ends.map((it) => at(0, it)), ...ends.map((it) => [at(-0.3, it), at(0.3, it)])]
        : [];
    });
    chart.lines(errorBars, `0.6p,${ink}`);
    chart.addToLegend();
  });
}
