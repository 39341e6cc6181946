import { type Canvas, type Command, parseProjection, parseRegion } from "../../gmt/mod.ts";
import { commandFor } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, Length, Placement } from "../../options/mod.ts";
import { openInsets, refuseInInset, runOnMap, scope } from "../helpers/scope.ts";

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
  opt.list("", { sizes: [1, 2, 4] }),
);

const INSET = opt.declare<InsetOptions>("inset", {
  ...opt.common("box", "region", "projection", "verbose"),
  position: opt.position("-D", ["width", "height"]),
  width: opt.value("-D+w"),
  height: opt.value("-D/"),
  noClip: opt.toggle("-N"),
  clearance,
  margin: clearance,
}, {
  defaults: { position: [0, 0] },
  needs: { height: ["width"] },
  atMostOne: [["clearance", "margin"]],
});

/** GMT copies `-R` and `-J` into a buffer with room for this many bytes, and does not check. */
const ROOM = 64;

/** Drops as many decimals from the region and the projection as it takes for them to fit. */
function shorten(command: Command): void {
  const { region, projection } = command;
  if (!region || !projection || region.file) return;
  for (let digits = 17; digits >= 5; digits--) {
    const round = (number: string) => String(Number(Number(number).toPrecision(digits)));
    const [r, j] = [region, projection].map(({ text }) => text.replace(/\d+\.\d{5,}/g, round));
    if (`-R${r}-J${j}`.length > ROOM) continue;
    return void Object.assign(command, { region: parseRegion(r), projection: parseProjection(j) });
  }
  throw opt.wrongCall(
    "inset",
    `"region" and "projection" are longer than the ${ROOM - 4} characters that GMT has room for. ` +
      'Give "width", and pass them to the first call inside the inset',
  );
}

export function inset(canvas: Canvas, options: InsetOptions): Disposable {
  const command = commandFor(INSET, options, canvas);
  const { position, width, region, projection, verbose } = command.given;
  const inGMTSyntax = typeof position === "string" && !opt.isAnchor(position);
  if (!inGMTSyntax && width === undefined && (region === undefined || projection === undefined)) {
    throw opt.wrongCall("inset", 'it needs "width", or both "region" and "projection"');
  }
  refuseInInset(canvas, "begin an inset");
  shorten(command);
  runOnMap(canvas, command.input("begin"));
  openInsets.set(canvas, {});
  return scope(canvas, () => {
    canvas.run(commandFor(INSET, { verbose }, canvas).delete("-D").input("end"));
    openInsets.delete(canvas);
    // GMT leaves these, and the next inset would take them for its own.

    for (const name of ["gmt.conf.inset", "gmt.history.inset", "gmt.inset.cpt"]) {
      canvas.workflow.remove(name);
    }
  });
}
