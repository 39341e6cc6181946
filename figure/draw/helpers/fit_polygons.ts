/** Prepares the polygons of features, so that GMT fills the right side of each on any map. */
import { Table } from "../../data/table/mod.ts";
import { type FeatureData, vertexColumns } from "../../formats/vector/feature_data.ts";
import { readAlready } from "../../formats/vector/geojson.ts";
import { cutToMap, type MapView, nearMap, outlinesOf, placeOnMap } from "../../geo/fit_polygon.ts";
import { readPolygon, type Rings, straightened, traced } from "../../geo/fit_polygon.ts";
import {
  type Bounds,
  boundsOf,
  boundsOfPath,
  type Geometry,
  mapPolygons,
} from "../../geo/geometry.ts";
import { type Path, type Polygon, shapesOf } from "../../geo/geometry.ts";
import { type Canvas, type Command, regionOf, tableInput } from "../../gmt/mod.ts";
import { type CallCommand, replaceData } from "../../inputs/mod.ts";
import type { Given } from "../../options/mod.ts";
import { centralMeridian, viewOf } from "./map_view.ts";

/** What is left to do for polygons that were cut at the edge of the map. */
export interface CutPolygons {
  /** Their outlines before the cut, for the pen to draw after the fill. */
  outlines?: Table;
}

/** Lines as a table with a segment for each. */
export function pathTable(paths: readonly Path[]): Table {
  const geometries = [{ type: "MultiLineString", coordinates: paths } as const];
  const { columns, segments } = vertexColumns({ geometries, fields: [] }, {});
  return Table.fromColumns(columns, segments);
}

/** The most degrees of longitude in a row that no polygon reaches. */
function widestGap(all: Rings[]): number {
  const reached = new Uint8Array(360);
  for (const [outline] of all) {
    const [west, east] = boundsOfPath(outline?.path ?? []);
    for (let x = Math.floor(west); x < east; x++) reached[(x + 1080) % 360] = 1;
  }
  return Math.max(...reached.join("").repeat(2).split("1").map(({ length }) => length));
}

/** Gives a map of features that go round the world all of it. GMT would look for a gap in them. */
function fitWorld(canvas: Canvas, command: CallCommand, bounds: Bounds, all: Rings[]): void {
  const { region, projection } = canvas.map(command);
  if (region && !region.fromData) return;
  // Such a map shows all within its horizon, which may be none of the features.
  if (viewOf({ region, projection }).horizon) command.region = regionOf([0, 360, -90, 90]);
  if (/^[AEFGS]$/.test(projection?.code ?? "")) return;
  const caps = all.map(([outline]) => outline?.pole);
  if (!caps.some(Boolean) && widestGap(all) >= 20) return;
  const center = centralMeridian(projection) ?? (bounds[0] >= 0 ? 180 : 0);
  const most = projection?.code === "M" ? 85 : 90;
  const south = Math.max(-most, caps.includes(-1) ? -90 : 10 * Math.floor(bounds[2] / 10));
  const north = Math.min(most, caps.includes(1) ? 90 : 10 * Math.ceil(bounds[3] / 10));
  command.region = regionOf([center - 180, center + 180, south, north]);
}

/** The features with each polygon changed. They come in the same order each time. */
function withPolygons(
  features: FeatureData,
  change: (polygon: Polygon, index: number) => readonly Polygon[],
): FeatureData {
  let index = 0;
  const geometries = features.geometries
    .map((geometry) => geometry && mapPolygons(geometry, (it) => change(it, index++)));
  return { ...features, geometries };
}

/** A geometry with lines in the place of its polygons. */
function asLines(geometry: Geometry | null): Geometry | null {
  if (geometry?.type === "MultiPolygon") {
    return { type: "MultiLineString", coordinates: geometry.coordinates.flat() };
  }
  if (geometry?.type !== "GeometryCollection") return geometry;
  return { ...geometry, geometries: geometry.geometries.map((it) => asLines(it)!) };
}

