/** Checks on what a `Grid` is made from. */
import { show } from "../system/describe.ts";
import { GMTDataError, GMTOptionError } from "../system/errors.ts";

export function checkFunction(call: string, value: unknown): void {
  if (typeof value === "function") return;
  throw new GMTOptionError(`Cannot run ${call}: got ${show(value)}, expected a function`);
}

/** What a function gave for a node, as a number. */
export function nodeValue(value: unknown, x: number, y: number): number {
  if (value === null) return NaN;
  if (typeof value === "boolean" || typeof value === "bigint") return Number(value);
  throw new GMTDataError(
    `Cannot make a grid: the function gave ${show(value)} at x = ${x}, y = ${y}, expected a number`,
  );
}

export function oneOf<T extends string>(name: string, value: T | undefined, choices: [T, T]): T {
  if (value === undefined || choices.includes(value)) return value ?? choices[0];
  throw new GMTDataError(
    `Cannot use a grid's ${name}: got ${show(value)}, expected "${choices[0]}" or "${choices[1]}"`,
  );
}

function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || ArrayBuffer.isView(value);
}

function fill(target: Float32Array, source: ArrayLike<unknown>, start: number): void {
  if (source instanceof Float64Array) return target.set(source, start);
  for (let i = 0; i < source.length; i++) {
    const value = source[i] ?? NaN;
    if (typeof value !== "number" && typeof value !== "bigint") {
      throw new GMTDataError(
        `Cannot use a grid's z: value ${start + i} is ${show(value)}, expected a number`,
      );
    }
    target[start + i] = Number(value);
  }
}

export function valuesOf(z: unknown, columns: number, rows: number): Float32Array {
  const refuse = (got: string) =>
    new GMTDataError(
      `Cannot use a grid's z: got ${got}, expected ${rows} rows (y) of ${columns} values (x)`,
    );
  if (!isList(z)) throw refuse(show(z));
  const nested = isList(z[0]);
  if (z.length !== (nested ? rows : columns * rows)) {
    throw refuse(`${z.length} ${nested ? "rows" : "values"}`);
  }
  if (z instanceof Float32Array) return z;
  const values = new Float32Array(columns * rows);
  if (!nested) fill(values, z, 0);
  for (let i = 0; nested && i < rows; i++) {
    const row = z[i];
    if (!isList(row) || row.length !== columns) throw refuse(`${show(row)} as row ${i}`);
    fill(values, row, i * columns);
  }
  return values;
}
