/** What the functions that read a grid share. */
import { Grid, loadGrid } from "../../../data/grid.ts";
import { isGeographicEsri } from "../../../formats/raster/esri_grid.ts";
import { gridFileInput, readGridHeader } from "../../../formats/raster/grid_file.ts";
import { compute, gridDataInput, isRemote, type Operand } from "../../../gmt/mod.ts";
import { checkOverlap, checkSize, needsOverlap } from "../../../gmt/quirks/grid_size.ts";
import { type CallCommand, gridOutput } from "../../../inputs/mod.ts";
import * as opt from "../../../options/mod.ts";
import type { Common, GridInput } from "../../../options/mod.ts";
import { GMTDataError } from "../../../system/errors.ts";
import { pathOf } from "../../../system/files.ts";

/** A grid for a module to read. A file is checked first. */
export function gridSource(grid: GridInput): Operand {
  if (grid instanceof Grid) return gridDataInput(grid.toData());
  const name = pathOf(grid);
  return isGeographicEsri(name)
    ? { ...gridSource(loadGrid(name)), label: name }
    : gridFileInput(name);
}

/** As `gridSource`, for a grid that the call's `region` must overlap. */
export function gridWithin(command: CallCommand<Common<"region">>, grid: GridInput): Operand {
  // A `Grid` is checked as it is passed.
  if (!(grid instanceof Grid) && !isRemote(pathOf(grid)) && needsOverlap(command)) {
    const header = headerOf(grid);
    checkOverlap(command, { ...header, geographic: header.gtype === "geographic" });
  }
  return gridSource(grid);
}

/** A `GridInput` that follows a flag. */
export function gridAfter(flag: string): opt.Rule {
  return {
    ...opt.grid(flag),
    render: (given) => opt.isGridInput(given) ? [[gridSource(given)]] : undefined,
  };
}

/** The grid in memory. */
export function loaded(grid: GridInput): Grid {
  return grid instanceof Grid ? grid : loadGrid(grid);
}

/** The error for a module that always has something to report, and ended well with nothing. */
export function unread(module: string, grid: GridInput): GMTDataError {
  const name = grid instanceof Grid ? "the grid" : JSON.stringify(pathOf(grid));
  return new GMTDataError(
    `Cannot run ${module}: GMT could not read ${name}, or no part of it in the region`,
  );
}

/** Where a grid's nodes lie. Of a file, only the header is read. */
export function headerOf(
  grid: GridInput,
): Pick<Grid, "region" | "spacing" | "registration" | "gtype"> {
  if (grid instanceof Grid) return grid;
  const header = readGridHeader(gridSource(grid));
  if (!header) throw unread("grdinfo", grid);
  const { region, spacing, pixel, geographic } = header;
  return {
    region: [...region],
    spacing: [...spacing],
    registration: pixel ? "pixel" : "gridline",
    gtype: geographic ? "geographic" : "cartesian",
  };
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

/** Runs a module that makes a grid, for `outgrid` or for the caller. */
export function makeGrid(command: CallCommand<Common<"outgrid">>): Grid | undefined {
  const output = gridOutput(command.given.outgrid);
  compute(command.set("-G", output));
  return output.value;
}

/** Runs a module that makes one grid from another. */
export function remakeGrid(
  command: CallCommand<Common<"grid" | "outgrid" | "region">>,
): Grid | undefined {
  return makeGrid(command.input(gridWithin(command, command.given.grid)));
}
