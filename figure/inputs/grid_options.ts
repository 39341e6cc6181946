/** Opens a call's `grid`, and a grid that is its `region`, once for the whole call. */
import { Grid } from "../data/grid.ts";
import { openRaster, splitRasterName } from "../formats/raster/open_raster.ts";
import { isLonLat, lonLatFor } from "../geo/crs.ts";
import type { Limits } from "../geo/placed.ts";
import { footprint } from "../geo/warp/footprint.ts";
import { type Canvas, regionOf } from "../gmt/mod.ts";
import { traitsOf } from "../gmt/quirks/modules.ts";
import { type Given, isPath, wrongValue } from "../options/mod.ts";
import type { CallCommand } from "./call_command.ts";
import { carrying } from "./georeference.ts";
import { setAxesCrs } from "./map_crs.ts";
import { openGrid } from "./raster_input.ts";

type Call = CallCommand<Record<string, unknown>>;

/** A grid as the region gives its extent: on a map, in longitude and latitude. */
function resolveRegion(command: Call, canvas: Canvas | undefined, choosesMap: boolean): void {
  const { given, region } = command;
  if (!region) return;
  const isFile = /\.[a-z]\w*([?+].*)?$/i.test(region.text) && splitRasterName(region.text);
  if (isFile) given.region = openGrid(region.text);
  const grid = given.region instanceof Grid ? given.region : undefined;
  if (!grid && !isFile) return;
  const { crs, region: limits } = grid ?? openRaster(region.text)?.shape ??
    {} as { crs?: string; region?: Limits };
  const own = grid
    ? regionOf(grid.region)
    : { ...region, geographic: false, longitudes: false, file: region.text };
  command.region = carrying(own, { crs: crs ?? (grid ? undefined : openRaster(region.text)?.crs) });
  if (!canvas || !crs || !limits || isLonLat(crs)) return;
  if (!choosesMap && command.module !== "coast" && !canvas.map(command).geographic) {
    return setAxesCrs(canvas, crs, limits);
  }
  const found = footprint(limits, [1, 1], crs, lonLatFor(crs));
  if (!found) {
    throw wrongValue({ call: command.call, option: "region" }, grid, "a grid on the globe");
  }
  given.region = found.limits;
  command.region = { ...regionOf(found.limits), geographic: true };
}

/** The modules that find values between nodes. */
const INTERPOLATE = /^grd(project|sample|track)$/;

/** `choosesMap` says that the call's projection is still to be chosen, and will be a map's. */
export function resolveGrids(
  command: CallCommand<Given>,
  canvas: Canvas | undefined,
  choosesMap: boolean,
): void {
  const { given, module } = command as Call;
  resolveRegion(command, canvas, choosesMap);
  // The calls that draw a grid have opened it, to put it in its place.
  if (canvas || given.kind === "image") return;
  if (isPath(given.grid)) {
    const isCut = module === "grdcut" || traitsOf(module).needsOverlap;
    const wanted = { region: isCut && !command.projection ? command.region?.limits : undefined };
    given.grid = openGrid(given.grid, wanted, module === "grdcut");
  }
  if (!(given.grid instanceof Grid && given.grid.classes && INTERPOLATE.test(module))) return;
  if (given.interpolation === undefined) command.set("-n", "n+a");
  // What is interpolated, as was asked for, is classes no longer.
  else if (!String(given.interpolation).startsWith("n")) given.grid = given.grid.map((z) => z);
}
