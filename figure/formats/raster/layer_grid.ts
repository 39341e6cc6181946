/** A decoded layer of netCDF, GRIB, Zarr or HDF, on the even nodes that GMT needs. */
import { crsInFile, isLonLat } from "../../geo/crs.ts";
import type { PlacedGrid } from "../../geo/placed.ts";
import { gridFromPositions } from "../../geo/warp/curvilinear.ts";
import { looksLikeClasses, sampleGrid } from "../../geo/warp/sample.ts";
import { type EvenAxis, evenAxis } from "../../geo/warp/uneven.ts";
import { GMTDataError } from "../../system/errors.ts";
import type { Layer, LayerAxis } from "../layer.ts";
import { classesInFlags } from "./class_flags.ts";
import { checkRoom } from "./limits.ts";

function axisOf({ name }: Layer, axis: LayerAxis): EvenAxis {
  const found = evenAxis(axis.values);
  if (found) return found;
  throw new GMTDataError(
    `Cannot make a grid of ${JSON.stringify(name)}: the coordinates of ` +
      `${JSON.stringify(axis.name)} repeat, have gaps or are out of order`,
  );
}

/** The step of an axis. One of a single node has that of its cell, or none. */
function stepOf({ first, last, count }: EvenAxis, { bounds }: LayerAxis): number {
  return count > 1 ? (last - first) / (count - 1) : bounds ? Math.abs(bounds[1] - bounds[0]) : 0;
}

/** The grid of a layer. Its nodes are the layer's own if those are even, and else are found between them. */
export function gridDataOfLayer(layer: Layer): PlacedGrid {
  const { z: values, positions } = layer;
  const source = { columns: layer.x.values.length, rows: layer.y.values.length, values };
  const classes = classesInFlags(layer.attributes);
  const nearest = () => !!classes || looksLikeClasses({ ...source, z: values });
  if (positions) {
    const grid = gridFromPositions(source, positions, nearest());
    if (grid) return { ...grid, classes };
    throw new GMTDataError(
      `Cannot make a grid of ${
        JSON.stringify(layer.name)
      }: its longitudes and latitudes enclose no area`,
    );
  }
  const crs = crsInFile(layer.crs);
  const geographic = layer.geographic || !!crs && isLonLat(crs);
  const [x, y] = [axisOf(layer, layer.x), axisOf(layer, layer.y)];
  const size = { columns: x.count, rows: y.count };
  const steps = [stepOf(x, layer.x), stepOf(y, layer.y)];
  const [dx, dy] = steps.map((step, axis) => step || steps[1 - axis] || 1);
  // Where the file is silent, GMT takes nodes half a step off the multiples of a step for cells.
  const isOff = (at: number, step: number) => Math.abs(Math.abs(at / step % 1) - 0.5) < 1e-3;
  const fits = !geographic || Math.max(-y.first, y.last) + dy / 2 < 90 + dy / 100;
  const pixel = Math.min(x.count, y.count) < 2 ||
    fits && x.exact && y.exact && (layer.pixel ?? (isOff(x.first, dx) && isOff(y.first, dy)));
  const [left, below] = pixel ? [dx / 2, dy / 2] : [0, 0];
  const inOrder = [x, y].every(({ exact, places }) => exact && places.every((it, i) => it === i));
  checkRoom(JSON.stringify(layer.name), size);
  const z = inOrder ? values : sampleGrid(source, size, (row, across, up) => {
    across.set(x.places);
    up.fill(y.places[row]);
  }, x.exact && y.exact || nearest());
  const region = [x.first - left, x.last + left, y.first - below, y.last + below] as const;
  return { ...size, region, spacing: [dx, dy], pixel, geographic, z, crs, classes };
}
