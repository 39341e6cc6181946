import { cropField, fieldOf } from "../../geo/fields/field.ts";
import { isobands } from "../../geo/fields/isobands.ts";
import { cutToMap, type MapView } from "../../geo/fit_polygon.ts";
import type { Polygon } from "../../geo/geometry.ts";
import type { Limits, PlacedGrid } from "../../geo/placed.ts";
import { type Canvas, contentInput, type MapState, warn } from "../../gmt/mod.ts";
import { commandFor, limitsOf } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, MapOptions, PaletteInput, PathLike } from "../../options/mod.ts";
import { rangeOf } from "../../system/range.ts";
import { asOption, RasterPlacer } from "../grids/helpers/place_rasters.ts";
import { viewOf } from "../helpers/map_view.ts";
import { enterPanel } from "../helpers/page_map.ts";
import { drawLayers, type Shape, shapesInput } from "../helpers/shapes.ts";
import { chooseBands, MOST_BANDS } from "./helpers/band_palette.ts";
import { fieldOnMap, inMemory } from "./helpers/field_map.ts";

/**
 * The options of {@linkcode Figure.contourf}. The bands are polygons, and nodes with no value leave
 * holes in them, which a palette with `missing` fills.
 * A `colorbar` that follows shows the bands.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const grid = gmt.Grid.fromFunction({ region: "d", spacing: 5 }, (lon, lat) =>
 *   Math.cos(lat / 57.3) * (28 + 4 * Math.sin(lon / 19.1)));
 * using fig = new gmt.Figure();
 * fig.contourf({ grid, projection: "N12c", levels: 4, cmap: "batlow", frame: true });
 * fig.colorbar();
 * ```
 */
export interface ContourfOptions extends MapOptions, Common<"grid"> {
  /**
   * The limits of the bands, as a rising list; or a number for the step between them. By default
   * they are those of a palette in steps, or else about ten round ones over the palette's range or
   * the values on the map. Values beyond them get the colours of the ends.
   */
  levels?: number | ArrayLike<number>;
  /**
   * A `Palette`, a CPT file or `true` (the current one) colours each band by its middle value. A
   * palette's name, or a list of colours, is spread evenly over the bands, and a diverging one turns
   * at zero if the levels cross it. The default is the
   * current palette, or else `"viridis"`.
   */
  cmap?: PaletteInput;
}

function areLevels(levels: unknown): boolean {
  if (!opt.isList(levels)) return Number.isFinite(levels) && levels as number > 0;
  const list = [...levels] as number[];
  return list.length > 1 && list.length <= MOST_BANDS + 1 &&
    list.every((it, i) => Number.isFinite(it) && (!i || it > list[i - 1]));
}

const CONTOURF = opt.declare<ContourfOptions>("contourf", {
  ...opt.MAP,
  ...opt.common("grid", "cmap"),
  levels: opt.own("a step above 0, or a rising list of two or more numbers", areLevels),
}, { module: "plot" });

/** Limits that hold all that a map shows. */
function shownOn({ region, projection }: MapState, periodic: boolean, view?: MapView): Limits {
  if (!view) {
    const [west, east, south, north] = region!.limits ?? limitsOf(region!);
    const turns = projection!.code === "P" && !periodic;
    return turns ? [-1e9, 1e9, south, north] : [west, east, south, north];
  }
  const { center: [lon, lat], radius } = view.horizon ?? { center: [0, 0], radius: 180 };
  const reach = Math.abs(lat) + radius < 89
    ? Math.asin(Math.sin(radius * Math.PI / 180) / Math.cos(lat * Math.PI / 180)) * 180 / Math.PI
    : 180;
  const [west, east] = view.sides ?? [lon - reach, lon + reach];
  return [west, east, Math.max(view.south, lat - radius), Math.min(view.north, lat + radius)];
}

/** A pen of a band's own colour hides the hairline that smoothing leaves between two fills. */
const seamPen = (fill: string) => /@|^[pP]\d|^-$/.test(fill) ? "-W-" : `-W0.1p,${fill}`;

/** A grid with 1 for no value and 0 for a value. The corners that a warp left empty stay NaN. */
function gapsIn(grid: PlacedGrid, source: PlacedGrid, placer: RasterPlacer): PlacedGrid {
  const filled = {
    ...source,
    z: source.z.map((it) => source.warped && Number.isNaN(it) ? NaN : 1),
  };
  const cover = placer.target ? placer.place(filled, false).z : filled.z;
  return { ...grid, z: grid.z.map((it, k) => Number.isFinite(it) ? 0 : cover[k]) };
}

export function contourf(canvas: Canvas, options: ContourfOptions): void {
  const parsed = CONTOURF.parse(options);
  const placer = new RasterPlacer(canvas, parsed, 200);
  const source = inMemory(canvas, parsed, placer.open(parsed.given.grid) as PlacedGrid | PathLike);
  const grid = placer.place(source, false);
  const command = commandFor(CONTOURF, { ...parsed.given, grid: asOption(grid) }, canvas);
  canvas.atomically(() => {
    enterPanel(canvas, command);
    const whole = fieldOnMap(canvas, command, grid);
    const map = canvas.map(command);
    const view = map.geographic ? viewOf(map) : undefined;
    const shown = shownOn(map, whole.periodic, view);
    const field = cropField(whole, shown);
    const range = rangeOf(field.z);
    if (!(range[0] <= range[1]) || Math.min(field.x.length, field.y.length) < 2) {
      warn("contourf", "Nothing is drawn: the grid has no values on the map");
      return drawLayers(canvas, command, []);
    }
    const { levels, fills, missing, palette } = chooseBands(canvas, command, command.given, range);
    // A global field is cut where it was opened, and nowhere else.
    const within: MapView | undefined = view && whole.periodic
      ? { ...view, sides: [shown[0], shown[1]] }
      : view;
    const fitted = (polygon: Polygon) =>
      within ? cutToMap(polygon.map((path) => ({ path, pole: 0 })), within) : [polygon];
    const painted = (polygons: Polygon[], fill: string) => {
      const header = `-G${fill} ${command.has("-t") ? "-W-" : seamPen(fill)}`;
      return polygons.flatMap(fitted)
        .flatMap((rings) => rings.map((path, i): Shape => ({ path, header: i ? "-Ph" : header })));
    };
    const gaps = () => cropField(fieldOf(gapsIn(grid, source, placer), whole.geographic), shown);
    // The least trace of a gap makes a hole, so these are just what the bands leave.
    const holes = missing ? painted(isobands(gaps(), [1e-9])[1], missing) : [];
    const shapes = holes.concat(isobands(field, levels).flatMap((it, i) => painted(it, fills[i])));
    command.set("-C", { ...contentInput(palette, ".cpt", "<palette>"), palette }).set("-L");
    command.colorsBy = { text: palette };
    if (map.projection!.code !== "P") command.set("-A");
    drawLayers(canvas, command, shapes.length ? [command.copy().input(shapesInput(shapes))] : []);
  });
}
