/** Longitude and latitude on a cube whose axes are not those: curvilinear, projected, or stations. */
import { axisOf, type Field, type Positions, sequence, takeFrom } from "../../formats/cf/field.ts";
import { indicesWhere } from "../../formats/cf/labels.ts";
import { inMemory, stridesOf, whole } from "../../formats/cf/lazy_array.ts";
import { mapDims } from "../../formats/cf/to_layer.ts";
import { crsInFile, lonLatFor, transformPoints } from "../../geo/crs.ts";
import { show } from "../../system/describe.ts";
import { GMTDataError, GMTOptionError } from "../../system/errors.ts";
import { pairwise } from "./combine.ts";
import { numberFrom } from "./find_labels.ts";
import { firstPositions } from "./positions.ts";

/** The nodes of a map, or a row of stations, on the globe. */
export interface Nodes {
  dims: readonly string[];
  shape: readonly number[];
  lon: Float64Array;
  lat: Float64Array;
}

/** A point on the unit sphere. */
export type Vector = [number, number, number];

const RADIANS = Math.PI / 180;

/** The point of the unit sphere at a longitude and latitude. */
export function vectorAt(lon: number, lat: number): Vector {
  const radius = Math.cos(lat * RADIANS);
  return [
    radius * Math.cos(lon * RADIANS),
    radius * Math.sin(lon * RADIANS),
    Math.sin(lat * RADIANS),
  ];
}

function fromPositions(field: Field, all: Positions): Nodes {
  const { lon, lat } = all.lon.dims.slice(0, -2)
    .reduce((positions, dim) => firstPositions(field, positions, dim), all);
  const [x, y] = [lon, lat].map((it) => new Float64Array(it.read(whole(it))));
  return { dims: lon.dims, shape: lon.shape, lon: x, lat: y };
}

/** Where the nodes are, from the file's positions or through its CRS, if it has either. */
export function nodesOf(field: Field): Nodes | undefined {
  if (field.positions?.lon.dims.length) return fromPositions(field, field.positions);
  const dims = mapDims(field);
  const [x, y] = dims?.map((dim) => axisOf(field, dim)?.values) ?? [];
  const crs = crsInFile(field.mapping?.crs);
  if (!crs || !(x instanceof Float64Array) || !(y instanceof Float64Array)) return undefined;
  const { scale } = field.mapping!;
  const lon = new Float64Array(x.length * y.length).map((_, i) => x[i % x.length] * scale);
  const lat = lon.map((_, i) => y[Math.floor(i / x.length)] * scale);
  transformPoints(crs, lonLatFor(crs), lon, lat);
  return { dims: dims!.toReversed(), shape: [y.length, x.length], lon, lat };
}

function nearestNode(field: Field, nodes: Nodes, lon: number, lat: number, exact: boolean): Field {
  const distance = ([x, y, z]: Vector, node: number) => {
    const other = vectorAt(nodes.lon[node], nodes.lat[node]);
    return Math.sqrt((x - other[0]) ** 2 + (y - other[1]) ** 2 + (z - other[2]) ** 2);
  };
  const target = vectorAt(lon, lat);
  let [best, least] = [0, Infinity];
  for (let node = 0; node < nodes.lon.length; node++) {
    const away = distance(target, node);
    if (away < least) [best, least] = [node, away];
  }
  const strides = stridesOf(nodes.shape);
  const indices = strides.map((stride, d) => Math.floor(best / stride) % nodes.shape[d]);
  const here = vectorAt(nodes.lon[best], nodes.lat[best]);
  const steps = strides.map((stride, d) => distance(here, best + (indices[d] ? -stride : stride)));
  const outside = steps.length > 1 && least > 1.5 * Math.max(...steps.filter(Number.isFinite));
  if (outside || !(least < (exact ? 1e-6 : Infinity))) {
    const node = [nodes.lon[best], nodes.lat[best]].map((it) => Number(it.toFixed(4))).join(", ");
    throw new GMTDataError(
      `Cannot select lon = ${lon}, lat = ${lat}: ` +
        (outside
          ? `it is outside the grid, whose nearest node is at ${node}`
          : `no node is there. With { method: "nearest" } it would be ${node}`),
    );
  }
  const point = (values: Float64Array) => inMemory([], [], values.slice(best, best + 1));
  const chosen = nodes.dims.reduce((all, dim, d) => takeFrom(all, dim, indices[d]), field);
  return { ...chosen, positions: { lon: point(nodes.lon), lat: point(nodes.lat) } };
}

/** The stations in a box; or of a map, the rows and columns that hold it, with NaN outside it. */
function withinBox(field: Field, nodes: Nodes, lons: unknown[], lats: unknown[]): Field {
  const [west, east] = lons.map((it, i) => it === null ? [-180, 180][i] : numberFrom("lon", it));
  const [south, north] = lats.map((it, i) => it === null ? [-90, 90][i] : numberFrom("lat", it))
    .sort((a, b) => a - b);
  const turn = (degrees: number) => (degrees % 360 + 360) % 360;
  const width = east - west >= 360 ? 360 : turn(east - west);
  const mask = Float32Array.from(
    nodes.lon,
    (lon, i) => Number(turn(lon - west) <= width && nodes.lat[i] >= south && nodes.lat[i] <= north),
  );
  const inside = indicesWhere(mask, Boolean);
  if (!inside.length) {
    throw new GMTDataError(
      `Cannot select lon = ${show(lons)}, lat = ${show(lats)}: "${field.name}" has no node there`,
    );
  }
  if (nodes.dims.length === 1) return takeFrom(field, nodes.dims[0], inside);
  const data = pairwise(field.data, inMemory(nodes.dims, nodes.shape, mask), "where");
  return stridesOf(nodes.shape).reduce((all, stride, d) => {
    const along = inside.map((node) => Math.floor(node / stride) % nodes.shape[d]);
    const [first, last] = [Math.min, Math.max].map((end) => along.reduce((a, b) => end(a, b)));
    return takeFrom(all, nodes.dims[d], sequence(last - first + 1, first));
  }, { ...field, data });
}

/** Selects by a point or a box of longitude and latitude. */
export function selectPlace(
  field: Field,
  nodes: Nodes,
  { lon = [null, null], lat = [null, null] }: { lon?: unknown; lat?: unknown },
  nearest: boolean,
): Field {
  const isPair = (it: unknown): it is unknown[] => Array.isArray(it) && it.length === 2;
  if (isPair(lon) && isPair(lat)) return withinBox(field, nodes, lon, lat);
  if (typeof lon === "object" || typeof lat === "object") {
    throw new GMTOptionError(
      `Cannot select by longitude and latitude: they are not the axes of "${field.name}", so give ` +
        "both as numbers, for a point, or as pairs, for a box",
    );
  }
  return nearestNode(field, nodes, numberFrom("lon", lon), numberFrom("lat", lat), !nearest);
}
