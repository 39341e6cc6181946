/** Hands GMT a grid. */
import type { RangedGrid } from "../../ffi/grid.ts";
import type { GridData } from "../../ffi/types.ts";
import { checkGridFile } from "../formats/raster/grid_check.ts";
import { checkOverlap } from "../data/grid_size.ts";
import { GMTDataError } from "../system/errors.ts";
import { type PathLike, pathOf } from "../system/files.ts";
import { watchGrids } from "./grid_faults.ts";
import { nativeFile, netcdfFile } from "./grid_formats.ts";
import type { Operand, Stage } from "./operand.ts";
import { pathInput, splitName } from "./path_input.ts";

/** These give the same result for a whole grid in memory as for a file. */
const READ_GRIDS_IN_MEMORY = new Set(["grdgradient"]);

/** Whether a grid may go to a module in memory. GMT cuts parts of those wrongly. */
function gridInMemory({ module, words }: Stage): boolean {
  return READ_GRIDS_IN_MEMORY.has(module) && !words.some((word) => word.startsWith("-R"));
}

/** Refuses a grid that GMT would crash on. */
function check({ module, words }: Stage, data: GridData): void {
  const { columns, rows, pixel, geographic } = data;
  if (!pixel && Math.min(columns, rows) < 2) {
    throw new GMTDataError(
      `Cannot pass a grid of ${columns} by ${rows} nodes to GMT: expected two or more each way, ` +
        "or pixel registration",
    );
  }
  const region = words.find((word) => word.startsWith("-R"))?.slice(2);
  checkOverlap(module, region, data, geographic || words.some((word) => word.startsWith("-f")));
}

/** Whether a grid, with the margin that GMT reads round it, may go all the way round the globe. */
function circlesGlobe(
  { region: [west, east, south, north], spacing: [dx, dy] }: GridData,
): boolean {
  return east - west + 8 * dx >= 360 && east - west <= 360 + 2 * dx &&
    Math.max(-south, north) <= 90 + dy;
}

/**
 * The native format is the quickest, and leaves GMT nothing to guess. But where GMT reads it across
 * the seam of a global grid, it shifts each row a little further than the last.
 */
function asFile(
  data: GridData,
): { extension: string; suffix: string; content(): Iterable<Uint8Array> } {
  return circlesGlobe(data) && Math.min(data.columns, data.rows) > 1
    ? { extension: ".nc", suffix: "", content: () => netcdfFile(data) }
    : { extension: ".grd", suffix: "=bf", content: () => nativeFile(data) };
}

/** A grid for a module to read: in memory where that is known to be right, else as a file. */
export function gridDataInput(data: GridData): Operand {
  return {
    label: "<grid>",
    stage(stage) {
      check(stage, data);
      watchGrids(stage);
      if (!gridInMemory(stage)) {
        const { extension, suffix, content } = asFile(data);
        return stage.file(content(), extension) + suffix;
      }
      // Finding the range takes longer than the copy, and grdgradient reads it only for -E.
      const idle = stage.module === "grdgradient" && !stage.words.some((it) => it.startsWith("-E"));
      const ranged: RangedGrid = idle ? { ...data, range: [0, 0] } : data;
      return stage.session.putGrid(ranged);
    },
    keep: () => asFile({ ...data, z: data.z.slice() }),
  };
}

/** A grid's file for a module to read, checked for the damage that GMT would not notice. */
export function gridFileInput(path: PathLike): Operand {
  const found = splitName(pathOf(path));
  if (found) checkGridFile(found.path);
  const file = pathInput(path);
  return {
    ...file,
    stage(stage) {
      watchGrids(stage);
      return file.stage(stage);
    },
  };
}
