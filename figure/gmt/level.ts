/** The state of the figure, the panel or the inset that is being drawn in. */
import type { Command } from "./command.ts";
import type { Workflow } from "./workflow.ts";

/** What a figure's files say at one level: in an inset, in a panel, or outside both. */
export interface Level {
  history: string;
  settings: string;
  inset?: Size;
  panel?: Size;
  /** The marks along x, as `-B` spells them, of a panel whose frame is still to be drawn. */
  pendingMarks?: string;
  /** Whether the map there was given a size of its own, and not `?`. */
  fixed: boolean;
}

/** A width and a height in inches. */
export type Size = readonly [width: number, height: number];

/** What is left of a size within margins at its west, east, south and north. */
const within = (
  [width, height]: number[],
  [w, e, s, n]: number[],
): Size => [width - w - e, height - s - n];

/** Reads the level that drawing goes to now. */
export function readLevel(workflow: Workflow): Level {
  const levels = workflow.levels();
  const numbers = (file: string, pattern: RegExp) =>
    pattern.exec(workflow.read(file) ?? "")?.[1].trim().split(/\s+/).map(Number) ?? [];
  const inForce = (name: string) =>
    levels.map((level) => workflow.read(name + level)).find((it) => it !== undefined) ?? "";
  const state: Level = {
    history: inForce("gmt.history"),
    settings: inForce("gmt.conf"),
    fixed: false,
  };
  if (levels.length === 1) return state;
  state.fixed = workflow.read(`gmtts.fixed${levels[0]}`) !== undefined;
  if (levels[0] === ".inset") {
    const [size, margins] = [/DIMENSION:(.*)/, /MARGINS:(.*)/].map((it) =>
      numbers("gmt.inset.0", it)
    );
    state.inset = within(size, margins);
  }
  if (levels.some((level) => level.includes("panel"))) {
    const [row, column, ...gaps] = numbers("gmt.panel.0", /(.*)/);
    const line = new RegExp(`^\\d+\t${row}\t${column}(?:\t[^\t]*){4}((?:\t[^\t]*){2})`, "m");
    state.panel = within(numbers("gmt.subplot.0", line), gaps);
    if (!state.inset && workflow.read(`gmt.B.0.${row}.${column}`) === undefined) {
      // The panel's line ends in its sides, two labels and the marks along x and y.
      const text = new RegExp(`${line.source}.*`, "m").exec(workflow.read("gmt.subplot.0") ?? "");
      state.pendingMarks = text?.[0].split("\x1d").at(-3) || undefined;
    }
  }
  return state;
}

/** Notes whether a command gave the map of an inset or a panel a size. The history does not show it. */
export function noteSize(workflow: Workflow, level: string, command: Command): void {
  const { module, projection, keepsHistory } = command;
  if (module === "subplot" && command.texts("")[0] === "begin") {
    workflow.names().filter((it) => it.startsWith("gmtts.fixed")).forEach((it) =>
      workflow.remove(it)
    );
  }
  if (!projection || /^(inset|subplot)$/.test(module) || keepsHistory) return;
  if (projection.text.includes("?")) workflow.remove(`gmtts.fixed${level}`);
  else workflow.write(`gmtts.fixed${level}`, "");
}
