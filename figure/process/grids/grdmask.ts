import type { Grid } from "../../data/grid.ts";
import { isOnGlobe } from "../../gmt/mod.ts";
import { addTable, commandFor } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, InMemory } from "../../options/mod.ts";
import { makeGrid } from "../helpers/grid_result.ts";

/** The options of {@linkcode grdmask}. */
export interface GrdmaskOptions
  extends
    Required<Common<"data" | "region" | "spacing">>,
    Common<"outgrid" | "read" | "aspatial" | "coltypes" | "registration" | "verbose"> {
  /** The value for nodes outside every polygon. It may be NaN. The default is 0. */
  outside?: number | "NaN";
  /**
   * The value for nodes exactly on an outline. The default is 0. `"z"` or `"id"`, the same as
   * `inside`, counts them as inside.
   */
  edge?: number | "NaN" | "z" | "id";
  /**
   * The value for nodes inside a polygon. The default is 1. `"id"` numbers the polygons in turn, and
   * `"z"` takes each one's own value: `-Z` in its segment header, or a property named in `aspatial`.
   */
  inside?: number | "NaN" | "z" | "id";
  /** The number of the first polygon, when `inside` is `"id"`. The default is 0. */
  idStart?: number;
  /** Takes the data as points, and nodes within this distance of one as inside, such as `"50k"`. */
  searchRadius?: number | string;
}

const isValue = (value: unknown): boolean =>
  /^nan$/i.test(String(value)) || !!opt.word(value) && !Number.isNaN(Number(value));
const valueOrMode = opt.own(
  'a number, NaN, "z" or "id"',
  (it) => it === "z" || it === "id" || isValue(it),
);

const GRDMASK = opt.declare<GrdmaskOptions>("grdmask", {
  ...opt.requiredCommon("data", "region", "spacing"),
  ...opt.common("outgrid", "read", "aspatial", "coltypes", "registration", "verbose"),
  outside: opt.own("a number or NaN", isValue),
  edge: valueOrMode,
  inside: valueOrMode,
  idStart: opt.own("a number", (it) => isValue(it) && Number.isFinite(Number(it))),
  searchRadius: opt.value("-S"),
});

/** What follows `-N`, if it is needed. */
function maskValues(
  { outside, edge, inside, idStart }: opt.Read<GrdmaskOptions>,
): string | undefined {
  const isMode = (value: unknown) => value === "z" || value === "id";
  if (idStart !== undefined && inside !== "id") {
    throw opt.wrongCall("grdmask", '"idStart" needs "inside" to be "id"');
  }
  if ((isMode(edge) || isMode(inside)) && edge !== undefined && edge !== inside) {
    throw opt.wrongCall(
      "grdmask",
      `"edge" is ${edge} and "inside" is ${
        inside ?? 1
      }, expected the same if either is "z" or "id"`,
    );
  }
  if (isMode(inside)) {
    const code = inside === "z" ? "z" : "p";
    const mode = `${edge ? code.toUpperCase() : code}${idStart || ""}`;
    return outside === undefined ? mode : `${mode}/${opt.wordOrNaN(outside)}`;
  }
  if ((outside ?? edge ?? inside) === undefined) return undefined;
  return [outside ?? 0, edge ?? 0, inside ?? 1].map(opt.wordOrNaN).join("/");
}

/**
 * A grid that tells the inside of polygons from the outside.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const data = [[1, 1], [8, 2], [5, 9], [1, 1]];
 * const mask = gmt.grdmask({ data, region: [0, 10, 0, 10], spacing: 1, outside: NaN });
 * ```
 */
export function grdmask(options: InMemory<GrdmaskOptions>): Grid;
/** The same, written to `outgrid` if that is given. */
export function grdmask(options: GrdmaskOptions): Grid | undefined;
export function grdmask(options: GrdmaskOptions): Grid | undefined {
  const command = commandFor(GRDMASK, options);
  command.onGlobe = isOnGlobe(command.given.searchRadius);
  const values = maskValues(command.given);
  if (values) command.set("-N", values);
  addTable(command, { least: 2 });
  return makeGrid(command);
}
