/**
 * ESRI's ASCII grids. GMT's own writer turns a value of -9999 into a gap, and the format leaves the
 * CRS to a `.prj` file beside the grid, which GMT neither writes nor reads.
 */
import type { GridData } from "../../../ffi/types.ts";
import { crsInFile, crsToWkt, isLonLat, sameCrs } from "../../geo/crs.ts";
import { crsOf, type PlacedGrid } from "../../geo/placed.ts";
import { GMTDataError } from "../../system/errors.ts";
import { Draft, extensionOf, readFile, statOf } from "../../system/files.ts";
import { remove } from "../../system/scratch.ts";

/** Whether a path is that of such a grid. */
export function isEsri(path: string): boolean {
  return extensionOf(path).toLowerCase() === ".asc";
}

function projectionPath(path: string): string {
  return `${path.slice(0, -".asc".length)}.prj`;
}

function projectionOf(path: string): string {
  const beside = projectionPath(path);
  return statOf(beside)?.isFile ? new TextDecoder().decode(readFile(beside)) : "";
}

/** Digits enough to give the same 32-bit value back. */
function spell(value: number): number {
  const short = Number(value.toPrecision(7));
  return Math.fround(short) === value ? short : Number(value.toPrecision(9));
}

function* linesOf(data: GridData): Generator<Uint8Array> {
  const { columns, rows, z, region: [west, , south], spacing: [step] } = data;
  let gap = -9999;
  while (z.includes(gap)) gap = Math.fround(gap * 10 - 9);
  const origin = data.pixel ? "llcorner" : "llcenter";
  const encoder = new TextEncoder();
  yield encoder.encode(
    `ncols ${columns}\nnrows ${rows}\nx${origin} ${west}\ny${origin} ${south}\n` +
      `cellsize ${step}\nnodata_value ${gap}\n`,
  );
  for (let i = 0; i < rows; i++) {
    const start = (data.northFirst ? i : rows - 1 - i) * columns;
    const row = Array.from(
      z.subarray(start, start + columns),
      (it) => Number.isNaN(it) ? gap : spell(it),
    );
    yield encoder.encode(`${row.join(" ")}\n`);
  }
}

/** Writes a grid whole or not at all, with a `.prj` beside it if it has a CRS. */
export function writeEsri(path: string, data: PlacedGrid): void {
  const [dx, dy] = data.spacing;
  if (Math.abs(dx - dy) * data.rows > dx / 1000) {
    throw new GMTDataError(
      `Cannot write ${JSON.stringify(path)}: got the steps ${dx} and ${dy}, expected the same ` +
        "in x and y, as ESRI ASCII has square cells. Use .nc or .tif",
    );
  }
  const [crs, before] = [crsOf(data), projectionOf(path)];
  const old = crsInFile(before);
  // A `.prj` that says as much may be a shapefile's, and is left as it is.
  const agrees = crs && old && (data.crs ? sameCrs(crs, old) : isLonLat(old));
  using grid = new Draft(path);
  using projection = crs && !agrees ? new Draft(projectionPath(path)) : undefined;
  projection?.write(`${crsToWkt(crs!, true)}
`);
  grid.write(linesOf(data)).commit();
  projection?.commit();
  if (
    !crs && old && before === `${crsToWkt(old, true)}
`
  ) remove(projectionPath(path));
}
