/** Runs plot or plot3d once for each kind of geometry, so that the whole counts as one drawing. */
import type { Table } from "../../../data/table/mod.ts";
import type { Argument, Canvas, Operand } from "../../../gmt/mod.ts";
import type { Arguments } from "../../../options/mod.ts";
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
  flags: string[];
}

/** What starts a map. Later layers go on in the same one. */
const SET_UP = /^-([BRc]|J[^zZ])/;

function flagOf(argument: Argument): string {
  return [argument].flat().filter((piece) => typeof piece === "string").join("");
}

/** Draws the layers. `everything` gives all their positions, for GMT to fit a region to. */
export function drawLayers(
  canvas: Canvas,
  module: string,
  args: Arguments<object>,
  layers: Layer[],
  everything: () => Operand[],
): void {
  const mixed = layers.length > 1;
  fitRegion(canvas, args, mixed ? everything : () => layers[0].inputs, mixed);
  let shared = args.delete("-S").list();
  canvas.atomically(() => {
    for (const layer of layers) {
      const { inputs, geometry, style, flags } = layer;
      const own = shared.filter((argument) => {
        const flag = flagOf(argument);
        if (flag.startsWith("-l")) return layer === layers.at(-1);
        if (!mixed) return true;
        return !(geometry === "line" && /^-[GL]/.test(flag) ||
          geometry !== "point" && /^-E/.test(flag));
      });
      const symbol = style === undefined ? [] : [["-S", ...stylePieces(canvas, style)]];
      // GMT reads the options in order, and PyGMT gives them in that of the alphabet.
      const words = [...own, ...symbol, ...flags].map((it) => ({
        it,
        key: flagOf(it).slice(0, 2),
      }));
      words.sort((a, b) => a.key < b.key ? -1 : a.key > b.key ? 1 : 0);
      canvas.run(module, [...inputs, ...words.map(({ it }) => it)]);
      if (args.has("-l") && style !== undefined) nameInLegend(canvas, style);
      shared = shared.filter((argument) => !SET_UP.test(flagOf(argument)));
    }
  });
}
