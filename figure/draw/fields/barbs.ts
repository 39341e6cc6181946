import { Table } from "../../data/table/mod.ts";
import type { Path } from "../../geo/geometry.ts";
import { type Canvas, type Command, tableInput, warn } from "../../gmt/mod.ts";
import { commandFor } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Color, Length, MapOptions, Pen } from "../../options/mod.ts";
import { toPoints } from "../../style/length.ts";
import { GMTDataError } from "../../system/errors.ts";
import { inkOf } from "../helpers/ink.ts";
import { enterPanel, PageMap, type Points } from "../helpers/page_map.ts";
import { fitPalette } from "../helpers/palettes/fit.ts";
import { drawLayers, type Shape, shapesInput } from "../helpers/shapes.ts";
import { gridWinds, isOnPage, tableWinds, type WindOptions } from "./helpers/barb_places.ts";
import { barbShape, featherCounts } from "./helpers/barb_shape.ts";
import { fieldOnMap } from "./helpers/field_map.ts";
import { linesOnMap, pageLength, trianglesOnMap } from "./helpers/page_marks.ts";
import {
  pageDirections,
  VECTOR_GRIDS,
  type VectorGridOptions,
  vectorGrids,
} from "./helpers/vectors.ts";
import { type Vectors, withExtent } from "./helpers/vectors.ts";

/**
 * The options of {@linkcode Figure.barbs}. A barb's staff points to where the wind comes from. Speeds
 * are rounded to the nearest half feather, and a circle marks a calm. South of the equator the
 * feathers are on the other side. On a graph, up is north, whatever the axes.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const data = [
 *   { lon: -21.9, lat: 64.1, knots: 65, from: 225 },
 *   { lon: -18.1, lat: 65.7, knots: 25, from: 180 },
 *   { lon: -15.2, lat: 64.3, knots: 1, from: 90 },
 * ];
 * using fig = new gmt.Figure();
 * fig.coast({ region: [-26, -12, 62.5, 67], projection: "M10c", land: "gray85", frame: true });
 * fig.barbs({ data, x: "lon", y: "lat", speed: "knots", direction: "from", length: "9mm" });
 * ```
 */
export interface BarbsOptions extends MapOptions, VectorGridOptions, WindOptions {
  /**
   * The speed of a full feather, in the data's units. A half feather is half that, and a flag five
   * times. The default is 10; for barbs in knots from data in m/s, give 5.144.
   */
  increment?: number;
  /** The length of the staff. The default is 5 mm. */
  length?: Length;
  /** The pen. The default is 0.5 points wide. */
  pen?: Pen;
  /** The colour of the flags. The default is the pen's. */
  fill?: Color;
  /** Colours each barb by its speed. */
  cmap?: opt.PaletteInput;
}

const isPositive = (it: unknown) => Number.isFinite(it) && it as number > 0;
const oneOrTwo = (fits: (it: unknown) => boolean) => (it: unknown) =>
  opt.isList(it) ? [1, 2].includes(it.length) && [...it].every(fits) : fits(it);

const BARBS = opt.declare<BarbsOptions>("barbs", {
  ...opt.MAP,
  ...VECTOR_GRIDS,
  ...opt.common("data", "read", "x", "y", "cmap"),
  u: opt.column(),
  v: opt.column(),
  speed: opt.column(),
  direction: opt.column(),
  increment: opt.own("a number above 0", isPositive),
  length: pageLength(),
  spacing: opt.own(
    'one or two steps above 0, or a length such as "8mm"',
    (it) => isOnPage(it) || oneOrTwo(isPositive)(it),
  ),
  every: opt.own(
    "one or two whole numbers above 0",
    oneOrTwo((it) => isPositive(it) && Number.isInteger(it)),
  ),
  pen: opt.pen("-W"),
  fill: opt.color(""),
}, {
  module: "plot",
  defaults: { increment: 10, length: "5mm", pen: "0.5p" },
  atLeastOne: [["grid", "data", "x"]],
  atMostOne: [["spacing", "every"], ["fill", "cmap"], ["u", "speed"]],
  needs: {
    u: ["v"],
    v: ["u"],
    speed: ["direction"],
    direction: ["speed"],
    components: ["grid"],
    spacing: ["grid"],
    every: ["grid"],
  },
  excludes: { grid: ["data", "x", "y", "u", "speed"] },
});

