/** Turns tables into polygons, and polygons into the paths that GMT's clip module reads right. */
import { Table } from "../../../data/table/mod.ts";
import {
  cutToMap,
  type MapView,
  nearMap,
  outlinesOf,
  placeOnMap,
} from "../../../geo/fit_polygon.ts";
import { readPolygon, straightened, traced } from "../../../geo/fit_polygon.ts";
import { closed, oriented, type Path, type Polygon, type Position } from "../../../geo/geometry.ts";
import { pathTable } from "../../helpers/fit_polygons.ts";

/**
 * The polygons of a table, in which a header with `-Ph` marks a hole. A point within `tolerance` of
 * the one before it is left out.
 */
export function polygonsOf(table: Table, tolerance = 0): Polygon[] {
  const [x, y] = [table.numbers(0), table.numbers(1)];
  const segments = table.segments[0]?.start === 0
    ? table.segments
    : [{ start: 0, header: "" }, ...table.segments];
  const polygons: Path[][] = [];
  segments.forEach(({ start, header }, i) => {
    const runs: Position[][] = [[]];
    for (let row = start; row < (segments[i + 1]?.start ?? table.length); row++) {
      const last = runs.at(-1)!.at(-1);
      const step = last ? Math.abs(x[row] - last[0]) + Math.abs(y[row] - last[1]) : Infinity;
      if (!Number.isFinite(x[row] + y[row])) runs.push([]);
      else if (step >= tolerance) runs.at(-1)!.push([x[row], y[row]]);
    }
    for (const ring of runs.filter(({ length }) => length > 2)) {
      if (/(^|\s)-Ph/.test(header) && polygons.length) polygons.at(-1)!.push(closed(ring));
      else polygons.push([closed(ring)]);
    }
  });
  return polygons;
}

/** What joins the corners of polygons: lines straight in longitude and latitude, or on the page. */
export type Edges = "lonLat" | "greatCircle" | "page";

/** What clips a map, and what a pen draws round it. */
export interface ClipPaths {
  polygons: Polygon[];
  outlines: Path[];
  /** Whether the polygons were cut to the map, so that their edges are straight on the page. */
  cut?: boolean;
}

/** Polygons in longitude and latitude, as a map can show them. Quirk: clipIgnoresSeams */
export function onMap(polygons: Polygon[], view: MapView, edges: Edges): ClipPaths {
  const read = polygons.map((polygon) => readPolygon(polygon, edges !== "lonLat"));
  const places = read.map((rings) => placeOnMap(rings, view));
  const shown = read.filter((_, i) => places[i] !== "off");
  const lineOf = (path: Path) => edges === "lonLat" ? straightened(path, view) : path;
  const outlines = shown.flatMap(outlinesOf).flatMap((it) =>
    edges === "lonLat" ? nearMap(it, view) : [it]
  ).map(lineOf);
  if (!places.includes("cut")) {
    return { polygons: shown.map((rings) => rings.map(({ path }) => lineOf(path))), outlines };
  }
  const longest = edges === "page" && !view.horizon ? 90 : undefined;
  const pieces = shown.flatMap((rings) =>
    cutToMap(edges === "greatCircle" ? traced(rings, view) : rings, view, longest)
  );
  return { polygons: pieces, outlines, cut: true };
}

/** The rings of polygons, with outlines anticlockwise and holes clockwise: PostScript counts turns. */
export function orientedRings(polygons: Polygon[]): Path[] {
  return polygons.flatMap((rings) => rings.map((ring, i) => oriented(ring, i > 0)));
}

/** Paths as a table whose columns are of the same kinds as those of `like`. */
export function ringTable(paths: Path[], like?: Table): Table {
  const { columns, segments } = pathTable(paths);
  const typed = columns.slice(0, 2).map((column, i) => ({
    name: column.name,
    kind: like?.columns[i].kind === "time" ? "time" as const : "number" as const,
    values: column.values as Float64Array,
  }));
  return Table.fromColumns(typed, segments);
}
