import type { Grid } from "../../data/grid.ts";
import { type Limits, type Operand, parseRegion, regionOf } from "../../gmt/mod.ts";
import { carrying, georeferenceOf } from "../../inputs/georeference.ts";
import { commandFor, gridInput, openGrid } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, GridInput, InMemory } from "../../options/mod.ts";
import { rangeOf } from "../../system/range.ts";
import { makeGrid, takeNodes } from "../helpers/grid_result.ts";
import { rewritten } from "../helpers/rules.ts";
import { headerOf, loaded } from "./helpers/grid_call.ts";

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
  result: rewritten(
    opt.choice("-W", { blend: "blend", weights: "", weightedSum: "z" }),
    (code) => code === "blend" ? [] : code,
  ),
}, { needs: { sign: ["clobber"] } });

/** One of the grids, with the limits of its inner part. */
type Entry = { grid: GridInput; inner?: Limits; weight: number };

function entryOf(item: unknown, index: number): Entry {
  const { grid, inner, weight = 1, ...others } =
    (opt.isPlain(item) ? item : { grid: item }) as Record<string, unknown>;
  const { limits } = parseRegion(opt.isList(inner) ? [...inner].join("/") : String(inner));
  const fits = !Object.keys(others).length && (inner === undefined || limits);
  if (!opt.isGridInput(grid) || !fits || !Number.isFinite(weight)) {
    const expected = "a Grid, a path, or { grid, inner: [west, east, south, north], weight }";
    throw opt.wrongValue({ call: "grdblend", option: `grids[${index}]` }, item, expected);
  }
  // See the quirk `blendMisreadsGrids`.
  const isNetcdf = typeof grid === "string" && /\.(nc|grd)$/.test(grid);
  return {
    grid: isNetcdf ? openGrid(grid) : loaded(grid),
    inner: limits,
    weight: weight as number,
  };
}

/** GMT's list of grids, a line each. */
function blendFile(entries: readonly Entry[]): Operand {
  const sources = entries.map(({ grid }) => gridInput(grid));
  const list: Operand = {
    label: "<grids>",
    reads: sources.flatMap(({ reads }) => reads ?? []),
    stage(stage) {
      const lines = entries.map(({ inner, weight }, i) =>
        `${sources[i].stage(stage)} ${inner ? `-R${regionOf(inner).text}` : "-"} ${weight}\n`
      );
      return stage.file(lines.join(""), ".txt");
    },
  };
  return carrying(list, georeferenceOf("grdblend", sources));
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
  const entries = Array.from(command.given.grids, entryOf);
  const headers = entries.slice(0, command.region && 1).map(({ grid }) => headerOf(grid));
  command.region ??= regionOf(
    [0, 1, 2, 3].map((side) => rangeOf(headers.map((it) => it.region[side]))[side % 2]),
  );
  return makeGrid(takeNodes(command, headers[0]).input(blendFile(entries)));
}
