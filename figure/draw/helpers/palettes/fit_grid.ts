/** Palettes for grids. GMT fits those of its own that blend; the others are fitted here. */
import { Grid } from "../../../data/grid.ts";
import { Image } from "../../../data/image.ts";
import { type PaletteTable, spanOf } from "../../../formats/cpt/table.ts";
import { writePalette } from "../../../formats/cpt/write.ts";
import { readGridFile } from "../../../formats/raster/grid_file.ts";
import { type Canvas, contentInput, isRemote } from "../../../gmt/mod.ts";
import { type CallCommand, rasterInput } from "../../../inputs/mod.ts";
import { colorsOf, isLeftToGMT, namedPalette } from "../../../inputs/palettes/named.ts";
import { type GridInput, isPath } from "../../../options/mod.ts";
import { pathOf } from "../../../system/files.ts";
import { rangeOf } from "../../../system/range.ts";
import { keepClassesApart } from "./grid_classes.ts";
import { distinct, fitCategories, fitRange, suits } from "./fit.ts";
import { tableOf } from "./shown.ts";
import { requireFinite } from "./infinite_nodes.ts";

type GridCommand = CallCommand<{ cmap?: unknown }>;

function nodesOf(grid: GridInput): ArrayLike<number> {
  return isPath(grid) ? readGridFile(grid).z : (grid instanceof Grid ? grid : grid.toGrid()).z;
}

/** The range that GMT would fit a palette to: that of the part on the map. */
function rangeOnMap(canvas: Canvas, command: GridCommand, grid?: GridInput): number[] | undefined {
  const { region } = canvas.map(command);
  if (grid instanceof Grid) {
    const holds = (limit: number, i: number) => (region?.limits?.[i]! - limit) * (i % 2 || -1) >= 0;
    const range = rangeOf(grid.z);
    if (!region || grid.region.every(holds) || !(range[0] < range[1])) return range;
  }
  // Only the module knows which nodes it reads, so it draws once and that is taken back.
  const trial = command.copy().set("-C", "gmt/gray").set("-V", "e").delete("-B", "-l");
  if (grid && !trial.operands("").length) trial.input(rasterInput(grid));
  if (command.module !== "grdvector") trial.delete("-I");
  const fitted = canvas.tentatively(() => (canvas.run(trial), canvas.currentPalette()));
  requireFinite(fitted);
  const table = tableOf(fitted);
  return table && spanOf(table);
}

/** Draws with a palette, which becomes the current one, as one does that GMT fits. */
function setPalette(command: GridCommand, table: PaletteTable): void {
  const palette = writePalette(table);
  command.set("-C", { ...contentInput(palette, ".cpt", "<palette>"), palette });
}

/**
 * Fits a command's named palette to `grid`, or with none to whatever the module colours by.
 * `heights` is the surface on which `grid` is draped, if it is.
 */
export function fitPaletteToGrid(
  canvas: Canvas,
  command: GridCommand,
  grid?: GridInput | Image,
  heights?: GridInput,
): void {
  if (grid instanceof Image) return;
  const named = namedPalette(command.given.cmap);
  command.colorsBy = { name: named?.name };
  if (!named) {
    if (command.module !== "grdimage") return;
    const isFetched = isPath(grid) && isRemote(pathOf(grid));
    return keepClassesApart(canvas, command, () => isFetched ? [] : nodesOf(grid!));
  }
  const table = colorsOf(named);
  if (table.categorical && grid) {
    // Quirk: namedCategoriesAreStretched
    if (!command.has("-n")) command.set("-n", "n+a");
    return setPalette(command, fitCategories(command.call, table, nodesOf(grid)));
  }
  const isFlat = grid instanceof Grid && distinct(grid.z, 1).length === 1;
  if (isLeftToGMT(named) && !heights && !isFlat) return;
  const range = heights ? rangeOf(nodesOf(grid!)) : rangeOnMap(canvas, command, grid);
  if (!range || range[0] > range[1]) return;
  if (isLeftToGMT(named) && heights) {
    // Quirk: drapeTakesRangeOfHeights
    const [low, high] = rangeOf(nodesOf(heights));
    if (suits([low - (high - low) / 4, high + (high - low) / 4], range)) return;
  }
  if (named.source === "colors" && !named.modifiers) {
    // The colours of a list stand for 0, 1, 2 and so on, if that is what the grid holds.
    const [, end] = spanOf(table);
    const values = grid && range[0] > -0.5 && range[1] < end + 0.5
      ? distinct(nodesOf(grid), end)
      : [];
    if (values.length && values.every(Number.isInteger)) return;
  }
  setPalette(command, fitRange(named, range));
}
