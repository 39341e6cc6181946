/** A file of named N-dimensional variables, whatever its format: netCDF, GRIB, Zarr, HDF or bands. */

/** The type in which a variable or an attribute is stored. */
export type StoredType =
  | "int8"
  | "uint8"
  | "int16"
  | "uint16"
  | "int32"
  | "uint32"
  | "int64"
  | "uint64"
  | "float32"
  | "float64"
  | "string";

/** Numbers as they are stored. Integers of 64 bits come as a `Float64Array`. */
export type StoredNumbers =
  | Int8Array
  | Uint8Array
  | Int16Array
  | Uint16Array
  | Int32Array
  | Uint32Array
  | Float32Array
  | Float64Array;

/** Attributes by name: text, a number, or a list of several. */
export type Attributes = Readonly<
  Record<string, string | number | readonly number[] | readonly string[]>
>;

/** A block of a variable: along each dimension, `count` indices from `start`. */
export interface Slab {
  start: readonly number[];
  count: readonly number[];
}

/**
 * One variable. It is described in the words of the CF conventions, whatever the format: a
 * coordinate is a variable of one dimension that has that dimension's name, and `units`, `calendar`,
 * `scale_factor`, `add_offset`, `_FillValue`, `coordinates` and `grid_mapping` mean what they do there.
 */
export interface ArrayVariable {
  /** Its name, after those of its groups: `"t"` or `"forecast/surface/t"`. */
  readonly name: string;
  /** The names of its dimensions, the slowest first. A scalar has none. */
  readonly dims: readonly string[];
  /** The length of each dimension. */
  readonly shape: readonly number[];
  readonly type: StoredType;
  readonly attributes: Attributes;
  /** The types of its attributes, if the format has them. They tell whether a range is packed. */
  readonly attributeTypes?: Readonly<Record<string, StoredType>>;
  /** The shape of the blocks that are stored or compressed as one, if there are such. */
  readonly chunks?: readonly number[];
  /** What the format puts where nothing was written, when there is no `_FillValue`. */
  readonly defaultFill?: number;
  /** The CRS, as WKT or a PROJ string, if the format holds one outside of `grid_mapping`. */
  readonly crs?: string;
  /**
   * Reads a slab, or all, as stored: not unpacked and not masked, the last dimension fastest. If
   * `into` is given, it has the stored type and the slab's length, and may be filled and returned.
   */
  read(slab?: Slab, into?: StoredNumbers): StoredNumbers | string[];
}

/** An opened file. It needs no closing: a reader holds a handle only for as long as it has use for it. */
export interface ArraySource {
  /** The path, for messages. */
  readonly path: string;
  /** The format's name, for people: `"netCDF"`, `"GRIB"`. */
  readonly format: string;
  /** The attributes of the file as a whole. */
  readonly attributes: Attributes;
  /** Every variable, coordinates too, in the file's order. */
  readonly variables: readonly ArrayVariable[];
}