/** No wind has this many flags. */
const MOST_FLAGS = 10;

/** The barbs that are on the map: their strokes on the page, their speeds, and the rows of the calms. */
function layOut(
  page: PageMap,
  winds: Vectors,
  length: number,
  increment: number,
  colored: boolean,
) {
  const { positions, u, v, geographic } = winds;
  const [x, y] = page.toPage(positions);
  const [dx, dy]: Points = geographic ? pageDirections(page, winds) : [u, v];
  const made = {
    lines: [] as Shape[],
    flags: [] as Shape[],
    calms: [] as number[],
    speeds: [] as number[],
  };
  x.forEach((_, i) => {
    const speed = Math.hypot(u[i], v[i]);
    if (Number.isNaN(x[i] + speed)) return;
    made.speeds.push(speed);
    const counts = featherCounts(speed, increment);
    if (!counts.some(Boolean)) return void made.calms.push(i);
    if (counts[0] > MOST_FLAGS) {
      throw new GMTDataError(
        `Cannot run barbs: got a speed of ${Number(speed.toPrecision(6))}, which needs over ` +
          `${MOST_FLAGS} flags. Give a larger "increment", or if it marks a missing value make it NaN`,
      );
    }
    const [cos, sin] = [dx[i], dy[i]].map((it) => -length * it / Math.hypot(dx[i], dy[i]));
    const side = geographic && positions[1][i] < 0 ? 1 : -1;
    const placed = (path: Path): Shape => ({
      path: path.map((
        [a, b],
      ) => [x[i] + a * cos - side * b * sin, y[i] + a * sin + side * b * cos]),
      header: colored ? `-Z${speed}` : "",
    });
    const { lines, flags } = barbShape(counts);
    made.lines.push(...lines.map(placed));
    made.flags.push(...flags.map(placed));
  });
  return made;
}

export function barbs(canvas: Canvas, options: BarbsOptions): void {
  const parsed = BARBS.parse(options);
  const grids = parsed.given.grid && vectorGrids(canvas, parsed);
  const command = commandFor(BARBS, grids ? withExtent(options, grids) : options, canvas);
  const { given, given: { increment, pen, fill } } = command;
  const length = toPoints(given.length);
  canvas.atomically(() => {
    enterPanel(canvas, command);
    const fields = grids?.map((grid) => fieldOnMap(canvas, command, grid));
    const listed = fields ? undefined : tableWinds(canvas, command);
    const page = new PageMap(canvas, command);
    const winds = listed ?? gridWinds(page, given, grids![0], fields!, length);
    const colored = command.has("-C");
    const { lines, flags, calms, speeds } = layOut(page, winds, length, increment!, colored);
    if (!speeds.length) warn("barbs", "Nothing is drawn: there is no wind on the map");
    fitPalette(command, () => ({ values: speeds }));

    const layers: Command[] = [];
    const layer = () => layers[layers.push(command.copy()) - 1];
    const [strokes, triangles] = [linesOnMap(page, lines), trianglesOnMap(page, flags)];
    if (strokes.length) layer().set("-A").input(shapesInput(strokes));
    if (triangles.length) {
      layer().set("-A").set("-L").set("-G", colored ? "+z" : fill ?? inkOf(canvas, pen))
        .delete(...fill ? [] : ["-W"]).input(shapesInput(triangles));
    }
    if (calms.length) {
      const { positions: [x, y], u, v } = winds;
      const rows = calms.map((i) => [x[i], y[i], ...colored ? [Math.hypot(u[i], v[i])] : []]);
      layer().set("-S", `c${(0.25 * length).toPrecision(4)}p`).append("-W", colored ? "+cl" : "")
        .input(tableInput(new Table(rows)));
    }
    drawLayers(canvas, command, layers);
  });
}
