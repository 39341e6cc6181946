import type { Palette } from "../../data/palette.ts";
import { commandFor } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { PathLike, Time } from "../../options/mod.ts";
import { makePalette, PALETTE, type PaletteOptions } from "./helpers/palette_options.ts";

/** The options of {@linkcode makecpt}. */
export interface MakecptOptions extends PaletteOptions {
  /**
   * The values that the colours span: `[low, high]` to blend, `[low, high, step]` for steps, a longer
   * list or a string such as `"0,10,50"` for uneven ones, or a file that lists them.
   */
  series?: number | PathLike | ArrayLike<number | string | Time>;
}

const series: opt.Rule = {
  ...opt.list("-T"),
  render(given, place) {
    if (!opt.isList(given)) {
      return opt.isPath(given) ? opt.file("-T", true).render(given, place) : opt.word(given);
    }
    return opt.words(given)?.join(given.length > 3 ? "," : "/");
  },
};

const MAKECPT = opt.declare<MakecptOptions>("makecpt", {
  ...PALETTE,
  series,
}, { atMostOne: [["categorical", "cyclic"]] });

/**
 * Makes a palette, for any `cmap` to take or to ask for colours. It also becomes the current palette of the next figure
 * that is made or drawn on, which `cmap: true` and `colorbar` use.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const cmap = gmt.makecpt({ cmap: "viridis", series: [0, 100, 10] });
 * ```
 */
export function makecpt(options?: MakecptOptions): Palette {
  const command = commandFor(MAKECPT, options);
  const { cmap, series } = command.given;
  const colors = opt.colorsIn((opt.isList(cmap) ? opt.words(cmap)!.join() : opt.word(cmap)) ?? "");
  const listed = opt.isList(series) ? series.length > 3 : /,/.test(opt.word(series) ?? "");
  // Only from the list itself does GMT give each colour its own range: see `colorListIsWrittenHere`.
  if (listed && colors) {
    command.set("-C", colors).writesColorList = true;
  }
  return makePalette(command);
}
