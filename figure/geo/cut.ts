/** Cuts polygons on the plane of longitude and latitude, to a box or to a circle on the sphere. */
import { between, type Bounds, closed, encloses, type Path } from "./geometry.ts";
import type { Polygon, Position } from "./geometry.ts";
import { bearing, destination, near } from "./sphere.ts";

/** The edge of what is kept. Places on it are numbered from 0 to 1, once round. */
export interface Boundary {
  contains(position: Position): boolean;
  /** Where an edge that is not wholly inside comes in and goes out, if it is inside at all. */
  span(a: Position, b: Position): [Position, Position] | undefined;
  placeOf(position: Position): number;
  at(place: number): Position;
  /** How many evenly numbered corners it has. */
  corners: number;
}

/** The edge of a box. */
export function boxBoundary([west, east, south, north]: Bounds): Boundary {
  const corners = [[west, south], [east, south], [east, north], [west, north], [west, south]];
  const limits = [[west, east], [south, north]];
  return {
    corners: 4,
    contains: (it) => it[0] >= west && it[0] <= east && it[1] >= south && it[1] <= north,
    span(a, b) {
      let [enters, leaves] = [0, 1];
      for (let axis = 0; axis < 2; axis++) {
        const [low, high] = limits[axis];
        if (Math.max(a[axis], b[axis]) < low || Math.min(a[axis], b[axis]) > high) return undefined;
        const step = b[axis] - a[axis];
        if (step === 0) continue;
        enters = Math.max(enters, ((step > 0 ? low : high) - a[axis]) / step);
        leaves = Math.min(leaves, ((step > 0 ? high : low) - a[axis]) / step);
      }
      return enters <= leaves ? [between(a, b, enters), between(a, b, leaves)] : undefined;
    },
    placeOf([x, y]) {
      const gaps = [y - south, east - x, north - y, x - west].map(Math.abs);
      const side = gaps.indexOf(Math.min(...gaps));
      const [along, up] = [(x - west) / (east - west), (y - south) / (north - south)];
      return (side + [along, up, 1 - along, 1 - up][side]) / 4;
    },
    at(place) {
      const side = Math.floor(4 * place);
      return between(corners[side], corners[side + 1], 4 * place - side);
    },
  };
}

/** The edge of a circle, for rings with short edges that lie within 180° of the longitude `middle`. */
export function circleBoundary(center: Position, radius: number, middle: number): Boundary {
  const contains = (position: Position) => bearing(center, position)[0] <= radius;
  function crossing(inner: Position, outer: Position): Position {
    for (let i = 0; i < 40; i++) {
      const half = between(inner, outer, 0.5);
      if (contains(half)) inner = half;
      else outer = half;
    }
    return inner;
  }
  return {
    corners: 720,
    contains,
    span: (a, b) =>
      contains(a) ? [a, crossing(a, b)] : contains(b) ? [crossing(b, a), b] : undefined,
    placeOf: (position) => (bearing(center, position)[1] / 360 + 1) % 1,
    at(place) {
      const [x, y] = destination(center, radius, 360 * place);
      return [near(x, middle), y];
    },
  };
}

/** The stretches of a closed ring that lie inside. It is `undefined` if the whole ring does. */
function stretchesOf(ring: Path, boundary: Boundary): Position[][] | undefined {
  const inside = ring.map(boundary.contains);
  const start = inside.indexOf(false);
  if (start < 0) return undefined;
  const stretches: Position[][] = [];
  const count = ring.length - 1;
  for (let k = 0; k < count; k++) {
    const i = (start + k) % count;
    if (inside[i] && inside[i + 1]) {
      stretches.at(-1)!.push(ring[i + 1]);
      continue;
    }
    const span = boundary.span(ring[i], ring[i + 1]);
    if (!span) continue;
    if (!inside[i]) stretches.push([span[0]]);
    stretches.at(-1)!.push(inside[i + 1] ? ring[i + 1] : span[1]);
  }
  return stretches;
}

/** The corners of the boundary that lie after the place `from` and before `to`, which may exceed 1. */
function cornersBetween({ corners, at }: Boundary, from: number, to: number): Position[] {
  const found: Position[] = [];
  for (let k = Math.floor(from * corners) + 1; k < to * corners; k++) {
    found.push(at(k % corners / corners));
  }
  return found;
}

/** Joins stretches into rings, along those parts of the boundary that `covers` is true of. */
function rejoin(stretches: Path[], boundary: Boundary, covers: (place: number) => boolean): Path[] {
  const ends = stretches.flatMap((path, stretch) =>
    [path[0], path.at(-1)!].map((it, last) => ({ stretch, last, place: boundary.placeOf(it) }))
  ).sort((a, b) => a.place - b.place);
  const gapAfter = (i: number) => (ends[i + 1]?.place ?? ends[0].place + 1) - ends[i].place;
  // The gaps between ends are inside and outside by turns. The widest is the safest to test, and
  // off its middle, where a symmetric polygon may have a seam.
  const widest = ends.reduce((best, _, i) => gapAfter(i) > gapAfter(best) ? i : best, 0);
  const parity = (widest + (covers((ends[widest].place + 0.41 * gapAfter(widest)) % 1) ? 0 : 1)) %
    2;
  const indices = stretches.map(() => [0, 0]);
  ends.forEach(({ stretch, last }, i) => indices[stretch][last] = i);
  const used = new Set<number>();
  const rings: Path[] = [];
  for (const [first] of indices) {
    const pieces: Path[] = [];
    for (let i = first; !used.has(ends[i].stretch);) {
      const { stretch, last } = ends[i];
      used.add(stretch);
      pieces.push(last ? stretches[stretch].toReversed() : stretches[stretch]);
      const exit = indices[stretch][1 - last];
      const onward = exit % 2 === parity;
      i = (exit + (onward ? 1 : ends.length - 1)) % ends.length;
      const gap = onward ? exit : i;
      const corners = cornersBetween(boundary, ends[gap].place, ends[gap].place + gapAfter(gap));
      pieces.push(onward ? corners : corners.reverse());
    }
    if (pieces.length) rings.push(closed(pieces.flat()));
  }
  return rings;
}

/**
 * The parts within a boundary of the area that closed rings enclose an odd number of times.
 * `outlines` and `holes` may run either way round.
 */
export function cutRings(outlines: Polygon, holes: Polygon, boundary: Boundary): Polygon[] {
  const rings = [...outlines, ...holes];
  const cut = rings.map((ring) => stretchesOf(ring, boundary));
  const stretches = cut.flatMap((each) => each ?? []);
  const covers = (place: number) =>
    rings.filter((ring, i) => cut[i] && encloses(ring, boundary.at(place))).length % 2 === 1;
  const polygons = outlines.filter((_, i) => !cut[i]).map((ring) => [ring]);
  if (stretches.length) {
    for (const ring of rejoin(stretches, boundary, covers)) polygons.push([ring]);
  } else if (covers(0.41)) {
    polygons.push([[boundary.at(0), ...cornersBetween(boundary, 0, 1), boundary.at(0)]]);
  }
  const whole = polygons.filter(([ring]) => ring.length > 3);
  holes.forEach((hole, i) => {
    if (cut[outlines.length + i]) return;
    // A hole may touch its outline at a point, so one corner of it is not enough to go by.
    const holds = ([ring]: Polygon) =>
      encloses(ring, hole[0]) || encloses(ring, hole[hole.length >> 1]);
    (whole.length === 1 ? whole[0] : whole.find(holds))?.push(hole);
  });
  return whole;
}
