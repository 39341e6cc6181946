/** N-dimensional numbers that are read or worked out a block at a time, and ways to walk them. */
import type { Slab } from "../array_source.ts";

/** Decoded values, NaN where there is none. */
export type Values = Float32Array | Float64Array;

/** Numbers on named dimensions. */
export interface LazyArray {
  readonly dims: readonly string[];
  readonly shape: readonly number[];
  /** Whether its values come as a `Float64Array`, and not a `Float32Array`. */
  readonly double: boolean;
  /** The shape of the blocks that cost as much to read in part as whole. */
  readonly chunks?: readonly number[];
  /**
   * The values of a slab, the last dimension fastest, in an array that the caller may change.
   * `spare` is an array that the caller has done with, which is used if it fits.
   */
  read(slab: Slab, spare?: Values): Values;
}

/** The number of values in a shape. */
export function sizeOf(shape: readonly number[]): number {
  return shape.reduce((all, length) => all * length, 1);
}

/** The slab that is all of an array. */
export function whole({ shape }: Pick<LazyArray, "shape">): Slab {
  return { start: shape.map(() => 0), count: shape };
}

/** An array for `length` values: `spare` if it fits, with whatever it holds. */
export function allocate(double: boolean, length: number, spare?: Values): Values {
  const type = double ? Float64Array : Float32Array;
  return spare instanceof type && spare.length === length ? spare : new type(length);
}

/** How far apart neighbours along each dimension are, in values stored one after another. */
export function stridesOf(shape: readonly number[]): number[] {
  return shape.map((_, i) => sizeOf(shape.slice(i + 1)));
}

/**
 * Calls `visit` for each row of a block, which is a run along its last dimension. It gets the row's
 * place in the block, and its place in another array that has the given strides.
 */
export function eachRow(
  count: readonly number[],
  strides: readonly number[],
  visit: (at: number, other: number) => void,
): void {
  const [size, width] = [sizeOf(count), count.at(-1) ?? 1];
  const index = count.map(() => 0);
  for (let at = 0, other = 0; at < size; at += width) {
    visit(at, other);
    for (let d = count.length - 2; d >= 0; d--) {
      other += strides[d];
      if (++index[d] < count[d]) break;
      other -= strides[d] * count[d];
      index[d] = 0;
    }
  }
}

/** Fills `target`, a block of the shape `count`, from values that lie `strides` apart in `source`. */
export function gather<T extends Values>(
  target: T,
  count: readonly number[],
  source: Values,
  strides: readonly number[],
): T {
  const [width, step] = [count.at(-1) ?? 1, strides.at(-1) ?? 0];
  eachRow(count, strides, (at, from) => {
    for (let i = 0; i < width; i++) target[at + i] = source[from + i * step];
  });
  return target;
}

/** Values in memory as a lazy array. */
export function inMemory(
  dims: readonly string[],
  shape: readonly number[],
  values: Values,
): LazyArray {
  const [double, strides] = [values instanceof Float64Array, stridesOf(shape)];
  return {
    dims,
    shape,
    double,
    read({ start, count }, spare) {
      const first = start.reduce((sum, index, d) => sum + index * strides[d], 0);
      return gather(allocate(double, sizeOf(count), spare), count, values.subarray(first), strides);
    },
  };
}

/**
 * The values of `array` over a slab of other dimensions, which include all of its own in any order.
 * They repeat along those that it lacks.
 */
export function readAlong(
  array: LazyArray,
  dims: readonly string[],
  { start, count }: Slab,
  spare?: Values,
): Values {
  const places = array.dims.map((dim) => dims.indexOf(dim));
  const own = { start: places.map((d) => start[d]), count: places.map((d) => count[d]) };
  const inOrder = places.every((d, i) => !i || d > places[i - 1]);
  if (inOrder && sizeOf(own.count) === sizeOf(count)) return array.read(own, spare);
  const strides = stridesOf(own.count);
  const target = allocate(array.double, sizeOf(count), spare);
  return gather(
    target,
    count,
    array.read(own),
    dims.map((_, d) => strides[places.indexOf(d)] ?? 0),
  );
}

