import type { Table, TableInput } from "../../data/table/mod.ts";
import { isOnGlobe } from "../../gmt/mod.ts";
import { returnsBinary } from "../../gmt/quirks/sessions.ts";
import { addRecords, commandFor, secondInput, XY } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, GridInput, InMemory, PointOptions } from "../../options/mod.ts";
import { statOf } from "../../system/files.ts";
import { grouped, secondTable } from "../helpers/rules.ts";
import { makeTable } from "../helpers/table_result.ts";

/** Points, and how near to one of them a row must be. */
export interface NearPoints {
  /** The points, in any form that `data` takes. One point is `[x, y]`. */
  data: TableInput;
  /**
   * In the data's units, or with a unit such as `"50k"` for longitudes and latitudes. With 0, each
   * point has its own in its third column.
   */
  distance: number | string;
}

/** Lines, and how near to one of them a row must be. */
export interface NearLines {
  /** The lines, in any form that `data` takes. */
  data: TableInput;
  /**
   * In the data's units, or with a unit such as `"50k"` for longitudes and latitudes. With 0, each
   * line has its own as `-D` in its header.
   */
  distance: number | string;
  /** Leaves out the rows that lie past a line's ends. */
  withinEnds?: boolean;
}

/** The options of {@linkcode select}. A row is kept if it passes every test that is given. */
export interface SelectOptions
  extends
    PointOptions,
    Common<"outfile" | "outcols" | "resolution" | "areaThresh" | "gap" | "skiprows" | "wrap"> {
  /** Keeps the rows within `[west, east, south, north]`, a `Grid`'s extent, or a string's region. */
  region?: opt.Region;
  /** With `region`, makes the tests on the map, so that distances are in cm on paper. */
  projection?: opt.Projection;
  /** Keeps the rows inside any of these polygons, in any form that `data` takes. */
  polygon?: TableInput;
  /** Keeps the rows near some points. A string is `"FILE+dDISTANCE"` or `"X/Y+dDISTANCE"`. */
  dist2pt?: NearPoints | string;
  /** Keeps the rows near some lines. A string is `"FILE+dDISTANCE"`, with `+p` for `withinEnds`. */
  dist2line?: NearLines | string;
  /** Keeps the rows on cells of this grid that are neither 0 nor NaN. */
  maskGrid?: GridInput;
  /** @deprecated The former name of `maskGrid`. */
  gridmask?: GridInput;
  /**
   * Keeps (`"k"`) or skips (`"s"`) rows by the coastlines: two letters for `[wet, dry]`, or five for
   * ocean, land, lake, island in a lake, and pond on that. `true` keeps the dry ones.
   */
  maskValues?: string | readonly string[] | boolean;
  /** @deprecated The former name of `maskValues`. */
  mask?: string | readonly string[] | boolean;
  /**
   * Keeps the rows whose z is within `"LEAST/GREATEST"`, where `-` is no limit, or equals one value.
   * Add `+c3` to test column 3, counting those of numbers from 0. A list of strings makes a test of
   * each, and `[least, greatest]` as two numbers is one range. NaN passes: see `skiprows`.
   */
  zSubregion?: string | number | ArrayLike<string | number>;
  /**
   * The tests to turn round, as letters: `c` for `dist2pt`, `f` `polygon`, `g` `maskGrid`, `l`
   * `dist2line`, `r` `region`, `s` `maskValues` and `z` `zSubregion`.
   */
  reverse?: string;
}

const NEAR: opt.Rules<NearPoints> = {
  data: opt.required(secondTable("")),
  distance: opt.required(opt.value("+d")),
};

/** PyGMT's string, with its file read as any other table is. */
const nearText: opt.Rule = {
  flag: "",
  expected: 'a string such as "points.txt+d50k"',
  render(given, place) {
    if (typeof given !== "string") return undefined;
    const [, path, rest] = /^(.+)(\+d[^/\\]*)$/.exec(given) ?? [];
    return path && statOf(path) ? [[secondInput(place, path), rest]] : opt.word(given);
  },
};

const tests = opt.repeated(opt.value("-Z"));

const SELECT = opt.declare<SelectOptions>("select", {
  ...opt.POINTS,
  ...opt.common(
    "outfile",
    "outcols",
    "region",
    "projection",
    "resolution",
    "areaThresh",
    "gap",
    "skiprows",
    "wrap",
  ),
  polygon: secondTable("-F"),
  dist2pt: opt.either(grouped("-C", NEAR), nearText),
  dist2line: opt.either(
    grouped<NearLines>("-L", { ...NEAR, withinEnds: opt.toggle("+p") }),
    nearText,
  ),
  maskGrid: opt.grid("-G"),
  maskValues: opt.orTrue(opt.list("-N", { sizes: [2, 5] })),
  zSubregion: {
    ...tests,
    render(given, place) {
      const range = opt.isList(given) && given.length === 2 &&
        [...given].every((it) => typeof it === "number");
      if (!range) return tests.render(given, place);
      return opt.words(given, (it) => Math.abs(it as number) === Infinity ? "-" : opt.word(it))
        ?.join("/");
    },
  },
  reverse: opt.matching("-I", /^[cfglrsz]+$/, 'some of the letters "cfglrsz"'),
  ...opt.formerNames({ gridmask: "maskGrid", mask: "maskValues" }),
});

/**
 * Keeps the rows of a table that pass tests of place and value. The first two columns of numbers
 * are x and y. Columns keep their names, and times and text stay as they were. Where
 * columns are chosen by name, the others follow them.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const data = [
 *   { name: "Oslo", lon: 10.75, lat: 59.91 },
 *   { name: "Rome", lon: 12.5, lat: 41.9 },
 * ];
 * const near = gmt.select({ data, dist2pt: { data: [10, 60], distance: "100k" }, coltypes: "g" });
 * console.log(near.column("name")); // [ "Oslo" ]
 * ```
 */
export function select(options: InMemory<SelectOptions>): Table;
/** Keeps the rows that pass some tests, and writes the result to `outfile` if that is given. */
export function select(options: SelectOptions): Table | undefined;
export function select(options: SelectOptions): Table | undefined {
  const command = commandFor(SELECT, options);
  const { dist2pt, dist2line } = command.given;
  command.onGlobe = [dist2pt, dist2line].some((near) =>
    isOnGlobe(typeof near === "string" ? near.split("+d").at(-1) : near?.distance)
  );
  const { fields, keptText, table } = addRecords(command, {
    needs: XY,
    carriesText: true,
    keepsOthers: true,
  });
  const binary = !keptText && returnsBinary(command, table?.length ?? 0);
  return makeTable(command, { head: fields, keptText, binary });
}
