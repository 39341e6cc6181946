import type { Grid } from "../../data/grid.ts";
import { addRecords, commandFor } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, InMemory, TableOptions } from "../../options/mod.ts";
import { makeGrid, setNodes } from "../helpers/grid_result.ts";

/** The options of {@linkcode sph2grd}. */
export interface Sph2grdOptions
  extends
    Common<"read" | "incols" | "binary" | "header">,
    Common<"spacing" | "outgrid" | "registration" | "cores" | "verbose">,
    Required<Common<"region">> {
  /** The coefficients: a row of degree, order, cosine term and sine term for each. */
  data: NonNullable<TableOptions["data"]>;
}

const SPH2GRD = opt.declare<Sph2grdOptions>("sph2grd", {
  ...opt.common("read", "incols", "binary", "header"),
  ...opt.common("spacing", "outgrid", "registration", "cores", "verbose"),
  ...opt.requiredCommon("data", "region"),
});

/**
 * Makes a grid from spherical harmonic coefficients.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const data = [[0, 0, 1, 0], [1, 0, 0.5, 0], [1, 1, 0.2, 0.1]];
 * const grid = gmt.sph2grd({ data, region: "g", spacing: 10 });
 * ```
 */
export function sph2grd(options: InMemory<Sph2grdOptions>): Grid;
/** Makes a grid from spherical harmonic coefficients, and writes the result to `outgrid` if that is given. */
export function sph2grd(options: Sph2grdOptions): Grid | undefined;
export function sph2grd(options: Sph2grdOptions): Grid | undefined {
  const command = commandFor(SPH2GRD, options);
  addRecords(command, { least: 4, rows: [1] });
  return makeGrid(setNodes(command));
}
