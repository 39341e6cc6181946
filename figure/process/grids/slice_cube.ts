import { type Cube, type CubeLabel, openCube } from "../../data/cube/mod.ts";
import type { Grid } from "../../data/grid.ts";
import type { Table } from "../../data/table/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, InMemory, PathLike } from "../../options/mod.ts";

/** The options of {@linkcode sliceCube}. */
export interface SliceCubeOptions extends Common<"outgrid" | "outfile"> {
  /** A netCDF, GRIB, Zarr, HDF or GeoTIFF file, or a list of them to be joined. */
  cube: PathLike | readonly PathLike[];
  /** The variable. It is optional if the file has one field. */
  variable?: string;
  /** Labels to select: `{ time: "2020-07", lat: [-30, 30] }`, or `"time=2020-07,lat=-30/30"`. */
  sel?: Readonly<Record<string, CubeLabel | readonly (CubeLabel | null)[]>> | string;
  /** Indices to select, before `sel` does: `{ time: 0 }`, or `"time=0"`. */
  isel?: Readonly<Record<string, number | readonly (number | null)[]>> | string;
  /** With `"nearest"`, a label that is not there gives the nearest that is. */
  method?: "exact" | "nearest";
  /** Dimensions to average along. */
  mean?: string | readonly string[];
  /** Dimensions to sum along. */
  sum?: string | readonly string[];
  /** Dimensions to take the least value along. */
  min?: string | readonly string[];
  /** Dimensions to take the greatest value along. */
  max?: string | readonly string[];
  /** Dimensions to take the standard deviation along. */
  std?: string | readonly string[];
  /** Counts each value by the area of its cell, in `mean`, `sum` or `std`. */
  weighted?: boolean;
  /** Keeps a mean for each `"time.month"`, `"time.season"` or `"time.year"`, before any other statistic. */
  groupBy?: string;
  /** Moves each time to the middle of its bounds, for models that stamp the end. */
  centerTimes?: boolean;
  /** With `false`, values outside the valid range that the file gives are kept. */
  validRange?: boolean;
  /** Where files have the same time, which of them in the list to keep. By default it is an error. */
  overlap?: "first" | "last";
}

const STATISTICS = ["mean", "sum", "min", "max", "std"] as const;

const isText = (given: unknown) => typeof given === "string";
const text = opt.own("a name", isText);
const isOn = opt.own("true or false", (given) => given === true);
const selection = opt.own(
  'an object with a key for each dimension, or text such as "time=2020-07,lat=-30/30"',
  (given) =>
    opt.isPlain(given) || isText(given) && given.split(",").every((it) => /^[^=]+=[^=]+$/.test(it)),
);
const dims = opt.own("the name of a dimension, or a list", (given) => [given].flat().every(isText));

const SLICE_CUBE = opt.declare<SliceCubeOptions>("sliceCube", {
  ...opt.common("outgrid", "outfile"),
  cube: opt.required(opt.own("a path, or a list", (given) => [given].flat().every(opt.isPath))),
  variable: text,
  sel: selection,
  isel: selection,
  method: opt.own('"exact" or "nearest"', (given) => given === "exact" || given === "nearest"),
  mean: dims,
  sum: dims,
  min: dims,
  max: dims,
  std: dims,
  weighted: isOn,
  groupBy: text,
  centerTimes: isOn,
  validRange: isOn,
  overlap: opt.own('"first" or "last"', (given) => given === "first" || given === "last"),
}, {
  atMostOne: [STATISTICS, ["outgrid", "outfile"]],
  excludes: { weighted: ["min", "max"] },
});

/** A selection that may be spelled as text, in which `read` makes each label or index. */
function selectionOf<Item>(
  given: Readonly<Record<string, Item | readonly (Item | null)[]>> | string = {},
  read: (text: string) => Item,
): Readonly<Record<string, Item | readonly (Item | null)[]>> {
  if (typeof given !== "string") return given;
  return Object.fromEntries(
    given.split(",").map((pair) => {
      const [name, value] = pair.split("=").map((it) => it.trim());
      const items = value.split("/").map((it) => it ? read(it) : null);
      return [name, items.length > 1 ? items : items[0]!];
    }),
  );
}

/**
 * Selects from a file of several dimensions and reduces it, in one call, as recipes and the command
 * need. It gives a grid if two dimensions are left, and a table if fewer are. A script can do the
 * same, and more, with {@linkcode openCube}.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const cube = Deno.makeTempFileSync({ suffix: ".nc" });
 * const coords = { level: [850, 500], lat: [40, 41], lon: [10, 11] };
 * new gmt.Cube({ coords, values: [8, 7, 6, 5, -16, -17, -18, -19] }).save(cube);
 * const map = gmt.sliceCube({ cube, sel: { level: 500 } });
 * const profile = gmt.sliceCube({ cube, mean: ["lat", "lon"], weighted: true });
 * Deno.removeSync(cube);
 * ```
 */
export function sliceCube(options: InMemory<SliceCubeOptions>): Grid | Table;
/** The same, written to `outgrid`, or as a table to `outfile`, if one is given. */
export function sliceCube(options: SliceCubeOptions): Grid | Table | undefined;
export function sliceCube(options: SliceCubeOptions): Grid | Table | undefined {
  const { given } = SLICE_CUBE.parse(options);
  // Parsing drops an option that is false.
  const validRange = options.validRange !== false;
  const { variable, centerTimes, overlap, method, weighted, groupBy, outgrid, outfile } = given;
  let cube = openCube(given.cube, { variable, centerTimes, overlap, validRange })
    .isel(selectionOf(given.isel, Number)).sel(selectionOf<CubeLabel>(given.sel, String), {
      method,
    });
  if (groupBy) cube = cube.groupBy(groupBy as Parameters<Cube["groupBy"]>[0]).mean();
  const statistic = STATISTICS.find((name) => given[name]);
  if (weighted && !statistic) {
    throw opt.wrongCall("sliceCube", '"weighted" needs "mean", "sum" or "std"');
  }
  if (statistic) {
    const along = [given[statistic]!].flat().flatMap((names) => names.split(/\s*,\s*/));
    cube = cube[statistic](along, { weighted });
  }
  if (outfile) return void cube.toTable().save(outfile);
  if (outgrid) return void cube.toGrid().save(outgrid);
  return cube.shape.filter((length) => length > 1).length > 1 ? cube.toGrid() : cube.toTable();
}
