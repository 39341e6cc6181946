/** Grids in files. */
import type { GridData } from "../../../ffi/types.ts";
import { warn } from "../../../ffi/warnings.ts";
import { compute } from "../../gmt/compute.ts";
import { gridDataInput, gridFileInput } from "../../gmt/grid_input.ts";
import { gridOutput } from "../../gmt/outputs.ts";
import { isRemote, splitName } from "../../gmt/path_input.ts";
import { GMTDataError, GMTFileError, GMTModuleError } from "../../system/errors.ts";
import type { PathLike } from "../../system/files.ts";
import { rangeOf } from "../../system/range.ts";
import { requirePath } from "../path.ts";
import { isEsri, isGeographicEsri, writeEsri } from "./esri_grid.ts";

/** Restates GMT's failure to read a local file. */
function unreadable(name: string, error: unknown): unknown {
  const said = error instanceof GMTModuleError
    ? error.messages[0]?.split("\n")[0] ?? ""
    : error instanceof GMTDataError
    ? error.cause
    : undefined;
  if (typeof said !== "string" || isRemote(name)) return error;
  const found = splitName(name);
  let why = said;
  if (!found) why = "there is no such file";
  // GMT 6.7 gives no reason for either of these.
  else if (!said && found.suffix.startsWith("?")) why = "the variable does not exist in the file";
  else if (!said || /Not a supported grid format/.test(said)) {
    why = "it is not a grid, or it is damaged; expected netCDF, GeoTIFF, ESRI ASCII or the like";
  }
  return new GMTFileError(`Cannot read ${JSON.stringify(name)}: ${why}`, { cause: error });
}

/** Reads a grid through GMT. */
export function readGridFile(path: PathLike): GridData {
  const output = gridOutput();
  const name = requirePath("load a grid", path);
  try {
    compute("grdconvert", [
      gridFileInput(name),
      ["-G", output],
      ...isGeographicEsri(name) ? ["-fg"] : [],
    ]);
  } catch (error) {
    throw unreadable(name, error);
  }
  return output.value!.toData();
}

/** Whether nodes that are one place on the globe, at a pole or 360° apart, differ by more than rounding. */
function hasClashes(
  { geographic, pixel, region, spacing, columns, rows, z, northFirst }: GridData,
): boolean {
  const [west, east, south, north] = region;
  if (!geographic || pixel || east - west < 360 - 1.01 * spacing[0]) return false;
  const [least, most] = rangeOf(z);
  const differ = (a: number, b: number) => Math.abs(z[a] - z[b]) > (most - least) * 1e-5;
  const poles = (northFirst ? [north, south] : [south, north])
    .flatMap((latitude, end) => Math.abs(latitude) === 90 ? [end * (rows - 1) * columns] : []);
  for (let j = 1; j < columns; j++) {
    if (poles.some((start) => differ(start, start + j))) return true;
  }
  for (let i = 0; i < rows && east - west === 360; i++) {
    if (differ(i * columns, (i + 1) * columns - 1)) return true;
  }
  return false;
}

/** Writes a grid, whole or not at all. */
export function saveGrid(path: PathLike, data: GridData): void {
  const name = requirePath("save a grid", path);
  if (isEsri(name)) return writeEsri(name, data);
  if (hasClashes(data)) {
    warn("grid.save", "The grid has several values for a pole or for its seam. GMT saves one");
  }
  compute("grdconvert", [gridDataInput(data), ["-G", gridOutput(name)]]);
}
