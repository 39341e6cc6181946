import { type Canvas, hasQuirk, linesInput, pathInput } from "../../gmt/mod.ts";
import { commandFor } from "../../inputs/mod.ts";
import { legendBox } from "../../gmt/panel_legends.ts";
import type { PaletteInput } from "../../options/mod.ts";
import { drawComposed, isComposed } from "../helpers/legend/compose.ts";
import { writtenByCall } from "../helpers/rules.ts";
import * as opt from "../../options/mod.ts";
import type { Common, Length, MapOptions, PathLike, Placement } from "../../options/mod.ts";
import { pathOf, readFile, statOf } from "../../system/files.ts";
import { dotAsCircle } from "../marks/helpers/mark_legend.ts";

/**
 * The options of {@linkcode Figure.legend}. Called after a subplot has ended, it gathers the entries
 * of all the panels without repeats, in a row below them, and the panels get no legends of their own.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * using fig = new gmt.Figure();
 * fig.basemap({ region: [0, 10, 0, 6], projection: "X10c/6c", frame: true });
 * fig.plot({ x: [1, 9], y: [1, 4], pen: "1.5p,steelblue", label: "Model" });
 * fig.plot({ x: [2, 5, 8], y: [1.6, 2.2, 3.9], style: "c0.3c", fill: "tomato", label: "Observed" });
 * fig.legend({ position: "TL" });
 * ```
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const cmap = gmt.makecpt({ cmap: "YlOrRd", breaks: [0, 10, 20, 50], missing: "gray" });
 * using fig = new gmt.Figure();
 * fig.basemap({ region: [0, 4, 0, 4], projection: "X8c", frame: true });
 * fig.plot({ x: [1, 2, 3], y: [1, 2, 3], fill: [5, 15, 40], style: "s1c", cmap });
 * fig.legend({ cmap, title: "Rain (mm)", position: "auto" });
 * ```
 */
export interface LegendOptions extends MapOptions, Common<"box"> {
  /**
   * What the legend holds, in the records of GMT's `legend`: a file, or `{ text }`. By default it
   * lists what was drawn with a `label`.
   */
  spec?: PathLike | { text: string };
  /**
   * Shows a swatch for each class or category of this palette, and one for no data if it was made
   * with `missing`. `true` is the palette that was last drawn with.
   */
  cmap?: PaletteInput;
  /** With `cmap`, lists what was drawn with a `label` too, after the swatches. */
  labelled?: boolean;
  /** The text beside the swatch for no data. The default is "No data". */
  missingLabel?: string;
  /** A line above the entries, or before them in a row. */
  title?: string;
  /** The number of columns. The default is 1, or under a subplot as many as fit. */
  columns?: number;
  /**
   * Where it goes. By default it is inside the top right corner, in a box that is white, or dark on a
   * dark page. `"auto"` has that box where it covers the least of the marks, lines and text on the map.
   */
  position?: Placement | "auto";
  /** Its width. By default it fits the entries. */
  width?: Length;
  /** Its height. By default it fits the entries. */
  height?: Length;
  /** The distance between lines, as a multiple of the font size. The default is 1.1. */
  lineSpacing?: number;
  /** Multiplies the size of every symbol. */
  scale?: number;
}

const position = opt.position("-D", ["width", "height", "lineSpacing"]);

const LEGEND = opt.declare<LegendOptions>("legend", {
  ...opt.MAP,
  ...opt.common("box"),
  spec: opt.own(
    "the path of one file, or { text }",
    (spec) => opt.isPath(spec) || opt.isPlain(spec) && typeof spec.text === "string",
  ),
  cmap: writtenByCall(opt.palette("-C")),
  labelled: opt.toggle(""),
  missingLabel: opt.own("a string", (it) => typeof it === "string"),
  title: opt.own("a string", (it) => !!opt.word(it)?.trim()),
  columns: opt.numeric("", { min: 1, max: 50, integer: true }),
  position: {
    ...position,
    expected: `"auto", ${position.expected}`,
    render: (value, place) => position.render(value === "auto" ? "TR" : value, place),
  },
  width: opt.styled("-D+w"),
  height: opt.styled("-D/"),
  lineSpacing: opt.numeric("-D+l", { min: 0 }),
  scale: opt.numeric("-S", { min: 0 }),
}, {
  needs: { labelled: ["cmap"], missingLabel: ["cmap"] },
  excludes: { spec: ["cmap", "title", "columns"] },
  implied: ({ position, height }, { box }) => ({
    position: { refpoint: "TR", offset: 0.2 },
    box: (position === undefined || position === "auto") && box !== false &&
      { pen: "1p", fill: "white" },
    width: height !== undefined && 0,
  }),
});

/** The lines of a file, if it has dots that GMT would draw black. */
function linesWithDots(path: string): string[] | undefined {
  if (!hasQuirk("legendDotIsBlack") || !statOf(path)?.isFile) return undefined;
  const text = new TextDecoder().decode(readFile(path));
  return /^S\s+\S+\s+p\s/m.test(text) && !text.includes("\ufffd") ? text.split(/\r?\n/) : undefined;
}

export function legend(canvas: Canvas, options?: LegendOptions): void {
  const command = commandFor(LEGEND, options, canvas);
  const { spec } = command.given;
  const lines = opt.isPath(spec) ? linesWithDots(pathOf(spec)) : spec?.text.split(/\r?\n/);
  if (lines) command.input(linesInput(lines.map(dotAsCircle), "<spec>"));
  else if (opt.isPath(spec)) command.input(pathInput(spec));
  if (options?.box === undefined) {
    canvas.settle();
    const { pen, fill } = legendBox(canvas);
    command.rewrite("-F", () => `+g${fill}+p${pen}`);
  }
  if (isComposed(canvas, command)) drawComposed(canvas, command, options ?? {});
  else canvas.run(command);
}
