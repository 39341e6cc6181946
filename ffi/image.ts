/** Images, from `struct GMT_IMAGE`. */
import { GMTError } from "./errors.ts";
import { readHeader } from "./grid.ts";
import { GMT, OFFSETS } from "./layout.ts";
import { type Address, borrow, Struct } from "./memory.ts";
import type { GridData } from "./types.ts";

/** An image as GMT describes it. */
export interface RasterData extends Omit<GridData, "z" | "northFirst"> {
  /** The bytes to a pixel: 1 for grey, 3 for RGB, 4 for RGBA. */
  bands: 1 | 3 | 4;
  /** The pixels, row after row from the north, with the bands of each together. */
  data: Uint8Array;
  /** The EPSG code of a projected coordinate system, where that is known. */
  epsg?: number;
}

/** GMT's table of indexed colours as RGBA. It is stored a band at a time from GMT 6.3. */
function colorsOf(map: Address, count: number): Uint8Array {
  const stored = new Int32Array(borrow(map, 16 * count));
  return new Uint8Array(4 * 256).map((_, i) =>
    i >> 2 < count ? stored[(i & 3) * count + (i >> 2)] : 255
  );
}

/** Copies an image out of GMT, without its margin and with indexed colours looked up. */
export function readImage(image: Address): RasterData {
  const struct = new Struct(image, OFFSETS.GMT_IMAGE);
  const header = new Struct(struct.pointer("header"), OFFSETS.GMT_GRID_HEADER);
  const [pixels, alpha, map] = (["data", "alpha", "colormap"] as const).map((field) =>
    struct.pointer(field)
  );
  const stored = header.u32("n_bands");
  if (!pixels || struct.u32("type") > GMT.UCHAR || stored > 4) {
    throw new GMTError("Cannot read the image: expected 1 to 4 bands of one byte each");
  }
  const shape = readHeader(header);
  const { columns, rows } = shape;
  const width = header.u32("mx");
  const size = width * header.u32("my");
  const first = header.u32("pad", 3) * width + header.u32("pad", 0);
  const source = new Uint8Array(borrow(pixels, size * stored));
  const opacity = alpha && new Uint8Array(borrow(alpha, size));
  const count = struct.u32("n_indexed_colors");
  const colors = map && count && stored === 1 ? colorsOf(map, count) : undefined;
  const clear = opacity || stored % 2 === 0 || colors?.some((it, i) => i % 4 === 3 && it < 255);
  const bands = clear ? 4 : colors || stored === 3 ? 3 : 1;
  const data = new Uint8Array(columns * rows * bands);
  // Two bands always lie one after the other, whatever the header says.
  const byBand = stored === 2 || header.chars("mem_layout", 4)[2] === "B";
  const [step, apart] = byBand ? [1, size] : [stored, 1];
  const next = stored < 3 ? 0 : apart;
  for (let row = 0, to = 0; row < rows; row++) {
    const start = first + row * width;
    if (bands === stored && step === stored) {
      data.set(source.subarray(start * step, (start + columns) * step), row * columns * bands);
      continue;
    }
    for (let at = start; at < start + columns; at++, to += bands) {
      const from = at * step;
      for (let band = 0; band < bands; band++) {
        data[to + band] = colors
          ? colors[4 * source[from] + band]
          : band < 3
          ? source[from + band * next]
          : opacity
          ? opacity[at]
          : source[from + (stored - 1) * apart];
      }
    }
  }
  return { ...shape, bands, data };
}
