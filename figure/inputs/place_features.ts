/** Puts the features that a drawing call is given into the coordinates of its map. */
import { warn } from "../../ffi/warnings.ts";
import { type ReadOptions, Table } from "../data/table/mod.ts";
import { pathsOf } from "../data/table/read_table.ts";
import { checkOptions } from "../formats/columns/options.ts";
import { isGmtName, readHead } from "../formats/source_file.ts";
import { isOgr, isVector, vectorFormat } from "../formats/vector/detect.ts";
import { columnsOf, type FeatureData, withIds } from "../formats/vector/feature_data.ts";
import { asGeoJSON, isGeoJSON } from "../formats/vector/geojson.ts";
import { featuresOfJson } from "../formats/vector/json_source.ts";
import { ogrCrs } from "../formats/vector/ogr_gmt.ts";
import { readVector } from "../formats/vector/read.ts";
import { joinFeatures } from "../formats/vector/source.ts";
import { readVectorTable } from "../formats/vector/table.ts";
import { crsLabel, isLonLat, lonLatFor, sameCrs } from "../geo/crs.ts";
import { type Bounds, boundsOf, couldBeDegrees } from "../geo/geometry.ts";
import { labelPoint } from "../geo/label_point.ts";
import { reproject, toLonLat } from "../geo/reproject.ts";
import { overlap } from "../geo/warp/footprint.ts";
import { type Canvas, GEOGRAPHIC, type MapState } from "../gmt/mod.ts";
import type { Given } from "../options/mod.ts";
import { GMTDataError } from "../system/errors.ts";
import type { CallCommand } from "./call_command.ts";
import { axesCrs, setAxesCrs } from "./map_crs.ts";

/** The features of `data`, if it is GeoJSON or names vector files. */
export function featuresIn(data: unknown, given?: ReadOptions): FeatureData | undefined {
  const paths = pathsOf(data);
  if (!isGeoJSON(data) && !paths?.every(isVector)) return undefined;
  const read = checkOptions(given, "data");
  if (!paths) return featuresOfJson(data as object, read);
  const all = paths.map((path) => readVector(path, { ...read, inferTypes: true }));
  return all.every((each) => each !== undefined) ? joinFeatures(all) : undefined;
}

/** Puts features in the place of a call's `data`. What `read` says of their file has been done. */
export function replaceData({ given }: CallCommand, data: FeatureData | Table): void {
  const { layer: _, crs: __, ...read } = (given as Given).read as ReadOptions ?? {};
  const replacement = data instanceof Table ? data : asGeoJSON(data);
  Object.assign(given, { data: replacement }, "read" in given ? { read } : {});
}

/** Whether a file is GMT's own, in coordinates that GMT can draw as they stand. */
function isLeftToGmt(path: string): boolean {
  if (isGmtName(path) || !isVector(path) || vectorFormat(path)) return false;
  const start = new TextDecoder().decode(readHead(path));
  const crs = isOgr(start) && ogrCrs(start);
  return isOgr(start) && (!crs || isLonLat(crs));
}

/** The calls that draw the values of columns, and not positions on a map. */
const CHARTS = /^(?:histogram|rose|ternary|bar|boxplot|violin)$/;
const COORDINATE = /^(?:[xyz]|\d+)$/i;

/** Whether a call takes its positions or values from properties, and has no use for geometries. */
function usesProperties({ call, given }: CallCommand<Given>): boolean {
  const keys = CHARTS.test(call)
    ? [given.x, given.y, given.column, given.length, given.azimuth].filter((it) => it !== undefined)
    : [given.x, given.y];
  return keys.length > 0 && keys.every((key) => typeof key === "string" && !COORDINATE.test(key));
}

/** A row for each feature; or for GPX, whose times and heights belong to its points, for each point. */
function propertiesOf({ given }: CallCommand<Given>, features: FeatureData): Table {
  const read = checkOptions(given.read as ReadOptions, "data");
  const [path, ...others] = pathsOf(given.data) ?? [];
  if (!path || others.length || vectorFormat(path) !== "GPX") {
    return Table.fromColumns(columnsOf(withIds(features), read, "defer"));
  }
  const { columns, segments } = readVectorTable(path, read, true);
  return Table.fromColumns(columns, segments);
}

