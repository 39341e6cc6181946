/** Sets of GMT's settings, by name. */
import type { ConfigOptions } from "../process/general/helpers/config_options.ts";

/**
 * `"journal"` has text of 7 to 9 points and thin lines, for print. `"slides"` has text of 14 to 22
 * points. `"dark"` draws light on near black, and leaves sizes alone.
 */
export type ThemeName = "journal" | "slides" | "dark";

/** A theme by name, or some of GMT's settings as for `config`. */
export type Theme = ThemeName | ConfigOptions;

/** Text of set sizes, with lines, ticks and gaps in proportion. `size` is that of an axis's numbers. */
function sized(size: number, label: number, title: number, line: number): ConfigOptions {
  const points = (value: number) => `${Number(value.toFixed(2))}p`;
  return {
    FONT_ANNOT_PRIMARY: points(size),
    FONT_ANNOT_SECONDARY: points(label),
    FONT_LABEL: points(label),
    FONT_TITLE: `${points(title)},Helvetica`,
    FONT_SUBTITLE: `${points(label)},Helvetica`,
    FONT_HEADING: `${points(title + 1)},Helvetica-Bold`,
    FONT_TAG: `${points(title)},Helvetica-Bold`,
    MAP_FRAME_TYPE: "plain",
    MAP_FRAME_AXES: "WSrt",
    MAP_FRAME_PEN: points(line),
    MAP_TICK_PEN_PRIMARY: points(line),
    MAP_TICK_PEN_SECONDARY: points(0.75 * line),
    MAP_GRID_PEN_PRIMARY: `${points(line / 2)},gray70`,
    MAP_GRID_PEN_SECONDARY: `${points(line / 2)},gray70`,
    MAP_DEFAULT_PEN: points(0.75 * line),
    MAP_TICK_LENGTH_PRIMARY: `${points(0.4 * size)}/${points(0.2 * size)}`,
    MAP_TICK_LENGTH_SECONDARY: `${points(1.2 * size)}/${points(0.4 * size)}`,
    MAP_ANNOT_OFFSET_PRIMARY: points(0.3 * size),
    MAP_ANNOT_OFFSET_SECONDARY: points(0.3 * size),
    MAP_LABEL_OFFSET: points(0.55 * size),
    MAP_TITLE_OFFSET: points(0.6 * size),
    MAP_HEADING_OFFSET: points(size),
    MAP_SCALE_HEIGHT: points(0.5 * size),
  };
}

const LIGHT = "gray92";

/** Each theme's settings. */
export const THEMES: Readonly<Record<ThemeName, ConfigOptions>> = {
  journal: sized(7, 8, 9, 0.5),
  slides: sized(14, 17, 21, 1.25),
  dark: {
    PS_PAGE_COLOR: "24/26/30",
    FONT: LIGHT,
    MAP_DEFAULT_PEN: LIGHT,
    MAP_FRAME_TYPE: "plain",
    MAP_FRAME_PEN: LIGHT,
    MAP_TICK_PEN: LIGHT,
    MAP_GRID_PEN: "gray35",
    COLOR_NAN: "gray30",
  },
};
