/** The options that bar, boxplot and violin share. */
import * as opt from "../../../options/mod.ts";
import type {
  ColumnSource,
  Common,
  Fill,
  MapOptions,
  PaletteInput,
  Pen,
} from "../../../options/mod.ts";

/**
 * What the charts of categories have in common. A chart finds its own region, size and axes, and
 * names the axes after its columns. What `region`, `projection` and `frame` give takes their place.
 */
export interface ChartOptions extends MapOptions, Common<"data" | "read" | "label"> {
  /**
   * The category of each row, or with `data` the name of that column. Words come in the order first
   * met, and numbers and dates in rising order. Rows with none are left out.
   */
  x?: ColumnSource;
  /**
   * The values, or with `data` the name of their column. Several names make a group of each column.
   * Missing values are left out.
   */
  y?: ColumnSource;
  /** The group of each row, or the name of that column. Each group has a colour and an entry for `legend`. */
  by?: ColumnSource;
  /** The categories to draw, in order. */
  order?: ArrayLike<string | number | Date>;
  /** Puts the categories down the side, and the values along the bottom. */
  horizontal?: boolean;
  /** The part of a category's room that its marks take, up to 1. */
  width?: number;
  /** The fill; or a list with one for each group, or with no groups for each category. */
  fill?: Fill | readonly Fill[];
  /**
   * A palette for the groups, or with no groups for the categories. By default groups have Okabe and
   * Ito's colours, which colour-blind readers can tell apart.
   */
  cmap?: PaletteInput;
  /** The pen of the outlines. */
  pen?: Pen;
}

export const CHART: opt.Rules<ChartOptions> = {
  ...opt.MAP,
  ...opt.common("data", "read", "label", "x", "y", "cmap"),
  by: opt.column(),
  order: opt.own("a list of categories", (it) => opt.isList(it) && it.length > 0),
  horizontal: opt.toggle(""),
  width: opt.own(
    "a number above 0 and up to 1",
    (it) => typeof it === "number" && it > 0 && it <= 1,
  ),
  fill: opt.repeated(opt.fill("-G")),
  pen: opt.pen("-W"),
};

/** The options that cannot come together. */
export const CHART_CLASHES = [["fill", "cmap"], ["by", "label"]] as const;
