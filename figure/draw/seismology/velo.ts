import type { TableInput } from "../../data/table/mod.ts";
import type { Canvas } from "../../gmt/mod.ts";
import { type CallCommand, commandFor } from "../../inputs/mod.ts";
import { readByGMT } from "../helpers/extent.ts";
import { writtenByCall } from "../helpers/rules.ts";
import { addKeyArrow } from "./helpers/velocity_key.ts";
import * as opt from "../../options/mod.ts";
import type { Common, Fill, Length, MapOptions, Pen } from "../../options/mod.ts";
import { runOnRows } from "../helpers/unseen_rows.ts";
import { recordsOrTable } from "./helpers/named_records.ts";
import { fitPalette, readInputs, type Values } from "../helpers/palettes/fit.ts";

/**
 * The options of {@linkcode Figure.velo}.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * using fig = new gmt.Figure();
 * fig.velo({
 *   data: [[2, 42, 12, 5, 2, 1, 0.1, "ALPHA"], [6, 44, -4, 9, 1, 1, 0, "BRAVO"]],
 *   spec: "e0.1c/0.95+f9p",
 *   region: [0, 10, 40, 48],
 *   projection: "M10c",
 *   vector: "0.3c+e",
 *   fill: "red",
 *   line: true,
 *   frame: true,
 * });
 * ```
 */
export interface VeloOptions
  extends MapOptions, Common<"read" | "incols" | "nodata" | "find" | "header" | "cmap"> {
  /** The table. Each row holds longitude, latitude, and then what `spec` says. */
  data: TableInput;
  /**
   * What to draw. SCALE is the length on paper of one unit; without it, a further column holds it.
   *
   * | `spec` | Draws | Columns after longitude and latitude |
   * | --- | --- | --- |
   * | `eSCALE/CONFIDENCE` | Arrows with ellipses | east, north, their sigmas, correlation, name |
   * | `rSCALE/CONFIDENCE` | The same | east, north, the two semi-axes, their angle, name |
   * | `nSCALE` | Anisotropy bars | east, north |
   * | `wSIZE/FACTOR` | Wedges of rotation | radians, their uncertainty |
   * | `xSCALE` | Strain crosses | greatest extension, greatest compression, its azimuth |
   *
   * CONFIDENCE is such as 0.95. `+fFONT` sets the font of the names, and `+f0` leaves them out.
   */
  spec: string;
  /** The arrows' heads: a size with GMT's vector modifiers, such as `"0.3c+e+gred"`. */
  vector?: boolean | Length;
  /** Multiplies the uncertainties by this. */
  rescale?: number | string;
  /** What to fill the arrows' heads and the wedges with. */
  fill?: Fill;
  /** What to fill the error ellipses and the wedges of uncertainty with. By default they are clear. */
  uncertaintyFill?: Fill;
  /**
   * The older name of `uncertaintyFill`.
   *
   * @deprecated Use `uncertaintyFill`.
   */
  uncertaintyfill?: Fill;
  /** Multiplies sizes and pen widths by this, or, for `true`, by a further column. */
  scale?: boolean | number | string;
  /** Lightens (up to 1) or darkens (down to -1) the fill; `true` reads that from a further column. */
  shading?: boolean | number | string;
  /** Outlines the ellipses and wedges: `true` with `pen`, or another pen. */
  line?: Pen | boolean;
  /** The pen of the arrows. With `cmap`, `+cl` colours the pen, `+cf` the fill and `+c` both. */
  pen?: Pen;
  /**
   * What `cmap` colours by: `"m"` magnitude (the default), `"e"` east, `"n"` north, or `"u"` a
   * further column. With `+e` it colours the ellipse or wedge, by the uncertainty.
   */
  zvalue?: boolean | string;
  /** Draws symbols that fall outside the frame too. */
  noClip?: boolean;
  /**
   * Puts a key arrow in the legend, for arrows whose `spec` has a scale. A label such as `"20 mm/yr"`
   * gives its size. Any other, such as `"mm/yr"`, gets a round size that suits the data.
   */
  label?: string;
}

/** The columns of numbers that each kind of symbol needs. */
const COLUMNS: Readonly<Record<string, number>> = { e: 7, r: 7, n: 4, w: 4, x: 5 };

const VELO = opt.declare<VeloOptions>("velo", {
  ...opt.MAP,
  ...opt.common("read", "incols", "nodata", "find", "header", "cmap"),
  data: opt.required(opt.table()),
  spec: opt.required(
    opt.withLengths(opt.matching(
      "-S",
      /^[ernwx]/,
      'a string that starts with e, r, n, w or x, such as "e0.2/0.95"',
    )),
  ),
  vector: opt.orTrue(opt.styled("-A")),
  label: writtenByCall(opt.common("label").label),
  rescale: opt.value("-D"),
  fill: opt.fill("-G"),
  uncertaintyFill: opt.fill("-E"),
  scale: opt.orTrue(opt.value("-H")),
  shading: opt.orTrue(opt.value("-I")),
  line: opt.orTrue(opt.pen("-L")),
  pen: opt.pen("-W"),
  zvalue: opt.orTrue(opt.value("-Z")),
  noClip: opt.toggle("-N"),
  ...opt.formerNames({ uncertaintyfill: "uncertaintyFill" }),
}, {
  // Quirk: veloNeedsPen
  implied: ({ spec, vector }) => ({
    pen: /^[enrx]/.test(spec) && !/\+p[^+]/.test(String(vector)) && "",
  }),
});

/** What `cmap` colours by, where that is a velocity, a part of one, a rotation or a further column. */
function valuesToColor(command: CallCommand<VeloOptions>): Values | undefined {
  const { spec, zvalue = "" } = command.given;
  const by = zvalue === true ? "" : zvalue;
  const table = /^[erw]/.test(spec) && !by.includes("+e") ? readInputs(command) : undefined;
  if (!table?.length) return undefined;
  if (by === "u") return table.columns[COLUMNS[spec[0]]] as Values;
  const [east, north] = [table.numbers(2), table.numbers(3)];
  if (spec[0] === "w" || by === "e") return { values: east };
  return { values: by === "n" ? north : Array.from(east, (it, i) => Math.hypot(it, north[i])) };
}

export function velo(canvas: Canvas, options: VeloOptions): void {
  const command = commandFor(VELO, options, canvas);
  const least = command.uses("incols") ? undefined : COLUMNS[command.given.spec[0]];
  const source = recordsOrTable(command, { least, asFile: true });
  const reading = command.copy();
  fitPalette(command.input(...source.operands), () => valuesToColor(command));
  canvas.atomically(() => {
    runOnRows(canvas, command, "velo", source, "points");
    if (command.given.label === undefined) return;
    addKeyArrow(canvas, command.given, () => readByGMT(reading, source.operands));
  });
}
