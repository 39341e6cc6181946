import { type Field, interpolate, valueAt } from "../../geo/fields/field.ts";
import { evenStreamlines, type Flow } from "../../geo/fields/streamlines.ts";
import type { Path } from "../../geo/geometry.ts";
import { type Canvas, warn } from "../../gmt/mod.ts";
import { commandFor } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Color, Common, GridInput, Length, MapOptions, Pen } from "../../options/mod.ts";
import { toPoints } from "../../style/length.ts";
import { inkOf } from "../helpers/ink.ts";
import { enterPanel, PageMap } from "../helpers/page_map.ts";
import { fitPalette } from "../helpers/palettes/fit.ts";
import { drawLayers, type Shape, shapesInput } from "../helpers/shapes.ts";
import { fieldOnMap } from "./helpers/field_map.ts";
import { checkSpacing, linesOnMap, pageLength, trianglesOnMap } from "./helpers/page_marks.ts";
import {
  pageDirections,
  VECTOR_GRIDS,
  type VectorGridOptions,
  vectorGrids,
} from "./helpers/vectors.ts";
import { withExtent } from "./helpers/vectors.ts";

/**
 * The options of {@linkcode Figure.streamlines}. The lines are evenly apart on the page, and the same
 * at every run. They end where the grids have no value.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const nodes = { region: "d", spacing: 5 };
 * const u = gmt.Grid.fromFunction(nodes, (_, lat) => -10 * Math.cos(lat / 14.3));
 * const v = gmt.Grid.fromFunction(nodes, (lon, lat) => 6 * Math.sin(lon / 19.1) * Math.cos(lat / 57.3));
 * using fig = new gmt.Figure();
 * fig.streamlines({ grid: [u, v], region: "d", projection: "G0/35/10c", cmap: "batlow", frame: true });
 * fig.colorbar({ label: "Speed (m/s)" });
 * ```
 */
export interface StreamlinesOptions extends MapOptions, VectorGridOptions, Common<"label"> {
  /** The two grids of components, on the same nodes: x and y, unless `components` says otherwise. */
  grid: readonly [GridInput, GridInput];
  /**
   * The distance between lines on the page. They end where they come within half of it. The default
   * is 3 mm, or less on a small map.
   */
  spacing?: Length;
  /** The length of the arrowheads along the lines, or `false` for none. The default suits `spacing`. */
  vector?: boolean | Length;
  /** The pen. The default is 0.5 points wide. */
  pen?: Pen;
  /** The colour of the arrowheads. The default is the pen's. */
  fill?: Color;
  /** Colours the lines by the speed along them. */
  cmap?: opt.PaletteInput;
}

const STREAMLINES = opt.declare<StreamlinesOptions>("streamlines", {
  ...opt.MAP,
  ...opt.common("cmap", "label"),
  ...VECTOR_GRIDS,
  grid: opt.required(VECTOR_GRIDS.grid),
  spacing: pageLength(),
  vector: opt.orTrue(pageLength()),
  pen: opt.pen("-W"),
  fill: opt.color(""),
}, { module: "plot", defaults: { pen: "0.5p" }, atMostOne: [["fill", "cmap"]] });

/** A field of vectors as it lies on the page, from samples about `step` apart. */
function flowOn(page: PageMap, fields: readonly Field[], step: number) {
  const [columns, rows] = [page.width, page.height].map((it) => Math.ceil(it / step) + 1);
  // The outer samples are just inside the frame.
  const [dx, dy] = [(page.width - 0.02) / (columns - 1), (page.height - 0.02) / (rows - 1)];
  const nodes = new Float64Array(columns * rows);
  const positions = page.fromPage([
    nodes.map((_, k) => 0.01 + k % columns * dx),
    nodes.map((_, k) => 0.01 + Math.floor(k / columns) * dy),
  ]);
  const [u, v] = fields.map((field) =>
    positions[0].map((x, k) => valueAt(field, x, positions[1][k]))
  );
  const speeds = u.map((it, k) => Math.hypot(it, v[k]));
  const [across, up] = pageDirections(page, { positions, u, v, geographic: fields[0].geographic })
    .map((part) => part.map((it, k) => speeds[k] === 0 ? 0 : it * speeds[k]));
  const at = (values: Float64Array, x: number, y: number) => {
    const [column, row] = [(x - 0.01) / dx, (y - 0.01) / dy];
    const isInside = column >= 0 && row >= 0 && column <= columns - 1 && row <= rows - 1;
    return isInside ? interpolate(values, columns, column, row) : NaN;
  };
  const flow: Flow = (x, y) => {
    const [a, b] = [at(across, x, y), at(up, x, y)];
    const size = Math.hypot(a, b);
    return size > 0 ? [a / size, b / size] : undefined;
  };
  return { flow, speedAt: ([x, y]: readonly number[]) => at(speeds, x, y), speeds };
}

