/** The limits of classes: round numbers that hold all the values. */

/** How values are put in classes. */
export type Scheme = "equal" | "quantile" | "natural";

const tidy = (value: number) => Number(value.toPrecision(15)) + 0;

/** Whether two values differ by no more than arithmetic may make them. */
const isOne = (low: number, high: number) => high - low <= 1e-12 * Math.abs(high);

/** 1000, 500, 100, 50 and so on, from one above `size` down to what doubles can hold. */
function* units(size: number): Generator<number> {
  const first = Math.ceil(Math.log10(size || 1));
  for (let power = first; power > first - 15; power--) {
    yield* [Number(`1e${power}`), Number(`5e${power - 1}`)];
  }
}

/** The roundest number from `low` to `high` that `fits`; of several, the nearest to `target`. */
function roundest(low: number, high: number, target: number, fits = (_: number) => true): number {
  for (const unit of units(Math.max(-low, high))) {
    const found = [0, -1, 1].map((by) => tidy((Math.round(target / unit) + by) * unit))
      .filter((it) => it >= low && it <= high && fits(it))
      .sort((a, b) => Math.abs(a - target) - Math.abs(b - target));
    if (found.length) return found[0];
  }
  return fits(target) ? target : high;
}

/** Round limits a little beyond a range. One value gets a range round it. */
export function roundRange([least, most]: readonly number[]): number[] {
  const slack = isOne(least, most) ? Math.abs(least) / 2 || 1 : (most - least) / 20;
  const fits = (it: number) => !isOne(least, most) || it !== least && it !== most;
  return [roundest(least - slack, least, least, fits), roundest(most, most + slack, most, fits)];
}

/** Classes of one round width, which together overhang the range by at most half of one. */
export function equalLimits(range: readonly number[], count: number): number[] {
  const [least, most] = range;
  if (isOne(least, most)) return roundRange(range);
  for (const unit of units(Math.max(-least, most))) {
    const start = Math.floor(tidy(least / unit)) * unit;
    const step = Math.ceil(Number(((most - start) / count / unit).toPrecision(12))) * unit;
    const limits = Array.from(
      { length: count + 1 },
      (_, i) => tidy(Math.round((start + i * step) / unit) * unit),
    );
    const holds = limits[0] <= least && limits[count] >= most;
    if (holds && count * step <= (most - least) * (1 + 0.5 / count)) return limits;
  }
  return evenLimits(range, count);
}

/** Classes of one width, from one limit to the other exactly. */
export function evenLimits([low, high]: readonly number[], count: number): number[] {
  const inner = Array.from({ length: count - 1 }, (_, i) => low + (high - low) * (i + 1) / count);
  return [low, ...inner.map(tidy), high];
}

/** The index of the first sorted value that is above `value`. */
function firstAbove(sorted: Float64Array, value: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = low + high >>> 1;
    if (sorted[middle] > value) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The index at which each class but the first starts, for equal counts. Equal values stay together. */
function quantileStarts(sorted: Float64Array, count: number): number[] {
  const starts = Array.from({ length: count - 1 }, (_, i) => {
    const last = sorted[Math.floor((sorted.length - 1) * (i + 1) / count)];
    const start = firstAbove(sorted, last);
    return start < sorted.length ? start : sorted.indexOf(last);
  });
  return [...new Set(starts)].filter((it) => it > 0);
}

/**
 * The same, for the least sum of squares within the classes (Fisher and Jenks). It is exact. The best
 * start of a last class never falls as its end rises, so halving finds them all in n log n steps.
 */
function naturalStarts(sorted: Float64Array, count: number): number[] {
  // For each different value: where it first is, and the sum of all before it.
  const firsts = new Uint32Array(sorted.length + 1);
  const sums = new Float64Array(sorted.length + 1);
  const middle = sorted[sorted.length >> 1];
  let size = 0;
  for (let i = 0, sum = 0; i <= sorted.length; sum += sorted[i++] - middle) {
    if (sorted[i] !== sorted[i - 1]) [firsts[size], sums[size++]] = [i, sum];
  }
  if (--size <= count) return [...firsts.subarray(1, size)];

  // The sum of all squares is fixed, so the least within classes is the most between them.
  let before = sums.slice(0, size + 1).map((sum, i) => sum * sum / firsts[i]);
  const choices: Uint32Array[] = [];
  for (let classes = 2; classes <= count; classes++) {
    const [best, choice] = [new Float64Array(size + 1), new Uint32Array(size + 1)];
    const solve = (first: number, last: number, earliest: number, latest: number): void => {
      if (first > last) return;
      const end = first + last >>> 1;
      best[end] = -Infinity;
      for (let start = earliest; start <= latest && start < end; start++) {
        const sum = sums[end] - sums[start];
        const gain = before[start] + sum * sum / (firsts[end] - firsts[start]);
        if (gain <= best[end]) continue;
        best[end] = gain;
        choice[end] = start;
      }
      solve(first, end - 1, earliest, choice[end]);
      solve(end + 1, last, choice[end], latest);
    };
    solve(classes === count ? size : classes, size, classes - 1, size - 1);
    choices.push(choice);
    before = best;
  }
  let end = size;
  return choices.reverse().map((choice) => firsts[end = choice[end]]).reverse();
}

/**
 * The limits of at most `count` classes of some sorted, finite values. Rounding moves at most one in
 * a hundred of a class's values to the next, so in classes of fewer it moves none.
 */
export function classLimits(sorted: Float64Array, count: number, scheme: Scheme): number[] {
  const [least, most] = [sorted[0], sorted.at(-1)!];
  if (scheme === "equal" || isOne(least, most)) return equalLimits([least, most], count);
  const starts = (scheme === "quantile" ? quantileStarts : naturalStarts)(sorted, count);
  if (!starts.length) return roundRange([least, most]);
  const inner = starts.map((start, i) => {
    const sizes = [start - (starts[i - 1] ?? 0), (starts[i + 1] ?? sorted.length) - start];
    const slack = Math.floor(Math.min(...sizes) / 200);
    const [low, high] = [sorted[start - 1 - slack], sorted[start + slack]];
    // A value on a limit belongs to the class above it.
    return roundest(low, high, (sorted[start - 1] + sorted[start]) / 2, (it) => it > low);
  });
  const [first, last] = [inner[0], inner.at(-1)!];
  const below = Math.min((first - least) / 2, least >= 0 ? least : Infinity);
  const above = (most - last) / 4 || (last - (inner.at(-2) ?? least));
  return [
    roundest(least - below, least, least),
    ...inner,
    roundest(most, most + above, most, (it) => it > last),
  ];
}
