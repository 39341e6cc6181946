/** The bands of a raster, such as a GeoTIFF, as one variable with the dimension `band`. */
import { nodesOfShape } from "../../geo/warp/reproject.ts";
import type { ArraySource, ArrayVariable } from "../array_source.ts";
import { classesOf, readValues } from "./band_values.ts";
import { Bands } from "./bands.ts";
import { flagsOf } from "./class_flags.ts";
import { heldOpen, reading } from "./gdal_access.ts";
import { formatName, type GdalFile } from "./identify.ts";
import { checkRoom } from "./limits.ts";
import {
  coordinate,
  lengthOf,
  planeCoordinates,
  readStack,
  whole,
  windowOf,
} from "./source_parts.ts";

/** Opens a raster as an array source. Its values come unpacked, with NaN for none. */
export function openBands(file: GdalFile): ArraySource {
  const open = () => heldOpen(file, () => new Bands(file));
  const raster = reading(file, open);
  const { shape, bands: all, metadata } = raster;
  checkRoom(JSON.stringify(file.path), { columns: shape.columns + shape.rows, rows: 16 });
  const bands = all.filter(({ role }, i) => role !== "alpha" || i < all.length - 1 || !i);
  const [x, y] = nodesOfShape(shape);
  const coordinates = [
    ...bands.length > 1 ? [coordinate("band", bands.map((_, i) => i + 1))] : [],
    ...planeCoordinates(x, y.reverse(), shape.geographic),
  ];
  const [first] = bands;
  const entries = Math.max(first.categories.length, (first.colors?.length ?? 0) / 4);
  const classes = classesOf(raster, 0, Array(entries).keys());
  const lengths = coordinates.map(({ shape: [length] }) => length);
  const field: ArrayVariable = {
    name: "z",
    dims: coordinates.map(({ name }) => name),
    shape: lengths,
    type: "float32",
    crs: shape.crs,
    attributes: {
      ...first.units && { units: first.units },
      ...bands.length === 1 && first.description && { long_name: first.description },
      ...classes && flagsOf(classes),
    },
    read(slab = whole(lengths), into) {
      checkRoom(JSON.stringify(file.path), {
        columns: slab.count.at(-1)!,
        rows: lengthOf(slab) / slab.count.at(-1)!,
      });
      const values = into as Float32Array ?? new Float32Array(lengthOf(slab));
      return reading(file, () =>
        readStack(lengths, slab, values, (band, part) => {
          const layer = readValues(open(), band, windowOf(part));
          if (layer.length > 2 ** 16) open().forget(band);
          return layer;
        }));
    },
  };
  return {
    path: file.path,
    format: formatName(file),
    attributes: { ...metadata, node_offset: Number(shape.pixel) },
    variables: [...coordinates, field],
  };
}
