/** Reads grids from files. */
import type { GridData } from "../../../ffi/types.ts";
import type { PlacedGrid } from "../../geo/placed.ts";
import { onWarning } from "../../../ffi/warnings.ts";
import {
  Command,
  compute,
  isRemote,
  memoryOutput,
  type Operand,
  pathInput,
  splitName,
} from "../../gmt/mod.ts";
import { GMTDataError, GMTFileError, GMTModuleError } from "../../system/errors.ts";
import { type PathLike, pathOf } from "../../system/files.ts";
import { requirePath } from "../path.ts";
import { checkGridFile } from "./grid_check.ts";
import { openRaster } from "./open_raster.ts";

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

/** A grid's file for a module to read, checked for the damage that GMT would not notice. */
export function gridFileInput(path: PathLike): Operand {
  const found = splitName(pathOf(path));
  if (!found) return pathInput(path);
  checkGridFile(found.path);
  return {
    ...pathInput(path),
    grid() {
      // The module itself will say what is wrong with the file.
      using _ = onWarning(() => {});
      try {
        const header = readGridHeader(pathInput(path));
        return header && { ...header, range: () => header.range };
      } catch (error) {
        if (!(error instanceof GMTModuleError)) throw error;
      }
    },
  };
}

/** Where the nodes of a grid lie and the range of their values, if GMT can read its header. */
export function readGridHeader(
  grid: Operand,
): Omit<GridData, "z"> & { range: [number, number] } | undefined {
  const output = memoryOutput("dataset");
  compute(new Command("grdinfo").input(grid).set("-C", "n").output(output));
  const cells = output.value.columns.map((column) => column[0]);
  const [west, east, south, north, least, most, dx, dy, columns, rows, pixel, geographic] = cells;
  if (!cells.length) return undefined;
  const place = { region: [west, east, south, north], spacing: [dx, dy] } as const;
  return {
    ...place,
    columns,
    rows,
    range: [least, most],
    pixel: !!pixel,
    geographic: !!geographic,
  };
}

/** Reads a grid from a file: through GMT if it is netCDF that GMT reads right, or one of its own formats. */
export function readGridFile(path: PathLike): PlacedGrid {
  const name = requirePath("load a grid", path);
  const file = openRaster(name);
  if (file && !file.loadsThroughGmt) return file.readGrid();
  const output = memoryOutput("grid");
  try {
    compute(new Command("grdconvert").input(gridFileInput(name)).set("-G", output));
  } catch (error) {
    throw unreadable(name, error);
  }
  return { ...output.value, crs: file?.crs, classes: file?.classes };
}
