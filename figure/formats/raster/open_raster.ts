/** Opens the file that a `grid` option names, and finds whether GMT by itself would read it right. */
import type { BandInfo } from "../../../ffi/gdal_raster.ts";
import { crsInFile } from "../../geo/crs.ts";
import type { Georeference, PlacedGrid, PlacedImage, Shape } from "../../geo/placed.ts";
import { splitName } from "../../gmt/mod.ts";
import { GMTDataError } from "../../system/errors.ts";
import { absolute, statOf } from "../../system/files.ts";
import { exists } from "../../system/scratch.ts";
import type { ArraySource } from "../array_source.ts";
import { gmtReadsRight, readLayer } from "../cf/mod.ts";
import { chooseLayer } from "../cf/read_layer.ts";
import { holdFiles, isNetcdf } from "../netcdf/mod.ts";
import { openArrays } from "../open_arrays.ts";
import { readHead } from "../source_file.ts";
import { isBinary } from "../text/decode.ts";
import { classesOf, colorBands, readBandGrid, readBandImage } from "./band_values.ts";
import { Bands, type Wanted } from "./bands.ts";
import { classesInFlags } from "./class_flags.ts";
import { reading } from "./gdal_access.ts";
import { sidecarOf } from "./geotiff.ts";
import { gmtGridFormat } from "./grid_check.ts";
import { type GdalFile, holdsVariables, identifyRaster } from "./identify.ts";
import { gridDataOfLayer } from "./layer_grid.ts";
import { readXyzGrid } from "./xyz_grid.ts";

/** A grid or an image in a file. Its values are read when they are asked for. */
export interface RasterFile extends Georeference {
  /** Whether GMT gives the same values in the same place, so that it may have the file. See the quirk `rasterIsMisread`. */
  gmtReadsRight: boolean;
  /** Whether GMT is also the one to load it, so that it comes as it always does from GMT. */
  loadsThroughGmt?: boolean;
  /** Where its nodes lie, if its header says. */
  shape?: Shape;
  readGrid(wanted?: Wanted): PlacedGrid;
  /** Present if it can be a picture: in grey, through a palette, or in colour. */
  picture?: { kind: "gray" | "palette" | "color"; read(wanted?: Wanted): PlacedImage };
}

/** What GMT lets follow a name: a layer, a format, a band, and changes to the values. */
const SUFFIX = /^(?:\?(.*?))?(=gd|=n[bsifd])?((?:\+[bdnos][-+]?[\d.]+(?:e[-+]?\d+)?)*)$/s;

/** A name's file or folder, and what follows it. */
export function splitRasterName(name: string): { path: string; suffix: string } | undefined {
  const [, folder, suffix] = /^(.*)(\?.*)$/s.exec(name) ?? [];
  return splitName(name) ?? (folder && statOf(folder) ? { path: folder, suffix } : undefined);
}

function openLayer(source: ArraySource, selector: string): RasterFile {
  const readGrid = () => gridDataOfLayer(readLayer(source, selector));
  const right = gmtReadsRight(source, selector);
  const verdict = { gmtReadsRight: right, loadsThroughGmt: right, readGrid };
  if (source.variables.some(({ dims }) => dims.includes("xysize"))) return verdict;
  // Choosing a layer by value may warn, which reading it does once.
  if (!right) return verdict;
  const { field } = chooseLayer(source, selector);
  return {
    ...verdict,
    crs: crsInFile(field.mapping?.crs),
    classes: classesInFlags(field.attributes),
  };
}

/** GMT knows a value for no data unless it is 0 or more than a float can tell apart. */
function isPlain({ type, noData = NaN, scale, offset, masked, signed, colors }: BandInfo): boolean {
  const isKnown = Number.isNaN(noData) ||
    type !== "Byte" && noData !== 0 && Number.isInteger(noData) && Math.abs(noData) < 2 ** 24;
  return /^(Byte|U?Int(16|32)|Float(32|64))$/.test(type) && isKnown && scale === 1 && !offset &&
    !masked && !signed && !colors;
}

function bandsSuitGmt(raster: Bands, band: number): boolean {
  const { file: { path, name, driver }, shape, bands } = raster;
  // GMT stretches a picture that has no coordinates over the region, which is what it is for.
  if (!raster.placed) return !!colorBands(raster) || isPlain(bands[band]);
  if (raster.warped || raster.reversed.includes(true) || !isPlain(bands[band])) return false;
  if (name.startsWith("/vsi") || exists(sidecarOf(path))) return false;
  // Quirk: headerBesideHangs
  if (exists(path.replace(/\.\w+$/, ".hdr"))) return false;
  if (driver === "AAIGrid") {
    const header =
      /^ncols .*\nnrows .*\nxll.*\nyll.*\ncellsize .*\nnodata_value +-[1-9]\d{0,6}\r?\n/i;
    return !shape.geographic && /\.asc$/.test(path) &&
      header.test(new TextDecoder().decode(readHead(path)));
  }
  const pastPole = shape.geographic && !shape.pixel && raster.metadata.AREA_OR_POINT !== "Point";
  return /^(GTiff|VRT|JP2OpenJPEG)$/.test(driver) && !pastPole;
}

