import { Table } from "../../data/table/mod.ts";
import { isGmtName } from "../../formats/source_file.ts";
import { readAlready } from "../../formats/vector/geojson.ts";
import type { Polygon } from "../../geo/geometry.ts";
import { type Canvas, Command, compute, pathInput, tableInput } from "../../gmt/mod.ts";
import {
  type CallCommand,
  chosenColumns,
  commandFor,
  featuresIn,
  loadTable,
  tableOutput,
} from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, MapOptions, Pen } from "../../options/mod.ts";
import { GMTDataError } from "../../system/errors.ts";
import { readByGMT } from "../helpers/extent.ts";
import { byGeometry } from "../helpers/features.ts";
import { writtenByCall } from "../helpers/rules.ts";
import { clipScope } from "../helpers/scope.ts";
import { viewOf } from "../helpers/map_view.ts";
import { stepsFor } from "../helpers/steps.ts";
import {
  type ClipPaths,
  onMap,
  orientedRings,
  polygonsOf,
  ringTable,
} from "./helpers/clip_paths.ts";

/**
 * The options of {@linkcode Figure.clip}. Give polygons (`data`, or `x` and `y`), `land`, `water` or
 * `country`. Within a second clip, drawing shows only where both allow it.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * using fig = new gmt.Figure();
 * fig.basemap({ region: [-6, 10, 41, 52], projection: "M8c", frame: true });
 * {
 *   using _ = fig.clip({ country: "FR" });
 *   fig.hlines({ y: [43, 45, 47, 49], pen: "12p,royalblue" });
 * }
 * fig.coast({ shorelines: "0.3p" });
 * ```
 */
export interface ClipOptions
  extends
    Omit<MapOptions, "transparency">,
    Common<"data" | "read" | "x" | "y" | "resolution" | "areaThresh"> {
  /** Draws only on land. */
  land?: boolean;
  /** Draws only on the sea and on lakes. */
  water?: boolean;
  /**
   * Draws only in these countries, by their ISO codes: `"FR"`, `"ES,PT"` or a list. `"US.TX"` is a
   * state and `"=AF"` a continent.
   */
  country?: string | readonly string[];
  /** Another name for `country`, as in `coast`. */
  dcw?: string | readonly string[];
  /** Draws only outside the area. Where two polygons overlap counts as outside. */
  invert?: boolean;
  /** Outlines the polygons or countries with this pen. */
  pen?: Pen | boolean;
  /** Joins the vertices by straight lines on the page, or by steps, as in `plot`. */
  straightLine?: boolean | "x" | "y";
}

const CODES = opt.own(
  'ISO codes such as "FR" or "ES,PT"',
  (it) =>
    [it].flat().length > 0 &&
    [it].flat().every((code) => typeof code === "string" && /^[\w=.,]+$/.test(code)),
);

const CLIP = opt.declare<ClipOptions>("clip", {
  ...opt.common("region", "projection", "frame", "verbose", "panel", "perspective"),
  ...opt.common("data", "read", "x", "y", "resolution", "areaThresh"),
  land: opt.toggle(""),
  water: opt.toggle(""),
  country: CODES,
  dcw: CODES,
  invert: opt.toggle(""),
  pen: writtenByCall(opt.orTrue(opt.pen("-W"))),
  straightLine: opt.orTrue(opt.matching("-A", /^[xy]$/, '"x" or "y"')),
}, {
  atLeastOne: [["data", "x", "land", "water", "country", "dcw"]],
  atMostOne: [
    ["data", "land", "water", "country", "dcw"],
    ["x", "land", "water", "country", "dcw"],
  ],
  needs: { x: ["y"], y: ["x"] },
  excludes: {
    land: ["pen", "straightLine"],
    water: ["pen", "straightLine"],
    resolution: ["data", "x", "country", "dcw"],
    areaThresh: ["data", "x", "country", "dcw"],
  },
});

