/** Numbers the different keys of rows, for grouping and joining. */

/**
 * For each row, a number from 0 that it shares with the rows that have the same value in every one
 * of `keys`. The numbers are given in the order of first appearance.
 */
export function keyIds(keys: readonly ArrayLike<unknown>[]): { ids: Int32Array; count: number } {
  const numbered = (values: ArrayLike<unknown>) => {
    const seen = new Map<unknown, number>();
    const ids = new Int32Array(values.length);
    for (let i = 0; i < ids.length; i++) {
      let id = seen.get(values[i]);
      if (id === undefined) seen.set(values[i], id = seen.size);
      ids[i] = id;
    }
    return { ids, count: seen.size };
  };
  return keys.map(numbered).reduce((outer, inner) =>
    numbered(Float64Array.from(outer.ids, (id, row) => id * inner.count + inner.ids[row]))
  );
}

/** Gives the rows that have an id, in their order. */
export function rowsById(ids: Int32Array, count: number): (id: number) => Int32Array {
  const starts = new Int32Array(count + 1);
  for (const id of ids) starts[id + 1]++;
  for (let id = 0; id < count; id++) starts[id + 1] += starts[id];
  const next = starts.slice();
  const rows = new Int32Array(ids.length);
  for (let row = 0; row < ids.length; row++) rows[next[ids[row]]++] = row;
  return (id) => rows.subarray(starts[id], starts[id + 1]);
}