/**
 * Reads the features in a drawing call's `data`, if it has any, and puts them in its place. They are
 * returned if it is their geometries that the call draws.
 */
export function loadFeatures(command: CallCommand<Given>): FeatureData | undefined {
  const { data, read } = command.given;
  const own = (read as ReadOptions | undefined)?.crs === undefined;
  if (data === undefined || own && pathsOf(data)?.some(isLeftToGmt)) return undefined;
  let features = featuresIn(data, read as ReadOptions);
  if (!features) return undefined;
  const asTable = usesProperties(command);
  if (command.call === "text" && !asTable) {
    features = { ...features, geometries: features.geometries.map(labelPoint) };
    const { text, x = "x", y = "y" } = command.given;
    if (text !== undefined) Object.assign(command.given, { x, y });
  }
  replaceData(command, asTable ? propertiesOf(command, features) : features);
  return asTable || CHARTS.test(command.call) ? undefined : features;
}

/** The features in longitude and latitude, as far as they have a CRS. */
export function inLonLat(features: FeatureData, call: string): FeatureData {
  const { crs } = features;
  if (!crs) return features;
  const { geometries, lost } = toLonLat(features.geometries, crs);
  if (lost && !boundsOf(geometries)) {
    throw new GMTDataError(
      `Cannot run ${call}: no position of the features lies on the globe in ${crsLabel(crs)}. ` +
        `If that is not their CRS, give the read option crs`,
    );
  }
  if (lost) warn(call, `${lost} positions are not on the globe in ${crsLabel(crs)}: left out`);
  return { ...features, geometries, crs: lonLatFor(crs) };
}

/** Whether features are to be drawn by longitude and latitude, and not in their own units. */
function isOnGlobe({ crs }: FeatureData, bounds: Bounds, map: MapState): boolean {
  if (map.geographic) return true;
  const limits = map.region?.limits;
  const degrees = !limits || couldBeDegrees(limits);
  if (!crs || !degrees || map.region?.times.includes(true)) return false;
  if (isLonLat(crs)) return !map.projection && couldBeDegrees(bounds);
  // Axes in degrees cannot be meant for metres that lie far outside them.
  return !!limits && !overlap(limits, bounds, false);
}

/** On Cartesian axes features keep their own units, unless data drawn before gave the axes a CRS. */
function placeOnAxes(command: CallCommand, features: FeatureData, bounds: Bounds, canvas: Canvas) {
  const { crs } = features;
  if (!crs) return;
  const map = canvas.map(command);
  const [target, limits] = [axesCrs(canvas, map), map.region?.limits];
  if (target && !sameCrs(crs, target)) {
    const { geometries } = reproject(features.geometries, crs, target);
    return replaceData(command, { ...features, geometries, crs: target });
  }
  if (!target) setAxesCrs(canvas, crs, bounds);
  if (isLonLat(crs) && limits && !couldBeDegrees(limits) && !overlap(limits, bounds, false)) {
    warn(
      command.call,
      "the features are in degrees and the axes are not. Use toCrs to project them",
    );
  }
}

/** Moves features to the CRS of the map that a command draws on, and tells GMT what that is. */
export function placeFeatures(
  command: CallCommand<Given>,
  features: FeatureData,
  canvas: Canvas,
): void {
  const { call, coltypes } = command;
  const bounds = boundsOf(features.geometries);
  const map = canvas.map(command);
  if (!bounds || coltypes && !map.geographic) return;
  if (!isOnGlobe(features, bounds, map)) return placeOnAxes(command, features, bounds, canvas);
  const placed = inLonLat(features, call);
  const limits = placed === features ? bounds : boundsOf(placed.geometries)!;
  if (!couldBeDegrees(limits)) {
    const [west, east, south, north] = limits;
    const advice = couldBeDegrees([south, north, west, east])
      ? "Swap x and y, since longitude comes first"
      : 'Give their CRS, as in read: { crs: "EPSG:32633" }';
    throw new GMTDataError(
      `Cannot run ${call}: the features reach ${limits.map(Math.round).join("/")}, expected ` +
        `longitudes and latitudes. ${advice}`,
    );
  }
  replaceData(command, placed);
  if (!map.geographic && !map.projection) command.coltypes = GEOGRAPHIC;
}
