/** Samples on a grid's very edge. See the quirk `profileLosesEdge`. */
import { onWarning, warn, type Warning } from "../../../../ffi/warnings.ts";
import { Table } from "../../../data/table/mod.ts";
import { Command, compute, memoryOutput, tableInput } from "../../../gmt/mod.ts";
import { type CallCommand, numberColumn, tableOutput } from "../../../inputs/mod.ts";
import type { Common } from "../../../options/mod.ts";
import { deliver, makeNamedTable } from "../../helpers/table_result.ts";
import { headerOf } from "./grid_call.ts";

/** How far outside, as a part of the grid's extent, rounding may leave a place. */
const ROUNDING = 1e-11;

/** The edge that a coordinate misses by rounding alone, or else the coordinate itself. */
function snapped(value: number, low: number, high: number, turns: readonly number[]): number {
  const slack = ROUNDING * Math.max(high - low, Math.abs(low), Math.abs(high));
  const near = (edge: number) => turns.some((turn) => Math.abs(value + turn - edge) <= slack);
  return [low, high].find(near) ?? value;
}

type ProfileCommand = CallCommand<Common<"grid" | "outfile" | "interpolation">>;

/** Profiles with the samples that are NaN only by rounding. It is the same table if there are none. */
function withEdgeSamples(profiles: Table, at: number, grdtrack: ProfileCommand): Table {
  const [x, y, z] = [0, 1, at].map((column) => profiles.numbers(column));
  const missing = [...z.keys()].filter((row) => Number.isNaN(z[row]));
  if (!missing.length) return profiles;
  const { grid, interpolation } = grdtrack.given;
  const { region, geographic } = headerOf(grid);
  const [west, east, south, north] = grdtrack.region?.limits ?? region;
  const places = missing.map((row) => ({
    row,
    x: snapped(x[row], west, east, geographic ? [0, 360, -360] : [0]),
    y: snapped(y[row], south, north, [0]),
  })).filter((it) => Number.isFinite(it.x + it.y) && (it.x !== x[it.row] || it.y !== y[it.row]));
  if (!places.length) return profiles;
  const columns = (["x", "y"] as const).map((axis) =>
    numberColumn(axis, places.length, (i) => places[i][axis])
  );
  const sampled = memoryOutput("dataset");
  const command = new Command("grdtrack").input(tableInput(Table.fromColumns(columns)));
  if (interpolation) command.set("-n", interpolation);
  compute(command.set("-G", ...grdtrack.operands("-G")).set("-N").output(sampled));
  const values = Float64Array.from(z);
  places.forEach(({ row }, i) => values[row] = sampled.value.columns[2][i]);
  const samples = { name: profiles.names[at], kind: "number", values } as const;
  return Table.fromColumns(profiles.columns.with(at, samples), profiles.segments);
}

/** Runs a `grdtrack` that makes its own places. Its result has these names, of which the last is the sample. */
export function makeProfiles(command: ProfileCommand, names: readonly string[]): Table | undefined {
  const [output, { outfile }] = [tableOutput(undefined, { names }), command.given];
  const said: Warning[] = [];
  {
    using _ = onWarning((warning) => said.push(warning));
    compute(command.copy().output(output));
  }
  const profiles = withEdgeSamples(output.value!, names.length - 1, command);
  // GMT's own file has its comments and formats.
  if (outfile !== undefined && profiles === output.value) return makeNamedTable(command, names);
  const complete = !profiles.numbers(names.length - 1).includes(NaN);
  for (const { source, message, level } of said) {
    if (!complete || !/outside the grid/.test(message)) warn(source, message, level);
  }
  return deliver(profiles, outfile);
}
