/** Palettes for grids. GMT fits those of its own that blend; the others are fitted here. */
import { Grid } from "../../../data/grid.ts";
import { Image } from "../../../data/image.ts";
import { type PaletteTable, spanOf } from "../../../formats/cpt/table.ts";
import { writePalette } from "../../../formats/cpt/write.ts";
import { readGridFile } from "../../../formats/raster/grid_file.ts";
import { type Canvas, contentInput, isRemote, warn } from "../../../gmt/mod.ts";
import { type CallCommand, rasterInput } from "../../../inputs/mod.ts";
import { colorsOf, isLeftToGMT, namedPalette } from "../../../inputs/palettes/named.ts";
import { type GridInput, isPath } from "../../../options/mod.ts";
import { GMTDataError } from "../../../system/errors.ts";
import { pathOf } from "../../../system/files.ts";
import { rangeOf } from "../../../system/range.ts";
import { distinct, fitCategories, fitRange, suits } from "./fit.ts";
import { inPanel, isCurrent, ownText, tableOf } from "./shown.ts";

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
  const trial = command.copy().set("-C", "gmt/gray").delete("-B", "-l");
  if (grid && !trial.operands("").length) trial.input(rasterInput(grid));
  if (command.module !== "grdvector") trial.delete("-I");
  const table = tableOf(canvas.tentatively(() => (canvas.run(trial), canvas.currentPalette())));
  return table && spanOf(table);
}

/** Draws with `table`, and leaves `current` as the current palette, as GMT does with its own. */
function setPalette(
  command: GridCommand,
  table: PaletteTable,
  current = writePalette(table),
): void {
  command.set("-C", {
    ...contentInput(writePalette(table), ".cpt", "<palette>"),
    palette: current,
  });
}

/** The most values of a grid that its categories may lack. */
const MOST_UNKNOWN = 256;

/** Gives the values that have no category the colour for no data. Quirk: unknownCategoryHangs */
function addUnknown(
  command: GridCommand,
  text: string,
  table: PaletteTable,
  grid: GridInput,
): void {
  const keys = new Set(table.slices.map(({ low }) => low));
  const unknown = distinct(nodesOf(grid), keys.size + MOST_UNKNOWN).filter((it) => !keys.has(it));
  if (!unknown.length) return;
  const some = unknown.slice(0, 5).map((it) => Number(it.toPrecision(7))).join(", ");
  if (unknown.length > MOST_UNKNOWN) {
    throw new GMTDataError(
      `Cannot run ${command.call}: got hundreds of values that are no category of the palette, ` +
        `such as ${some}, expected classes. For ranges of values, give makecpt "breaks"`,
    );
  }
  const more = unknown.length > 5 ? ` and ${unknown.length - 5} more` : "";
  warn(command.call, `The palette has no category ${some}${more}: drawn in its colour for NaN`);
  const { N } = table.beyond;
  const added = unknown.map((low) => ({ low, high: low, from: N, to: N }));
  const slices = [...table.slices, ...added].sort((a, b) => a.low - b.low);
  setPalette(command, { ...table, slices }, text);
}

/** Categories have a key and one colour on a line, and ranges at least four words. */
const CATEGORY_LINE = /^[-\d.]+[ \t]+[^\s;]+([ \t]+[LUB])?[ \t]*(;.*)?$/m;

/** Keeps a grid's classes apart, if the palette that the user made is of categories. */
function checkCategories(canvas: Canvas, command: GridCommand, grid: GridInput): void {
  const { cmap } = command.given;
  const text = isCurrent(cmap)
    ? inPanel(canvas, command.panel, () => canvas.currentPalette())
    : ownText(cmap);
  const table = text && CATEGORY_LINE.test(text) ? tableOf(text) : undefined;
  if (!table?.categorical || table.cyclic || table.slices[0].key !== undefined) return;
  if (!command.has("-n")) command.set("-n", "n+a");
  if (!isPath(grid) || !isRemote(pathOf(grid))) addUnknown(command, text!, table, grid);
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
    return void (command.module === "grdimage" && checkCategories(canvas, command, grid!));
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
