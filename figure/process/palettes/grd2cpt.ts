import { Grid, loadGrid } from "../../data/grid.ts";
import type { Palette } from "../../data/palette.ts";
import { isInfinite } from "../../formats/cpt/table.ts";
import { commandFor } from "../../inputs/mod.ts";
import { rasterInput } from "../../inputs/raster_input.ts";
import * as opt from "../../options/mod.ts";
import type { GridInput } from "../../options/mod.ts";
import { openRange } from "../helpers/rules.ts";
import { deliver, PALETTE, type PaletteOptions, runForPalette } from "./helpers/palette_options.ts";

/** The options of {@linkcode grd2cpt}. */
export interface Grd2cptOptions extends PaletteOptions {
  /** The grid whose values the palette is to suit, or a list of grids that are to share it. */
  grid: GridInput | readonly GridInput[];
  /** Looks only at this part of the grid. */
  region?: opt.Region;
  /**
   * Spreads the colours evenly from the least value to the greatest: with this many boundaries, or
   * for `true` with those of `cmap`. `"10+c"` makes steps that each cover the same area.
   */
  nlevels?: boolean | number | string;
  /** Looks only at the values from `[low, high]`. `"-"` or NaN leaves that end open. */
  limit?: string | ArrayLike<number | string>;
  /** Where the colours change: `[low, high, step]`, or the number of boundaries. */
  series?: number | string | ArrayLike<number | string>;
}

const isGrids = (given: unknown) =>
  [given].flat().every(opt.isGridInput) && [given].flat().length > 0;

const GRD2CPT = opt.declare<Grd2cptOptions>("grd2cpt", {
  ...PALETTE,
  ...opt.common("region"),
  grid: opt.required(opt.own("a Grid or a path, or a list of those", isGrids)),
  nlevels: opt.orTrue(opt.counting(opt.value("-E"))),
  limit: openRange("-L"),
  series: opt.list("-T", { sizes: [1, 3] }),
}, { atMostOne: [["categorical", "cyclic"]] });

/**
 * Makes a palette to suit a grid: by default each colour covers about as much of it as any other.
 * Like that of `makecpt`, it becomes the current palette of the next figure made or drawn on.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const grid = new gmt.Grid({ x: [0, 1, 2], y: [0, 1], z: [[1, 2, 3], [5, 8, 13]] });
 * const cmap = gmt.grd2cpt({ grid, cmap: "batlow", nlevels: 5 });
 * ```
 */
export function grd2cpt(options: Grd2cptOptions): Palette {
  const command = commandFor(GRD2CPT, options);
  const grids = [command.given.grid].flat();
  const run = (inputs: GridInput[]) =>
    runForPalette(command.copy().input(...inputs.map(rasterInput)));
  // Quirk: infiniteNodeSpoilsPalette
  const hasInfinite = (grid: GridInput) =>
    grid instanceof Grid && (grid.z.includes(Infinity) || grid.z.includes(-Infinity));
  const finite = (grid: GridInput) =>
    (grid instanceof Grid ? grid : loadGrid(grid as opt.PathLike)).map((z) =>
      isFinite(z) ? z : NaN
    );
  const text = grids.some(hasInfinite) ? undefined : run(grids);
  return deliver(text && !isInfinite(text) ? text : run(grids.map(finite)), command.given);
}
