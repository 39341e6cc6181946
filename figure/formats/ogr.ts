/** OGR/GMT, the text format in which GMT takes features with properties. */
import { GMTDataError } from "../system/errors.ts";
import { fromRecords } from "./columns/from_memory.ts";
import type { Feature, Shape } from "./geojson.ts";
import { formatTime } from "./columns/parse_time.ts";
import { toColumn } from "./columns/to_column.ts";
import type { Column } from "./columns/types.ts";

/** The features of one kind of geometry, as the text of an OGR/GMT file. */
export interface Layer {
  text: string;
  geometry: Shape["kind"];
}

/** GMT reads a line into 4096 bytes. */
const LINE = 4000;

interface Field {
  name: string;
  type: "integer" | "double" | "datetime" | "string";
  cells: string[];
}

function fieldOf(given: string, values: unknown[]): Field {
  const name = given.replace(/[|@"'\r\n]/g, "_");
  let column: Column;
  try {
    column = toColumn(values as string[], name);
  } catch (error) {
    if (!(error instanceof GMTDataError)) throw error;
    column = toColumn(values as string[], name, "text");
  }
  // A code such as `007` is a label, whatever it spells.
  if (values.some((value) => typeof value === "string" && /^0\d+$/.test(value))) {
    column = toColumn(values as string[], name, "text");
  }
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

function tooMany(fields: Field[]): GMTDataError {
  return new GMTDataError(
    `Cannot pass GeoJSON to GMT: its ${fields.length} properties need more than ${LINE} bytes ` +
      `a line. Keep only those that you use, or choose columns by name`,
  );
}

function layerOf(features: Feature[], fields: Field[], geometry: Shape["kind"]): Layer | undefined {
  const own = features.map(({ shapes }) => shapes.filter(({ kind }) => kind === geometry));
  if (own.every((shapes) => shapes.length === 0)) return undefined;
  const multiple = own.some((shapes) =>
    geometry === "point"
      ? shapes.length > 1 || shapes[0]?.positions.length > 1
      : shapes.filter(({ hole }) => !hole).length > 1
  );
  const solid = own.some((shapes) => shapes.some((s) => s.positions.some((p) => p.length > 2)));
  const name = { point: "POINT", line: "LINESTRING", polygon: "POLYGON" }[geometry];
  const lines = [`# @VGMT1.0 @G${multiple ? "MULTI" : ""}${name}`];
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

/** One layer for each kind of geometry, in the order for drawing: polygons, lines, points. */
export function toLayers(features: Feature[]): Layer[] {
  const fields = fromRecords(features.map((feature) => feature.properties))
    .map(([name, values]) => fieldOf(name, values));
  return (["polygon", "line", "point"] as const)
    .flatMap((geometry) => layerOf(features, fields, geometry) ?? []);
}

/** Whether text starts as an OGR/GMT file does. */
export const isOgr = (text: string): boolean => /^(?:#.*\n)*?#\s*@VGMT/.test(text.slice(0, 2048));

function splitFields(text: string): string[] {
  return [...`${text}|`.matchAll(/(?:"((?:\\.|[^"\\])*)"|([^|]*))\|/g)]
    .map(([, quoted, bare]) => bare ?? quoted.replace(/\\(["\\])/g, "$1"));
}

/** The features of an OGR/GMT file. */
export function parseOgr(text: string, path: string): Feature[] {
  const features: Feature[] = [];
  let kind: Shape["kind"] = "point";
  let [names, types]: string[][] = [[], []];
  let shape: { kind: Shape["kind"]; positions: number[][]; hole?: boolean } | undefined;
  let hole = false;
  text.split("\n").forEach((raw, index) => {
    const line = raw.trim();
    if (line[0] === ">") shape = undefined, hole = false;
    else if (line[0] === "#") {
      for (const [, tag, rest] of line.matchAll(/@([A-Z])((?:"(?:\\.|[^"\\])*"|[^@])*)/g)) {
        const value = rest.trim();
        if (tag === "G") kind = /POLY/.test(value) ? "polygon" : /LINE/.test(value) ? "line" : kind;
        else if (tag === "N") names = splitFields(value);
        else if (tag === "T") types = splitFields(value);
        else if (tag === "H") hole = true;
        else if (tag === "D") {
          const cells = splitFields(value).map((cell, i) =>
            /^(?:int|double|float)/i.test(types[i]) ? Number(cell || NaN) : cell
          );
          const properties = Object.fromEntries(names.map((name, i) => [name, cells[i]]));
          features.push({ properties, shapes: [] });
          shape = undefined;
        }
      }
    } else if (line) {
      const position = line.split(/[\s,]+/, 3).map(Number);
      if (!Number.isFinite(position[0] + position[1])) {
        throw new GMTDataError(
          `Cannot read ${JSON.stringify(path)}: line ${index + 1} has ${JSON.stringify(line)}, ` +
            `expected a position`,
        );
      }
      if (features.length === 0) features.push({ properties: {}, shapes: [] });
      if (!shape) features.at(-1)!.shapes.push(shape = { kind, positions: [], hole });
      shape.positions.push(position);
    }
  });
  return features;
}
