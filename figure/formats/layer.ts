/** Two dimensions of a variable, decoded, with all that is needed to place them. */
import type { Attributes } from "./array_source.ts";

/** One axis of a layer. */
export interface LayerAxis {
  /** The dimension's name. */
  name: string;
  /**
   * The coordinate of each node, in the file's order: rising or falling, even or not. They are in the
   * units of the layer's CRS, times are in seconds since 1970, and an axis that has none counts from 0.
   */
  values: Float64Array;
  /** The two edges of each cell, one pair after another, if the file gives them. */
  bounds?: Float64Array;
  units?: string;
}

/** The values on two axes. */
export interface Layer {
  /** The variable's name. */
  name: string;
  attributes: Attributes;
  x: LayerAxis;
  y: LayerAxis;
  /** Unpacked, with NaN where there is no value: that at `x.values[j]`, `y.values[i]` is `z[i * columns + j]`. */
  z: Float32Array;
  /** Whether x and y are true longitude and latitude. Those of a rotated pole are not. */
  geographic: boolean;
  /** The CRS of x and y, as `EPSG:code`, WKT or a PROJ string, if the file gives one. */
  crs?: string;
  /** The longitude and latitude of each node, laid out as `z`, when x, y and `crs` do not place it. */
  positions?: { lon: Float64Array; lat: Float64Array };
  /** Whether nodes are the centres of cells, if the file says so, as GMT's `node_offset` does. */
  pixel?: boolean;
  /** Whether the values are the numbers of classes (`flag_values`), which must not be interpolated. */
  classes: boolean;
}
