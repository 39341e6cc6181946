/** The places where a label could go, from the best to the worst. */
import type { Bounds } from "../../../geo/geometry.ts";
import { ASCENT, DESCENT } from "../../../text/mod.ts";
import { boundsOfTrace, centerOf, padded, type Thing } from "../../helpers/page/drawn.ts";
import type { DrawnMap } from "../../helpers/page/drawn_map.ts";
import { type Candidate, Layout } from "../../helpers/placement/layout.ts";
import { Density, obstaclesOn } from "../../helpers/placement/obstacles.ts";
import { Area, boxAt, BoxIndex, nearestIn, overlaps } from "../../helpers/placement/plane.ts";
import { boundsOfSegment, passesThrough, type Segment } from "../../helpers/placement/plane.ts";
import type { Anchor } from "./label_anchors.ts";

/** The distance between baselines, as a part of the font's size. */
export const LINE_HEIGHT = 1.1;

/** A label to be placed. */
export interface Label extends Anchor {
  text: string;
  priority: number;
}

/** Text in lines, with its size in points. */
interface Block {
  lines: string[];
  widths: number[];
  width: number;
  height: number;
}

/** Where a label goes. */
export interface LabelPlace extends Candidate {
  lines: string[];
  box: Bounds;
  /** Whether its leader starts within a polygon. */
  fromPolygon?: boolean;
}

/** The sizes that placing depends on, in points. */
export interface LabelSizes {
  fontSize: number;
  widthOf(text: string): number;
  /** The room kept free round a label. */
  margin: number;
  /** Between a mark and its label. */
  gap: number;
  /** The longest leader. */
  reach: number;
  overMarks: boolean;
}

/** Directions from a point in degrees, in the order that cartographers prefer. */
const BESIDE = [40, 0, 320, 140, 180, 220, 90, 270, 20, 340, 160, 200, 65, 115, 295, 245];
/** The radius of a point that has no mark. */
const BARE_POINT = 1;
/** How near a leader may pass to a point that is not its own. */
const NEAR_MISS = 2.5;

/** The ways to set a text: as given and, for a polygon, in two or three even lines. */
function blocksOf({ text, rings }: Label, { fontSize, widthOf }: LabelSizes): Block[] {
  const block = (lines: string[]): Block => ({
    lines,
    widths: lines.map(widthOf),
    width: Math.max(...lines.map(widthOf)),
    height: fontSize * (ASCENT + DESCENT + LINE_HEIGHT * (lines.length - 1)),
  });
  const given = block(text.split(/\r?\n/).map((it) => it.trim()));
  const words = text.trim().split(/ +/);
  // An escape would not reach from one line to the next.
  if (!rings || given.lines.length > 1 || text.includes("@") || words.length > 12) return [given];
  const cut = (...at: number[]) =>
    block([0, ...at].map((start, i) => words.slice(start, at[i]).join(" ")));
  const places = words.map((_, i) => i).slice(1);
  const two = places.map((i) => cut(i));
  const three = places.flatMap((i) => places.slice(i).map((j) => cut(i, j)));
  const blocks = [given];
  for (const all of [two, three]) {
    const [narrowest] = all.sort((a, b) => a.width - b.width);
    if (narrowest?.width < 0.8 * blocks.at(-1)!.width) blocks.push(narrowest);
  }
  return blocks;
}

/** The box that just touches a circle round a place, in a direction from it. */
function boxToward([x, y]: Anchor["at"], degrees: number, radius: number, block: Block): Bounds {
  const [cos, sin] = [Math.cos(degrees * Math.PI / 180), Math.sin(degrees * Math.PI / 180)];
  const side = (part: number) => Math.max(-1, Math.min(1, 1.7 * part));
  const [halfX, halfY] = [side(cos) * block.width / 2, side(sin) * block.height / 2];
  const push = (part: number, other: number) =>
    Math.abs(side(other)) < 1 ? Math.sign(part) : Math.abs(side(part)) < 1 ? 0 : part;
  const [dx, dy] = [radius * push(cos, sin) + halfX, radius * push(sin, cos) + halfY];
  return boxAt(x + dx, y + dy, block.width, block.height);
}

