import type { Palette } from "../data/palette.ts";
import * as opt from "../options/mod.ts";
import type { Time } from "../options/mod.ts";
import { makePalette, PALETTE, type PaletteOptions } from "./palette_options.ts";

/** The options of {@linkcode makecpt}. */
export interface MakecptOptions extends PaletteOptions {
  /**
   * The values that the colours span: `[low, high]` to blend, `[low, high, step]` for steps, or a
   * string such as `"0,10,50,100"` for uneven ones.
   */
  series?: number | string | ArrayLike<number | string | Time>;
}

const MAKECPT = opt.declare<MakecptOptions>("makecpt", {
  ...PALETTE,
  series: opt.list("-T"),
}, { atMostOne: [["categorical", "cyclic"]] });

/**
 * Makes a palette, for any `cmap` to take. It also becomes the current palette of the next figure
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
  return makePalette(MAKECPT.args(options));
}
