/** What boxes and violins show of a sample. Each function takes its values in rising order. */

/** The value at a fraction of the way through a sample, by linear interpolation, as numpy's default. */
export function quantile(sorted: ArrayLike<number>, fraction: number): number {
  const place = (sorted.length - 1) * fraction;
  const [below, above] = [sorted[Math.floor(place)], sorted[Math.ceil(place)]];
  return below + (above - below) * (place - Math.floor(place));
}

/** The parts of a box plot. */
export interface BoxStats {
  quartiles: [lower: number, median: number, upper: number];
  whiskers: [low: number, high: number];
  outliers: number[];
}

/** Tukey's box: each whisker ends at the last value within `reach` heights of the box. */
export function boxStats(sorted: Float64Array, reach = 1.5): BoxStats {
  const [lower, median, upper] = [0.25, 0.5, 0.75].map((it) => quantile(sorted, it));
  const beyond = reach === Infinity ? reach : reach * (upper - lower);
  const low = Math.min(lower, sorted.find((it) => it >= lower - beyond)!);
  const high = Math.max(upper, sorted.findLast((it) => it <= upper + beyond)!);
  const outliers = Array.from(sorted.filter((it) => it < low || it > high));
  return { quartiles: [lower, median, upper], whiskers: [low, high], outliers };
}

/** The standard deviation of a Gaussian kernel by one of scipy's rules. It is 0 if nothing varies. */
export function bandwidthOf(sorted: Float64Array, rule: "scott" | "silverman"): number {
  const count = sorted.length;
  if (sorted[0] === sorted[count - 1]) return 0;
  const mean = sorted.reduce((sum, it) => sum + it, 0) / count;
  const variance = sorted.reduce((sum, it) => sum + (it - mean) ** 2, 0) / (count - 1);
  return Math.sqrt(variance) * (rule === "scott" ? count : 0.75 * count) ** -0.2;
}

/** The Gaussian kernel density at some rising places. */
export function densities(
  sorted: Float64Array,
  bandwidth: number,
  places: readonly number[],
): number[] {
  // A value further off than this adds less than rounding does.
  const reach = 8 * bandwidth;
  let first = 0;
  return places.map((place) => {
    while (sorted[first] < place - reach) first++;
    let sum = 0;
    for (let i = first; i < sorted.length && sorted[i] <= place + reach; i++) {
      const away = (sorted[i] - place) / bandwidth;
      sum += Math.exp(-away * away / 2);
    }
    return sum / (sorted.length * bandwidth * Math.sqrt(2 * Math.PI));
  });
}
