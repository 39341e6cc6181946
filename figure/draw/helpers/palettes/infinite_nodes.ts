/** A file's infinite nodes, which show only once GMT has fitted a palette to them. */
import { loadGrid } from "../../../data/grid.ts";
import { isInfinite } from "../../../formats/cpt/table.ts";
import type { Canvas } from "../../../gmt/mod.ts";
import { isPath } from "../../../options/mod.ts";
import { GMTDataError } from "../../../system/errors.ts";

class InfiniteNodes extends GMTDataError {}

/** Throws if a palette has been fitted to an infinite range. */
export function requireFinite(palette: string | undefined): void {
  if (!isInfinite(palette)) return;
  throw new InfiniteNodes("Cannot fit a palette: got infinite values, expected numbers or NaN");
}

/**
 * Draws a grid. If its file spoils the palette, draws it again from memory, where such nodes are
 * taken for missing. Quirk: infiniteNodeSpoilsPalette
 */
export function withFiniteNodes<Options extends { grid: unknown }>(
  canvas: Canvas,
  options: Options,
  draw: (canvas: Canvas, options: Options) => void,
): void {
  const grid = options?.grid;
  if (!isPath(grid)) return draw(canvas, options);
  try {
    canvas.atomically(() => {
      draw(canvas, options);
      requireFinite(canvas.currentPalette());
    });
  } catch (error) {
    if (!(error instanceof InfiniteNodes)) throw error;
    draw(canvas, { ...options, grid: loadGrid(grid) });
  }
}
