/** Makes one ring of a polygon with holes. */
import { between, oriented, type Path, type Polygon, type Position } from "./geometry.ts";

/** A slit from the top of a hole due north, to a point on an edge of another ring. */
interface Slit {
  hole: number;
  top: number;
  /** How far along that edge it ends. */
  part: number;
  end: Position;
}

/** The edges of rings, as [ring, index], by the whole units of x that they pass over. */
function edgesByX(rings: Polygon): Map<number, [number, number][]> {
  const edges = new Map<number, [number, number][]>();
  rings.forEach((ring, r) => {
    for (let i = 0; i + 1 < ring.length; i++) {
      const [a, b] = [ring[i][0], ring[i + 1][0]];
      for (let x = Math.floor(Math.min(a, b)); x <= Math.max(a, b); x++) {
        if (!edges.has(x)) edges.set(x, []);
        edges.get(x)!.push([r, i]);
      }
    }
  });
  return edges;
}

/**
 * One closed ring that encloses what a polygon of closed rings in degrees does: it reaches each hole
 * through a slit of no width.
 */
export function keyholed(polygon: Polygon): Path {
  const rings = polygon.map((ring, i) => oriented(ring, i > 0));
  const edges = edgesByX(rings);
  const slits = rings.map(() => new Map<number, Slit[]>());
  rings.forEach((ring, hole) => {
    if (hole === 0) return;
    const top = ring.reduce((best, it, i) => it[1] > ring[best][1] ? i : best, 0);
    const [x, y] = ring[top];
    let nearest: { r: number; i: number; part: number; end: Position } | undefined;
    for (const [r, i] of edges.get(Math.floor(x)) ?? []) {
      const [a, b] = [rings[r][i], rings[r][i + 1]];
      const part = (x - a[0]) / (b[0] - a[0]);
      if (r === hole || !(part >= 0 && part <= 1)) continue;
      const end = between(a, b, part);
      // Two holes that touch at their tops must not lead to each other.
      const above = r === 0 ? end[1] >= y : end[1] > y;
      if (above && !(nearest && nearest.end[1] <= end[1])) nearest = { r, i, part, end };
    }
    if (!nearest) return;
    const { r, i, part, end } = nearest;
    slits[r].set(i, [...slits[r].get(i) ?? [], { hole, top, part, end }]);
  });

  const made: Position[] = [];
  // What is still to be walked, the next last: positions, and holes by way of their slits.
  const pending: (Position | Slit)[] = [];
  function plan(r: number, start: number): void {
    const count = rings[r].length - 1;
    pending.push(rings[r][start]);
    for (let k = count - 1; k >= 0; k--) {
      const i = (start + k) % count;
      for (const slit of slits[r].get(i)?.sort((a, b) => b.part - a.part) ?? []) pending.push(slit);
      pending.push(rings[r][i]);
    }
  }
  plan(0, 0);
  for (let next; (next = pending.pop());) {
    if (!("hole" in next)) made.push(next);
    else made.push(next.end), pending.push(next.end), plan(next.hole, next.top);
  }
  return made;
}
