import type { RasterData } from "../../ffi/image.ts";
import { GMTDataError } from "../system/errors.ts";
import { listed, show } from "../system/describe.ts";
import type { PathLike } from "../system/files.ts";
import type { GridType, Registration } from "./grid.ts";
import { readImageFile, saveImage } from "../formats/raster/image_file.ts";
import { crsInFile, isLonLat, parseCrs } from "../geo/crs.ts";
import { checkedCrs, type Georeference } from "../geo/placed.ts";
import { reprojectImage } from "../geo/warp/reproject.ts";
import { markWarped, placedImage } from "./placed.ts";
import { targetFor, type ToCrsOptions } from "./to_crs.ts";
import { coordinates, edgesOf, latticeOf, nodesBetween } from "../geo/lattice.ts";

/** What an {@linkcode Image} is made from. */
export interface ImageInit {
  /** The x of the centre of each column, evenly spaced, rising or falling. */
  x: ArrayLike<number>;
  /** The y of the centre of each row, evenly spaced, rising or falling. */
  y: ArrayLike<number>;
  /**
   * Whole numbers from 0 to 255, row after row, with the 1 (grey), 3 (RGB) or 4 (RGBA) of each pixel
   * together, as a canvas has them. Row `i` lies at `y[i]`. An array of bytes is kept, not copied.
   */
  data: ArrayLike<number>;
  /** Whether the image ends at the edges of its outer pixels (the default) or at their centres. */
  registration?: Registration;
  /** The kind of coordinates. The default is `"cartesian"`, unless `crs` implies another. */
  gtype?: GridType;
  /** The CRS of x and y: a code such as `"EPSG:32633"`, WKT or a PROJ string. */
  crs?: string | number;
  /** The steps in x and y. Only an image of one row or one column needs this. */
  spacing?: readonly [number, number];
  /** The EPSG code of a Cartesian image's projection: another way to give `crs`. */
  epsg?: number;
}

function refuse(field: string, got: string, expected: string): GMTDataError {
  return new GMTDataError(`Cannot use an image's ${field}: got ${got}, expected ${expected}`);
}

function oneOf<T extends string>(field: string, value: T | undefined, choices: T[]): T {
  if (value === undefined || choices.includes(value)) return value ?? choices[0];
  throw refuse(field, show(value), listed(choices));
}

function bytesOf(data: ArrayLike<number>, columns: number, rows: number): Uint8Array {
  const isList = Array.isArray(data) || ArrayBuffer.isView(data);
  if (!isList || ![1, 3, 4].includes(data.length / (columns * rows))) {
    const expected = `1, 3 or 4 values for each of ${rows} rows (y) of ${columns} pixels (x)`;
    throw refuse("data", isList ? `${data.length} values` : show(data), expected);
  }
  if (data instanceof Uint8Array) return data;
  if (data instanceof Uint8ClampedArray) {
    return new Uint8Array(data.buffer, data.byteOffset, data.length);
  }
  const bytes = new Uint8Array(data.length);
  for (let i = 0; i < bytes.length; i++) {
    if (typeof data[i] === "number") bytes[i] = data[i];
    if (bytes[i] !== data[i]) {
      throw refuse("data", `${show(data[i])} as value ${i}`, "a whole number from 0 to 255");
    }
  }
  return bytes;
}

/**
 * A picture with coordinates, in grey, RGB or RGBA: for `grdimage`, `grdview`'s drape and `grdcut`.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const data = [255, 0, 0, 0, 255, 0, 0, 0, 255, 255, 255, 0];
 * const image = new gmt.Image({ x: [0.5, 1.5], y: [1.5, 0.5], data });
 * using fig = new gmt.Figure();
 * fig.grdimage({ grid: image, projection: "X5c", frame: true });
 * ```
 */
export class Image {
  /** The x of each column. */
  readonly x: Float64Array;
  /** The y of each row. In an image that was loaded or cut, it falls: the top row is first. */
  readonly y: Float64Array;
  /** The pixels: the one at `x[j]`, `y[i]` starts at `data[(i * x.length + j) * bands]`. */
  readonly data: Uint8Array;
  /** The values to a pixel: 1 for grey, 3 for RGB, 4 for RGBA. */
  readonly bands: 1 | 3 | 4;
  /** Where the image ends: `"pixel"` at the edges of its outer pixels, or else at their centres. */
  readonly registration: Registration;
  /** The kind of coordinates. */
  readonly gtype: GridType;
  /** The CRS of x and y: `"EPSG:32633"` where there is a code, else WKT, or `undefined`. */
  readonly crs: string | undefined;
  /** The EPSG code of its projection, if it is projected and that is known. */
  readonly epsg: number | undefined;
  #region: [number, number, number, number];
  #spacing: [number, number];

