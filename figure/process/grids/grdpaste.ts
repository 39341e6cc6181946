import type { Grid } from "../../data/grid.ts";
import { commandFor, gridInput } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, GridInput, InMemory } from "../../options/mod.ts";
import { GMTDataError } from "../../system/errors.ts";
import { makeGrid } from "../helpers/grid_result.ts";
import { headerOf } from "./helpers/grid_call.ts";

/** The options of {@linkcode grdpaste}. */
export interface GrdpasteOptions extends Common<"outgrid" | "coltypes" | "verbose"> {
  /** One of the grids: a `Grid` or a path. */
  grid1: GridInput;
  /** The other, with the same spacing and registration, and one whole edge in common with it. */
  grid2: GridInput;
}

const GRDPASTE = opt.declare<GrdpasteOptions>("grdpaste", {
  ...opt.common("outgrid", "coltypes", "verbose"),
  grid1: opt.required(opt.grid()),
  grid2: opt.required(opt.grid()),
});

type Header = ReturnType<typeof headerOf>;

/** What keeps two grids apart, if anything. See the quirk `pasteJoinsOutOfStep`. */
function mismatch(a: Header, b: Header, geographic: boolean): string | undefined {
  if (a.pixel !== b.pixel) {
    const [one, other] = [a, b].map(({ pixel }) => pixel ? "pixel" : "gridline");
    return `one has ${one} registration and the other ${other}`;
  }
  if (a.spacing.some((step, i) => Math.abs(step - b.spacing[i]) > 1e-4 * step)) {
    return `their spacings are ${a.spacing.join("/")} and ${b.spacing.join("/")}`;
  }
  const meets = (axis: 0 | 1, from: number, to: number, steps = 0) => {
    const step = a.spacing[axis];
    const turns = geographic && axis === 0 ? [0, 360, -360] : [0];
    return turns.some((turn) => Math.abs(to - from + turn - steps * step) < 1e-3 * step);
  };
  // Beside a shared edge, nodes may be one step apart, and cells may overlap by one.
  const gaps = [0, a.pixel ? -1 : 1];
  const [across, up] = ([0, 1] as const).map((axis) => {
    const [[a0, a1], [b0, b1]] = [a, b].map(({ region }) => region.slice(2 * axis));
    const same = meets(axis, a0, b0) && meets(axis, a1, b1);
    const beside = gaps.some((gap) => meets(axis, a1, b0, gap) || meets(axis, b1, a0, gap));
    return { same, beside: beside && !same };
  });
  if (across.beside && up.same || across.same && up.beside) return undefined;
  return `their regions, ${a.region.join("/")} and ${b.region.join("/")}, have no common edge`;
}

/**
 * Joins two grids along the edge that they share. For grids that overlap, see `grdblend`.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const grid1 = gmt.Grid.fromFunction({ region: [0, 5, 0, 5], spacing: 1 }, (x) => x);
 * const grid2 = gmt.Grid.fromFunction({ region: [5, 9, 0, 5], spacing: 1 }, (x) => x);
 * console.log(gmt.grdpaste({ grid1, grid2 }).region); // [0, 9, 0, 5]
 * ```
 */
export function grdpaste(options: InMemory<GrdpasteOptions>): Grid;
/** The same, written to `outgrid` if that is given. */
export function grdpaste(options: GrdpasteOptions): Grid | undefined;
export function grdpaste(options: GrdpasteOptions): Grid | undefined {
  const command = commandFor(GRDPASTE, options);
  const { grid1, grid2 } = command.given;
  const [a, b] = [grid1, grid2].map(headerOf);
  const cause = mismatch(a, b, command.uses("coltypes") || a.geographic || b.geographic);
  if (cause) throw new GMTDataError(`Cannot paste the grids: ${cause}`);
  return makeGrid(command.input(gridInput(grid1), gridInput(grid2)));
}
