/** Palettes that suit the values, and their keys. */
import { rangeOf } from "../../figure/system/range.ts";
import { statOf } from "../../figure/system/files.ts";
import { type Grid, makecpt } from "../../mod.ts";
import { warning } from "../output.ts";
import { quantile, type Range, roundOut, sortedSample } from "./numbers.ts";
import { Call, Joined, type Name, type Plan } from "./plan.ts";
import { labelOf } from "./text.ts";

/** A palette in a plan. */
export interface Colors {
  cmap: Name;
  /** Adds the colour bar or the legend. */
  addKey(): void;
}

/** What is known of the values, besides the values. */
export interface Scale {
  label?: string;
  /** The user's palette. */
  cmap?: string;
  /** Whether they are heights above and below the sea. */
  relief?: boolean;
  time?: boolean;
}

/** Paul Tol's colours, which readers who are colour-blind can tell apart. */
const BRIGHT = "#4477aa #ee6677 #228833 #ccbb44 #66ccee #aa3377 #bbbbbb".split(" ");
const MUTED = "#332288 #cc6677 #117733 #ddcc77 #88ccee #882255 #44aa99 #999933 #aa4499 #777777"
  .split(" ");

/** GMT's own place for a colour bar touches the numbers of some frames. */
const BELOW = { refpoint: "BC", cstype: "outside", offset: [0, 1.4] };

/** The most categories that a legend lists. */
const MAX_LEGEND = 30;

/** The range without the few values that would leave all the rest in one colour. */
function usualRange(sorted: Float64Array, [least, most]: Range): Range {
  // Among few values, the one at each end may be left out.
  const tail = sorted.length < 8 ? 0 : Math.max(0.02, 1 / (sorted.length - 1));
  const [low, high] = [quantile(sorted, tail), quantile(sorted, 1 - tail)];
  const reach = (high - low) * (sorted.length < 50 ? 3 : 0.5);
  if (!reach) return [least, most];
  return [low - least > reach ? low : least, most - high > reach ? high : most];
}

function paletteFor(values: ArrayLike<number>, range: Range, { cmap, relief }: Scale) {
  const sorted = sortedSample(values);
  const [low, high] = relief ? range : usualRange(sorted, range);
  if (relief && low < high) {
    const series = roundOut([low, high], 50);
    const own = series[0] >= 0 ? "dem2" : series[1] <= 0 ? "abyss" : "geo";
    return { cmap: cmap ?? own, series, ends: series };
  }
  if (range[0] > 0 && high / low >= 300 && quantile(sorted, 0.5) < high / 20) {
    const series: Range = [Math.floor(Math.log10(low)), Math.ceil(Math.log10(high))];
    return { cmap: cmap ?? "viridis", series, log: true, ends: series.map((it) => 10 ** it) };
  }
  const reach = Math.max(-low, high);
  const diverges = Math.min(-low, high) > reach / 3;
  const series = roundOut(diverges ? [-reach, reach] : [low, high]);
  return { cmap: cmap ?? (diverges ? "vik" : "viridis"), series, ends: series };
}

/** Adds a palette for numbers or times. */
export function addScale(plan: Plan, values: ArrayLike<number>, scale: Scale): Colors {
  const range = rangeOf(values);
  const label = scale.label ? labelOf(scale.label) : undefined;
  const key = (cmap: Name, more: object = {}): Colors => ({
    cmap,
    addKey: () =>
      plan.call("fig.colorbar", { cmap, position: BELOW, annot: true, tick: true, label, ...more }),
  });
  const define = (options: object) => plan.define("cmap", new Call("gmt.makecpt", options));
  // A palette in a file has its own values.
  if (scale.cmap && /[./\\]/.test(scale.cmap) && statOf(scale.cmap)) {
    return key(plan.define("cmap", scale.cmap));
  }
  if (scale.time) {
    const series = [range[0], Math.max(range[1], range[0] + 1000)]
      .map((it) => new Date(it).toISOString().slice(0, -1));
    return key(define({ cmap: scale.cmap ?? "viridis", series, background: true }));
  }
  const { ends: [low, high], ...palette } = paletteFor(values, range, scale);
  const slack = (high - low) * 1e-5;
  return key(define({ ...palette, background: true }), {
    log: palette.log,
    bgTriangle: range[0] < low - (palette.log ? 0 : slack) || undefined,
    fgTriangle: range[1] > high + slack || undefined,
  });
}

function colorsFor(count: number, cmap: string | undefined): string[] {
  const own = [BRIGHT, MUTED].find(({ length }) => length >= count);
  if (!cmap && own) return own.slice(0, count);
  const palette = makecpt({ cmap: cmap ?? "turbo" });
  const { categories, range: [low, high] } = palette;
  return Array.from({ length: count }, (_, i) => {
    if (categories.length) return categories[i % categories.length].color;
    return palette.colorAt(low + (high - low) * (i + 0.5) / count);
  });
}

/** Adds colours for categories. `symbol` is what stands for each in the legend. */
export function addCategories(
  plan: Plan,
  categories: string[],
  { label = "", cmap }: Scale,
  symbol: "c" | "s",
): Colors {
  if (categories.length > MAX_LEGEND) {
    warning(`${JSON.stringify(label)} has ${categories.length} categories, too many for a legend`);
    return { cmap: plan.define("cmap", cmap ?? "turbo"), addKey() {} };
  }
  // This is the order in which `plot` hands out colours.
  const names = categories.toSorted(new Intl.Collator("en", { numeric: true }).compare);
  const colors = colorsFor(names.length, cmap);
  plan.section("Categories take these colours in alphabetical order.");
  return {
    cmap: plan.define("cmap", colors),
    addKey: () => addLegend(plan, label, names, colors, symbol),
  };
}

function addLegend(
  plan: Plan,
  label: string,
  names: string[],
  colors: string[],
  symbol: string,
): void {
  const record = (start: string, name: string) => {
    const text = labelOf(name, 40);
    return typeof text === "string" ? start + text : new Joined([start, text], "");
  };
  const lines = [
    record("L 10p,Helvetica-Bold L ", label),
    "G 0.1c",
    ...names.map((name, i) => record(`S 0.15c ${symbol} 0.3c ${colors[i]} - 0.5c `, name)),
  ];
  const longest = Math.min(40, Math.max(label.length, ...names.map(({ length }) => length)));
  plan.call("fig.legend", {
    spec: { text: new Joined(lines, "\n") },
    position: { refpoint: "MR", cstype: "outside", offset: [0.5, 0] },
    width: `${Math.ceil(1 + longest / 5)}c`,
  });
}

/** Adds colours for the classes in a grid: the file's own, or else new ones if the classes are few. */
export function addClasses(
  plan: Plan,
  { classes, z }: Grid,
  { label = "Class", cmap }: Scale,
): Colors | undefined {
  if (!classes) return undefined;
  const shown = [...new Set(z)].filter(Number.isFinite).sort((a, b) => a - b)
    .map((value) => classes.find((it) => it.value === value) ?? { value });
  const hasOwn = !cmap && shown.every(({ color }) => color);
  if (!hasOwn && shown.length > MAX_LEGEND) return undefined;
  const colors = hasOwn ? shown.map(({ color }) => color!) : colorsFor(shown.length, cmap);
  const lines = shown.map(({ value }, i) => `${value} ${colors[i]}`);
  const names = shown.map(({ value, label }) => label ?? `${value}`);
  return {
    cmap: plan.define("cmap", new Call("new gmt.Palette", new Joined([...lines, ""], "\n"))),
    addKey: () => void (shown.length <= MAX_LEGEND && addLegend(plan, label, names, colors, "s")),
  };
}
