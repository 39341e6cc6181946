/**
 * Reads the placemarks of KML. GDAL has two drivers for it, and the one that is always installed
 * leaves out tracks, times and extended data without a word.
 */
import { WGS84 } from "../../geo/crs.ts";
import { type Geometry, MAX_NESTING, type Path, type Position } from "../../geo/geometry.ts";
import { show } from "../../system/describe.ts";
import { GMTDataError } from "../../system/errors.ts";
import { decode, startOf } from "../text/decode.ts";
import { walkXml } from "../xml.ts";
import { type FeatureData, FieldList } from "./feature_data.ts";
import { stemOf, type VectorSource } from "./source.ts";

interface Placemark {
  /** The folder or document that it is in, whose name may come after it. */
  folder: { name: string };
  properties: Map<string, string>;
  geometry: Geometry | null;
}

/** The properties that are labels, whatever they spell. */
const LABELS = new Set(["Name", "description", "folder"]);
const SHAPES = /^(?:Point|LineString|LinearRing|Polygon|Track|MultiGeometry|MultiTrack)$/;

function positionsIn(text: string, path: string): Position[] {
  const tuples = text.split(",").map((it) => it.trim()).join(",").split(/\s+/);
  return tuples.filter(Boolean).map((tuple) => {
    const position = tuple.replace(/,$/, "").split(",", 3).map((it) => Number(it || NaN));
    if (position.length > 1 && position.every(Number.isFinite)) return position;
    throw new GMTDataError(
      `Cannot read ${show(path)} as KML: got ${show(tuple)}, expected longitude,latitude`,
    );
  });
}

/** Several geometries as one, which is of a Multi type if they are alike. */
function combined(members: Geometry[]): Geometry | null {
  if (members.length < 2) return members[0] ?? null;
  const { type } = members[0];
  if (!/^(?:Point|LineString|Polygon)$/.test(type) || members.some((it) => it.type !== type)) {
    return { type: "GeometryCollection", geometries: members };
  }
  const coordinates = members.map((it) => "coordinates" in it && it.coordinates);
  return { type: `Multi${type}`, coordinates } as Geometry;
}

/** An element of geometry, while it is being read. */
interface OpenShape {
  positions: Position[];
  members: Geometry[];
}

function finished(name: string, { positions, members }: OpenShape): Geometry | null {
  if (name.startsWith("Multi")) return combined(members);
  if (name === "Polygon") {
    const rings = members.flatMap((it): Path[] => it.type === "LineString" ? [it.coordinates] : []);
    return rings.length ? { type: "Polygon", coordinates: rings } : null;
  }
  if (!positions.length) return null;
  return name === "Point"
    ? { type: "Point", coordinates: positions[0] }
    : { type: "LineString", coordinates: positions };
}

function readPlacemarks(xml: string, path: string): Placemark[] {
  const placemarks: Placemark[] = [];
  const folders = [{ name: stemOf(path) }];
  const [elements, shapes] = [[] as string[], [] as OpenShape[]];
  let mark: Placemark | undefined;
  let field = "";
  function closeInPlacemark({ properties }: Placemark, name: string, text: string): void {
    const [parent, shape] = [elements.at(-1), shapes.at(-1)];
    if (name === "coordinates" && shape) shape.positions = positionsIn(text, path);
    else if (name === "coord") {
      shape?.positions.push(...positionsIn(text.split(/\s+/, 3).join(), path));
    } else if (name === "when" && parent === "Track") {
      if (!properties.has("begin")) properties.set("begin", text);
      properties.set("end", text);
    } else if (!text) return;
    else if (name === "SimpleData" || name === "value" && parent === "Data") {
      properties.set(LABELS.has(field) ? `${field}_2` : field, text);
    } else if (parent === "Placemark" && name === "name") properties.set("Name", text);
    else if (parent === "Placemark" && /^(?:description|address)$/.test(name)) {
      properties.set(name, text);
    } else if (elements.at(-2) === "Placemark" && /^Time(?:Stamp|Span)$/.test(parent!)) {
      properties.set(name === "when" ? "timestamp" : name, text);
    }
  }
  walkXml(xml, path, {
    open(name, attribute) {
      elements.push(name);
      if (name === "Folder" || name === "Document") folders.push({ ...folders.at(-1)! });
      else if (name === "Placemark") {
        placemarks.push(mark = { folder: folders.at(-1)!, properties: new Map(), geometry: null });
      } else if (name === "Data" || name === "SimpleData") field = attribute("name") ?? "";
      else if (SHAPES.test(name) && shapes.push({ positions: [], members: [] }) > MAX_NESTING) {
        throw new GMTDataError(
          `Cannot read ${show(path)}: it is nested more than ${MAX_NESTING} deep`,
        );
      }
    },
    close(name, text) {
      elements.pop();
      if (SHAPES.test(name)) {
        const geometry = finished(name, shapes.pop()!);
        const members = shapes.at(-1)?.members;
        if (!geometry || !mark) return;
        if (!members) {
          mark.geometry = combined(mark.geometry ? [mark.geometry, geometry] : [geometry]);
        } else if (elements.at(-1) === "outerBoundaryIs") members.unshift(geometry);
        else members.push(geometry);
      } else if (name === "Folder" || name === "Document") folders.pop();
      else if (name === "Placemark") mark = undefined;
      else if (mark) closeInPlacemark(mark, name, text.trim());
      else if (name === "name" && /^(?:Folder|Document)$/.test(elements.at(-1) ?? "")) {
        folders.at(-1)!.name = text.trim();
      }
    },
  });
  return placemarks;
}

function featuresOf(placemarks: Placemark[]): FeatureData {
  const list = new FieldList();
  const several = placemarks.some(({ folder }) => folder.name !== placemarks[0].folder.name);
  list.set(0, "Name", null, "text");
  placemarks.forEach(({ properties }, row) => {
    for (const [name, value] of properties) {
      list.set(row, name, value, LABELS.has(name) ? "text" : undefined);
    }
  });
  if (several) {
    placemarks.forEach(({ folder }, row) => list.set(row, "folder", folder.name, "text"));
  }
  return { geometries: placemarks.map((it) => it.geometry), fields: list.fields, crs: WGS84 };
}

/** The encoding that XML declares, if it is one that can be decoded and is not Unicode. */
function declaredEncoding(bytes: Uint8Array): string | undefined {
  const label = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(startOf(bytes))?.[1];
  try {
    return label && !/^utf/i.test(label) ? new TextDecoder(label).encoding : undefined;
  } catch {
    return undefined;
  }
}

/** Opens KML. Each folder is a layer, and they belong together. */
export function openKml(bytes: Uint8Array, path: string, encoding?: string): VectorSource {
  const { text } = decode(bytes, path, encoding ?? declaredEncoding(bytes));
  const placemarks = readPlacemarks(text, path);
  const layers = [...Map.groupBy(placemarks, ({ folder }) => folder.name)]
    .map(([name, own]) => ({ name, read: () => featuresOf(own) }));
  return { format: "KML", layers, readAll: () => featuresOf(placemarks) };
}
