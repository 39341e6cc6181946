import { Cube } from "../../data/cube/mod.ts";
import type { Grid } from "../../data/grid.ts";
import type { Palette } from "../../data/palette.ts";
import type { ColumnInput, TableInput } from "../../data/table/mod.ts";
import { writePalette } from "../../formats/cpt/write.ts";
import { commandFor } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, PathLike, Time } from "../../options/mod.ts";
import { MOST_CLASSES, numbersOf, ownPalette } from "./helpers/own_palette.ts";
import { deliver, PALETTE, type PaletteOptions, runForPalette } from "./helpers/palette_options.ts";

/** The options of {@linkcode makecpt}. */
export interface MakecptOptions extends PaletteOptions, Common<"read"> {
  /**
   * The values that the colours span: `[low, high]` to blend, `[low, high, step]` for steps, a longer
   * list or a string such as `"0,10,50"` for uneven ones, or a file that lists them.
   */
  series?: number | PathLike | ArrayLike<number | string | Time>;
  /**
   * The values that the palette is for: a list, a `Grid`, a `Cube`, a list of those, or a table or
   * features with `column`. Numbers and times give it its range or its classes, and words its
   * categories.
   */
  data?: TableInput | ColumnInput | Grid | Cube | readonly (Grid | Cube)[];
  /** The column of `data` that holds the values. */
  column?: string;
  /**
   * How many classes to put `data` or the range of `series` in. With a `scheme`, the default is 5.
   * Where too many values are equal there are fewer, and a warning.
   */
  classes?: number;
  /**
   * How the classes of `data` are chosen: of `"equal"` width (the default); by `"quantile"`, with as
   * many values in each; or at `"natural"` breaks (Jenks). Their limits are round, and hold all values.
   */
  scheme?: "equal" | "quantile" | "natural";
  /**
   * The limits of the classes, rising. Their colours are evenly apart, however wide they are. A value
   * on a limit is in the class above it.
   */
  breaks?: ArrayLike<number | string | Time>;
  /**
   * The value that gets the middle colour of a diverging palette. Values as far above it as below get
   * colours as strong, so the shorter side does not reach its end of the palette.
   */
  center?: number;
}

const series: opt.Rule = {
  ...opt.list("-T"),
  render(given, place) {
    if (!opt.isList(given)) {
      return opt.isPath(given) ? opt.file("-T", true).render(given, place) : opt.word(given);
    }
    return opt.words(given)?.join(given.length > 3 ? "," : "/");
  },
};

const MAKECPT = opt.declare<MakecptOptions>("makecpt", {
  ...PALETTE,
  ...opt.common("read"),
  series,
  data: opt.table(),
  column: opt.own("the name of a column", (it) => typeof it === "string"),
  classes: opt.numeric("", { min: 1, max: MOST_CLASSES, integer: true }),
  scheme: opt.choice("", { equal: "equal", quantile: "quantile", natural: "natural" }),
  breaks: opt.own("two or more numbers or times that rise", (it) => {
    const { values } = numbersOf(opt.isList(it) ? it : undefined);
    return values.length > 1 && values.every((value, i) => !i || value > values[i - 1]);
  }),
  center: opt.numeric(""),
}, {
  atMostOne: [["categorical", "cyclic"], ["series", "data", "breaks"]],
  needs: { scheme: ["data"], column: ["data"] },
  excludes: {
    breaks: ["classes", "categorical", "colorModel", "log"],
    classes: ["categorical", "colorModel"],
    scheme: ["categorical", "colorModel"],
    center: ["categorical", "cyclic", "log"],
  },
});

/**
 * Makes a palette, for any `cmap` to take or to ask for colours. It also becomes the current palette of the next figure
 * that is made or drawn on, which `cmap: true` and `colorbar` use.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const cmap = gmt.makecpt({ cmap: "viridis", series: [0, 100, 10] });
 * const anomaly = gmt.makecpt({ cmap: "RdBu_r", series: [-2, 10], center: 0 });
 * const rates = [1, 2, 2, 3, 5, 8, 13, 21, 34, NaN];
 * gmt.makecpt({ cmap: "YlOrRd", data: rates, classes: 3, scheme: "quantile", missing: "gray" });
 * ```
 */
export function makecpt(options?: MakecptOptions): Palette {
  // Any other call takes a cube in `data` for a table.
  const flat = options?.data instanceof Cube ? { ...options, data: options.data.values } : options;
  const command = commandFor(MAKECPT, flat);
  const made = ownPalette(command);
  if (made) return deliver(writePalette(made), command.given);
  const { cmap, series, center } = command.given;
  const colors = opt.colorsIn((opt.isList(cmap) ? opt.words(cmap)!.join() : opt.word(cmap)) ?? "");
  const listed = opt.isList(series) ? series.length > 3 : /,/.test(opt.word(series) ?? "");
  // Only from the list itself does GMT give each colour its own range: see `colorListIsWrittenHere`.
  if (listed && colors && center === undefined) {
    command.set("-C", colors).writesColorList = true;
  }
  return deliver(runForPalette(command), command.given);
}
