import { textOf, without } from "../../formats/cf/attributes.ts";
import { type Coordinate, describeDims, type Field } from "../../formats/cf/field.ts";
import { inMemory, sizeOf } from "../../formats/cf/lazy_array.ts";
import { writeNetcdf } from "../../formats/netcdf/write.ts";
import { crsInFile } from "../../geo/crs.ts";
import { GMTDataError } from "../../system/errors.ts";
import { extensionOf, type PathLike, pathOf } from "../../system/files.ts";
import { INSPECT } from "../../system/host.ts";
import { Grid } from "../grid.ts";
import { gridOfLayer } from "../layer_grid.ts";
import { Table } from "../table/table.ts";
import { checkOptions, isRecord, wrongArgument } from "./arguments.ts";
import { combine, mapValues, OF_THE_VALUES, type Operation } from "./combine.ts";
import * as convert from "./convert.ts";
import { reduceGroups, spreadOverTimes, timePart } from "./groups.ts";
import type { Statistic } from "./reduce.ts";
import { selectIndices, selectLabels } from "./select.ts";
import { statisticOf } from "./statistic.ts";
import type * as types from "./types.ts";

/** How a mean, a sum or a standard deviation counts each value. */
export interface WeightOptions {
  /** `true` for the area of its cell, in square metres; or weights on some of the dimensions. */
  weighted?: boolean | Cube | Grid;
}

/** How a standard deviation is taken. */
export interface DeviationOptions extends WeightOptions {
  /** What the count is lessened by: 0, the default, as in xarray, or 1 for a sample's. */
  ddof?: number;
}

/** A cube's times in groups. Each reduction gives a cube with a dimension such as `month`. */
export interface CubeGroups {
  /** The mean of each group: a climatology. */
  mean(options?: WeightOptions): Cube;
  /** The sum of each group. */
  sum(options?: WeightOptions): Cube;
  /** The least value of each group. */
  min(): Cube;
  /** The greatest value of each group. */
  max(): Cube;
  /** The standard deviation of each group. */
  std(options?: DeviationOptions): Cube;
  /** The number of values in each group. */
  count(): Cube;
  /** Takes from each time the value of its group in `other`: with a climatology, an anomaly. */
  subtract(other: Cube): Cube;
  /** Adds to each time the value of its group. */
  add(other: Cube): Cube;
  /** Multiplies each time by the value of its group. */
  multiply(other: Cube): Cube;
  /** Divides each time by the value of its group. */
  divide(other: Cube): Cube;
}

/** The field behind each cube, and behind what `cubeOf` hands to the constructor. */
const FIELDS = new WeakMap<object, Field>();

/** A cube of a field. */
export function cubeOf(field: Field): Cube {
  const init = { coords: {}, values: [] };
  FIELDS.set(init, field);
  return new Cube(init);
}

/** The field behind a cube. */
export const fieldOf = (cube: Cube) => FIELDS.get(cube)!;

/** A cube or a grid as a field. */
function asField(value: unknown): Field | undefined {
  return value instanceof Grid ? convert.fieldOfGrid(value) : FIELDS.get(value as object);
}

function combined(field: Field, other: unknown, operation: Operation): Cube {
  const operand = typeof other === "number" && operation !== "where"
    ? { name: "", attributes: {}, data: inMemory([], [], Float64Array.of(other)), coordinates: [] }
    : asField(other);
  if (operand) return cubeOf(combine(field, operand, operation));
  const expected = `${operation === "where" ? "a function" : "a number"}, a Cube or a Grid`;
  throw wrongArgument(`cube.${operation}`, other, expected);
}

function reduced(cube: Cube, statistic: Statistic, dims: unknown, options?: unknown): Cube {
  return cubeOf(statisticOf(fieldOf(cube), statistic, dims, options, asField));
}

function groupsOf(field: Field, part: Coordinate): CubeGroups {
  const reducer = (statistic: Statistic) => (options?: unknown) => {
    // xarray names the dimension again.
    const given = options === part.dim ? undefined : options;
    return cubeOf(
      reduceGroups(field, part, (group, dim) => statisticOf(group, statistic, dim, given, asField)),
    );
  };
  const combiner = (operation: Operation) => (other: Cube) => {
    if (!(other instanceof Cube)) throw wrongArgument(`groups.${operation}`, other, "a Cube");
    return cubeOf(combine(field, spreadOverTimes(field, part, fieldOf(other)), operation));
  };
  return {
    mean: reducer("mean"),
    sum: reducer("sum"),
    min: reducer("min"),
    max: reducer("max"),
    std: reducer("std"),
    count: reducer("count"),
    subtract: combiner("subtract"),
    add: combiner("add"),
    multiply: combiner("multiply"),
    divide: combiner("divide"),
  };
}

