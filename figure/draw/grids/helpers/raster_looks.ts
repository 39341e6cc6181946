/** What a grid's classes and a warped image's margins need in order to be drawn right. */
import { Palette } from "../../../data/palette.ts";
import { opaque } from "../../../formats/raster/image_codecs.ts";
import type { GridClass, PlacedGrid, PlacedImage } from "../../../geo/placed.ts";

/** GMT's interpolation that takes the nearest node, and does not average where nodes crowd. */
export const NEAREST = "n+a";

/** The palette of some classes, if each has a colour. */
export function classPalette(classes: readonly GridClass[] = []): Palette | undefined {
  if (!classes.length || !classes.every(({ color }) => color)) return undefined;
  const lines = classes.toSorted((a, b) => a.value - b.value).map(({ value, color, label }) =>
    `${value}\t${color}\t;${(label ?? `${value}`).replace(/\s+/g, " ")}\n`
  );
  return new Palette(lines.join(""));
}

/** The same grid, with no value where it has an infinite one. */
export function finite(grid: PlacedGrid): PlacedGrid {
  if (!grid.z.includes(Infinity) && !grid.z.includes(-Infinity)) return grid;
  return { ...grid, z: grid.z.map((it) => Number.isFinite(it) ? it : NaN) };
}

/** A colour near white that stands for clear pixels. */
export const KEY_COLOR = "255/254/255";

/** An RGBA image as RGB, with its clear pixels, and no others, in `KEY_COLOR`. */
export function withKeyColor(image: PlacedImage): PlacedImage {
  const data = opaque(image.data, 4, 3);
  const key = KEY_COLOR.split("/").map(Number);
  for (let from = 3, to = 0; to < data.length; from += 4, to += 3) {
    const isKey = data[to] === key[0] && data[to + 1] === key[1] && data[to + 2] === key[2];
    if (!image.data[from]) data[to + 1] = key[1];
    else if (isKey) data[to + 1] = 255;
  }
  return { ...image, bands: 3, data };
}
