/** The plain data that passes between JavaScript and libgmt. */

/** A typed array that GMT reads as it is. */
export type NumericArray =
  | Float64Array
  | Float32Array
  | Int32Array
  | Uint32Array
  | Int16Array
  | Uint16Array
  | Int8Array
  | Uint8Array
  | Uint8ClampedArray;

/** A grid as GMT describes it. */
export interface GridData {
  /** West, east, south and north edges. */
  region: readonly [number, number, number, number];
  /** The steps in x and y. */
  spacing: readonly [number, number];
  /** The number of nodes in a row. */
  columns: number;
  /** The number of rows. */
  rows: number;
  /** Whether the nodes are the centres of cells, not the crossings of grid lines. */
  pixel: boolean;
  /** Whether x and y are longitude and latitude. */
  geographic: boolean;
  /** The values, row after row. */
  z: Float32Array;
  /** Whether the first row is the northernmost. It never is in a result. */
  northFirst?: boolean;
}

/** Columns of equal length, with optional text at the end of each row. */
export interface VectorData {
  /** The numeric columns. */
  columns: readonly ArrayLike<number>[];
  /** The positions of the columns that hold times, in milliseconds since 1970. */
  times?: readonly number[];
  /** The trailing text of each row. */
  text?: readonly string[];
}

/** Numbers in rows of equal length. */
export interface MatrixData {
  /** The values, row after row. */
  values: ArrayLike<number>;
  /** The number of values in a row. */
  columns: number;
}

/** A table in segments. */
export interface DatasetData {
  /** The numeric columns, with all segments end to end. */
  columns: readonly Float64Array[];
  /** The trailing text of each row, if there is any. */
  text?: readonly string[];
  /** The first row and the header of each segment. */
  segments: readonly { start: number; header: string }[];
  /** The comment lines at the top of the table. */
  comments?: readonly string[];
}

/** The release of GMT that is loaded. */
export interface GMTVersion {
  /** 6 in 6.4.0. */
  major: number;
  /** 4 in 6.4.0. */
  minor: number;
  /** 0 in 6.4.0. */
  patch: number;
  /** The three joined by dots. */
  text: string;
}
