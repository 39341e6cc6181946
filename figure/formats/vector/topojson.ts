/** Reads TopoJSON: each of its objects is a layer. */
import type { Geometry, Path, Position } from "../../geo/geometry.ts";
import { type FeatureData, withIds } from "./feature_data.ts";
import { arrayAt, checkNesting, Collector, coordinatesAt, depthOf } from "./geojson.ts";
import { namedCrs, wrongMember } from "./geojson.ts";

/** A topology, before it is checked. */
export interface Topology {
  type: "Topology";
  objects?: unknown;
  arcs?: unknown;
  transform?: { scale?: unknown; translate?: unknown };
}

interface Member {
  type?: unknown;
  arcs?: unknown;
  coordinates?: unknown;
  geometries?: unknown;
  properties?: unknown;
  id?: unknown;
}

/** Real layers use each arc twice at most. */
const MOST_USES = 100;

/** Whether JSON is TopoJSON. */
export function isTopology(value: unknown): value is Topology {
  return (value as Topology | null | undefined)?.type === "Topology";
}

/** The names of the objects. */
export function topologyLayers({ objects }: Topology): string[] {
  if (typeof objects === "object" && objects !== null) return Object.keys(objects);
  throw wrongMember("objects", objects, "the objects of a topology");
}

/** Gives the position that whole numbers stand for, if the topology is quantized. */
function scaler({ transform }: Topology): ((position: Position) => Position) | undefined {
  if (!transform) return undefined;
  const [scale, shift] = (["scale", "translate"] as const)
    .map((name) => coordinatesAt(transform[name], 0, `transform.${name}`) as number[]);
  return (position) => {
    const scaled = position.map((it, i) => i < 2 ? it * scale[i] + shift[i] : it);
    return coordinatesAt(scaled, 0, "transform") as Position;
  };
}

/** The features of one object. */
export function parseTopology(topology: Topology, name: string): FeatureData {
  const scale = scaler(topology);
  const arcs = (coordinatesAt(topology.arcs ?? [], 2, "arcs") as Path[]).map((arc) => {
    let [x, y] = [0, 0];
    return scale ? arc.map((step) => scale([x += step[0], y += step[1], ...step.slice(2)])) : arc;
  });
  let room = 1e5 + MOST_USES * arcs.reduce((sum, { length }) => sum + length, 0);

  function pathAt(indices: unknown, depth: number, path: string): unknown[] {
    const members = arrayAt(indices, path);
    if (depth > 1) return members.map((it, i) => pathAt(it, depth - 1, `${path}[${i}]`));
    const positions: Position[] = [];
    for (const index of members as number[]) {
      const arc = Number.isInteger(index) ? arcs[index < 0 ? -1 - index : index] : undefined;
      if (!arc) throw wrongMember(path, index, `the index of one of ${arcs.length} arcs`);
      if ((room -= arc.length) < 0) {
        throw wrongMember(path, index, `no arc to be used more than ${MOST_USES} times`);
      }
      // Each arc starts where the last one ended.
      positions.pop();
      for (const position of index < 0 ? arc.toReversed() : arc) positions.push(position);
    }
    return positions;
  }

  function geometryAt(node: unknown, path: string, nesting: number): Geometry | null {
    checkNesting(nesting);
    if (typeof node !== "object" || node === null) throw wrongMember(path, node, "a geometry");
    const { type, arcs, coordinates, geometries } = node as Member;
    if (type === null || type === undefined) return null;
    if (type === "GeometryCollection") {
      const members = arrayAt(geometries, `${path}.geometries`)
        .flatMap((it, i) => geometryAt(it, `${path}.geometries[${i}]`, nesting + 1) ?? []);
      return { type, geometries: members };
    }
    const depth = depthOf(type, path);
    if (type !== "Point" && type !== "MultiPoint") {
      return { type, coordinates: pathAt(arcs, depth, `${path}.arcs`) } as unknown as Geometry;
    }
    const given = coordinatesAt(coordinates, depth, `${path}.coordinates`);
    const points = (depth ? given : [given]) as Path;
    const scaled = scale ? points.map(scale) : points;
    return type === "Point" ? { type, coordinates: scaled[0] } : { type, coordinates: scaled };
  }

  const object = (topology.objects as Record<string, Member | null>)[name];
  const path = `objects.${name}`;
  const many = object?.type === "GeometryCollection";
  const collector = new Collector();
  (many ? arrayAt(object.geometries, `${path}.geometries`) : [object]).forEach((member, i) => {
    const geometry = geometryAt(member, many ? `${path}.geometries[${i}]` : path, 0);
    collector.add(geometry, member as Member);
  });
  // An id is often all that TopoJSON says of a feature.
  return withIds(collector.finish(namedCrs(topology)));
}
