/** Reads well-known binary, in ISO's dialect and in that of PostGIS. */
import { type Geometry, MAX_NESTING, type Position, shapesOf } from "../../geo/geometry.ts";
import { GMTDataError } from "../../system/errors.ts";

/** The types of geometry, at their numbers. */
export const WKB_TYPES = [
  "Geometry",
  "Point",
  "LineString",
  "Polygon",
  "MultiPoint",
  "MultiLineString",
  "MultiPolygon",
  "GeometryCollection",
] as const;

/** PolyhedralSurface, TIN and Triangle are laid out as these are. */
const ALIKE: Readonly<Record<number, number>> = { 15: 6, 16: 6, 17: 3 };
const FLAGS = { z: 0x80000000, m: 0x40000000, srid: 0x20000000 };

const refuse = (cause: string) => new GMTDataError(`Cannot read a geometry: ${cause}`);

/** The geometry in `bytes`, or `null` if it is empty. Measures are left out. */
export function parseWkb(bytes: Uint8Array): Geometry | null {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let at = 0;
  /** The offset of the next `size` bytes. */
  function take(size: number): number {
    if (at + size > bytes.length) throw refuse("its bytes are cut short");
    return (at += size) - size;
  }

  function geometry(nesting: number): Geometry {
    if (nesting > MAX_NESTING) throw refuse(`it is nested more than ${MAX_NESTING} deep`);
    const little = bytes[take(1)] === 1;
    const code = view.getUint32(take(4), little);
    if (code & FLAGS.srid) take(4);
    const [extra, base] = [Math.floor((code & 0xffff) / 1000), (code & 0xffff) % 1000];
    const hasZ = !!(code & FLAGS.z || extra & 1);
    const size = 16 + (hasZ ? 8 : 0) + (code & FLAGS.m || extra & 2 ? 8 : 0);
    function list<Item>(item: () => Item | undefined): Item[] {
      const items: Item[] = [];
      for (let left = view.getUint32(take(4), little); left > 0; left--) {
        const next = item();
        if (next) items.push(next);
      }
      return items;
    }
    // An empty point is written as NaN.
    function position(): Position | undefined {
      const start = take(size);
      const x = view.getFloat64(start, little), y = view.getFloat64(start + 8, little);
      if (!Number.isFinite(x + y)) return undefined;
      const z = hasZ ? view.getFloat64(start + 16, little) : NaN;
      return Number.isFinite(z) ? [x, y, z] : [x, y];
    }
    const type = WKB_TYPES[ALIKE[base] ?? base];
    if (!type || type === "Geometry") {
      throw refuse(`got the type ${base}, expected points, lines or polygons`);
    }
    if (type === "Point") return { type, coordinates: position() ?? [] };
    if (type === "LineString") return { type, coordinates: list(position) };
    if (type === "Polygon") return { type, coordinates: list(() => list(position)) };
    const members = list(() => geometry(nesting + 1));
    if (type === "GeometryCollection") return { type, geometries: members };
    const coordinates = members.flatMap((member) => {
      if (`Multi${member.type}` !== type) throw refuse(`got a ${member.type} in a ${type}`);
      return "coordinates" in member && member.coordinates.length ? [member.coordinates] : [];
    });
    return { type, coordinates } as Geometry;
  }

  const result = geometry(0);
  return shapesOf(result).length ? result : null;
}
