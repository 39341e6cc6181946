/** The types of tables and of what they are made from. */

/** Any typed array of ordinary numbers. */
export type NumberArray =
  | Float64Array
  | Float32Array
  | Int32Array
  | Uint32Array
  | Int16Array
  | Uint16Array
  | Int8Array
  | Uint8Array
  | Uint8ClampedArray;

/** One named column of a table. */
export type Column =
  & {
    /** Its name. A column that was given none is named by its index: `"0"`, `"1"` and so on. */
    name: string;
    /** What a row of units under the names says of it. */
    unit?: string;
    /**
     * For a date or a time of day, the name of the column that holds both. A call that takes
     * columns in their order takes that one, and passes over this.
     */
    partOf?: string;
  }
  & ({
    /** Numbers. */
    kind: "number";
    /** The values, `NaN` where missing. A caller's typed array is shared, and never changed. */
    values: NumberArray;
    /** Set when the values were spelled as coordinates, such as `11:30W`. */
    geo?: "lon" | "lat";
  } | {
    /** Points in time. */
    kind: "time";
    /** Milliseconds since 1970 in UTC, `NaN` where missing. */
    values: Float64Array;
  } | {
    /** Labels or categories. */
    kind: "text";
    /** The values, `""` where missing. */
    values: readonly string[];
  });

/** A run of rows that forms one line or one ring. It ends where the next begins. */
export interface Segment {
  /** The index of its first row. */
  start: number;
  /** What follows `>` in a GMT file. `-Ph` marks a hole in the polygon before it. */
  header: string;
}

/** A `Temporal` value, native or from a polyfill. */
export interface TemporalLike {
  /** Which kind it is. */
  readonly [Symbol.toStringTag]: `Temporal.${string}`;
}

/** One value of a column. `null` and `undefined` are missing values. */
export type CellInput = number | bigint | boolean | string | Date | TemporalLike | null | undefined;

/** One value read back from a table. A missing time is `null`. */
export type Cell = number | string | Date | null;

/** A column as JavaScript holds it: an array, a typed array, an Arrow vector or any iterable. */
export type ColumnInput = (ArrayLike<CellInput> | Iterable<CellInput>) & object;

/** What a column holds. `"spreadsheetDate"` is a time given as days since 30 December 1899. */
export type ColumnType = "number" | "time" | "text" | "spreadsheetDate";

/** How to read values that are spelled as text. */
export interface ValueOptions {
  /** The order of day, month and year in dates such as `03/04/2020`. By default the data decide. */
  dateOrder?: "dmy" | "mdy" | "ymd";
  /** The decimal mark. The other of the two then groups thousands. By default the data decide. */
  decimal?: "." | ",";
  /**
   * Values that stand for "missing", such as `-9999`. In columns of numbers and times, empty cells,
   * `NA`, `n/a`, `null`, `-` and spreadsheet errors always do.
   */
  missing?: string | number | readonly (string | number)[];
  /** What some columns hold, by name or index, where it should not be inferred. */
  types?: Readonly<Record<string | number, ColumnType>>;
}

/** How to read features. Whatever is left out is found from the file. */
export interface FeatureOptions extends ValueOptions {
  /** The encoding, by any label that `TextDecoder` knows, such as `"windows-1250"`. */
  encoding?: string;
  /** The layer of a vector file that has several, by name or index: in KML, a folder. */
  layer?: string | number;
  /** The CRS of a vector file that names none, or a wrong one: `"EPSG:32633"`, WKT or `"+proj=..."`. */
  crs?: string | number;
}

/** How to read a file. Whatever is left out is found from the file. */
export interface ReadOptions extends FeatureOptions {
  /** The sheet of a workbook, by name or by index from 0. By default, the first with any cells. */
  sheet?: string | number;
  /** What stands between cells. `" "` means any run of spaces and tabs. */
  separator?: string;
  /** Whether the first row, after `skipRows` and comments, holds the names of the columns. */
  header?: boolean;
  /** Names for the columns, in place of the file's. */
  names?: readonly string[];
  /** The number of lines to leave out at the top. */
  skipRows?: number;
  /** The number of lines to leave out at the bottom, not counting blank lines at the very end. */
  skipFooter?: number;
}

/** An Apache Arrow table or record batch, known by its shape. */
export interface ArrowTableLike {
  /** Lists the columns. */
  readonly schema: {
    /** One entry for each column. */
    readonly fields: readonly {
      /** The column's name. */
      readonly name: string;
    }[];
  };
  /** The number of rows. */
  readonly numRows: number;
}

/** A GeoJSON geometry, feature or collection. */
export interface GeoJSONLike {
  /** Which of them it is, such as `"FeatureCollection"` or `"Polygon"`. */
  readonly type: string;
  /** The members of a feature collection. */
  readonly features?: readonly unknown[];
  /** The geometry of a feature. */
  readonly geometry?: unknown;
  /** The properties of a feature. */
  readonly properties?: unknown;
  /** The members of a geometry collection. */
  readonly geometries?: readonly unknown[];
  /** The positions of a geometry. */
  readonly coordinates?: readonly unknown[];
}
