/** Takes a grid's or an image's values at places between its nodes. */

/** Values in rows, with the bands of each node together. */
export interface Cells<Values> {
  columns: number;
  rows: number;
  values: Values;
  /** The number of columns after which they repeat, if they go round the globe. */
  period?: number;
}

/**
 * Says where each node of one row of the result lies in the source, as a column and a row with
 * fractions. Node 0 is at 0, and its cell starts at -0.5. NaN is nowhere.
 */
export type Locate = (row: number, columns: Float64Array, rows: Float64Array) => void;

/** The size of the result. */
type Size = { columns: number; rows: number };

/** The most different whole numbers that are taken for classes when nothing says so. */
const MOST_CLASSES = 128;

/** Whether four or more values, `stride` apart, only rise or only fall. */
function isSlope(z: Float32Array, count: number, stride: number): boolean {
  const sign = Math.sign(z[stride] - z[0]);
  for (let i = 1; i < count; i++) {
    if (!((z[i * stride] - z[(i - 1) * stride]) * sign > 0)) return false;
  }
  return count > 3;
}

/** Whether values are a few whole numbers in no order, as those of a mask or of land cover are. */
export function looksLikeClasses({ z, columns, rows }: Size & { z: Float32Array }): boolean {
  if (isSlope(z, columns, 1) || isSlope(z, rows, columns)) return false;
  const seen = new Set<number>();
  for (let i = 0; i < z.length; i++) {
    if (z[i] === z[i - 1] || Number.isNaN(z[i])) continue;
    if (!Number.isInteger(z[i]) || seen.add(z[i]).size > MOST_CLASSES) return false;
  }
  return true;
}

/** Calls `take` for each node of the result that lies in a cell of the source, with that cell. */
function visit(
  { columns, rows, period }: Cells<unknown>,
  size: Size,
  locate: Locate,
  take: (node: number, cell: number, column: number, row: number) => void,
): void {
  const [across, up] = [new Float64Array(size.columns), new Float64Array(size.columns)];
  for (let i = 0, node = 0; i < size.rows; i++) {
    locate(i, across, up);
    for (let j = 0; j < size.columns; j++, node++) {
      const [x, y] = [
        period ? across[j] - period * Math.floor((across[j] + 0.5) / period) : across[j],
        up[j],
      ];
      if (!(x >= -0.5001 && x <= columns - 0.4999 && y >= -0.5001 && y <= rows - 0.4999)) continue;
      const column = Math.max(0, Math.min(columns - 1, Math.round(x)));
      take(node, Math.max(0, Math.min(rows - 1, Math.round(y))) * columns + column, x, y);
    }
  }
}

/**
 * Samples a grid at the nearest node, or bilinearly. A gap stays as large as its cell: beside it,
 * the nodes that have a value share the weight.
 */
export function sampleGrid(
  source: Cells<Float32Array>,
  size: Size,
  locate: Locate,
  nearest: boolean,
): Float32Array {
  const { columns, rows, values, period } = source;
  const z = new Float32Array(size.columns * size.rows).fill(NaN);
  visit(source, size, locate, (node, cell, x, y) => {
    if (nearest || !Number.isFinite(values[cell])) return void (z[node] = values[cell]);
    const [left, below] = [Math.floor(x), Math.floor(y)];
    let [sum, weights] = [0, 0];
    for (let corner = 0; corner < 4; corner++) {
      const [j, i] = [left + (corner & 1), below + (corner >> 1)];
      const column = period ? (j + period) % period : j;
      if (column < 0 || column >= columns || i < 0 || i >= rows) continue;
      const value = values[i * columns + column];
      if (!Number.isFinite(value)) continue;
      const weight = (1 - Math.abs(x - j)) * (1 - Math.abs(y - i));
      sum += weight * value;
      weights += weight;
    }
    z[node] = sum / weights;
  });
  return z;
}

/** Samples an image of `bands` at the nearest pixel, as RGBA that is clear beyond the source. */
export function sampleImage(source: Cells<Uint8Array>, size: Size, locate: Locate): Uint8Array {
  const { values } = source;
  const bands = values.length / (source.columns * source.rows);
  const next = bands === 1 ? 0 : 1;
  const data = new Uint8Array(4 * size.columns * size.rows);
  visit(source, size, locate, (node, cell) => {
    for (let band = 0; band < 3; band++) data[4 * node + band] = values[bands * cell + band * next];
    data[4 * node + 3] = bands === 4 ? values[4 * cell + 3] : 255;
  });
  return data;
}