/** A head about every so many points of a line. */
const HEAD_EVERY = 64;

/** The arrowheads of a line, each after the point that it lies on. They differ from line to line. */
function headsOf(line: Path, index: number, size: number): [Path[number], Path][] {
  const count = Math.max(1, Math.round(line.length / HEAD_EVERY));
  return Array.from({ length: count }, (_, i) => {
    const at = Math.round((line.length - 3) * (i + 0.25 + index * 0.618 % 1 / 2) / count) + 1;
    const [[x, y], before, after] = [line[at], line[at - 1], line[at + 1]];
    const along = [after[0] - before[0], after[1] - before[1]];
    const [cos, sin] = along.map((it) => size * it / Math.hypot(...along));
    const corners = [[0.5, 0], [-0.5, 0.33], [-0.5, -0.33]];
    return [line[at], corners.map(([a, b]) => [x + a * cos - b * sin, y + a * sin + b * cos])];
  });
}

export function streamlines(canvas: Canvas, options: StreamlinesOptions): void {
  const grids = vectorGrids(canvas, STREAMLINES.parse(options));
  const command = commandFor(STREAMLINES, withExtent(options, grids), canvas);
  const { vector, pen, fill } = command.given;
  canvas.atomically(() => {
    enterPanel(canvas, command);
    const fields = grids.map((grid) => fieldOnMap(canvas, command, grid));
    const page = new PageMap(canvas, command);
    const usual = Math.max(4, Math.min(8.5, Math.sqrt(page.width * page.height) / 32));
    const spacing = toPoints(command.given.spacing) || usual;
    checkSpacing("streamlines", page, spacing, 16);
    const step = Math.max(Math.min(spacing / 4, 2), Math.sqrt(page.width * page.height / 1e6));
    const { flow, speedAt, speeds } = flowOn(page, fields, step);
    const lines = evenStreamlines(flow, page.width, page.height, spacing);
    if (!lines.length) warn("streamlines", "Nothing is drawn: the grids have no flow on the map");
    fitPalette(command, () => ({ values: speeds }));

    const colored = command.has("-C");
    const shape = (at: Path[number], path: Path): Shape => ({
      path,
      header: colored ? `-Z${speedAt(at)}` : "",
    });
    // Pieces of one colour overlap by a step, so that no gap shows between them.
    const pieces = (line: Path) =>
      line.flatMap((at, i) => i % 3 === 1 ? shape(at, line.slice(i - 1, i + 4)) : []);
    const strokes = linesOnMap(
      page,
      lines.flatMap((line) => colored ? pieces(line) : shape(line[0], line)),
    );
    const size = vector === undefined || vector === true
      ? Math.min(0.5 * spacing, 6)
      : toPoints(vector);
    const heads = options.vector === false ? [] : trianglesOnMap(
      page,
      lines.flatMap((line, i) => headsOf(line, i, size).map(([at, path]) => shape(at, path))),
    );
    const layers = strokes.length ? [command.copy().set("-A").input(shapesInput(strokes))] : [];
    if (heads.length) {
      const paint = colored ? "+z" : fill ?? inkOf(canvas, pen);
      layers.push(
        command.copy().delete("-W", "-l").set("-A").set("-L").set("-G", paint).input(
          shapesInput(heads),
        ),
      );
    }
    drawLayers(canvas, command, layers);
  });
}
