/** What the calls that make a grid share. */
import type { GridData } from "../../../ffi/types.ts";
import { Grid } from "../../data/grid.ts";
import { type Command, compute, GEOGRAPHIC, spacingOf } from "../../gmt/mod.ts";
import { splitName } from "../../gmt/operands/path_input.ts";
import { type CallCommand, gridOutput } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";

/** Sees that there is a spacing. Without one, a grid given as the region lends its nodes. */
export function setNodes<Options>(command: CallCommand<Options>): CallCommand<Options> {
  const { region } = command.given as opt.Given;
  if (command.spacing || typeof region === "string" && (region[0] === "@" || splitName(region))) {
    return command;
  }
  if (!(region instanceof Grid)) {
    throw opt.wrongCall(command.call, 'it needs "spacing", unless "region" is a grid');
  }
  return takeNodes(command, region.toData());
}

/** Gives a command the spacing, registration and kind of a grid, where it has none of its own. */
export function takeNodes<C extends Command>(command: C, grid: Omit<GridData, "z">): C {
  command.spacing ??= spacingOf(grid.spacing);
  if (grid.pixel) command.registration ??= "p";
  if (grid.geographic) command.coltypes ??= GEOGRAPHIC;
  return command;
}

/** Runs a module that writes a grid to `flag`, and returns that or writes it to `outgrid`. */
export function makeGrid(
  command: CallCommand<opt.Common<"outgrid">>,
  flag = "-G",
): Grid | undefined {
  const output = gridOutput(command.given.outgrid);
  compute(command.set(flag, output));
  return output.value;
}
