import { type Canvas, requireGMT } from "../../gmt/mod.ts";
import { commandFor } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Anchor, Font, Length } from "../../options/mod.ts";

/**
 * The options of {@linkcode Figure.timestamp}.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * using fig = new gmt.Figure();
 * fig.basemap({ region: [0, 10, 0, 3], projection: "X10c/3c", frame: true });
 * fig.timestamp({ label: "Draft 2" });
 * ```
 */
export interface TimestampOptions {
  /** Text to show in place of the time. Needs GMT 6.5. */
  text?: string;
  /** Text to show to the right of the box. */
  label?: string;
  /** The point of the box that `offset` places. The default is `"BL"`. */
  justify?: Anchor;
  /**
   * Where it goes, from the bottom left corner of the plot: `[dx, dy]`, or one length for both. The
   * default is `"-54p"`.
   */
  offset?: Length | readonly Length[];
  /** The font, such as `"Times-Roman"`. GMT fixes its size. The default is `"Helvetica,black"`. */
  font?: Font;
  /** How to write the time, in the codes of `strftime`. The default is `"%Y %b %d %H:%M:%S"`. */
  timefmt?: string;
}

const offset = opt.lengths("-U+o", { sizes: [2] });

const TIMESTAMP = opt.declare<TimestampOptions>("timestamp", {
  label: opt.wording("-U"),
  justify: opt.anchor("-U+j"),
  // GMT 6.4 takes only a pair.
  offset: {
    ...offset,
    render: (it, place) => offset.render(it, place)?.toString().replace(/^[^/]+$/, "$&/$&"),
  },
  text: opt.wording("-U+t"),
  font: opt.font("--FONT_LOGO="),
  timefmt: opt.value("--FORMAT_TIME_STAMP="),
}, {
  module: "plot",
  defaults: {
    justify: "BL",
    offset: "-54p",
    font: "Helvetica,black",
    timefmt: "%Y %b %d %H:%M:%S",
  },
});

export function timestamp(canvas: Canvas, options?: TimestampOptions): void {
  const command = commandFor(TIMESTAMP, options, canvas);
  if (command.given.text !== undefined) requireGMT("6.5", '"text" in timestamp');
  canvas.run(command.add("-T"));
}
