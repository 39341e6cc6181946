/** Grids in files. */
import type { GridData } from "../../ffi/types.ts";
import { compute } from "../engine/compute.ts";
import { gridDataInput, gridFileInput } from "../engine/grid_input.ts";
import { fileOutput, gridOutput } from "../engine/outputs.ts";
import { GMTOptionError } from "../errors.ts";
import { show } from "../system/describe.ts";
import type { PathLike } from "../system/files.ts";
import type { Grid } from "./grid.ts";

function checked(action: string, path: PathLike): PathLike {
  if (typeof path === "string" && path || path instanceof URL) return path;
  throw new GMTOptionError(`Cannot ${action} a grid: got ${show(path)}, expected a path`);
}

/**
 * Reads a grid from any file that GMT can: netCDF, GeoTIFF, ESRI ASCII and more. `file.nc?name`
 * chooses a variable, and `@name` is one of GMT's remote grids.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const path = Deno.makeTempFileSync({ suffix: ".nc" });
 * new gmt.Grid({ x: [0, 1], y: [0, 1], z: [1, 2, 3, 4] }).save(path);
 * console.log(gmt.loadGrid(path).z);
 * Deno.removeSync(path);
 * ```
 */
export function loadGrid(path: PathLike): Grid {
  const output = gridOutput();
  compute("grdconvert", [gridFileInput(checked("load", path)), ["-G", output]]);
  return output.value!;
}

/** Writes a grid, whole or not at all. */
export function saveGrid(path: PathLike, data: GridData): void {
  compute("grdconvert", [gridDataInput(data), ["-G", fileOutput(checked("save", path), true)]]);
}
