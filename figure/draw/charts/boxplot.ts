import type { Canvas } from "../../gmt/mod.ts";
import { commandFor } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import { inkOf } from "../helpers/ink.ts";
import { boxIn, Chart } from "./helpers/chart.ts";
import { readChart, sortedValues } from "./helpers/chart_data.ts";
import { CHART, CHART_CLASHES, type ChartOptions } from "./helpers/chart_options.ts";
import { boxStats } from "./helpers/distribution.ts";

/**
 * The options of {@linkcode Figure.boxplot}. A box spans the quartiles, which are interpolated
 * linearly, as numpy's and R's are by default. The line across it is the median.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const data = {
 *   site: ["Arc", "Arc", "Arc", "Arc", "Arc", "Rift", "Rift", "Rift", "Rift", "Rift"],
 *   depth: [35, 48, 60, 72, 150, 5, 9, 12, 14, 21],
 * };
 * using fig = new gmt.Figure();
 * fig.boxplot({ data, x: "site", y: "depth" });
 * ```
 */
export interface BoxplotOptions extends ChartOptions {
  /**
   * A whisker ends at the last value within this many heights of the box. The default is Tukey's
   * 1.5. With `"range"` they end at the least and the greatest value.
   */
  whiskers?: number | "range";
  /** `false` leaves out the circles for the values beyond the whiskers. */
  outliers?: boolean;
}

const BOXPLOT = opt.declare<BoxplotOptions>("boxplot", {
  ...CHART,
  y: opt.required(CHART.y),
  whiskers: opt.own(
    'a number from 0 up, or "range"',
    (it) => it === "range" || typeof it === "number" && it >= 0,
  ),
  outliers: opt.toggle(""),
}, { module: "plot", defaults: { pen: "0.6p" }, atMostOne: CHART_CLASHES });

export function boxplot(canvas: Canvas, options: BoxplotOptions): void {
  const command = commandFor(BOXPLOT, options, canvas);
  const { whiskers, pen } = command.given;
  const data = readChart(command);
  const boxes = data.cells.flatMap((cells, group) =>
    cells.flatMap((rows, category) => {
      if (!rows.length) return [];
      const stats = boxStats(sortedValues(data, rows), whiskers === "range" ? Infinity : whiskers);
      return {
        group,
        category,
        ...stats,
        outliers: options.outliers === false ? [] : [...new Set(stats.outliers)],
      };
    })
  );
  const extent = boxes.flatMap(({ whiskers, outliers }) => whiskers.concat(outliers));
  canvas.atomically(() => {
    const chart = new Chart(canvas, command, data, extent, options.frame !== false);
    const slots = chart.slots(0.5, 0.2);
    const placed = boxes.map((box) => ({ ...box, ...slots[box.group][box.category] }));
    chart.polygons(placed.map((it) => boxIn(it, it.quartiles[0], it.quartiles[2])));
    chart.lines(
      placed.flatMap(({ at, quartiles, whiskers }) =>
        whiskers.flatMap((
          end,
          i,
        ) => [[at(0, quartiles[2 * i]), at(0, end)], [at(-0.5, end), at(0.5, end)]])
      ),
    );
    const medians = placed.map(({ at, quartiles: [, median] }) => [at(-1, median), at(1, median)]);
    chart.lines(medians, `1.4p,${inkOf(canvas, pen)}`);
    chart.circles(placed.flatMap(({ at, outliers }) => outliers.map((it) => at(0, it))), "3p");
    chart.addToLegend();
  });
}
