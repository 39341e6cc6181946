import type { Canvas } from "../../gmt/mod.ts";
import { commandFor } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, Fill, LevelPen, MapOptions } from "../../options/mod.ts";

/**
 * The options of {@linkcode Figure.coast}, which needs at least one thing to draw.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * using fig = new gmt.Figure();
 * fig.coast({ region: "IS+r1", projection: "M10c", land: "tan", shorelines: "0.5p", frame: true });
 * ```
 */
export interface CoastOptions extends MapOptions, Common<"resolution" | "areaThresh" | "box"> {
  /** What to fill the land with. */
  land?: Fill;
  /** What to fill the sea with, and lakes unless `lakes` is given. */
  water?: Fill;
  /** What to fill lakes with. End a colour in `+l` for true lakes alone, or `+r` for river lakes. */
  lakes?: Fill | readonly Fill[];
  /**
   * Draws the shores: `true`, or a pen such as `"0.5p,gray"`. `"LEVEL/PEN"` is for one level: 1 sea
   * shores, 2 lakes, 3 islands in lakes, 4 ponds on those.
   */
  shorelines?: LevelPen | string | number | boolean | readonly (LevelPen | string | number)[];
  /**
   * Draws rivers, as `"KIND/PEN"` or the kind alone: 0 to 4 permanent and 5 to 7 intermittent, each
   * from large to small; 8 to 10 canals; `r` all permanent, `i` all intermittent, `a` all.
   */
  rivers?: LevelPen | string | number | readonly (LevelPen | string | number)[];
  /**
   * Draws borders, as `"KIND/PEN"` or the kind alone: 1 between countries, 2 between states in the
   * Americas, 3 at sea, `a` all.
   */
  borders?: LevelPen | string | number | readonly (LevelPen | string | number)[];
  /**
   * Paints (`+gFILL`) or outlines (`+pPEN`) countries by their ISO codes, such as `"FR,DE+gblue"`.
   * `"US.TX"` is a state and `"=AF"` a continent.
   */
  dcw?: string | readonly string[];
  /** A scale bar in the syntax of GMT's `-L`, such as `"jBL+w100k"`. `scalebar` is plainer. */
  mapScale?: string;
}

const COAST = opt.declare<CoastOptions>("coast", {
  ...opt.MAP,
  ...opt.common("resolution", "areaThresh", "box"),
  land: opt.fill("-G"),
  water: opt.fill("-S"),
  lakes: opt.repeated(opt.fill("-C")),
  shorelines: opt.orTrue(opt.repeated(opt.levelPen("-W"))),
  rivers: opt.repeated(opt.levelPen("-I", "a")),
  borders: opt.repeated(opt.levelPen("-N", "1")),
  dcw: opt.repeated(opt.styled("-E")),
  mapScale: opt.styled("-L"),
}, { atLeastOne: [["land", "water", "lakes", "shorelines", "rivers", "borders", "dcw"]] });

export function coast(canvas: Canvas, options: CoastOptions): void {
  canvas.run(commandFor(COAST, options, canvas));
}
