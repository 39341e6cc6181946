/** Chooses a place for each of many things, so that none overlaps another. It uses no chance. */
import type { Bounds } from "../../../geo/geometry.ts";
import { type Canvas, warn } from "../../../gmt/mod.ts";
import { padded, type Thing, type Trace } from "../page/drawn.ts";
import { Area, boundsOfSegment, boxAt, BoxIndex, crosses, overlaps } from "./plane.ts";
import { passesThrough, type Segment } from "./plane.ts";

/** One place where a thing could go. */
export interface Candidate {
  /** What it would cover. */
  parts: Thing[];
  /** The line from what it stands for, if it needs one. */
  leader?: Segment;
  /** How much worse it is than the ideal. */
  cost: number;
}

/** Groups of candidates. A group is looked at only if none of an earlier one is free. */
export type Choices<Place> = () => Iterable<Place[]>;

interface Taken {
  /** The item whose place this is, or -1 for what was there before. */
  owner: number;
  thing?: Thing;
  leader?: Segment;
  gone?: boolean;
}

/** What a leader costs for each mark or other leader that it passes over. */
const CROSSING = 1.5;
/** How many neighbours are asked to move, for each item that has no place. */
const MOST_MOVES = 6;

/** Says that some things found no room. A figure that is still to be fitted to its page says so then. */
export function warnOfRoom({ room }: Canvas, source: string, message: string): void {
  if (room) room.warnings.push({ source, message, level: "warning" });
  else warn(source, message);
}

/** The free room on a map. */
export class Layout {
  readonly #frame: Area;
  /** What no leader may cross. */
  readonly #taken: BoxIndex<Taken>;
  /** What a leader may pass over. */
  readonly #marks: BoxIndex<Thing>;
  readonly #held: Taken[][] = [];

  /** With `leadersCross`, a leader may pass over whatever is in its way, at a cost. */
  constructor(outline: Trace, bounds: Bounds, readonly leadersCross = false) {
    this.#frame = new Area([outline], bounds);
    [this.#taken, this.#marks] = [new BoxIndex(bounds), new BoxIndex(bounds)];
  }

  addText(thing: Thing): void {
    this.#taken.add(thing.bounds, { owner: -1, thing });
  }

  addMark(thing: Thing): void {
    this.#marks.add(thing.bounds, thing);
  }

  #isOpen({ parts }: Candidate): boolean {
    return parts.every((part) =>
      !this.#marks.some(part.bounds, (mark) => overlaps(mark, part)) &&
      this.#frame.holds({ ...part, bounds: padded(part.bounds, 1) })
    );
  }

  #crossedBy(line: Segment): (taken: Taken) => boolean {
    // From a point under earlier text, there is no other way out.
    const start = { bounds: boxAt(line[0], line[1], 0.1, 0.1) };
    return ({ owner, thing, leader, gone }) =>
      !gone &&
      (thing
        ? passesThrough(line, thing) && (owner >= 0 || !!thing.opaque || !overlaps(start, thing))
        : crosses(line, leader!));
  }

  /** Whether anything in a candidate's way passes a test. */
  #isBlocked({ parts, leader }: Candidate, test = (_: Taken) => true): boolean {
    const covers = (part: Thing) =>
      this.#taken.some(
        part.bounds,
        (it) =>
          !it.gone && (it.thing
            ? overlaps(it.thing, part)
            : !this.leadersCross && passesThrough(it.leader!, part)) &&
          test(it),
      );
    if (parts.some(covers)) return true;
    if (!leader || this.leadersCross) return false;
    const crossed = this.#crossedBy(leader);
    return this.#taken.some(boundsOfSegment(leader), (it) => crossed(it) && test(it));
  }

  #costOf({ cost, leader, parts }: Candidate): number {
    let count = 0;
    if (leader) {
      const box = boundsOfSegment(leader);
      count += this.#marks.filter(box, (it) => passesThrough(leader, it)).length;
      if (this.leadersCross) count += this.#taken.filter(box, this.#crossedBy(leader)).length;
    }
    for (const part of this.leadersCross ? parts : []) {
      count += this.#taken.filter(part.bounds, (it) =>
        !it.gone && !!it.leader && passesThrough(it.leader, part)).length;
    }
    return cost + CROSSING * count;
  }

  #best<Place extends Candidate>(groups: Iterable<Place[]>): Place | undefined {
    for (const group of groups) {
      let best: Place | undefined, least = Infinity;
      for (const place of group) {
        if (place.cost >= least || this.#isBlocked(place)) continue;
        const cost = this.#costOf(place);
        if (cost < least) [best, least] = [place, cost];
      }
      if (best) return best;
    }
  }

  /** Gives an item a place, or none, in exchange for the one that it had. */
  #hold(owner: number, place?: Candidate): void {
    for (const it of this.#held[owner] ?? []) it.gone = true;
    const held: Taken[] = this.#held[owner] = place?.parts.map((thing) => ({ owner, thing })) ?? [];
    if (place?.leader) held.push({ owner, leader: place.leader });
    for (const it of held) this.#taken.add(it.thing?.bounds ?? boundsOfSegment(it.leader!), it);
  }

  /** The one item in a candidate's way, if there is only one. */
  #soleBlocker(place: Candidate): number | undefined {
    let sole: number | undefined;
    const many = this.#isBlocked(place, ({ owner }) => owner < 0 || (sole ??= owner) !== owner);
    return many ? undefined : sole;
  }

  /** Places items in turn. One that finds no room may make an earlier one move, but never go. */
  place<Place extends Candidate>(items: readonly Choices<Place>[]): (Place | undefined)[] {
    const open = items.map((choices) => remembered(choices, (it) => this.#isOpen(it)));
    const chosen: (Place | undefined)[] = [];
    const give = (item: number, place?: Place) => this.#hold(item, chosen[item] = place);
    const makeRoom = (item: number) => {
      let moves = 0;
      for (const place of [...open[item]()].flat()) {
        const other = this.#soleBlocker(place);
        if (other === undefined) continue;
        const before = chosen[other];
        give(other);
        give(item, place);
        const after = this.#best(open[other]());
        if (after) return give(other, after);
        give(item);
        give(other, before);
        if (++moves === MOST_MOVES) return;
      }
    };
    items.forEach((_, item) => {
      give(item, this.#best(open[item]()));
      if (!chosen[item]) makeRoom(item);
    });
    return chosen;
  }
}

/** The candidates that pass a test, the cheapest of each group first. Each is worked out once. */
function remembered<Place extends Candidate>(
  choices: Choices<Place>,
  test: (place: Place) => boolean,
): Choices<Place> {
  const source = choices()[Symbol.iterator]();
  const groups: Place[][] = [];
  return function* () {
    for (let i = 0;; i++) {
      if (i === groups.length) {
        const next = source.next();
        if (next.done) return;
        groups.push(next.value.filter(test).sort((a, b) => a.cost - b.cost));
      }
      yield groups[i];
    }
  };
}
