/** Runs plot or plot3d once for each kind of geometry, so that the whole counts as one drawing. */
import type { Table } from "../../../data/table/mod.ts";
import type { Canvas, Operand } from "../../../gmt/mod.ts";
import type { CallCommand } from "../../../inputs/mod.ts";
import { fitRegion } from "../../helpers/extent.ts";
import type { Geometry } from "../../helpers/features.ts";
import { nameInLegend, stylePieces } from "./mark_style.ts";

/** What one run of the module draws. */
export interface Layer {
  inputs: Operand[];
  /** What `inputs` holds, if it is in memory. */
  table?: Table;
  geometry?: Geometry;
  /** What follows `-S`. Without it, the rows make lines. */
  style?: string;
  /** Arguments for this layer alone. */
  flags: [flag: string, value?: string][];
}

/** Draws the layers. `everything` gives all their positions, for GMT to fit a region to. */
export function drawLayers(
  canvas: Canvas,
  command: CallCommand,
  layers: Layer[],
  everything: () => Operand[],
): void {
  const mixed = layers.length > 1;
  fitRegion(canvas, command, mixed ? everything : () => layers[0].inputs, mixed);
  command.delete("-S");
  canvas.atomically(() => {
    for (const layer of layers) {
      const { inputs, geometry, style, flags } = layer;
      const own = command.copy().input(...inputs);
      if (layer !== layers.at(-1)) own.delete("-l");
      if (mixed && geometry === "line") own.delete("-G", "-L");
      if (mixed && geometry !== "point") own.delete("-E");
      if (style !== undefined) own.set("-S", ...stylePieces(canvas, style));
      for (const [flag, value = ""] of flags) own.add(flag, value);
      canvas.run(own);
      if (command.has("-l") && style !== undefined) nameInLegend(canvas, style);
      // Later layers go on in the same map.
      command.drop("region", "projection", "panel").delete("-B");
    }
  });
}
