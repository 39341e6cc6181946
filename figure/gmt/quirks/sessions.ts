/** Which commands may take the quick ways through libgmt. See the quirk `sessionsKeepState`. */
import type { Command } from "../command.ts";
import { SHARED_NAMES } from "../flags/shared.ts";
import { traitsOf } from "./modules.ts";

/** Shared flags that a session remembers. */
const LINGERING = SHARED_NAMES.filter((it) => !["region", "spacing", "registration"].includes(it));

/** Whether a command may run in a session that others have used and will use. */
export function reusesSession(command: Command): boolean {
  return !!traitsOf(command.module).reusesSession && !command.uses(...LINGERING) &&
    !Object.keys(command.settings).length &&
    command.flags().every((flag) => /^-(?![JV])[A-Z>r]/.test(flag)) &&
    command.toArguments().flat()
      .every((piece) => typeof piece === "string" ? !piece.includes("@") : piece.leavesNoState);
}

/** Above this many rows, memory is the quicker way back. */
const FEW_ROWS = 20_000;

/**
 * Whether the result for a table of so many rows may come back as a binary file. For a result in
 * memory GMT takes room for two million rows, which costs more than a small job does. (Its way to
 * bare columns crashes when there are none.) The file has no segments, text or wrapped longitudes.
 */
export function returnsBinary(command: Command, rows: number): boolean {
  const { region, spacing } = command;
  return rows > 0 && rows <= FEW_ROWS && reusesSession(command) &&
    !!region?.plain && region.limits![1] - region.limits![0] < 360 &&
    !spacing?.steps.some(({ unit }) => unit) &&
    command.flags().every((flag) => flag === "-S" || flag === "-Z");
}