/** Where a leader from a place meets the nearest line of a text. */
function leaderEnd([x, y]: Anchor["at"], block: Block, box: Bounds, margin: number): number[] {
  const height = block.height / block.lines.length;
  const ends = block.widths.map((width, i) => {
    const line = boxAt(centerOf(box)[0], box[3] - (i + 0.5) * height, width, height);
    return nearestIn(padded(line, margin), x, y);
  });
  const far = (end: number[]) => Math.hypot(end[0] - x, end[1] - y);
  return ends.reduce((a, b) => far(b) < far(a) ? b : a);
}

/** Makes the candidates of all the labels of one call. */
class Candidates {
  readonly #clutter: Density;
  readonly #marks: BoxIndex<Thing>;
  readonly #points: BoxIndex<Label>;
  readonly layout: Layout;

  constructor(map: DrawnMap, labels: readonly Label[], readonly sizes: LabelSizes) {
    const { texts, marks, lines, background } = obstaclesOn(map);
    this.layout = new Layout(map.outline, map.bounds);
    this.#clutter = new Density(map.bounds);
    [this.#marks, this.#points] = [new BoxIndex(map.bounds), new BoxIndex(map.bounds)];
    for (const text of texts) this.layout.addText(text);
    for (const line of background) this.#clutter.addLine(line, 2);
    for (const line of lines) this.#clutter.addLine(line, 8);
    for (const mark of marks) {
      this.#marks.add(mark.bounds, mark);
      if (sizes.overMarks) this.#clutter.addBox(mark.bounds, 4);
      else this.layout.addMark(mark);
    }
    for (const label of labels) {
      const bounds = boxAt(...label.at, 2 * BARE_POINT, 2 * BARE_POINT);
      // A name that lies on another polygon may be taken for that one's.
      if (label.rings) this.#clutter.addArea(label.rings, 2);
      else this.layout.addMark({ bounds, round: true });
      this.#points.add(bounds, label);
    }
  }

  /** How many other places that want a label lie near a box. */
  neighbours(label: Label, box: Bounds, within: number): number {
    const near = padded(box, within);
    return this.#points.filter(
      near,
      (it) =>
        it !== label && it.at[0] > near[0] && it.at[0] < near[1] && it.at[1] > near[2] &&
        it.at[1] < near[3],
    ).length;
  }

