/** Small rasters, GRIB files and Zarr stores that the tests make for themselves. */
import { hasDriver } from "../../ffi/gdal.ts";
import { encodeGeoTiff, type TiffContent } from "../../ffi/gdal_write.ts";
import { crsToWkt } from "../../figure/geo/crs.ts";

/** One of the files beside this one. */
export const sample = (name: string): string => `${import.meta.dirname}/files/${name}`;

/** conda-forge keeps GRIB's driver in a package of its own. */
export const HAS_GRIB = hasDriver("GRIB");

/** A GeoTIFF of rows in the file's order, placed by GDAL's six numbers. */
export function writeTiff(
  path: string,
  rows: number[][],
  transform: number[],
  { crs = "EPSG:4326", ...more }: Partial<TiffContent> & { crs?: string } = {},
): string {
  const values = Float32Array.from(rows.flat());
  const size = { columns: rows[0].length, rows: rows.length };
  const content = { ...size, values, transform, wkt: crsToWkt(crs), metadata: {}, options: [] };
  Deno.writeFileSync(path, encodeGeoTiff({ ...content, ...more }).tiff);
  return path;
}

/** A VRT over a GeoTIFF's first band. Each of `bands` is what one of its own says of itself. */
export function vrtOver(
  source: string,
  [columns, rows]: number[],
  bands: string[],
  more = "",
): string {
  const from = `<SimpleSource><SourceFilename>${source}</SourceFilename></SimpleSource>`;
  const each = bands.map((it) =>
    `<VRTRasterBand dataType="Float32">${it.includes("Source>") ? it : it + from}</VRTRasterBand>`
  );
  return `<VRTDataset rasterXSize="${columns}" rasterYSize="${rows}"><SRS>EPSG:4326</SRS>
    <GeoTransform>10, 1, 0, 42, 0, -1</GeoTransform>${each.join("")}${more}</VRTDataset>`;
}

/** An integer as GRIB has it: big-endian, with the sign in the first bit. */
function octets(value: number, length: number): number[] {
  const bytes = Array.from(
    { length },
    (_, i) => Math.floor(Math.abs(value) / 256 ** (length - 1 - i)) % 256,
  );
  return value < 0 ? [bytes[0] | 128, ...bytes.slice(1)] : bytes;
}

/** One message of temperatures on a pressure level. */
export interface Message {
  /** Whole kelvins, in rows from the first latitude. */
  rows: number[][];
  /** The first latitude and longitude, then the last. */
  corners: number[];
  hPa?: number;
  /** Hours after the start of 2020. */
  hour?: number;
  gaussian?: boolean;
  /** The latitude and longitude of a rotated grid's south pole. */
  pole?: number[];
}

/** A message of GRIB 2, simply packed. */
export function gribMessage(
  { rows, corners, hPa = 500, hour = 0, gaussian, pole }: Message,
): number[] {
  const section = (number: number, ...parts: (number | number[])[]) => {
    const body = parts.flat();
    return [...octets(body.length + 5, 4), number, ...body];
  };
  const angle = (degrees: number) => octets(Math.round(degrees * 1e6), 4);
  const [across, up, [lat1, lon1, lat2, lon2]] = [rows[0].length, rows.length, corners];
  const none = (length: number) => Array(length).fill(255);
  const count = octets(across * up, 4);
  const body = [
    ...section(1, [0, 7, 0, 0, 2, 1, 1], octets(2020, 2), [1, 1, 0, 0, 0, 0, 1]),
    ...section(
      3,
      [0, ...count, 0, 0, 0, gaussian ? 40 : pole ? 1 : 0, 6, ...Array(15).fill(0)],
      [...octets(across, 4), ...octets(up, 4), 0, 0, 0, 0, ...none(4)],
      [...angle(lat1), ...angle(lon1), 48, ...angle(lat2), ...angle(lon2)],
      angle((lon2 - lon1 + 360) % 360 / (across - 1)),
      gaussian ? octets(up / 2, 4) : angle(Math.abs(lat2 - lat1) / (up - 1)),
      [lat1 < lat2 ? 64 : 0, ...pole ? [...pole, 0].flatMap(angle) : []],
    ),
    ...section(
      4,
      [0, 0, 0, 0, 0, 0, 2, 0, 0, 0, 0, 0, 1],
      octets(hour, 4),
      [100, 0],
      octets(100 * hPa, 4),
      none(6),
    ),
    ...section(5, count, Array(10).fill(0), [16, 0]),
    ...section(6, 255),
    ...section(7, rows.flat().flatMap((it) => octets(it, 2))),
  ];
  const text = (word: string) => [...new TextEncoder().encode(word)];
  return [...text("GRIB"), 0, 0, 0, 2, ...octets(body.length + 20, 8), ...body, ...text("7777")];
}

/** An array of a Zarr store, as xarray writes one but for the compression. */
export function writeZarrArray(
  store: string,
  name: string,
  dims: Record<string, number>,
  values: Float64Array | Int16Array,
  attributes: object = {},
  fill: number | null = null,
): void {
  const shape = Object.values(dims);
  const dtype = values instanceof Int16Array ? "<i2" : "<f8";
  const write = (path: string, json: object) =>
    Deno.writeTextFileSync(`${store}/${path}`, JSON.stringify(json));
  Deno.mkdirSync(`${store}/${name}`, { recursive: true });
  write(".zgroup", { zarr_format: 2 });
  const layout = { zarr_format: 2, shape, chunks: shape, dtype, order: "C", fill_value: fill };
  write(`${name}/.zarray`, { ...layout, compressor: null, filters: null });
  write(`${name}/.zattrs`, { _ARRAY_DIMENSIONS: Object.keys(dims), ...attributes });
  Deno.writeFileSync(
    `${store}/${name}/${shape.map(() => 0).join(".")}`,
    new Uint8Array(values.buffer),
  );
}
