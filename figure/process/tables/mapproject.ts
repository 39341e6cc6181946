import { type Table, type TableInput, toColumn } from "../../data/table/mod.ts";
import { ARC_UNITS } from "../../gmt/mod.ts";
import { addRecords, commandFor, type Field, leading, named, XY, XYZ } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, InMemory, PointOptions } from "../../options/mod.ts";
import { lengthUnit, rewritten, secondTable, trueAs } from "../helpers/rules.ts";
import { makeTable } from "../helpers/table_result.ts";

/** A unit of length on the ground. */
export type GroundUnit = "meters" | "km" | "feet" | "surveyFeet" | "miles" | "nauticalMiles";

/** A unit of distance on the globe: a length, or an angle at its centre. */
export type DistanceUnit = GroundUnit | "degrees" | "arcMinutes" | "arcSeconds";

/** The options of {@linkcode mapproject}. */
export interface MapprojectOptions
  extends PointOptions, Common<"region" | "outfile" | "outcols" | "distcalc" | "gap" | "skiprows"> {
  /**
   * Turns longitude and latitude into `x` and `y`: on the map for a projection such as `"M15c"` with
   * `region`, or in metres for one such as `"EPSG:32631"` or `"+proj=utm+zone=31"`.
   */
  projection?: opt.Projection;
  /** Goes the other way: from `projection`, `ecef` or `latitude` to longitude and latitude. */
  inverse?: boolean;
  /** Gives true distances on the projection's plane in this unit, whatever the map's scale. */
  unit?: GroundUnit;
  /** The unit of lengths on paper. The default is cm. */
  paperUnit?: "cm" | "inch" | "point";
  /**
   * Measures from the projection's centre, not from the map's lower left corner. `[x, y]` also adds
   * a false easting and northing.
   */
  center?: boolean | string | ArrayLike<number>;
  /** Leaves out the points outside `region`. */
  skipOutside?: boolean;
  /**
   * Adds `azimuth`, in degrees: from the previous point to each point (`"forward"` or `true`), the
   * reverse (`"back"`), or the line's orientation whichever way it runs. With `origin`, forward is
   * from that to each point.
   */
  azimuth?: boolean | "forward" | "back" | "orientation";
  /**
   * Adds the distance along the track (`"cumulative"` or `true`) as `distance`, that from the
   * previous point (`"incremental"`) as `step`, or `"both"`. With `origin`, `distance` is to that.
   */
  distance?: boolean | "cumulative" | "incremental" | "both";
  /** The `[lon, lat]` to measure to, or `"columns"` if each row has its own in columns 2 and 3. */
  origin?: ArrayLike<number | string> | string;
  /** The unit for `distance` and `dist2line`: metres by default, `"cartesian"` for a plane's own. */
  distanceUnit?: DistanceUnit | "cartesian";
  /** Adds `distance` to the nearest of these lines, and that place as `nearestX` and `nearestY`. */
  dist2line?: TableInput;
  /** With `dist2line`, gives the place as `segment` and a fractional row number, `point`. */
  linePosition?: boolean;
  /**
   * Adds `step`, `distance`, and the seconds that they take, `duration` and `elapsed`, at this many
   * of `distanceUnit` a second. `true` reads each row's speed from its third column.
   */
  speed?: number | boolean;
  /** With `speed`, the moment of setting out. Adds the `time` at each point. */
  epoch?: opt.Time | string;
  /**
   * Turns longitude, latitude and height into Earth-centred `x`, `y` and `z` in metres: on WGS 84 for
   * `true`, or on a datum given as for `fromDatum`.
   */
  ecef?: boolean | number | string;
  /** Shifts points from this datum: its number in GMT's list, or `"ELLIPSOID:DX,DY,DZ"`. */
  fromDatum?: number | string;
  /** Shifts points to this datum. Whichever of the two is not given is WGS 84. */
  toDatum?: number | string;
  /** With a datum, shifts the third column too, as a height above the ellipsoid. */
  height?: boolean;
  /** Turns geodetic latitudes into this kind. */
  latitude?: "authalic" | "conformal" | "geocentric" | "meridional";
  /**
   * Reads no data, and gives one row about the map: its `width` and `height` for `"size"`, or for
   * `"bounds"` the `west`, `east`, `south` and `north` that hold it.
   */
  map?: "size" | "bounds";
  /** Reads no data, and gives the `lon` and `lat` of a place on the map, such as `"TL"` or `"MC"`. */
  anchor?: opt.Anchor;
}

