/** The levels of filled contours, and a colour for each band. */
import { loadPalette, Palette } from "../../../data/palette.ts";
import { isStepped, parsePalette } from "../../../formats/cpt/table.ts";
import { stretched } from "../../../formats/cpt/reshape.ts";
import { spellPaint, writePalette } from "../../../formats/cpt/write.ts";
import type { Canvas, Command } from "../../../gmt/mod.ts";
import {
  colorsOf,
  type NamedPalette,
  namedPalette,
  paletteByGMT,
} from "../../../inputs/palettes/named.ts";
import { rampOf, spreadColors } from "../../../inputs/palettes/ramp.ts";
import * as opt from "../../../options/mod.ts";
import { pathOf, statOf } from "../../../system/files.ts";
import { multiplesOver, niceStep } from "../../helpers/nice_steps.ts";

/** More bands than anyone can tell apart. */
export const MOST_BANDS = 1000;
/** Starts a palette that was made for one call's bands, and is no use to the next. */
const MARK = "# Filled contours\n";

/** The palette that `cmap` gives, if that has values of its own, as a name or colours have not. */
function ownPalette(
  canvas: Canvas,
  command: Command,
  cmap: opt.PaletteInput | undefined,
): Palette | undefined {
  if (cmap instanceof Palette) return cmap;
  if (opt.isPath(cmap) && /[./\\]/.test(pathOf(cmap)) && statOf(pathOf(cmap))?.isFile) {
    return loadPalette(cmap);
  }
  if (namedPalette(cmap)) return undefined;
  if (opt.isPath(cmap)) return new Palette(paletteByGMT(command.operands("-C")[0]));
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

/** Colours evenly apart along a palette, whatever the levels. A diverging one turns at zero. */
function spreadOver(named: NamedPalette, levels: readonly number[]): string[] {
  const count = levels.length - 1;
  const table = colorsOf(named);
  const [isHard, isSoft] = (["HARD_HINGE", "SOFT_HINGE"] as const).map((it) =>
    table.notes.includes(it)
  );
  const hinge = parseFloat(/\+h([^+]*)/.exec(named.modifiers)?.[1] ?? "") || 0;
  const below = levels.filter((it) => it < hinge).length;
  // How many bands lie below the hinge, with a fraction.
  const turn = below && below <= count
    ? below - (levels[below] - hinge) / (levels[below] - levels[below - 1])
    : Math.min(below, count);
  if (!isHard && !(isSoft && named.source !== "colors" && turn > 0 && turn < count)) {
    return spreadColors("contourf", rampOf(named), count).map((it) => spellPaint(it));
  }
  // Bands that are equally far from the middle of a diverging palette are equally strong.
  const most = Math.max(turn, count - turn);
  const ramp = new Palette(
    writePalette(stretched(table, isHard ? [-turn, count - turn] : [-most, most], 0)),
  );
  return Array.from({ length: count }, (_, i) => ramp.colorAt(i + 0.5 - turn));
}

/** Whether levels are the multiples of a step, one after another. */
function areMultiples(levels: readonly number[]): boolean {
  const step = levels[1] - levels[0];
  return levels.every((it, i) => Math.abs(it / step - Math.round(levels[0] / step) - i) < 1e-6);
}

/** The note that has a colour bar put its numbers at the levels. */
const noteFor = (levels: readonly number[]) => `# ${areMultiples(levels) ? "BANDS" : "CLASSES"}\n`;

/** Rising levels, and the fills below the first, between each two, and above the last. */
export interface Bands {
  levels: number[];
  fills: string[];
  /** The fill of the holes, if the palette was given one. */
  missing?: string;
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
  const own = ownPalette(canvas, command, cmap);
  const table = own && parsePalette(String(own));
  if (table?.categorical) {
    throw opt.wrongCall(
      "contourf",
      "the palette has categories, which have no contours. Use grdimage",
    );
  }
  const middles = (levels: number[]) => levels.slice(1).map((it, i) => (levels[i] + it) / 2);
  const limits = table && [table.slices[0].low, ...table.slices.map(({ high }) => high)];
  if (own && limits && limits.length <= 65 && isStepped(table) && asked === undefined) {
    const fills = [-Infinity, ...middles(limits), Infinity].map((it) => own.colorAt(it));
    const isEven = areMultiples(limits.map((it) => it - limits[0]));
    const note = isEven && !table.times && !table.notes.includes("CLASSES") ? noteFor(limits) : "";
    return { levels: limits, fills, missing: own.missing, palette: note + own };
  }
  const levels = typeof asked === "object"
    ? Array.from(asked)
    : levelsOver(own?.range ?? range, asked);
  const named = namedPalette(cmap ?? "viridis");
  const inside = own
    ? middles(levels).map((it) => own.colorAt(Math.max(own.range[0], Math.min(own.range[1], it))))
    : spreadOver(named!, levels);
  const beyond = (value: number, end: string) =>
    own && (value < own.range[0] || value > own.range[1]) ? own.colorAt(value) : end;
  const nudge = (levels.at(-1)! - levels[0]) * 1e-9;
  const fills = [
    beyond(levels[0] - nudge, inside[0]),
    ...inside,
    beyond(levels.at(-1)! + nudge, inside.at(-1)!),
  ];
  const missing = own?.missing;
  const notes = MARK + noteFor(levels) +
    (missing ? "# MISSING\n" : "");
  const ends = `B\t${fills[0]}\nF\t${fills.at(-1)}\n${missing ? `N\t${missing}\n` : ""}`;
  const lines = inside.map((fill, i) => `${levels[i]}\t${fill}\t${levels[i + 1]}\t${fill}\n`);
  return { levels, fills, missing, palette: notes + lines.join("") + ends };
}
