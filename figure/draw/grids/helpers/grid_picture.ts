/** A small picture of a grid, for notebooks. */
import { rangeOf } from "../../../system/range.ts";
import type { Canvas } from "../../../gmt/mod.ts";
import { Grid } from "../../../data/grid.ts";
import { colorbar } from "../../annotations/colorbar.ts";
import { grdimage } from "../grdimage.ts";

/** The most nodes that are drawn each way. */
const MOST = 400;

/** Every so many nodes, as cells on plain axes, which any grid can be drawn on. */
function thinned(grid: Grid): Grid {
  const [across, up] = [grid.x, grid.y].map(({ length }) => Math.ceil(length / MOST));
  const x = grid.x.filter((_, j) => j % across === 0);
  const y = grid.y.filter((_, i) => i % up === 0);
  const z = new Float32Array(x.length * y.length).map((_, k) => {
    const value = grid.z[Math.floor(k / x.length) * up * grid.x.length + k % x.length * across];
    return Number.isFinite(value) ? value : NaN;
  });
  const spacing = [grid.spacing[0] * across, grid.spacing[1] * up] as const;
  return new Grid({ x, y, z, spacing, registration: "pixel" });
}

/** Draws the grid with its axes and a colour bar. */
export function drawGridPicture(canvas: Canvas, whole: Grid): void {
  const grid = thinned(whole);
  const [west, east, south, north] = grid.region;
  const height = Math.min(9, Math.max(3, 9 * (north - south) / (east - west)));
  const [least, most] = rangeOf(grid.z);
  const cmap = least < most ? "viridis" : "gray,gray";
  grdimage(canvas, { grid, projection: `X9c/${height.toFixed(2)}c`, cmap, frame: ["af", "WSne"] });
  if (least < most) colorbar(canvas, { position: "JMR", frame: "af" });
}
