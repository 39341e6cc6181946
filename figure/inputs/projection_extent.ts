/** Finds the limits of the map that a call will draw, for a projection that depends on them. */
import { GMTModuleError } from "../../ffi/errors.ts";
import type { Session } from "../../ffi/session.ts";
import { Grid } from "../data/grid.ts";
import { type Column, type ColumnInput, type ReadOptions, toColumn } from "../data/table/mod.ts";
import type { TableInput } from "../data/table/mod.ts";
import { runClassic } from "../gmt/compute.ts";
import { execute } from "../gmt/execute.ts";
import { textOutput } from "../gmt/outputs.ts";
import { pathInput } from "../gmt/path_input.ts";
import { Workflow } from "../gmt/workflow.ts";
import { isPath } from "../options/data_kinds.ts";
import { occurrences } from "../options/declare.ts";
import type { Limits } from "../options/projection_auto.ts";
import { region } from "../options/region.ts";
import type { Place } from "../options/rule.ts";
import { columnOf, loadTable } from "./table_source.ts";

/** The limits of a map, and what is known of their kind. */
export interface Extent {
  limits: Limits;
  geographic?: boolean;
  /** Whether x and y are times. */
  times?: boolean[];
}

/** What GMT makes of a `-R`, or of none. The projection is only there because the module needs one. */
function limitsOf(session: Session, ...region: string[]): Limits | undefined {
  execute(session, "mapproject", [...region, "-JX1", "-W", ["->", textOutput()]]);
  return session.getCommon("R")?.slice(0, 4) as Limits | undefined;
}

function ofGrid(grid: unknown): Extent | undefined {
  if (grid instanceof Grid) return { limits: grid.region, geographic: grid.gtype === "geographic" };
  if (!isPath(grid)) return undefined;
  // GMT's remote grids are global, and reading one would fetch it.
  if (/^@\w+_\d\d[dms](_[gp])?$/.test(String(grid))) return { limits: [-180, 180, -90, 90] };
  const output = textOutput();
  runClassic("grdinfo", [pathInput(grid), "-Cn", ["->", output]]);
  const numbers = output.value.trim().split(/\s+/).map(Number);
  return { limits: numbers.slice(0, 4) as unknown as Limits, geographic: numbers.at(-1) === 1 };
}

/** The extent that the call's `region` gives, unless that leaves it to the data. */
export function givenExtent({ call, given }: Place): Extent | undefined {
  if (given.region === undefined || /^[ae]$/.test(String(given.region))) return undefined;
  if (given.region instanceof Grid) return ofGrid(given.region);
  const [[text]] = occurrences(region("-R"), given.region, { call, option: "region", given });
  if (typeof text !== "string") return ofGrid(given.region);
  const parts = text.split("/");
  const times = [0, 2].map((i) => /^\d{4}-\d\d|^[\d-]*T[\d:.]*$/.test(parts[i] ?? ""));
  if (times.includes(true)) return { limits: [0, 1, 0, 0], geographic: false, times };
  const numbers = parts.slice(0, 4).map(Number);
  if (parts.length >= 4 && parts.every((it) => Number.isFinite(Number(it)))) {
    return { limits: numbers as unknown as Limits };
  }
  const [west, east, south, north] = new Workflow().session((it) => limitsOf(it, `-R${text}`)!);
  // On an oblique map, either corner may be the further west or south.
  const [left, right] = /r$/.test(text) && west - east > 0 && west - east < 180
    ? [east, west]
    : [west, east];
  return { limits: [left, right, Math.min(south, north), Math.max(south, north)] };
}

/** The extent of the map that was drawn last in a session's figure, if any was. */
export function presentExtent(session: Session): Extent | undefined {
  try {
    const limits = limitsOf(session);
    return limits && { limits };
  } catch (error) {
    if (!(error instanceof GMTModuleError)) throw error;
  }
}

function rangeOf({ values }: Column): [number, number] {
  let [least, most] = [Infinity, -Infinity];
  for (const value of values as Iterable<number>) {
    if (value < least) least = value;
    if (value > most) most = value;
  }
  return [least, most];
}

/** The extent of the call's grid or table, if it has one. */
export function dataExtent({ call, given }: Place): Extent | undefined {
  if (given.grid !== undefined) return ofGrid(given.grid);
  const { data, x, y, incols, read } = given;
  let columns: Column[];
  if (data !== undefined) {
    const table = loadTable(call, data as TableInput, read as ReadOptions);
    const chosen = x === undefined ? String(incols ?? "0,1").split(",") : [x, y].map(String);
    const key = (it: string) => /^\d/.test(it) && !table.names.includes(it) ? parseInt(it) : it;
    columns = chosen.slice(0, 2).map((it) => columnOf(call, "projection", table, key(it)));
  } else if (x !== undefined && y !== undefined) {
    columns = [x, y].map((values) => toColumn(values as ColumnInput, "x"));
  } else return undefined;
  const limits = columns.flatMap(rangeOf) as unknown as Limits;
  if (limits.length < 4 || !limits.every(Number.isFinite)) return undefined;
  const times = columns.map(({ kind }) => kind === "time");
  return times.includes(true) ? { limits: [0, 1, 0, 0], geographic: false, times } : { limits };
}
