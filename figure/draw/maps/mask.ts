import { type Canvas, Command } from "../../gmt/mod.ts";
import { addTable, commandFor } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, Fill, MapOptions, TableOptions } from "../../options/mod.ts";
import { clipScope } from "../helpers/scope.ts";

/**
 * The options of {@linkcode Figure.mask}. The map is divided into cells of `spacing`, and those with
 * a point in them, or within `radius`, make the area.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * using fig = new gmt.Figure();
 * fig.basemap({ region: [0, 10, 0, 10], projection: "X8c", frame: true });
 * {
 *   using _ = fig.mask({ x: [3, 6, 7], y: [4, 5, 8], spacing: 0.1, radius: 2 });
 *   fig.hlines({ y: [3, 4, 5, 6, 7, 8], pen: "8p,orange" });
 * }
 * ```
 */
export interface MaskOptions
  extends MapOptions, TableOptions, Common<"x" | "y" | "spacing" | "registration" | "wrap"> {
  /**
   * How far each point reaches, in the units of the axes or with a unit of distance such as `"50k"`
   * (km) or `"2d"` (degrees). By default it covers only its own cell.
   */
  radius?: number | string;
  /** Takes the area where there are no points. */
  invert?: boolean;
  /** Paints the area and clips nothing, so that the result need not be disposed. */
  fill?: Fill;
  /** Paints whole cells, not a smooth outline. It needs `fill`, and a graph or a cylindrical map. */
  tiles?: boolean;
}

const MASK = opt.declare<MaskOptions>("mask", {
  ...opt.MAP,
  ...opt.TABLE,
  ...opt.common("x", "y", "registration", "wrap"),
  ...opt.requiredCommon("spacing"),
  radius: opt.value("-S"),
  invert: opt.toggle("-N"),
  fill: opt.fill("-G"),
  tiles: opt.toggle("-T"),
}, { needs: { tiles: ["fill"] } });

export function mask(canvas: Canvas, options: MaskOptions): Disposable {
  const command = commandFor(MASK, options, canvas);
  const { x, y, fill, tiles } = command.given;
  addTable(command, { columns: { x, y }, needs: ["x", "y"], least: 2 });
  if (fill === undefined) {
    canvas.run(command);
    return clipScope(canvas);
  }
  canvas.atomically(() => {
    canvas.run(command);
    // Quirk: paintedMaskClips
    if (!tiles) canvas.run(new Command("clip").set("-C", "1"));
  });
  return { [Symbol.dispose]() {} };
}
