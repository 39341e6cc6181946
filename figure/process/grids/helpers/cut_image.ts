/** Cuts grids of column and row numbers, and has the pixels follow. See the quirk `imageCutIsLost`. */
import type { RasterData } from "../../../../ffi/image.ts";
import type { GridData } from "../../../../ffi/types.ts";
import type { PlacedImage } from "../../../geo/placed.ts";
import { readImageFile } from "../../../formats/raster/image_file.ts";
import {
  type Command,
  compute,
  gridDataInput,
  memoryOutput,
  type RegionFlag,
} from "../../../gmt/mod.ts";
import type { PathLike } from "../../../options/mod.ts";

/** The part of an image that `grdcut` keeps. Pixels that it adds or blanks get `blank` in each band. */
export function cutImage(image: PlacedImage, grdcut: Command, blank = 0): PlacedImage {
  const { columns, rows, bands, data, epsg, ...place } = image;
  const z = new Float32Array(columns * rows);
  function cut(): GridData {
    const output = memoryOutput("grid");
    const input = gridDataInput({ ...place, columns, rows, z, northFirst: true });
    compute(grdcut.copy().input(input).set("-G", output));
    return output.value;
  }
  for (let i = 0; i < z.length; i++) z[i] = i % columns;
  const { z: across, northFirst: _, ...shape } = cut();
  for (let row = 0; row < rows; row++) z.fill(row, row * columns, (row + 1) * columns);
  const down = cut().z;
  const pixels = new Uint8Array(across.length * bands).fill(blank);
  for (let row = 0, to = 0; row < shape.rows; row++) {
    const start = (shape.rows - 1 - row) * shape.columns;
    for (let at = start; at < start + shape.columns; at++, to += bands) {
      const from = (down[at] * columns + across[at]) * bands;
      for (let band = 0; from >= 0 && band < bands; band++) pixels[to + band] = data[from + band];
    }
  }
  return {
    ...shape,
    geographic: image.geographic,
    bands,
    data: pixels,
    epsg,
    crs: image.crs,
    warped: image.warped,
  };
}

/** An image from a file. Of a large one, only the part round `region`. */
export function readAround(path: PathLike, region?: RegionFlag): RasterData {
  return readImageFile(path, region?.plain ? region.limits : undefined);
}
