/** What barbs and streamlines share: a field of vectors, and their directions on the page. */
import { Grid } from "../../../data/grid.ts";
import type { Field } from "../../../geo/fields/field.ts";
import type { PlacedGrid } from "../../../geo/placed.ts";
import { destination } from "../../../geo/sphere.ts";
import type { Canvas } from "../../../gmt/mod.ts";
import * as opt from "../../../options/mod.ts";
import type { GridInput, Parsed } from "../../../options/mod.ts";
import { GMTDataError } from "../../../system/errors.ts";
import { rangeOf } from "../../../system/range.ts";
import { RasterPlacer } from "../../grids/helpers/place_rasters.ts";
import { placeVectors } from "../../grids/helpers/place_vectors.ts";
import { type PageMap, type Points, pointsOf } from "../../helpers/page_map.ts";
import { inMemory } from "./field_map.ts";

/** The options that say which vectors two grids hold. */
export interface VectorGridOptions {
  /** The two grids of components, on the same nodes: x and y, unless `components` says otherwise. */
  grid?: readonly [GridInput, GridInput];
  /**
   * What the grids hold: x and y, or east and north (`"cartesian"`, the default); speed and degrees
   * anticlockwise from the x axis (`"polar"`); speed and the azimuth that the flow goes to
   * (`"azimuth"`); or speed and the azimuth that it comes from, as winds are reported (`"from"`).
   */
  components?: "cartesian" | "polar" | "azimuth" | "from";
}

export const VECTOR_GRIDS: opt.Rules<VectorGridOptions> = {
  grid: opt.own(
    "a list of two grids, each a Grid or a path",
    (grids) => Array.isArray(grids) && grids.length === 2 && grids.every(opt.isGridInput),
  ),
  components: opt.choice("", {
    cartesian: "cartesian",
    polar: "polar",
    azimuth: "azimuth",
    from: "from",
  }),
};

const RADIAN = Math.PI / 180;

/** The x and y parts of a vector that is given by its size and an angle. */
export function componentsOf(kind: string, size: number, angle: number): [number, number] {
  // A calm has no direction.
  if (size === 0) return [0, 0];
  const turn = RADIAN * (kind === "polar" ? angle : kind === "from" ? 270 - angle : 90 - angle);
  return [size * Math.cos(turn), size * Math.sin(turn)];
}

/** The grids of a call, as x and y components on the map's own kind of coordinates. */
export function vectorGrids(canvas: Canvas, parsed: Parsed<VectorGridOptions>): PlacedGrid[] {
  const { grid, components = "cartesian" } = parsed.given;
  const kind = components === "from" ? "azimuth" : components;
  const [a, b] = placeVectors(new RasterPlacer(canvas, parsed), grid!, kind)
    .map((it) => inMemory(canvas, parsed, it));
  const nodesOf = ({ columns, rows, region }: PlacedGrid) =>
    `${columns} by ${rows} nodes over ${region.map((it) => Number(it.toPrecision(7))).join("/")}`;
  if (nodesOf(a) !== nodesOf(b)) {
    throw new GMTDataError(
      `Cannot run ${parsed.call}: the grids have ${nodesOf(a)} and ${
        nodesOf(b)
      }, expected the same nodes`,
    );
  }
  if (components === "cartesian") return [a, b];
  const [u, v] = [a, a].map((it) => ({ ...it, z: it.z.slice() }));
  a.z.forEach((size, k) => {
    const row = Math.floor(k / a.columns);
    const twin = a.northFirst === b.northFirst ? k : k + (a.rows - 1 - 2 * row) * a.columns;
    [u.z[k], v.z[k]] = componentsOf(components, size, b.z[twin]);
  });
  return [u, v];
}

/** Grids as the option that `commandFor` takes a map's extent from. */
export function withExtent<Given>(given: Given, grids: readonly PlacedGrid[]): Given {
  return { ...given, grid: grids.map((it) => Grid.fromData(it)) };
}

/** Vectors at some positions. */
export interface Vectors {
  positions: Points;
  u: Float64Array;
  v: Float64Array;
  /** Whether positions are longitudes and latitudes, and `u` and `v` point east and north. */
  geographic: Field["geographic"];
}

/** The unit vector on the page along which each vector points. It is NaN for one of no size. */
export function pageDirections(page: PageMap, { positions, u, v, geographic }: Vectors): Points {
  const [x, y] = positions;
  const [across, up] = positions.map(rangeOf).map(([low, high]) =>
    high - low || Math.abs(low) || 1
  );
  const moved = (way: number) =>
    page.project(pointsOf(Array.from(x, (_, i) => {
      if (!(Math.hypot(u[i], v[i]) > 0)) return [NaN, NaN];
      if (geographic) return destination([x[i], y[i]], way * 1e-4, Math.atan2(u[i], v[i]) / RADIAN);
      const time = way * 1e-6 / Math.hypot(u[i] / across, v[i] / up);
      return [x[i] + u[i] * time, y[i] + v[i] * time];
    })));
  const [here, ahead, behind] = [page.project(positions), moved(1), moved(-1)];
  return pointsOf(Array.from(x, (_, i) => {
    const [on, back] = [[here, ahead], [behind, here]]
      .map(([from, to]) => [to[0][i] - from[0][i], to[1][i] - from[1][i]]);
    // One of the two steps may cross the map's seam or its edge.
    const [first, second] = [Math.hypot(...on), Math.hypot(...back)];
    return first <= second || Number.isNaN(second)
      ? on.map((it) => it / first)
      : back.map((it) => it / second);
  }));
}
