/** The grids of a call that draws a field, and the map that it draws them on. */
import { loadGrid } from "../../../data/grid.ts";
import { placedGrid } from "../../../data/placed.ts";
import { type Field, fieldOf } from "../../../geo/fields/field.ts";
import type { Limits, PlacedGrid } from "../../../geo/placed.ts";
import { type Canvas, Command, compute, parseColumnTypes } from "../../../gmt/mod.ts";
import { parseProjection, pathInput, regionOf } from "../../../gmt/mod.ts";
import { gridOutput } from "../../../inputs/mod.ts";
import { canBeDegrees } from "../../../inputs/map_crs.ts";
import { isPath, type Parsed, type PathLike } from "../../../options/mod.ts";
import { fillsRoom } from "../../helpers/page_map.ts";

/** What a `RasterPlacer` gave, in memory. Of a remote grid, only the map's region is fetched. */
export function inMemory(
  canvas: Canvas,
  { shared }: Parsed<object>,
  grid: PlacedGrid | PathLike,
): PlacedGrid {
  if (!isPath(grid)) return grid;
  const { region } = canvas.map(shared);
  if (
    !/^@\w+_\d\d[dms](_[gp])?$/.test(String(grid)) || !region || region.fromData || region.corners
  ) {
    return placedGrid(loadGrid(grid));
  }
  const part = gridOutput();
  compute(new Command("grdcut", { region }).input(pathInput(grid)).set("-G", part));
  return placedGrid(part.value!);
}

/** Gives a command the region and projection that it lacks, from the extent of its data. */
export function completeMap(
  canvas: Canvas,
  command: Command,
  limits: Limits,
  geographic: boolean,
  timed: readonly boolean[] = [],
): void {
  const { region, projection } = canvas.map(command);
  if (!region || region.fromData) {
    const asTime = (seconds: number) => new Date(1000 * seconds).toISOString().slice(0, -1);
    command.region = regionOf(limits.map((it, i) => timed[i >> 1] ? asTime(it) : it));
  }
  if (!projection) {
    const size = fillsRoom(canvas, command) ? "?" : "15c";
    command.projection = parseProjection(`${geographic || region?.geographic ? "Q" : "X"}${size}`);
  }
  // What is drawn has its times as numbers.
  const times = canvas.map(command).region!.times.flatMap((isTime, axis) =>
    isTime ? `${axis}t` : []
  );
  if (times.length) command.coltypes = [parseColumnTypes(`i${times}`)];
}

/** A grid as a field on a command's map, which it sets up if there is none. */
export function fieldOnMap(canvas: Canvas, command: Command, grid: PlacedGrid): Field {
  const isGeographic = grid.geographic ||
    canvas.map(command).geographic && canBeDegrees(grid.region);
  const field = fieldOf(grid, isGeographic);
  const [west, east, south, north] = grid.region;
  completeMap(
    canvas,
    command,
    [west, field.periodic ? west + 360 : east, south, north],
    isGeographic,
  );
  return field;
}
