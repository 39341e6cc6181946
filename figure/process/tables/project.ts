import type { Table } from "../../data/table/mod.ts";
import { addRecords, commandFor, type Field, leading, named, XY } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, InMemory, PointOptions } from "../../options/mod.ts";
import { rewritten } from "../helpers/rules.ts";
import { makeTable } from "../helpers/table_result.ts";

/** The options of {@linkcode project}. At most one of `azimuth`, `endpoint` and `pole` is given. */
export interface ProjectOptions extends PointOptions, Common<"outfile"> {
  /** The `[x, y]` where the line starts, and where `p` is 0. */
  center: ArrayLike<number | string> | string;
  /** The direction of the line, in degrees clockwise from north. */
  azimuth?: number | string;
  /** A second `[x, y]` on the line. */
  endpoint?: ArrayLike<number | string> | string;
  /** The `[x, y]` of the pole whose equator is the line. */
  pole?: ArrayLike<number | string> | string;
  /** Keeps the points whose `p` is within `[least, greatest]`, or with `"limit"` between the ends. */
  length?: ArrayLike<number | string> | string;
  /** Keeps the points whose `q` is within `[least, greatest]`. */
  width?: ArrayLike<number | string> | string;
  /**
   * The columns of the result, as letters in any order. `x` and `y` are the point, `z` all its
   * other columns, `p` its distance along the line, `q` its distance to the left of it, and `r` and
   * `s` the nearest place on the line. The default is `"xyzpqrs"`.
   */
  convention?: string;
  /**
   * Reads no data, and makes points `r`, `s`, `p` along the line at this step. It needs `endpoint`
   * or `length`. `"STEP/COLATITUDE"` follows a small circle, and `"50+n"` makes 50 points.
   */
  generate?: number | string;
  /**
   * With `generate`, goes round an ellipse about `center`: `[major, minor, azimuth]`, with the axes
   * in km unless `flatEarth` is set, or one diameter for a circle.
   */
  ellipse?: ArrayLike<number | string> | number | string;
  /** Works in a plane. By default x and y are degrees on a sphere. */
  flatEarth?: boolean;
  /** Measures `p`, `q`, `length`, `width` and `generate` in km, not in degrees. */
  unit?: boolean;
  /** Sorts the result by `p`. */
  sort?: boolean;
}

const pair = (flag: string): opt.Rule => opt.list(flag, { sizes: [2] });

const PROJECT = opt.declare<ProjectOptions>("project", {
  ...opt.POINTS,
  ...opt.common("outfile"),
  center: opt.required(pair("-C")),
  azimuth: opt.value("-A"),
  endpoint: pair("-E"),
  pole: pair("-T"),
  length: {
    ...rewritten(pair("-L"), (text) => text === "limit" ? "w" : text),
    expected: '[least, greatest] or "limit"',
  },
  width: pair("-W"),
  convention: opt.matching("-F", /^[xyzpqrs]+$/, 'some of the letters "xyzpqrs"'),
  generate: opt.value("-G"),
  ellipse: opt.list("-Z", { sizes: [1, 3] }),
  flatEarth: opt.toggle("-N"),
  unit: opt.toggle("-Q"),
  sort: opt.toggle("-S"),
}, {
  atLeastOne: [["data", "x", "generate"]],
  atMostOne: [["azimuth", "endpoint", "pole"], ["convention", "generate"]],
});

/**
 * Places points along and across a line or a great circle, as for a cross-section; or, with
 * `generate`, makes points along one. Where columns are chosen by name, the others come last.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const line = { center: [130, 35], endpoint: [145, 40], unit: true };
 * const section = gmt.project({ ...line, data: [[138, 37, 210]], convention: "pz" });
 * const track = gmt.project({ ...line, generate: 100 });
 * ```
 */
export function project(options: InMemory<ProjectOptions>): Table;
/** Places points along and across a line, and writes the result to `outfile` if that is given. */
export function project(options: ProjectOptions): Table | undefined;
export function project(options: ProjectOptions): Table | undefined {
  const command = commandFor(PROJECT, options);
  const { generate, convention = "xyzpqrs" } = command.given;
  if (generate !== undefined) return makeTable(command, { head: named("r", "s", "p") });
  // GMT copies a row's text, by which its other columns are found, only along with z.
  const hasZ = convention.includes("z");
  const byName = command.given.data !== undefined && command.given.outfile === undefined &&
    (command.given.x !== undefined || !!command.incols?.names);
  const use = { needs: XY, carriesText: hasZ || byName, keepsOthers: true };
  const { fields, keptText } = addRecords(command, use);
  const extra = !hasZ && keptText !== undefined;
  if (extra) command.set("-F", convention, "z");
  const carriesText = hasZ || extra;
  const [first, second, third] = leading(fields, "x", "y", "z");
  const known: Record<string, Field> = { x: first, y: second };
  const [before, after = []] = convention.split("z")
    .map((letters) => Array.from(letters, (name) => known[name] ?? { name }));
  const others = carriesText && fields.length > 2 ? [third, ...fields.slice(3)] : [];
  return makeTable(command, {
    head: [...before, ...others],
    tail: after,
    keptText,
    text: convention.startsWith("xyz") ? undefined : "last",
  });
}
