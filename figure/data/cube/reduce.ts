/** Means, extremes, sums and deviations along dimensions, a block at a time. */
import type { Slab } from "../../formats/array_source.ts";
import { without } from "../../formats/cf/attributes.ts";
import type { Field } from "../../formats/cf/field.ts";
import {
  allocate,
  blocksOf,
  eachRow,
  gather,
  type LazyArray,
  readAlong,
  sizeOf,
  stridesOf,
  type Values,
} from "../../formats/cf/lazy_array.ts";
import { OF_THE_VALUES } from "./combine.ts";
import { firstPositions } from "./positions.ts";

/** What is worked out from the values that are not NaN. */
export type Statistic = "mean" | "sum" | "min" | "max" | "std" | "count";

/** How to reduce. */
export interface Reduction {
  statistic: Statistic;
  /** On some of the array's dimensions. NaN counts as 0. */
  weights?: LazyArray;
  /** What the count is lessened by, in a standard deviation. */
  ddof?: number;
}

/** The running totals of each result: the weight so far, a sum, mean or extreme, and squares. */
interface Totals {
  weight: Float64Array;
  value: Float64Array;
  squares: Float64Array;
}

/** Adds a row, `values[from..end)`, to the totals from `to`. A `step` of 0 adds all of it to one. */
type AddRow = (
  totals: Totals,
  values: Values,
  weights: Values | undefined,
  from: number,
  end: number,
  to: number,
  step: number,
) => void;

const addSums: AddRow = ({ weight, value }, values, weights, from, end, to, step) => {
  for (let i = from; i < end; i++, to += step) {
    const [v, w] = [values[i], weights ? weights[i] : 1];
    if (v !== v || !w) continue;
    value[to] += v * w;
    weight[to] += w;
  }
};

/** Welford's method, which loses no digits to a mean that is large beside the deviation. */
const addSquares: AddRow = ({ weight, value, squares }, values, weights, from, end, to, step) => {
  for (let i = from; i < end; i++, to += step) {
    const [v, w] = [values[i], weights ? weights[i] : 1];
    if (v !== v || !w) continue;
    const change = v - value[to];
    value[to] += change * w / (weight[to] += w);
    squares[to] += w * change * (v - value[to]);
  }
};

function addExtremes(sign: number): AddRow {
  return ({ weight, value }, values, _, from, end, to, step) => {
    for (let i = from; i < end; i++, to += step) {
      const v = values[i];
      if (v !== v || weight[to] && !(v * sign > value[to] * sign)) continue;
      value[to] = v;
      weight[to] = 1;
    }
  };
}

const STATISTICS: Record<Statistic, [AddRow, (totals: Totals, i: number, ddof: number) => number]> =
  {
    mean: [addSums, ({ value, weight }, i) => value[i] / weight[i]],
    sum: [addSums, ({ value, weight }, i) => weight[i] ? value[i] : NaN],
    count: [addSums, ({ weight }, i) => weight[i]],
    min: [addExtremes(-1), ({ value, weight }, i) => weight[i] ? value[i] : NaN],
    max: [addExtremes(1), ({ value, weight }, i) => weight[i] ? value[i] : NaN],
    std: [
      addSquares,
      ({ squares, weight }, i, ddof) =>
        weight[i] > ddof ? Math.sqrt(squares[i] / (weight[i] - ddof)) : NaN,
    ],
  };

/** Where `inner` starts among the values of `outer`, which lie `strides` apart. */
function offsetIn(outer: Slab, inner: Slab, strides: readonly number[]): number {
  return strides.reduce((sum, stride, d) => sum + stride * (inner.start[d] - outer.start[d]), 0);
}

/** The bytes of its results that a reduction keeps. */
const KEPT_BYTES = 128 << 20;