/** Whether the corners of polygons get symbols, as they do where there are no points to take them. */
function marksCorners(given: Given, { geometries }: FeatureData): boolean {
  const symbols = /^[^fq~]/.test(`${given.style ?? ""}`) || "size" in given || "symbol" in given;
  return symbols && new Set(geometries.flatMap(shapesOf).map(({ kind }) => kind)).size < 2;
}

/**
 * Replaces the features of a call that draws polygons on a geographic map. The result is set if any
 * had to be cut: their edges are then to be drawn straight on the page.
 * Quirk: polygonSideIsGuessed
 */
export function fitPolygons(
  canvas: Canvas,
  command: CallCommand,
  byColumn: boolean,
): CutPolygons | undefined {
  const { data, straightLine, noClip, fill, zvalue, pen } = command.given as Given;
  const features = readAlready.get(data as object);
  if (!features || straightLine || !canvas.map(command).geographic) return undefined;
  if (marksCorners(command.given as Given, features)) return undefined;
  const read: Rings[] = [];
  withPolygons(features, (it) => (read.push(readPolygon(it, features.greatCircles)), []));
  const bounds = read.length ? boundsOf(features.geometries) : undefined;
  if (!bounds) return undefined;
  fitWorld(canvas, command, bounds, read);
  const map = canvas.map(command);
  const shown = viewOf(map);
  const extent = Math.max(bounds[1] - bounds[0], bounds[3] - bounds[2]) || 1;
  const size = map.region?.fromData || !map.region ? Math.min(shown.size, extent) : shown.size;
  const view: MapView = noClip && shown.sides && shown.sides[1] - shown.sides[0] < 360
    ? { south: -90, north: 90, size }
    : { ...shown, size };
  const places = read.map((rings) => placeOnMap(rings, view));
  const lineOf = (path: Path) => features.greatCircles ? path : straightened(path, view);
  const linesOf = (i: number) =>
    places[i] === "off"
      ? []
      : outlinesOf(read[i]).flatMap((it) => features.greatCircles ? [it] : nearMap(it, view)).map(
        lineOf,
      );
  // A polygon that is off the map leaves one corner, so that it still counts in legends and lists.
  const orCorner = (polygons: readonly Polygon[], [ring]: Polygon) =>
    polygons[0]?.length || !ring?.length ? polygons : [[ring.slice(0, 1)]];
  const replace = (change: (index: number) => readonly Polygon[]) =>
    withPolygons(features, (polygon, i) => orCorner(change(i), polygon));

  if (!places.includes("cut")) {
    const whole = (i: number) => [read[i].map(({ path }) => lineOf(path))];
    return void replaceData(command, replace((i) => places[i] === "off" ? [] : whole(i)));
  }
  if (!byColumn && fill === undefined && zvalue === undefined && !command.uses("aspatial")) {
    const outlined = replace((i) => [linesOf(i)]);
    command.delete("-L");
    return void replaceData(command, { ...outlined, geometries: outlined.geometries.map(asLines) });
  }
  const pieces = (i: number) =>
    places[i] === "off"
      ? []
      : cutToMap(features.greatCircles ? traced(read[i], view) : read[i], view);
  replaceData(command, replace(pieces));
  // A pen that takes its colour from the data has to stay with the polygons.
  const apart = command.has("-W") && !/\+[cz]/.test(`${pen}`);
  return { outlines: apart ? pathTable(read.flatMap((_, i) => linesOf(i))) : undefined };
}

/** Runs the command that fills polygons which were cut, then draws their outlines. */
export function drawCutPolygons(canvas: Canvas, fill: Command, { outlines }: CutPolygons): void {
  const pen = fill.copy().delete("", "-B", "-C", "-G", "-I", "-L", "-Z", "-l")
    .drop("panel", "aspatial", "incols");
  if (pen.region?.fromData) pen.drop("region");
  const apart = outlines && fill.has("-G");
  if (apart) fill.delete("-W", "-S");
  canvas.run(fill.set("-A"));
  if (apart && outlines.length) canvas.run(pen.input(tableInput(outlines)));
}
