import type { Argument, Canvas } from "../../gmt/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, Length, Placement } from "../../options/mod.ts";
import { remove } from "../../system/scratch.ts";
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
}, { needs: { height: ["width"] }, atMostOne: [["clearance", "margin"]] });

/** GMT copies `-R` and `-J` into a buffer with room for this many bytes, and does not check. */
const ROOM = 64;

/** The arguments, with as many decimals dropped from `-R` and `-J` as it takes to fit. */
function fitted(args: Argument[]): Argument[] {
  const isMap = (arg: Argument): arg is string => typeof arg === "string" && /^-[RJ]/.test(arg);
  if (args.filter(isMap).length < 2) return args;
  for (let digits = 17; digits >= 5; digits--) {
    const round = (number: string) => String(Number(Number(number).toPrecision(digits)));
    const short = args.map((arg) => isMap(arg) ? arg.replace(/\d+\.\d{5,}/g, round) : arg);
    if (short.filter(isMap).join("").length <= ROOM) return short;
  }
  throw opt.wrongCall(
    "inset",
    `"region" and "projection" are longer than the ${ROOM - 4} characters that GMT has room for. ` +
      'Give "width", and pass them to the first call inside the inset',
  );
}

export function inset(canvas: Canvas, options: InsetOptions): Disposable {
  const args = INSET.args({ position: [0, 0], ...INSET.read(options) });
  const { position, width, region, projection, verbose } = args.given;
  const inGMTSyntax = typeof position === "string" && !opt.isAnchor(position);
  if (!inGMTSyntax && width === undefined && (region === undefined || projection === undefined)) {
    throw opt.wrongCall("inset", 'it needs "width", or both "region" and "projection"');
  }
  refuseInInset(canvas, "begin an inset");
  runOnMap(canvas, "inset", "inset", fitted(args.input("begin").list()));
  openInsets.set(canvas, {});
  return scope(canvas, () => {
    canvas.run("inset", INSET.args({ verbose }).input("end").list());
    openInsets.delete(canvas);
    // GMT leaves these, and the next inset would take them for its own.
    const { folder } = canvas.workflow;
    for (const name of ["gmt.conf.inset", "gmt.history.inset", "gmt.inset.cpt"]) {
      remove(`${folder}/${name}`);
    }
  });
}
