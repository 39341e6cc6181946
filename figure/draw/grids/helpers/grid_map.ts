/** The map that a grid starts when it is given no projection. */
import { Grid } from "../../../data/grid.ts";
import type { Canvas } from "../../../gmt/mod.ts";
import type { Arguments } from "../../../options/mod.ts";
import { inInset, inSubplot } from "../../helpers/scope.ts";

/**
 * Keeps a geographic grid on a geographic map. GMT chooses a projection before it reads the grid,
 * and takes a region in bare numbers for a Cartesian one.
 */
export function keepGeographic(canvas: Canvas, args: Arguments<object>, grid: unknown): void {
  if (!(grid instanceof Grid) || grid.gtype !== "geographic") return;
  if (!args.has("-R") || args.has("-J")) return;
  const { workflow } = canvas;
  // A call that moves to another panel does not take on the present panel's projection.
  const history = workflow.levels().filter((level) => !(args.has("-c") && level.includes("panel")))
    .map((level) => workflow.read(`gmt.history${level}`)).find((text) => text !== undefined);
  if (/^J\t/m.test(history ?? "")) return;
  args.set("-J", inSubplot(canvas) || inInset(canvas) ? "Q?" : "Q15c+");
}
