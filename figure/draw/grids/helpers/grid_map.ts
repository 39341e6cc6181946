/** How a grid meets the map that it is drawn on. */
import { Grid, loadGrid } from "../../../data/grid.ts";
import { type Canvas, parseProjection, regionOf } from "../../../gmt/mod.ts";
import { readGridHeader } from "../../../formats/raster/grid_file.ts";
import { openRaster } from "../../../formats/raster/open_raster.ts";
import { type CallCommand, gridInput, openGrid } from "../../../inputs/mod.ts";
import { type GridInput, isPath } from "../../../options/mod.ts";
import { pathOf } from "../../../system/files.ts";
import { rangeOf } from "../../../system/range.ts";
import { centralMeridian } from "../../helpers/map_view.ts";
import { inInset, inSubplot } from "../../helpers/scope.ts";

/** Keeps a geographic grid on a geographic map. Quirk: gridMapIsChosenUnread */
export function keepGeographic(canvas: Canvas, command: CallCommand, grid: unknown): void {
  if (!(grid instanceof Grid) || grid.gtype !== "geographic") return;
  if (!command.region || canvas.map(command).projection) return;
  command.projection = parseProjection(inSubplot(canvas) || inInset(canvas) ? "Q?" : "Q15c+");
}

/** The range of a grid's values, if that can be told. */
export function valueRange(grid: GridInput): readonly number[] | undefined {
  return isPath(grid)
    ? readGridHeader(gridInput(grid))?.range
    : rangeOf((openGrid(grid) as Grid).z);
}

/**
 * A grid whose columns stop one step short of going round the world, with its first column again at
 * the end if it is drawn on a map. Quirk: nearlyWholeWorldStreaks
 */
export function roundTheWorld<Raster>(
  canvas: Canvas,
  command: CallCommand,
  given: Raster,
): Raster | Grid {
  const { projection, region } = canvas.map(command);
  const [left, right] = region?.limits ?? [0, 360];
  if (right - left < 180 || projection && !projection.geographic) return given;
  // GMT goes round by itself if the map's edge is at Greenwich or opposite.
  if (region && (centralMeridian(projection) ?? 0) % 180 === 0) return given;
  const isFile = isPath(given) && !!openRaster(pathOf(given)) &&
    !openRaster(pathOf(given))!.picture;
  const shape = given instanceof Grid
    ? given
    : isFile
    ? readGridHeader(gridInput(given))
    : undefined;
  if (!shape) return given;
  const { region: [west, east, south, north], spacing: [step] } = shape;
  if (east - west + step < 359.999 || south < -90 || north > 90) return given;
  if (!projection && !("gtype" in shape ? shape.gtype === "geographic" : shape.geographic)) {
    return given;
  }
  const open = Math.abs(east - west + step - 360) < step / 100;
  // The mends of world maps need to see the region.
  if (!region && /^(M|proj)$/.test(projection?.code ?? "")) {
    command.region = regionOf([west, open ? west + 360 : east, south, north]);
  }
  if (!open || command.operands("-I").length) return given;
  const grid = given instanceof Grid ? given : loadGrid(given as string);
  if (grid.registration === "pixel") return given;
  const columns = grid.x.length;
  const z = new Float32Array((columns + 1) * grid.y.length);
  for (let row = 0; row < grid.y.length; row++) {
    z.set(grid.z.subarray(row * columns, (row + 1) * columns), row * (columns + 1));
    z[row * (columns + 1) + columns] = grid.z[row * columns];
  }
  const x = Float64Array.from(
    { length: columns + 1 },
    (_, i) => grid.x[0] + i * (grid.x[1] > grid.x[0] ? 360 : -360) / columns,
  );
  return new Grid({ x, y: grid.y, z, gtype: "geographic", classes: grid.classes });
}
