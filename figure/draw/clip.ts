import { Table, type TableInput } from "../data/table/mod.ts";
import { isGmtName } from "../data/table/source_file.ts";
import { type Canvas, compute, tableInput, tableOutput } from "../engine/mod.ts";
import { GMTDataError } from "../errors.ts";
import * as opt from "../options/mod.ts";
import type { Arguments, Common, MapOptions } from "../options/mod.ts";
import { show } from "../system/describe.ts";
import { oriented, ringsOf, ringTable, unwrapped, withinSeam } from "./clip_paths.ts";
import { clipScope } from "./clip_scope.ts";
import { featuresIn, sheetsOf } from "./features.ts";
import { inForce, isGeographic, stepsFor } from "./mark_style.ts";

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
  pen?: string | number | boolean;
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
  pen: opt.orTrue(opt.value("-W")),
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

function countries(codes: string | readonly string[]): Table {
  const tables = [codes].flat().join(",").split(",").map((code) => {
    const outlines = tableOutput();
    compute("coast", [`-E${code.toUpperCase()}`, "-M", ["->", outlines]]);
    if (outlines.value!.length) return outlines.value!;
    throw opt.wrongValue({ call: "clip", option: "country" }, code, 'an ISO code such as "FR"');
  });
  const rings = tables.flatMap(ringsOf).map(({ points, hole }) => ({ points, hole }));
  const { columns, segments } = ringTable(rings.map(({ points }) => points), tables[0]);
  const marked = segments.map(({ start }, i) => ({ start, header: rings[i].hole ? "-Ph" : "" }));
  return Table.fromColumns(columns, marked);
}

function polygons(args: Arguments<ClipOptions>): Table {
  const { data, read, x, y, country = args.given.dcw } = args.given;
  if (country) return countries(country);
  const features = x === undefined ? featuresIn(data, read) : undefined;
  if (features) {
    const [first] = sheetsOf(features, read);
    if (first && first.geometry !== "point") return first.table;
    throw new GMTDataError("Cannot run clip: got GeoJSON with no polygons, expected at least one");
  }
  if (typeof data === "string" && isGmtName(data)) {
    const fetched = tableOutput();
    compute("convert", [data, ["->", fetched]]);
    return fetched.value!;
  }
  const source = data === undefined ? undefined : opt.loadTable("clip", data as TableInput, read);
  if (source && (opt.isColumn(x) || opt.isColumn(y))) {
    throw opt.wrongCall("clip", 'with "data", "x" and "y" must name its columns');
  }
  const columns = opt.chosenColumns("clip", [["x", x ?? 0], ["y", y ?? 1]], {}, source);
  return Table.fromColumns(columns, source?.segments);
}

/** The meridian opposite the map's seam, once the map is set up. */
function centralMeridian(canvas: Canvas, args: Arguments<object>): number {
  const named = /^(?:[HIJMNQRTVWYBDLAEFGS]|K[fs]?|poly\/|cyl_stere\/)([-+]?[\d.]+)([EW]?)\//i
    .exec(inForce(canvas, args, "J") ?? "");
  if (named) return Number(named[1]) * (named[2] === "W" ? -1 : 1);
  const [west, east] = canvas.region();
  return (west + east) / 2;
}

function clipToPolygons(canvas: Canvas, args: Arguments<ClipOptions>): void {
  const table = polygons(args);
  let rings = ringsOf(table);
  if (!rings.length) {
    throw new GMTDataError(
      `Cannot run clip: got ${show(table.length)} points, expected a polygon of 3 or more`,
    );
  }
  // A layer with nothing in it settles the panel, the region and the projection.
  const starts = /^-([BRc]|J[^zZ])/;
  const words = args.list();
  const isStart = (word: unknown) => starts.test(String([word].flat()[0]));
  if (inForce(canvas, args, "R") === undefined) {
    throw opt.wrongCall("clip", 'it needs a "region", or a map drawn before it');
  }
  if (words.some(isStart)) {
    const view = words.filter((word) => isStart(word) || /^-[pJ]/.test(String(word)));
    canvas.run("plot", ["-T", ...view]);
  }
  for (const flag of ["-B", "-R", "-J", "-c"]) args.delete(flag);
  stepsFor(canvas, args, args.given.straightLine);
  if (args.has("-W")) {
    const outline = ringTable(rings.map(({ points }) => points), table);
    canvas.run("plot", [tableInput(outline), ...args.list()]);
    args.delete("-W");
  }
  if (isGeographic(canvas, args)) {
    const center = centralMeridian(canvas, args);
    rings = rings.flatMap(({ points, hole }) =>
      withinSeam(unwrapped(points), center).map((part) => ({ points: part, hole }))
    );
  }
  if (args.given.invert) args.set("-N");
  const path = ringTable(rings.map(({ points, hole }) => oriented(points, hole)), table);
  canvas.run("clip", args.input(tableInput(path)).list());
}

export function clip(canvas: Canvas, options: ClipOptions): Disposable {
  const args = CLIP.args(options);
  const { land, water, invert } = args.given;
  if (land || water) canvas.run("coast", args.set(!land === !invert ? "-S" : "-G").list());
  else canvas.atomically(() => clipToPolygons(canvas, args));
  return clipScope(canvas);
}
