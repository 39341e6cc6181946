/** Coordinate reference systems, through GDAL's OSR. Longitude or easting always comes first. */
import { addressIn, gdalError, gdalFree, gdalSymbols, withGdal } from "./gdal.ts";
import { type Address, cString, cStrings, pointerAt, readString } from "./memory.ts";

const osr = gdalSymbols({
  OSRNewSpatialReference: { parameters: ["buffer"], result: "pointer" },
  OSRRelease: { parameters: ["pointer"], result: "void" },
  OSRSetFromUserInput: { parameters: ["pointer", "buffer"], result: "i32" },
  OSRSetAxisMappingStrategy: { parameters: ["pointer", "i32"], result: "void" },
  // OGRErr OSRExportToWktEx(OGRSpatialReferenceH, char **result, const char *const *options)
  OSRExportToWktEx: { parameters: ["pointer", "buffer", "buffer"], result: "i32" },
  OSRGetName: { parameters: ["pointer"], result: "pointer" },
  // const char *OSRGetAuthorityName(OGRSpatialReferenceH, const char *node), and the code
  OSRGetAuthorityName: { parameters: ["pointer", "buffer"], result: "pointer" },
  OSRGetAuthorityCode: { parameters: ["pointer", "buffer"], result: "pointer" },
  // OGRSpatialReferenceH *OSRFindMatches(OGRSpatialReferenceH, char **options, int *count, int **confidence)
  OSRFindMatches: { parameters: ["pointer", "buffer", "buffer", "buffer"], result: "pointer" },
  OSRFreeSRSArray: { parameters: ["pointer"], result: "void" },
  OSRIsSameEx: { parameters: ["pointer", "pointer", "buffer"], result: "i32" },
  OSRIsGeographic: { parameters: ["pointer"], result: "i32" },
  OSRIsDerivedGeographic: { parameters: ["pointer"], result: "i32" },
  OSRIsProjected: { parameters: ["pointer"], result: "i32" },
  // double OSRGetLinearUnits(OGRSpatialReferenceH, char **name), and the next two
  OSRGetLinearUnits: { parameters: ["pointer", "buffer"], result: "f64" },
  OSRGetAngularUnits: { parameters: ["pointer", "buffer"], result: "f64" },
  OSRGetPrimeMeridian: { parameters: ["pointer", "buffer"], result: "f64" },
  // double OSRGetSemiMajor(OGRSpatialReferenceH, OGRErr *), and the minor
  OSRGetSemiMajor: { parameters: ["pointer", "buffer"], result: "f64" },
  OSRGetSemiMinor: { parameters: ["pointer", "buffer"], result: "f64" },
  OCTNewCoordinateTransformation: { parameters: ["pointer", "pointer"], result: "pointer" },
  OCTDestroyCoordinateTransformation: { parameters: ["pointer"], result: "void" },
  // int OCTTransformEx(OGRCoordinateTransformationH, int count, double *x, *y, *z, int *success)
  OCTTransformEx: {
    parameters: ["pointer", "i32", "buffer", "buffer", "buffer", "buffer"],
    result: "i32",
  },
});

const TRADITIONAL_GIS_ORDER = 0;

function parse(text: string): { pointer: Address } & Disposable {
  const c = osr();
  const pointer = c.OSRNewSpatialReference(null)!;
  if (c.OSRSetFromUserInput(pointer, cString(text))) {
    c.OSRRelease(pointer);
    throw gdalError("it is no CRS that PROJ knows");
  }
  c.OSRSetAxisMappingStrategy(pointer, TRADITIONAL_GIS_ORDER);
  return { pointer, [Symbol.dispose]: () => c.OSRRelease(pointer) };
}

/** An `OGRSpatialReferenceH` as WKT, or `undefined` for NULL. For use within ffi/. */
export function wktAt(srs: Deno.PointerValue, format = "WKT2_2019"): string | undefined {
  if (!srs) return undefined;
  const slot = new BigUint64Array(1);
  osr().OSRExportToWktEx(srs, slot, cStrings([`FORMAT=${format}`, "MULTILINE=NO"]));
  const text = readString(addressIn(slot));
  gdalFree(addressIn(slot));
  return text || undefined;
}

/** A CRS as WKT, if that dialect can say it. `"WKT1_ESRI"` is that of `.prj` files. */
export function exportCrs(crs: string, format: "WKT2_2019" | "WKT1_ESRI"): string | undefined {
  return withGdal(() => {
    using srs = parse(crs);
    return wktAt(srs.pointer, format);
  });
}

function isSame(a: Address, b: Address): boolean {
  return !!osr().OSRIsSameEx(a, b, cStrings(["IGNORE_DATA_AXIS_TO_SRS_AXIS_MAPPING=YES"]));
}

