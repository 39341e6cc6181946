/** The map that a grid starts when it is given no projection. */
import { Grid } from "../../../data/grid.ts";
import { type Canvas, parseProjection } from "../../../gmt/mod.ts";
import type { CallCommand } from "../../../inputs/mod.ts";
import { inInset, inSubplot } from "../../helpers/scope.ts";

/**
 * Keeps a geographic grid on a geographic map. GMT chooses a projection before it reads the grid,
 * and takes a region in bare numbers for a Cartesian one.
 */
export function keepGeographic(canvas: Canvas, command: CallCommand, grid: unknown): void {
  if (!(grid instanceof Grid) || grid.gtype !== "geographic") return;
  if (!command.region) return;
  if (canvas.map(command).projection) return;
  command.projection = parseProjection(inSubplot(canvas) || inInset(canvas) ? "Q?" : "Q15c+");
}
