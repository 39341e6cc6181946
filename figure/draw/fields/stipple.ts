import { Table } from "../../data/table/mod.ts";
import { type Field, nearestNode } from "../../geo/fields/field.ts";
import { type Canvas, tableInput, warn } from "../../gmt/mod.ts";
import { commandFor } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Color, Common, GridInput, Length, MapOptions, Pen } from "../../options/mod.ts";
import { toPoints } from "../../style/length.ts";
import { asOption, RasterPlacer } from "../grids/helpers/place_rasters.ts";
import { inkOf } from "../helpers/ink.ts";
import { enterPanel, PageMap, type Points, pointsOf } from "../helpers/page_map.ts";
import { drawLayers, type Shape, shapesInput } from "../helpers/shapes.ts";
import { fieldOnMap, inMemory } from "./helpers/field_map.ts";
import { checkSpacing, latticeOn, pageLength, unbroken } from "./helpers/page_marks.ts";

/**
 * The options of {@linkcode Figure.stipple}. The marks are evenly apart on the page, whatever the
 * projection and the grid's spacing.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const grid = gmt.Grid.fromFunction({ region: "d", spacing: 2 }, (lon, lat) =>
 *   Math.sin(lon / 28.6) * Math.cos(lat / 57.3));
 * using fig = new gmt.Figure();
 * fig.contourf({ grid, projection: "N12c", cmap: "vik", frame: true });
 * fig.stipple({ grid: grid.map((z) => z > 0.5) });
 * fig.stipple({ grid: grid.map((z) => z < -0.5), hatch: true });
 * ```
 */
export interface StippleOptions extends MapOptions, Common<"label"> {
  /** The mask. The cell round a node is marked unless the node is 0, `false` or NaN. */
  grid: GridInput;
  /**
   * Draws lines, and not dots: `true` for 45°, their angle anticlockwise from the horizontal, or
   * several angles, such as `[45, 135]` for cross-hatching.
   */
  hatch?: boolean | number | ArrayLike<number>;
  /** The distance between dots or lines. The default is 1.2 mm. */
  spacing?: Length;
  /** The diameter of the dots. The default is a third of `spacing`, and at most 0.6 mm. */
  size?: Length;
  /** The colour of the dots. The default is that of the figure's default pen. */
  fill?: Color;
  /** The pen of the lines, or of an outline round the dots. */
  pen?: Pen;
}

const areAngles = (it: unknown) =>
  it === true || Number.isFinite(it) ||
  opt.isList(it) && it.length > 0 && [...it].every(Number.isFinite);

const STIPPLE = opt.declare<StippleOptions>("stipple", {
  ...opt.MAP,
  ...opt.common("grid", "label"),
  hatch: opt.own("true, an angle or a list of angles", areAngles),
  spacing: pageLength(),
  size: pageLength(),
  fill: opt.color("-G"),
  pen: opt.pen("-W"),
}, { module: "plot", excludes: { hatch: ["size", "fill"] } });

/** The mask is looked up this often along a line, in points. */
const STEP = 0.6;

/** The positions at points of the page, where the mask is true. */
function masked(page: PageMap, mask: Field, points: Points): Points {
  const [x, y] = page.fromPage(points);
  return [x.map((it, i) => mask.z[nearestNode(mask, it, y[i])] ? it : NaN), y];
}

function hatching(page: PageMap, mask: Field, spacing: number, degrees: number): Shape[] {
  const { width, height } = page;
  const [cos, sin] = [Math.cos(degrees * Math.PI / 180), Math.sin(degrees * Math.PI / 180)];
  const reach = Math.hypot(width, height) / 2;
  const points: number[][] = [];
  for (let off = -spacing * Math.floor(reach / spacing); off < reach; off += spacing) {
    for (let along = -reach; along < reach; along += STEP) {
      const [x, y] = [width / 2 + along * cos - off * sin, height / 2 + along * sin + off * cos];
      if (x > 0 && x < width && y > 0 && y < height) points.push([x, y]);
    }
    points.push([NaN, NaN]);
  }
  const [x, y] = masked(page, mask, pointsOf(points));
  // GMT takes a long step for a jump across the map's seam, so some points between the ends stay.
  return unbroken(points.map((_, i) => [x[i], y[i]]))
    .map((run) => ({ path: run.filter((_, i) => i % 10 === 0 || i === run.length - 1) }));
}

export function stipple(canvas: Canvas, options: StippleOptions): void {
  const parsed = STIPPLE.parse(options);
  const placer = new RasterPlacer(canvas, parsed, 600);
  const grid = inMemory(canvas, parsed, placer.grid(parsed.given.grid, true));
  const command = commandFor(STIPPLE, { ...parsed.given, grid: asOption(grid) }, canvas);
  const { hatch, size } = command.given;
  const spacing = toPoints(command.given.spacing ?? "1.2mm");
  if (grid.z.every(Boolean) && grid.z.some((it) => it !== grid.z[0])) {
    warn(
      "stipple",
      "All is marked, since no node is 0 or NaN. Make a mask, as grid.map((p) => p < 0.05) does",
    );
  }
  canvas.atomically(() => {
    enterPanel(canvas, command);
    const mask = fieldOnMap(canvas, command, grid);
    const page = new PageMap(canvas, command);
    checkSpacing("stipple", page, spacing, hatch === undefined ? 1 : Math.max(1, spacing / STEP));
    const layer = command.copy();
    if (hatch === undefined) {
      const [x, y] = masked(page, mask, latticeOn(page, spacing, true));
      const dots = { x: x.filter(Number.isFinite), y: y.filter((_, i) => Number.isFinite(x[i])) };
      const diameter = size === undefined ? Math.min(spacing / 3, 1.7) : toPoints(size);
      if (!layer.has("-G")) layer.set("-G", inkOf(canvas));
      layer.set("-S", `c${diameter.toPrecision(4)}p`).input(tableInput(new Table(dots)));
      return drawLayers(canvas, command, dots.x.length ? [layer] : []);
    }
    const angles = typeof hatch === "object" ? Array.from(hatch) : [hatch === true ? 45 : hatch];
    const lines = angles.flatMap((angle) => hatching(page, mask, spacing, angle));
    if (!layer.has("-W")) layer.set("-W", "0.3p");
    drawLayers(canvas, command, lines.length ? [layer.set("-A").input(shapesInput(lines))] : []);
  });
}
