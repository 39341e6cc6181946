import type { Palette } from "../data/palette.ts";
import type { Canvas } from "../engine/mod.ts";
import * as opt from "../options/mod.ts";
import type { Common, MapOptions, PathLike, TableOptions } from "../options/mod.ts";

/**
 * The options of {@linkcode Figure.contour}.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const data = [[0, 0, 0], [9, 1, 20], [10, 10, 5], [1, 9, 30], [5, 5, 60]];
 * using fig = new gmt.Figure();
 * fig.basemap({ region: [0, 10, 0, 10], projection: "X8c", frame: true });
 * fig.contour({ data, levels: 5, annotation: 20, pen: true });
 * ```
 */
export interface ContourOptions
  extends MapOptions, TableOptions, Common<"x" | "y" | "z" | "label"> {
  /**
   * The contours to draw: an interval, a list of levels, a palette for its boundaries (`true` is the
   * current one), or a file with a level and `C` (plain) or `A` (labelled) on each line.
   */
  levels?: number | ArrayLike<number | string> | PathLike | Palette | boolean;
  /**
   * The contours to label: an interval, a list of levels, or `"n"` for none. In a string, GMT's
   * modifiers may follow, such as `+f8p` (font), `+u m` (unit) or `+gwhite` (a box).
   */
  annotation?: number | string | ArrayLike<number | string> | boolean;
  /**
   * Where labels go: `"d5c"` every 5 cm, `"n2"` two on each contour, or `"lX1/Y1/X2/Y2"` where a
   * line crosses them.
   */
  labelPlacement?: string;
  /** Draws the triangles too, with this pen. */
  triangularMeshPen?: string | number | boolean;
  /** Leaves out the points outside the region (`true` or `"p"`), or triangles wholly so (`"t"`). */
  skip?: boolean | "p" | "t";
  /**
   * The pen of the contours. Start it with `a` for the labelled ones or `c` for the others, and give
   * both in a list. End it in `+c` to take its colour from the palette in `levels`.
   */
  pen?: string | number | boolean | readonly string[];
  /** Draws what falls outside the frame too. */
  noClip?: boolean;
}

/** A lone number is an interval to GMT, so a list of one level ends in a comma. */
function orLevels(rule: opt.Rule): opt.Rule {
  return {
    ...rule,
    expected: `an interval, a list of levels, or ${rule.expected}`,
    render(given, place) {
      if (opt.isList(given)) return opt.words(given)?.join(",").replace(/^[^,]*$/, "$&,");
      return rule.render(given, place);
    },
  };
}

const CONTOUR = opt.declare<ContourOptions>("contour", {
  ...opt.MAP,
  ...opt.TABLE,
  ...opt.common("x", "y", "z", "label"),
  levels: orLevels(opt.either(opt.matching("-C", /^[-+\d.,e]+$/, "a string"), opt.palette(""))),
  annotation: orLevels(opt.orTrue(opt.value("-A"))),
  labelPlacement: opt.value("-G"),
  triangularMeshPen: opt.orTrue(opt.value("-L")),
  skip: opt.orTrue(opt.choice("-S", { p: "p", t: "t" })),
  pen: opt.orTrue(opt.repeated(opt.value("-W"))),
  noClip: opt.toggle("-N"),
});

export function contour(canvas: Canvas, options: ContourOptions): void {
  const args = CONTOUR.args(options);
  opt.addTable(args, opt.xyz(args.given));
  canvas.run("contour", args.list());
}
