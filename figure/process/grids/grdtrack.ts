import { Table, type TableInput } from "../../data/table/mod.ts";
import { binaryFor, compute, fileOutput, tableInput } from "../../gmt/mod.ts";
import {
  addRecords,
  addTable,
  type CallCommand,
  commandFor,
  fieldsOf,
  named,
  numberColumns,
  tableOutput,
  type TableShape,
} from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, InMemory, PathLike, TableOptions } from "../../options/mod.ts";
import { GMTDataError } from "../../system/errors.ts";
import { rewritten, sideFile } from "../helpers/rules.ts";
import { layoutOutput, makeTable } from "../helpers/table_result.ts";
import { makeProfiles } from "./helpers/edge_samples.ts";

/** The options of {@linkcode grdtrack}. Give `points` or `profile`. */
export interface GrdtrackOptions extends
  Omit<TableOptions, "data">,
  Common<
    | "grid"
    | "outfile"
    | "region"
    | "outcols"
    | "aspatial"
    | "gap"
    | "distcalc"
    | "interpolation"
    | "skiprows"
    | "wrap"
    | "verbose"
  > {
  /** Where to sample: a table whose first columns are x and y. Its other columns are kept. */
  points?: TableInput;
  /** The name of the column of samples. The default is `"z"`, or `"sample"` if that is taken. */
  newcolname?: string;
  /**
   * Lines to sample along, as `"x0/y0/x1/y1"` with commas between lines. An end may be a corner such
   * as `BL`, or `Z-` or `Z+` for the lowest or highest node. `+iSTEP` or `+nCOUNT` spaces the samples,
   * `+d` adds the distance, and `+c` joins the lines. From one point, `+aAZIMUTH+lLENGTH` runs a line,
   * `+oAZIMUTH+lLENGTH` centres one, and `+rRADIUS` runs a circle.
   */
  profile?: string | readonly string[];
  /**
   * Samples across the line instead: `"LENGTH/STEP"` at each of its points, or `"LENGTH/STEP/EVERY"` at
   * even distances, with a unit such as `k`. `+l` or `+r` keeps one side, `+a` alternates their
   * direction, and `+v` runs them west to east or south to north. The columns are x, y, distance,
   * azimuth and the sample, with a segment for each crossing.
   */
  crossprofile?: string | ArrayLike<number | string>;
  /**
   * How points are added along the line for `crossprofile`: `"f"` between those given (the default),
   * `"m"` or `"p"` along a meridian or a parallel first, `"r"` evenly, or `"R"` evenly with the step
   * fitted to the length. Add `+l` for rhumb lines.
   */
  resample?: string;
  /** A file for the line itself, as `crossprofile` resampled it, with its samples. */
  dfile?: PathLike;
  /**
   * Gives one row for each crossing of `crossprofile`: where its peak is, where it first and last
   * exceeds a level, and the width between. `+zLEVEL` sets that level (0), `+n` looks for a trough,
   * `+b` gives the weighted mean and deviation of the distance, and `+r` its RMS.
   */
  critical?: boolean | string;
  /**
   * Stacks the crossings of `crossprofile` by `a` (mean), `m` (median), `p` (mode), `l` or `u` (least or
   * greatest), `L` (least over 0) or `U` (greatest under 0). Then `+a`, `+d` and `+r` add columns for
   * the stack, its deviation and the residual, `+sFILE` saves it, and `+cFACTOR` sets its envelope (2).
   */
  stack?: string | readonly string[];
  /** Keeps points outside the grid, with NaN as their sample. */
  noSkip?: boolean;
  /**
   * Where the grid is NaN, takes the nearest node that is not: within this distance, or anywhere for
   * `true`. `+e` adds that node's place and distance, and `+p` puts its place in that of the point.
   */
  radius?: boolean | number | string;
  /** Returns the samples alone. */
  zOnly?: boolean;
}

const GRDTRACK = opt.declare<GrdtrackOptions>("grdtrack", {
  ...opt.common("read", "incols", "binary", "nodata", "find", "coltypes", "header"),
  ...opt.common("outfile", "region", "outcols", "aspatial", "gap", "distcalc"),
  ...opt.common("interpolation", "skiprows", "wrap", "verbose"),
  grid: opt.required(opt.grid("-G")),
  points: opt.table(),
  newcolname: opt.own("a name", (it) => !!opt.word(it)),
  profile: opt.list("-E", { separator: "," }),
  crossprofile: opt.list("-C", { sizes: [2, 3] }),
  resample: opt.orTrue(opt.value("-A")),
  dfile: sideFile("-D"),
  critical: opt.orTrue(opt.value("-F")),
  stack: rewritten(opt.list("-S", { separator: "" }), withStackFile),
  noSkip: opt.toggle("-N"),
  radius: opt.orTrue(opt.value("-T")),
  zOnly: opt.toggle("-Z"),
}, {
  atLeastOne: [["points", "profile"]],
  atMostOne: [["points", "profile"]],
  needs: { dfile: ["crossprofile"], critical: ["crossprofile"], stack: ["crossprofile"] },
});

