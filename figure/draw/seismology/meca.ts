import { type Canvas, requireGMT } from "../../gmt/mod.ts";
import { commandFor } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { ColumnSource, Fill } from "../../options/mod.ts";
import { runOnRows } from "../helpers/unseen_rows.ts";
import { FOCAL, type FocalOptions, withPen } from "./helpers/focal_options.ts";
import { addMechanisms } from "./helpers/focal_table.ts";
import { fitPaletteToColumn } from "../helpers/palettes/fit.ts";

/**
 * The options of {@linkcode Figure.meca}.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * using fig = new gmt.Figure();
 * fig.basemap({ region: [138, 146, 35, 41], projection: "M10c", frame: true });
 * fig.meca({
 *   spec: { strike: 203, dip: 10, rake: 88, magnitude: 9.1 },
 *   longitude: 143.05,
 *   latitude: 37.52,
 *   depth: 20,
 *   eventName: "Tohoku",
 *   scale: "0.6c",
 *   compressionFill: "red",
 * });
 * ```
 */
export interface MecaOptions extends FocalOptions {
  /** The longitude at which to draw each ball, with a line back to the event; or a column's name. */
  plotLongitude?: ColumnSource;
  /** The latitude at which to draw each ball; or a column's name. */
  plotLatitude?: ColumnSource;
  /**
   * Moves the balls to the places given for them, which a plain file does only with this. In a
   * string, `+pPEN` is the pen of the line and `+sSIZE` puts a dot on the event, or from GMT 6.5 another
   * symbol, as `+sa0.3c` does. `false` moves none.
   */
  offset?: boolean | string;
  /**
   * The older name of `compressionFill`.
   *
   * @deprecated Use `compressionFill`.
   */
  compressionfill?: Fill;
  /**
   * The older name of `extensionFill`.
   *
   * @deprecated Use `extensionFill`.
   */
  extensionfill?: Fill;
  /**
   * The older name of `labelBox`.
   *
   * @deprecated Use `labelBox`.
   */
  labelbox?: boolean | Fill;
}

const offset = withPen(opt.styled("-A"), /(?<=\+p)[^+]+/);

const MECA = opt.declare<MecaOptions>("meca", {
  ...FOCAL,
  plotLongitude: opt.column(),
  plotLatitude: opt.column(),
  offset: {
    ...offset,
    // Quirk: epicentreSizeLosesDigit
    render: (value, place) =>
      offset.render(
        typeof value === "string" ? value.replace(/\+s(?![a-z])/, "+sc") : value,
        place,
      ),
  },
  ...opt.formerNames({
    compressionfill: "compressionFill",
    extensionfill: "extensionFill",
    labelbox: "labelBox",
  }),
});

export function meca(canvas: Canvas, options: MecaOptions): void {
  const command = commandFor(MECA, options, canvas);
  if (/\+(s[abd-z]|[go])/.test(`${command.given.offset}`)) {
    requireGMT("6.5", "meca's offset with a fill, a shift or another symbol than a circle");
  }
  const { table, moved } = addMechanisms(command);
  if (moved && options.offset !== false) command.append("-A");
  fitPaletteToColumn(command, 2);
  runOnRows(canvas, command, "meca", { table }, "points");
}