/**
 * Values on named dimensions, such as time, level, latitude and longitude, in the words of xarray's
 * `DataArray`. Each method gives a new cube, and nothing is read or worked out until values are
 * needed. A cube of two dimensions goes wherever a grid does. {@linkcode openCube} opens a file.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const time = [new Date("2020-01-15"), new Date("2020-07-15")];
 * const t = new gmt.Cube({
 *   coords: { time, lat: [40, 41], lon: [10, 11] },
 *   values: [8, 7, 6, 5, 26, 25, 24, 23],
 * });
 * const july = t.subtract(t.mean("time")).sel({ time: "2020-07" });
 * console.log(july.toGrid().z); // Float32Array [ 9, 9, 9, 9 ]
 * ```
 */
export class Cube {
  #coords: types.CubeCoordinates | undefined;

  /** Makes a cube of values in memory. */
  constructor(init: types.CubeInit) {
    FIELDS.set(this, FIELDS.get(init) ?? convert.fieldFrom(init));
  }

  /** The variable's name. */
  get name(): string {
    return fieldOf(this).name;
  }

  /** The names of the dimensions, the slowest first. */
  get dims(): string[] {
    return [...fieldOf(this).data.dims];
  }

  /** The length of each dimension. */
  get shape(): number[] {
    return [...fieldOf(this).data.shape];
  }

  /** The labels along each dimension. A model's 30 February is a `Date` on the month's last day. */
  get coords(): types.CubeCoordinates {
    return this.#coords ??= convert.publicCoordinates(fieldOf(this));
  }

  /** The units of the values. Arithmetic that may change them leaves none. */
  get units(): string | undefined {
    return textOf(this.attrs, "units") || undefined;
  }

  /** The variable's attributes, less those on how it was stored. */
  get attrs(): types.CubeAttributes {
    return { ...fieldOf(this).attributes };
  }

  /** The CRS, if the file gives one: `"EPSG:32633"` where there is a code, else WKT. */
  get crs(): string | undefined {
    return crsInFile(fieldOf(this).mapping?.crs);
  }

  /** The calendar of its times, such as `"standard"`, `"noleap"` or `"360_day"`. */
  get calendar(): string | undefined {
    return fieldOf(this).coordinates.find((it) => it.calendar)?.calendar;
  }

  /** Every value, the last dimension fastest, with NaN for none. They are read once, and kept. */
  get values(): Float32Array | Float64Array {
    return this.#values ??= convert.valuesOf(fieldOf(this));
  }
  #values: Float32Array | Float64Array | undefined;

  /**
   * Selects by label: `{ level: 500, time: "2020-07", lon: [-20, 40], "time.season": "JJA" }`.
   * One label drops its dimension; a year, a month or a range keeps it. Longitudes may follow either
   * convention. `lon`, `lat`, `time` and `level` stand for whatever the file calls those.
   */
  sel(labels: Readonly<Record<string, types.LabelSelection>>, options?: types.SelOptions): Cube {
    checkOptions("cube.sel", options, {
      method: ['"exact" or "nearest"', (it) => it === "exact" || it === "nearest"],
    });
    return cubeOf(selectLabels(fieldOf(this), labels, options?.method === "nearest"));
  }

  /** Selects by index: `{ time: 0 }`, `{ time: -1 }`, or `{ time: [0, 11] }` for the first twelve. */
  isel(indices: Readonly<Record<string, types.IndexSelection>>): Cube {
    return cubeOf(selectIndices(fieldOf(this), indices));
  }

  /** The mean along some dimensions, or along all. NaN is skipped, here and in those below. */
  mean(dims?: string | readonly string[], options?: WeightOptions): Cube {
    return reduced(this, "mean", dims, options);
  }

  /** The sum, which is NaN where there is no value. Weighted by area, it is an integral. */
  sum(dims?: string | readonly string[], options?: WeightOptions): Cube {
    return reduced(this, "sum", dims, options);
  }

  /** The least value. */
  min(dims?: string | readonly string[]): Cube {
    return reduced(this, "min", dims);
  }

  /** The greatest value. */
  max(dims?: string | readonly string[]): Cube {
    return reduced(this, "max", dims);
  }

  /** The standard deviation. */
  std(dims?: string | readonly string[], options?: DeviationOptions): Cube {
    return reduced(this, "std", dims, options);
  }

