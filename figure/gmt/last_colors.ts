/**
 * The palette that a figure or a panel was last coloured with, for its key. It is kept apart from
 * the current palette, so that one fitted to some points does not go on to colour a grid.
 */
import type { Command } from "./command.ts";
import type { Workflow } from "./workflow.ts";

type Colors = NonNullable<Command["colorsBy"]>;

const FILE = "gmt.colors";

/** Notes what a command has coloured by. */
export function noteColors(workflow: Workflow, colors: Colors): void {
  const current = workflow.currentPalette();
  workflow.write(FILE + workflow.levels()[0], JSON.stringify({ ...colors, current }));
}

/** Lets a new current palette take over. */
export function forgetColors(workflow: Workflow): void {
  workflow.remove(FILE + workflow.levels()[0]);
}

/** The palette last coloured with, or the current one if that is newer. */
export function lastColors(workflow: Workflow): Colors {
  const current = workflow.currentPalette();
  const noted = JSON.parse(workflow.inForce(FILE) || "{}");
  return noted.current === current
    ? { name: noted.name, text: noted.text ?? current }
    : { text: current };
}
