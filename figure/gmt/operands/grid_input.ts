/** Hands GMT a grid. */
import type { GridData } from "../../../ffi/types.ts";
import { GMTDataError } from "../../system/errors.ts";
import { rangeOf } from "../../system/range.ts";
import { checkOverlap } from "../quirks/grid_size.ts";
import { traitsOf } from "../quirks/modules.ts";
import { nativeFile, netcdfFile } from "./grid_formats.ts";
import type { Operand } from "./operand.ts";

/** Whether a grid, with the margin that GMT reads round it, may go all the way round the globe. */
function circlesGlobe(
  { region: [west, east, south, north], spacing: [dx, dy] }: GridData,
): boolean {
  return east - west + 8 * dx >= 360 && east - west <= 360 + 2 * dx &&
    Math.max(-south, north) <= 90 + dy;
}

/** The native format is the quickest, and leaves GMT nothing to guess; but see `nativeGridShifts`. */
function asFile(
  data: GridData,
): { extension: string; suffix: string; content(): Iterable<Uint8Array> } {
  return circlesGlobe(data) && Math.min(data.columns, data.rows) > 1
    ? { extension: ".nc", suffix: "", content: () => netcdfFile(data) }
    : { extension: ".grd", suffix: "=bf", content: () => nativeFile(data) };
}

/**
 * A grid for a module to read: in memory where that is known to be right, else as a file. See the
 * quirks `gridInMemoryIsCutWrong` and `oneNodeGridCrashes`.
 */
export function gridDataInput(data: GridData): Operand {
  const { columns, rows, pixel, geographic, region: [west, east], spacing: [dx] } = data;
  return {
    label: "<grid>",
    grid: () => ({ ...data, range: () => rangeOf(data.z) }),
    stage(stage) {
      const { command } = stage;
      if (!pixel && Math.min(columns, rows) < 2) {
        throw new GMTDataError(
          `Cannot pass a grid of ${columns} by ${rows} nodes to GMT: expected two or more each ` +
            "way, or pixel registration",
        );
      }
      // See the quirk `hugeLongitudeHangs`.
      if (geographic && (Math.max(-west, east) > 1e6 || Math.min(...data.spacing) < 1e-9)) {
        throw new GMTDataError(
          `Cannot pass a geographic grid from ${west} to ${east} to GMT: expected longitudes, at least 1e-9 apart`,
        );
      }
      checkOverlap(command, data);
      const crossesSeam = geographic && west < 0 && east - west + 2 * dx >= 360;
      if (traitsOf(command.module).gridInMemory && !command.region && !crossesSeam) {
        // Finding the range takes longer than the copy, and grdgradient reads it only for -E.
        return stage.virtualInput({ grid: command.has("-E") ? data : { ...data, range: [0, 0] } });
      }
      const { extension, suffix, content } = asFile(data);
      return stage.file(content(), extension) + suffix;
    },
    snapshot: () => asFile({ ...data, z: data.z.slice() }),
  };
}
