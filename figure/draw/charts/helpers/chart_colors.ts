/** The colours of a chart's groups. */
import { loadPalette, Palette } from "../../../data/palette.ts";
import { parsePalette } from "../../../formats/cpt/table.ts";
import { labelFor, spellPaint } from "../../../formats/cpt/write.ts";
import type { Canvas } from "../../../gmt/mod.ts";
import type { CallCommand } from "../../../inputs/mod.ts";
import { namedPalette } from "../../../inputs/palettes/named.ts";
import { type Ramp, rampOf, rampOfTable, spreadColors } from "../../../inputs/palettes/ramp.ts";
import * as opt from "../../../options/mod.ts";
import { listed } from "../../../system/describe.ts";
import { GMTDataError } from "../../../system/errors.ts";
import type { Levels } from "./chart_data.ts";
import type { ChartOptions } from "./chart_options.ts";

/** Okabe and Ito's colours, with grey for their black. The lighter come first, so that lines show on them. */
const SAFE = [
  "#56b4e9",
  "#e69f00",
  "#009e73",
  "#cc79a7",
  "#0072b2",
  "#d55e00",
  "#f0e442",
  "#999999",
];

const fillsFrom = (call: string, ramp: Ramp, count: number) =>
  spreadColors(call, ramp, count).map((it) => spellPaint(it));

function fillsOfPalette(call: string, palette: Palette, { kind, keys, labels }: Levels): string[] {
  const known = palette.categories;
  const found = labels.map((name) =>
    known.find(({ key, label }) =>
      label === labelFor(name) || label === name || String(key) === name
    )
  );
  if (found.every(Boolean)) return found.map((it) => it!.color);
  if (kind === "text" && found.some(Boolean)) {
    const lacking = listed(labels.filter((_, i) => !found[i]).slice(0, 5));
    throw new GMTDataError(`Cannot use "cmap" in ${call}: the palette has no ${lacking}`);
  }
  const [low, high] = palette.range;
  const isInRange = kind === "number" && !known.length &&
    keys.every((it) => +it >= low && +it <= high);
  return isInRange
    ? keys.map((it) => palette.colorAt(it))
    : fillsFrom(call, rampOfTable(parsePalette(String(palette))), keys.length);
}

/** A fill for each of some groups or categories. Unless it is told otherwise, only `areGroups` differ. */
export function chartFills(
  canvas: Canvas,
  command: CallCommand<ChartOptions>,
  levels: Levels,
  areGroups: boolean,
): string[] {
  const { call, given: { cmap, fill } } = command;
  const count = levels.keys.length;
  const own = command.texts("-G");
  if (own.length === 1) return Array(count).fill(own[0]);
  if (own.length >= count) return own;
  if (own.length) {
    const expected = `one fill, or one for each of the ${count} ${
      areGroups ? "groups" : "categories"
    }`;
    throw opt.wrongValue({ call, option: "fill" }, fill, expected);
  }
  if (cmap === undefined && (!areGroups || count <= SAFE.length)) {
    return levels.keys.map((_, i) => SAFE[areGroups ? i : 0]);
  }
  const named = namedPalette(cmap ?? "batlow");
  if (named) return fillsFrom(call, rampOf(named), count);
  if (opt.isPath(cmap)) return fillsOfPalette(call, loadPalette(cmap), levels);
  const text = cmap instanceof Palette ? String(cmap) : canvas.currentPalette();
  if (!text) throw opt.wrongCall(call, "there is no current palette. Call makecpt first");
  return fillsOfPalette(call, new Palette(text), levels);
}
