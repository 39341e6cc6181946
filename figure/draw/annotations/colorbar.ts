import { type Canvas, contentInput, type MapState, requireGMT } from "../../gmt/mod.ts";
import { commandFor } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type {
  Axis,
  Common,
  Frame,
  Length,
  MapOptions,
  PathLike,
  Placement,
} from "../../options/mod.ts";
import { GMTModuleError } from "../../system/errors.ts";
import { drawnText, inPanel, shownPalette, tableOf } from "../helpers/palettes/shown.ts";
import { prefixed, writtenByCall } from "../helpers/rules.ts";
import { axisFor, isCrowded, isUpright } from "./helpers/colorbar_defaults.ts";
import { annotateInSeconds, annotateTimes } from "./helpers/time_annotations.ts";

/** The text that can move to the other side of a colour bar. */
export type ColorbarText = "annotations" | "label" | "unit";

/**
 * The options of {@linkcode Figure.colorbar}. `frame` takes the place of `label`, `unit`, `tick`,
 * `grid` and the `annot` options.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * using fig = new gmt.Figure();
 * fig.basemap({ region: [0, 10, 0, 5], projection: "X10c/5c", frame: true });
 * gmt.makecpt({ cmap: "viridis", series: [0, 700] });
 * fig.colorbar({ annot: 100, label: "Depth", unit: "km", fgTriangle: true });
 * ```
 */
export interface ColorbarOptions extends MapOptions, Common<"cmap" | "box"> {
  /** Where the bar goes. By default it is centred below the map, or to its right if upright. */
  position?: Placement;
  /** Its length. The default is 80% of the map's side. */
  length?: Length;
  /** Its thickness, which needs `length`. The default is 4% of that. */
  width?: Length;
  /** Which way it runs. */
  orientation?: "horizontal" | "vertical";
  /** The text along the bar. */
  label?: string;
  /** The text at its end. */
  unit?: string;
  /** Numbers along the bar: `true` at steps that GMT picks, or a step. */
  annot?: boolean | number | string;
  /** Tick marks: `true` or a step. */
  tick?: boolean | number | string;
  /** Lines across the bar: `true` or a step. */
  grid?: boolean | number | string;
  /** The slant of the numbers, in degrees. */
  annotAngle?: number;
  /** Text before each number. */
  annotPrefix?: string;
  /** Text after each number. */
  annotUnit?: string;
  /** Runs the values from high to low. */
  reverse?: boolean;
  /** Adds a patch in the colour of missing values, with this text or with "NaN". */
  nan?: boolean | string;
  /** The end of the bar at which that patch goes. The default is `"start"`; `"end"` needs GMT 6.5. */
  nanPosition?: "start" | "end";
  /** Adds a triangle in the colour of values below the range. */
  bgTriangle?: boolean;
  /** Adds a triangle in the colour of values above the range. */
  fgTriangle?: boolean;
  /** The height of the triangles. The default is half the bar's thickness. */
  triangleHeight?: Length;
  /** The text to move to the other side of the bar. */
  moveText?: ColorbarText | readonly ColorbarText[];
  /** Stacks the letters of a vertical bar's label, each upright. */
  labelAsColumn?: boolean;
  /** Shows only the part of the palette from `[low, high]`. NaN leaves that end as it is. */
  truncate?: string | ArrayLike<number>;
  /** Shades across the bar: `true` for intensities from -1 to 1, a limit, or `[low, high]`. */
  shading?: boolean | number | string | ArrayLike<number>;
  /** Uses a logarithmic scale. */
  log?: boolean;
  /** Multiplies the palette's values by this. */
  scale?: number;
  /** Draws in greys. */
  monochrome?: boolean;
  /** Draws the colours as an image of this resolution, or as rectangles for 0. */
  dpi?: number;
  /**
   * Gives each colour the same length. A length is the gap between them; a leading `i` labels each
   * with its interval.
   */
  equalsize?: boolean | Length;
  /** A file with the length of each colour's part of the bar, one a line. */
  zfile?: PathLike;
}

const step = opt.orTrue(opt.value(""));

/** Whether each colour is numbered. GMT then takes the label and the unit apart from any frame. */
function hasNoAxis(given: opt.Given): boolean {
  return given.equalsize !== undefined && given.frame === undefined;
}

