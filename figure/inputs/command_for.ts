import {
  type Canvas,
  contentInput,
  engine,
  parseProjection,
  pathInput,
  type Piece,
  splitName,
} from "../gmt/mod.ts";
import type { Declaration, Given, Part } from "../options/mod.ts";
import { CallCommand } from "./call_command.ts";
import { extentOf } from "./extent.ts";
import { gridInput } from "./raster_input.ts";

/** Opens the data that part of a flag names. */
function resolve(part: Part): Piece {
  if (typeof part === "string" || "stage" in part) return part;
  if ("file" in part) return pathInput(part.file, part.builtIn);
  if ("grid" in part) return gridInput(part.grid);
  const palette = String(part.palette);
  return { ...contentInput(palette, ".cpt", "<palette>"), palette };
}

/**
 * A call's command: its options parsed, and the data in its flags resolved. The call's function adds
 * its main input and its output. `canvas` is the figure that it draws on, if it draws.
 */
export function commandFor<Options>(
  declaration: Declaration<Options>,
  options: NoInfer<Options> | undefined,
  canvas?: Canvas,
): CallCommand<Options> {
  const { given, flags, shared, projectionFor } = declaration.parse(options);
  const command = Object.assign(
    new CallCommand(declaration.name, declaration.module, given),
    shared,
  );
  for (const { flag, parts, repeats } of flags) {
    command[repeats ? "add" : "append"](flag, ...parts.map(resolve));
  }
  const { region, module } = command;
  if (region && /\.[a-z]\w*(\?.*)?$/i.test(region.text) && splitName(region.text)) {
    command.region = { ...region, geographic: false, longitudes: false, file: region.text };
  }
  if (projectionFor) {
    const inPanel = module !== "inset" && !!canvas && canvas.workflow.levels().length > 1;
    const extent = () => extentOf(command as CallCommand<Given>, canvas?.map());
    command.projection = parseProjection(projectionFor(extent, inPanel));
  }
  if (command.has("-x") && !engine().hasThreads) command.delete("-x");
  return command;
}
