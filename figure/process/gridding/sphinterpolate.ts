import type { Grid } from "../../data/grid.ts";
import { addRecords, commandFor, XYZ } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, InMemory, PointOptions } from "../../options/mod.ts";
import { makeGrid, setNodes } from "../helpers/grid_result.ts";

/** The options of {@linkcode sphinterpolate}. The region is the whole globe by default. */
export interface SphinterpolateOptions
  extends PointOptions, Common<"region" | "spacing" | "outgrid" | "registration"> {}

const SPHINTERPOLATE = opt.declare<SphinterpolateOptions>("sphinterpolate", {
  ...opt.POINTS,
  ...opt.common("region", "spacing", "outgrid", "registration"),
}, { defaults: { region: "g" } });

/**
 * Grids points of longitude, latitude and value by triangles on the sphere.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const data = [[0, 80, 1], [10, 0, 4], [130, 10, 2], [250, -5, 6], [60, -70, 3]];
 * const grid = gmt.sphinterpolate({ data, region: "g", spacing: 10 });
 * ```
 */
export function sphinterpolate(options: InMemory<SphinterpolateOptions>): Grid;
/** Grids points on the sphere, and writes the result to `outgrid` if that is given. */
export function sphinterpolate(options: SphinterpolateOptions): Grid | undefined;
export function sphinterpolate(options: SphinterpolateOptions): Grid | undefined {
  const command = commandFor(SPHINTERPOLATE, options);
  addRecords(command, { needs: XYZ, finite: [0, 1], rows: [3, 0, 1] });
  return makeGrid(setNodes(command));
}
