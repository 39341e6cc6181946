import { Table, type TableInput } from "../../data/table/mod.ts";
import { compute, contentInput, textOutput } from "../../gmt/mod.ts";
import { commandFor, type Field, named } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, InMemory, PathLike } from "../../options/mod.ts";
import { pathOf, writeWhole } from "../../system/files.ts";
import { layoutOutput } from "../helpers/table_result.ts";
import { inPrivateHome, stemOf, tagFolder, tagRule } from "./helpers/x2sys_home.ts";
import { copyTag, placeTracks, textOf, type Track } from "./helpers/x2sys_tracks.ts";

/** The options of {@linkcode x2sysCross}. */
export interface X2sysCrossOptions extends Common<"outfile" | "region" | "verbose"> {
  /**
   * The tracks: paths, names on the tag's search path, or tables in memory with the columns of the
   * tag's format. Those in memory are called `track0`, `track1` and so on, by their place here.
   */
  tracks: readonly TableInput[] | TableInput;
  /** The tag that `x2sysInit` made for this kind of track. */
  tag: string;
  /** A file with the names of two tracks on each line. Only those pairs are compared. */
  combitable?: PathLike;
  /** Reports the time that each pair took: among the `verbose` messages, or to a file. */
  runtimes?: boolean | PathLike;
  /**
   * Geographic tracks are compared in a polar view from the nearer pole. `"N"` or `"S"` chooses the
   * pole, and `true` compares longitudes and latitudes as they are.
   */
  override?: boolean | "N" | "S";
  /** How a value at a crossing is found: `"l"` linear (the default), `"a"` Akima or `"c"` cubic. */
  interpolation?: "l" | "a" | "c";
  /** Only the crossings between tracks (`"e"`), or only those of a track with itself (`"i"`). */
  coe?: "e" | "i";
  /**
   * Limits on speed, such as `["l1", "u10"]`: no crossing counts below `l` or above `u`, and
   * headings are NaN below `h`.
   */
  speed?: string | readonly string[];
  /** The most points on each side of a crossing to interpolate from. The default is 3. */
  numpoints?: number;
  /** Gives each track's value (`z_1`, `z_2`), not their difference and mean (`z_X`, `z_M`). */
  trackValues?: boolean;
  /** @deprecated The former name of `trackValues`. */
  trackvalues?: boolean;
}

const X2SYS_CROSS = opt.declare<X2sysCrossOptions>("x2sysCross", {
  tracks: opt.required(opt.table()),
  tag: { ...tagRule, flag: "-T" },
  ...opt.common("outfile", "region", "verbose"),
  combitable: opt.file(""),
  runtimes: opt.orTrue(opt.target()),
  override: opt.orTrue(opt.choice("-D", { N: "N", S: "S" })),
  interpolation: opt.choice("-I", { l: "l", a: "a", c: "c" }),
  coe: opt.choice("-Q", { e: "e", i: "i" }),
  speed: opt.repeated(opt.value("-S")),
  numpoints: opt.numeric("-W", { min: 1, integer: true }),
  trackValues: opt.toggle("-Z"),
  ...opt.formerNames({ trackvalues: "trackValues" }),
}, { module: "x2sys_cross" });

function crossingFields(columns: string[], trackValues: boolean): Field[] {
  const [x, y, t] = [/^(x|lon)$/, /^(y|lat)$/, /^(t|r?time)$/]
    .map((pattern) => columns.find((name) => pattern.test(name)));
  const values = columns.filter((name) => ![x, y, t].includes(name));
  const both = (name: string) => named(`${name}_1`, `${name}_2`);
  return [
    ...named(x ?? "x", y ?? "y"),
    ...values.length
      ? [
        ...both(t ? "t" : "i").map((field) => ({ ...field, time: !!t })),
        ...["dist", "head", "vel"].flatMap(both),
        ...values.flatMap((name) => trackValues ? both(name) : named(`${name}_X`, `${name}_M`)),
      ]
      : [],
  ];
}

/** The user's list of pairs, with the names that GMT has for the tracks. */
function pairsOf(path: PathLike, tracks: Track[]): string {
  const find = (word: string) => tracks.find(({ name }) => name === word);
  return textOf(pathOf(path))
    .replace(/\S+/g, (word) => (find(word) ?? find(stemOf(word)))?.alias ?? word);
}

/**
 * Finds where tracks cross each other and themselves. Each row has the place, then for both tracks
 * the time (`t_1`, `t_2`) or row number (`i_1`, `i_2`), distance, heading and speed, then how their
 * values differ. Each pair of tracks is a segment, whose header names them.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const home = Deno.makeTempDirSync();
 * Deno.env.set("X2SYS_HOME", home);
 * gmt.x2sysInit({ tag: "LINES", fmtfile: "xyz" });
 * const east = { x: [1, 2, 4, 5], y: [3, 3, 3, 3], z: [10, 10, 10, 10] };
 * const north = { x: [3, 3, 3, 3], y: [1, 2, 4, 5], z: [7, 7, 7, 7] };
 * const crossings = gmt.x2sysCross({ tracks: [east, north], tag: "LINES" });
 * console.log(crossings.column("z_X")); // Float64Array [ 3 ]
 * Deno.removeSync(home, { recursive: true });
 * ```
 */
export function x2sysCross(options: InMemory<X2sysCrossOptions>): Table;
/** Finds where tracks cross, and writes the result to `outfile` if that is given. */
export function x2sysCross(options: X2sysCrossOptions): Table | undefined;
export function x2sysCross(options: X2sysCrossOptions): Table | undefined {
  const command = commandFor(X2SYS_CROSS, options);
  const { combitable, runtimes, outfile, trackValues } = command.given;
  const folder = tagFolder("x2sysCross", command.given.tag);
  return inPrivateHome(command, (home) => {
    const tag = copyTag(command.given.tag, folder, home);
    const tracks = placeTracks(command.given.tracks, tag, home);
    const restore = (text: string) =>
      text.replace(/t[\da-f]{8}n(\d+)e/g, (alias, i) => tracks[i]?.name ?? alias);
    const save = (path: PathLike, text: string) =>
      writeWhole(path, new TextEncoder().encode(restore(text)));

    const [report, times] = [textOutput(), textOutput()];
    const result = layoutOutput({ head: crossingFields(tag.columns, !!trackValues) });
    command.input(...tracks.map(({ alias }) => alias)).output(outfile ? report : result);
    if (combitable) command.set("-A", contentInput(pairsOf(combitable, tracks), ".txt", "<pairs>"));
    if (runtimes) command.set("-C", runtimes === true ? "" : times);
    compute(command);

    if (opt.isPath(runtimes)) save(runtimes, times.value);
    if (outfile) return void save(outfile, report.value);
    const { columns, segments } = result.value;
    return Table.fromColumns(
      columns,
      segments.map((it) => ({ ...it, header: restore(it.header) })),
    );
  });
}
