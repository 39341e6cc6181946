/** Says so when nothing of a table shows on the map. It stops at the first row that does. */
import type { Circle } from "../../geo/fit_polygon.ts";
import { bearing } from "../../geo/sphere.ts";
import { type Canvas, type Command, type Limits, parseAngle, warn } from "../../gmt/mod.ts";
import { numberColumns, type OpenSource } from "../../inputs/mod.ts";
import { rangeOf } from "../../system/range.ts";
import { viewOf } from "./map_view.ts";

/** A call's rows: in memory, or in a file whose start has been read. */
export type Rows = Partial<Pick<OpenSource, "table" | "start" | "loadable" | "load">> & {
  /** Or the first of some features that are points, all of which `load` gives. */
  first?: readonly number[];
};

/** How rows show: as `points`, as `lines` between them, or in some `other` way, such as arrows. */
export type Shown = "points" | "lines" | "other";

/** GMT's warning for a table with no rows, which is no fault. */
export const NO_ROWS: RegExp = /^File .* is empty/;

type Positions = readonly ArrayLike<number>[];

function positionsOf({ table, start, first }: Rows): Positions | undefined {
  if (first) return [[first[0]], [first[1]]];
  if (table) {
    const columns = numberColumns(table).slice(0, 2);
    return columns.length < 2
      ? undefined
      : columns.map(({ kind, values }) => kind === "time" ? values.map((it) => it / 1000) : values);
  }
  const records = Array.from(
    { length: Math.min(start?.length ?? 0, 50) },
    (_, row) => start!.cells(row),
  );
  const read = (cell = "") => cell.includes("T") ? Date.parse(`${cell}Z`) / 1000 : parseAngle(cell);
  return start && [0, 1].map((i) => records.map((cells) => read(cells[i])));
}

/** Whether any of some positions, or the box round them, meets the map. */
function meets([x, y]: Positions, limits: Limits, wraps: boolean, shown: Shown): boolean {
  const [[west, east], [south, north]] = [limits.slice(0, 2), limits.slice(2)].map(rangeOf);
  const overlaps = (left: number, right: number, bottom: number, top: number) => {
    const turn = wraps ? 360 * Math.ceil((west - right) / 360) : 0;
    return left + turn <= east && right + turn >= west && bottom <= north && top >= south;
  };
  if (shown === "lines") {
    const [[left, right], [bottom, top]] = [x, y].map(rangeOf);
    if (!wraps) return overlaps(left, right, bottom, top);
    // A great circle bows towards the pole, may cross the date line, and may go round a cap.
    const bow = (right - left) / 2;
    return bottom <= 90 && top >= -90 &&
      (bow >= 90 || overlaps(left, right, bottom - bow, top + bow));
  }
  for (let row = 0; row < x.length; row++) {
    if (overlaps(x[row], x[row], y[row], y[row])) return true;
  }
  return false;
}

function withinHorizon([x, y]: Positions, { center, radius }: Circle): boolean {
  for (let row = 0; row < x.length; row++) {
    if (bearing(center, [x[row], y[row]])[0] <= radius) return true;
  }
  return false;
}

const ANYWHERE: Limits = [-Number.MAX_VALUE, Number.MAX_VALUE, -Number.MAX_VALUE, Number.MAX_VALUE];
const short = (numbers: readonly number[]) =>
  numbers.map((it) => Number(it.toPrecision(5))).join("/");

/** Runs a command that draws some rows, and warns if none of them can be seen. */
export function runOnRows(
  canvas: Canvas,
  command: Command,
  call: string,
  rows: Rows,
  shown: Shown,
): void {
  let positions = command.uses("incols", "wrap", "binary", "find") ? undefined : positionsOf(rows);
  if (!positions?.[0].length) return canvas.run(command, rows.table && NO_ROWS);
  const map = canvas.map(command);
  const { geographic, projection, region } = map;
  const pastPole = (values: ArrayLike<number>) =>
    rangeOf(values).some((it) => Math.abs(it) > 90 && Number.isFinite(it));
  const swapped = geographic && pastPole(positions[1]) && !pastPole(positions[0]);
  // GMT has a warning for each such row.
  canvas.run(command, swapped ? /Latitude .* exceeds/ : undefined);
  if (swapped) {
    const got = `y runs over ${short(rangeOf(positions[1]))}, and a latitude from -90 to 90`;
    return warn(call, `Rows were left out: ${got}. Swap x and y, since longitude comes first`);
  }
  const unbounded = shown === "other" || command.has("-N") || command.has("-D") ||
    projection?.code === "P";
  const whole = /^[AEFGST]$/.test(projection?.code ?? "") || !region?.plain;
  const limits = unbounded ? undefined : whole ? canvas.drawnLimits() : region.limits;
  const isGlobe = limits && shown === "points" && region?.limits && !region.corners &&
    /^[AEFGS]$/.test(projection?.code ?? "");
  const horizon = isGlobe ? viewOf({ region, projection }).horizon : undefined;
  const shows = (it: Positions) =>
    horizon
      ? withinHorizon(it, horizon)
      : meets(it, limits ?? ANYWHERE, geographic && !!limits, limits ? shown : "points");
  const kind = `${call} ${command.texts("-S")}`;
  const isRepeat = canvas.seenRows.has(kind);
  canvas.seenRows.add(kind);
  if (shows(positions)) return;
  if (!rows.table) {
    positions = rows.loadable || rows.first ? positionsOf({ table: rows.load!() }) : undefined;
  }
  if (!positions || shows(positions)) return;
  const [x, y] = positions;
  const all = x.length === 1 ? "its one row" : `each of its ${x.length} rows`;
  if (!meets(positions, ANYWHERE, false, "points")) {
    return warn(call, `Nothing of the table was drawn: x or y is missing in ${all}`);
  }
  const where = horizon ? `is centred on ${short(horizon.center)}` : short(limits!);
  const spans = `The rows span ${short([...rangeOf(x), ...rangeOf(y)])} and the map ${where}`;
  const advice = shows([y, x]) ? ". Swap x and y to bring them onto it" : "";
  // Where a loop draws a row at a time, that row is only part of the table.
  if (isRepeat && x.length === 1 && !advice) return;
  warn(call, `Nothing of the table was drawn: ${all} is outside the map. ${spans}${advice}`);
}
