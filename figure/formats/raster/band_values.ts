/** The bands of a raster as a grid's values, or as an image's colours. */
import { GdalError } from "../../../ffi/gdal.ts";
import type { BandInfo, Window } from "../../../ffi/gdal_raster.ts";
import {
  checkedClasses,
  type GridClass,
  type PlacedGrid,
  type PlacedImage,
} from "../../geo/placed.ts";
import type { Bands, Wanted } from "./bands.ts";

/** The types whose every value a 32-bit float holds. */
const FITS_FLOAT = /^(Byte|Int8|U?Int16|Float(16|32))$/;

/** The test for a band's value for no data. Programs write that of the least float to few digits. */
function gapTest({ noData = NaN, type }: BandInfo): (value: number) => boolean {
  if (type === "Float32" && Math.abs(noData) > 3.4e38 && Number.isFinite(noData)) {
    return (value) => value / noData > 0.9999;
  }
  const gap = type === "Float32" ? Math.fround(noData) : noData;
  return (value) => value === gap;
}

function maskOf(raster: Bands, band: number, window: Window): Uint8Array | undefined {
  if (!raster.isMasked(band)) return undefined;
  const mask = new Uint8Array(window.columns * window.rows);
  raster.read(band, window, mask, true);
  return mask;
}

/** A band's values from the north-west, unpacked, with NaN where it has none. */
export function readValues(
  raster: Bands,
  index: number,
  window: Window,
): Float32Array | Float64Array {
  const band = raster.bands[index];
  if (band.type.startsWith("C")) throw new GdalError("its values are complex numbers");
  const values = new (FITS_FLOAT.test(band.type) ? Float32Array : Float64Array)(
    window.columns * window.rows,
  );
  raster.read(index, window, values);
  const { scale, offset, signed, noData } = band;
  const [mask, isGap] = [maskOf(raster, index, window), gapTest(band)];
  if (!mask && !signed && noData === undefined && scale === 1 && !offset) return values;
  for (let i = 0; i < values.length; i++) {
    const value = signed && values[i] > 127 ? values[i] - 256 : values[i];
    values[i] = mask?.[i] === 0 || isGap(value) ? NaN : value * scale + offset;
  }
  return values;
}

/** The classes that `grid.save` wrote into a GeoTIFF. */
function savedClasses(json = ""): GridClass[] | undefined {
  try {
    return json ? checkedClasses(JSON.parse(json)) : undefined;
  } catch {
    return undefined;
  }
}

/** The classes among some values, if the band has a palette or names for them. */
export function classesOf(
  raster: Bands,
  index: number,
  values: Iterable<number>,
): GridClass[] | undefined {
  const { colors, categories, metadata } = raster.bands[index];
  const saved = savedClasses(raster.metadata.GMTTS_CLASSES);
  if (saved) return saved;
  if (!colors && !categories.length && metadata.LAYER_TYPE !== "thematic") return undefined;
  return [...new Set(values)].filter(Number.isFinite).sort((a, b) => a - b).map((value) => {
    const [red, green, blue, opacity] = colors?.subarray(4 * value, 4 * value + 4) ?? [];
    const clear = opacity < 255 ? `@${Math.round(100 - opacity / 2.55)}` : "";
    return {
      value,
      ...categories[value] && { label: categories[value] },
      ...opacity !== undefined && { color: `${red}/${green}/${blue}${clear}` },
    };
  });
}

/** One band as a grid. */
export function readBandGrid(raster: Bands, index: number, wanted?: Wanted): PlacedGrid {
  const { window, shape } = raster.part(wanted);
  const values = readValues(raster, index, window);
  const z = values instanceof Float32Array ? values : new Float32Array(values);
  // In a grid that is read, y rises.
  z.reverse();
  for (let at = 0; at < z.length; at += shape.columns) z.subarray(at, at + shape.columns).reverse();
  return { ...shape, z, classes: classesOf(raster, index, z), warped: raster.warped };
}

/** The bands that make a raster a picture: one of grey or of a palette, or red, green and blue. */
export function colorBands({ bands }: Bands): number[] | undefined {
  if (bands[0].colors) return [0];
  if (bands.some(({ type, signed }) => type !== "Byte" || signed)) return undefined;
  const rgb = ["red", "green", "blue"].map((role) => bands.findIndex((it) => it.role === role));
  if (!rgb.includes(-1)) return rgb;
  return bands.length > 4 ? undefined : bands.length > 2 ? [0, 1, 2] : [0];
}

/** A raster as an image. It has alpha if any of its pixels may be clear. */
export function readBandImage(raster: Bands, wanted?: Wanted): PlacedImage {
  const chosen = colorBands(raster);
  if (!chosen) throw new GdalError("expected an image, of 1 to 4 bands of bytes. Try loadGrid");
  const { window, shape } = raster.part(wanted);
  const size = shape.columns * shape.rows;
  const first = raster.bands[chosen[0]];
  const { colors, noData } = first;
  const planes = chosen.map((band) => {
    const plane = first.type === "Byte" ? new Uint8Array(size) : new Uint16Array(size);
    raster.read(band, window, plane);
    return plane;
  });
  const [red, green = red, blue = red] = planes;
  const mask = maskOf(raster, chosen[0], window);
  const opacityAt = (i: number) =>
    red[i] === noData && green[i] === noData && blue[i] === noData
      ? 0
      : Math.min(mask?.[i] ?? 255, colors?.[4 * red[i] + 3] ?? 255);
  const clear = mask || (colors || noData !== undefined) && red.some((_, i) => opacityAt(i) < 255);
  const bands = clear ? 4 : colors || planes.length === 3 ? 3 : 1;
  const hasAlpha = !raster.warped && raster.bands.at(-1)!.role === "alpha";
  const data = new Uint8Array(size * bands);
  if (bands === 1) data.set(red);
  for (let i = 0, at = 0; bands > 1 && i < size; i++, at += bands) {
    data[at] = colors ? colors[4 * red[i]] : red[i];
    data[at + 1] = colors ? colors[4 * red[i] + 1] : green[i];
    data[at + 2] = colors ? colors[4 * red[i] + 2] : blue[i];
    if (clear) data[at + 3] = opacityAt(i);
  }
  return { ...shape, bands, data, classes: colors && [], warped: !!clear && !hasAlpha };
}
