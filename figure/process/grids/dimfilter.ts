import type { Grid } from "../../data/grid.ts";
import { METRES_PER_DEGREE } from "../../gmt/mod.ts";
import { commandFor } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, GridOptions, InMemory } from "../../options/mod.ts";
import { GMTDataError } from "../../system/errors.ts";
import { checkSpacing, headerOf, remakeGrid } from "./helpers/grid_call.ts";

/** The options of {@linkcode dimfilter}. */
export interface DimfilterOptions extends GridOptions, Common<"spacing"> {
  /**
   * How the filter's width is measured: 0 for the grid's own unit. For a grid in degrees it is in
   * km, from fastest to truest: 1 (flat), 2 (x shrunk for the middle latitude), 3 (for each row's)
   * and 4 (on the sphere).
   */
  distance: number | string;
  /**
   * The filter for each sector: a letter, then the diameter, as in `"m600"`. The letters are `b`
   * (boxcar), `c` (cosine arch), `g` (Gaussian), `m` (median) and `p` (mode, with `+l` or `+u` for
   * the lowest or highest of several).
   */
  filter: string;
  /**
   * How the sectors' results become one value: a letter, then the number of sectors, as in `"l6"`.
   * The letters are `l` (least), `u` (greatest), `a` (mean), `m` (median) and `p` (mode).
   */
  sectors: string;
}

const DIMFILTER = opt.declare<DimfilterOptions>("dimfilter", {
  ...opt.GRID,
  ...opt.common("spacing"),
  distance: opt.required(opt.numeric("-D", { min: 0, max: 4, integer: true })),
  filter: opt.required(
    opt.matching("-F", /^[bcgmp][\d.]/, 'one of "bcgmp" and a width, such as "m600"'),
  ),
  sectors: opt.required(
    opt.matching("-N", /^[luamp]0*[1-9]/, 'one of "luamp" and a count, such as "l6"'),
  ),
});

/** See the quirk `sectorsOverflowWindow`. */
function checkWindow({ grid, distance, filter, sectors }: DimfilterOptions): void {
  if (!/^[mp]/.test(filter)) return;
  const { region: [, , south, north], spacing: [dx, dy] } = headerOf(grid);
  const mode = Number(distance);
  const latitude = mode === 2 ? (south + north) / 2 : mode > 2 ? Math.max(-south, north) : 0;
  const width = parseFloat(filter.slice(1)) / (mode ? METRES_PER_DEGREE / 1000 : 1);
  const [columns, rows] = [dx * Math.cos(latitude * Math.PI / 180), dy].map((step) => {
    const nodes = Math.ceil(width / step);
    // GMT halves this, and rounds a tie to the even number.
    return nodes % 2 ? nodes + (nodes % 4 === 1 ? 0 : 2) : nodes + 1;
  });
  const most = 2 * Math.min(columns, rows);
  if (parseInt(sectors.slice(1)) <= most) return;
  throw new GMTDataError(
    `Cannot run dimfilter: the filter "${filter}" spans ${columns} by ${rows} nodes, which is ` +
      `enough for ${most} sectors and not for "${sectors}". Widen it, or check "distance"`,
  );
}

/**
 * Filters a grid sector by sector and picks among the results. It parts a regional surface from
 * features on it, such as seamounts, without the bias that a slope gives a plain median.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const grid = gmt.Grid.fromFunction({ region: [0, 10, 0, 10], spacing: 1 }, (x, y) => x * y);
 * const regional = gmt.dimfilter({ grid, distance: 0, filter: "m5", sectors: "l4" });
 * ```
 */
export function dimfilter(options: InMemory<DimfilterOptions>): Grid;
/** The same, written to `outgrid` if that is given. */
export function dimfilter(options: DimfilterOptions): Grid | undefined;
export function dimfilter(options: DimfilterOptions): Grid | undefined {
  const command = commandFor(DIMFILTER, options);
  checkSpacing(command);
  checkWindow(command.given);
  return remakeGrid(command);
}
