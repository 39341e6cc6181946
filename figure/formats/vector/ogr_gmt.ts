/** OGR/GMT, the text format in which GMT takes features with properties. */
import { crsInFile } from "../../geo/crs.ts";
import { type Geometry, type Position, type Shape, SHAPE_KINDS } from "../../geo/geometry.ts";
import { type ShapeKind, shapesOf } from "../../geo/geometry.ts";
import { GMTDataError } from "../../system/errors.ts";
import { uniqueNames } from "../columns/columns.ts";
import { formatTime } from "../columns/parse_time.ts";
import type { Column } from "../columns/types.ts";
import { columnsOf, type FeatureData, FieldList } from "./feature_data.ts";

/** The features of one kind of geometry, as the text of an OGR/GMT file. */
export interface Layer {
  text: string;
  geometry: ShapeKind;
}

/** GMT reads a line into 4096 bytes. */
const LINE = 4000;

interface Field {
  name: string;
  type: "integer" | "double" | "datetime" | "string";
  cells: string[];
}

function fieldOf(column: Column): Field {
  const name = column.name.replace(/[|@"'\r\n]/g, "_");
  if (column.kind === "text") {
    // GMT has no escape for these inside a field, but prints their octal codes.
    const cells = column.values.map((text) =>
      text.replace(/\p{Cc}+/gu, " ").replaceAll('"', "\\042").replaceAll("|", "\\174")
    );
    return { name, type: "string", cells };
  }
  const numbers = Array.from(column.values);
  if (column.kind === "time") return { name, type: "datetime", cells: numbers.map(formatTime) };
  // A missing number is written as NaN: GMT would read an empty field as 0.
  const type = numbers.every((value) => value === (value | 0)) ? "integer" : "double";
  return { name, type, cells: numbers.map(String) };
}

function record(fields: Field[], row: number): string {
  const size = (text: string) => new TextEncoder().encode(text).length;
  for (let limit = LINE; limit >= 1; limit >>= 1) {
    const line = fields.map(({ type, cells }) => {
      const cell = type === "string" ? cells[row].slice(0, limit) : cells[row];
      return /[\s@']/.test(cell) ? `"${cell}"` : cell;
    }).join("|");
    if (line.length * 3 < LINE || size(line) < LINE) return `# @D${line}`;
  }
  throw tooMany(fields);
}

function tooMany(fields: readonly unknown[]): GMTDataError {
  return new GMTDataError(
    `Cannot pass features to GMT: their ${fields.length} properties need more than ${LINE} bytes ` +
      `a line. Keep only those that you use, or choose columns by name`,
  );
}

function layerOf(
  all: Shape[][],
  fields: Field[],
  geometry: ShapeKind,
  crs = "",
): Layer | undefined {
  const own = all.map((shapes) => shapes.filter(({ kind }) => kind === geometry));
  if (own.every((shapes) => shapes.length === 0)) return undefined;
  const multiple = own.some((shapes) =>
    geometry === "point"
      ? shapes.length > 1 || shapes[0]?.positions.length > 1
      : shapes.filter(({ hole }) => !hole).length > 1
  );
  const solid = own.some((shapes) => shapes.some((s) => s.positions.some((p) => p.length > 2)));
  const name = { point: "POINT", line: "LINESTRING", polygon: "POLYGON" }[geometry];
  const lines = [`# @VGMT1.0 @G${multiple ? "MULTI" : ""}${name}`];
  if (crs.startsWith("EPSG:")) lines.push(`# @Je${crs.slice(5)}`);
  else if (crs) lines.push(`# @Jw"${crs.replaceAll('"', '\\"')}"`);
  if (fields.length > 0) {
    lines.push(`# @N${fields.map((field) => field.name).join("|")}`);
    lines.push(`# @T${fields.map((field) => field.type).join("|")}`);
    if (lines.some((line) => line.length > LINE)) throw tooMany(fields);
  }
  lines.push("# FEATURE_DATA");
  own.forEach((shapes, row) =>
    shapes.forEach(({ positions, hole }, index) => {
      if (geometry !== "point" || multiple) lines.push(">");
      if (index === 0 && fields.length > 0) lines.push(record(fields, row));
      if (geometry === "polygon") lines.push(hole ? "# @H" : "# @P");
      for (const [x, y, z] of positions) lines.push(solid ? `${x} ${y} ${z ?? 0}` : `${x} ${y}`);
    })
  );
  return { text: `${lines.join("\n")}\n`, geometry };
}

/** What to write of features besides their positions. */
export interface LayerOptions {
  /** Which properties GMT is to have. The default is all. */
  keep?: (name: string) => boolean;
  /** Names the CRS, for a file that is to last. */
  withCrs?: boolean;
}

/** One layer for each kind of geometry, in the order for drawing: polygons, lines, points. */
export function toLayers(data: FeatureData, { keep, withCrs }: LayerOptions = {}): Layer[] {
  const kept = keep ? data.fields.filter(({ name }) => keep(name)) : data.fields;
  if (kept.length > LINE / "double|".length) throw tooMany(kept);
  // A code such as `007` is a label, whatever it spells.
  const isCode = (value: unknown) => typeof value === "string" && /^0\d+$/.test(value);
  const typed = kept.map((it) =>
    "kind" in it || !Array.from(it.values).some(isCode) ? it : { ...it, type: "text" as const }
  );
  const fields = columnsOf({ ...data, fields: typed }, {}, () => {}).map(fieldOf);
  const shapes = data.geometries.map(shapesOf);
  const crs = withCrs ? data.crs : undefined;
  return SHAPE_KINDS.flatMap((geometry) => layerOf(shapes, fields, geometry, crs) ?? []);
}

function splitFields(text: string): string[] {
  return [...`${text}|`.matchAll(/(?:"((?:\\.|[^"\\])*)"|([^|]*))\|/g)].map(([, quoted, bare]) =>
    (bare ?? quoted).replace(
      /\\(042|174|["\\])/g,
      (_, it) => ({ "042": '"', 174: "|" }[it as 174] ?? it),
    )
  );
}

/** The tags in a line of comment, such as `@GPOINT`, each as its letter and its value. */
const tagsIn = (line: string) =>
  Array.from(
    line.matchAll(/@([A-Z])((?:"(?:\\.|[^"\\])*"|[^@])*)/g),
    (it) => [it[1], it[2].trim()],
  );

/** The CRS that the head of an OGR/GMT file gives: as a code, else as WKT, else in PROJ's words. */
export function ogrCrs(text: string): string | undefined {
  const head = text.slice(0, 20_000).split("FEATURE_DATA")[0].split("\n");
  const said = head.flatMap((line) => line[0] === "#" ? tagsIn(line) : [])
    .flatMap(([tag, value]) => tag === "J" ? [value] : []);
  for (const letter of "ewp") {
    const value = said.find((it) => it[0] === letter)?.slice(1);
    const crs = value && crsInFile(splitFields(value)[0]);
    if (crs) return crs;
  }
}

function geometryOf(shapes: Shape[]): Geometry | null {
  if (!shapes.length) return null;
  const paths = shapes.map(({ positions }) => positions);
  if (shapes[0].kind === "point") {
    const points = paths.flat();
    return points.length > 1
      ? { type: "MultiPoint", coordinates: points }
      : { type: "Point", coordinates: points[0] };
  }
  if (shapes[0].kind === "line") {
    return paths.length > 1
      ? { type: "MultiLineString", coordinates: paths }
      : { type: "LineString", coordinates: paths[0] };
  }
  const polygons: (readonly Position[])[][] = [];
  for (const { positions, hole } of shapes) {
    if (hole && polygons.length) polygons.at(-1)!.push(positions);
    else polygons.push([positions]);
  }
  return polygons.length > 1
    ? { type: "MultiPolygon", coordinates: polygons }
    : { type: "Polygon", coordinates: polygons[0] };
}

/** The features of an OGR/GMT file. */
export function parseOgr(text: string, path: string): FeatureData {
  const features: Shape[][] = [];
  const properties = new FieldList();
  let kind: ShapeKind = "point";
  let [names, types]: string[][] = [[], []];
  let shape: Shape & { positions: Position[] } | undefined;
  let hole = false;
  function startFeature(cells: string[]): void {
    const row = features.push([]) - 1;
    cells.slice(0, names.length).forEach((cell, i) => {
      const isNumber = /^(?:int|double|float)/i.test(types[i]);
      properties.set(row, names[i], isNumber ? Number(cell || NaN) : cell);
    });
    shape = undefined;
  }
  text.split("\n").forEach((raw, index) => {
    const line = raw.trim();
    if (line[0] === ">") shape = undefined, hole = false;
    else if (line[0] === "#") {
      for (const [tag, value] of tagsIn(line)) {
        if (tag === "G") kind = /POLY/.test(value) ? "polygon" : /LINE/.test(value) ? "line" : kind;
        else if (tag === "N") names = uniqueNames(splitFields(value));
        else if (tag === "T") types = splitFields(value);
        else if (tag === "H") hole = true;
        else if (tag === "D") startFeature(splitFields(value));
      }
    } else if (line) {
      const position = line.split(/[\s,]+/, 3).map(Number);
      if (!Number.isFinite(position[0] + position[1])) {
        throw new GMTDataError(
          `Cannot read ${JSON.stringify(path)}: line ${index + 1} has ${JSON.stringify(line)}, ` +
            `expected a position`,
        );
      }
      // With no properties, nothing says which shapes belong together.
      if (!features.length || !names.length && !shape && !hole) startFeature([]);
      if (!shape) features.at(-1)!.push(shape = { kind, positions: [], hole });
      shape.positions.push(position);
    }
  });
  const geometries = features.map(geometryOf);
  return { geometries, fields: properties.fields, crs: ogrCrs(text), greatCircles: true };
}
