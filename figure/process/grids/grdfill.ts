import type { Grid } from "../../data/grid.ts";
import type { Table } from "../../data/table/mod.ts";
import { commandFor, gridInput } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, GridInput, GridOptions, InMemory } from "../../options/mod.ts";
import { GMTDataError } from "../../system/errors.ts";
import { rewritten } from "../helpers/rules.ts";
import { makeNamedTable } from "../helpers/table_result.ts";
import { grdinfo } from "./grdinfo.ts";
import { remakeGrid } from "./helpers/grid_call.ts";

/** The options of {@linkcode grdfill}. Give one way to fill, or `inquire`. */
export interface GrdfillOptions extends GridOptions, Common<"coltypes"> {
  /** Fills the holes with this value. */
  constantFill?: number;
  /** Fills the holes with samples of this grid, which may be coarser. */
  gridFill?: GridInput;
  /** Fills each node from the nearest with a value: within this many nodes, or anywhere for `true`. */
  neighborFill?: number | boolean;
  /** Fills the holes with a spline of this tension, from 0 to 1. `true` means 0. */
  splineFill?: number | boolean;
  /** Fills nothing, and returns a table with the `west`, `east`, `south` and `north` of each hole. */
  inquire?: boolean;
  /** The value that marks a hole. The default is NaN. */
  hole?: number;
}

const WAYS = ["constantFill", "gridFill", "neighborFill", "splineFill", "inquire"] as const;

const GRDFILL = opt.declare<GrdfillOptions>("grdfill", {
  ...opt.GRID,
  ...opt.common("coltypes"),
  constantFill: opt.value("-Ac", { nan: true }),
  gridFill: opt.grid("-Ag"),
  neighborFill: opt.orTrue(opt.numeric("-An", { min: 0 })),
  splineFill: opt.orTrue(opt.numeric("-As", { min: 0, max: 1 })),
  inquire: opt.toggle("-L"),
  hole: rewritten(opt.value("-N", { nan: true }), (text) => isNaN(Number(text)) ? [] : text),
  ...opt.formerNames({
    constantfill: "constantFill",
    gridfill: "gridFill",
    neighborfill: "neighborFill",
    splinefill: "splineFill",
  }),
}, { atLeastOne: [WAYS], atMostOne: [WAYS] });

/** See the quirk `splineOfNothingCrashes`. */
function checkSomeValues({ grid, region, coltypes, hole }: opt.Read<GrdfillOptions>): void {
  const line = grdinfo({ grid, region, coltypes, perColumn: "n", minmaxPos: true });
  const [least, most] = line.split(" ").slice(4, 6).map((it) => Math.fround(Number(it)));
  if (least < most || least === most && least !== Math.fround(Number(hole))) return;
  throw new GMTDataError(
    'Cannot use "splineFill" in grdfill: the grid is all holes, expected some values',
  );
}

/**
 * Fills the holes in a grid.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const grid = gmt.Grid.fromFunction({ region: [0, 10, 0, 10], spacing: 1 }, (x, y) => x * y);
 * const holed = grid.map((z, x, y) => x === 5 && y === 5 ? NaN : z);
 * const filled = gmt.grdfill({ grid: holed, neighborFill: true });
 * ```
 */
export function grdfill(options: InMemory<GrdfillOptions> & { inquire?: false }): Grid;
/** The bounds of each hole in a grid. */
export function grdfill(options: GrdfillOptions & { inquire: true }): Table;
/** Fills the holes, and writes the grid to `outgrid` if that is given. */
export function grdfill(options: GrdfillOptions): Grid | Table | undefined;
export function grdfill(options: GrdfillOptions): Grid | Table | undefined {
  const command = commandFor(GRDFILL, options);
  const { grid, splineFill, inquire } = command.given;
  if (splineFill !== undefined) checkSomeValues(command.given);
  if (!inquire) return remakeGrid(command);
  return makeNamedTable(command.input(gridInput(grid)), ["west", "east", "south", "north"]);
}
