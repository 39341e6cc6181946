import { rangeOf } from "../../ffi/grid.ts";
import type { GridData } from "../../ffi/types.ts";
import { GMTDataError, GMTOptionError } from "../system/errors.ts";
import { didYouMean } from "../system/describe.ts";
import type { PathLike } from "../system/files.ts";
import { readGridFile } from "../formats/raster/grid_file.ts";
import { saveGrid } from "../formats/raster/grid_output.ts";
import { checkedClasses, checkedCrs, type Georeference, type GridClass } from "../geo/placed.ts";
import { crsLabel, isLonLat, parseCrs } from "../geo/crs.ts";
import { reprojectGrid } from "../geo/warp/reproject.ts";
import { isWarped, markWarped, placedGrid } from "./placed.ts";
import { targetFor, type ToCrsOptions } from "./to_crs.ts";
import { nodesOf } from "./grid_nodes.ts";
import { checkFunction, nodeValue, oneOf, valuesOf } from "./grid_values.ts";
import { notebook } from "./notebook.ts";
import { coordinates, edgesOf, latticeOf, nodesBetween } from "../geo/lattice.ts";
import * as host from "../system/host.ts";
import { toBase64 } from "../system/base64.ts";

export type { GridClass, ToCrsOptions };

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
  /** The kind of coordinates. The default is `"cartesian"`, unless `crs` implies another. */
  gtype?: GridType;
  /** The CRS of x and y: a code such as `"EPSG:32633"`, WKT or a PROJ string. */
  crs?: string | number;
  /** Says that the values are classes, such as of land cover, which are never interpolated. */
  classes?: readonly (number | GridClass)[];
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
  /** The CRS of x and y. A `Grid` as the region gives its own. */
  crs?: string | number;
}

const NODE_OPTIONS = ["region", "spacing", "registration", "gtype", "crs"];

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
  /** The CRS of x and y: `"EPSG:32633"` where there is a code, else WKT, or `undefined`. */
  readonly crs: string | undefined;
  /** The classes that its values stand for, if they do. */
  readonly classes: readonly GridClass[] | undefined;
  #region: [number, number, number, number];
  #spacing: [number, number];

  /** Makes a grid, and checks that its coordinates are evenly spaced and fit its values. */
  constructor(init: GridInit) {
    this.x = coordinates(init?.x, "a grid's x");
    this.y = coordinates(init.y, "a grid's y");
    this.registration = oneOf("registration", init.registration, ["gridline", "pixel"]);
    const gtype = init.gtype && oneOf("gtype", init.gtype, ["cartesian", "geographic"]);
    const { crs, geographic } = checkedCrs("a grid", init.crs, gtype);
    this.gtype = geographic ? "geographic" : "cartesian";
    this.crs = crs;
    this.classes = init.classes && checkedClasses(init.classes);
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
    const { crs, classes, warped } = data as Georeference;
    const geographic = crs ? isLonLat(crs) : data.geographic;
    const y = nodesBetween(south, north, data.rows, pixel);
    const onEarth = geographic && Math.max(-y[0], y.at(-1)!) <= 90 + spacing[1] / 100;
    const grid = new Grid({
      x: nodesBetween(west, east, data.columns, pixel),
      y: data.northFirst ? y.reverse() : y,
      z: data.z,
      registration: pixel ? "pixel" : "gridline",
      gtype: onEarth ? "geographic" : "cartesian",
      spacing,
      crs: geographic && !onEarth ? undefined : crs,
      classes,
    });
    return markWarped(grid.#placed(data), warped);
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
      gtype: nodes.gtype ?? (nodes.crs === undefined ? like?.gtype : undefined) ??
        (nodes.region === "g" || nodes.region === "d" ? "geographic" : undefined),
      crs: nodes.crs ?? (nodes.gtype === undefined ? like?.crs : undefined),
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
    const { x, y, registration, gtype, spacing, crs } = this;
    const z = new Float32Array(this.z.length);
    const grid = new Grid({ x, y, z, registration, gtype, spacing, crs }).#placed(this);
    return markWarped(grid.#filled(this.z, change), isWarped(this));
  }

  /**
   * The grid on even nodes in another CRS, with NaN beyond its edges. To give a grid a CRS without
   * moving it, use `new Grid({ ...grid, crs })`.
   *
   * @example
   * ```ts
   * import * as gmt from "gmtts";
   *
   * const nodes = { region: [500e3, 510e3, 4650e3, 4660e3], spacing: 500, crs: "EPSG:32633" };
   * const utm = gmt.Grid.fromFunction(nodes, (x, y) => (x + y) / 1000);
   * console.log(utm.toCrs("EPSG:4326").region); // about [15, 15.12, 42, 42.09]
   * ```
   */
  toCrs(crs: string | number, options: ToCrsOptions = {}): Grid {
    const grid = placedGrid(this);
    const { target, nearest } = targetFor("grid.toCrs", grid, crs, options);
    return Grid.fromData(
      target
        ? reprojectGrid(grid, target, nearest)
        : { ...grid, z: grid.z.slice(), crs: parseCrs(crs) } as GridData,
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
   * Writes the grid with its CRS, whole or not at all. The format is netCDF; GeoTIFF for `.tif` and
   * `.tiff`; ESRI ASCII for `.asc`, with a `.prj` beside it; or the one of GMT's that the name ends in,
   * such as `depth.nc=ns+s0.1`.
   */
  save(path: PathLike): void {
    saveGrid(path, placedGrid(this));
  }

  /** One line on the grid's size, kind, extent and range. */
  toString(): string {
    const span = (ends: number[], digits: number) =>
      ends.map((it) => Number(it.toPrecision(digits))).join(" to ");
    const [west, east, south, north] = this.#region;
    const [dx, dy] = this.#spacing.map((step) => span([step], 7));
    const range = rangeOf(this.z);
    return `Grid(${this.x.length} × ${this.y.length}, ${this.registration}, ${this.gtype}, ` +
      (this.crs && this.gtype === "cartesian" ? `${crsLabel(this.crs)}, ` : "") +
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
    const png = toBase64(await notebook.drawGrid!(this));
    return {
      "text/plain": text,
      "text/html": `<p><code>${text}</code></p><img alt="" src="data:image/png;base64,${png}">`,
      "image/png": png,
    };
  }
}

/**
 * Reads a grid from netCDF, GeoTIFF, GRIB, Zarr, HDF, ESRI ASCII, rows of x, y and z, or any other
 * file that GMT or GDAL knows. `file.nc?name` chooses a variable, `?name[2]` its third layer and
 * `?name(500)` that at 500; `file.tif+b1` is a second band; and `@name` is one of GMT's remote grids.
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
