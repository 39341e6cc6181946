/** The options that many calls share, each described and translated once. */
import type { Registration } from "../data/grid.ts";
import type { ReadOptions, TableInput } from "../data/table/mod.ts";
import { parseColumns } from "../gmt/mod.ts";
import { withGmtUnits } from "../style/length.ts";
import type { PathLike } from "../system/files.ts";
import { protectLabel } from "../text/mod.ts";
import {
  column,
  type ColumnSource,
  grid,
  type GridInput,
  palette,
  type PaletteInput,
  table,
  target,
} from "./data_kinds.ts";
import { frame, type FrameSetting } from "./frame.ts";
import {
  choice,
  either,
  list,
  matching,
  numeric,
  orTrue,
  own,
  repeated,
  required,
  shared,
  value,
  wording,
} from "./kinds.ts";
import { type Projection, projection } from "./projection.ts";
import { type Region, region } from "./region.ts";
import { isList, isPlain, type Rules } from "./rule.ts";
import { type Box, box } from "./structured.ts";
import { type Length, styled } from "./style_kinds.ts";

/** How much GMT reports, from least to most. */
export type Verbosity = "quiet" | "error" | "warning" | "timing" | "info" | "compat" | "debug";

/** How finely coastlines are drawn, from finest to coarsest. `"auto"` suits the map's scale. */
export type Resolution = "auto" | "full" | "high" | "intermediate" | "low" | "crude";

