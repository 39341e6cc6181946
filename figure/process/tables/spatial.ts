import type { Table, TableInput } from "../../data/table/mod.ts";
import { GEOGRAPHIC, parseColumns } from "../../gmt/mod.ts";
import { type CallCommand, commandFor, loadTable, sourceOf } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, InMemory, TableOptions } from "../../options/mod.ts";
import { writeWhole } from "../../system/files.ts";
import { needRows } from "../helpers/enough_rows.ts";
import { grouped, secondTable } from "../helpers/second_table.ts";
import { type Field, leading, named } from "../helpers/table_fields.ts";
import { type Fed, feed, type Layout, tabulate } from "../helpers/table_flow.ts";
import {
  duplicatesReport,
  outlines,
  turnsBackwards,
  withPolygonIds,
  withSegmentIndices,
} from "./helpers/spatial_results.ts";
import { ARCS, codeOf, lengthUnit } from "./helpers/units.ts";
import type { DistanceUnit } from "./mapproject.ts";

/** When two lines or polygons count as the same. */
export interface DuplicateLimits {
  /** The features to compare with. By default the data are compared with themselves. */
  against?: TableInput;
  /** The most that they may lie apart at their closest. The default is 0. */
  distance?: number | string;
  /** The most that their mean separation may be, as a fraction of the length. Default 0.01. */
  closeness?: number;
  /** The most that the areas of polygons may differ, as a fraction. The default is 0.01. */
  area?: number;
  /** The ratio of lengths from which one counts as part of the other. The default is 2. */
  lengthRatio?: number;
  /** Compares only the points that lie abreast of the other line. */
  perpendicular?: boolean;
}

/** The options of {@linkcode spatial}. It does one thing a call. */
export interface SpatialOptions extends
  TableOptions,
  Common<
    | "x"
    | "y"
    | "z"
    | "region"
    | "outfile"
    | "outcols"
    | "aspatial"
    | "gap"
    | "distcalc"
    | "verbose"
  > {
  /**
   * Gives a row for each segment: its centroid or midpoint, and its `area` or `length`. With `true`
   * that is `size`: the area of a closed segment and the length of an open one.
   */
  measure?: boolean | "area" | "length";
  /** With `measure`, keeps the segments whose size is within `[least, greatest]`, or above one value. */
  sizeRange?: number | string | ArrayLike<number>;
  /** With `measure`, gives the segments themselves in order of size, with that in their headers. */
  sort?: "ascending" | "descending";
  /** With `measure`, gives the segments themselves, with their sizes in their headers. */
  keepSegments?: boolean;
  /** The unit for `measure` and `nearestNeighbor`. It marks the data as longitudes and latitudes. */
  unit?: DistanceUnit;
  /** Gives the `distance` between nearest points, with their row numbers `id` and `neighbor`. */
  nearestNeighbor?: boolean;
  /**
   * Merges points into their mean until none is closer than this, such as `2` or `"5k"`. A third
   * column is averaged too, and a fourth is a weight.
   */
  minSeparation?: number | string;
  /**
   * Gives the places where segments cross: each other (`"external"`), themselves (`"internal"`), or
   * both. Each has the fractional row in both segments, `row1` and `row2`, and their indices,
   * `segment1` and `segment2`.
   */
  intersections?: boolean | "external" | "internal";
  /**
   * Adds `polygon`, the ID of the one of these that holds each segment, or NaN if none does. In a
   * table without segments each row is judged alone. An ID is the `-Z` or `-L` number in a polygon's
   * header, or else its index. Of polygons that overlap, the first counts.
   */
  within?: TableInput;
  /** With `within`, asks that all of a segment be inside, and not only its middle point. */
  wholly?: boolean;
  /** Cuts polygons to `region`, closing them along its edge. */
  clip?: boolean;
  /** Keeps the points inside this polygon, or with `true` inside `region`. It closes nothing. */
  truncate?: TableInput | boolean;
  /** Gives the outline at this distance around each segment, in a plane. GMT must have GEOS. */
  buffer?: number;
  /**
   * Lengthens lines by this much at both ends, or by `[start, end]`, such as `"10k"`. The new
   * rows have 0 in their other columns.
   */
  extend?: number | string | ArrayLike<number | string>;
  /** Makes every polygon run this way round. */
  orient?: "clockwise" | "counterclockwise";
  /** Closes each segment by repeating its first point. It may go with another operation. */
  close?: boolean;
  /** Marks each polygon that lies inside another as its hole, with `-Ph` in its header. */
  findHoles?: boolean;
  /** Cuts polygons in two where they cross the 180° meridian. */
  splitAtDateline?: boolean;
  /** Gives a line of text for each segment that repeats another, exactly or within limits. */
  duplicates?: boolean | DuplicateLimits;
}

const UNIT = lengthUnit("", ARCS);
const MEASURE = opt.orTrue(opt.choice("", { area: "+p", length: "+l" }));
const ORIENT = opt.choice("", { clockwise: "+n", counterclockwise: "+p" });
const RANGE = opt.list("", { sizes: [1, 2] });
const OPERATIONS = [
  "measure",
  "nearestNeighbor",
  "minSeparation",
  "intersections",
  "within",
  "clip",
  "truncate",
  "buffer",
  "extend",
  "orient",
  "findHoles",
  "splitAtDateline",
  "duplicates",
] as const;

