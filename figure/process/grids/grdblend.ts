import type { Grid } from "../../data/grid.ts";
import { GEOGRAPHIC, type Operand, parseRegion, regionOf, spacingOf } from "../../gmt/mod.ts";
import { commandFor } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, GridInput, InMemory } from "../../options/mod.ts";
import { gridSource, headerOf, loaded, makeGrid } from "./helpers/grid_call.ts";

/** A grid for {@linkcode grdblend}, with how much it counts. */
export interface BlendGrid {
  /** A `Grid` or a path. */
  grid: GridInput;
  /**
   * `[west, east, south, north]` of the part that has the full weight. From there the weight fades to
   * 0 at the grid's edges. The default is the whole grid.
   */
  inner?: ArrayLike<number> | string;
  /** Its weight beside the others. The default is 1. A negative one counts outside `inner` instead. */
  weight?: number;
}

/** The options of {@linkcode grdblend}. */
export interface GrdblendOptions extends
  Common<
    "outgrid" | "region" | "spacing" | "registration" | "interpolation" | "coltypes" | "verbose"
  > {
  /** The grids, each alone or with its weight. Any that lie on other nodes are resampled. */
  grids: readonly (GridInput | BlendGrid)[];
  /** Where grids overlap, takes one value in place of the weighted mean: that of the `"first"` or `"last"` grid, or the `"lowest"` or `"highest"`. */
  clobber?: "first" | "last" | "lowest" | "highest";
  /** With `clobber`, lets a later grid replace a value only with one of this sign, or 0. */
  sign?: "positive" | "negative";
  /** The value for nodes that no grid covers. The default is NaN. */
  nodata?: number;
  /** Multiplies the result by this. */
  scale?: number;
  /** What to return: the `"blend"` (the default), the sum of the `"weights"`, or the `"weightedSum"` of the values. */
  result?: "blend" | "weights" | "weightedSum";
}

const GRDBLEND = opt.declare<GrdblendOptions>("grdblend", {
  ...opt.common(
    "outgrid",
    "region",
    "spacing",
    "registration",
    "interpolation",
    "coltypes",
    "verbose",
  ),
  grids: opt.required(opt.own("a list of grids", (it) => Array.isArray(it) && it.length > 0)),
  clobber: opt.choice("-C", { first: "f", last: "o", lowest: "l", highest: "u" }),
  sign: opt.choice("-C+", { positive: "p", negative: "n" }),
  nodata: opt.value("-di", { nan: true }),
  scale: opt.numeric("-Z"),
  result: opt.choice("-W", { blend: "blend", weights: "", weightedSum: "z" }),
}, { needs: { sign: ["clobber"] } });

function entryOf(item: unknown, index: number): BlendGrid {
  if (opt.isGridInput(item)) return { grid: item };
  const { grid, inner, weight, ...others } = opt.isPlain(item)
    ? item
    : {} as Record<string, unknown>;
  const fits = opt.isGridInput(grid) && !Object.keys(others).length &&
    (inner === undefined ||
      parseRegion(opt.isList(inner) ? [...inner].join("/") : String(inner)).limits) &&
    (weight === undefined || Number.isFinite(weight));
  if (fits) return item as BlendGrid;
  throw opt.wrongValue(
    { call: "grdblend", option: `grids[${index}]` },
    item,
    "a Grid, a path, or { grid, inner: [west, east, south, north], weight }",
  );
}

/** GMT reads netCDF a row at a time, and crashes as it converts other formats. */
function readable(grid: GridInput): GridInput {
  return typeof grid === "string" && /\.(nc|grd)$/.test(grid) ? grid : loaded(grid);
}

/** GMT's list of grids, a line each. */
function blendFile(entries: readonly BlendGrid[]): Operand {
  const sources = entries.map(({ grid }) => gridSource(grid));
  return {
    label: "<grids>",
    reads: sources.flatMap(({ reads }) => reads ?? []),
    stage(stage) {
      const lines = entries.map(({ inner, weight = 1 }, i) => {
        const part = inner === undefined
          ? "-"
          : `-R${
            regionOf(parseRegion(opt.isList(inner) ? [...inner].join("/") : String(inner)).limits!)
              .text
          }`;
        return `${sources[i].stage(stage)} ${part} ${weight}\n`;
      });
      return stage.file(lines.join(""), ".txt");
    },
  };
}

/**
 * Merges grids into one, with a weighted mean where they overlap. By default the result covers them
 * all, on the nodes of the first.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const west = gmt.Grid.fromFunction({ region: [0, 6, 0, 5], spacing: 1 }, () => 10);
 * const east = gmt.Grid.fromFunction({ region: [4, 10, 0, 5], spacing: 1 }, () => 20);
 * const both = gmt.grdblend({ grids: [west, { grid: east, weight: 3 }] });
 * ```
 */
export function grdblend(options: InMemory<GrdblendOptions>): Grid;
/** The same, written to `outgrid` if that is given. */
export function grdblend(options: GrdblendOptions): Grid | undefined;
export function grdblend(options: GrdblendOptions): Grid | undefined {
  const command = commandFor(GRDBLEND, options);
  const { grids, region, spacing, registration, result } = command.given;
  const entries = Array.from(grids, entryOf).map((entry) => ({
    ...entry,
    grid: readable(entry.grid),
  }));
  if (result === "blend") command.delete("-W");
  // GMT finds these itself only in some cases, and takes every result for Cartesian gridlines.
  const first = headerOf(entries[0].grid);
  if (region === undefined) {
    const all = entries.map(({ grid }) => headerOf(grid).region);
    const edges = [Math.min, Math.max, Math.min, Math.max].map((pick, i) =>
      pick(...all.map((it) => it[i]))
    );
    command.region = regionOf(edges);
  }
  if (spacing === undefined) command.spacing = spacingOf(first.spacing);
  if (registration === undefined && first.registration === "pixel") command.registration = "p";
  if (!command.uses("coltypes") && first.gtype === "geographic") command.coltypes = GEOGRAPHIC;
  return makeGrid(command.input(blendFile(entries)));
}
