import { type Canvas, linesInput } from "../../gmt/mod.ts";
import { commandFor } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Anchor, Common, Fill, Font, Length, Pen } from "../../options/mod.ts";
import type { AnchorName } from "../../options/position.ts";
import { toPoints } from "../../style/length.ts";

/**
 * The options of {@linkcode Figure.paragraph}.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * using fig = new gmt.Figure();
 * fig.basemap({ region: [0, 10, 0, 4], projection: "X10c/4c", frame: true });
 * const text = "A paragraph breaks its lines at the width that you give it, and can be set " +
 *   "flush left, flush right, centred or justified.";
 * fig.paragraph({ x: 5, y: 2, text, parwidth: "7c", linespacing: "14p", font: "11p" });
 * ```
 */
export interface ParagraphOptions extends Common<"verbose" | "panel" | "transparency"> {
  /** The x value or longitude of the block of text. */
  x: number | string | Date;
  /** The y value or latitude of the block of text. */
  y: number | string | Date;
  /**
   * The text: a list with one string for each paragraph, or one string with an empty line between
   * paragraphs. Single line breaks are taken out, so end a line with a space if it ends a word.
   */
  text: string | readonly string[];
  /** The width of the block, such as `"8c"`. */
  parwidth: Length;
  /** The distance from one line to the next, such as `"14p"`. */
  linespacing: Length;
  /** Such as `"12p,Times-Roman,blue"`. */
  font?: Font;
  /** Turns the block, in degrees anticlockwise. */
  angle?: number;
  /** The point of the block that goes at x, y. The default is its middle. */
  justify?: Anchor | AnchorName;
  /** What to fill a box behind the block with. */
  fill?: Fill;
  /** The pen of a box round the block. */
  pen?: Pen | boolean;
  /** How the lines sit within the width. The default is `"left"`. */
  alignment?: "left" | "center" | "right" | "justified";
  /** The number of spaces that a tab becomes. The default is 4. */
  tabWidth?: number;
  /** Leaves an empty line between paragraphs. */
  blankLine?: boolean;
}

/** One field of the block's header record. */
const FIELD = opt.required(
  opt.own("a number, or a string with no space", (value) => /^\S+$/.test(opt.word(value) ?? "")),
);

const SIZE = opt.required(
  opt.withLengths(opt.own('a length above 0, such as "12p"', (value) => toPoints(value) > 0)),
);

const PARAGRAPH = opt.declare<ParagraphOptions>("paragraph", {
  ...opt.common("verbose", "panel", "transparency"),
  x: FIELD,
  y: FIELD,
  text: opt.required(opt.own("a string or a list of strings, not all empty", (text) => {
    const all = [text].flat();
    return all.every((it) => typeof it === "string") && all.some((it) => it.trim());
  })),
  parwidth: SIZE,
  linespacing: SIZE,
  font: opt.font("-F+f"),
  angle: opt.numeric("-F+a"),
  justify: opt.anchor("-F+j"),
  fill: opt.fill("-G"),
  pen: opt.orTrue(opt.pen("-W")),
  alignment: opt.choice("", { left: "l", center: "c", right: "r", justified: "j" }),
  tabWidth: opt.numeric("", { min: 0, max: 100, integer: true }),
  blankLine: opt.toggle(""),
}, { module: "text" });

/** A space that GMT neither merges with its neighbours nor ends a line at. */
const HARD_SPACE = "\\040";

export function paragraph(canvas: Canvas, options: ParagraphOptions): void {
  const command = commandFor(PARAGRAPH, options, canvas);
  const { x, y, text, parwidth, linespacing, alignment = "left", tabWidth = 4 } = command.given;
  const paragraphs = (typeof text === "string" ? text.split(/\n\s*\n/) : text).map((each) =>
    each.trimEnd().replace(/\r?\n/g, "")
      .replace(/ {2,}/g, (spaces) => HARD_SPACE.repeat(spaces.length))
      .replaceAll("\t", HARD_SPACE.repeat(tabWidth))
      // These would start a comment or another block.
      .replace(/^#/, "\\043").replace(/^>/, "\\076")
  );
  const header = `> ${[x, y, linespacing, parwidth].map(opt.word).join(" ")} ${alignment[0]}`;
  const lines = paragraphs.join(command.given.blankLine ? `\n\n${HARD_SPACE}\n\n` : "\n\n").split(
    "\n",
  );
  canvas.run(command.add("-M").input(linesInput([header, ...lines])));
}
