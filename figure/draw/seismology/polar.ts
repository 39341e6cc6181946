import type { TableInput } from "../../data/table/mod.ts";
import { type Canvas, linesInput, type Operand, pathInput } from "../../gmt/mod.ts";
import { isRemote } from "../../gmt/operands/path_input.ts";
import { chosenColumns, commandFor, loadTable } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type {
  Anchor,
  ColumnSource,
  Common,
  Fill,
  Font,
  Length,
  MapOptions,
  Pen,
} from "../../options/mod.ts";
import { listed, show } from "../../system/describe.ts";
import { GMTDataError } from "../../system/errors.ts";
import { pathOf } from "../../system/files.ts";
import { linesLike } from "./helpers/named_records.ts";

/**
 * The options of {@linkcode Figure.polar}. To draw over a ball of `meca`, give the same place, its
 * `scale` and its magnitude.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * using fig = new gmt.Figure();
 * fig.basemap({ region: [0, 2, 40, 42], projection: "M8c", frame: true });
 * fig.polar({
 *   data: [["ALP", 30, 120, "up"], ["BRV", 140, 100, "down"], ["CHL", 250, 135, "up"]],
 *   longitude: 1,
 *   latitude: 41,
 *   scale: "5c",
 *   outline: true,
 *   labels: true,
 * });
 * ```
 */
export interface PolarOptions extends Omit<MapOptions, "perspective">, Common<"read"> {
  /**
   * The readings, a row each: station, azimuth, take-off angle and polarity.
   * Columns with the names of the options below may be in any order.
   */
  data?: TableInput;
  /** The stations' names. With `data`, the name of the column that holds them. */
  station?: ColumnSource;
  /** The degrees from north at which each ray leaves the source; or the name of that column. */
  azimuth?: ColumnSource;
  /** The degrees from straight down at which it leaves; or the name of that column. */
  takeoff?: ColumnSource;
  /**
   * Each first motion, or the name of that column. A compression is a number above 0, `"+"`, or a word
   * that starts with `u` or `c`; a dilatation is below 0, `"-"`, `d` or `r`. Any other is in doubt.
   */
  polarity?: ColumnSource;
  /** The longitude of the sphere's centre. */
  longitude: number | string;
  /** The latitude of the sphere's centre. */
  latitude: number | string;
  /** The sphere's width; with `magnitude`, its width for a magnitude of 5. */
  scale: Length;
  /** The event's magnitude, to which the width is in proportion. */
  magnitude?: number;
  /** The mark of a station. The default is a circle. */
  symbol?:
    | "circle"
    | "star"
    | "diamond"
    | "hexagon"
    | "triangle"
    | "invertedTriangle"
    | "square"
    | "point"
    | "cross";
  /** The size of that mark. The default is 0.3 cm. */
  symbolSize?: Length;
  /** What to fill the marks of compressions with. The default is black. */
  compressionFill?: Fill;
  /** What to fill the marks of dilatations with. The default is a light grey. */
  extensionFill?: Fill;
  /** Outlines the marks of compressions: `true` with `pen`, or another pen. */
  compressionPen?: Pen | boolean;
  /** Outlines the marks of dilatations: `true` with `pen`, or another pen. */
  extensionPen?: Pen | boolean;
  /** What to fill the sphere with. By default it is clear. */
  fill?: Fill;
  /** Outlines the sphere: `true` with `pen`, or another pen. */
  outline?: Pen | boolean;
  /** The pen of every line that has none of its own. */
  pen?: Pen;
  /** Writes the stations' names: `true`, or a font. */
  labels?: Font | boolean;
  /** The side of the mark on which a name goes. The default is `"TC"`, above it. */
  labelPosition?: Anchor;
  /** A further shift of the names: one length, or x and y. */
  labelOffset?: Length | readonly Length[];
  /** The slant of the names, in degrees. */
  labelAngle?: number;
  /** Reads `data` as a file that HYPO71 wrote. */
  hypo71?: boolean;
  /** Draws the sphere even if its centre is outside the frame. */
  noClip?: boolean;
}

const FIELDS = ["station", "azimuth", "takeoff", "polarity"] as const;
const NEEDED = FIELDS.slice(1);