const COLORBAR = opt.declare<ColorbarOptions>("colorbar", {
  ...opt.MAP,
  ...opt.common("cmap", "box"),
  position: opt.position("-D", [
    "length",
    "width",
    "orientation",
    "reverse",
    "nan",
    "nanPosition",
    "bgTriangle",
    "fgTriangle",
    "triangleHeight",
    "moveText",
    "labelAsColumn",
  ]),
  length: opt.styled("-D+w"),
  width: opt.styled("-D/"),
  orientation: opt.choice("-D+", { horizontal: "h", vertical: "v" }),
  reverse: opt.toggle("-D+r"),
  nan: prefixed(opt.orTrue(opt.wording("-D+")), (given) => given.nanPosition === "end" ? "N" : "n"),
  nanPosition: opt.choice("", { start: "start", end: "end" }),
  bgTriangle: prefixed(opt.toggle("-D+e"), (given) => given.fgTriangle ? "" : "b"),
  fgTriangle: prefixed(opt.toggle("-D"), (given) => given.bgTriangle ? "" : "+ef"),
  triangleHeight: writtenByCall(
    opt.styled("-D"),
    (given) => !given.bgTriangle && !given.fgTriangle,
  ),
  moveText: prefixed(opt.repeated(opt.choice("-D+m", { annotations: "a", label: "l", unit: "u" }))),
  labelAsColumn: prefixed(opt.toggle("-D"), (given) => given.moveText ? "c" : "+mc"),
  label: writtenByCall(opt.wording("-S+x"), (given) => !hasNoAxis(given)),
  unit: writtenByCall(opt.wording("-S+y"), (given) => !hasNoAxis(given)),
  annot: step,
  tick: step,
  grid: step,
  annotAngle: opt.numeric(""),
  annotPrefix: opt.wording(""),
  annotUnit: opt.wording(""),
  truncate: opt.list("-G", { sizes: [2], nan: true }),
  shading: opt.orTrue(opt.list("-I", { sizes: [2] })),
  log: opt.toggle("-Q"),
  scale: opt.numeric("-W"),
  monochrome: opt.toggle("-M"),
  dpi: opt.either(
    { flag: "-N", expected: "0", render: (dpi) => dpi === 0 ? "p" : undefined },
    opt.numeric("", { min: 1 }),
  ),
  equalsize: opt.orTrue(opt.styled("-L")),
  zfile: opt.file("-Z"),
}, { needs: { width: ["length"] }, implied: (given) => ({ frame: frameOf(given) }) });

/** The frame that the options for the bar's axis amount to, if any is given. */
function frameOf(given: opt.Read<ColorbarOptions>): Frame | undefined {
  if (hasNoAxis(given) && (given.annot ?? given.tick ?? given.grid) === undefined) return undefined;
  const { annot, tick, grid, label, unit } = given;
  const { annotAngle: angle, annotPrefix: prefix, annotUnit } = given;
  const along: Axis = { annot, tick, grid, label, angle, prefix, unit: annotUnit };
  const xaxis = Object.values(along).some((it) => it !== undefined) ? along : undefined;
  const yaxis = unit === undefined ? undefined : { label: unit };
  return xaxis || yaxis ? { xaxis, yaxis } : undefined;
}

/** Where a bar goes that has a size or a direction, and no position. Quirk: barOfLengthLosesItsPlace */
function placeFor(given: opt.Read<ColorbarOptions>): Placement | undefined {
  const { length, orientation, reverse, moveText, labelAsColumn } = given;
  if ((length ?? orientation ?? reverse ?? moveText ?? labelAsColumn) === undefined) {
    return undefined;
  }
  return { refpoint: orientation === "vertical" ? "MR" : "BC", cstype: "outside" };
}

/** The length that GMT gives a bar beside a map, if it can be found. */
function defaultLength(map: MapState, upright: boolean): string | undefined {
  try {
    return map.region && `${0.8 * map.size()[Number(upright)]}i`;
  } catch (error) {
    if (error instanceof GMTModuleError) return undefined;
    throw error;
  }
}

export function colorbar(canvas: Canvas, options?: ColorbarOptions): void {
  const { shared = {}, projectionFor } = COLORBAR.parse(options);
  const given = { ...COLORBAR.read(options) };
  if (given.nan !== undefined && given.nanPosition === "end") {
    requireGMT("6.5", 'colorbar\'s nanPosition "end"');
  }
  const map = canvas.map(shared);
  const table = tableOf(shownPalette(canvas, given.cmap, shared.panel)?.toString());

  // What the options leave open.
  let length = given.length;
  const bar = {
    ...given,
    log: options?.log,
    get length() {
      return length ??= defaultLength(map, isUpright(given));
    },
  };
  const axis = table && axisFor(table, bar);
  const slants = !!axis?.equalsize && isCrowded(table!, bar);
  // A position in GMT's syntax takes no further modifiers.
  if (typeof given.position !== "string" || given.position.length === 2) {
    if (table?.notes.includes("MISSING") && options?.nan !== false) given.nan ??= "No data";
    // GMT would print the label over names that reach out from the bar.
    if (given.label && (slants || table?.categorical && isUpright(given))) {
      given.moveText ??= "label";
    }
  }
  if (projectionFor || map.projection || map.panel) given.position ??= placeFor(given);

  const command = commandFor(COLORBAR, { ...given, ...axis }, canvas);
  const drawn = drawnText(canvas, given.cmap, shared.panel);
  if (drawn && drawn !== inPanel(canvas, shared.panel, () => canvas.currentPalette())) {
    command.set("-C", contentInput(drawn, ".cpt", "<palette>"));
  } else if (drawn) command.delete("-C");
  if (slants) command.append("-S", "+a30");
  if (command.has("-S") && table?.slices.every(({ label }) => label)) command.append("-S", "+c");
  if (table?.times) (axis?.annot ? annotateTimes : annotateInSeconds)(command, table);
  canvas.run(command);
}
