/** Where barbs stand: at the rows of a table, or spread over two grids. */
import { type Field, nearestNode, nodesAlong, valueAt } from "../../../geo/fields/field.ts";
import type { PlacedGrid } from "../../../geo/placed.ts";
import type { Canvas } from "../../../gmt/mod.ts";
import { type CallCommand, chosenColumns, loadTable } from "../../../inputs/mod.ts";
import { LATITUDE, LONGITUDE } from "../../../inputs/lon_lat.ts";
import * as opt from "../../../options/mod.ts";
import type { ColumnSource, Common } from "../../../options/mod.ts";
import { toPoints } from "../../../style/length.ts";
import { GMTDataError } from "../../../system/errors.ts";
import { rangeOf } from "../../../system/range.ts";
import { type PageMap, type Points, pointsOf } from "../../helpers/page_map.ts";
import { completeMap } from "./field_map.ts";
import { checkSpacing, latticeOn } from "./page_marks.ts";
import { componentsOf, type Vectors } from "./vectors.ts";

/** The options that say where wind barbs stand, and for a table what winds they show. */
export interface WindOptions extends Common<"data" | "read" | "x" | "y"> {
  /** For a table: the wind towards the east. With `data`, the name of its column. */
  u?: ColumnSource;
  /** For a table: the wind towards the north. With `data`, the name of its column. */
  v?: ColumnSource;
  /** For a table, in place of `u` and `v`: the wind's speed. */
  speed?: ColumnSource;
  /** With `speed`: where the wind comes from, in degrees clockwise from north. */
  direction?: ColumnSource;
  /**
   * For grids: draws the nodes this far apart, in the grids' units, as one step or `[x, y]`; or,
   * for a length with a unit such as `"8mm"`, barbs that far apart on the page. By default they are
   * as close on the page as their length allows.
   */
  spacing?: number | string | ArrayLike<number>;
  /** For grids: draws only every so many nodes, as one count or `[x, y]`. */
  every?: number | ArrayLike<number>;
}

/** The winds of a table. It gives the command a map round them, if it has none. */
export function tableWinds(canvas: Canvas, command: CallCommand<WindOptions>): Vectors {
  const { data, read, x, y, u, v, speed, direction } = command.given;
  const table = data === undefined ? undefined : loadTable("barbs", data, read);
  const named = (pattern: RegExp) => table?.names.find((it) => pattern.test(it.toLowerCase()));
  const usual = (name: string, position: number, pattern = new RegExp(`^${name}$`)) =>
    table &&
    (named(pattern) ?? (table.names.every((it) => /^\d+$/.test(it)) ? position : undefined));
  const chosen = Object.entries({
    x: x ?? named(LONGITUDE) ?? usual("x", 0),
    y: y ?? named(LATITUDE) ?? usual("y", 1),
    ...speed === undefined
      ? { u: u ?? usual("u", 2), v: v ?? usual("v", 3) }
      : { speed, direction },
  });
  const lacking = chosen.find(([, value]) => value === undefined)?.[0];
  if (lacking) {
    throw opt.wrongCall(
      "barbs",
      `it needs "${lacking}"${lacking < "x" ? ', or "speed" and "direction"' : ""}`,
    );
  }
  const columns = chosenColumns("barbs", chosen, {}, table);
  const [xs, ys, a, b] = columns.map(({ kind, values }) =>
    Float64Array.from(
      values as Float64Array,
      (it) => Number.isFinite(it) ? it / (kind === "time" ? 1000 : 1) : NaN,
    )
  );
  const wrong = speed === undefined
    ? -1
    : a.findIndex((it, i) => it < 0 || it > 0 && Math.abs(b[i]) > 360);
  if (wrong >= 0) {
    throw new GMTDataError(
      `Cannot run barbs: row ${wrong} has a speed of ${a[wrong]} from ${b[wrong]}°, expected a ` +
        "speed from 0 up and a direction up to 360°. If that marks a missing value, make it NaN",
    );
  }
  const parts = speed === undefined
    ? [a, b]
    : pointsOf(Array.from(a, (it, i) => componentsOf("from", it, b[i])));
  const [[west, east], [south, north]] = [xs, ys].map(rangeOf).map(([low, high]) => {
    const margin = (high - low) / 8 || 1;
    return low <= high ? [low - margin, high + margin] : [0, 1];
  });
  const geographic = canvas.map(command).geographic ||
    !canvas.map(command).projection && LONGITUDE.test(columns[0].name.toLowerCase());
  const limits = geographic
    ? [west, Math.min(east, west + 360), Math.max(-90, south), Math.min(90, north)] as const
    : [west, east, south, north] as const;
  completeMap(
    canvas,
    command,
    limits,
    geographic,
    columns.slice(0, 2).map(({ kind }) => kind === "time"),
  );
  return { positions: [xs, ys], u: parts[0], v: parts[1], geographic };
}

/** Whether `spacing` is a length on the page, and not a step in the grids' units. */
export const isOnPage = (spacing: unknown): boolean =>
  typeof spacing === "string" && /[cipmnth]$/.test(spacing) && toPoints(spacing) > 0;

/** Every so many nodes of a grid, along x and y. */
function nodesOf(grid: PlacedGrid, field: Field, every: readonly number[]): Points {
  const [xs, ys] = ([0, 1] as const).map((axis) =>
    nodesAlong(grid, axis).filter((_, i) => i % (every[axis] ?? every[0]) === 0)
  );
  const once = xs.filter((x) => !field.periodic || x < xs[0] + 359.999);
  return pointsOf(ys.flatMap((y) => once.map((x) => [x, y])));
}

/** The positions that are on the map and no nearer to an earlier one than `gap`. */
function thinned(page: PageMap, positions: Points, gap: number): Points {
  const [x, y] = page.toPage(positions);
  const kept: number[] = [];
  x.forEach((_, i) => {
    if (!Number.isNaN(x[i]) && kept.every((k) => Math.hypot(x[k] - x[i], y[k] - y[i]) >= gap)) {
      kept.push(i);
    }
  });
  return pointsOf(kept.map((i) => [positions[0][i], positions[1][i]]));
}

/** The winds of two grids: at the nodes asked for, or else as close as barbs `length` long can be. */
export function gridWinds(
  page: PageMap,
  { every, spacing }: WindOptions,
  grid: PlacedGrid,
  [u, v]: readonly Field[],
  length: number,
): Vectors {
  const listed = (value: unknown) => (opt.isList(value) ? [...value] : [value]).map(Number);
  let positions: Points;
  if (every !== undefined) positions = nodesOf(grid, u, listed(every));
  else if (spacing !== undefined && !isOnPage(spacing)) {
    const steps = listed(spacing);
    positions = nodesOf(
      grid,
      u,
      grid.spacing.map((own, i) => Math.max(1, Math.round((steps[i] ?? steps[0]) / own))),
    );
  } else {
    const gap = spacing === undefined ? 1.35 * length : toPoints(spacing);
    checkSpacing("barbs", page, gap, 20);
    const [x, y] = positions = page.fromPage(latticeOn(page, gap));
    const met = x.map((it, i) => nearestNode(u, it, y[i])).filter((it) => it >= 0);
    // A grid that is coarser than the barbs, or too small to be met, has them at its own nodes.
    if (spacing === undefined && (new Set(met).size < 0.85 * met.length || met.length < 2)) {
      positions = thinned(page, nodesOf(grid, u, [1]), 0.7 * length);
    }
  }
  const sampled = (field: Field) => positions[0].map((x, i) => valueAt(field, x, positions[1][i]));
  return { positions, u: sampled(u), v: sampled(v), geographic: u.geographic };
}
