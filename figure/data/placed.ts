/** A `Grid` or an `Image` as a plain record, with all that travels with it. */
import type { RasterData } from "../../ffi/image.ts";
import type { GridData } from "../../ffi/types.ts";
import type { Georeference, PlacedGrid, PlacedImage } from "../geo/placed.ts";

const warped = new WeakSet<object>();

/** Notes that gaps fill a grid's or an image's rectangle round its data, if they do. */
export function markWarped<Raster extends object>(
  raster: Raster,
  isSo: boolean | undefined,
): Raster {
  if (isSo) warped.add(raster);
  return raster;
}

export const isWarped = (raster: object): boolean => warped.has(raster);

export function placedGrid(grid: Georeference & { toData(): GridData }): PlacedGrid {
  return { ...grid.toData(), crs: grid.crs, classes: grid.classes, warped: isWarped(grid) };
}

export function placedImage(image: Georeference & { toData(): RasterData }): PlacedImage {
  return { ...image.toData(), crs: image.crs, warped: isWarped(image) };
}
