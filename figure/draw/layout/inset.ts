import type { Canvas } from "../../gmt/mod.ts";
import { commandFor } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, Length, Placement } from "../../options/mod.ts";
import { endOf, refuseInInset, runOnMap, scope } from "../helpers/scope.ts";

/**
 * The options of {@linkcode Figure.inset}. Inside it, `?` in a projection, as in `"M?"`, is the
 * size that fits. Give `width`, or else both `region` and `projection` for an inset that is the
 * size of that map.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * using fig = new gmt.Figure();
 * fig.coast({ region: "MG+r2", projection: "M8c", land: "tan", frame: true });
 * {
 *   using _ = fig.inset({ position: "TL", width: "3c", box: { fill: "white", pen: "1p" } });
 *   fig.coast({ region: "g", projection: "G47/-20/?", land: "gray", dcw: "MG+gred" });
 * }
 * ```
 */
export interface InsetOptions extends Common<"box" | "region" | "projection" | "verbose"> {
  /** Where the inset goes. By default its lower left corner is at the origin. */
  position?: Placement;
  /** Its width. */
  width?: Length;
  /** Its height, which needs `width`. The default makes a square. */
  height?: Length;
  /** Draws what falls outside the inset too. */
  noClip?: boolean;
  /**
   * The room kept free inside its edge: one length, x and y, or left, right, bottom and top. A
   * length may name its side, as `"w1c"` does (`w`, `e`, `s`, `n`, `x` or `y`).
   */
  clearance?: Length | readonly Length[];
  /**
   * The older name of `clearance`.
   *
   * @deprecated Use `clearance`.
   */
  margin?: Length | readonly Length[];
}

const clearance = opt.either(
  opt.repeated(opt.matching("-C", /^[wesnxy]/, 'the length for a side, such as "w1c"')),
  opt.lengths("", { sizes: [1, 2, 4] }),
);

const INSET = opt.declare<InsetOptions>("inset", {
  ...opt.common("box", "region", "projection", "verbose"),
  position: opt.position("-D", ["width", "height"]),
  width: opt.styled("-D+w"),
  height: opt.styled("-D/"),
  noClip: opt.toggle("-N"),
  clearance,
  margin: clearance,
}, {
  defaults: { position: [0, 0] },
  needs: { height: ["width"] },
  atMostOne: [["clearance", "margin"]],
});

export function inset(canvas: Canvas, options: InsetOptions): Disposable {
  const command = commandFor(INSET, options, canvas);
  const { position, width, region, projection } = command.given;
  const inGMTSyntax = typeof position === "string" && !opt.isAnchor(position);
  if (!inGMTSyntax && width === undefined && (region === undefined || projection === undefined)) {
    throw opt.wrongCall("inset", 'it needs "width", or both "region" and "projection"');
  }
  refuseInInset(canvas, "begin an inset");
  runOnMap(canvas, command.input("begin"));
  canvas.openInset = Symbol();
  return scope(canvas, () => {
    canvas.run(endOf(command));
    canvas.openInset = undefined;
    // Quirk: insetLeavesItsFiles
    for (const name of ["gmt.conf.inset", "gmt.history.inset", "gmt.inset.cpt", "gmt.inset+.0"]) {
      canvas.changeFile(name, undefined);
    }
    canvas.workflow.remove("gmtts.fixed.inset");
  });
}