/** Has the file that `+s` names written whole, whatever its name. */
function withStackFile(text: string): opt.Rendered {
  const stack = text.replace(/^\+/, "a+");
  const [, before, path, after] = /^(.*?)\+s(.*?)((?:\+[adr]|\+c[\d.]+)*)$/s.exec(stack) ?? [];
  return before === undefined
    ? stack
    : [[before, after, "+s", fileOutput(path || "stacked_profile.txt")]];
}

/** Adds the lines to cross, without their text. See the quirk `crossedLineMustBePlain`. */
function addLines(command: CallCommand<GrdtrackOptions>): undefined {
  const refine = (table: Table) => Table.fromColumns(numberColumns(table), table.segments);
  const { table, asRead } = addRecords(command, {
    data: "points",
    least: 2,
    finite: [0, 1],
    flatten: true,
    refine,
  });
  if (!table && asRead && !command.uses("binary")) {
    command.delete("").drop("header", "aspatial", "incols", "find", "gap").input(
      tableInput(asRead.select([0, 1])),
    );
  }
  if (!table || table.length >= 2) return;
  throw new GMTDataError(
    `Cannot run grdtrack: got ${table.length} positions to cross, expected a line of 2 or more`,
  );
}

/** The names of the columns that GMT adds to those of the points. */
function addedNames(
  { given }: CallCommand<GrdtrackOptions>,
  taken: readonly string[] = [],
): string[] {
  const sample = String(given.newcolname ?? (taken.includes("z") ? "sample" : "z"));
  return String(given.radius).includes("+e")
    ? [sample, "nodeX", "nodeY", "nodeDistance"]
    : [sample];
}

function shapeOf(command: CallCommand<GrdtrackOptions>, points: Table | undefined): TableShape {
  const { profile, crossprofile, critical, zOnly } = command.given;
  const added = addedNames(command, points?.names);
  const [sample] = added;
  if (command.uses("outcols") || critical !== undefined) return {};
  if (zOnly) return { names: [sample] };
  if (crossprofile) return { names: ["x", "y", "distance", "azimuth", sample] };
  if (profile) {
    return { names: ["x", "y", ...String(profile).includes("+d") ? ["distance"] : [], sample] };
  }
  if (!points || command.uses("incols")) return { last: added };
  const fields = fieldsOf(command, points);
  const text = points.columns.filter(({ kind }) => kind === "text").map(({ name }) => name);
  return {
    names: [...fields.map(({ name }) => name), ...added, ...text.length === 1 ? text : []],
    times: command.uses("wrap")
      ? []
      : numberColumns(points).flatMap(({ kind }, i) => kind === "time" ? [i] : []),
  };
}

/**
 * Samples a grid at points, along lines or across them. Points outside the grid are left out,
 * unless `noSkip` is set. The samples follow the columns of numbers, and then come text and any
 * columns that names in `incols` did not choose.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const grid = gmt.Grid.fromFunction({ region: [0, 10, 0, 10], spacing: 1 }, (x, y) => x * y);
 * const track = gmt.grdtrack({ grid, points: { x: [2, 4.5], y: [3, 6] }, newcolname: "height" });
 * console.log(track.column("height")); // 6, 27
 * ```
 */
export function grdtrack(options: InMemory<GrdtrackOptions>): Table;
/** The same, written to `outfile` if that is given. */
export function grdtrack(options: GrdtrackOptions): Table | undefined;
export function grdtrack(options: GrdtrackOptions): Table | undefined {
  const command = commandFor(GRDTRACK, options);
  const { points, crossprofile, outfile, zOnly } = command.given;
  const use = { data: "points", least: 2 };
  const reshaped = zOnly || command.uses("outcols") ||
    command.incols && !command.incols.names;
  let table: Table | undefined;
  if (crossprofile !== undefined && points !== undefined) addLines(command);
  else if (points !== undefined && reshaped) table = addTable(command, use);
  else if (points !== undefined) {
    const input = addRecords(command, { ...use, carriesText: true, keepsOthers: true });
    const { fields, keptText } = input;
    table = input.table;
    if (keptText) {
      const tail = named(...addedNames(command, table!.names));
      return makeTable(command, { head: fields, tail, keptText, text: "last" });
    }
  }
  const shape = shapeOf(command, table);
  const makesPlaces = (points === undefined || crossprofile !== undefined) &&
    shape.names?.[0] === "x";
  if (makesPlaces && !command.uses("binary", "nodata")) return makeProfiles(command, shape.names!);
  // In memory, GMT reads past the columns of profiles for one in `outcols` that is not there.
  const viaFile = command.outcols && outfile === undefined &&
    (points === undefined || crossprofile !== undefined);
  if (viaFile) command.binary &&= binaryFor("i", command.binary);
  const output = viaFile ? layoutOutput({ head: [], viaFile }) : tableOutput(outfile, shape);
  compute(command.output(output));
  return output.value;
}
