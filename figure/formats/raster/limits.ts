import { GMTDataError } from "../../system/errors.ts";
import * as host from "../../system/host.ts";

/** Ours, GMT's copy, and as much again for the work on it. */
const BYTES_PER_NODE = 12;
/** Assumed where the runtime may not ask how much memory there is. */
const ASSUMED_MEMORY = 2 ** 35;
const SURELY_FITS = 2 ** 24;

/** Whether the machine can hold a grid of so many nodes. */
export function hasRoom(nodes: number): boolean {
  return nodes <= SURELY_FITS ||
    nodes < 2 ** 31 && nodes * BYTES_PER_NODE <= (host.totalMemory() ?? ASSUMED_MEMORY);
}

/** Refuses a size that the machine cannot hold, before any memory is taken for it. */
export function checkRoom(
  what: string,
  { columns, rows }: { columns: number; rows: number },
  advice = "",
): void {
  if (hasRoom(columns * rows)) return;
  const [across, up, size] = [columns, rows, columns * rows * BYTES_PER_NODE / 2 ** 30]
    .map((it) => Math.round(it).toLocaleString("en-US"));
  throw new GMTDataError(
    `Cannot hold ${what}: its ${across} by ${up} nodes would take ${size} GiB of memory` +
      (advice && `. ${advice}`),
  );
}
