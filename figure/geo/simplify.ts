/** Leaves out the points of a line that a map of some scale cannot show. */

/**
 * The indices from `start` up to `end` of the points to keep, so that the line moves by no more than
 * `tolerance` (Douglas and Peucker's method). A unit of x counts as `squeeze` units of y.
 */
export function simplifiedIndices(
  x: ArrayLike<number>,
  y: ArrayLike<number>,
  [start, end]: [number, number],
  tolerance: number,
  squeeze = 1,
): number[] {
  // A first pass drops points close to the last one kept, which is most of them and much quicker.
  const spaced = [start];
  for (let i = start + 1, last = start; i < end; i++) {
    const gap = Math.abs(x[i] - x[last]) * squeeze + Math.abs(y[i] - y[last]);
    if (gap >= tolerance / 2 || i === end - 1) spaced.push(last = i);
  }
  if (!tolerance) return spaced;
  const kept = [start];
  for (const stack = [spaced.length - 1, 0]; stack.length > 1;) {
    const [from, to] = [stack.pop()!, stack.at(-1)!];
    const a = spaced[from], b = spaced[to];
    const dx = (x[b] - x[a]) * squeeze, dy = y[b] - y[a];
    let farthest = -1, most = (tolerance / 2) ** 2;
    for (let k = from + 1; k < to; k++) {
      const px = (x[spaced[k]] - x[a]) * squeeze, py = y[spaced[k]] - y[a];
      const part = Math.max(0, Math.min(1, (px * dx + py * dy) / (dx * dx + dy * dy) || 0));
      const square = (px - part * dx) ** 2 + (py - part * dy) ** 2;
      if (square > most) most = square, farthest = k;
    }
    if (farthest < 0) kept.push(b);
    else stack.push(farthest, from);
  }
  return kept;
}