/** Every shared option. A call's options take the ones that apply through `Common`. */
export interface CommonOptions {
  /**
   * The extent: `[west, east, south, north]`, a `Grid`, or a string such as `"g"` or `"JP"`. A
   * drawing call uses the figure's last one by default.
   */
  region?: Region;
  /**
   * The projection and the map's width, such as `"M15c"` (Mercator, 15 cm) or `"X10c/6c"` (a graph).
   * A drawing call uses the figure's last one by default.
   */
  projection?: Projection;
  /** The axes and title: a `Frame`, `true` for GMT's choice, or strings such as `["af", "+tMap"]`. */
  frame?: FrameSetting;
  /** The length of one unit of z, in three dimensions. */
  zscale?: Length;
  /** The length of the z axis, in three dimensions. */
  zsize?: Length;
  /** How much GMT reports to the warning handler. `true` means `"info"`. */
  verbose?: Verbosity | boolean;
  /** The panel of a subplot to draw in: its index or `[row, column]`, from 0, or `true` for the next. */
  panel?: boolean | number | string | ArrayLike<number>;
  /**
   * The viewpoint in degrees: an azimuth, `[azimuth, elevation]`, or those and the z level of the
   * drawing. `true` keeps the last one.
   */
  perspective?: boolean | number | string | ArrayLike<number>;
  /** How much shows through, from 0 (nothing) to 100 percent. */
  transparency?: number | string;
  /** A panel behind it: a `Box`, or `true` for a plain one. */
  box?: Box | boolean | string;
  /** The palette that turns values into colours. `true` is the current one, from `makecpt`. */
  cmap?: PaletteInput;
  /** Its entry in the legend, which `legend` draws. GMT's modifiers may follow, such as `+S0.3c`. */
  label?: string;
  /** The table: a path, a `Table`, rows, an object of columns, an array of objects, or GeoJSON. */
  data?: TableInput;
  /** How to read a text file given as the table, where the file itself leaves that in doubt. */
  read?: ReadOptions;
  /** The x values or longitudes. With `data`, the name of the column that holds them. */
  x?: ColumnSource;
  /** The y values or latitudes. With `data`, the name of the column that holds them. */
  y?: ColumnSource;
  /** The z values. With `data`, the name of the column that holds them. */
  z?: ColumnSource;
  /** The grid: a `Grid`, a path, or a remote grid's name such as `"@earth_relief_01d"`. */
  grid: GridInput;
  /** A file for the grid, which is then not returned. */
  outgrid?: PathLike;
  /** A file for the table, which is then not returned. */
  outfile?: PathLike;
  /**
   * The step between nodes: one for both axes, or `[x, y]`. A string may have a unit, such as `"5m"`
   * (arc minutes) or `"10k"` (km), or count the nodes, as `"101+n"` does.
   */
  spacing?: number | string | ArrayLike<number | string>;
  /** Whether nodes lie on the grid lines (the default) or in the cells. `true` means `"pixel"`. */
  registration?: Registration | boolean;
  /** The most cores to use; a negative number leaves that many free. `true` uses all. */
  cores?: number | boolean;
  /**
   * How to sample between nodes: `"b"` (B-spline), `"c"` (bicubic, the default), `"l"` (bilinear) or
   * `"n"` (nearest), with GMT's modifiers such as `+a` (no anti-aliasing) or `+c` (no overshoot).
   */
  interpolation?: string;
  /** The detail of the coastlines. */
  resolution?: Resolution;
  /**
   * Leaves out shores around less than this area, in km². `"AREA/LOW/HIGH"` also limits the levels
   * (0 ocean, 1 land, 2 lake, 3 island in a lake, 4 pond on that).
   */
  areaThresh?: number | string | ArrayLike<number>;
  /**
   * The columns to read, in order: names, or positions from 0. A position may carry a change, such
   * as `"2+s0.001"` (scale), `"2+o10"` (offset) or `"2+l"` (log10), or be a range such as `"0:2"`.
   */
  incols?: number | string | ArrayLike<number | string>;
  /** The columns to write, in order, by position from 0. `"t"` is the trailing text. */
  outcols?: number | string | ArrayLike<number | string>;
  /** What the columns hold, such as `"g"` (longitude, latitude), `"c"` (Cartesian) or `"i0T,1f"`. */
  coltypes?: string | readonly string[];
  /** Fields of GeoJSON or OGR features to use as columns, such as `"2=depth"` or `"Z=population"`. */
  aspatial?: string | boolean;
  /** Reads (`i`) or writes (`o`) binary records: `"i3d"` reads three doubles a row. */
  binary?: string | boolean | readonly string[];
  /** The number that stands for a missing value. `"i-9999"` is for input alone, `"o0"` for output. */
  nodata?: number | string | readonly string[];
  /** Keeps only the rows that hold this text or match `"/regexp/"`. A leading `~` drops them. */
  find?: string;
  /** Breaks a line at gaps, such as `"d5"` (a distance over 5) or `"x1"` (a step in x over 1). */
  gap?: string | readonly string[];
  /** The number of header lines in the file, or GMT's fuller form such as `"i2"` or `"o+c"`. */
  header?: number | string | boolean;
  /** Drops output rows with NaN: in z for `true`, in the columns listed, or in any for `"+a"`. */
  skiprows?: boolean | number | string | ArrayLike<number | string>;
  /** How distances are measured: `"g"` (great circle), `"f"` (flat Earth) or `"e"` (ellipsoid). */
  distcalc?: string;
  /**
   * Folds a column into a cycle: `"y"` (year), `"a"` (months), `"w"`, `"d"`, `"h"`, `"m"`, `"s"`, or
   * `"cPERIOD/PHASE"`. Add `+cCOLUMN` for another column than x.
   */
  wrap?: string;
}

/** Some of the shared options. */
export type Common<Names extends keyof CommonOptions> = Pick<CommonOptions, Names>;

/** The same options, for a call whose result is to come back in memory. */
export type InMemory<Options> = Options & { outgrid?: undefined; outfile?: undefined };

