/** The moves that leave a set gap between a figure's parts, worked out from where they lie. */
import type { PanelPlan, PanelSizes } from "../gmt/room.ts";
import type { Shifts } from "./journal.ts";
import { boxRound, type Part } from "./parts.ts";

/** A new arrangement, and how much it will change. */
export interface Spacing {
  subplots: PanelPlan[];
  shifts: Shifts;
  /** How much wider and higher the figure will be for it. */
  growth: [x: number, y: number];
  /** The longest move in it. */
  change: number;
}

/** The shape of the first map in each panel of a subplot. */
export function aspectsOf(parts: readonly Part[], subplot: number): PanelPlan["aspects"] {
  const aspects: PanelPlan["aspects"] = [];
  for (const part of parts.toReversed()) {
    if (part.subplot !== subplot || !part.panel || part.aspect === undefined) continue;
    const [row, column] = part.panel;
    (aspects[row] ??= [])[column] = part.aspect ? Number(part.aspect.toPrecision(5)) : undefined;
  }
  return aspects;
}

/** What each kind of gap in a subplot lacks: between columns, between rows, and under its heading. */
function lacks(parts: readonly Part[], { widths, heights }: PanelSizes, gap: number): number[] {
  const boxes = heights.map((_, row) =>
    widths.map((_, column) => boxRound(parts.filter((it) => `${it.panel}` === `${row},${column}`)))
  );
  const [across, down]: number[][] = [[], []];
  boxes.forEach((boxesOfRow, row) =>
    boxesOfRow.forEach((box, column) => {
      const [right, below] = [boxesOfRow[column + 1], boxes[row + 1]?.[column]];
      // A panel that draws far into the next is meant to.
      if (box && right && right.x0 - box.x1 > -widths[column]) across.push(right.x0 - box.x1);
      if (box && below && box.y0 - below.y1 > -heights[row]) down.push(box.y0 - below.y1);
    })
  );
  const [heading, panels] = [false, true].map((is) =>
    boxRound(parts.filter(({ panel }) => !!panel === is))
  );
  const under = heading && panels && heading.y0 > (panels.y0 + panels.y1) / 2
    ? [heading.y0 - panels.y1]
    : [];
  return [across, down, under].map((gaps) => gaps.length ? gap - Math.min(...gaps) : 0);
}

/** The arrangement in which the nearest parts lie `gap` points apart. */
export function spacingFor(
  parts: readonly Part[],
  subplots: readonly (PanelPlan & PanelSizes)[],
  shifted: Shifts,
  gap: number,
): Spacing {
  const growth: [number, number] = [0, 0];
  const moves = [0];
  const plans = subplots.map((plan, index): PanelPlan => {
    const own = parts.filter(({ subplot }) => subplot === index);
    const [x, y, heading] = lacks(own, plan, gap).map((it, i) => plan.hasMargins && i < 2 ? 0 : it);
    growth[0] += x * (plan.widths.length - 1) / subplots.length;
    growth[1] += y * (plan.heights.length - 1) + heading;
    moves.push(x, y, heading);
    const margins: [number, number] = [plan.margins[0] + x, plan.margins[1] + y];
    return { aspects: aspectsOf(parts, index), margins, heading: plan.heading + heading };
  });

  const shifts = new Map(shifted);
  const placed: Part[] = [];
  for (const part of parts) {
    const { side, box, index } = part;
    // Only what lies across from it is in its way.
    const isUpright = side === "L" || side === "R";
    const [low, high] = isUpright ? ["y0", "y1"] as const : ["x0", "x1"] as const;
    const rest = box && side &&
      boxRound(placed.filter((it) => it.box && it.box[low] < box[high] && it.box[high] > box[low]));
    if (!side || !box || !rest) {
      placed.push(part);
      continue;
    }
    const clear = {
      L: rest.x0 - box.x1,
      R: box.x0 - rest.x1,
      B: rest.y0 - box.y1,
      T: box.y0 - rest.y1,
    }[side];
    const move = (gap - clear) * (side === "L" || side === "B" ? -1 : 1);
    const [dx, dy] = isUpright ? [move, 0] : [0, move];
    const [x, y] = shifted.get(index) ?? [0, 0];
    shifts.set(index, [x + dx, y + dy]);
    growth[isUpright ? 0 : 1] += gap - clear;
    moves.push(move);
    const moved = { x0: box.x0 + dx, x1: box.x1 + dx, y0: box.y0 + dy, y1: box.y1 + dy };
    placed.push({ ...part, box: moved });
  }
  return { subplots: plans, shifts, growth, change: Math.max(...moves.map(Math.abs)) };
}
