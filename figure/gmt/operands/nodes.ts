/** The rising coordinates of `count` nodes between two edges. */
export function nodesBetween(
  from: number,
  to: number,
  count: number,
  pixel: boolean,
): Float64Array {
  const steps = (pixel ? count : count - 1) || 1;
  const nodes = new Float64Array(count);
  for (let i = 0; i < count; i++) nodes[i] = from + (to - from) * (pixel ? i + 0.5 : i) / steps;
  return nodes;
}
