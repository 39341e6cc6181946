/** The types of what a `Cube` takes and gives. */

/** One label along a dimension: a number, a `Date`, a date as text such as `"2020-07"`, or a name. */
export type CubeLabel = number | string | Date;

/**
 * What `sel` takes along one dimension: one label; a pair, for all from the one to the other, both
 * included, with `null` for an open end; or a `Set` or a list of any other length, for just those.
 */
export type LabelSelection = CubeLabel | readonly (CubeLabel | null)[] | ReadonlySet<CubeLabel>;

/** The same for `isel`. Indices count from 0, or from the end if they are negative. */
export type IndexSelection = number | readonly (number | null)[] | ReadonlySet<number>;

/** How `sel` matches labels. */
export interface SelOptions {
  /** With `"nearest"`, a label that is not there gives the nearest that is, in place of an error. */
  method?: "exact" | "nearest";
}

/** The labels of a cube, by the names of their coordinates. */
export interface CubeCoordinates {
  /** Its times, whatever the file calls them, if it has any. */
  readonly time: readonly Date[];
  /** Its longitudes, whatever the file calls them, if they lie along one dimension. */
  readonly lon: readonly number[];
  /** Its latitudes, likewise. */
  readonly lat: readonly number[];
  /** Any coordinate. One whose dimension was dropped by a selection has one label. */
  readonly [name: string]: readonly number[] | readonly Date[] | readonly string[];
}

/** The attributes of a variable, such as `units` and `long_name`. */
export type CubeAttributes = Readonly<
  Record<string, string | number | readonly number[] | readonly string[]>
>;

/** Where a value lies: its label along each dimension. The one object is reused for every value. */
export type CubePlace = { time: Date; lon: number; lat: number } & Record<string, CubeLabel>;

/** What a {@linkcode Cube} in memory is made from. */
export interface CubeInit {
  /** The labels along each dimension, the slowest first. `lon` and `lat` make it geographic. */
  coords: Readonly<Record<string, ArrayLike<number> | readonly Date[] | readonly string[]>>;
  /** The values, flat, the last dimension fastest. NaN and `null` mean no value. They are copied. */
  values: ArrayLike<number | null>;
  /** The variable's name. The default is `"z"`. */
  name?: string;
  /** The units of the values. */
  units?: string;
  /** The CRS of the dimensions `x` and `y`, such as `"EPSG:32633"`. */
  crs?: string;
}

/** How {@linkcode openCube} reads a file. */
export interface OpenCubeOptions {
  /** The variable: its name, its `group/name` or its `standard_name`. Optional if there is one field. */
  variable?: string;
  /** With `false`, values outside `valid_range`, `valid_min` and `valid_max` are kept. */
  validRange?: boolean;
  /** With `true`, each time is moved to the middle of its bounds, for models that stamp the end. */
  centerTimes?: boolean;
  /** Where files have the same time, which of them in the list to keep. By default it is an error. */
  overlap?: "first" | "last";
}
