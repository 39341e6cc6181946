/** Evenly spaced streamlines on a plane, after Jobard and Lefer (1997). Nothing in it is random. */
import type { Position } from "../geometry.ts";

/** The direction of flow at a point, as a unit vector; or none, where there is no flow. */
export type Flow = (x: number, y: number) => readonly [number, number] | undefined;

/** A point of a line, with how many steps downstream of the line's seed it is. */
type Mark = { x: number; y: number; line: number; step: number };

/** A line ends when it comes within this fraction of the spacing of another. */
const NEAREST = 0.5;
const STEPS_IN_SPACING = 8;

/** The points of the lines so far, in squares as wide as the spacing. */
class Marks {
  readonly #squares = new Map<number, Mark[]>();

  constructor(private readonly spacing: number) {}

  #key = (x: number, y: number) =>
    Math.floor(x / this.spacing) * 1e6 + Math.floor(y / this.spacing);

  add(mark: Mark): void {
    const key = this.#key(mark.x, mark.y);
    this.#squares.set(key, this.#squares.get(key) ?? []).get(key)!.push(mark);
  }

  /** Takes back the last mark in the square of a point. */
  remove([x, y]: Position): void {
    this.#squares.get(this.#key(x, y))!.pop();
  }

  /** A mark within a distance of a point, but for those just before it on its own line. */
  near({ x, y, line, step }: Mark, distance: number): Mark | undefined {
    const middle = this.#key(x, y);
    for (const offset of [0, -1, 1, -1e6, 1e6, -1e6 - 1, -1e6 + 1, 1e6 - 1, 1e6 + 1]) {
      for (const it of this.#squares.get(middle + offset) ?? []) {
        const isOwn = it.line === line && Math.abs(it.step - step) <= STEPS_IN_SPACING;
        if (!isOwn && (it.x - x) ** 2 + (it.y - y) ** 2 < distance ** 2) return it;
      }
    }
  }
}

/** The point a step on, by the midpoint method. There is none where the flow ends or turns back. */
function advance(flow: Flow, [x, y]: Position, length: number): Position | undefined {
  const start = flow(x, y);
  const half = start && flow(x + start[0] * length / 2, y + start[1] * length / 2);
  if (!half) return undefined;
  const next = [x + half[0] * length, y + half[1] * length];
  const end = flow(next[0], next[1]);
  return end && start[0] * end[0] + start[1] * end[1] > 0.5 ? next : undefined;
}

/** Lines that follow a flow over a rectangle, about `spacing` apart. Each runs downstream, in even steps. */
export function evenStreamlines(
  flow: Flow,
  width: number,
  height: number,
  spacing: number,
): Position[][] {
  const marks = new Marks(spacing);
  const length = spacing / STEPS_IN_SPACING;
  const lines: Position[][] = [];

  /** Follows the flow one way. A line that comes round to its seed is closed. */
  function follow(seed: Position, way: 1 | -1): Position[] {
    const points: Position[] = [];
    for (let at = advance(flow, seed, way * length); at; at = advance(flow, at, way * length)) {
      const mark = { x: at[0], y: at[1], line: lines.length, step: way * (points.length + 1) };
      const met = marks.near(mark, NEAREST * spacing);
      if (met) {
        const isHome = way > 0 && met.line === mark.line && met.step < STEPS_IN_SPACING / 2;
        for (let i = 0; isHome && at && i < STEPS_IN_SPACING; i++) {
          if (Math.hypot(at[0] - seed[0], at[1] - seed[1]) < length) {
            return [...points, ...closing(points.at(-1)!, i), seed];
          }
          at = advance(flow, at, length);
        }
        break;
      }
      marks.add(mark);
      points.push(at);
    }
    return points;
  }

  /** The next `count` points downstream of one. */
  function closing(from: Position, count: number): Position[] {
    return Array.from({ length: count }, (_, step) => {
      from = advance(flow, from, length)!;
      marks.add({ x: from[0], y: from[1], line: lines.length, step: -1 - step });
      return from;
    });
  }

  function startAt(x: number, y: number): void {
    const [seed, mark] = [[x, y], { x, y, line: lines.length, step: 0 }];
    if (!flow(x, y) || marks.near(mark, 0.99 * spacing)) return;
    marks.add(mark);
    const ahead = follow(seed, 1);
    const isClosed = ahead.at(-1) === seed;
    const line = [...isClosed ? [] : follow(seed, -1).reverse(), seed, ...ahead];
    if (line.length > 1.5 * STEPS_IN_SPACING) lines.push(line);
    else line.slice(Number(isClosed)).forEach((point) => marks.remove(point));
  }

  let done = 0;
  /** Starts a line at a point if there is room, then others beside each new one. */
  function growFrom(x: number, y: number): void {
    for (startAt(x, y); done < lines.length; done++) {
      for (const [x, y] of lines[done].filter((_, i) => i % 2 === 0)) {
        const [u, v] = flow(x, y)!;
        for (const side of [spacing, -spacing]) startAt(x - side * v, y + side * u);
      }
    }
  }

  growFrom(width / 2, height / 2);
  // Some parts of the flow, such as lakes, cannot be reached from the first line.
  for (let y = spacing / 4; y < height; y += spacing / 2) {
    for (let x = spacing / 4; x < width; x += spacing / 2) growFrom(x, y);
  }
  return lines;
}
