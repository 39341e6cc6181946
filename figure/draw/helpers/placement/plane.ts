/** Tests on boxes, circles and lines of the page. */
import type { Bounds } from "../../../geo/geometry.ts";
import { centerOf, type Thing, type Trace } from "../page/drawn.ts";

/** A straight line from one x and y to another. */
export type Segment = readonly [x0: number, y0: number, x1: number, y1: number];

/** The box of a size round a place. */
export function boxAt(x: number, y: number, width: number, height: number): Bounds {
  return [x - width / 2, x + width / 2, y - height / 2, y + height / 2];
}

/** The place in a box that is nearest to another. */
export function nearestIn(box: Bounds, x: number, y: number): [number, number] {
  return [Math.max(box[0], Math.min(box[1], x)), Math.max(box[2], Math.min(box[3], y))];
}

/** The radius of a round thing. */
export const radiusOf = ({ bounds }: Thing): number => (bounds[1] - bounds[0]) / 2;

/** Whether two things overlap. */
export function overlaps(a: Thing, b: Thing): boolean {
  const p = a.bounds, q = b.bounds;
  if (p[0] >= q[1] || q[0] >= p[1] || p[2] >= q[3] || q[2] >= p[3]) return false;
  if (!a.round) return !b.round || overlaps(b, a);
  const [x, y] = centerOf(p);
  const [nearX, nearY] = b.round ? centerOf(q) : nearestIn(q, x, y);
  return Math.hypot(x - nearX, y - nearY) < radiusOf(a) + (b.round ? radiusOf(b) : 0);
}

/** Whether a line passes through a thing. */
export function passesThrough([x0, y0, x1, y1]: Segment, thing: Thing): boolean {
  const dx = x1 - x0, dy = y1 - y0, box = thing.bounds;
  if (Math.max(x0, x1) <= box[0] || Math.min(x0, x1) >= box[1]) return false;
  if (Math.max(y0, y1) <= box[2] || Math.min(y0, y1) >= box[3]) return false;
  const [x, y] = centerOf(box);
  if (thing.round) {
    const along = ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy || 1);
    const t = Math.max(0, Math.min(1, along));
    return Math.hypot(x0 + t * dx - x, y0 + t * dy - y) < radiusOf(thing);
  }
  const reach = Math.abs(dy) * (box[1] - x) + Math.abs(dx) * (box[3] - y);
  return Math.abs(dx * (y - y0) - dy * (x - x0)) <= reach;
}

/** Whether two lines cross. Those that only share an end do not. */
export function crosses(a: Segment, b: Segment): boolean {
  const side = (s: Segment, x: number, y: number) =>
    (s[2] - s[0]) * (y - s[1]) - (s[3] - s[1]) * (x - s[0]);
  return side(a, b[0], b[1]) * side(a, b[2], b[3]) < -1e-6 &&
    side(b, a[0], a[1]) * side(b, a[2], a[3]) < -1e-6;
}

/** The least box that holds a line. */
export function boundsOfSegment([x0, y0, x1, y1]: Segment): Bounds {
  return [Math.min(x0, x1), Math.max(x0, x1), Math.min(y0, y1), Math.max(y0, y1)];
}

/** Finds the items near a box without looking at the others. */
export class BoxIndex<Item> {
  static readonly #CELL = 16;
  readonly #cells = new Map<number, Item[]>();

  /** `within` is the part of the page that matters. */
  constructor(readonly within: Bounds) {}

  #someCell(box: Bounds, test: (key: number) => boolean): boolean {
    const { within } = this, size = BoxIndex.#CELL;
    const left = Math.floor((Math.max(box[0], within[0]) - within[0]) / size);
    const right = (Math.min(box[1], within[1]) - within[0]) / size;
    const top = (Math.min(box[3], within[3]) - within[2]) / size;
    for (let j = Math.floor((Math.max(box[2], within[2]) - within[2]) / size); j <= top; j++) {
      for (let i = left; i <= right; i++) if (test(j * 32768 + i)) return true;
    }
    return false;
  }

  add(box: Bounds, item: Item): void {
    this.#someCell(box, (key) => {
      if (!this.#cells.get(key)?.push(item)) this.#cells.set(key, [item]);
      return false;
    });
  }

  /** Whether any item near the box passes a test. One may be tried more than once. */
  some(box: Bounds, test: (item: Item) => boolean): boolean {
    return this.#someCell(box, (key) => this.#cells.get(key)?.some(test) ?? false);
  }

  /** The items near the box that pass a test. */
  filter(box: Bounds, test: (item: Item) => boolean): Item[] {
    const found = new Set<Item>();
    this.some(box, (item) => (test(item) && found.add(item), false));
    return [...found];
  }
}

/** The inside of some rings, by the even-odd rule. */
export class Area {
  readonly #edges: BoxIndex<Segment>;
  /** The edges that reach into each band of heights. */
  readonly #bands = new Map<number, Segment[]>();

  constructor(rings: readonly Trace[], readonly bounds: Bounds) {
    this.#edges = new BoxIndex(bounds);
    for (const ring of rings) {
      for (let i = 0, last = ring.length - 2; i < ring.length; last = i, i += 2) {
        const edge: Segment = [ring[last], ring[last + 1], ring[i], ring[i + 1]];
        const box = boundsOfSegment(edge);
        this.#edges.add(box, edge);
        for (let band = Math.floor(box[2] / 4); band <= box[3] / 4; band++) {
          if (!this.#bands.get(band)?.push(edge)) this.#bands.set(band, [edge]);
        }
      }
    }
  }

  contains(x: number, y: number): boolean {
    let inside = false;
    for (const [x0, y0, x1, y1] of this.#bands.get(Math.floor(y / 4)) ?? []) {
      if (y0 > y !== y1 > y && x < x0 + (y - y0) / (y1 - y0) * (x1 - x0)) inside = !inside;
    }
    return inside;
  }

  /** Whether all of a thing is inside. */
  holds(thing: Thing): boolean {
    return this.contains(...centerOf(thing.bounds)) &&
      !this.#edges.some(thing.bounds, (edge) => passesThrough(edge, thing));
  }
}
