/** Hands GMT a grid. */
import { type RangedGrid, rangeOf } from "../../ffi/grid.ts";
import type { GridData } from "../../ffi/types.ts";
import { checkGridFile } from "../data/grid_check.ts";
import { checkOverlap } from "../data/grid_size.ts";
import { GMTDataError } from "../errors.ts";
import { type PathLike, pathOf } from "../system/files.ts";
import { compute } from "./compute.ts";
import { watchGrids } from "./grid_faults.ts";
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

const HEADER_BYTES = 892;

/** Rows are written in batches of about this many values. */
const BATCH = 1 << 16;

/** The grid in GMT's native binary format, `=bf`: a header, then the rows from the north. */
function* nativeFile(data: GridData): Generator<Uint8Array> {
  const { columns, rows, z } = data;
  const header = new Uint8Array(HEADER_BYTES);
  const view = new DataView(header.buffer);
  [columns, rows, Number(data.pixel)].forEach((value, i) => view.setUint32(4 * i, value, true));
  [...data.region, ...rangeOf(z), ...data.spacing, 1, 0]
    .forEach((value, i) => view.setFloat64(12 + 8 * i, value, true));
  const units = data.geographic
    ? ["longitude [degrees_east]", "latitude [degrees_north]"]
    : ["x", "y"];
  [...units, "z"].forEach((unit, i) => header.set(new TextEncoder().encode(unit), 92 + 80 * i));
  yield header;
  const step = Math.max(1, Math.floor(BATCH / columns));
  for (let first = 0; first < rows; first += step) {
    const batch = new Float32Array(Math.min(step, rows - first) * columns);
    for (let i = 0; i * columns < batch.length; i++) {
      const row = data.northFirst ? first + i : rows - 1 - first - i;
      batch.set(z.subarray(row * columns, (row + 1) * columns), i * columns);
    }
    yield new Uint8Array(batch.buffer);
  }
}

function asFile(stage: Stage, data: GridData): string {
  const global = data.geographic && data.region[1] - data.region[0] >= 360;
  const part = stage.words.some((word) => word.startsWith("-R"));
  if (stage.module !== "grdsample" || !global || !part) {
    return `${stage.file(nativeFile(data), ".grd")}=bf`;
  }
  // In a region across a global grid's seam, grdsample interpolates rightly only from netCDF.
  const netcdf = stage.path(".nc");
  compute("grdconvert", [gridDataInput(data), `-G${netcdf}`, "--IO_NC4_DEFLATION_LEVEL=0"]);
  return netcdf;
}

/** A grid for a module to read: in memory where that is known to be right, else as a file. */
export function gridDataInput(data: GridData): Operand {
  return {
    label: "<grid>",
    stage(stage) {
      check(stage, data);
      watchGrids(stage);
      if (!gridInMemory(stage)) return asFile(stage, data);
      // Finding the range takes longer than the copy, and grdgradient reads it only for -E.
      const idle = stage.module === "grdgradient" && !stage.words.some((it) => it.startsWith("-E"));
      const ranged: RangedGrid = idle ? { ...data, range: [0, 0] } : data;
      return stage.session.putGrid(ranged);
    },
    keep() {
      const copy = { ...data, z: data.z.slice() };
      return { extension: ".grd", suffix: "=bf", content: () => nativeFile(copy) };
    },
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
