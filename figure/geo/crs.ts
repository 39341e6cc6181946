/**
 * Coordinate reference systems. A CRS is held as text: `"EPSG:32633"` where there is a code, else
 * WKT. Longitude or easting always comes first, whatever order the CRS's authority gives.
 */
import { GdalError } from "../../ffi/gdal.ts";
import {
  type CrsFacts,
  describeCrs,
  equivalentCrs,
  exportCrs,
  transformInPlace,
} from "../../ffi/gdal_crs.ts";
import { show } from "../system/describe.ts";
import { GMTDataError, GMTOptionError } from "../system/errors.ts";

/** Longitude and latitude on WGS 84. */
export const WGS84 = "EPSG:4326";

/** A code, a URN, WKT, PROJJSON or a PROJ string. GDAL would take other text for a path or a URL. */
const CRS_TEXT =
  /^([a-z]\w*::?[\w.+]+$|urn:ogc:def:crs[\w:.,]+$|[a-z_]+\s*[[(]\s*["a-z]|\{|\+(proj|init)=|(WGS84|NAD83|NAD27)$)/i;

/** WGS 84 is known without asking GDAL. */
const known = new Map<string, CrsFacts>([[WGS84, {
  id: WGS84,
  name: "WGS 84",
  kind: "lonlat",
  metres: 1,
  radii: [6378137, 6356752.314245179],
}]]);

/** What there is to know of a CRS: a code, WKT or a PROJ string. Anything else is refused. */
export function crsFacts(crs: unknown): CrsFacts {
  const given = typeof crs === "number" || typeof crs === "string" ? String(crs).trim() : "";
  const text = given.replace(/^(?=\d+$)/, "EPSG:").replace(/^(OGC:)?CRS:?84$/i, WGS84);
  const refuse = (why: string) => new GMTOptionError(`Cannot use ${show(crs)} as a CRS: ${why}`);
  if (!CRS_TEXT.test(text)) {
    throw refuse('expected a code such as "EPSG:32633", WKT or "+proj=..."');
  }
  let facts = known.get(text);
  try {
    facts ??= describeCrs(text);
  } catch (error) {
    if (!(error instanceof GdalError)) throw error;
    throw refuse(/crs not found/.test(error.message) ? "there is no such code" : error.message);
  }
  if (facts.id !== text && facts.id.startsWith("EPSG:") && !/^epsg:/i.test(text)) {
    facts = crsFacts(facts.id);
  }
  if (known.size > 200) known.clear();
  known.set(text, facts).set(facts.id, facts);
  return facts;
}

/** A CRS as it is held: `"EPSG:32633"` where there is a code, else WKT. */
export function parseCrs(crs: unknown): string {
  return crsFacts(crs).id;
}

/** The same for what a file says. One that is absent, unreadable or on no globe is `undefined`. */
export function crsInFile(text: string | undefined): string | undefined {
  try {
    return text && crsFacts(text).kind !== "local" ? parseCrs(text) : undefined;
  } catch (error) {
    if (error instanceof GMTOptionError) return undefined;
    throw error;
  }
}

/** Whether coordinates are plain degrees of longitude and latitude, on any datum. */
export function isLonLat(crs: string): boolean {
  return crsFacts(crs).kind === "lonlat";
}

/** Whether two CRSs give the same coordinates to every place. */
export function sameCrs(a: string, b: string): boolean {
  return a === b || equivalentCrs(parseCrs(a), parseCrs(b));
}

/** The longitude and latitude in which to draw data of a CRS: WGS 84, unless it is of another planet. */
export function lonLatFor(crs: string): string {
  const { kind, id, radii: [a, b] } = crsFacts(crs);
  if (Math.abs(a / 6_371_000 - 1) < 0.005) return WGS84;
  return kind === "lonlat" ? id : parseCrs(`+proj=longlat +a=${a} +b=${b}`);
}

/** A CRS in a few words, for people: `EPSG:32633 (WGS 84 / UTM zone 33N)`. */
export function crsLabel(crs: string): string {
  const { id, name } = crsFacts(crs);
  if (id.startsWith("EPSG:")) return `${id} (${name})`;
  if (/ob_tran|Pole rotation/.test(id)) return "rotated pole";
  const method = /METHOD\["(?:PROJ )?([^"]+)/.exec(id)?.[1] ?? "longitude and latitude";
  return /^(unknown|unnamed|undefined|$)|GRIB/i.test(name) ? method : name;
}

/** A CRS as WKT. With `esri` it is the text of a `.prj` file, if that dialect can say it. */
export function crsToWkt(crs: string, esri = false): string {
  const id = parseCrs(crs);
  return esri && exportCrs(id, "WKT1_ESRI") || exportCrs(id, "WKT2_2019")!;
}

/** Moves points from one CRS to another, in place. One that has no place there becomes NaN. */
export function transformPoints(from: string, to: string, x: Float64Array, y: Float64Array): void {
  const [source, target] = [parseCrs(from), parseCrs(to)];
  try {
    if (source !== target) transformInPlace(source, target, x, y);
  } catch (error) {
    if (!(error instanceof GdalError)) throw error;
    throw new GMTDataError(
      `Cannot go from ${crsLabel(source)} to ${crsLabel(target)}: ${error.message.slice(0, 200)}`,
    );
  }
}