const AZIMUTH = trueAs("f", opt.choice("-A", { forward: "f", back: "b", orientation: "o" }));
const DISTANCE = opt.orTrue(
  opt.choice("-G", { cumulative: "+a", incremental: "+i", both: "+i+a" }),
);
const UNIT = lengthUnit("", { ...ARC_UNITS, cartesian: { code: "c" } });

/** What follows `-A` or `-G` for the place to measure to. */
function originOf({ origin }: opt.Given): string {
  return origin === "columns"
    ? "+v"
    : opt.isList(origin)
    ? opt.words(origin)?.join("/") ?? ""
    : String(origin ?? "");
}

const MAPPROJECT = opt.declare<MapprojectOptions>("mapproject", {
  ...opt.POINTS,
  ...opt.common("region", "projection", "outfile", "outcols", "distcalc", "gap", "skiprows"),
  inverse: opt.toggle("-I"),
  unit: lengthUnit("-F"),
  paperUnit: opt.choice("-D", { cm: "c", inch: "i", point: "p" }),
  center: opt.orTrue(opt.list("-C", { sizes: [2] })),
  skipOutside: opt.toggle("-S"),
  origin: opt.list("", { sizes: [2] }),
  azimuth: rewritten(
    AZIMUTH,
    (code, given) => (given.distcalc === "e" ? code.toUpperCase() : code) + originOf(given),
  ),
  distance: rewritten(
    DISTANCE,
    (code, given) => "speed" in given ? [] : originOf(given) || code || "+a",
  ),
  dist2line: secondTable("-L"),
  linePosition: opt.toggle("-L+p"),
  distanceUnit: UNIT,
  speed: rewritten(opt.orTrue(opt.numeric("-Z", { min: 0 })), (speed) => `${speed}+i+a`),
  epoch: rewritten(opt.value("-Z+t"), (_, { epoch }) => startOf(epoch as opt.Time)),
  ecef: opt.orTrue(opt.value("-E")),
  fromDatum: opt.value(""),
  toDatum: opt.value(""),
  height: opt.toggle(""),
  latitude: opt.choice("-N", { authalic: "a", conformal: "c", geocentric: "g", meridional: "m" }),
  map: opt.choice("-W", { size: "", bounds: "r" }),
  anchor: opt.matching("-Wj", /^([TMB][LCR]|[LCR][TMB])$/, 'two letters, such as "TL" or "MC"'),
}, {
  atLeastOne: [[
    "projection",
    "azimuth",
    "distance",
    "dist2line",
    "speed",
    "ecef",
    "fromDatum",
    "toDatum",
    "latitude",
  ]],
  // GMT keeps the distance to a line and that along the track in one variable.
  atMostOne: [
    ["unit", "paperUnit"],
    ["dist2line", "distance"],
    ["dist2line", "speed"],
    ["origin", "speed"],
    ["map", "anchor", "data", "x"],
    ["projection", "ecef", "latitude"],
    ["projection", "dist2line"],
  ],
  needs: {
    linePosition: ["dist2line"],
    epoch: ["speed"],
    skipOutside: ["region"],
    map: ["projection", "region"],
    anchor: ["projection", "region"],
  },
});

