/** What the calls that make a grid or blocks from points share. */
import { Grid } from "../../data/grid.ts";
import { compute, GEOGRAPHIC, spacingOf } from "../../gmt/mod.ts";
import { splitName } from "../../gmt/operands/path_input.ts";
import { type CallCommand, gridOutput } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";

/** Sees that there is a spacing. Without one, a grid given as the region lends its nodes. */
export function setNodes<Options>(command: CallCommand<Options>): void {
  const { region } = command.given as opt.Given;
  if (command.spacing || typeof region === "string" && (region[0] === "@" || splitName(region))) {
    return;
  }
  if (!(region instanceof Grid)) {
    throw opt.wrongCall(command.call, 'it needs "spacing", unless "region" is a grid');
  }
  command.spacing = spacingOf(region.spacing);
  if (!command.uses("registration") && region.registration === "pixel") command.registration = "p";
  if (!command.uses("coltypes") && region.gtype === "geographic") command.coltypes = GEOGRAPHIC;
}

/** Runs a module that writes a grid to `-G`, and returns that or writes it to `outgrid`. */
export function makeGrid<Options>(command: CallCommand<Options>): Grid | undefined {
  setNodes(command);
  const output = gridOutput((command.given as { outgrid?: opt.PathLike }).outgrid);
  compute(command.set("-G", output));
  return output.value;
}
