import { describeSource, type DimensionSummary, type VariableSummary } from "../formats/cf/mod.ts";
import { timesIn } from "../formats/cf/describe.ts";
import { parsePalette } from "../formats/cpt/table.ts";
import { isNetcdf } from "../formats/netcdf/mod.ts";
import { openArrays } from "../formats/open_arrays.ts";
import { requirePath } from "../formats/path.ts";
import { gmtGridFormat } from "../formats/raster/grid_check.ts";
import { gridFileInput, readGridHeader } from "../formats/raster/grid_file.ts";
import { holdsVariables, identifyRaster } from "../formats/raster/identify.ts";
import { openRaster } from "../formats/raster/open_raster.ts";
import { readBytes } from "../formats/source_file.ts";
import { describeVector } from "../formats/vector/describe.ts";
import { isVector } from "../formats/vector/detect.ts";
import type { LayerSummary } from "../formats/vector/source.ts";
import { crsInFile } from "../geo/crs.ts";
import type { Shape } from "../geo/placed.ts";
import { GMTFileError } from "../system/errors.ts";
import { extensionOf, type PathLike, statOf } from "../system/files.ts";
import type { Registration } from "./grid.ts";
import { holdsRaster } from "./overview.ts";
import { describeTable, type TableFileSummary, type TableSummary } from "./table/describe.ts";

export type { DimensionSummary, LayerSummary, TableFileSummary, TableSummary, VariableSummary };

/** What {@linkcode inspect} finds in a file. What does not apply to its kind is left out. */
export interface FileSummary extends Partial<TableFileSummary> {
  /**
   * What reads it: `loadGrid`, `loadImage`, `openCube`, `readFeatures`, `readTable` or `loadPalette`.
   * A cube has several variables, or one that is not a plane; `loadGrid` reads its layers too.
   */
  kind: "grid" | "image" | "cube" | "features" | "table" | "palette";
  /** The format, such as `"netCDF"`, `"GeoTIFF"` or `"Shapefile"`. */
  format: string;
  /** The CRS of the first variable or layer: `"EPSG:32633"` where there is a code, else WKT. */
  crs?: string;
  /** The west, east, south and north edges of a raster. */
  region?: [number, number, number, number];
  /** Its steps in x and y. */
  spacing?: [number, number];
  /** Where its nodes lie. */
  registration?: Registration;
  /** The variables that hold data, the likeliest first. */
  variables?: VariableSummary[];
  /** Their dimensions. */
  dimensions?: DimensionSummary[];
  /** The times of the first variable that has any, such as `"2020-07-01T06:00:00"`. */
  times?: string[];
  /** What the file says of itself as a whole. */
  attributes?: Readonly<Record<string, string | number | readonly number[] | readonly string[]>>;
  /** The layers of a vector file. */
  layers?: LayerSummary[];
  /** The least and the greatest value that a palette spans. */
  range?: [number, number];
}

function placeOf({ region, spacing, pixel }: Shape): Partial<FileSummary> {
  return { region: [...region], spacing: [...spacing], registration: pixel ? "pixel" : "gridline" };
}

function inspectArrays(path: string): FileSummary {
  const source = openArrays(path);
  const { format, variables: own, dimensions, attributes } = describeSource(source);
  const variables = own.map(({ crs, ...rest }) =>
    crsInFile(crs) ? { ...rest, crs: crsInFile(crs) } : rest
  );
  const [first] = variables as VariableSummary[];
  const isPlane = variables.length === 1 && first.shape.length > 1 &&
    first.shape.slice(0, -2).every((length) => length === 1);
  const times = timesIn(source);
  return {
    kind: isPlane ? "grid" : "cube",
    format,
    ...first?.crs && { crs: first.crs },
    variables,
    dimensions,
    ...times && { times },
    attributes,
  };
}

/** A raster of bands. One band is a grid, unless it is a picture in a format for pictures. */
function inspectBands(path: string): FileSummary {
  const { attributes: { node_offset: _, ...attributes } = {}, ...summary } = inspectArrays(path);
  const { picture, shape } = openRaster(path)!;
  const isImage = picture &&
    (picture.kind === "color" || /^(PNG|JPEG|GIF|BMP|WEBP)$/.test(summary.format));
  return { ...summary, ...isImage && { kind: "image" }, ...placeOf(shape!), attributes };
}

/** A grid in one of GMT's own formats, or Surfer's. */
function inspectThroughGmt(path: string, format: string): FileSummary {
  // GMT cannot tell floats from integers in its native formats, which share one header.
  const header = readGridHeader(gridFileInput(format === "GMT native" ? `${path}=bf` : path))!;
  const shape = [header.rows, header.columns];
  const dimensions = ["y", "x"].map((name, i) => ({ name, length: shape[i] }));
  const variables = [{ name: "z", dims: ["y", "x"], shape }];
  return { kind: "grid", format, ...placeOf(header), variables, dimensions };
}

/**
 * Says what a file holds, without reading its values where the format allows: its kind and format,
 * its CRS, and its variables, dimensions and times, its layers, or its sheets and columns.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const path = Deno.makeTempFileSync({ suffix: ".tif" });
 * gmt.Grid.fromFunction({ region: [0, 900, 0, 600], spacing: 30, crs: 32633 }, Math.hypot).save(path);
 * const { kind, crs, variables } = gmt.inspect(path);
 * console.log(kind, crs, variables?.[0].shape); // "grid", "EPSG:32633", [21, 31]
 * Deno.removeSync(path);
 * ```
 */
export function inspect(path: PathLike): FileSummary {
  const name = requirePath("inspect a file", path);
  const refuse = (why: string) => new GMTFileError(`Cannot read ${JSON.stringify(name)}: ${why}`);
  const info = statOf(name);
  if (!info) throw refuse("there is no such file");
  if (!info.isFile && !info.isDirectory) throw refuse("got a pipe or a device, expected a file");
  if (info.isFile && !info.size) throw refuse("the file is empty");
  if (holdsRaster(name)) {
    const native = info.isFile && gmtGridFormat(name);
    if (native) return inspectThroughGmt(name, native);
    const hasBands = !isNetcdf(name) && !holdsVariables(identifyRaster(name)!);
    return hasBands ? inspectBands(name) : inspectArrays(name);
  }
  if (isVector(name)) {
    const { format, layers } = describeVector(name);
    return { kind: "features", format, ...layers[0]?.crs && { crs: layers[0].crs }, layers };
  }
  if (info.isDirectory) throw refuse("it is a folder, and no Zarr store or other data set");
  if (extensionOf(name).toLowerCase() !== ".cpt") return { kind: "table", ...describeTable(name) };
  const { slices } = parsePalette(new TextDecoder().decode(readBytes(name)));
  return { kind: "palette", format: "CPT", range: [slices[0].low, slices.at(-1)!.high] };
}
