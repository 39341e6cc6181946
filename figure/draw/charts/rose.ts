import { type Canvas, fileOutput, pathInput, textOutput } from "../../gmt/mod.ts";
import { addTable, commandFor } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type {
  ColumnSource,
  Common,
  DrawOptions,
  Fill,
  Length,
  PathLike,
  Pen,
  TableOptions,
} from "../../options/mod.ts";
import { colorSectors } from "./helpers/rose_colors.ts";

/**
 * The options of {@linkcode Figure.rose}. Its `region` is `[0, radius, 0, 360]`, or ends in `0, 180`
 * or `-90, 90` for half a circle. In its `frame`, x is the radius and y the azimuth.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * using fig = new gmt.Figure();
 * fig.rose({
 *   azimuth: [10, 15, 40, 45, 50, 200, 215],
 *   sector: 30,
 *   norm: true,
 *   region: [0, 1, 0, 360],
 *   diameter: "6c",
 *   frame: ["xg0.25", "yg30"],
 *   fill: "tomato",
 * });
 * ```
 */
export interface RoseOptions
  extends
    DrawOptions,
    Omit<TableOptions, "coltypes">,
    Common<"region" | "frame" | "cmap" | "wrap"> {
  /** The length or weight of each direction, or the name of its column. The default is 1. */
  length?: ColumnSource;
  /** The directions, in degrees clockwise from north, or the name of their column. */
  azimuth?: ColumnSource;
  /**
   * The width of the sectors in degrees. `"10+r"` joins their tips into a rose. Without it, each
   * direction is a line of its own.
   */
  sector?: number | string;
  /** The width of the diagram. The default is 7.5 cm. */
  diameter?: Length;
  /** What to fill the sectors with. */
  fill?: Fill;
  /** The pen of the sectors. One that starts with `v` is for `vectors`; give both in a list. */
  pen?: Pen | boolean | readonly Pen[];
  /** Centres the sectors on the multiples of their width. */
  shift?: boolean;
  /**
   * Draws the mean direction (`true`), or the azimuths and lengths in a file, as arrows. `"+wFILE"`
   * also writes the statistics of the mean to a file.
   */
  vectors?: boolean | PathLike;
  /** The arrows' heads, as a size and GMT's modifiers for vectors, such as `"0.5c+e+gblack"`. */
  vectorParams?: string | number;
  /** Leaves out the scale bar. */
  noScale?: boolean;
  /** Draws nothing, and prints the statistics of the directions. */
  inquire?: boolean;
  /** The labels at west, east, south and north. `"-"` leaves one out, and `true` all of them. */
  labels?: string | readonly string[] | boolean;
  /** The level at which the mean direction is tested for significance. The default is 0.05. */
  alpha?: number | string | boolean;
  /** Divides the radii by the largest. `"+a"` makes areas, not radii, follow the values. */
  norm?: boolean | string;
  /** Takes the data for orientations, so that each also counts for the opposite direction. */
  orientation?: boolean;
  /** Multiplies the lengths by this. `"u"` sets them all to 1. */
  scale?: number | string;
}

const LABELS = opt.list("-L", { sizes: [4], separator: "," });

const ROSE = opt.declare<RoseOptions>("rose", {
  ...opt.DRAW,
  ...opt.common("data", "read", "incols", "binary", "nodata", "find", "header"),
  ...opt.common("region", "frame", "cmap", "wrap"),
  length: opt.column(),
  azimuth: opt.column(),
  sector: opt.value("-A"),
  diameter: opt.styled("-JX"),
  fill: opt.fill("-G"),
  pen: opt.orTrue(opt.repeated(opt.pen("-W", /^v/))),
  shift: opt.toggle("-D"),
  vectors: {
    flag: "-E",
    expected: 'true, a path, or "+w" and a path',
    render(given) {
      if (given === true || given === "") return "m";
      if (!opt.isPath(given)) return undefined;
      const target = /^\+w(.+)/s.exec(`${given}`)?.[1];
      return [target ? ["m+w", fileOutput(target)] : [pathInput(given)]];
    },
  },
  vectorParams: opt.styled("-M"),
  noScale: opt.toggle("-F"),
  inquire: opt.toggle("-I"),
  labels: opt.orTrue({
    ...LABELS,
    render(given, place) {
      const guard = (it: unknown) => opt.word(it)?.replaceAll(",", "\\054") || "-";
      return LABELS.render(opt.isList(given) ? Array.from(given, guard) : given, place);
    },
  }),
  alpha: opt.orTrue(opt.numeric("-Q", { min: 0, max: 1 })),
  norm: opt.orTrue(opt.value("-S")),
  orientation: opt.toggle("-T"),
  scale: opt.value("-Z"),
}, { atMostOne: [["fill", "cmap"]], needs: { length: ["azimuth"] } });

export function rose(canvas: Canvas, options: RoseOptions): void {
  const command = commandFor(ROSE, options, canvas);
  const { length, azimuth, inquire } = command.given;
  // With incols, GMT takes a single column for azimuths. Without, a plain list is one row.
  const flat = command.uses("incols");
  const alone = azimuth !== undefined && length === undefined;
  // The azimuths stand in for the lengths, which -Zu then sets to 1.
  if (alone) command.set("-Z", "u");
  const columns = alone ? { azimuth, length: azimuth } : { length, azimuth };
  addTable(command, { columns, needs: ["length", "azimuth"], least: flat ? 1 : 2, flat });
  colorSectors(canvas, command);
  if (!inquire) return canvas.run(command);
  const statistics = textOutput();
  canvas.run(command.output(statistics));
  console.log(statistics.value.trimEnd());
}
