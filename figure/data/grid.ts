import { rangeOf } from "../../ffi/grid.ts";
import type { GridData } from "../../ffi/types.ts";
import { GMTDataError, GMTOptionError } from "../system/errors.ts";
import { didYouMean, show } from "../system/describe.ts";
import type { PathLike } from "../system/files.ts";
import { readGridFile, saveGrid } from "../formats/raster/grid_file.ts";
import { nodesOf } from "./grid_nodes.ts";
import { notebook } from "./notebook.ts";
import { coordinates, edgesOf, latticeOf, nodesBetween } from "../geo/lattice.ts";
import * as host from "../system/host.ts";

/** Whether a grid's nodes lie where grid lines cross, or at the centres of cells. */
export type Registration = "gridline" | "pixel";

/** Whether x and y are plain numbers, or longitude and latitude. */
export type GridType = "cartesian" | "geographic";

/** What a {@linkcode Grid} is made from. */
export interface GridInit {
  /** The x of each column, evenly spaced, rising or falling. */
  x: ArrayLike<number>;
  /** The y of each row, evenly spaced, rising or falling. */
  y: ArrayLike<number>;
  /**
   * The values: flat, row after row, or a list of rows. Row `i` lies at `y[i]`. NaN and `null` mean
   * no value. A `Float32Array` is kept as it is; anything else is copied into one.
   */
  z: ArrayLike<number | bigint | null> | readonly ArrayLike<number | bigint | null>[];
  /** Where the nodes lie. The default is `"gridline"`. */
  registration?: Registration;
  /** The kind of coordinates. The default is `"cartesian"`. */
  gtype?: GridType;
  /** The steps in x and y. Only a grid of one row or one column needs this. */
  spacing?: readonly [number, number];
}

/** Where {@linkcode Grid.fromFunction} puts its nodes. */
export interface GridNodes {
  /** `[west, east, south, north]`, the same as a string, `"g"` or `"d"` for the globe, or a `Grid`. */
  region: ArrayLike<number | string> | string | Grid;
  /**
   * The step between nodes: one for both axes, or `[x, y]`. A string may have a unit, such as `"5m"`
   * (arc minutes), or count the nodes, as `"101+n"` does. A `Grid` as the region gives its own.
   */
  spacing?: number | string | ArrayLike<number | string>;
  /** Where the nodes lie. The default is `"gridline"`, or that of a `Grid` given as the region. */
  registration?: Registration;
  /** The kind of coordinates. The default is `"cartesian"`, unless the region implies another. */
  gtype?: GridType;
}

const NODE_OPTIONS = ["region", "spacing", "registration", "gtype"];

function checkFunction(call: string, value: unknown): void {
  if (typeof value === "function") return;
  throw new GMTOptionError(`Cannot run ${call}: got ${show(value)}, expected a function`);
}

/** What a function gave for a node, as a number. */
function nodeValue(value: unknown, x: number, y: number): number {
  if (value === null) return NaN;
  if (typeof value === "boolean" || typeof value === "bigint") return Number(value);
  throw new GMTDataError(
    `Cannot make a grid: the function gave ${show(value)} at x = ${x}, y = ${y}, expected a number`,
  );
}

