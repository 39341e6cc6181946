import * as gmt from "../../mod.ts";

/** A picture with no two neighbours alike, over `region`, with its top row first. */
export function photo(
  bands = 3,
  init: Partial<gmt.ImageInit> = {},
  [west, east, south, north] = [10, 30, 40, 50],
  step = 1,
): gmt.Image {
  const x = Array.from({ length: (east - west) / step }, (_, i) => west + (i + 0.5) * step);
  const y = Array.from({ length: (north - south) / step }, (_, i) => north - (i + 0.5) * step);
  const data = y.flatMap((_, i) =>
    x.flatMap((_, j) => [12 * j, 25 * i, 7 * i * j, j < 5 ? 0 : 255].slice(0, bands))
  ).map((value) => value % 256);
  return new gmt.Image({ x, y, data, gtype: "geographic", ...init });
}

/** The values of the pixel that holds a point. */
export function pixelAt(image: gmt.Image, x: number, y: number): number[] {
  const { region, spacing, columns, bands, data } = image.toData();
  const at = Math.floor((region[3] - y) / spacing[1]) * columns +
    Math.floor((x - region[0]) / spacing[0]);
  return [...data.subarray(at * bands, (at + 1) * bands)];
}
