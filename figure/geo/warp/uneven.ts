/** Even nodes for an axis whose own are not: Gaussian latitudes, pressure levels, depths. */
import { isEven, nodesBetween } from "../lattice.ts";

/** Rising, even nodes along an axis. */
export interface EvenAxis {
  first: number;
  last: number;
  count: number;
  /** Where each lies among the axis's own nodes, as an index with a fraction. */
  places: Float64Array;
  /** Whether they are the axis's own nodes, in either order. */
  exact: boolean;
}

/** The fewest even nodes that keep the detail of some rising ones, and if it can be, the nodes themselves. */
function countFor(nodes: Float64Array, most: number): number {
  const span = nodes.at(-1)! - nodes[0];
  const isNear = (steps: number, slack: number, own = false) =>
    nodes.every((node, i) => {
      const at = (node - nodes[0]) / span * steps;
      return Math.abs(at - (own ? i : Math.round(at))) < slack;
    });
  if (isNear(nodes.length - 1, 0.1, true)) return nodes.length;
  const least = nodes.reduce((it, node, i) => i ? Math.min(it, node - nodes[i - 1]) : it, span);
  const tries = [1, 2, 3, 4, 5].map((parts) => Math.round(span / least * parts));
  return Math.min(
    most,
    1 + (tries.find((steps) => steps < most && isNear(steps, 1e-3)) ?? tries[1]),
  );
}

/** Even nodes from the first to the last of `values`, unless two of those are the same or NaN. */
export function evenAxis(values: Float64Array): EvenAxis | undefined {
  const order = Array.from(values.keys()).sort((a, b) => values[a] - values[b]);
  const nodes = Float64Array.from(order, (i) => values[i]);
  if (!nodes.every((node, i) => Number.isFinite(node) && node !== nodes[i - 1])) return undefined;
  const [first, last] = [nodes[0], nodes.at(-1)!];
  if (isEven(nodes)) {
    return { first, last, count: nodes.length, places: Float64Array.from(order), exact: true };
  }
  if (order.some((at, i) => i && Math.abs(at - order[i - 1]) !== 1)) return undefined;
  const count = countFor(nodes, Math.max(2001, 4 * nodes.length));
  let below = 0;
  const places = nodesBetween(first, last, count, false).map((node) => {
    while (below < nodes.length - 2 && nodes[below + 1] <= node) below++;
    const part = (node - nodes[below]) / (nodes[below + 1] - nodes[below]);
    return order[below] + part * (order[below + 1] - order[below]);
  });
  return { first, last, count, places, exact: false };
}