/** The columns that the measures add, in the order that GMT writes them. */
function measuresOf(given: opt.Read<MapprojectOptions>): Field[] {
  const { origin, azimuth, dist2line, linePosition, speed, epoch } = given;
  const distance = speed === undefined ? given.distance : "both";
  if (origin && !azimuth && !distance) {
    throw opt.wrongCall("mapproject", '"origin" needs "azimuth" or "distance"');
  }
  if (origin && distance && distance !== true) {
    throw opt.wrongValue(
      { call: "mapproject", option: "distance" },
      distance,
      'true, with "origin"',
    );
  }
  return [
    azimuth && "azimuth",
    /^(both|incremental|\+i)/.test(String(distance)) && "step",
    (distance && !/^(incremental|\+i)$/.test(String(distance)) || dist2line) && "distance",
    dist2line && (linePosition ? ["segment", "point"] : ["nearestX", "nearestY"]),
    speed !== undefined && ["duration", "elapsed"],
    epoch !== undefined && "time",
  ].flat().filter((name) => typeof name === "string" && name).map((name) => ({
    name: name as string,
    time: name === "time",
  }));
}

/** A moment in UTC, as GMT spells it. */
function startOf(epoch: opt.Time | string): string {
  const { kind, values } = toColumn([epoch as Date], "epoch");
  if (kind === "time") return opt.word(new Date(values[0]))!;
  throw opt.wrongValue({ call: "mapproject", option: "epoch" }, epoch, "a date or a time");
}

/**
 * Converts coordinates between the globe, a map, datums and Earth-centred axes, and measures
 * distances, azimuths and travel times along a track. What it measures is added as new columns.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const data = [[10.75, 59.91], [12.5, 41.9]];
 * const onPaper = gmt.mapproject({ data, region: [0, 30, 35, 65], projection: "M12c" });
 * const legs = gmt.mapproject({ data, distance: true, azimuth: true, distanceUnit: "km" });
 * console.log(legs.column("distance")[1]); // about 2000
 * ```
 */
export function mapproject(options: InMemory<MapprojectOptions>): Table;
/** Converts coordinates or measures a track, and writes the result to `outfile` if that is given. */
export function mapproject(options: MapprojectOptions): Table | undefined;
export function mapproject(options: MapprojectOptions): Table | undefined {
  const command = commandFor(MAPPROJECT, options);
  const { given } = command;
  const { map, anchor, inverse, fromDatum, toDatum, height, origin, speed, dist2line } = given;
  if (map || anchor) {
    const names = anchor
      ? ["lon", "lat"]
      : map === "size"
      ? ["width", "height"]
      : ["west", "east", "south", "north"];
    return makeTable(
      command,
      { head: named(...names) },
      command.uses("outcols") ? undefined : (row) => row.select(names),
    );
  }
  if (fromDatum !== undefined || toDatum !== undefined) {
    command.set("-T", height ? "h" : "", `${fromDatum ?? "-"}/${toDatum ?? "-"}`);
  }
  const unit = UNIT.render(given.distanceUnit ?? "e", {
    call: "mapproject",
    option: "",
    given,
  }) as string;
  if (speed !== undefined) command.set("-G", "+i+a");
  if (speed !== undefined || given.distance || dist2line) {
    command.append(dist2line ? "-L" : "-G", "+u", unit);
  }
  command.onGlobe = unit !== "c" && !command.coltypes?.some(({ kind }) => kind === "cartesian");
  const tail = measuresOf(given);
  const [ecef, viaFile] = [given.ecef !== undefined, !!dist2line];
  const least = origin === "columns" ? 4 : ecef || height || speed === true ? 3 : 2;
  const { fields, keptText } = addRecords(command, {
    needs: XY,
    least,
    carriesText: true,
    asFile: viaFile,
  });
  const converted = ecef || command.projection
    ? named(...(inverse ? ["lon", "lat", "height"] : XYZ).slice(0, ecef ? 3 : 2))
    : leading(fields, "lon", "lat");
  const head = [...converted, ...fields.slice(converted.length)];
  return makeTable(command, { head, tail, keptText, viaFile });
}
