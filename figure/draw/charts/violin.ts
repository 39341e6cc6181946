import type { Canvas } from "../../gmt/mod.ts";
import { commandFor } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import { inkOf } from "../helpers/ink.ts";
import { Chart } from "./helpers/chart.ts";
import { readChart, sortedValues } from "./helpers/chart_data.ts";
import { CHART, CHART_CLASHES, type ChartOptions } from "./helpers/chart_options.ts";
import { bandwidthOf, boxStats, densities } from "./helpers/distribution.ts";

/**
 * The options of {@linkcode Figure.violin}. A violin's width follows the Gaussian kernel density of
 * its values, and all are equally wide at their widest. Values that are all the same make a line.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const data = Array.from({ length: 200 }, (_, i) => ({
 *   site: i % 2 ? "Arc" : "Rift",
 *   depth: (i % 2 ? 60 : 25) + 12 * Math.sin(i) + 8 * Math.sin(i * i),
 * }));
 * using fig = new gmt.Figure();
 * fig.violin({ data, x: "site", y: "depth" });
 * ```
 */
export interface ViolinOptions extends ChartOptions {
  /**
   * The kernel's standard deviation, in the units of the values; or the rule for it, as scipy's
   * `gaussian_kde` has them. The default is `"scott"`.
   */
  bandwidth?: number | "scott" | "silverman";
  /** How many bandwidths a violin reaches past the least and the greatest value. The default is 0. */
  cut?: number;
  /** `false` leaves out the box plot inside: the median, the quartiles and Tukey's whiskers. */
  box?: boolean;
}

const VIOLIN = opt.declare<ViolinOptions>("violin", {
  ...CHART,
  y: opt.required(CHART.y),
  bandwidth: opt.own(
    'a number above 0, "scott" or "silverman"',
    (it) => it === "scott" || it === "silverman" || Number.isFinite(it) && it as number > 0,
  ),
  cut: opt.numeric("", { min: 0, max: 10 }),
  box: opt.toggle(""),
}, { module: "plot", defaults: { pen: "0.5p" }, atMostOne: CHART_CLASHES });

/** The values along one side of a violin, each with its width there, up to 1. */
function outlineOf(sorted: Float64Array, { bandwidth: rule = "scott", cut = 0 }: ViolinOptions) {
  const bandwidth = typeof rule === "number" ? rule : bandwidthOf(sorted, rule);
  const [low, high] = [sorted[0] - cut * bandwidth, sorted.at(-1)! + cut * bandwidth];
  if (low === high) return [{ value: low, width: 1 }, { value: low, width: 1 }];
  const steps = Math.min(2000, Math.max(100, Math.ceil(4 * (high - low) / bandwidth)));
  const values = Array.from({ length: steps + 1 }, (_, i) => low + (high - low) * i / steps);
  const widths = densities(sorted, bandwidth, values);
  const widest = Math.max(...widths) || 1;
  return values.map((value, i) => ({ value, width: widths[i] / widest }));
}

export function violin(canvas: Canvas, options: ViolinOptions): void {
  const command = commandFor(VIOLIN, options, canvas);
  const data = readChart(command);
  const violins = data.cells.flatMap((cells, group) =>
    cells.flatMap((rows, category) => {
      if (!rows.length) return [];
      const sorted = sortedValues(data, rows);
      return { group, category, outline: outlineOf(sorted, command.given), ...boxStats(sorted) };
    })
  );
  const extent = violins.flatMap(({ outline }) => [outline[0].value, outline.at(-1)!.value]);
  canvas.atomically(() => {
    const chart = new Chart(canvas, command, data, extent, options.frame !== false);
    const slots = chart.slots(0.8, 0.1);
    const placed = violins.map((it) => ({ ...it, ...slots[it.group][it.category] }));
    chart.polygons(placed.map(({ at, header, outline }) => {
      const side = (sign: number) => outline.map(({ value, width }) => at(sign * width, value));
      return { path: [...side(1), ...side(-1).reverse()], header };
    }));
    if (options.box !== false) {
      const ink = inkOf(canvas, command.given.pen);
      const paper = canvas.map().setting("PS_PAGE_COLOR");
      chart.lines(placed.map(({ at, whiskers }) => whiskers.map((it) => at(0, it))), `0.6p,${ink}`);
      chart.lines(placed.map(({ at, quartiles: [a, , b] }) => [at(0, a), at(0, b)]), `3p,${ink}`);
      chart.circles(placed.map(({ at, quartiles }) => at(0, quartiles[1])), "3p", paper ?? "white");
    }
    chart.addToLegend();
  });
}