/** Keeps what was read, since an anomaly asks for the same mean once for each time. */
function remembered(array: LazyArray): LazyArray {
  const kept: { slab: Slab; values: Values }[] = [];
  let bytes = 0;
  return {
    ...array,
    read(wanted, spare) {
      const { start, count } = wanted;
      let found = kept.findLast(({ slab }) =>
        slab.start.every((at, d) => at <= start[d] && at + slab.count[d] >= start[d] + count[d])
      );
      if (!found) {
        found = { slab: wanted, values: array.read(wanted) };
        if (found.values.byteLength > KEPT_BYTES) return found.values;
        kept.push(found);
        bytes += found.values.byteLength;
        while (bytes > KEPT_BYTES || kept.length > 1000) bytes -= kept.shift()!.values.byteLength;
      }
      const strides = stridesOf(found.slab.count);
      const source = found.values.subarray(offsetIn(found.slab, wanted, strides));
      return gather(allocate(array.double, sizeOf(count), spare), count, source, strides);
    },
  };
}

function reduceArray(array: LazyArray, dims: readonly string[], how: Reduction): LazyArray {
  const { statistic, weights, ddof = 0 } = how;
  const [addRow, finish] = STATISTICS[statistic];
  const keptDims = array.dims.filter((dim) => !dims.includes(dim));
  const ofKept = (all: readonly number[]) => keptDims.map((dim) => all[array.dims.indexOf(dim)]);
  /** Numbers for the kept dimensions, spread over all, with `others` for the rest. */
  const ofAll = (kept: readonly number[], others: (d: number) => number) =>
    array.dims.map((dim, d) => kept[keptDims.indexOf(dim)] ?? others(d));
  const chunks = array.chunks && ofKept(array.chunks);
  // A series is short, and the sum of many floats has more digits than a float holds.
  const double = array.double || keptDims.length < 2;

  function totalsOf(tile: Slab): Totals {
    const size = sizeOf(tile.count);
    const [weight, value, squares] = [size, size, statistic === "std" ? size : 0]
      .map((length) => new Float64Array(length));
    const totals = { weight, value, squares };
    const all = {
      start: ofAll(tile.start, () => 0),
      count: ofAll(tile.count, (d) => array.shape[d]),
    };
    const strides = ofAll(stridesOf(tile.count), () => 0);
    let values: Values | undefined, factors: Values | undefined;
    for (const block of blocksOf(all, array.chunks)) {
      values = array.read(block, values);
      factors = weights && readAlong(weights, array.dims, block, factors);
      const [first, width] = [offsetIn(all, block, strides), block.count.at(-1) ?? 1];
      const step = strides.at(-1) ?? 0;
      eachRow(block.count, strides, (at, to) => {
        addRow(totals, values!, factors, at, at + width, first + to, step);
      });
    }
    return totals;
  }

  return remembered({
    dims: keptDims,
    shape: ofKept(array.shape),
    double,
    chunks,
    read(slab) {
      const results = allocate(double, sizeOf(slab.count));
      const strides = stridesOf(slab.count);
      for (const tile of blocksOf(slab, chunks)) {
        const totals = totalsOf(tile);
        const [first, width] = [offsetIn(slab, tile, strides), tile.count.at(-1) ?? 1];
        eachRow(tile.count, strides, (at, to) => {
          for (let i = 0; i < width; i++) results[first + to + i] = finish(totals, at + i, ddof);
        });
      }
      return results;
    },
  });
}

/** A field with some of its dimensions reduced, and the coordinates along those gone. */
export function reduce(field: Field, dims: readonly string[], how: Reduction): Field {
  const { statistic, weights } = how;
  const keepsUnits = statistic !== "count" && !(statistic === "sum" && weights);
  const lost = statistic === "min" || statistic === "max"
    ? []
    : OF_THE_VALUES.filter((it) => it !== "units" || !keepsUnits);
  let { positions } = field;
  for (const dim of dims) {
    if (!positions?.lon.dims.includes(dim)) continue;
    positions = positions.lon.dims.slice(0, -2).includes(dim)
      ? firstPositions(field, positions, dim)
      : undefined;
  }
  return {
    ...field,
    attributes: without(field.attributes, [...lost, "cell_methods"]),
    data: reduceArray(field.data, dims, how),
    coordinates: field.coordinates.filter(({ dim }) => !dims.includes(dim!)),
    positions,
  };
}
