/** What the functions that read a grid share. */
import { isGeographicEsri } from "../../../formats/raster/esri_grid.ts";
import { Grid, loadGrid } from "../../../data/grid.ts";
import { checkOverlap, checkSize, needsOverlap } from "../../../data/grid_size.ts";
import { gridDataInput, gridFileInput } from "../../../gmt/grid_input.ts";
import { compute, gridOutput, type Operand, tableOutput } from "../../../gmt/mod.ts";
import { isRemote } from "../../../gmt/path_input.ts";
import { pathOf } from "../../../system/files.ts";
import { GMTDataError } from "../../../system/errors.ts";
import * as opt from "../../../options/mod.ts";
import type { Arguments, Common, GridInput } from "../../../options/mod.ts";

/** A grid for a module to read. A file is checked first. */
export function gridSource(grid: GridInput): Operand {
  if (grid instanceof Grid) return gridDataInput(grid.toData());
  const name = pathOf(grid);
  return isGeographicEsri(name)
    ? { ...gridSource(loadGrid(name)), label: name }
    : gridFileInput(name);
}

/** As `gridSource`, for a grid that the call's `region` must overlap. */
export function gridWithin(args: Arguments<Common<"region">>, grid: GridInput): Operand {
  const { call, given: { region } } = args;
  const limits = region instanceof Grid ? region.region : region;
  // A `Grid` is checked as it is passed.
  if (!(grid instanceof Grid) && !isRemote(pathOf(grid)) && needsOverlap(call, limits)) {
    const header = headerOf(grid);
    checkOverlap(call, limits, header, header.gtype === "geographic" || args.has("-f"));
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
  const output = tableOutput();
  compute("grdinfo", [gridSource(grid), "-Cn", ["->", output]]);
  if (!output.value!.length) throw unread("grdinfo", grid);
  const [west, east, south, north, , , dx, dy, , , pixel, geographic] = output.value!.toRows()[0];
  return {
    region: [west, east, south, north],
    spacing: [dx, dy],
    registration: pixel ? "pixel" : "gridline",
    gtype: geographic ? "geographic" : "cartesian",
  };
}

/** Refuses a `spacing` that would make too many nodes of the whole of `grid`. */
export function checkSpacing(
  args: Arguments<Common<"grid" | "spacing" | "region" | "outgrid">>,
): void {
  const { grid, spacing, region } = args.given;
  const remote = !(grid instanceof Grid) && isRemote(String(grid));
  if (spacing === undefined || region !== undefined || remote) return;
  checkSize(args.call, headerOf(grid).region, spacing);
}

/** Runs a module that makes a grid, for `outgrid` or for the caller. */
export function makeGrid(module: string, args: Arguments<Common<"outgrid">>): Grid | undefined {
  const output = gridOutput(args.given.outgrid);
  compute(module, args.set("-G", output).list());
  return output.value;
}

/** Runs a module that makes one grid from another. */
export function remakeGrid(
  module: string,
  args: Arguments<Common<"grid" | "outgrid" | "region">>,
): Grid | undefined {
  return makeGrid(module, args.input(gridWithin(args, args.given.grid)));
}

/** Options with the names that PyGMT has deprecated changed to today's. */
export function renamed<Options extends object>(
  call: string,
  options: Options,
  names: Readonly<Record<string, string>>,
): Options {
  if (!opt.isPlain(options)) return options;
  const result: Record<string, unknown> = { ...options };
  for (const [old, name] of Object.entries(names)) {
    if (result[old] === undefined) continue;
    if (result[name] !== undefined) {
      throw opt.wrongCall(call, `got "${name}" twice, in two spellings`);
    }
    result[name] = result[old];
    delete result[old];
  }
  return result as Options;
}

/** A grid in memory as a file, whatever the module. */
export function throughFile(source: Operand): Operand {
  return {
    label: source.label,
    stage(stage) {
      const kept = source.keep!();
      if (!("content" in kept)) return source.stage(stage);
      return stage.file(kept.content(), kept.extension) + (kept.suffix ?? "");
    },
  };
}
