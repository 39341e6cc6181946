/**
 * The areas between the contours of a field, by marching squares. Bands share their edges exactly,
 * and end where the values do. d3-contour gives neither: it stacks its areas, and takes NaN for low.
 */
import { boundsOfPath, encloses, type Path, type Polygon, signedArea } from "../geometry.ts";
import type { Field } from "./field.ts";

/** A corner of a band, with a key that is the same from each cell that has it. */
type Corner = { key: number; x: number; y: number };
/** The edges of a band, by the key of their start. Each has the band on its left. */
type Edges = Map<number, Corner[]>;

/** Contours keep this fraction of a cell from the nodes, so that no two touch. */
const CLEARANCE = 1e-4;

function addEdge(edges: Edges, from: Corner, to: Corner): void {
  const ends = edges.get(from.key);
  if (ends) ends.push(to);
  else edges.set(from.key, [to]);
}

function ringsOf(edges: Edges): Path[] {
  const rings: Path[] = [];
  for (const ends of edges.values()) {
    while (ends.length) {
      const ring: number[][] = [];
      for (let at = ends.pop(); at; at = edges.get(at.key)!.pop()) ring.push([at.x, at.y]);
      rings.push([...ring, ring[0]]);
    }
  }
  return rings;
}

/** Gives each hole, which runs clockwise, to the smallest outline round it. */
function nested(rings: Path[]): Polygon[] {
  const all = rings.map((ring) => ({
    rings: [ring],
    area: signedArea(ring),
    box: boundsOfPath(ring),
  }));
  const outlines = all.filter(({ area }) => area > 0).sort((a, b) => a.area - b.area);
  for (const { rings: [hole], area, box: [west, east, south, north] } of all) {
    if (area >= 0) continue;
    const around = outlines.filter(({ box }) =>
      box[0] <= west && box[1] >= east && box[2] <= south && box[3] >= north
    );
    const point = [(hole[0][0] + hole[1][0]) / 2, (hole[0][1] + hole[1][1]) / 2];
    around.find(({ rings: [ring] }, i) => i === around.length - 1 || encloses(ring, point))
      ?.rings.push(hole);
  }
  return outlines.map(({ rings }) => rings);
}

/** The band of each value: how many levels it reaches, or -1 for NaN. The top level counts as below. */
function bandsOf(z: Float32Array, levels: readonly number[]): Int16Array {
  // The values have single precision, so a level that equals one must too.
  const limits = Float32Array.from(levels);
  const last = limits.length - 1;
  return new Int16Array(z.length).map((_, k) => {
    if (Number.isNaN(z[k])) return -1;
    let band = 0;
    while (band < last && z[k] >= limits[band]) band++;
    return z[k] > limits[last] ? last + 1 : band;
  });
}

/**
 * The polygons of each band: below the first of some rising levels, between each two, and above the
 * last. A cell with one NaN keeps the triangle of its other corners.
 */
export function isobands({ x, y, z }: Field, levels: readonly number[]): Polygon[][] {
  const [width, height] = [x.length, y.length];
  const band = bandsOf(z, levels);
  const edges = Array.from({ length: levels.length + 1 }, (): Edges => new Map());
  const keyOf = (node: number, side: number, level: number) =>
    (node * 5 + side) * levels.length + level;
  const corner = (k: number): Corner => ({
    key: keyOf(k, 0, 0),
    x: x[k % width],
    y: y[Math.floor(k / width)],
  });

  function crossing(a: number, b: number, level: number): Corner {
    if (a > b) [a, b] = [b, a];
    const [from, to] = [corner(a), corner(b)];
    const side = from.y === to.y ? 1 : 3 + Math.sign(to.x - from.x);
    const t = Math.max(CLEARANCE, Math.min(1 - CLEARANCE, (levels[level] - z[a]) / (z[b] - z[a])));
    const [x, y] = [from.x + t * (to.x - from.x), from.y + t * (to.y - from.y)];
    return { key: keyOf(a, side, level), x, y };
  }

  /** Adds the contours across a cell, whose nodes go anticlockwise. */
  function addContours(nodes: number[]): void {
    const bands = nodes.map((k) => band[k]);
    for (let level = Math.min(...bands); level < Math.max(...bands); level++) {
      const cuts = nodes.flatMap((a, i) => {
        const b = nodes[(i + 1) % nodes.length];
        const falls = band[a] > level;
        return falls === band[b] > level ? [] : { falls, at: crossing(a, b, level) };
      });
      // At a saddle, the mean says whether the high corners are joined.
      const joined = nodes.reduce((sum, k) => sum + z[k], 0) / nodes.length >= levels[level];
      cuts.forEach(({ falls, at }, i) => {
        if (!falls) return;
        const end = cuts.at((i + (joined ? 1 : -1)) % cuts.length)!.at;
        addEdge(edges[level + 1], at, end);
        addEdge(edges[level], end, at);
      });
    }
  }

  /** Adds a side along which the values end. */
  function addBorder(a: number, b: number): void {
    const step = Math.sign(band[b] - band[a]);
    let from = corner(a);
    for (let at = band[a]; at !== band[b]; at += step) {
      addEdge(edges[at], from, from = crossing(a, b, step > 0 ? at : at - 1));
    }
    addEdge(edges[band[b]], from, corner(b));
  }

  const inside = (i: number, j: number) => i >= 0 && j >= 0 && i < height - 1 && j < width - 1;
  const has = (k: number) => Number(band[k] >= 0);
  const count = (k: number) => has(k) + has(k + 1) + has(k + width) + has(k + width + 1);
  const isDrawn = (i: number, j: number) => inside(i, j) && count(i * width + j) > 2;
  for (let i = 0; i < height - 1; i++) {
    for (let j = 0, k = i * width; j < width - 1; j++, k++) {
      const known = count(k);
      if (known < 3) continue;
      const all = [k, k + 1, k + width + 1, k + width];
      const nodes = known === 4 ? all : all.filter(has);
      if (nodes.some((it) => band[it] !== band[nodes[0]])) addContours(nodes);
      const beyond = [isDrawn(i - 1, j), isDrawn(i, j + 1), isDrawn(i + 1, j), isDrawn(i, j - 1)];
      for (let side = 0; side < 4; side++) {
        const [a, b] = [all[side], all[(side + 1) % 4]];
        if (!has(a)) continue;
        if (!has(b)) addBorder(a, all[(side + 2) % 4]);
        else if (!beyond[side]) addBorder(a, b);
      }
    }
  }
  return edges.map((each) => nested(ringsOf(each)));
}
