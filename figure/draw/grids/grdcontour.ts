import type { Palette } from "../../data/palette.ts";
import { type Canvas, pathInput } from "../../gmt/mod.ts";
import { commandFor } from "../../inputs/mod.ts";
import { rasterInput } from "../../inputs/raster_input.ts";
import * as opt from "../../options/mod.ts";
import type { Common, MapOptions, PathLike, Pen } from "../../options/mod.ts";
import { withGmtUnits } from "../../style/length.ts";
import { listBothLevels } from "../helpers/contour_levels.ts";
import { orLevels } from "../helpers/rules.ts";
import { keepGeographic, roundTheWorld, valueRange } from "./helpers/grid_map.ts";
import { asOption, RasterPlacer } from "./helpers/place_rasters.ts";
import { fitLevels } from "../helpers/palettes/fit_levels.ts";

/**
 * The options of {@linkcode Figure.grdcontour}.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const nodes = { region: [-3, 3, -2, 2], spacing: 0.05 };
 * const grid = gmt.Grid.fromFunction(nodes, (x, y) => 10 * x * Math.exp(-(x * x + y * y) / 2));
 * using fig = new gmt.Figure();
 * fig.grdcontour({ grid, projection: "X9c/6c", levels: 1, annotation: 2, frame: true });
 * ```
 */
export interface GrdcontourOptions extends MapOptions, Common<"grid" | "coltypes"> {
  /**
   * Which contours to draw: a number for the step between them, a list of levels, a palette whose
   * boundaries they are, or a file with a level and `C` (plain) or `A` (labelled) on each line.
   */
  levels?: number | ArrayLike<number | string> | Palette | PathLike | boolean;
  /**
   * Which contours to label: a number for the step between them, a list of levels, or `"n"` for none.
   * A string may add GMT's modifiers, such as `"500+f8p+u m"` for a font and a unit.
   */
  annotation?: number | string | ArrayLike<number | string> | boolean;
  /**
   * Where labels go: `"d5c"` every 5 cm, `"n2"` twice a contour, `"lX1/Y1/X2/Y2"` where it crosses a
   * line, `"xPATH"` where it crosses the lines in a file, or `"fPATH"` at the points in one.
   */
  labelPlacement?: string;
  /** Draws only the contours from `[low, high]`. `"p"` keeps the positive ones, `"n"` the negative. */
  limit?: string | ArrayLike<number | string>;
  /** Leaves out contours of fewer points than this, or shorter than a length such as `"50k"`. */
  cut?: number | string;
  /** Smooths the contours, by resampling them about this many times in each cell. */
  resample?: number | string;
  /**
   * The pen, or one for each kind: `["a1p,red", "c0.25p"]` for labelled and plain contours. Add `+cl`
   * to colour the lines from the palette in `levels`, `+cf` the labels, or `+c` both.
   */
  pen?: Pen | readonly Pen[];
  /**
   * The legend's entry for the labelled contours. `"A/B"` gives one for each kind, and `"/B"` one for
   * the plain ones; write `"A|B"` if the text holds a slash.
   */
  label?: string;
}

const placement: opt.Rule = {
  ...opt.respelled(opt.value("-G"), (text) => text[0] === "d" ? withGmtUnits(text) : text),
  expected: 'a string such as "d5c"',
  render(given) {
    const text = typeof given === "string" ? opt.word(given) : undefined;
    return text && /^[fxX]./.test(text) ? [[text[0], pathInput(text.slice(1), true)]] : text;
  },
};

const GRDCONTOUR = opt.declare<GrdcontourOptions>("grdcontour", {
  ...opt.MAP,
  ...opt.common("grid", "coltypes", "label"),
  levels: orLevels(opt.palette("-C")),
  annotation: orLevels(opt.orTrue(opt.styled("-A"))),
  labelPlacement: placement,
  limit: opt.list("-L", { sizes: [2] }),
  cut: opt.styled("-Q"),
  resample: opt.value("-S"),
  pen: opt.repeated(opt.pen("-W", /^[ac]/)),
  ...opt.formerNames({ interval: "levels" }),
});

export function grdcontour(canvas: Canvas, options: GrdcontourOptions): void {
  const parsed = GRDCONTOUR.parse(options);
  const grid = asOption(new RasterPlacer(canvas, parsed, 200).grid(parsed.given.grid, false));
  const command = commandFor(GRDCONTOUR, { ...parsed.given, grid }, canvas);
  keepGeographic(canvas, command, grid);
  listBothLevels(command, command.given, () => valueRange(grid));
  fitLevels(command, () => valueRange(grid));
  canvas.run(command.input(rasterInput(roundTheWorld(canvas, command, grid))));
}
