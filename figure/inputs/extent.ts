/** Finds the limits of the map that a call will draw, for a projection that depends on them. */
import { Grid } from "../data/grid.ts";
import {
  type Column,
  type ColumnInput,
  type ReadOptions,
  type TableInput,
  toColumn,
} from "../data/table/mod.ts";
import { readGridHeader } from "../formats/raster/grid_file.ts";
import type { Answers } from "../gmt/libgmt.ts";
import {
  Command,
  engine,
  type Limits,
  type MapState,
  type Operand,
  parseProjection,
  pathInput,
  positionsOf,
  type RegionFlag,
  textOutput,
} from "../gmt/mod.ts";
import { type Extent, type Given, isPath } from "../options/mod.ts";
import { rangeOf } from "../system/range.ts";
import type { CallCommand } from "./call_command.ts";
import { columnOf } from "./columns.ts";
import { loadTable } from "./table_source.ts";
import { inLonLat } from "./place_features.ts";
import type { FeatureData } from "../formats/vector/feature_data.ts";
import { boundsOf } from "../geo/geometry.ts";

const ofTimes = (times: readonly boolean[]): Extent | undefined =>
  times.includes(true) ? { limits: [0, 1, 0, 0], geographic: false, times } : undefined;

/** The limits of a region as numbers. GMT works out those that are not written as such. */
export function limitsOf(region: RegionFlag): Limits {
  if (region.plain) return region.limits!;
  const report = textOutput();
  let answers: () => Answers;
  const asking: Operand = {
    ...report,
    stage: (stage) => (answers = stage.ask({ common: ["R"] }), report.stage(stage)),
  };
  // The projection is only there because the module needs one.
  const command = new Command("mapproject", { region, projection: parseProjection("X1") });
  engine().runClassic(command.set("-W").output(asking));
  const [west, east, south, north] = answers!().common.R!;
  // On an oblique map, either corner may be the further west or south.
  const swapped = region.corners && west > east && west - east < 180;
  return [
    swapped ? east : west,
    swapped ? west : east,
    Math.min(south, north),
    Math.max(south, north),
  ];
}

function ofGrid(grid: unknown): Extent | undefined {
  if (grid instanceof Grid) return { limits: grid.region, geographic: grid.gtype === "geographic" };
  if (!isPath(grid)) return undefined;
  // GMT's remote grids are global, and reading one would fetch it.
  if (/^@\w+_\d\d[dms](_[gp])?$/.test(String(grid))) return { limits: [-180, 180, -90, 90] };
  const header = readGridHeader(pathInput(grid));
  return header && { limits: header.region, geographic: header.geographic };
}

function ofData({ call, given, incols }: CallCommand<Given>): Extent | undefined {
  if (given.grid !== undefined) return ofGrid([given.grid].flat()[0]);
  const { data, x, y, read } = given;
  let columns: Column[];
  if (data !== undefined) {
    const table = loadTable(call, data as TableInput, read as ReadOptions);
    const chosen = incols && (incols.names ?? positionsOf(incols).map((it) => it.position));
    const keys = (x === undefined ? chosen ?? [0, 1] : [x, y]) as (string | number)[];
    if (keys.includes(undefined!)) return undefined;
    columns = keys.slice(0, 2).map((key) => columnOf(call, "projection", table, key));
  } else if (x !== undefined && y !== undefined) {
    columns = [x, y].map((values) => toColumn(values as ColumnInput, "x"));
  } else return undefined;
  const limits = columns.flatMap(({ values }) =>
    rangeOf(values as ArrayLike<number>)
  ) as unknown as Limits;
  if (limits.length < 4 || !limits.every(Number.isFinite)) return undefined;
  return ofTimes(columns.map(({ kind }) => kind === "time")) ?? { limits };
}

function ofFeatures(features: FeatureData, call: string): Extent | undefined {
  const limits = boundsOf(inLonLat(features, call).geometries);
  return limits && { limits };
}

/** The extent of a call's map. As in GMT, its region comes first, then the present map, then its data. */
export function extentOf(
  command: CallCommand<Given>,
  map?: MapState,
  features?: FeatureData,
): Extent | undefined {
  const { given, coltypes } = command;
  const region = command.region ?? map?.region;
  const extent = given.region instanceof Grid && !region?.geographic || region?.file
    ? ofGrid(given.region)
    : !region || region.fromData
    ? features?.crs ? ofFeatures(features, command.call) : ofData(command)
    : ofTimes(region.times) ?? { limits: limitsOf(region) };
  const stated = coltypes?.find(({ kind }) => kind)?.kind;
  return extent && stated ? { ...extent, geographic: stated === "geographic" } : extent;
}