  /** Makes an image, and checks that its coordinates are evenly spaced and fit its pixels. */
  constructor(init: ImageInit) {
    this.x = coordinates(init?.x, "an image's x");
    this.y = coordinates(init.y, "an image's y");
    this.registration = oneOf("registration", init.registration, ["pixel", "gridline"]);
    const gtype = init.gtype && oneOf("gtype", init.gtype, ["cartesian", "geographic"]);
    const { epsg } = init;
    if (epsg !== undefined && !(Number.isInteger(epsg) && epsg > 0 && epsg < 32767)) {
      throw refuse("epsg", show(epsg), "a code such as 3857");
    }
    const coded = epsg && gtype !== "geographic" ? crsInFile(`EPSG:${epsg}`) : undefined;
    const { crs, geographic } = checkedCrs(
      "an image",
      init.crs ?? coded,
      gtype ?? (coded && "cartesian"),
    );
    this.gtype = geographic ? "geographic" : "cartesian";
    this.crs = crs;
    const code = !geographic && Number(crs?.match(/^EPSG:(\d+)$/)?.[1]);
    this.epsg = init.crs === undefined ? epsg : code && code < 32767 ? code : undefined;
    const across = latticeOf(this.x, "an image's x", init.spacing?.[0]);
    const up = latticeOf(this.y, "an image's y", init.spacing?.[1]);
    if (this.gtype === "geographic" && Math.max(-up.least, up.most) > 90 + up.step / 100) {
      throw refuse("y", `${up.least} to ${up.most}`, "latitudes from -90 to 90");
    }
    this.data = bytesOf(init.data, this.x.length, this.y.length);
    this.bands = this.data.length / (this.x.length * this.y.length) as 1 | 3 | 4;
    const pixel = this.registration === "pixel";
    this.#region = [...edgesOf(across, pixel), ...edgesOf(up, pixel)];
    this.#spacing = [across.step, up.step];
  }

  /** Makes an image from what a `Session` returns, without a copy. */
  static fromData(raster: RasterData): Image {
    const { region: [west, east, south, north], pixel, spacing, data, epsg } = raster;
    const { crs, warped } = raster as Georeference;
    const y = nodesBetween(south, north, raster.rows, pixel).reverse();
    const onEarth = raster.geographic && Math.max(y[0], -y.at(-1)!) <= 90 + spacing[1] / 100;
    const image = new Image({
      x: nodesBetween(west, east, raster.columns, pixel),
      y,
      data,
      registration: pixel ? "pixel" : "gridline",
      gtype: onEarth ? "geographic" : "cartesian",
      spacing,
      crs: crs && isLonLat(crs) !== onEarth ? undefined : crs,
      epsg,
    });
    image.#region = [west, east, south, north];
    image.#spacing = [...spacing];
    return markWarped(image, warped);
  }

  /**
   * The image on even pixels in another CRS, each the nearest of its own. It is RGBA, and clear beyond
   * its edges.
   *
   * @example
   * ```ts
   * import * as gmt from "gmtts";
   *
   * const place = { x: [500e3, 501e3], y: [4651e3, 4650e3], crs: "EPSG:32633" };
   * console.log(new gmt.Image({ ...place, data: [0, 85, 170, 255] }).toCrs("EPSG:4326").gtype);
   * ```
   */
  toCrs(crs: string | number, options: Omit<ToCrsOptions, "interpolation"> = {}): Image {
    const image = placedImage(this);
    const { target } = targetFor("image.toCrs", image, crs, options);
    return Image.fromData(
      target
        ? reprojectImage(image, target)
        : { ...image, data: image.data.slice(), crs: parseCrs(crs) } as RasterData,
    );
  }

  /** The west, east, south and north edges. */
  get region(): [number, number, number, number] {
    return [...this.#region];
  }

  /** The steps in x and y, both positive. */
  get spacing(): [number, number] {
    return [...this.#spacing];
  }

  /** The image from its north-west corner. It shares `data` if that is how it is stored. */
  toData(): RasterData {
    const { x, y, bands, region, spacing, epsg } = this;
    const [columns, rows] = [x.length, y.length];
    const [mirrored, upturned] = [x[0] > x[columns - 1], y[0] < y[rows - 1]];
    const data = mirrored || upturned ? new Uint8Array(this.data.length) : this.data;
    const length = columns * bands;
    for (let i = 0; data !== this.data && i < rows; i++) {
      const row = this.data.subarray(i * length, (i + 1) * length);
      const start = (upturned ? rows - 1 - i : i) * length;
      if (!mirrored) data.set(row, start);
      for (let j = 0; mirrored && j < length; j++) {
        data[start + j] = row[length - bands - j + 2 * (j % bands)];
      }
    }
    const [pixel, geographic] = [this.registration === "pixel", this.gtype === "geographic"];
    return { region, spacing, columns, rows, pixel, geographic, bands, data, epsg };
  }

  /**
   * Writes the image, whole or not at all. A GeoTIFF (`.tif`) keeps everything. A `.png` or a `.jpg`
   * gets a world file (`.pgw`, `.jgw`) beside it for its coordinates, and an `.aux.xml` if it has a CRS.
   */
  save(path: PathLike): void {
    saveImage(path, placedImage(this));
  }
}

/**
 * Reads an image from a GeoTIFF, a PNG, a JPEG or any other file of bytes that GDAL can read. One
 * with no coordinates, in itself or in a world file, gets one unit a pixel.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const path = Deno.makeTempFileSync({ suffix: ".tif" });
 * new gmt.Image({ x: [0.5, 1.5], y: [1.5, 0.5], data: [0, 85, 170, 255] }).save(path);
 * console.log(gmt.loadImage(path).region); // [0, 2, 0, 2]
 * Deno.removeSync(path);
 * ```
 */
export function loadImage(path: PathLike): Image {
  return Image.fromData(readImageFile(path));
}
