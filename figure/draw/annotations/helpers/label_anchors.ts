/** What each label stands for, and where that is on the page. */
import { type Column, Table } from "../../../data/table/mod.ts";
import { columnsOf, type FeatureData, withIds } from "../../../formats/vector/feature_data.ts";
import { readAlready } from "../../../formats/vector/geojson.ts";
import { cutToMap, placeOnMap, readPolygon, traced } from "../../../geo/fit_polygon.ts";
import { type Geometry, mapPolygons, type Path, type Polygon } from "../../../geo/geometry.ts";
import { shapesOf } from "../../../geo/geometry.ts";
import { labelPoint } from "../../../geo/label_point.ts";
import type { Canvas } from "../../../gmt/mod.ts";
import { type CallCommand, chosenColumns, loadTable } from "../../../inputs/mod.ts";
import { lonLatAmong } from "../../../inputs/lon_lat.ts";
import * as opt from "../../../options/mod.ts";
import { lazyPackage } from "../../../system/npm.ts";
import { viewOf } from "../../helpers/map_view.ts";
import { boundsOfTrace, type Trace } from "../../helpers/page/drawn.ts";
import type { DrawnMap, Point } from "../../helpers/page/drawn_map.ts";

type Pole = number[] & { distance: number };

const polylabel = lazyPackage<{ default(rings: number[][][], precision: number): Pole }>(
  () => import.meta.resolve("npm:polylabel@2.1.0"),
  () => import("npm:polylabel@2.1.0"),
);

/** The options that say what is labelled. */
type LabelSources = opt.Common<"data" | "read" | "x" | "y"> & { text: unknown; priority?: unknown };

/** The rows of a call. */
export interface LabelRows {
  texts: readonly string[];
  priorities?: ArrayLike<number>;
  /** Places for the labels. A row may have several, of which the first on the map is used. */
  points: Table;
  /** The row that each of those belongs to, if they do not simply come in order. */
  owners?: number[];
  features?: FeatureData;
}

/** A place on the page to be labelled. */
export interface Anchor {
  at: Point;
  /** For a polygon: the rings of its visible part, and how far `at` is from their edges. */
  rings?: Trace[];
  depth?: number;
}

/** How many places along a line are tried, in case its middle is off the map. */
const SAMPLES = 64;

/** The points of a geometry, or places along its lines from the middle outwards. */
function pointsOf(geometry: Geometry | null): Path {
  const shapes = shapesOf(geometry);
  const all = shapes.flatMap(({ positions }) => positions);
  if (shapes.every(({ kind }) => kind === "point")) return all;
  const step = Math.ceil(all.length / SAMPLES), middle = all.length / step / 2;
  const along = all.filter((_, i) => i % step === 0).map((it, i) => ({
    it,
    off: Math.abs(i - middle),
  }));
  const [{ positions: [best] }] = shapesOf(labelPoint(geometry));
  return [best, ...along.sort((a, b) => a.off - b.off).map(({ it }) => it)];
}

/** Reads the texts, priorities and places of a call. */
export function labelRows(command: CallCommand<LabelSources>): LabelRows {
  const { call, given: { data, read, x, y, text, priority } } = command;
  const features = readAlready.get(data as object);
  const source = features
    ? Table.fromColumns(columnsOf(withIds(features), {}, "defer"))
    : data === undefined
    ? undefined
    : loadTable(call, data, read);
  if (!source && typeof priority === "string") {
    throw opt.wrongCall(call, '"priority" can name a column only with "data"');
  }
  const [lon, lat] = source && lonLatAmong(command, source.names) || [0, 1];
  const place = features ? {} : { x: x ?? lon, y: y ?? lat };
  const wanted = Object.entries({ ...place, text, priority }).filter(([, it]) => it !== undefined);
  const columns = chosenColumns(call, wanted, { text: ["text"], mayBeText: ["x", "y"] }, source);
  const named = (name: string): Column | undefined =>
    columns[wanted.findIndex(([it]) => it === name)];
  const texts = named("text")!.values as string[];
  const priorities = named("priority")?.values as Float64Array | undefined;
  if (!features) {
    const points = Table.fromColumns(["x", "y"].map((name) => ({ ...named(name)!, name })));
    return { texts, priorities, points };
  }
  if (texts.length !== features.geometries.length) {
    const expected = `${features.geometries.length}, one for each feature`;
    throw opt.wrongCall(call, `"text" has ${texts.length} values, expected ${expected}`);
  }
  const places = features.geometries.map(pointsOf);
  const [xs, ys] = [0, 1].map((axis) => Float64Array.from(places.flat(), (it) => it[axis]));
  const owners = places.flatMap((all, row) => all.map(() => row));
  return { texts, priorities, points: new Table({ x: xs, y: ys }), owners, features };
}

/** The polygons of each feature, cut to the map. */
function polygonsOn(canvas: Canvas, { geometries, greatCircles }: FeatureData): Polygon[][] {
  const map = canvas.map();
  const view = map.geographic ? viewOf(map) : undefined;
  return geometries.map((geometry) => {
    const polygons: Polygon[] = [];
    if (geometry) mapPolygons(geometry, (it) => (polygons.push(it), []));
    return polygons.flatMap((polygon) => {
      if (!view) return [polygon];
      const rings = readPolygon(polygon, greatCircles);
      if (placeOnMap(rings, view) === "off") return [];
      return cutToMap(greatCircles ? traced(rings, view) : rings, view);
    }).map((rings) => rings.filter(({ length }) => length > 2)).filter(({ length }) => length);
  });
}

/** The pole of inaccessibility of the roomiest part: the place farthest from any edge. */
function poleOf(parts: Trace[][]): Anchor | undefined {
  const sized = parts.map((rings) => {
    const [west, east, south, north] = boundsOfTrace(rings[0]);
    return { rings, most: Math.min(east - west, north - south) / 2 };
  }).sort((a, b) => b.most - a.most);
  let best: Anchor | undefined;
  for (const { rings, most } of sized) {
    if (best && most <= best.depth!) break;
    const paths = rings.map((ring) =>
      Array.from({ length: ring.length / 2 }, (_, i) => [ring[2 * i], ring[2 * i + 1]])
    );
    const pole = polylabel().default(paths, Math.max(0.02, most / 50));
    if (!best || pole.distance > best.depth!) {
      best = { at: [pole[0], pole[1]], rings, depth: pole.distance };
    }
  }
  return best;
}

/** The anchor of each row. A row that is off the map has none. */
export function anchorsOf(
  canvas: Canvas,
  command: CallCommand,
  map: DrawnMap,
  { texts, points, owners, features }: LabelRows,
): (Anchor | undefined)[] {
  const parts = features ? map.projectPolygons(polygonsOn(canvas, features)) : [];
  const anchors = texts.map((_, row) => parts[row] && poleOf(parts[row]));
  // A polygon too small to leave a trace on the page is labelled as a point.
  map.project(points, command).forEach((at, i) => {
    if (at) anchors[owners?.[i] ?? i] ??= { at };
  });
  return anchors;
}
