/** The nodes onto which a grid or an image is warped to be drawn. */
import { warn } from "../../../../ffi/warnings.ts";
import { isLonLat } from "../../../geo/crs.ts";
import { cellEdges, crsOf, type Limits, type Shape } from "../../../geo/placed.ts";
import { footprint, overlap } from "../../../geo/warp/footprint.ts";
import { lonLatShapeOver, shapeOver } from "../../../geo/warp/reproject.ts";
import { GMTDataError } from "../../../system/errors.ts";

/** More nodes than any page shows. */
export const MOST_NODES = 25e6;

/** An image this many degrees wide is taken to meet the seam of a map of the world. */
const WIDE = 20;

/**
 * Nodes in the CRS `to`, over what the map shows of a raster: as fine as its own, and at least
 * `least` each way.
 */
export function targetFor(
  call: string,
  raster: Shape,
  to: string,
  shown: Limits | undefined,
  least: number,
): Shape {
  const found = footprint(cellEdges(raster), raster.spacing, crsOf(raster)!, to);
  if (!found) {
    throw new GMTDataError(`Cannot run ${call}: by its CRS, the grid lies nowhere on this map`);
  }
  const [[dx, dy], wraps] = [found.steps, isLonLat(to)];
  const isWorld = wraps && !!shown && shown[1] - shown[0] >= 360;
  // GMT warns of an image that reaches past the map by part of a pixel.
  const isImage = "bands" in raster;
  const [across, up] = isImage ? [0, 0] : [isWorld ? 0 : 2 * dx, 2 * dy];
  const around = shown &&
    [shown[0] - across, shown[1] + across, shown[2] - up, shown[3] + up] as const;
  const part = around ? overlap(found.limits, around, wraps) : found.limits;
  if (!part) {
    const place = found.limits.map((it) => Number(it.toPrecision(5))).join("/");
    warn(call, `Nothing is drawn: by its CRS the grid lies at ${place}, which is off the map`);
    // GMT fails on an image that is off the map, so it gets a clear one that is on it.
    const limits = isImage ? shown! : found.limits;
    return shapeOver(limits, [(limits[1] - limits[0]) / 10, (limits[3] - limits[2]) / 10], to);
  }
  const width = found.limits[1] - found.limits[0];
  // GMT finds a grid's longitudes on either side of the map's seam, but not an image's.
  const [west, east] = isWorld && isImage && width > WIDE
    ? shown
    : part[1] - part[0] > width + 1e-9 && !isImage
    ? found.limits
    : part;
  // GMT fails on an image that stops just short of the map's edge.
  const limits = [west, east, part[2], part[3]].map((edge, i) =>
    isImage && shown && Math.abs(edge - shown[i]) < 3 * found.steps[i >> 1] ? shown[i] : edge
  ) as unknown as Limits;
  const steps = [
    Math.min(dx, Math.min(width, east - west) / least),
    Math.min(dy, (part[3] - part[2]) / least),
  ];
  // On a map of the world, GMT warns unless 360 is a multiple of the step to the last digit.
  if (isWorld) steps[0] = 2 ** Math.floor(Math.log2(steps[0]));
  const keepsEdges = !wraps || isImage && !(isWorld && east - west < 360);
  return (keepsEdges ? shapeOver : lonLatShapeOver)(limits, steps, to, MOST_NODES);
}
