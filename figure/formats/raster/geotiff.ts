/** Writes GeoTIFF, in which grids and images are saved, and in which an image in memory reaches GMT. */
import { encodeGeoTiff, type TiffContent } from "../../../ffi/gdal_write.ts";
import { crsToWkt } from "../../geo/crs.ts";
import {
  cellEdges,
  crsOf,
  type PlacedGrid,
  type PlacedImage,
  type Shape,
} from "../../geo/placed.ts";
import { Draft } from "../../system/files.ts";
import { remove } from "../../system/scratch.ts";

function placeOf(
  shape: Shape,
): Pick<TiffContent, "columns" | "rows" | "transform" | "wkt" | "metadata"> {
  const { columns, rows, pixel, spacing: [dx, dy] } = shape;
  const [[west, , , north], crs] = [cellEdges(shape), crsOf(shape)];
  // With no CRS, GDAL leaves "Area" unsaid, which GMT takes for gridline. It knows the second name too.
  const key = pixel && !crs ? "GDALMD_AREA_OR_POINT" : "AREA_OR_POINT";
  const metadata = { [key]: pixel ? "Area" : "Point" };
  return {
    columns,
    rows,
    transform: [west, dx, 0, north, 0, -dy],
    wkt: crs && crsToWkt(crs),
    metadata,
  };
}

/** An image as a GeoTIFF. */
export function imageTiff(image: PlacedImage, compress: boolean): TiffContent {
  const kinds = { 1: [], 3: ["PHOTOMETRIC=RGB"], 4: ["PHOTOMETRIC=RGB", "ALPHA=YES"] };
  const options = [...kinds[image.bands], ...compress ? ["COMPRESS=DEFLATE"] : []];
  return { ...placeOf(image), values: image.data, options };
}

/** Classes as bytes with a palette, which other programs show, if they are few and have plain colours. */
function asPalette(
  { classes = [], z }: PlacedGrid,
): Pick<TiffContent, "values" | "colors" | "noData"> | undefined {
  const colors = new Uint8Array(4 * 256);
  for (const { value, color = "" } of classes) {
    if (!/^\d+\/\d+\/\d+(@|$)/.test(color) || value !== (value & 255)) return undefined;
    colors.set([...color.split("/").map((it) => parseInt(it)), 255], 4 * value);
  }
  const used = new Set(z);
  const gap = Array.from({ length: 256 }, (_, i) => 255 - i).find((it) => !used.has(it));
  const hasGaps = used.delete(NaN);
  if (
    !classes.length || hasGaps && gap === undefined || ![...used].every((it) => it === (it & 255))
  ) {
    return undefined;
  }
  const values = Uint8Array.from(z, (value) => Number.isNaN(value) ? gap! : value);
  return { values, colors, noData: hasGaps ? gap : undefined };
}

/** A grid as a GeoTIFF. */
export function gridTiff(grid: PlacedGrid): TiffContent {
  const place = placeOf(grid);
  const classes = grid.classes && { GMTTS_CLASSES: JSON.stringify(grid.classes) };
  return {
    ...place,
    ...grid.classes && asPalette(grid) || { values: grid.z, noData: NaN },
    bottomUp: !grid.northFirst,
    metadata: { ...place.metadata, ...classes },
    options: ["COMPRESS=DEFLATE"],
  };
}

/** The file beside a raster in which GDAL keeps what its format cannot. */
export const sidecarOf = (path: string): string => `${path}.aux.xml`;

/** Writes a raster and its sidecar, whole or not at all. An old sidecar would speak for the new raster, so it goes. */
export function writeRaster(path: string, bytes: Uint8Array, sidecar?: Uint8Array | string): void {
  using raster = new Draft(path).write(bytes);
  using beside = sidecar ? new Draft(sidecarOf(path)) : undefined;
  beside?.write(sidecar!);
  raster.commit();
  if (beside) beside.commit();
  else remove(sidecarOf(path));
}

/** Writes a GeoTIFF, whole or not at all. */
export function writeGeoTiff(path: string, content: TiffContent): void {
  const { tiff, sidecar } = encodeGeoTiff(content);
  writeRaster(path, tiff, sidecar);
}
