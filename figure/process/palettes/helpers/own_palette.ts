/** What `makecpt` works out by itself, from the options that GMT lacks or gets wrong. */
import { toColumn } from "../../../data/table/mod.ts";
import type { ReadOptions } from "../../../data/table/mod.ts";
import { type PaletteTable, valueOf } from "../../../formats/cpt/table.ts";
import { writePalette } from "../../../formats/cpt/write.ts";
import { contentInput, warn } from "../../../gmt/mod.ts";
import type { CallCommand } from "../../../inputs/mod.ts";
import { colorsOf, namedPalette } from "../../../inputs/palettes/named.ts";
import * as opt from "../../../options/mod.ts";
import { GMTDataError } from "../../../system/errors.ts";
import { classLimits, evenLimits, roundRange, type Scheme } from "./class_limits.ts";
import { categoricalPalette, centered, classedPalette, rampFor } from "./classed.ts";
import { readPaletteData } from "./palette_data.ts";
import type { PaletteOptions } from "./palette_options.ts";

/** The options of `makecpt`. */
interface Options extends PaletteOptions {
  series?: unknown;
  data?: unknown;
  column?: string;
  read?: ReadOptions;
  classes?: number;
  scheme?: Scheme;
  breaks?: unknown;
  center?: number;
}

/** The most classes or categories that a palette is made with. */
export const MOST_CLASSES = 1000;

/** A list, or text such as `"0/10"`, as numbers with times in seconds. Empty if any is neither. */
export function numbersOf(given: unknown): { values: number[]; times: boolean } {
  const items = opt.isList(given) ? Array.from(given) : opt.word(given)?.split(/[/,]/) ?? [];
  const values = items.map((it) =>
    opt.isTime(it)
      ? toColumn([it as Date], "time").values[0] as number / 1000
      : valueOf(opt.word(it) ?? "")
  );
  const times = opt.isTime(items[0]) || /^\d{4}-\d\d/.test(`${items[0]}`);
  return { values: values.every(Number.isFinite) ? values : [], times };
}

/** The limits of the classes of some data. */
function limitsFor(
  { classes = 5, scheme = "equal", log }: Options,
  sorted: Float64Array,
): number[] {
  const limits = log
    ? classLimits(sorted.map(Math.log10), classes, scheme).map((it, i, { length }) => {
      // Three digits, and outwards at the ends.
      const unit = 10 ** (Math.floor(it) - 2);
      const round = i === 0 ? Math.floor : i === length - 1 ? Math.ceil : Math.round;
      return Number((round(Number((10 ** it / unit).toPrecision(12))) * unit).toPrecision(3));
    }).filter((it, i, all) => it !== all[i - 1])
    : classLimits(sorted, classes, scheme);
  if (limits.length <= classes) {
    const made = limits.length - 1;
    warn("makecpt", `Too many values are equal for ${classes} classes: the palette has ${made}`);
  }
  return limits;
}

/** Whether the palette to start from is one of categories, and one that GMT has or one it lacks. */
function categoriesFrom(cmap: unknown): "gmt" | "collection" | "colors" | undefined {
  const named = namedPalette(cmap);
  return named && named.source !== "colors" && colorsOf(named).categorical
    ? named.source
    : undefined;
}

