/** The commands that are written by hand. The data functions' are made from the catalogue. */
import type { Command } from "../command.ts";
import { check } from "./check.ts";
import { compare } from "./compare.ts";
import { completions } from "./completions.ts";
import { doctor } from "./doctor.ts";
import { init } from "./init.ts";
import { inspect } from "./inspect.ts";
import { render } from "./render.ts";
import { run } from "./run.ts";
import { view } from "./view.ts";

/** In the order of the help. */
export const COMMANDS: readonly Command[] = [
  init,
  run,
  check,
  view,
  inspect,
  render,
  compare,
  doctor,
  completions(async () => [...COMMANDS, ...await dataCommands()]),
] as unknown as readonly Command[];

/** A command for each data function. */
export async function dataCommands(): Promise<readonly Command[]> {
  return (await import("../data/mod.ts")).DATA_COMMANDS;
}