const SPATIAL = opt.declare<SpatialOptions>("spatial", {
  ...opt.TABLE,
  ...opt.common("x", "y", "z", "region", "outfile", "outcols", "aspatial", "gap"),
  ...opt.common("distcalc", "verbose"),
  measure: MEASURE,
  sizeRange: RANGE,
  sort: opt.choice("", { ascending: "a", descending: "d" }),
  keepSegments: opt.toggle(""),
  unit: UNIT,
  nearestNeighbor: opt.toggle("-A"),
  minSeparation: opt.value("-Aa"),
  intersections: opt.orTrue(opt.choice("-I", { external: "e", internal: "i" })),
  within: opt.table(),
  wholly: opt.toggle(""),
  clip: opt.toggle("-C"),
  truncate: opt.orTrue(secondTable("-T")),
  buffer: opt.numeric("-Sb", { min: 0 }),
  extend: opt.list("-W", { sizes: [2] }),
  orient: ORIENT,
  close: opt.toggle("-F"),
  findHoles: opt.toggle("-Sh"),
  splitAtDateline: opt.toggle("-Ss"),
  duplicates: opt.orTrue(grouped<DuplicateLimits>("-D", {
    area: opt.numeric("+a", { min: 0 }),
    closeness: opt.numeric("+c", { min: 0 }),
    distance: opt.value("+d"),
    lengthRatio: opt.numeric("+s", { min: 1 }),
    perpendicular: opt.toggle("+p"),
    against: secondTable("+f"),
  })),
}, {
  atLeastOne: [[...OPERATIONS, "close"]],
  excludes: {
    within: ["incols", "binary", "header", "nodata", "find", "aspatial", "gap", "close"],
  },
  atMostOne: [OPERATIONS, ["outcols", "buffer", "within", "intersections", "duplicates"]],
  needs: {
    sizeRange: ["measure"],
    sort: ["measure"],
    keepSegments: ["measure"],
    wholly: ["within"],
    clip: ["region"],
  },
});

function setMeasure(command: CallCommand<SpatialOptions>, unit: string): void {
  const { sort, keepSegments } = command.given;
  const range = codeOf(command, "sizeRange", RANGE);
  command.set("-Q", unit, codeOf(command, "measure", MEASURE)!, range ? `+c${range}` : "");
  if (sort || keepSegments) command.append("-Q", "+h", sort ? `+s${sort[0]}` : "");
}

/** The columns that an operation gives. */
function layoutOf({ given }: CallCommand<SpatialOptions>, { fields }: Fed): Layout {
  const [x, y, z] = leading(fields, "x", "y", "z");
  const place = (...more: (Field | string)[]): Layout => ({
    head: [x, y, ...more.flatMap((it) => typeof it === "string" ? named(it) : it)],
  });
  if (given.measure && !given.sort && !given.keepSegments) {
    return place(given.measure === true ? "size" : given.measure);
  }
  if (given.nearestNeighbor) return { head: named("distance", "id", "neighbor") };
  if (given.minSeparation !== undefined) return place(z, "weight", "distance", "id", "neighbor");
  if (given.intersections) return { ...place("row1", "row2"), text: "last" };
  if (given.duplicates) return { head: [] };
  return place(...fields.slice(2));
}

/**
 * Measures, compares and cuts points, lines and polygons: areas and lengths, nearest neighbours,
 * crossings, what lies within what, clipping and buffers.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const square = [[0, 0], [1, 0], [1, 1], [0, 1], [0, 0]];
 * const [{ area }] = gmt.spatial({ data: square, measure: "area", unit: "km" }).toObjects();
 * const tagged = gmt.spatial({ data: [[0.5, 0.5], [3, 3]], within: square });
 * ```
 */
export function spatial(options: InMemory<SpatialOptions>): Table;
/** Measures, compares or cuts shapes, and writes the result to `outfile` if that is given. */
export function spatial(options: SpatialOptions): Table | undefined;
export function spatial(options: SpatialOptions): Table | undefined {
  const command = commandFor(SPATIAL, options);
  const { x, y, z, measure, nearestNeighbor, within, intersections } = command.given;
  const unit = codeOf(command, "unit", UNIT) ?? "";
  if (unit && !command.uses("coltypes")) command.coltypes = GEOGRAPHIC;
  if (measure) setMeasure(command, unit);
  if (nearestNeighbor) command.append("-A", unit);
  const turn = codeOf(command, "orient", ORIENT);
  if (turn) {
    command.set("-E", turn === "+n" === turnsBackwards(command.uses("coltypes")) ? "+p" : "+n");
  }
  // Other columns would lend their types, such as time, to the numbers that GMT works out.
  const computed = intersections || command.has("-Sb") || nearestNeighbor ||
    measure && !command.given.sort && !command.given.keepSegments;
  if (computed && !command.uses("incols")) command.incols = parseColumns([0, 1]);
  if (within) {
    const { data, read, wholly = false, outfile, coltypes = unit ? "g" : undefined } =
      command.given;
    const use = { columns: { x, y, z }, needs: ["x", "y"], least: 2 };
    const table = sourceOf(command, use).table ?? loadTable("spatial", data!, read);
    const tagged = withPolygonIds(table, within, wholly, coltypes);
    return outfile === undefined
      ? tagged
      : void writeWhole(outfile, new TextEncoder().encode(tagged.toText()));
  }
  const fed = feed(command, {
    columns: { x, y, z },
    needs: ["x", "y"],
    least: 2,
    asFile: true,

    flatten: !!intersections,
  });
  needRows(command, fed, nearestNeighbor || command.has("-Aa") ? 2 : 1);
  const finish = intersections
    ? withSegmentIndices
    : command.has("-Sb")
    ? outlines
    : command.has("-D")
    ? duplicatesReport
    : undefined;
  return tabulate(command, { ...layoutOf(command, fed), viaFile: true }, finish);
}
