/** Checks on a region and a spacing: that their nodes fit the machine, and that they meet a grid. */
import { GMTDataError } from "../../system/errors.ts";
import { totalMemory } from "../../system/host.ts";
import { type SpacingFlag, stepsIn } from "../flags/distance.ts";
import type { CommandFacts } from "../operands/operand.ts";
import { traitsOf } from "./modules.ts";

/** GMT counts columns and rows, with their margins, in 32-bit integers. */
const MOST_ALONG = 2 ** 31 - 5;

/** GMT's copy of a node and ours, and as much again for the module's own work. */
const BYTES_PER_NODE = 12;

/** Assumed where we may not ask how much memory there is. */
const ASSUMED_MEMORY = 2 ** 36;

/** Grids up to this many nodes fit anywhere. */
const SURELY_FITS = 2 ** 24;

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
  const [needed, most] = [nodes * BYTES_PER_NODE, totalMemory() || ASSUMED_MEMORY];
  if (needed > most && !streamed) {
    const size = (bytes: number) => `${count(bytes / 2 ** 30)} GiB`;
    throw refuse(`which take ${size(needed)} of memory, expected at most ${size(most)}`);
  }
}

/** As `checkNodes`, for a region and a spacing. What is not understood passes. */
export function checkSize(
  module: string,
  limits: readonly number[] | undefined,
  spacing: SpacingFlag | undefined,
  streamed = false,
): void {
  if (!limits || !spacing) return;
  const [across, up] = stepsIn(limits, spacing).map(Math.abs);
  const refuse = (why: string) => new GMTDataError(`Cannot run ${module}: got the ${why}`);
  if ([across, up].some((steps) => steps > 0 && steps < 0.5)) {
    throw refuse(
      `spacing ${spacing.text}, expected one that fits in the region ${limits.join("/")}`,
    );
  }
  if (traitsOf(module).needsLatitudes && Math.max(-limits[2], limits[3]) > 90) {
    throw refuse(`region ${limits.join("/")}, expected latitudes from -90 to 90`);
  }
  checkNodes(module, across + 1, up + 1, streamed);
}

/** Whether `checkOverlap` has anything to say of a command. */
export function needsOverlap({ module, region }: CommandFacts): boolean {
  return !!region?.limits && !!traitsOf(module).needsOverlap;
}

/** Refuses a region that has no area in common with a grid. See the quirk `regionOffGridCrashes`. */
export function checkOverlap(
  command: CommandFacts,
  grid: { region: readonly number[]; spacing: readonly number[]; geographic: boolean },
): void {
  if (!needsOverlap(command)) return;
  const wanted = command.region!.limits!;
  const wraps = grid.geographic || command.coltypes;
  const [west, east, south, north] = wanted;
  // GMT moves a limit this close to an edge onto it.
  const [dx, dy] = grid.spacing.map((step) => step / 1000);
  const [left, right, bottom, top] = grid.region;
  const meets = (turn: number) => west + turn < right - dx && east + turn > left + dx;
  const across = wraps ? west > east || [0, -360, 360].some(meets) : meets(0);
  if (across && south < top - dy && north > bottom + dy) return;
  throw new GMTDataError(
    `Cannot run ${command.module}: got the region ${
      wanted.join("/")
    }, expected one that overlaps ` +
      `the grid's, ${grid.region.join("/")}`,
  );
}
