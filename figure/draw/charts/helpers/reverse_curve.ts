/** The normal curves of a histogram that is added up from the right. Quirk: reverseCurveIsFlat */
import { Table } from "../../../data/table/mod.ts";
import { type Canvas, Command, regionOf, tableInput } from "../../../gmt/mod.ts";
import { type CallCommand, numberColumns } from "../../../inputs/mod.ts";
import * as opt from "../../../options/mod.ts";

/** The options of a histogram that bear on its curves. */
type Curves = Partial<
  Record<"distribution" | "histtype" | "horizontal" | "series" | "extreme", unknown>
>;

const median = (sorted: Float64Array) =>
  (sorted[sorted.length >> 1] + sorted[sorted.length - 1 >> 1]) / 2;

/** The middle and the spread of sorted values: by mean, by median, or by the shortest half. */
function fitOf(sorted: Float64Array, kind: number): [middle: number, spread: number] {
  const { length } = sorted;
  if (kind === 0) {
    const mean = sorted.reduce((sum, it) => sum + it, 0) / length;
    return [mean, Math.sqrt(sorted.reduce((sum, it) => sum + (it - mean) ** 2, 0) / (length - 1))];
  }
  const half = length >> 1;
  let start = 0;
  for (let i = 1; i + half < length; i++) {
    if (sorted[i + half] - sorted[i] < sorted[start + half] - sorted[start]) start = i;
  }
  const middle = kind === 1 ? median(sorted) : (sorted[start] + sorted[start + half]) / 2;
  return [middle, 1.4826 * median(sorted.map((it) => Math.abs(it - middle)).sort())];
}

/** The share of a normal distribution above a score, to four decimals (Abramowitz and Stegun, 26.2.16). */
function shareAbove(score: number): number {
  const t = 1 / (1 + 0.33267 * Math.abs(score));
  const density = Math.exp(-score * score / 2) / Math.sqrt(2 * Math.PI);
  const tail = density * t * (0.4361836 - t * (0.1201676 - t * 0.937298));
  return score < 0 ? 1 - tail : tail;
}

/** Draws the curves over the histogram that has just been drawn of `data`. */
export function drawReverseCurves(
  canvas: Canvas,
  histogram: CallCommand<Curves>,
  data: Table,
): void {
  const { distribution, histtype = 0, horizontal, series, extreme } = histogram.given;
  const [first, second] = numberColumns(data);
  const limits = canvas.drawnLimits();
  if (!first || !limits) return;
  const values = Float64Array.from(first.values, (it) => first.kind === "time" ? it / 1000 : it);
  const sorted = values.filter(Number.isFinite).sort();
  if (sorted.length < 3) return;
  const [from, to] = limits.slice(horizontal ? 2 : 0);
  const edges = opt.isList(series)
    ? Array.from(series, (it) => it instanceof Date ? +it / 1000 : Number(it))
    : [];
  const [low, high] = edges.length > 2
    ? [edges[0], edges[edges.length > 3 ? edges.length - 1 : 1]]
    : [from, to];
  const weightOf = (row: number) => `${histtype}`.includes("+w") && second ? second.values[row] : 1;
  const total = values.reduce(
    (sum, it, row) =>
      (extreme ? !isNaN(it) : !(it < low || it > high || isNaN(it))) ? sum + weightOf(row) : sum,
    0,
  );
  const type = parseInt(`${histtype}`) || 0;
  const height = (share: number) => {
    const plain = share * (type % 2 ? 100 : total);
    return type < 2 ? plain : Math.log1p(plain) / (type < 4 ? 1 : Math.LN10);
  };
  for (const curve of [distribution].flat()) {
    const [, kind, pen] = /^(\d?)(?:\+p(.*))?/s.exec(curve === true ? "" : String(curve))!;
    const [middle, spread] = fitOf(sorted, Number(kind));
    const x = Float64Array.from({ length: 101 }, (_, i) => from + (to - from) * i / 100);
    const y = x.map((it) => height(shareAbove((it - middle) / spread)));
    const line = new Command("plot", { region: regionOf(limits) }).set("-W", pen ?? "");
    for (const flag of ["-p", "-t"]) for (const text of histogram.texts(flag)) line.set(flag, text);
    line.keepsHistory = true;
    canvas.run(line.input(tableInput(new Table(horizontal ? { y, x } : { x, y }))));
  }
}
