import { type Canvas, hasQuirk, linesInput, pathInput } from "../../gmt/mod.ts";
import { commandFor } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, Length, MapOptions, PathLike, Placement } from "../../options/mod.ts";
import { pathOf, readFile, statOf } from "../../system/files.ts";
import { dotAsCircle } from "../marks/helpers/mark_legend.ts";

/**
 * The options of {@linkcode Figure.legend}.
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
 */
export interface LegendOptions extends MapOptions, Common<"box"> {
  /**
   * What the legend holds, in the records of GMT's `legend`: a file, or `{ text }`. By default it
   * lists what was drawn with a `label`.
   */
  spec?: PathLike | { text: string };
  /** Where it goes. By default it is inside the top right corner, in a white box. */
  position?: Placement;
  /** Its width. By default it fits the entries. */
  width?: Length;
  /** Its height. By default it fits the entries. */
  height?: Length;
  /** The distance between lines, as a multiple of the font size. The default is 1.1. */
  lineSpacing?: number;
  /** Multiplies the size of every symbol. */
  scale?: number;
}

const LEGEND = opt.declare<LegendOptions>("legend", {
  ...opt.MAP,
  ...opt.common("box"),
  spec: opt.own(
    "the path of one file, or { text }",
    (spec) => opt.isPath(spec) || opt.isPlain(spec) && typeof spec.text === "string",
  ),
  position: opt.position("-D", ["width", "height", "lineSpacing"]),
  width: opt.styled("-D+w"),
  height: opt.styled("-D/"),
  lineSpacing: opt.numeric("-D+l", { min: 0 }),
  scale: opt.numeric("-S", { min: 0 }),
}, {
  implied: ({ position, height }, { box }) => ({
    position: { refpoint: "TR", offset: 0.2 },
    box: position === undefined && box !== false && { pen: "1p", fill: "white" },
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
  canvas.run(command);
}