const POLAR = opt.declare<PolarOptions>("polar", {
  ...opt.common("region", "projection", "frame", "verbose", "panel", "transparency", "read"),
  data: opt.table(),
  station: opt.column(),
  azimuth: opt.column(),
  takeoff: opt.column(),
  polarity: opt.column(),
  longitude: opt.required(opt.value("-D")),
  latitude: opt.required(opt.value("-D/")),
  scale: opt.required(opt.styled("-M")),
  magnitude: opt.numeric("-M+m", { min: 0 }),
  symbol: opt.choice("-S", {
    circle: "c",
    star: "a",
    diamond: "d",
    hexagon: "h",
    triangle: "t",
    invertedTriangle: "i",
    square: "s",
    point: "p",
    cross: "x",
  }),
  symbolSize: opt.styled("-S"),
  compressionFill: opt.fill("-G"),
  extensionFill: opt.fill("-E"),
  compressionPen: opt.orTrue(opt.pen("-Qg")),
  extensionPen: opt.orTrue(opt.pen("-Qe")),
  fill: opt.fill("-F"),
  outline: opt.orTrue(opt.pen("-Qf")),
  pen: opt.pen("-W"),
  labels: opt.orTrue({ ...opt.font("-T"), render: (font) => opt.word(font)?.replace(/^/, "+f") }),
  labelPosition: opt.anchor("-T+j"),
  labelOffset: opt.lengths("-T+o", { sizes: [2] }),
  labelAngle: opt.numeric("-T+a"),
  hypo71: opt.toggle("-Qh"),
  noClip: opt.toggle("-N"),
}, {
  defaults: { symbol: "circle", symbolSize: "0.3c" },
  atLeastOne: [["data", "azimuth"]],
  needs: { hypo71: ["data"] },
});

/** The readings as GMT's records: from `data` by name or by position, or from the options. */
function recordsOf(given: opt.Read<PolarOptions>): string[] {
  const table = given.data === undefined ? undefined : loadTable("polar", given.data, given.read);
  if (table?.length === 0) return [];
  const has = (name: string) => table?.names.find((it) => it.toLowerCase() === name);
  const named = NEEDED.every((name) => name in given || has(name));
  const sourceFor = (name: typeof FIELDS[number]) => {
    const position = FIELDS.indexOf(name);
    return given[name] ?? (named ? has(name) : table?.columns[position] && position);
  };
  const missing = NEEDED.filter((name) => sourceFor(name) === undefined);
  if (missing.length) {
    throw opt.wrongCall("polar", `it needs ${listed(missing, "and")}, in "data" or beside it`);
  }
  const chosen = [...NEEDED, "station" as const].map((name) => [name, sourceFor(name)] as const)
    .filter(([, source]) => source !== undefined);
  const use = { text: ["station"], mayBeText: NEEDED };
  const [azimuth, takeoff, polarity, station] = chosenColumns("polar", chosen, use, table);
  return Array.from<number | string, string>(azimuth.values, (_, row) => {
    const angles = [azimuth, takeoff].map(({ values }) => values[row]);
    if (!angles.every(Number.isFinite)) {
      const got = `${show(angles)} for azimuth and take-off`;
      throw new GMTDataError(`Cannot run polar: row ${row} has ${got}, expected numbers`);
    }
    const motion = String(polarity.values[row]).trim();
    const sign = Number.isNaN(Number(motion)) ? motion[0] : "-x+"[Math.sign(Number(motion)) + 1];
    // GMT ends a name at a space, and skips a line that starts # or >.
    const name = String(station?.values[row] ?? "").trim() || " ";
    const code = name.replace(/\s/g, "\\040").replace(/^#/, "\\043").replace(/^>/, "\\076");
    return [code, ...angles, sign].join(" ");
  });
}

/** A row in GMT's own form, where a name such as `0481` is no number. */
const RECORD = /^[^\s,;"]+(\s+[-+]?[\d.]+){2}\s+([a-z]\S*|[-+](?!\d))/i;

/** Refuses a name that is too long, once it is encoded for the fonts. Quirk: longStationOverruns */
function checked(lines: readonly string[]): Operand {
  const long = lines.find((line) => line.search(/\s/) > 63);
  if (long === undefined) return { ...linesInput(lines, "<readings>"), withRows: checked };
  throw new GMTDataError(
    `Cannot run polar: got the station ${show(long.split(/\s/)[0])}, expected at most 63 bytes`,
  );
}

export function polar(canvas: Canvas, options: PolarOptions): void {
  const command = commandFor(POLAR, options, canvas);
  const { given } = command;
  if (opt.isPath(given.data) && (given.hypo71 || isRemote(pathOf(given.data)))) {
    command.input(pathInput(given.data));
  } else if (given.hypo71) {
    throw opt.wrongValue({ call: "polar", option: "data" }, given.data, 'a path, for "hypo71"');
  } else {
    const plain = !given.read && !FIELDS.some((name) => name in given);
    const lines = plain && opt.isPath(given.data) ? linesLike(given.data, RECORD) : undefined;
    command.input(checked(lines ?? recordsOf(given)));
  }
  canvas.run(command);
}