  /** The number of values that are not NaN. */
  count(dims?: string | readonly string[]): Cube {
    return reduced(this, "count", dims);
  }

  /** Groups times by a part of their dates. The seasons are `"DJF"`, `"MAM"`, `"JJA"` and `"SON"`. */
  groupBy(
    key: `${string}.${"month" | "season" | "year" | "day" | "dayofyear" | "hour"}`,
  ): CubeGroups {
    return groupsOf(fieldOf(this), timePart("cube.groupBy", fieldOf(this), key));
  }

  /**
   * Adds a number, a cube or a grid. Dimensions are matched by name and cut to the labels that both
   * have; values repeat along one that is absent or has a length of 1.
   */
  add(other: number | Cube | Grid): Cube {
    return combined(fieldOf(this), other, "add");
  }

  /** Subtracts, as `add` adds. */
  subtract(other: number | Cube | Grid): Cube {
    return combined(fieldOf(this), other, "subtract");
  }

  /** Multiplies, as `add` adds. */
  multiply(other: number | Cube | Grid): Cube {
    return combined(fieldOf(this), other, "multiply");
  }

  /** Divides, as `add` adds. */
  divide(other: number | Cube | Grid): Cube {
    return combined(fieldOf(this), other, "divide");
  }

  /** Changes each value by a function of it and its place, which runs when values are read. */
  map(change: (value: number, at: types.CubePlace) => number | boolean | null): Cube {
    if (typeof change !== "function") throw wrongArgument("cube.map", change, "a function");
    const field = fieldOf(this);
    const attributes = without(field.attributes, OF_THE_VALUES);
    return cubeOf({ ...field, attributes, data: mapValues(field, change, change.length > 1) });
  }

  /** Keeps the values that pass a test, or where a mask is neither 0 nor NaN. The rest become NaN. */
  where(test: ((value: number, at: types.CubePlace) => boolean) | Cube | Grid): Cube {
    const field = fieldOf(this);
    if (typeof test !== "function") return combined(field, test, "where");
    const keep = (value: number, at: types.CubePlace) => test(value, at) ? value : NaN;
    return cubeOf({ ...field, data: mapValues(field, keep, test.length > 1) });
  }

  /** The same cube under another name. */
  rename(name: string): Cube {
    if (typeof name !== "string" || !name) throw wrongArgument("cube.rename", name, "a name");
    return cubeOf({ ...fieldOf(this), name });
  }

  /** The same cube with more attributes, such as `{ units: "degC" }`. */
  assignAttrs(attrs: types.CubeAttributes): Cube {
    const fits = (it: unknown) => typeof it === "string" || typeof it === "number";
    if (!isRecord(attrs) || !Object.values(attrs).flat().every(fits)) {
      throw wrongArgument("cube.assignAttrs", attrs, "an object of text and numbers");
    }
    return cubeOf({ ...fieldOf(this), attributes: { ...this.attrs, ...attrs } });
  }

  /** The value of a cube that has only one, as after a mean along every dimension. */
  toNumber(): number {
    const { name, data } = fieldOf(this);
    if (sizeOf(data.shape) === 1) return this.values[0];
    throw new GMTDataError(`Cannot use "${name}" as a number: it has ${describeDims(data)}`);
  }

  /**
   * A cube of two dimensions as a grid. Any of length 1 drop out. Uneven and curvilinear axes are
   * resampled, and times become seconds since 1970.
   */
  toGrid(): Grid {
    return gridOfLayer(convert.onlyLayer(fieldOf(this)));
  }

  /** A row for each value: its labels, x and y first; the value; then labels that all rows share. */
  toTable(): Table {
    return Table.fromColumns(convert.columnsOf(fieldOf(this)));
  }

  /** Writes the cube as compressed netCDF-4, with its CRS, whole or not at all. */
  save(path: PathLike): void {
    const name = typeof path === "string" || path instanceof URL ? pathOf(path) : "";
    if (!name || /^\.(tiff?|asc|csv|txt|zarr|gri?b2?|png)$/i.test(extensionOf(name))) {
      const others = "For other formats, use toGrid().save or toTable().save";
      throw wrongArgument(
        "cube.save",
        path,
        `the path of a netCDF file, such as "a.nc". ${others}`,
      );
    }
    writeNetcdf(name, fieldOf(this));
  }

  /** A few lines on the cube's name, units and labels. */
  toString(): string {
    return convert.summaryOf(fieldOf(this));
  }

  /** Prints those lines in `console.log`. */
  [INSPECT](): string {
    return this.toString();
  }
}
