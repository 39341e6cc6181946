/** GeoTIFF, in which images are saved and in which one in memory reaches GMT. */
import type { RasterData } from "../../../ffi/image.ts";
import { GMTDataError } from "../../system/errors.ts";
import * as fs from "../../system/fs.ts";

/** TIFF's codes for its types, with the size of each. */
const SHORT = [3, 2] as const;
const LONG = [4, 4] as const;
const DOUBLE = [12, 8] as const;

type Field = [tag: number, type: typeof SHORT | typeof LONG | typeof DOUBLE, values: number[]];

const STRIP_BYTES = 1 << 16;

/** The code of a projection that has none. */
const USER_DEFINED = 32767;

/** The kind of coordinates, whether they are of cells or of points, and their system. */
function geoKeys({ geographic, pixel, epsg }: RasterData): number[] {
  const raster = [1025, pixel ? 1 : 2];
  const keys = geographic
    ? [[1024, 2], raster, [2048, 4326]]
    : epsg
    ? [[1024, 1], raster, [3072, epsg]]
    : [raster];
  return [1, 1, 0, keys.length, ...keys.flatMap(([key, value]) => [key, 0, 1, value])];
}

function directory(fields: Field[], at: number): Uint8Array {
  const table = 2 + 12 * fields.length + 4;
  const sizes = fields.map(([, [, size], values]) => size * values.length);
  const view = new DataView(new ArrayBuffer(sizes.reduce((n, it) => n + (it > 4 ? it : 0), table)));
  view.setUint16(0, fields.length, true);
  let spare = table;
  fields.forEach(([tag, [code, size], values], i) => {
    const entry = 2 + 12 * i;
    view.setUint16(entry, tag, true);
    view.setUint16(entry + 2, code, true);
    view.setUint32(entry + 4, values.length, true);
    let place = entry + 8;
    if (sizes[i] > 4) {
      view.setUint32(place, at + spare, true);
      place = spare;
      spare += sizes[i];
    }
    const set = size === 2 ? "setUint16" : size === 4 ? "setUint32" : "setFloat64";
    values.forEach((value, j) => view[set](place + size * j, value, true));
  });
  return new Uint8Array(view.buffer);
}

/** The pieces of the file. `deflate` compresses a strip of rows. */
export function geoTiff(
  image: RasterData,
  deflate?: (strip: Uint8Array) => Uint8Array,
): Uint8Array[] {
  const { columns, rows, bands, data, region, spacing } = image;
  const height = Math.max(1, Math.floor(STRIP_BYTES / (columns * bands)));
  const strips: Uint8Array[] = [];
  const offsets: number[] = [];
  let end = 8;
  for (let row = 0; row < rows; row += height) {
    const plain = data.subarray(row * columns * bands, (row + height) * columns * bands);
    strips.push(deflate?.(plain) ?? plain);
    offsets.push(end);
    end += strips.at(-1)!.length;
  }
  if (end > 4e9) {
    throw new GMTDataError(`Cannot write an image of ${end} bytes as TIFF: the limit is 4 GB`);
  }
  const fields: Field[] = [
    [256, LONG, [columns]],
    [257, LONG, [rows]],
    [258, SHORT, Array(bands).fill(8)],
    [259, SHORT, [deflate ? 8 : 1]],
    [262, SHORT, [bands === 1 ? 1 : 2]],
    [273, LONG, offsets],
    [277, SHORT, [bands]],
    [278, LONG, [height]],
    [279, LONG, strips.map(({ length }) => length)],
    [284, SHORT, [1]],
    ...bands === 4 ? [[338, SHORT, [2]] as Field] : [],
    [33550, DOUBLE, [...spacing, 0]],
    [33922, DOUBLE, [0, 0, 0, region[0], region[3], 0]],
    [34735, SHORT, geoKeys(image)],
  ];
  const padding = new Uint8Array(end % 2);
  const header = Uint8Array.of(0x49, 0x49, 42, 0, 0, 0, 0, 0);
  new DataView(header.buffer).setUint32(4, end + padding.length, true);
  return [header, ...strips, padding, directory(fields, end + padding.length)];
}

/** The keys of a GeoTIFF. Any other file has none. */
function readGeoKeys(path: string): Map<number, number> {
  const keys = new Map<number, number>();
  using file = fs.open(path);
  function read(at: number, length: number): DataView {
    const bytes = new Uint8Array(length);
    file.read(bytes, at);
    return new DataView(bytes.buffer);
  }
  const header = read(0, 8);
  const little = header.getUint16(0) === 0x4949;
  if (header.getUint16(2, little) !== 42) return keys;
  const start = header.getUint32(4, little);
  const table = read(start + 2, 12 * read(start, 2).getUint16(0, little));
  for (let entry = 0; entry < table.byteLength; entry += 12) {
    if (table.getUint16(entry, little) !== 34735) continue;
    const length = 2 * Math.min(table.getUint32(entry + 4, little), 1024);
    const view = read(table.getUint32(entry + 8, little), length);
    for (let at = 8; at + 8 <= length; at += 8) {
      keys.set(view.getUint16(at, little), view.getUint16(at + 6, little));
    }
  }
  return keys;
}

/** An image that GMT read from `path`, with what GMT drops of a GeoTIFF: its registration and its code. */
export function withGeoKeys(image: RasterData, path: string): RasterData {
  const keys = readGeoKeys(path);
  const code = keys.get(3072);
  const epsg = !image.geographic && code && code < USER_DEFINED ? code : undefined;
  if (keys.get(1025) !== 2 || !image.pixel) return { ...image, epsg };
  const [[west, east, south, north], [dx, dy]] = [image.region, image.spacing];
  const region = [west + dx / 2, east - dx / 2, south + dy / 2, north - dy / 2] as const;
  return { ...image, region, pixel: false, epsg };
}
