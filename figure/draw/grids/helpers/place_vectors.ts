/** Puts the two grids of `grdvector` where their CRS says, and turns their directions with them. */
import { crsOf, type PlacedGrid } from "../../../geo/placed.ts";
import { axisAngles } from "../../../geo/warp/reproject.ts";
import { type GridInput, isPath, type PathLike } from "../../../options/mod.ts";
import { loadGrid } from "../../../data/grid.ts";
import { placedGrid } from "../../../data/placed.ts";
import type { RasterPlacer } from "./place_rasters.ts";

/** Components lie along the grids' own x and y, and polar angles start from that x. Azimuths are from north. */
export function placeVectors(
  placer: RasterPlacer,
  grids: readonly GridInput[],
  components = "cartesian",
): (PlacedGrid | PathLike)[] {
  const first = placer.open(grids[0]) as PlacedGrid | PathLike;
  // Angles wrap round, so they cannot be interpolated.
  const nearest = components !== "cartesian";
  const a = isPath(first) ? first : placer.place(first, nearest);
  const { target } = placer;
  const second = placer.open(grids[1]) as PlacedGrid | PathLike;
  if (!target || isPath(a) || isPath(first)) return [a, second];
  const b = placer.place(isPath(second) ? placedGrid(loadGrid(second)) : second, nearest);
  if (components === "azimuth") return [a, b];
  axisAngles(target, crsOf(first)!, first.spacing[0]).forEach((angle, k) => {
    const [u, v, cos, sin] = [a.z[k], b.z[k], Math.cos(angle), Math.sin(angle)];
    if (components === "polar") b.z[k] = v + angle * 180 / Math.PI;
    else [a.z[k], b.z[k]] = [u * cos - v * sin, u * sin + v * cos];
  });
  return [a, b];
}