/** Whether two CRSs give the same coordinates to every place. */
export function equivalentCrs(a: string, b: string): boolean {
  return withGdal(() => {
    using first = parse(a), second = parse(b);
    return isSame(first.pointer, second.pointer);
  });
}

function epsgAt(srs: Address): string | undefined {
  const c = osr();
  const known = readString(c.OSRGetAuthorityName(srs, null)) === "EPSG";
  return known ? `EPSG:${readString(c.OSRGetAuthorityCode(srs, null))}` : undefined;
}

/** The code of an equal CRS in PROJ's database. The search is slow without a name to go by. */
function findCode(text: string, srs: Address, name: string): string | undefined {
  const c = osr();
  const wkt = wktAt(srs) ?? "";
  const [, zone, side] = /"UTM zone (\d+)([NS])"/.exec(wkt) ?? [];
  const guess = /World Geodetic System 1984/.test(wkt) &&
    `EPSG:${zone ? (side === "N" ? 32600 : 32700) + Number(zone) : 4326}`;
  if (guess && equivalentCrs(text, guess)) return guess;
  if (/^(unknown|unnamed|undefined|$)|GRIB/i.test(name)) return undefined;
  const [count, confidence] = [new Int32Array(1), new BigUint64Array(1)];
  const matches = c.OSRFindMatches(srs, null, count, confidence);
  const best = matches && count[0] ? pointerAt(matches, 0) : null;
  // ESRI's dialect has no order of axes, which in EPSG's is often northing first.
  const same = best && (isSame(srs, best) || wktAt(srs, "WKT1_ESRI") === wktAt(best, "WKT1_ESRI"));
  const code = same ? epsgAt(best) : undefined;
  if (matches) c.OSRFreeSRSArray(matches);
  gdalFree(addressIn(confidence));
  return code;
}

/** What there is to know of a CRS. */
export interface CrsFacts {
  /** `"EPSG:32633"` where there is a code, else WKT. */
  id: string;
  /** Such as `"WGS 84 / UTM zone 33N"`. */
  name: string;
  /**
   * `"lonlat"` is degrees from Greenwich and the equator; `"angles"` is any other pair of angles, as
   * about a rotated pole; `"local"` has no known place on any globe.
   */
  kind: "lonlat" | "angles" | "projected" | "local";
  /** The metres in a unit of a projected CRS. */
  metres: number;
  /** The equatorial and the polar radius, in metres. */
  radii: [number, number];
}

/** Parses a CRS. `text` must not come straight from a user: GDAL also takes paths and URLs. */
export function describeCrs(text: string): CrsFacts {
  return withGdal(() => {
    const c = osr();
    using srs = parse(text);
    const { pointer } = srs;
    const name = readString(c.OSRGetName(pointer));
    const plain = !c.OSRIsDerivedGeographic(pointer) && !c.OSRGetPrimeMeridian(pointer, null) &&
      Math.abs(c.OSRGetAngularUnits(pointer, null) * 180 / Math.PI - 1) < 1e-6;
    const flat = c.OSRIsProjected(pointer) ? "projected" : "local";
    return {
      id: epsgAt(pointer) ?? findCode(text, pointer, name) ?? wktAt(pointer) ?? text,
      name,
      kind: c.OSRIsGeographic(pointer) ? plain ? "lonlat" : "angles" : flat,
      metres: c.OSRGetLinearUnits(pointer, null),
      radii: [c.OSRGetSemiMajor(pointer, null), c.OSRGetSemiMinor(pointer, null)],
    };
  });
}

/** Transformations take milliseconds to find, so the latest few are kept. */
const transformations = new Map<string, Address>();
const MOST_KEPT = 16;

function transformation(from: string, to: string): Address {
  const key = `${from}\n${to}`;
  const kept = transformations.get(key);
  if (kept) return kept;
  using source = parse(from), target = parse(to);
  const made = osr().OCTNewCoordinateTransformation(source.pointer, target.pointer);
  if (!made) throw gdalError("PROJ knows no way between them");
  if (transformations.size === MOST_KEPT) {
    const [[oldest, pointer]] = transformations;
    osr().OCTDestroyCoordinateTransformation(pointer);
    transformations.delete(oldest);
  }
  transformations.set(key, made);
  return made;
}

/** Moves points from one CRS to another, in place. One that has no place there becomes NaN. */
export function transformInPlace(from: string, to: string, x: Float64Array, y: Float64Array): void {
  withGdal(() => {
    const pointer = transformation(from, to);
    const done = new Int32Array(x.length);
    const [xs, ys] = [x, y] as Float64Array<ArrayBuffer>[];
    if (x.length) osr().OCTTransformEx(pointer, x.length, xs, ys, null, done);
    for (let i = 0; i < x.length; i++) {
      if (!done[i] || !Number.isFinite(x[i] + y[i])) x[i] = y[i] = NaN;
    }
  });
}
