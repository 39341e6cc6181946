/** The options of a new figure. */
import * as opt from "../options/mod.ts";
import type { Length } from "../options/mod.ts";
import type { ConfigOptions } from "../process/general/helpers/config_options.ts";
import { toPoints } from "../style/length.ts";
import { didYouMean, listed } from "../system/describe.ts";
import type { PageSize } from "./fit.ts";
import { type Theme, type ThemeName, THEMES } from "./themes.ts";

/** The options of `new Figure`. */
export interface FigureOptions {
  /**
   * The exact width of the page, such as `"174mm"`. Text keeps its size, and the room that is left
   * goes to each map whose projection has no size (`"M?"`, `"mercator"`, or none at all) and to a
   * `subplot` with no size.
   */
  width?: Length;
  /**
   * The exact height of the page, with `width`. Graphs stretch to fill it, and maps shrink to fit it.
   * By default the page is as high as what is drawn.
   */
  height?: Length;
  /**
   * What stays empty along each edge of the page, with `width`. The default is none, and a fiftieth of
   * the width with the themes `"slides"` and `"dark"`.
   */
  margin?: Length;
  /** The figure's settings. In a list, such as `["slides", "dark"]`, each builds on the last. */
  theme?: Theme | readonly Theme[];
}

const [LEAST, MOST] = [toPoints("1c"), toPoints("500c")];
const SIDE = opt.own(
  'a length from 1 cm to 5 m, such as "174mm"',
  (value) => toPoints(value) >= LEAST && toPoints(value) <= MOST,
);

const NAMES = Object.keys(THEMES);
const EXPECTED = `${listed(NAMES)}, an object of settings, or a list of those`;

const FIGURE = opt.declare<FigureOptions>("Figure", {
  width: SIDE,
  height: SIDE,
  margin: opt.own('a length such as "3mm"', (value) => toPoints(value) >= 0),
  theme: {
    flag: "",
    expected: EXPECTED,
    render(value, place) {
      const odd = [value].flat().filter((it) => !opt.isPlain(it) && !NAMES.includes(it as string));
      if (!odd.length) return [];
      throw opt.wrongValue(place, odd[0], EXPECTED, didYouMean(String(odd[0]), NAMES));
    },
  },
}, { needs: { height: ["width"], margin: ["width"] } });

/** The page that some options ask for, if any, and each theme's settings. */
export function readFigureOptions(
  options: FigureOptions | undefined,
): { page?: PageSize; settings: ConfigOptions[] } {
  const { width, height, margin, theme = [] } = FIGURE.parse(options).given;
  const settings = ([theme].flat() as Theme[]).map((it) =>
    typeof it === "string" ? THEMES[it as ThemeName] : it
  );
  if (width === undefined) return { settings };
  const isForScreen = [theme].flat().some((it) => it === "slides" || it === "dark");
  const edge = margin === undefined ? isForScreen ? toPoints(width) / 50 : 0 : toPoints(margin);
  const [across, up] = [width, height].map((side) => toPoints(side) - 2 * edge);
  if (across < LEAST / 2 || up < LEAST / 2) {
    throw opt.wrongValue(
      { call: "Figure", option: "margin" },
      margin,
      "one that leaves room on the page",
    );
  }
  return { page: { width: across, height: up || undefined, margin: edge }, settings };
}