function oneOf<T extends string>(name: string, value: T | undefined, choices: [T, T]): T {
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

function valuesOf(z: unknown, columns: number, rows: number): Float32Array {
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

/**
 * Values on evenly spaced nodes: what PyGMT holds in an `xarray.DataArray`.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const grid = new gmt.Grid({ x: [0, 1, 2], y: [10, 11], z: [[1, 2, 3], [4, 5, 6]] });
 * console.log(grid.region); // [0, 2, 10, 11]
 * ```
 */
export class Grid {
  /** The x of each column. */
  readonly x: Float64Array;
  /** The y of each row. In a grid that GMT made, it rises. */
  readonly y: Float64Array;
  /** The values, row after row: the one at `x[j]`, `y[i]` is `z[i * x.length + j]`. */
  readonly z: Float32Array;
  /** Where the nodes lie. */
  readonly registration: Registration;
  /** The kind of coordinates. */
  readonly gtype: GridType;
  #region: [number, number, number, number];
  #spacing: [number, number];

  /** Makes a grid, and checks that its coordinates are evenly spaced and fit its values. */
  constructor(init: GridInit) {
    this.x = coordinates(init?.x, "a grid's x");
    this.y = coordinates(init.y, "a grid's y");
    this.registration = oneOf("registration", init.registration, ["gridline", "pixel"]);
    this.gtype = oneOf("gtype", init.gtype, ["cartesian", "geographic"]);
    const across = latticeOf(this.x, "a grid's x", init.spacing?.[0]);
    const up = latticeOf(this.y, "a grid's y", init.spacing?.[1]);
    if (this.gtype === "geographic" && Math.max(-up.least, up.most) > 90 + up.step / 100) {
      throw new GMTDataError(
        `Cannot use a geographic grid's y: it runs from ${up.least} to ${up.most}, ` +
          "expected latitudes from -90 to 90",
      );
    }
    this.z = valuesOf(init.z, this.x.length, this.y.length);
    const pixel = this.registration === "pixel";
    this.#region = [...edgesOf(across, pixel), ...edgesOf(up, pixel)];
    this.#spacing = [across.step, up.step];
  }

  /** Makes a grid from what a `Session` returns, without a copy. */
  static fromData(data: GridData): Grid {
    const { region: [west, east, south, north], pixel, spacing } = data;
    const y = nodesBetween(south, north, data.rows, pixel);
    const onEarth = data.geographic && Math.max(-y[0], y.at(-1)!) <= 90 + spacing[1] / 100;
    const grid = new Grid({
      x: nodesBetween(west, east, data.columns, pixel),
      y: data.northFirst ? y.reverse() : y,
      z: data.z,
      registration: pixel ? "pixel" : "gridline",
      gtype: onEarth ? "geographic" : "cartesian",
      spacing,
    });
    return grid.#placed(data);
  }

  /**
   * Makes a grid from a function of x and y. NaN and `null` mean no value, and a boolean is 1 or 0.
   *
   * @example
   * ```ts
   * import * as gmt from "gmtts";
   *
   * const bowl = gmt.Grid.fromFunction({ region: [-2, 2, -2, 2], spacing: 0.1 }, Math.hypot);
   * ```
   */
  static fromFunction(
    nodes: GridNodes,
    valueAt: (x: number, y: number) => number | boolean | null,
  ): Grid {
    const stray = Object.keys(nodes ?? {}).find((name) => !NODE_OPTIONS.includes(name));
    if (stray !== undefined) {
      throw new GMTOptionError(
        `Cannot run Grid.fromFunction: it has no option "${stray}".${
          didYouMean(stray, NODE_OPTIONS)
        }`,
      );
    }
    const like = nodes?.region instanceof Grid ? nodes.region : undefined;
    const pixel =
      oneOf("registration", nodes?.registration ?? like?.registration, ["gridline", "pixel"]) ===
        "pixel";
    const shape = nodesOf(like?.region ?? nodes?.region, nodes?.spacing ?? like?.spacing, pixel);
    checkFunction("Grid.fromFunction", valueAt);
    const [west, east, south, north] = shape.region;
    const grid = new Grid({
      x: nodesBetween(west, east, shape.columns, pixel),
      y: nodesBetween(south, north, shape.rows, pixel),
      z: new Float32Array(shape.columns * shape.rows),
      registration: pixel ? "pixel" : "gridline",
      gtype: nodes.gtype ?? like?.gtype ??
        (nodes.region === "g" || nodes.region === "d" ? "geographic" : "cartesian"),
      spacing: shape.spacing,
    });
    return grid.#placed(shape).#filled(grid.z, (_, x, y) => valueAt(x, y));
  }

  /** Takes edges and steps that are known exactly, in place of those worked out from the nodes. */
  #placed({ region, spacing }: Pick<GridData, "region" | "spacing">): this {
    this.#region = [...region];
    this.#spacing = [...spacing];
    return this;
  }

  #filled(from: Float32Array, change: (z: number, x: number, y: number) => unknown): this {
    const { x, y, z } = this;
    for (let i = 0, node = 0; i < y.length; i++) {
      for (let j = 0; j < x.length; j++, node++) {
        const value = change(from[node], x[j], y[i]);
        z[node] = typeof value === "number" ? value : nodeValue(value, x[j], y[i]);
      }
    }
    return this;
  }

  /**
   * A new grid on the same nodes, with each value changed by a function of it and its place.
   *
   * @example
   * ```ts
   * import * as gmt from "gmtts";
   *
   * const metres = new gmt.Grid({ x: [0, 1], y: [0, 1], z: [-20, 150, 900, 2400] });
   * const landInFeet = metres.map((z) => z < 0 ? NaN : z / 0.3048);
   * ```
   */
  map(change: (z: number, x: number, y: number) => number | boolean | null): Grid {
    checkFunction("grid.map", change);
    const { x, y, registration, gtype, spacing } = this;
    const z = new Float32Array(this.z.length);
    return new Grid({ x, y, z, registration, gtype, spacing }).#placed(this).#filled(
      this.z,
      change,
    );
  }

  /** The west, east, south and north edges. */
  get region(): [number, number, number, number] {
    return [...this.#region];
  }

  /** The steps in x and y, both positive. */
  get spacing(): [number, number] {
    return [...this.#spacing];
  }

  /** The grid as a `Session` takes it. It shares `z`, unless x falls. */
  toData(): GridData {
    const { x, y } = this;
    let z = this.z;
    if (x[0] > x.at(-1)!) {
      z = z.slice();
      for (let start = 0; start < z.length; start += x.length) {
        z.subarray(start, start + x.length).reverse();
      }
    }
    return {
      region: this.region,
      spacing: this.spacing,
      columns: x.length,
      rows: y.length,
      pixel: this.registration === "pixel",
      geographic: this.gtype === "geographic",
      z,
      northFirst: y[0] > y.at(-1)!,
    };
  }

  /**
   * Writes the grid, whole or not at all. The format is netCDF; GeoTIFF for `.tif` and `.tiff`; ESRI
   * ASCII for `.asc`, with a `.prj` beside it if it is geographic; or the one of GMT's that the name
   * ends in, such as `depth.nc=ns+s0.1`.
   */
  save(path: PathLike): void {
    saveGrid(path, this.toData());
  }

  /** One line on the grid's size, kind, extent and range. */
  toString(): string {
    const span = (ends: number[], digits: number) =>
      ends.map((it) => Number(it.toPrecision(digits))).join(" to ");
    const [west, east, south, north] = this.#region;
    const [dx, dy] = this.#spacing.map((step) => span([step], 7));
    const range = rangeOf(this.z);
    return `Grid(${this.x.length} × ${this.y.length}, ${this.registration}, ${this.gtype}, ` +
      `x ${span([west, east], 10)} by ${dx}, y ${span([south, north], 10)} by ${dy}, ` +
      `z ${Number.isNaN(range[0]) ? "all NaN" : span(range, 7)})`;
  }

  /** Prints that line in `console.log`. */
  [host.INSPECT](): string {
    return this.toString();
  }

  /** Shows that line and a small picture in a Jupyter notebook. */
  async [Symbol.for("Jupyter.display")](): Promise<Record<string, string>> {
    const text = this.toString();
    const png = (await notebook.drawGrid!(this)).toBase64();
    return {
      "text/plain": text,
      "text/html": `<p><code>${text}</code></p><img alt="" src="data:image/png;base64,${png}">`,
      "image/png": png,
    };
  }
}

/**
 * Reads a grid from any file that GMT can: netCDF, GeoTIFF, ESRI ASCII and more. `file.nc?name`
 * chooses a variable, and `@name` is one of GMT's remote grids.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const path = Deno.makeTempFileSync({ suffix: ".nc" });
 * new gmt.Grid({ x: [0, 1], y: [0, 1], z: [1, 2, 3, 4] }).save(path);
 * console.log(gmt.loadGrid(path).z);
 * Deno.removeSync(path);
 * ```
 */
export function loadGrid(path: PathLike): Grid {
  return Grid.fromData(readGridFile(path));
}
