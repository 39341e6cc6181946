import { roleOfDim } from "../../formats/cf/field.ts";
import { layerDims, mapDims } from "../../formats/cf/to_layer.ts";
import { type Cube, fieldOf } from "./cube.ts";

/**
 * The dimensions that one picture of a cube shows: a `plane` of two, or else the one that its places
 * or its times run along. `downward` says that the plane's y is a pressure or a depth.
 */
export function planeOf(
  cube: Cube,
): { plane?: [string, string]; along: string[]; downward?: boolean } {
  const field = fieldOf(cube);
  const long = cube.dims.filter((_, i) => cube.shape[i] > 1);
  const stations = field.positions?.lon.dims.length === 1 && !mapDims(field) &&
    field.positions.lon.dims[0];
  if (stations && long.includes(stations)) return { along: [stations] };
  const plane = long.length > 1 ? layerDims(field) : undefined;
  if (!plane) return { along: long };
  const { units, positive } = field.coordinates.find(({ name }) => name === plane[1])?.attributes ??
    {};
  const downward = roleOfDim(field, plane[1]) === "level" &&
    (positive
      ? /down/i.test(`${positive}`)
      : /^(h?Pa|mb|millibars?|d?bar)$/i.test(`${units}`) || /depth/i.test(plane[1]));
  return { plane, along: plane, downward };
}
