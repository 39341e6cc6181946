/** What the functions that read a grid share. */
import type { GridData } from "../../../../ffi/types.ts";
import { Grid, loadGrid } from "../../../data/grid.ts";
import { readGridHeader } from "../../../formats/raster/grid_file.ts";
import { type Command, isRemote, type Operand, regionOf } from "../../../gmt/mod.ts";
import { checkOverlap, checkSize, needsOverlap } from "../../../gmt/quirks/grid_size.ts";
import { type CallCommand, gridInput, openGrid } from "../../../inputs/mod.ts";
import { type Common, type GridInput, isPath } from "../../../options/mod.ts";
import { GMTDataError } from "../../../system/errors.ts";
import { pathOf } from "../../../system/files.ts";
import { makeGrid } from "../../helpers/grid_result.ts";

/** Takes a region whose west is past its east across the date line. See the quirk `westOfEastIsRefused`. */
export function crossDateLine(command: Command, isGeographic: () => boolean): void {
  const { limits = [0, 0, 0, 0], corners, text } = command.region ?? {};
  const [west, east, south, north] = limits;
  if (corners || west <= east) return;
  if (
    west - east >= 360 ||
    !isGeographic() && !command.coltypes?.some(({ kind }) => kind === "geographic")
  ) {
    throw new GMTDataError(
      `Cannot run ${command.module}: got the region ${text}, expected west to be less than east. ` +
        `To cross the date line, give ${east + 360} for east`,
    );
  }
  command.region = regionOf([west, east + 360, south, north]);
}

/** As `gridInput`, for a grid that the call's `region` must overlap. */
export function gridWithin(command: CallCommand<Common<"region">>, given: GridInput): Operand {
  const grid = openGrid(given);
  crossDateLine(command, () => isOnEarth(grid));
  // A `Grid` is checked as it is passed.
  if (!(grid instanceof Grid) && !isRemote(pathOf(grid)) && needsOverlap(command)) {
    checkOverlap(command, headerOf(grid));
  }
  return gridInput(grid);
}

/** Whether a grid's x and y are longitude and latitude. A remote one is not fetched to ask. */
export function isOnEarth(grid: GridInput): boolean {
  return !(grid instanceof Grid) && isRemote(String(grid)) || headerOf(grid).geographic;
}

/** The grid in memory. */
export function loaded(grid: GridInput): Grid {
  return isPath(grid) ? loadGrid(grid) : openGrid(grid) as Grid;
}

/** The error for a module that always has something to report, and ended well with nothing. */
export function unread(module: string, grid: GridInput): GMTDataError {
  const name = isPath(grid) ? JSON.stringify(pathOf(grid)) : "the grid";
  return new GMTDataError(
    `Cannot run ${module}: GMT could not read ${name}, or no part of it in the region`,
  );
}

/** Where a grid's nodes lie. Of a file, only the header is read. */
export function headerOf(grid: GridInput): Omit<GridData, "z"> {
  const header = grid instanceof Grid ? grid.toData() : readGridHeader(gridInput(grid));
  if (header) return header;
  throw unread("grdinfo", grid);
}

/** Refuses a `spacing` that would make too many nodes of the whole of `grid`. */
export function checkSpacing(
  command: CallCommand<Common<"grid" | "spacing" | "region" | "outgrid">>,
): void {
  const { grid, spacing, region } = command.given;
  const remote = !(grid instanceof Grid) && isRemote(String(grid));
  if (spacing === undefined || region !== undefined || remote) return;
  checkSize(command.module, headerOf(grid).region, command.spacing);
}

/** Runs a module that makes one grid from another. */
export function remakeGrid(
  command: CallCommand<Common<"grid" | "outgrid" | "region">>,
): Grid | undefined {
  return makeGrid(command.input(gridWithin(command, command.given.grid)));
}
