/** Ranges and round numbers. */

/** A low and a high value. */
export type Range = [number, number];

/** The finite values in order: all of them, or of very many a sample that is the same each time. */
export function sortedSample(values: ArrayLike<number>, most = 200_000): Float64Array {
  const { length } = values;
  // Steps of the golden ratio fall in with no row of a grid.
  const sample = length <= most
    ? Float64Array.from(values)
    : Float64Array.from({ length: most }, (_, i) =>
      values[Math.floor(i * 0.6180339887 % 1 * length)]);
  return sample.filter(Number.isFinite).sort();
}

/** The value that a share of sorted values lies below. */
export function quantile(sorted: Float64Array, share: number): number {
  return sorted[Math.round(share * (sorted.length - 1))];
}

/** A number without the noise of arithmetic. */
export const roundOff = (value: number): number => Number(value.toPrecision(14));

/** The largest of 1, 2 and 5 times a power of ten that is no more than `size`. */
export function roundStep(size: number): number {
  const power = 10 ** Math.floor(Math.log10(size));
  return roundOff([5, 2, 1].find((it) => it * power <= size * (1 + 1e-9))! * power);
}

/** A range widened to round numbers, each end by less than one part in `parts`. */
export function roundOut([low, high]: Range, parts = 20): Range {
  if (high - low <= Math.abs(low) * 1e-11) {
    const room = Math.abs(low) / 10 || 1;
    return roundOut([low - room, high + room], parts);
  }
  const step = roundStep((high - low) / parts);
  // The slack is for values that were round before they became 32-bit floats.
  const [from, to] = [Math.floor(low / step + 1e-4), Math.ceil(high / step - 1e-4)];
  return [roundOff(from * step) + 0, roundOff(to * step) + 0];
}

/** A range with a share of its length added at each end. */
export function padded([low, high]: Range, share: number): Range {
  return [low - (high - low) * share, high + (high - low) * share];
}
