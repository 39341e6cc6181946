/** The map that a grid starts when it is given no projection. */
import { Grid } from "../../../data/grid.ts";
import { type Canvas, parseProjection } from "../../../gmt/mod.ts";
import type { CallCommand } from "../../../inputs/mod.ts";
import { inInset, inSubplot } from "../../helpers/scope.ts";

/** Keeps a geographic grid on a geographic map. Quirk: gridMapIsChosenUnread */
export function keepGeographic(canvas: Canvas, command: CallCommand, grid: unknown): void {
  if (!(grid instanceof Grid) || grid.gtype !== "geographic") return;
  if (!command.region || canvas.map(command).projection) return;
  command.projection = parseProjection(inSubplot(canvas) || inInset(canvas) ? "Q?" : "Q15c+");
}
