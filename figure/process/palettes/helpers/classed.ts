/** The palettes that `makecpt` makes by itself: of classes, of categories, and about a centre. */
import {
  blendOf,
  categoriesOf,
  classesOf,
  mirrored,
  paintAlong,
  partOf,
  stretched,
  withEndsBeyond,
} from "../../../formats/cpt/reshape.ts";
import { type Paint, type PaletteTable, parsePalette } from "../../../formats/cpt/table.ts";
import { labelFor } from "../../../formats/cpt/write.ts";
import { pathInput } from "../../../gmt/mod.ts";
import type { CallCommand } from "../../../inputs/mod.ts";
import { namedPalette, paletteByGMT } from "../../../inputs/palettes/named.ts";
import { type Ramp, rampOf, rampOfTable, spreadColors } from "../../../inputs/palettes/ramp.ts";
import * as opt from "../../../options/mod.ts";
import type { PaletteOptions } from "./palette_options.ts";

type PaletteCommand = CallCommand<PaletteOptions>;

/** The colours to start from, after `truncate` and `reverse`. */
export function rampFor(command: PaletteCommand, fallback = ""): Ramp {
  const { cmap = fallback, truncate, reverse, overruleBg } = command.given;
  if (/z/.test(`${reverse}`)) {
    throw opt.wrongCall("makecpt", '"reverse" can only turn the colours here: give true');
  }
  const named = truncate === undefined && !overruleBg ? namedPalette(cmap) : undefined;
  const ramp = named ? rampOf(named) : rampOfTable(parsePalette(
    paletteByGMT(command.operands("-C")[0] ?? pathInput(fallback || "turbo", true), (probe) => {
      if (truncate !== undefined) {
        probe.set("-G", opt.isList(truncate) ? Array.from(truncate).join("/") : `${truncate}`);
      }
      if (overruleBg) probe.set("-M");
      if (!command.has("-C") && !fallback) probe.delete("-C");
    }),
  ));
  if (!reverse) return ramp;
  return { table: mirrored(ramp.table), chosen: (count) => ramp.chosen?.(count)?.toReversed() };
}

/** The part of a ramp for a range about `center`, at one rate on both sides. It spans 0 to 1. */
export function centered(
  { table }: Ramp,
  [low, high]: readonly number[],
  center: number,
): PaletteTable {
  const reach = Math.max(center - low, high - center);
  const part = partOf(stretched(table, [-1, 1]), (low - center) / reach, (high - center) / reach);
  return stretched(part, [0, 1]);
}

/** Colours for classes on either side of `center`, or for limits. One that holds it is neutral. */
function aboutCenter(ramp: Ramp, spans: number[][], center: number): Paint[] {
  const below = spans.filter(([low, high]) => low < center && high <= center).length;
  const above = spans.filter(([low, high]) => low >= center && high > center).length;
  const side = Math.max(below, above);
  const count = 2 * side + spans.length - below - above;
  const all = count > 1 ? spreadColors("makecpt", ramp, count) : [paintAlong(ramp.table, 0.5)];
  return all.slice(side - below, side - below + spans.length);
}

/** Applies the options that bear on any palette's colours. */
function finished(table: PaletteTable, ramp: Ramp, given: opt.Read<PaletteOptions>): PaletteTable {
  const { transparency = "", background, noBg, cyclic = false } = given;
  const clear = parseFloat(`${transparency}`) / 100;
  const fade = (paint: Paint): Paint => {
    if (!paint || typeof paint === "string" || !clear) return paint;
    const [{ rgb: [r, g, b] }, { hsv: [h, s, v] }] = [paint, paint];
    return { rgb: [r, g, b, clear], hsv: [h, s, v, clear] };
  };
  const own = { ...table, beyond: ramp.table.beyond };
  const ends = Object.entries(noBg ? {} : (background ? withEndsBeyond(own) : own).beyond)
    .map(([end, paint]) => [end, `${transparency}`.includes("+a") ? fade(paint) : paint]);
  const slices = table.slices.map((it) => ({ ...it, from: fade(it.from), to: fade(it.to) }));
  return { ...table, slices, beyond: Object.fromEntries(ends), cyclic };
}

/** A colour for each class between some limits, or with `continuous` for each limit. */
export function classedPalette(
  command: PaletteCommand,
  limits: number[],
  center?: number,
): PaletteTable {
  const { given, given: { continuous } } = command;
  const ramp = rampFor(command, center === undefined ? "" : "vik");
  const spans = continuous
    ? limits.map((it) => [it, it])
    : limits.slice(1).map((high, i) => [limits[i], high]);
  const paints = center === undefined
    ? spreadColors("makecpt", ramp, spans.length)
    : aboutCenter(ramp, spans, center);
  const table = (continuous ? blendOf : classesOf)(limits, paints);
  return finished({ ...table, notes: ["CLASSES"] }, ramp, given);
}

/** A colour for each of some numbers or words. */
export function categoricalPalette(
  command: PaletteCommand,
  keys: number[] | string[],
): PaletteTable {
  const ramp = rampFor(command, "categorical");
  // Of a list with colours to spare, the first are taken.
  const listed = namedPalette(command.given.cmap)?.base.split(",").length ?? 0;
  const paints = listed > keys.length && ramp.chosen?.(listed) ||
    spreadColors("makecpt", ramp, keys.length);
  const values = keys.map((key, i) => typeof key === "number" ? key : i);
  return finished(
    categoriesOf(paints, values, keys.map((key) => labelFor(String(key)))),
    ramp,
    command.given,
  );
}
