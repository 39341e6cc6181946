/** Grids in files. */
import type { GridData } from "../../../ffi/types.ts";
import { warn } from "../../../ffi/warnings.ts";
import {
  checkGridSize,
  Command,
  compute,
  fileOutput,
  GEOGRAPHIC,
  GEOTIFF,
  gridDataInput,
  isRemote,
  mapOutput,
  memoryOutput,
  type Operand,
  type Output,
  pathInput,
  splitName,
} from "../../gmt/mod.ts";
import { GMTDataError, GMTFileError, GMTModuleError } from "../../system/errors.ts";
import { Draft, extensionOf, type PathLike, pathOf, statOf } from "../../system/files.ts";
import { rangeOf } from "../../system/range.ts";
import { requirePath } from "../path.ts";
import { isEsri, isGeographicEsri, writeEsri } from "./esri_grid.ts";
import { markAsCells } from "./geotiff_cells.ts";
import { checkGridFile } from "./grid_check.ts";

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
  if (found) checkGridFile(found.path);
  return pathInput(path);
}

/** A GeoTIFF, made by way of netCDF so that its registration is known and can be recorded. */
function geotiffOutput(path: string): Output<undefined> {
  let ours: string;
  return {
    label: path,
    writes: [path],
    value: undefined,
    stage(stage) {
      checkGridSize(stage, true);
      stage.use(new Draft(path));
      return ours = stage.path(".nc");
    },
    collect() {
      if (!statOf(ours)) {
        throw new GMTDataError(`Cannot write ${JSON.stringify(path)}: GMT made no grid`);
      }
      const { pixel } = readGridHeader(pathInput(ours))!;
      const file = fileOutput(path, true);
      let written: string;
      compute(
        new Command("grdconvert").input(ours).set("-G", {
          label: path,
          stage: (stage) => written = file.stage(stage),
          collect() {
            if (pixel) markAsCells(written.replace(GEOTIFF, ""));
            file.collect!();
          },
        }),
      );
    },
  };
}

/** A file for a module to write a grid to, in the format that its name ends in. */
export function gridFileOutput(target: PathLike): Output<undefined> {
  const path = pathOf(target);
  if (/\.tiff?$/i.test(extensionOf(path))) return geotiffOutput(path);
  if (!isEsri(path)) return fileOutput(path, true);
  return {
    ...mapOutput(memoryOutput("grid"), (data) => void writeEsri(path, data)),
    writes: [path],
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

/** Reads a grid through GMT. */
export function readGridFile(path: PathLike): GridData {
  const output = memoryOutput("grid");
  const name = requirePath("load a grid", path);
  try {
    const coltypes = isGeographicEsri(name) ? GEOGRAPHIC : undefined;
    compute(new Command("grdconvert", { coltypes }).input(gridFileInput(name)).set("-G", output));
  } catch (error) {
    throw unreadable(name, error);
  }
  return output.value;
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
  compute(new Command("grdconvert").input(gridDataInput(data)).set("-G", gridFileOutput(name)));
}