const COMMON: Rules<CommonOptions> = {
  region: region("-R"),
  projection: projection("-J"),
  frame: frame("-B"),
  zscale: styled("-Jz"),
  zsize: styled("-JZ"),
  // Errors are always logged, since that is the only sign of some failures.
  verbose: orTrue(choice("-V", {
    quiet: "e",
    error: "e",
    warning: "w",
    timing: "t",
    info: "i",
    compat: "c",
    debug: "d",
  })),
  panel: shared("panel", orTrue(list("-c", { sizes: [2], separator: "," }))),
  perspective: orTrue(list("-p", { sizes: [2, 3] })),
  transparency: either(
    numeric("-t", { min: 0, max: 100 }),
    matching("", /^[\d.]*[/+][\d.+fs]+$/, 'one for the fill and one for the pen, such as "50/20"'),
  ),
  box: box("-F"),
  cmap: palette("-C"),
  label: wording(
    "-l",
    (text) => protectLabel(text.replace(/\+[SGDV][\d.]+[a-z]{2}(?=\+|$)/g, withGmtUnits)),
  ),
  data: table(),
  read: own("an object of options, as for readTable", isPlain),
  x: column(),
  y: column(),
  z: column(),
  grid: required(grid()),
  outgrid: target(),
  outfile: target(),
  spacing: shared("spacing", list("-I", { sizes: [1, 2] })),
  registration: shared("registration", orTrue(choice("-r", { gridline: "g", pixel: "p" }))),
  cores: orTrue(numeric("-x", { integer: true })),
  interpolation: value("-n"),
  resolution: choice("-D", {
    auto: "a",
    full: "f",
    high: "h",
    intermediate: "i",
    low: "l",
    crude: "c",
  }),
  areaThresh: list("-A", { sizes: [1, 3] }),
  incols: {
    ...list("-i", { separator: "," }),
    typed: ([text], given) => ({
      shared: { incols: parseColumns(isList(given) ? [...given] as string[] : text) },
    }),
  },
  outcols: shared("outcols", list("-o", { separator: "," })),
  coltypes: shared("coltypes", repeated(value("-f"))),
  aspatial: shared("aspatial", orTrue(value("-a"))),
  binary: shared("binary", orTrue(repeated(value("-b")))),
  nodata: shared("nodata", repeated(value("-d"))),
  find: shared("find", value("-e")),
  gap: shared("gap", repeated(value("-g"))),
  header: shared("header", orTrue(value("-h"))),
  skiprows: orTrue(list("-s", { separator: "," })),
  distcalc: value("-j"),
  wrap: shared("wrap", value("-w")),
};

/** The rules of some shared options, to spread into a call's table. */
export function common<Name extends keyof CommonOptions>(...names: Name[]): Rules<Common<Name>> {
  return Object.fromEntries(names.map((name) => [name, COMMON[name]])) as Rules<Common<Name>>;
}

/** As `common`, for options that the call cannot do without. */
export function requiredCommon<Name extends keyof CommonOptions>(
  ...names: Name[]
): Rules<Common<Name>> {
  const rules = names.map((name) => [name, required(COMMON[name])]);
  return Object.fromEntries(rules) as Rules<Common<Name>>;
}

/** The options of nearly everything that draws. */
export interface DrawOptions extends Common<"verbose" | "panel" | "perspective" | "transparency"> {}

/** The rules for `DrawOptions`. */
export const DRAW: Rules<DrawOptions> = common("verbose", "panel", "perspective", "transparency");

/** The options of a call that can set up a map as well as draw on it. */
export interface MapOptions extends DrawOptions, Common<"region" | "projection" | "frame"> {}

/** The rules for `MapOptions`. */
export const MAP: Rules<MapOptions> = { ...DRAW, ...common("region", "projection", "frame") };

/** The options of most calls that read a table. */
export interface TableOptions
  extends
    Common<"data" | "read" | "incols" | "binary" | "nodata" | "find" | "coltypes" | "header"> {}

/** The rules for `TableOptions`. */
export const TABLE: Rules<TableOptions> = common(
  "data",
  "read",
  "incols",
  "binary",
  "nodata",
  "find",
  "coltypes",
  "header",
);

/** The options of a function that reads points, from a table or from `x`, `y` and `z`. */
export interface PointOptions extends TableOptions, Common<"x" | "y" | "z" | "verbose"> {}

/** The rules for `PointOptions`. */
export const POINTS: Rules<PointOptions> = { ...TABLE, ...common("x", "y", "z", "verbose") };

/** The options of a function that makes one grid from another. */
export interface GridOptions extends Common<"grid" | "outgrid" | "region" | "verbose"> {}

/** The rules for `GridOptions`. */
export const GRID: Rules<GridOptions> = common("grid", "outgrid", "region", "verbose");
