import { type Canvas, requireGMT } from "../../gmt/mod.ts";
import { commandFor } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { ColumnSource, Fill } from "../../options/mod.ts";
import { runOnRows } from "../helpers/unseen_rows.ts";
import { FOCAL, type FocalOptions, withPen } from "./helpers/focal_options.ts";
import { SPREAD, type Spread, spreadBalls } from "./helpers/spread.ts";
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
   * Moves balls apart so that none hides another ball, an event or earlier text, each with a line back
   * to a dot on its event. A ball that has room stays where it is. The same figure always gets the
   * same places.
   */
  spread?: boolean | Spread;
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
  spread: SPREAD,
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
}, { excludes: { spread: ["plotLongitude", "plotLatitude", "offset", "perspective"] } });

export function meca(canvas: Canvas, options: MecaOptions): void {
  const command = commandFor(MECA, options, canvas);
  if (/\+(s[abd-z]|[go])/.test(`${command.given.offset}`)) {
    requireGMT("6.5", "meca's offset with a fill, a shift or another symbol than a circle");
  }
  const { table, moved } = addMechanisms(command);
  if (moved && options.offset !== false) command.append("-A");
  fitPaletteToColumn(command, 2);
  if (!command.given.spread) return runOnRows(canvas, command, "meca", { table }, "points");
  if (moved) {
    throw opt.wrongCall(
      "meca",
      '"spread" cannot be used with a "spec" that says where to draw the balls',
    );
  }
  canvas.atomically(() =>
    runOnRows(canvas, command, "meca", { table: spreadBalls(canvas, command, table!) }, "points")
  );
}
