import type { Table, TableInput } from "../../data/table/mod.ts";
import { ARC_UNITS, GEOGRAPHIC, parseColumns } from "../../gmt/mod.ts";
import {
  addRecords,
  type CallCommand,
  commandFor,
  type Field,
  leading,
  named,
  recordsOf,
  XY,
} from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, InMemory, PointOptions } from "../../options/mod.ts";
import { grouped, lengthUnit, rewritten, secondTable } from "../helpers/rules.ts";
import { deliver, type Layout, makeTable } from "../helpers/table_result.ts";
import {
  allCrossings,
  duplicatesReport,
  outlines,
  turnsBackwards,
  withPolygonIds,
  withSegmentIndices,
} from "./helpers/spatial_results.ts";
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
export interface SpatialOptions
  extends PointOptions, Common<"region" | "outfile" | "outcols" | "aspatial" | "gap" | "distcalc"> {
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

const UNIT = lengthUnit("-Q", ARC_UNITS);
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
  ...opt.POINTS,
  ...opt.common("region", "outfile", "outcols", "aspatial", "gap", "distcalc"),
  unit: rewritten(UNIT, (code, { measure }) => measure ? code : []),
  nearestNeighbor: rewritten(
    opt.toggle("-A"),
    (_, given) =>
      given.unit ? UNIT.render(given.unit, { call: "spatial", option: "unit", given })! : "",
  ),
  measure: opt.orTrue(opt.choice("-Q", { area: "+p", length: "+l" })),
  sizeRange: opt.list("-Q+c", { sizes: [1, 2] }),
  sort: opt.choice("-Q+h+s", { ascending: "a", descending: "d" }),
  keepSegments: rewritten(opt.toggle("-Q+h"), (_, { sort }) => sort ? [] : ""),
  minSeparation: opt.value("-Aa"),
  intersections: opt.orTrue(opt.choice("-I", { external: "e", internal: "i" })),
  within: opt.table(),
  wholly: opt.toggle(""),
  clip: opt.toggle("-C"),
  truncate: opt.orTrue(secondTable("-T")),
  buffer: opt.numeric("-Sb", { min: 0 }),
  extend: opt.list("-W", { sizes: [2] }),
  orient: opt.choice("", { clockwise: "+n", counterclockwise: "+p" }),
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

/** The columns that an operation gives. */
function layoutOf({ given }: CallCommand<SpatialOptions>, fields: Field[]): Layout {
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
  const { given } = command;
  const { unit, orient, within, nearestNeighbor, intersections, buffer } = given;
  if (unit) command.coltypes ??= GEOGRAPHIC;
  if (within) {
    const { wholly = false, outfile, coltypes = unit && "g" } = given;
    const table = recordsOf(command, { needs: XY }).load();
    return deliver(withPolygonIds(table, within, wholly, coltypes), outfile);
  }
  if (orient) {
    const clockwise = /^(clockwise|\+n)$/.test(orient);
    command.set("-E", clockwise === turnsBackwards(command.uses("coltypes")) ? "+p" : "+n");
  }
  // Other columns would lend their types, such as time, to the numbers that GMT works out.
  const measures = given.measure && !given.sort && !given.keepSegments;
  if (measures || intersections || nearestNeighbor || buffer !== undefined) {
    command.incols ??= parseColumns([0, 1]);
  }
  const rows = [nearestNeighbor || given.minSeparation !== undefined ? 2 : 1] as const;
  const { fields } = addRecords(command, {
    needs: XY,
    rows,
    asFile: true,
    flatten: !!intersections,
  });
  if (intersections === true) {
    return deliver(allCrossings(command, layoutOf(command, fields)), given.outfile);
  }
  const finish = intersections
    ? withSegmentIndices
    : buffer !== undefined
    ? outlines
    : given.duplicates && duplicatesReport;
  return makeTable(command, { ...layoutOf(command, fields), viaFile: true }, finish);
}
