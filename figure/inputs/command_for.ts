import { readAlready } from "../formats/vector/geojson.ts";
import { type Canvas, contentInput, engine, parseProjection, type Piece } from "../gmt/mod.ts";
import { checkMap } from "../gmt/quirks/limits/mod.ts";
import type { Declaration, Given, Part, Rule } from "../options/mod.ts";
import { CallCommand } from "./call_command.ts";
import { extentOf } from "./extent.ts";
import { fileInput } from "./file_input.ts";
import { resolveGrids } from "./grid_options.ts";
import { namedPaletteInput } from "./palettes/named.ts";
import { projectionForPage } from "./page_projection.ts";
import { loadFeatures, placeFeatures } from "./place_features.ts";
import { gridInput } from "./raster_input.ts";
import { checkRegion } from "./region_check.ts";

/** Opens the data that part of a flag names. */
function resolve(part: Part): Piece {
  if (typeof part === "string" || "stage" in part) return part;
  if ("file" in part) return fileInput(part.file, part.builtIn);
  if ("grid" in part) return gridInput(part.grid);
  if ("paletteName" in part) return namedPaletteInput(part.paletteName, part.place);
  const palette = String(part.palette);
  return { ...contentInput(palette, ".cpt", "<palette>"), palette };
}

/** Whether a projection that is given as fields is no map. */
function isCartesian({ projection }: Given): boolean {
  return /^(cartesian|polar)$/.test((projection as { name?: string }).name ?? `${projection}`);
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
  const { given, flags, shared, projectionFor: named } = declaration.parse(options);
  const command = Object.assign(
    new CallCommand(declaration.name, declaration.module, given),
    shared,
  );
  if (canvas) command.map = () => canvas.map(command);
  for (const { flag, parts, repeats } of flags) {
    command[repeats ? "add" : "append"](flag, ...parts.map(resolve));
  }
  command.optionNames = (flag) => {
    const names = Object.entries<Rule>(declaration.rules).filter(([, rule]) =>
      rule.flag.startsWith(flag)
    ).map(([name]) => name);
    return names.find((name) => name in given) ?? names[0];
  };
  const { module } = command;
  resolveGrids(command as CallCommand<Given>, canvas, !!named && !isCartesian(given));
  const features = canvas && loadFeatures(command as CallCommand<Given>);
  const projectionFor = named ?? (canvas?.room && projectionForPage(declaration, command, canvas));
  if (projectionFor) {
    const takesRoom = module !== "inset" && !!canvas &&
      (!!canvas.room || canvas.workflow.levels().length > 1);
    const extent = () => extentOf(command as CallCommand<Given>, canvas?.map(), features);
    command.projection = parseProjection(projectionFor(extent, takesRoom));
  }
  canvas?.fillSize(command);
  if (canvas) checkRegion(command, canvas);
  if (canvas) checkMap(command, canvas.workflow, canvas.map(command));
  if (features) placeFeatures(command as CallCommand<Given>, features, canvas);
  // No features are a table with no rows, which draws an empty layer.
  const { data } = given as Given;
  if (canvas && readAlready.get(data as object)?.geometries.length === 0) {
    Object.assign(given, { data: [] });
  }
  if (command.has("-x") && !engine().hasThreads) command.delete("-x");
  return command;
}
