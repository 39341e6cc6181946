import type { Grid } from "../../data/grid.ts";
import { commandFor } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, GridOptions, InMemory } from "../../options/mod.ts";
import { rewritten } from "../helpers/rules.ts";
import { checkSpacing, remakeGrid } from "./helpers/grid_call.ts";

/** The options of {@linkcode grdfilter}. */
export interface GrdfilterOptions
  extends GridOptions, Common<"spacing" | "registration" | "cores" | "coltypes"> {
  /**
   * What to make of the nodes within `width`. A weighted mean: `"boxcar"` (even weights),
   * `"cosarch"` or `"gaussian"` (`width` is six sigmas). The `"median"` or the `"mode"`. An extreme:
   * `"minall"`, `"maxall"`, `"minpos"` (the least over 0) or `"maxneg"` (the greatest under 0). GMT's
   * form, such as `"g600"`, `"m50+q0.25"` or `"fweights.nc"`, holds the width itself.
   */
  filter:
    | "boxcar"
    | "cosarch"
    | "gaussian"
    | "median"
    | "mode"
    | "minall"
    | "minpos"
    | "maxall"
    | "maxneg"
    | (string & Record<never, never>);
  /**
   * The filter's diameter, in the unit that `distance` sets. `[x, y]` makes it a rectangle, if
   * `distance` is `"pixel"` or `"cartesian"`.
   */
  width?: number | string | ArrayLike<number | string>;
  /** Returns what the filter would take away: the grid less its smoothed self. */
  highpass?: boolean;
  /**
   * How `width` is measured: `"pixel"` (an odd number of nodes) or `"cartesian"` (the grid's own
   * unit). For a grid in degrees it is in km, from fastest to truest: `"geo_cartesian"`,
   * `"geo_flatearth1"` (x shrunk for the middle latitude), `"geo_flatearth2"` (for each row's) and
   * `"geo_spherical"`. `"geo_mercator"` is for a Mercator `img` grid. GMT's codes 0 to 5 work too.
   */
  distance:
    | "pixel"
    | "cartesian"
    | "geo_cartesian"
    | "geo_flatearth1"
    | "geo_flatearth2"
    | "geo_spherical"
    | "geo_mercator"
    | "p"
    | `${number}`
    | number;
  /**
   * What a NaN does: `"ignore"` leaves it out of the sum (the default), `"replace"` also keeps it
   * at its own node, and `"preserve"` spreads it to every node that it is within reach of.
   */
  nans?: "ignore" | "replace" | "preserve";
  /** Gives the result the other registration: pixel for gridline, and the reverse. */
  toggle?: boolean;
}

const FILTERS = {
  boxcar: "b",
  cosarch: "c",
  gaussian: "g",
  median: "m",
  mode: "p",
  minall: "l",
  minpos: "L",
  maxall: "u",
  maxneg: "U",
};

/** A filter in GMT's form: a code with a width, or with a file of weights. */
const GMT_FORM = /^([bcghmplLuU][-\d.]|[fo].)/;

const gmtForm = rewritten(opt.matching("-F", GMT_FORM, 'GMT\'s form, such as "g600"'), (text) => {
  const [, code, grid, modifier = ""] = /^([fo])(.+?)(\+h)?$/s.exec(text) ?? [];
  return code ? [[code, { grid }, modifier]] : text;
});

const GRDFILTER = opt.declare<GrdfilterOptions>("grdfilter", {
  ...opt.GRID,
  ...opt.common("spacing", "registration", "cores", "coltypes"),
  filter: opt.required(
    opt.either(gmtForm, opt.choice("", FILTERS)),
  ),
  width: opt.list("-F", { sizes: [1, 2] }),
  highpass: opt.toggle("-F+h"),
  distance: opt.required(opt.choice("-D", {
    pixel: "p",
    cartesian: "0",
    geo_cartesian: "1",
    geo_flatearth1: "2",
    geo_flatearth2: "3",
    geo_spherical: "4",
    geo_mercator: "5",
  })),
  nans: opt.choice("-N", { ignore: "i", replace: "r", preserve: "p" }),
  toggle: opt.toggle("-T"),
});

/**
 * Smooths a grid, or keeps only its detail, by a filter that moves over it.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const grid = gmt.Grid.fromFunction({ region: [0, 10, 0, 10], spacing: 1 }, (x, y) => x * y);
 * const smooth = gmt.grdfilter({ grid, filter: "gaussian", width: 5, distance: "cartesian" });
 * ```
 */
export function grdfilter(options: InMemory<GrdfilterOptions>): Grid;
/** The same, written to `outgrid` if that is given. */
export function grdfilter(options: GrdfilterOptions): Grid | undefined;
export function grdfilter(options: GrdfilterOptions): Grid | undefined {
  const command = commandFor(GRDFILTER, options);
  const { filter, width, highpass } = command.given;
  if (!GMT_FORM.test(filter)) {
    if (width === undefined) throw opt.wrongCall("grdfilter", '"filter" needs "width"');
  } else if (width !== undefined || highpass) {
    const other = highpass ? "highpass" : "width";
    throw opt.wrongCall("grdfilter", `"${other}" cannot be used with "filter" in GMT's form`);
  }
  checkSpacing(command);
  return remakeGrid(command);
}
