/** Tells the vector formats apart by their content. */
import { listFiles } from "../../../ffi/ogr.ts";
import { absolute, extensionOf, statOf } from "../../system/files.ts";
import { isJson } from "../json.ts";
import { gunzipStart, isGmtName, isGzip, isZip, readHead } from "../source_file.ts";
import { startOf } from "../text/decode.ts";
import { isGeoParquet } from "./geoparquet.ts";

/** The formats that GDAL reads or writes for us, each with its drivers, the best first. */
export const DRIVERS = {
  Shapefile: ["ESRI Shapefile"],
  GeoPackage: ["GPKG"],
  SQLite: ["SQLite"],
  FlatGeobuf: ["FlatGeobuf"],
  KML: ["LIBKML", "KML"],
  GPX: ["GPX"],
  GML: ["GML"],
  DXF: ["DXF"],
  MapInfo: ["MapInfo File"],
  "File Geodatabase": ["OpenFileGDB"],
} as const;

/** A format that GDAL knows. */
export type GdalFormat = keyof typeof DRIVERS;

/** A format of features that is neither JSON nor GMT's text. */
export type VectorFormat = GdalFormat | "GeoParquet" | "zip";

/** The extensions by which formats are known in an archive, or when a file's start says nothing. */
const EXTENSIONS: Readonly<Record<string, GdalFormat>> = {
  ".shp": "Shapefile",
  ".gpkg": "GeoPackage",
  ".fgb": "FlatGeobuf",
  ".kml": "KML",
  ".gpx": "GPX",
  ".gml": "GML",
  ".dxf": "DXF",
  ".mif": "MapInfo",
  ".gdb": "File Geodatabase",
};

/** A file in an archive, by its name there and by the path that GDAL opens. */
export interface Member {
  name: string;
  path: string;
  format: GdalFormat | "JSON";
}

/** The vector files in a zip archive. */
export function vectorMembers(path: string): Member[] {
  const root = `/vsizip/{${absolute(path)}}`;
  const names = listFiles(root).map((name) => name.replace(/(?<=\.gdb)\/.*/i, ""));
  // macOS adds a file of attributes for each, under a name that starts with "._".
  return [...new Set(names)].filter((name) => !/(^|\/)\._/.test(name)).sort().flatMap((name) => {
    const extension = extensionOf(name).toLowerCase();
    const format = /^\.(geo|topo)json$/.test(extension) ? "JSON" as const : EXTENSIONS[extension];
    return format ? [{ name, path: `${root}/${name}`, format }] : [];
  });
}

/** The format of a file of features, unless it is JSON or GMT's text. */
export function vectorFormat(path: string): VectorFormat | undefined {
  const info = isGmtName(path) ? undefined : statOf(path);
  const named = EXTENSIONS[extensionOf(path.replace(/[\\/]+$/, "")).toLowerCase()];
  if (!info?.isFile) return info?.isDirectory && named === "File Geodatabase" ? named : undefined;
  const head = readHead(path);
  const magic = String.fromCharCode(...head.subarray(0, 72));
  if (magic.startsWith("\0\0'\n\0\0\0\0")) return "Shapefile";
  if (magic.startsWith("SQLite format 3\0")) {
    return magic.slice(68, 70) === "GP" ? "GeoPackage" : named ?? "SQLite";
  }
  if (/^fgb[^\w\s]fgb/.test(magic)) return "FlatGeobuf";
  if (magic.startsWith("PAR1")) return isGeoParquet(path) ? "GeoParquet" : undefined;
  if (isZip(head)) return vectorMembers(path).length ? "zip" : undefined;
  const start = startOf(head).trimStart();
  if (start[0] === "{") return undefined;
  if (start[0] !== "<") return named;
  const root = /<(?:\w+:)?(kml|gpx)[\s>]/.exec(start)?.[1].toUpperCase() as "KML" | "GPX";
  if (root) return root;
  if (/<(?:!doctype )?html/i.test(start)) return undefined;
  return /opengis\.net\/gml/.test(start) ? "GML" : named;
}

/** Whether text starts as an OGR/GMT file does. */
export const isOgr = (text: string): boolean => /^(?:#.*\n)*?#\s*@VGMT/.test(text.slice(0, 2048));

const GEOJSON =
  /"type"\s*:\s*"(?:Feature(?:Collection)?|Topology|GeometryCollection|(?:Multi)?(?:Point|LineString|Polygon))"|"features"\s*:\s*\[|"(?:arcs|coordinates)"\s*:\s*\[\s*\[/;

/** Whether a file holds features, as far as its start shows. */
export function isVector(path: string): boolean {
  if (vectorFormat(path)) return true;
  if (isGmtName(path) || !statOf(path)?.isFile) return false;
  const head = readHead(path);
  const start = startOf(isGzip(head) ? gunzipStart(head) : head);
  return isOgr(start) || isJson(start) && GEOJSON.test(start) ||
    /\.(?:geo|topo)json(?:\.gz)?$/i.test(path);
}