  /** What it costs to cover the places from which the leaders of other polygons would start. */
  #hiding(label: Label, box: Bounds): number {
    return label.rings ? 4 * this.neighbours(label, box, 0.25 * this.sizes.fontSize) : 0;
  }

  /** The radius of the largest mark that is centred on a label's point. */
  #radiusAt({ at: [x, y] }: Label): number {
    const dot = { bounds: boxAt(x, y, 0.1, 0.1) };
    const radii = this.#marks.filter(dot.bounds, (it) => overlaps(it, dot)).map(
      ({ bounds, round }) => {
        const [centerX, centerY] = centerOf(bounds);
        const half = Math.max(x - bounds[0], bounds[1] - x, y - bounds[2], bounds[3] - y);
        const isOwn = Math.hypot(centerX - x, centerY - y) < (round ? 0.2 : half / 3);
        return isOwn ? half * (round ? 1 : 1.25) : 0;
      },
    );
    return radii.reduce((a, b) => Math.max(a, b), BARE_POINT);
  }

  #place({ lines }: Block, box: Bounds, cost: number, leader?: Candidate["leader"]): LabelPlace {
    const { margin, fontSize } = this.sizes;
    // Two names in one line need more than a space between them.
    const [west, east, south, north] = padded(box, margin);
    const side = 0.12 * fontSize;
    const parts = [{ bounds: [west - side, east + side, south, north] as Bounds }];
    return { lines, box, parts, leader, cost: cost + this.#clutter.meanIn(box) };
  }

  *#beside(label: Label, block: Block, radius: number): Generator<LabelPlace[]> {
    const { gap, margin, fontSize } = this.sizes;
    const distance = radius + Math.max(gap, 1.5 * margin + 0.12 * fontSize + 0.05);
    yield BESIDE.map((degrees, i) => {
      const box = boxToward(label.at, degrees, distance, block);
      return this.#place(block, box, 0.06 * i + 0.7 * this.neighbours(label, box, 0.6 * fontSize));
    });
  }

  *#inside(label: Label, blocks: Block[]): Generator<LabelPlace[]> {
    const { rings, depth, at: [x, y] } = label;
    const { fontSize } = this.sizes;
    const area = new Area(rings!, boundsOfTrace(rings![0]));
    const step = Math.max(depth! / 3, fontSize / 3);
    const around = (steps: number) =>
      blocks.flatMap((block, k) =>
        Array.from({ length: (2 * steps + 1) ** 2 }, (_, n) => {
          const [i, j] = [n % (2 * steps + 1) - steps, Math.floor(n / (2 * steps + 1)) - steps];
          const box = boxAt(x + i * step, y + j * step, block.width, block.height);
          return { block, box, cost: 0.5 * k + 0.3 * Math.hypot(i, j) };
        })
      );
    const fitting = (steps: number) =>
      around(steps).filter(({ box }) => area.holds({ bounds: box }))
        .map(({ block, box, cost }) => this.#place(block, box, cost));
    yield fitting(1);
    yield fitting(6);
    // A name may stick out of its polygon, while most of it is inside.
    yield around(2).flatMap(({ block, box, cost }) => {
      let inside = 0;
      for (let n = 0; n < 21; n++) {
        const across = box[0] + block.width * (n % 7 + 0.5) / 7;
        inside += Number(
          area.contains(across, box[2] + block.height * (Math.floor(n / 7) + 0.5) / 3),
        );
      }
      const enough = inside >= 12 && area.contains(...centerOf(box));
      return enough
        ? [this.#place(block, box, cost + 0.4 * (21 - inside) + this.#hiding(label, box))]
        : [];
    });
  }

  *#away(label: Label, block: Block, radius: number): Generator<LabelPlace[]> {
    const { fontSize, reach, margin } = this.sizes;
    const [x, y] = label.at;
    // A leader that runs through another labelled point seems to start there.
    const misleads = (leader: Segment) =>
      this.#points.some(
        padded(boundsOfSegment(leader), NEAR_MISS),
        ({ at, rings }) =>
          !rings && Math.hypot(at[0] - x, at[1] - y) > radius + NEAR_MISS &&
          passesThrough(leader, {
            bounds: boxAt(...at, 2 * NEAR_MISS, 2 * NEAR_MISS),
            round: true,
          }),
      );
    const lengths: number[] = [];
    for (
      let it = Math.min(reach, 0.9 * fontSize);
      it > 0 && it <= reach;
      it += Math.max(0.5 * fontSize, it / 4)
    ) {
      lengths.push(it);
    }
    for (let first = 0; first < lengths.length; first += 3) {
      yield lengths.slice(first, first + 3).flatMap((length, ring) =>
        Array.from({ length: 20 }, (_, i) => {
          const box = boxToward(label.at, 18 * i + 9 * (ring % 2), radius + length, block);
          const [endX, endY] = leaderEnd(label.at, block, box, margin);
          const start = label.rings ? 0 : radius / Math.hypot(endX - x, endY - y);
          const from = [x + start * (endX - x), y + start * (endY - y)] as const;
          const cost = length / fontSize + 0.5 * this.neighbours(label, box, 0.4 * fontSize) +
            this.#hiding(label, box);
          return {
            ...this.#place(block, box, cost, [...from, endX, endY]),
            fromPolygon: !!label.rings,
          };
        })
      ).filter(({ leader }) => !misleads(leader!));
    }
  }

  *of(label: Label): Generator<LabelPlace[]> {
    const blocks = blocksOf(label, this.sizes);
    const radius = label.rings ? 0 : this.#radiusAt(label);
    yield* label.rings ? this.#inside(label, blocks) : this.#beside(label, blocks[0], radius);
    const isLong = blocks[0].width > 7 * this.sizes.fontSize;
    yield* this.#away(label, isLong && blocks[1] || blocks[0], radius);
  }
}

/** A place for each label, or none where there is no room. */
export function placeLabels(
  map: DrawnMap,
  labels: readonly Label[],
  sizes: LabelSizes,
): (LabelPlace | undefined)[] {
  const candidates = new Candidates(map, labels, sizes);
  // Among equals, large polygons choose first, and then the points that have the least room.
  const need = labels.map((it) =>
    it.rings
      ? 1e6 + it.depth!
      : candidates.neighbours(it, boxAt(...it.at, 0, 0), 2 * sizes.fontSize)
  );
  const order = labels.map((_, i) => i)
    .sort((a, b) => labels[b].priority - labels[a].priority || need[b] - need[a] || a - b);
  const chosen = candidates.layout.place(order.map((i) => () => candidates.of(labels[i])));
  const places = new Array<LabelPlace | undefined>(labels.length).fill(undefined);
  order.forEach((label, i) => places[label] = chosen[i]);
  return places;
}