/** The palette for `data`, or else the range over which GMT is to make it. */
function forData(
  command: CallCommand<Options>,
): PaletteTable | { values: number[]; times: boolean } {
  const { given, given: { data, column, read, log, center } } = command;
  const found = readPaletteData(data, column, read);
  const isClassed = (given.classes ?? given.scheme) !== undefined;
  if ("words" in found) {
    if (!isClassed && center === undefined && !log) return categoricalPalette(command, found.words);
    throw new GMTDataError(
      `Cannot use "data" in makecpt: got words such as ${JSON.stringify(found.words[0])}, ` +
        "expected numbers or times",
    );
  }
  const { sorted, times } = found;
  if (log && sorted[0] <= 0) {
    throw new GMTDataError(
      `Cannot use "log" in makecpt: got ${sorted[0]}, expected values above 0`,
    );
  }
  if (isClassed) {
    // Times are rounded in days, or if they span few in hours.
    const unit = !times
      ? 1
      : [86400, 3600, 1].find((it) => sorted.at(-1)! - sorted[0] >= 50 * it) ?? 1;
    const limits = limitsFor(given, times ? sorted.map((it) => it / unit) : sorted);
    return { ...classedPalette(command, limits.map((it) => it * unit), center), times };
  }
  if (given.categorical || categoriesFrom(given.cmap)) {
    const keys = sorted.filter((it, i) => it !== sorted[i - 1]);
    if (keys.length <= MOST_CLASSES) return categoricalPalette(command, [...keys]);
    throw new GMTDataError(
      `Cannot run makecpt: got ${keys.length} categories, expected at most ${MOST_CLASSES}`,
    );
  }
  const range = [sorted[0], sorted.at(-1)!];
  if (times) return { values: [Math.floor(range[0]), Math.floor(range[1]) + 1], times };
  return { values: roundRange(log ? range.map(Math.log10) : range), times };
}

/** The categories that `series` stands for, if they are to be made here. Quirk: categoricalMakesRanges */
function keysOf({ cmap, categorical, colorModel, series, log }: Options): number[] | undefined {
  const { values, times } = numbersOf(series);
  if (values.length < 2 || times || log || /\+[ck]/.test(`${colorModel}`)) return undefined;
  const source = categoriesFrom(cmap);
  if (source ? source === "gmt" && values.length === 3 : !categorical) return undefined;
  const [low, high, step = 1] = values;
  const isList = values.length > 3 || `${opt.isList(series) ? "" : series}`.includes(",");
  const count = isList ? values.length : Math.floor((high - low) / step + 1e-9) + 1;
  const named = namedPalette(cmap);
  // A list with a colour for each range, and not for each value, means ranges.
  const isShort = named?.source === "colors" && named.base.split(",").length === count - 1;
  if (isShort || !(count > 1 && count <= MOST_CLASSES)) return undefined;
  if (isList) return [...new Set(values)].sort((a, b) => a - b);
  return Array.from({ length: count }, (_, i) => Number((low + i * step).toPrecision(12)));
}

/** The palette, if it is made here. Otherwise the command is left ready for GMT to make it. */
export function ownPalette(command: CallCommand<Options>): PaletteTable | undefined {
  const { given, given: { series, breaks, classes, center, data, log } } = command;
  const found = data === undefined ? numbersOf(breaks ?? series) : forData(command);
  if ("slices" in found) return found;
  const { values, times } = found;
  if (breaks) return { ...classedPalette(command, values, center), times };
  if (classes !== undefined) {
    if (values.length !== 2 || values[0] >= values[1]) {
      throw opt.wrongCall("makecpt", '"classes" needs "data", or "series" as [low, high]');
    }
    const limits = evenLimits(values, classes).map((it) => log ? 10 ** it : it);
    return { ...classedPalette(command, limits, center), times };
  }
  const keys = keysOf(given);
  if (keys) return categoricalPalette(command, keys);
  if (data !== undefined) {
    command.set(
      "-T",
      opt.words(times ? values.map((it) => new Date(1000 * it)) : values)!.join("/"),
    );
  }
  if (center === undefined) return undefined;
  const isList = values.length > 3 || !opt.isList(series) && `${series}`.includes(",");
  const range = [values[0], isList ? values.at(-1)! : values[1]];
  if (!(range[0] < range[1])) {
    throw opt.wrongCall(
      "makecpt",
      '"center" needs "data", "breaks", or "series" as rising numbers',
    );
  }
  const ramp = rampFor(command, "vik");
  if (ramp.table.categorical) {
    throw opt.wrongCall("makecpt", '"center" needs a palette that blends, such as "vik" or "RdBu"');
  }
  const text = writePalette(centered(ramp, range, center));
  command.delete("-G", "-I").set("-C", contentInput(text, ".cpt", "<palette>"));
}