/** Refuses a size that the file cannot hold, before GMT takes the memory, and a file that is cut short. */
function checkSize(raster: Bands): void {
  const { file: { path, driver }, shape: { columns, rows } } = raster;
  const most = driver === "VRT" ? 2 ** 40 : 2000 * statOf(path)!.size;
  if (columns * rows > most) raster.part();
  if (driver !== "GTiff") return;
  const last = { left: columns - 1, top: rows - 1, width: 1, height: 1, columns: 1, rows: 1 };
  raster.read(raster.bands.length - 1, last, new Float64Array(1));
}

function openBandFile(file: GdalFile, chosen: number | undefined): RasterFile {
  const use = <T>(action: (raster: Bands) => T) =>
    reading(file, () => {
      using raster = new Bands(file);
      return action(raster);
    });
  return use((raster) => {
    const { bands, shape: { crs } } = raster;
    const band = chosen ?? 0;
    if (!bands[band]) {
      throw new GMTDataError(
        `Cannot read ${JSON.stringify(file.path)}: got the band +b${band}, expected 0 to ${
          bands.length - 1
        }`,
      );
    }
    const right = bandsSuitGmt(raster, band);
    if (right) checkSize(raster);
    const colors = chosen === undefined ? colorBands(raster) : undefined;
    return {
      crs,
      shape: raster.shape,
      classes: classesOf(raster, band, []),
      gmtReadsRight: right,
      readGrid: (wanted) => use((it) => readBandGrid(it, band, wanted)),
      picture: colors && {
        kind: colors.length > 1 ? "color" : bands[0].colors ? "palette" : "gray",
        read: (wanted) => use((it) => readBandImage(it, wanted)),
      },
    };
  });
}

/** The same file with GMT's `+n`, `+s`, `+d` and `+o` applied to its values. */
function withModifiers(file: RasterFile, modifiers: Record<string, number>): RasterFile {
  const { n: none = NaN, s: scale = 1, d: divisor = 1, o: offset = 0 } = modifiers;
  if (Number.isNaN(none) && scale === divisor && !offset) return file;
  function readGrid(wanted?: Wanted): PlacedGrid {
    const grid = file.readGrid(wanted);
    const z = grid.z.map((it) => it === Math.fround(none) ? NaN : it * scale / divisor + offset);
    return { ...grid, z, classes: undefined };
  }
  return {
    ...file,
    readGrid,
    classes: undefined,
    picture: undefined,
    loadsThroughGmt: file.gmtReadsRight,
  };
}

/** The netCDF files that GMT was found to read right, so that a second call does not look again. */
const passed = new Map<string, RasterFile>();

function openNetcdfLayer(path: string, selector: string): RasterFile {
  const { dev, ino, size, mtime, ctime } = statOf(path)!;
  const key = [absolute(path), selector, dev, ino, size, mtime?.getTime(), ctime?.getTime()].join();
  const known = passed.get(key);
  if (known) return known;
  // A file changed within the tick of its clock could change again unseen.
  const settled = Date.now() - (ctime ?? mtime ?? new Date()).getTime() > 20;
  const file = openLayer(openArrays(path), selector);
  if (passed.size >= 64) passed.clear();
  if (file.gmtReadsRight && settled) passed.set(key, file);
  return file;
}

/** Opens a file, unless only GMT can find it or knows its format. */
export function openRaster(name: string): RasterFile | undefined {
  const found = splitRasterName(name);
  const [matched, selector = "", format, rest] = found && SUFFIX.exec(found.suffix) || [];
  if (matched === undefined) return undefined;
  const { path } = found!;
  const modifiers = Object.fromEntries(
    Array.from(
      rest.matchAll(/\+([bdnos])([-+]?[\d.]+(?:e[-+]?\d+)?)/g),
      ([, key, value]) => [key, Number(value)],
    ),
  );
  using _ = holdFiles();
  const netcdf = isNetcdf(path);
  const file = netcdf ? undefined : identifyRaster(path);
  const isText = !netcdf && !file && !found!.suffix && !!statOf(path)!.size &&
    statOf(path)!.isFile &&
    !isBinary(readHead(path)) && !gmtGridFormat(path);
  if (!isText && (netcdf ? format === "=gd" : !file || selector && format)) return undefined;
  if (isText || file?.driver === "XYZ") {
    return {
      gmtReadsRight: false,
      readGrid: () => readXyzGrid(path),
    };
  }
  // GMT counts GRIB's messages as bands.
  const asBands = file && !selector && (!holdsVariables(file) || "b" in modifiers);
  const raster = asBands
    ? openBandFile(file, modifiers.b)
    : file
    ? openLayer(openArrays(path), selector)
    : openNetcdfLayer(path, selector);
  return withModifiers(raster, modifiers);
}
