import type { Grid } from "../../data/grid.ts";
import { commandFor } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { GridOptions, InMemory } from "../../options/mod.ts";
import { remakeGrid } from "./helpers/grid_call.ts";

/** The options of {@linkcode grdclip}. */
export interface GrdclipOptions extends GridOptions {
  /** `[limit, value]`: every node over the limit takes the value, which may be NaN. */
  above?: ArrayLike<number | string> | string;
  /** `[limit, value]`: every node under the limit takes the value, which may be NaN. */
  below?: ArrayLike<number | string> | string;
  /** `[low, high, value]`: every node from low to high takes the value. It may be a list of these. */
  between?: ArrayLike<number | string> | readonly ArrayLike<number | string>[] | string;
  /** `[old, value]`: every node equal to old takes the value. It may be a list of these. */
  replace?: ArrayLike<number | string> | readonly ArrayLike<number | string>[] | string;
}

const values = (flag: string, size: number): opt.Rule =>
  opt.list(flag, { sizes: [size], nan: true });

function oneOrMany(flag: string, size: number): opt.Rule {
  const [one, many] = [values(flag, size), opt.repeated(values(flag, size))];
  const isWhole = (item: unknown) => opt.isList(item) || String(item).includes("/");
  return {
    ...many,
    render: (given, place) =>
      (opt.isList(given) && isWhole(given[0]) ? many : one).render(given, place),
  };
}

const GRDCLIP = opt.declare<GrdclipOptions>("grdclip", {
  ...opt.GRID,
  above: values("-Sa", 2),
  below: values("-Sb", 2),
  between: oneOrMany("-Si", 3),
  replace: oneOrMany("-Sr", 2),
}, { atLeastOne: [["above", "below", "between", "replace"]] });

/**
 * Replaces the values of a grid that lie above, below or between limits.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const grid = gmt.Grid.fromFunction({ region: [0, 10, 0, 10], spacing: 1 }, (x, y) => x * y);
 * const clipped = gmt.grdclip({ grid, below: [10, NaN], above: [50, 50] });
 * ```
 */
export function grdclip(options: InMemory<GrdclipOptions>): Grid;
/** The same, written to `outgrid` if that is given. */
export function grdclip(options: GrdclipOptions): Grid | undefined;
export function grdclip(options: GrdclipOptions): Grid | undefined {
  return remakeGrid(commandFor(GRDCLIP, options));
}
