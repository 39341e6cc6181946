import type { TableInput } from "../../data/table/mod.ts";
import { type Canvas, parseColumns } from "../../gmt/mod.ts";
import { addTable, commandFor } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Anchor, Common, Fill, Font, Length, MapOptions, Pen } from "../../options/mod.ts";
import type { AnchorName } from "../../options/position.ts";
import { protect } from "../../text/mod.ts";
import { runOnRows } from "../helpers/unseen_rows.ts";

/**
 * The options of {@linkcode Figure.text}.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * using fig = new gmt.Figure();
 * fig.basemap({ region: [0, 10, 0, 5], projection: "X10c/5c", frame: true });
 * fig.text({ x: [2, 8], y: [4, 4], text: ["Tōkyō", "Αθήνα"], font: { size: 14, weight: "bold" } });
 * fig.text({ x: 5, y: 2.5, text: "CO@-2@- at 25 °C", angle: 20, font: "12p,firebrick" });
 * fig.text({ position: "BL", offset: "0.3c", text: "In a box", fill: "lightyellow", pen: "0.5p" });
 * ```
 */
export interface TextOptions
  extends
    Omit<MapOptions, "transparency">,
    Common<"x" | "y" | "read" | "aspatial" | "find" | "coltypes" | "header" | "wrap"> {
  /** A table whose rows hold x, y, any of angle, font and justification, and then the text. */
  textfiles?: TableInput;
  /** The same as `textfiles`, under the name that other calls use. */
  data?: TableInput;
  /** The text: one string, or one for each point. With `textfiles`, the name of its column. */
  text?: string | number | ArrayLike<string | number>;
  /** Puts one text at a point of the frame, such as `"TL"`, in place of `x` and `y`. */
  position?: Anchor | AnchorName;
  /** Degrees anticlockwise: one angle, one for each point, or `true` to read it from the table. */
  angle?: boolean | number | string | ArrayLike<number>;
  /** Such as `"12p,Helvetica-Bold,red"`: one font, one for each point, or `true` to read it. */
  font?: Font | boolean | readonly Font[];
  /** The point of the text that goes at x, y: one code, one for each point, or `true` to read it. */
  justify?: boolean | Anchor | AnchorName | readonly (Anchor | AnchorName)[];
  /** What to fill a box behind the text with. */
  fill?: Fill;
  /** The pen of a box round the text. */
  pen?: Pen | boolean;
  /** The room between the text and its box, as `"DX/DY"`. Add `+tO` for round corners. */
  clearance?: Length | readonly Length[] | boolean;
  /**
   * A shift of the text, as a length or `[dx, dy]`. In a string, a leading `j` shifts it away from
   * the point, and `+vPEN` draws a line back to it.
   */
  offset?: Length | readonly Length[];
  /** Draws text that falls outside the frame too. */
  noClip?: boolean;
  /** Draws only this word of each row's text, counting from 0. */
  useWord?: number;
  /** How much shows through, from 0 to 100 percent: one value, or one for each point. */
  transparency?: number | string | boolean | ArrayLike<number>;
}

/** A rule whose bare flag makes GMT read a value for each point, as a list needs. */
function orList(rule: opt.Rule): opt.Rule {
  return {
    ...opt.orColumn(opt.orTrue(rule)),
    render(value, place) {
      if (!opt.isColumn(value)) return opt.orTrue(rule).render(value, place);
      if ("x" in place.given) return "";
      throw opt.wrongCall("text", `a list for "${place.option}" needs "x" and "y"`);
    },
  };
}

const TEXT = opt.declare<TextOptions>("text", {
  ...opt.MAP,
  ...opt.common("x", "y", "read", "aspatial", "find", "coltypes", "header", "wrap"),
  textfiles: opt.table(),
  data: opt.table(),
  text: opt.column(),
  angle: orList(opt.value("-F+a")),
  font: orList(opt.font("-F+f")),
  justify: orList(opt.anchor("-F+j")),
  position: opt.anchor("-F+c"),
  fill: opt.fill("-G"),
  pen: opt.orTrue(opt.pen("-W")),
  clearance: opt.orTrue(opt.lengths("-C", { sizes: [2] })),
  offset: opt.lengths("-D", { sizes: [2] }),
  noClip: opt.toggle("-N"),
  useWord: {
    ...opt.numeric("-it", { min: 0, integer: true }),
    typed: ([word]) => ({ shared: { incols: parseColumns(`t${word}`) } }),
  },
  transparency: orList(opt.MAP.transparency),
}, {
  atLeastOne: [["textfiles", "data", "position", "x", "y"]],
  atMostOne: [["textfiles", "data"]],
  needs: { position: ["text"], x: ["y", "text"], y: ["x", "text"] },
  excludes: { position: ["textfiles", "data", "x", "y"] },
});

export function text(canvas: Canvas, options: TextOptions): void {
  const command = commandFor(TEXT, options, canvas);
  const { x, y, position, text, textfiles, angle, transparency, font, justify } = command.given;
  if (position) {
    if (opt.isColumn(text)) throw opt.wrongCall("text", '"position" takes one "text", not a list');
    command.append("-F", `+t${protect(String(text))}`);
  } else {
    const lists = Object.entries({ angle, transparency, font, justify }).filter(([, it]) =>
      opt.isColumn(it)
    );
    const table = addTable(command, {
      data: textfiles ? "textfiles" : "data",
      columns: { x, y, ...Object.fromEntries(lists), text },
      needs: ["x", "y"],
      text: ["font", "justify", "text"],
      trailingText: true,
    });
    return runOnRows(canvas, command, "text", { table }, "points");
  }
  canvas.run(command);
}
