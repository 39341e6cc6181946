/** The palette that a colour bar or a legend is to show. */
import { Palette } from "../../../data/palette.ts";
import { type PaletteTable, parsePalette } from "../../../formats/cpt/table.ts";
import { writePalette } from "../../../formats/cpt/write.ts";
import { lastColors } from "../../../gmt/last_colors.ts";
import { type Canvas, Command, engine } from "../../../gmt/mod.ts";
import type { CallCommand } from "../../../inputs/mod.ts";
import { colorsOf, namedPalette } from "../../../inputs/palettes/named.ts";
import { isPath } from "../../../options/mod.ts";
import { GMTDataError, GMTModuleError } from "../../../system/errors.ts";
import { pathOf, readFile, statOf } from "../../../system/files.ts";

/** Looks at the figure as it will be in a command's `panel`, and stays where it is. */
export function inPanel<T>(canvas: Canvas, panel: string | undefined, look: () => T): T {
  canvas.settle();
  if (panel === undefined) return look();
  const restore = canvas.workflow.checkpoint();
  try {
    engine().run(new Command("subplot").input("set", ...panel ? [panel] : []), canvas.workflow);
  } catch (error) {
    // The command itself will report a panel that is not there.
    if (!(error instanceof GMTModuleError)) throw error;
  }
  try {
    return look();
  } finally {
    restore();
  }
}

/** The text of a `Palette`, or of a local file in UTF-8. */
export function ownText(cmap: unknown): string | undefined {
  if (cmap instanceof Palette) return String(cmap);
  const path = isPath(cmap) ? pathOf(cmap) : "";
  if (!/[./\\]/.test(path) || !statOf(path)?.isFile) return undefined;
  const text = new TextDecoder().decode(readFile(path));
  return text.includes("\ufffd") ? undefined : text;
}

/** A palette's table, unless it has something that only GMT can read, or can say is wrong. */
export function tableOf(text: string | undefined): PaletteTable | undefined {
  try {
    return text === undefined ? undefined : parsePalette(text);
  } catch (error) {
    if (error instanceof GMTDataError) return undefined;
    throw error;
  }
}

/** Whether a `cmap` stands for the current palette. */
const isCurrent = (cmap: unknown): boolean => cmap === undefined || cmap === true || cmap === "";

/** The text of the palette that a command is given: its own, or else the current one. */
export function givenText(
  canvas: Canvas,
  command: CallCommand<{ cmap?: unknown }>,
): string | undefined {
  const { cmap } = command.given;
  return isCurrent(cmap)
    ? inPanel(canvas, command.panel, () => canvas.currentPalette())
    : ownText(cmap);
}

/**
 * The text of the palette that was last drawn with, as it was fitted to its data, if `cmap` is not
 * given or has the same name.
 */
export function drawnText(canvas: Canvas, cmap?: unknown, panel?: string): string | undefined {
  const name = namedPalette(cmap)?.name;
  if (!name && !isCurrent(cmap)) return undefined;
  const last = inPanel(canvas, panel, () => lastColors(canvas.workflow));
  return !name || name === last.name ? last.text : undefined;
}

/** What a key to `cmap` shows. There is none for a palette that only GMT can find. */
export function shownPalette(canvas: Canvas, cmap?: unknown, panel?: string): Palette | undefined {
  const named = namedPalette(cmap);
  const text = drawnText(canvas, cmap, panel) ??
    (named ? writePalette(colorsOf(named)) : ownText(cmap));
  return text?.trim().match(/\s/) ? new Palette(text) : undefined;
}
