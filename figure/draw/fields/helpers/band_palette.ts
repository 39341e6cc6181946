/** The levels of filled contours, and a colour for each band. */
import { loadPalette, Palette } from "../../../data/palette.ts";
import { parsePalette } from "../../../formats/cpt/table.ts";
import { type Canvas, type Command, compute, textOutput } from "../../../gmt/mod.ts";
import * as opt from "../../../options/mod.ts";
import { pathOf, statOf } from "../../../system/files.ts";
import { multiplesOver, niceStep } from "../../helpers/nice_steps.ts";

/** More bands than anyone can tell apart. */
export const MOST_BANDS = 1000;
/** Starts a palette that was made for one call's bands, and is no use to the next. */
const MARK = "# Filled contours\n";

/** The palette that `cmap` gives, if that has values of its own, as a name or colours have not. */
function ownPalette(canvas: Canvas, cmap: opt.PaletteInput | undefined): Palette | undefined {
  if (cmap instanceof Palette) return cmap;
  if (opt.isPath(cmap) && /[./\\]/.test(pathOf(cmap)) && statOf(pathOf(cmap))?.isFile) {
    return loadPalette(cmap);
  }
  if (cmap !== undefined && cmap !== true) return undefined;
  const current = canvas.currentPalette();
  if (current && (cmap || !current.startsWith(MARK))) return new Palette(current);
  if (cmap) throw opt.wrongCall("contourf", "there is no current palette. Call makecpt first");
}

/** Round levels over a range, in steps of `step` or in about ten. */
function levelsOver([low, high]: readonly number[], step?: number): number[] {
  step ??= niceStep(high - low || Math.abs(low) || 1, 14);
  if ((high - low) / step <= MOST_BANDS) return multiplesOver(low, high, step);
  const range = [low, high].map((it) => Number(it.toPrecision(6))).join(" to ");
  const expected = `a step that makes at most ${MOST_BANDS} bands from ${range}`;
  throw opt.wrongValue({ call: "contourf", option: "levels" }, step, expected);
}

/** Colours evenly apart along a palette, whatever the levels. A diverging one has its middle at zero. */
function spreadOver(command: Command, name: string, levels: readonly number[]): string[] {
  const count = levels.length - 1;
  const below = levels.filter((it) => it < 0).length;
  const zero = below && below <= count
    ? below - levels[below] / (levels[below] - levels[below - 1])
    : below;
  const made = textOutput(".cpt");
  const makecpt = command.copy("makecpt").drop("region", "projection", "coltypes");
  makecpt.delete(...makecpt.flags().filter((flag) => flag !== "-C"));
  if (!makecpt.has("-C")) makecpt.set("-C", "viridis");
  else if (/^[a-z][\w/]*$/i.test(name) && zero > 0 && zero < count) makecpt.append("-C", "+h0");
  compute(makecpt.set("-T", `${-zero}/${count - zero}`).set("-H").set("-V", "e").output(made));
  const ramp = new Palette(made.value);
  return Array.from({ length: count }, (_, i) => ramp.colorAt(i + 0.5 - zero));
}

/** Which levels a colour bar labels: all, or of many even ones the roundest few. */
function labelledLevels(levels: readonly number[]): boolean[] {
  const step = levels[1] - levels[0];
  const isEven = levels.every((it, i) => Math.abs(it - levels[0] - i * step) < step / 1e6);
  const digits = Math.max(...levels.map((it) => String(it).length));
  const least = isEven ? Math.ceil((levels.length - 1) / (digits > 3 ? 6 : 9)) : 1;
  const stride = [1, 2, 4, 5, 10, 20, 50, 100].find((it) => it >= least) ?? least;
  const first = Math.round(levels[0] / step);
  return levels.map((_, i) => (first + i) % stride === 0);
}

/** Rising levels, and the fills below the first, between each two, and above the last. */
export interface Bands {
  levels: number[];
  fills: string[];
  /** The same as a palette. */
  palette: string;
}

/** The bands for values that span `range`. `command` has `cmap` as its `-C`. */
export function chooseBands(
  canvas: Canvas,
  command: Command,
  { cmap, levels: asked }: { cmap?: opt.PaletteInput; levels?: number | ArrayLike<number> },
  range: readonly number[],
): Bands {
  const own = ownPalette(canvas, cmap);
  const table = own && parsePalette(String(own));
  if (table?.categorical) {
    throw opt.wrongCall(
      "contourf",
      "the palette has categories, which have no contours. Use grdimage",
    );
  }
  const middles = (levels: number[]) => levels.slice(1).map((it, i) => (levels[i] + it) / 2);
  const limits = table && [table.slices[0].low, ...table.slices.map(({ high }) => high)];
  const isStepped = limits && limits.length <= 65 &&
    table.slices.every(({ from, to }) => String(from) === String(to));
  if (own && isStepped && asked === undefined) {
    const fills = [-Infinity, ...middles(limits), Infinity].map((it) => own.colorAt(it));
    return { levels: limits, fills, palette: String(own) };
  }
  const levels = typeof asked === "object"
    ? Array.from(asked)
    : levelsOver(own?.range ?? range, asked);
  const listed = opt.isList(cmap) ? [...cmap].join() : typeof cmap === "string" ? cmap : "";
  const colors = opt.colorsIn(listed)?.split(",") ?? [];
  const inside = own
    ? middles(levels).map((it) => own.colorAt(Math.max(own.range[0], Math.min(own.range[1], it))))
    : colors.length === 1 || colors.length === levels.length - 1
    ? middles(levels).map((_, i) => colors[i % colors.length])
    : spreadOver(command, listed, levels);
  const beyond = (value: number, end: string) =>
    own && (value < own.range[0] || value > own.range[1]) ? own.colorAt(value) : end;
  const nudge = (levels.at(-1)! - levels[0]) * 1e-9;
  const fills = [
    beyond(levels[0] - nudge, inside[0]),
    ...inside,
    beyond(levels.at(-1)! + nudge, inside.at(-1)!),
  ];
  const labelled = labelledLevels(levels);
  const lines = inside.map((fill, i) => {
    const flag = !labelled[i] ? "" : i === inside.length - 1 && labelled[i + 1] ? "\tB" : "\tL";
    return `${levels[i]}\t${fill}\t${levels[i + 1]}\t${fill}${flag}\n`;
  });
  return { levels, fills, palette: `${MARK}${lines.join("")}B\t${fills[0]}\nF\t${fills.at(-1)}\n` };
}
