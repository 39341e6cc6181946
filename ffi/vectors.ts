/** Columns and matrices, to and from `struct GMT_VECTOR` and `struct GMT_MATRIX`. */
import type { Api } from "./api.ts";
import { GMTError } from "./errors.ts";
import { GMT, OFFSETS } from "./layout.ts";
import {
  type Address,
  addressOf,
  borrow,
  cStrings,
  pointerAt,
  readNumbers,
  readString,
  Struct,
  typed,
} from "./memory.ts";
import type { MatrixData, VectorData } from "./types.ts";

export const VECTORS: number = GMT.IS_DATASET | GMT.VIA_VECTOR;
export const MATRIX: number = GMT.IS_DATASET | GMT.VIA_MATRIX;

const SECONDS_A_DAY = 86_400;

function emptyVectors(api: Api, columns: number, rows: number): Address {
  const dimensions = [columns, rows, GMT.DOUBLE];
  return api.create(VECTORS, GMT.IS_POINT, { mode: GMT.CONTAINER_ONLY, dimensions });
}

/**
 * Milliseconds since 1970 in GMT's time units, which its settings decide. Having GMT parse two
 * known dates shows the units, and marks the column as one of times.
 */
function inTimeUnits(api: Api, column: number, milliseconds: ArrayLike<number>): Float64Array {
  const probe = emptyVectors(api, column + 1, 2);
  const dates = cStrings(["1970-01-01T00:00:00", "1970-01-02T00:00:00"]);
  api.held.push(dates);
  const status = api.c.GMT_Put_Vector(api.pointer, probe, column, GMT.DATETIME, addressOf(dates));
  api.check("pass a column of times", status);
  const parsed = pointerAt(new Struct(probe, OFFSETS.GMT_VECTOR).pointer("data")!, column)!;
  const [origin, nextDay] = readNumbers(parsed, GMT.DOUBLE, 2);
  const perSecond = (nextDay - origin) / SECONDS_A_DAY;
  return new Float64Array(milliseconds).map((time) => origin + time / 1000 * perSecond);
}

/** Hands columns to GMT by reference. The text is copied. */
export function createVectors(api: Api, { columns, times, text }: VectorData): Address {
  const rows = columns[0]?.length;
  const lengths = [...columns, ...text ? [text] : []].map(({ length }) => length);
  if (!rows || lengths.some((length) => length !== rows)) {
    throw new GMTError(
      `Cannot pass columns to GMT: got lengths [${lengths.join(", ")}], expected equal and above 0`,
    );
  }
  const vectors = emptyVectors(api, columns.length, rows);
  columns.forEach((column, i) => {
    const [array, type] = typed(times?.includes(i) ? inTimeUnits(api, i, column) : column);
    api.held.push(array);
    api.check(
      "pass a column",
      api.c.GMT_Put_Vector(api.pointer, vectors, i, type, addressOf(array)),
    );
  });
  if (text) {
    const family = GMT.IS_VECTOR | GMT.IS_DUPLICATE;
    api.check("pass text", api.c.GMT_Put_Strings(api.pointer, family, vectors, cStrings(text)));
  }
  return vectors;
}

/** Hands rows of numbers to GMT by reference. */
export function createMatrix(api: Api, { values, columns }: MatrixData): Address {
  const rows = values.length / columns;
  if (!Number.isInteger(rows) || !Number.isInteger(columns) || rows < 1) {
    throw new GMTError(`Cannot pass ${values.length} values to GMT in rows of ${columns}`);
  }
  const dimensions = [columns, rows, 1];
  const matrix = api.create(MATRIX, GMT.IS_POINT, { mode: GMT.CONTAINER_ONLY, dimensions });
  const [array, type] = typed(values);
  api.held.push(array);
  api.check("pass a matrix", api.c.GMT_Put_Matrix(api.pointer, matrix, type, 0, addressOf(array)));
  return matrix;
}

/** Copies columns out of GMT. */
export function readVectors(address: Address): VectorData {
  const vectors = new Struct(address, OFFSETS.GMT_VECTOR);
  const [rows, count] = [vectors.u64("n_rows"), vectors.u64("n_columns")];
  if (!rows) return { columns: [] };
  const types = new Uint32Array(borrow(vectors.pointer("type")!, 4 * count));
  const data = vectors.pointer("data")!;
  const columns = Array.from(types, (type, i) => readNumbers(pointerAt(data, i)!, type, rows));
  const text = vectors.pointer("text");
  if (!text) return { columns };
  return { columns, text: Array.from({ length: rows }, (_, i) => readString(pointerAt(text, i))) };
}

/** Copies a matrix out of GMT, row after row. */
export function readMatrix(address: Address): MatrixData {
  const matrix = new Struct(address, OFFSETS.GMT_MATRIX);
  const [rows, columns] = [matrix.u64("n_rows"), matrix.u64("n_columns")];
  const values = new Float64Array(rows * columns);
  if (!values.length) return { values, columns };
  const step = matrix.u64("dim");
  const [down, across] = matrix.u32("shape") === GMT.IS_COL_FORMAT ? [1, step] : [step, 1];
  const length = (rows - 1) * down + (columns - 1) * across + 1;
  const stored = readNumbers(matrix.pointer("data")!, matrix.u32("type"), length);
  for (let i = 0; i < values.length; i++) {
    values[i] = stored[Math.floor(i / columns) * down + i % columns * across];
  }
  return { values, columns };
}