/** The number of values in a block: few enough for the processor's cache, many for each read. */
const BLOCK = 1 << 19;

/** Divides a slab into blocks of whole chunks, in the order in which they are stored. */
export function* blocksOf(slab: Slab, chunks?: readonly number[]): Generator<Slab> {
  const { start, count } = slab;
  const units = count.map((_, d) => chunks?.[d] ?? 1);
  const block = count.map((length, d) => Math.min(length, units[d]));
  // A chunk may be a whole variable.
  for (let d = 0; sizeOf(block) > 32 * BLOCK; d++) {
    block[d] = units[d] = Math.max(1, Math.floor(32 * BLOCK / sizeOf(block.slice(d + 1))));
  }
  for (let d = count.length - 1; d >= 0; d--) {
    block[d] = Math.min(count[d], block[d] * Math.max(1, Math.floor(BLOCK / sizeOf(block))));
    if (block[d] < count[d]) break;
  }
  function* from(d: number, at: number[], lengths: number[]): Generator<Slab> {
    if (d === count.length) return yield { start: at, count: lengths };
    const end = start[d] + count[d];
    for (let first = start[d], next; first < end; first = next) {
      const back = block[d] < count[d] ? first % units[d] : 0;
      next = Math.min(end, first + block[d] - back);
      yield* from(d + 1, [...at, first], [...lengths, next - first]);
    }
  }
  yield* from(0, [], []);
}

/** Copies `piece` into a block of the shape `count`, from the index `first` along dimension `d`. */
export function place(
  target: Values,
  count: readonly number[],
  d: number,
  first: number,
  piece: Values,
): void {
  const [outer, inner] = [sizeOf(count.slice(0, d)), sizeOf(count.slice(d + 1))];
  const run = piece.length / outer;
  for (let i = 0; i < outer; i++) {
    target.set(piece.subarray(i * run, (i + 1) * run), (i * count[d] + first) * inner);
  }
}

/** Some indices along one dimension, in any order. One index alone drops the dimension. */
export function take(array: LazyArray, dim: string, picked: number | readonly number[]): LazyArray {
  const d = array.dims.indexOf(dim);
  if (d < 0) return array;
  if (typeof picked === "number") {
    return {
      dims: array.dims.toSpliced(d, 1),
      shape: array.shape.toSpliced(d, 1),
      double: array.double,
      chunks: array.chunks?.toSpliced(d, 1),
      read: ({ start, count }, spare) =>
        array.read(
          { start: start.toSpliced(d, 0, picked), count: count.toSpliced(d, 0, 1) },
          spare,
        ),
    };
  }
  return {
    ...array,
    shape: array.shape.with(d, picked.length),
    read({ start, count }, spare) {
      const indices = picked.slice(start[d], start[d] + count[d]);
      const readRun = (first: number, length: number, spare?: Values) =>
        array.read({ start: start.with(d, first), count: count.with(d, length) }, spare);
      const runs = [...indices.keys()].filter((i) => !i || indices[i] !== indices[i - 1] + 1);
      if (runs.length === 1) return readRun(indices[0], indices.length, spare);
      const target = allocate(array.double, sizeOf(count), spare);
      const least = indices.reduce((a, b) => Math.min(a, b));
      const span = indices.reduce((a, b) => Math.max(a, b)) - least + 1;
      const [outer, inner] = [sizeOf(count.slice(0, d)), sizeOf(count.slice(d + 1))];
      // Many short reads cost more than one that takes in the gaps.
      if (inner * span < 4096 * runs.length && outer * span * inner <= 16 * BLOCK) {
        const all = readRun(least, span);
        for (let i = 0, at = 0; i < outer; i++) {
          for (const index of indices) {
            const from = (i * span + index - least) * inner;
            for (let k = 0; k < inner; k++) target[at++] = all[from + k];
          }
        }
        return target;
      }
      let piece: Values | undefined;
      runs.forEach((i, run) => {
        piece = readRun(indices[i], (runs[run + 1] ?? indices.length) - i, piece);
        place(target, count, d, i, piece);
      });
      return target;
    },
  };
}
