/** The Web Mercator projection, in which the world is a square of tiles. */
import type { RasterData } from "../../ffi/image.ts";

/** The side of that square, in metres. */
export const WORLD = 2 * Math.PI * 6378137;

const RADIAN = 180 / Math.PI;

/** The metres north of the equator at a latitude. */
export function northing(latitude: number): number {
  return Math.asinh(Math.tan(latitude / RADIAN)) * WORLD / (2 * Math.PI);
}

/** The latitude at so many metres north of the equator. */
export function latitude(northing: number): number {
  return Math.atan(Math.sinh(2 * Math.PI * northing / WORLD)) * RADIAN;
}

/**
 * An image in Web Mercator, on even steps of longitude and latitude. Columns stay as they are. There
 * are enough rows to lose no detail, up to twice as many as before.
 */
export function toLonLat(image: RasterData): RasterData {
  const { columns, bands, data, region: [left, right, bottom, top], spacing } = image;
  const [south, north] = [latitude(bottom), latitude(top)];
  const finest = Math.min(
    north - latitude(top - spacing[1]),
    latitude(bottom + spacing[1]) - south,
  );
  const rows = Math.min(Math.round((north - south) / finest), 2 * image.rows);
  const step = (north - south) / rows;
  const length = columns * bands;
  const pixels = new Uint8Array(rows * length);
  for (let row = 0; row < rows; row++) {
    const exact = (top - northing(north - (row + 0.5) * step)) / spacing[1] - 0.5;
    const at = Math.max(0, Math.min(exact, image.rows - 1));
    const [above, below, part] = [Math.floor(at) * length, Math.ceil(at) * length, at % 1];
    for (let i = 0, to = row * length; i < length; i++) {
      pixels[to + i] = data[above + i] + part * (data[below + i] - data[above + i]) + 0.5;
    }
  }
  const [west, east] = [left, right].map((x) => Number((360 * x / WORLD).toFixed(12)));
  return {
    region: [west, east, south, north],
    spacing: [(east - west) / columns, step],
    columns,
    rows,
    pixel: true,
    geographic: true,
    bands,
    data: pixels,
  };
}