/** The outlines of countries, with no more detail than a map of `region` can show. */
function countries(
  codes: string | readonly string[],
  [west, east, south, north]: number[],
): Polygon[] {
  const tolerance = Math.max(east - west, north - south) / 4000;
  return [codes].flat().join(",").split(",").flatMap((code) => {
    const outlines = tableOutput();
    compute(new Command("coast").set("-E", code.toUpperCase()).set("-M").output(outlines));
    if (outlines.value!.length) return polygonsOf(outlines.value!, tolerance);
    throw opt.wrongValue({ call: "clip", option: "country" }, code, 'an ISO code such as "FR"');
  });
}

function polygons(command: CallCommand<ClipOptions>): Table {
  const { data, read, x, y } = command.given;
  const features = x === undefined ? featuresIn(data, read) : undefined;
  if (features) {
    const [first] = byGeometry(features, read);
    if (first && first.geometry !== "point") return first.table;
    throw new GMTDataError("Cannot run clip: got GeoJSON with no polygons, expected at least one");
  }
  if (typeof data === "string" && isGmtName(data)) return readByGMT(command, [pathInput(data)]);
  const source = data === undefined ? undefined : loadTable("clip", data, read);
  if (source && (opt.isColumn(x) || opt.isColumn(y))) {
    throw opt.wrongCall("clip", 'with "data", "x" and "y" must name its columns');
  }
  const columns = chosenColumns("clip", [["x", x ?? 0], ["y", y ?? 1]], {}, source);
  return Table.fromColumns(columns, source?.segments);
}

/** Draws a layer with nothing in it, if that is needed to settle the panel, region and projection. */
function startMap(canvas: Canvas, command: CallCommand<ClipOptions>): void {
  if (!canvas.map(command).region) {
    throw opt.wrongCall("clip", 'it needs a "region", or a map drawn before it');
  }
  if (!command.uses("region", "projection", "panel") && command.given.frame === undefined) return;
  canvas.run(command.copy("plot").delete("-A").set("-T"));
  command.drop("region", "projection", "panel").delete("-B");
}

function clipToPolygons(canvas: Canvas, command: CallCommand<ClipOptions>): void {
  const { country = command.given.dcw, straightLine, invert, pen } = command.given;
  const table = country ? undefined : polygons(command);
  startMap(canvas, command);
  const region = canvas.map().limits();
  const all = table ? polygonsOf(table) : countries(country!, region);
  if (table && !all.length) {
    throw new GMTDataError(
      `Cannot run clip: got ${table.length} points, expected a polygon of 3 or more`,
    );
  }
  stepsFor(canvas, command, straightLine);
  const map = canvas.map(command);
  const features = readAlready.get(command.given.data as object);
  const edges = straightLine
    ? "page"
    : features && !features.greatCircles
    ? "lonLat"
    : "greatCircle";
  const fitted: ClipPaths = country || map.geographic
    ? onMap(all, viewOf(map), edges)
    : { polygons: all, outlines: all.flat() };
  if (pen !== undefined && fitted.outlines.length) {
    const outline = tableInput(ringTable(fitted.outlines, table));
    canvas.run(command.copy("plot").set("-W", opt.word(pen) ?? "").input(outline));
  }
  if (fitted.cut && !straightLine) command.set("-A");
  const paths = orientedRings(fitted.polygons);
  // GMT needs some path, and one of no area lets nothing through.
  if (!paths.length) paths.push([[region[0], region[2]], [region[0], region[2]]]);
  if (invert) command.set("-N");
  canvas.run(command.input(tableInput(ringTable(paths, table))));
}

export function clip(canvas: Canvas, options: ClipOptions): Disposable {
  const command = commandFor(CLIP, options, canvas);
  const { land, water, invert } = command.given;
  if (land || water) canvas.run(command.copy("coast").set(!land === !invert ? "-S" : "-G"));
  else canvas.atomically(() => clipToPolygons(canvas, command));
  return clipScope(canvas);
}
