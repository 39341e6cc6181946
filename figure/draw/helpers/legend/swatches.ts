/** The entries that show a palette's classes or categories. */
import type { Canvas } from "../../../gmt/mod.ts";
import * as opt from "../../../options/mod.ts";
import { inkOf } from "../ink.ts";
import { shownPalette } from "../palettes/shown.ts";
import type { Entry } from "./entries.ts";

/** With more classes than this, a palette is a gradient cut into steps. */
const MOST_CLASSES = 40;

/** A swatch for each class or category of a palette, and one for no data if it has a colour for that. */
export function swatchesOf(
  canvas: Canvas,
  cmap: unknown,
  fontSize: number,
  noData = "No data",
): Entry[] {
  const palette = shownPalette(canvas, cmap);
  if (!palette) {
    throw opt.wrongCall(
      "legend",
      '"cmap" has no classes to show. Give a Palette from makecpt, or draw with the palette first',
    );
  }
  const { classes, categories, missing } = palette;
  if (!categories.length && (!classes.length || classes.length > MOST_CLASSES)) {
    throw opt.wrongCall(
      "legend",
      `the palette ${classes.length ? `has ${classes.length} steps` : "blends"}, expected a few ` +
        'classes or categories. Use colorbar, or make it with "classes" or "breaks"',
    );
  }
  const swatches = [
    ...classes,
    ...categories.map(({ key, label, color }) => ({ label: label ?? String(key), color })),
    ...missing === undefined ? [] : [{ label: noData, color: missing }],
  ];
  const size = [1.5, 0.95].map((it) => `${(it * fontSize).toFixed(2)}p`).join();
  const pen = `0.25p,${inkOf(canvas)}`;
  return swatches.map(({ label, color }) => ({ symbol: "r", size, fill: color, pen, label }));
}
