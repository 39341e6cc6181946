/** The even spacing that GMT needs along each axis of a grid or an image. */
import { GMTDataError } from "../system/errors.ts";
import { show } from "../system/describe.ts";

export { nodesBetween } from "../gmt/operands/nodes.ts";

/** The nodes along one axis. */
export interface Lattice {
  least: number;
  most: number;
  step: number;
  descending: boolean;
}

/** A node may be off by this part of a step, as rounded coordinates are. */
const SLACK = 0.01;

/** Coordinates as an array of ours. `what` is such as `a grid's x`. */
export function coordinates(values: unknown, what: string): Float64Array {
  const isList = Array.isArray(values) || ArrayBuffer.isView(values);
  if (!isList || !(values as ArrayLike<number>).length) {
    throw new GMTDataError(`Cannot use ${what}: got ${show(values)}, expected a list of numbers`);
  }
  if (values instanceof Float64Array) return new Float64Array(values);
  return Float64Array.from(values as ArrayLike<number>, Number);
}

/** The index of the first node that is not where even steps would put it, or -1. */
function firstUneven(nodes: Float64Array): number {
  const [first, last] = [nodes[0], nodes[nodes.length - 1]];
  const stride = (last - first) / (nodes.length - 1);
  // Coordinates that have been through a Float32Array have only 24 bits.
  const rounding = Math.max(Math.abs(first), Math.abs(last)) * 2 ** -23;
  const allowed = Math.max(SLACK * Math.abs(stride), Math.min(rounding, 0.4 * Math.abs(stride)));
  return nodes.findIndex((node, i) => Math.abs(node - (first + i * stride)) > allowed);
}

/** Whether nodes are evenly spaced, but for rounding. */
export function isEven(nodes: Float64Array): boolean {
  return firstUneven(nodes) < 0;
}

/** Checks that nodes are evenly spaced. A lone node needs `step` to be given. */
export function latticeOf(nodes: Float64Array, what: string, step?: number): Lattice {
  const refuse = (why: string) => new GMTDataError(`Cannot use ${what}: ${why}`);
  const bad = nodes.findIndex((node) => !Number.isFinite(node));
  if (bad >= 0) throw refuse(`value ${bad} is ${nodes[bad]}, expected a finite number`);
  const [first, last] = [nodes[0], nodes[nodes.length - 1]];
  if (nodes.length === 1) {
    if (!(step! > 0)) throw refuse("got one value, expected two or more, or a `spacing`");
    return { least: first, most: first, step: step!, descending: false };
  }
  const stride = (last - first) / (nodes.length - 1);
  if (!stride) throw refuse(`it starts and ends at ${first}, expected values that rise or fall`);
  const off = firstUneven(nodes);
  if (off >= 0) {
    throw refuse(
      `it is not evenly spaced: value ${off} is ${nodes[off]}, expected ${first + off * stride}. ` +
        "Use surface or nearneighbor to put scattered values on a grid",
    );
  }
  const [least, most] = stride > 0 ? [first, last] : [last, first];
  return { least, most, step: Math.abs(stride), descending: stride < 0 };
}

/** The edges along an axis, which for pixels lie half a step beyond the outer nodes. */
export function edgesOf({ least, most, step }: Lattice, pixel: boolean): [number, number] {
  const margin = pixel ? step / 2 : 0;
  return [least - margin, most + margin];
}
