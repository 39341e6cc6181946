/** Checks on a region and a spacing: that their nodes fit the machine, and that they meet a grid. */
import { GMTDataError } from "../system/errors.ts";

/** GMT counts columns and rows, with their margins, in 32-bit integers. */
const MOST_ALONG = 2 ** 31 - 5;

/** GMT's copy of a node and ours, and as much again for the module's own work. */
const BYTES_PER_NODE = 12;

/** Assumed where Deno may not ask how much memory there is. */
const ASSUMED_MEMORY = 2 ** 36;

/** Grids up to this many nodes fit anywhere. */
const SURELY_FITS = 2 ** 24;

/** The length of a degree along a meridian. */
export const METRES_PER_DEGREE = 111_195;

/** GMT's units of distance, in metres. */
export const METRES: Readonly<Record<string, number>> = {
  e: 1,
  f: 0.3048,
  u: 0.3048006,
  k: 1000,
  M: 1609.344,
  n: 1852,
};

function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || ArrayBuffer.isView(value);
}

function partsOf(value: unknown): string[] {
  return isList(value) ? Array.from(value, String) : String(value).split("/");
}

/** A number, or an angle such as `12:30W`. NaN for anything else. */
function angleOf(text: string): number {
  const [, sign, digits, side] = /^([-+]?)(\d[\d.]*(?::[\d.]+){0,2})([WESN]?)$/.exec(text) ?? [];
  if (!digits) return text.trim() ? Number(text) : NaN;
  const size = digits.split(":").reduce((sum, part, i) => sum + Number(part) / 60 ** i, 0);
  return sign === "-" || side === "W" || side === "S" ? -size : size;
}

/** West, east, south and north, if a region spells them out. */
export function limitsOf(region: unknown): number[] | undefined {
  if (region === "g") return [0, 360, -90, 90];
  if (region === "d") return [-180, 180, -90, 90];
  const corners = typeof region === "string" && /\+?r$/.exec(region)?.[0];
  const limits = partsOf(corners ? region.slice(0, -corners.length) : region).map(angleOf);
  if (limits.length !== 4 && limits.length !== 6 || !limits.every(Number.isFinite)) {
    return undefined;
  }
  return (corners ? [0, 2, 1, 3] : [0, 1, 2, 3]).map((i) => limits[i]);
}

/**
 * The number of steps across and up a region, not rounded. NaN where the spacing is not understood.
 * `pixel` matters only to a spacing that counts nodes.
 */
export function stepsIn(limits: readonly number[], spacing: unknown, pixel = false): number[] {
  const [west, east, south, north] = limits;
  const parts = partsOf(spacing);
  return [east - west, north - south].map((span, axis) => {
    const [, size, unit, mode] = /^(.*?)([dmsefukMn]?)(\+[en])?$/s.exec(parts[axis] ?? parts[0])!;
    if (mode === "+n") return angleOf(size) - (pixel ? 0 : 1);
    const shrink = axis ? 1 : Math.cos((south + north) * Math.PI / 360);
    const degrees = unit in METRES
      ? METRES[unit] / METRES_PER_DEGREE / shrink
      : unit === "m"
      ? 1 / 60
      : unit === "s"
      ? 1 / 3600
      : 1;
    return span / (angleOf(size) * degrees);
  });
}

function memory(): number {
  const { state } = Deno.permissions.querySync({ name: "sys", kind: "systemMemoryInfo" });
  return state === "granted" && Deno.systemMemoryInfo().total || ASSUMED_MEMORY;
}

/** Refuses a grid that GMT cannot count or the machine cannot hold. `streamed` ones go row by row. */
export function checkNodes(call: string, columns: number, rows: number, streamed = false): void {
  const nodes = columns * rows;
  if (!(nodes > SURELY_FITS)) return;
  if (nodes === Infinity) {
    throw new GMTDataError(`Cannot run ${call}: got a spacing of 0, expected one over 0`);
  }
  const count = (value: number) => Math.round(value).toLocaleString("en-US");
  const refuse = (why: string) =>
    new GMTDataError(
      `Cannot run ${call}: the region and the spacing make ${count(columns)} by ${count(rows)} ` +
        `nodes, ${why}. Use a wider spacing or a smaller region`,
    );
  if (Math.max(columns, rows) > MOST_ALONG) {
    throw refuse(`expected at most ${count(MOST_ALONG)} each way`);
  }
  const [needed, most] = [nodes * BYTES_PER_NODE, memory()];
  if (needed > most && !streamed) {
    const size = (bytes: number) => `${count(bytes / 2 ** 30)} GiB`;
    throw refuse(`which take ${size(needed)} of memory, expected at most ${size(most)}`);
  }
}

/** As `checkNodes`, for a region and a spacing in GMT's terms. What is not understood passes. */
export function checkSize(call: string, region: unknown, spacing: unknown, streamed = false): void {
  const limits = limitsOf(region);
  if (!limits) return;
  const [across, up] = stepsIn(limits, spacing).map(Math.abs);
  if ([across, up].some((steps) => steps > 0 && steps < 0.5)) {
    throw new GMTDataError(
      `Cannot run ${call}: got the spacing ${partsOf(spacing).join("/")}, expected one that fits ` +
        `in the region ${limits.join("/")}`,
    );
  }
  if (call.startsWith("sph") && Math.max(-limits[2], limits[3]) > 90) {
    throw new GMTDataError(
      `Cannot run ${call}: got the region ${limits.join("/")}, expected latitudes from -90 to 90`,
    );
  }
  checkNodes(call, across + 1, up + 1, streamed);
}

/** These work on the part of a grid within the region, and fail or crash if there is none. */
const TAKES_PART = /^grd(gradient|clip|histeq|info|2xyz|volume|trend|math|sample)\b/;

/** Whether `checkOverlap` has anything to say of this call and region. */
export function needsOverlap(call: string, region: unknown): boolean {
  return TAKES_PART.test(call) && !!limitsOf(region);
}

/** Refuses a region that has no area in common with a grid. With `wraps`, x is a longitude. */
export function checkOverlap(
  call: string,
  region: unknown,
  grid: { region: readonly number[]; spacing: readonly number[] },
  wraps: boolean,
): void {
  if (!needsOverlap(call, region)) return;
  const wanted = limitsOf(region)!;
  const [west, east, south, north] = wanted;
  // GMT moves a limit this close to an edge onto it.
  const [dx, dy] = grid.spacing.map((step) => step / 1000);
  const [left, right, bottom, top] = grid.region;
  const meets = (turn: number) => west + turn < right - dx && east + turn > left + dx;
  const across = wraps ? west > east || [0, -360, 360].some(meets) : meets(0);
  if (across && south < top - dy && north > bottom + dy) return;
  throw new GMTDataError(
    `Cannot run ${call}: got the region ${wanted.join("/")}, expected one that overlaps ` +
      `the grid's, ${grid.region.join("/")}`,
  );
}
