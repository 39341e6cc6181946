/** What the calls that make a grid or blocks from points share. */
import { Grid } from "../../data/grid.ts";
import { compute, gridOutput } from "../../gmt/mod.ts";
import { splitName } from "../../gmt/path_input.ts";
import * as opt from "../../options/mod.ts";

/** Sees that there is a spacing. Without one, a grid given as the region lends its nodes. */
export function setNodes<Options>(args: opt.Arguments<Options>): void {
  const { region } = args.given as opt.Given;
  if (args.has("-I") || typeof region === "string" && (region[0] === "@" || splitName(region))) {
    return;
  }
  if (!(region instanceof Grid)) {
    throw opt.wrongCall(args.call, 'it needs "spacing", unless "region" is a grid');
  }
  args.set("-I", opt.words(region.spacing)!.join("/"));
  if (!args.has("-r") && region.registration === "pixel") args.set("-r", "p");
  if (!args.has("-f") && region.gtype === "geographic") args.set("-f", "g");
}

/** Runs a module that writes a grid to `-G`, and returns that or writes it to `outgrid`. */
export function makeGrid<Options>(module: string, args: opt.Arguments<Options>): Grid | undefined {
  setNodes(args);
  const output = gridOutput((args.given as { outgrid?: opt.PathLike }).outgrid);
  compute(module, args.set("-G", output).list());
  return output.value;
}
