import type { Grid } from "../../data/grid.ts";
import type { Table } from "../../data/table/mod.ts";
import type { Operand } from "../../gmt/mod.ts";
import { commandFor, gridInput } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, GridInput, InMemory } from "../../options/mod.ts";
import { GMTDataError } from "../../system/errors.ts";
import { makeGrid } from "../helpers/grid_result.ts";
import { makeNamedTable } from "../helpers/table_result.ts";
import { loaded } from "./helpers/grid_call.ts";

/**
 * The options of {@linkcode grdfft}. Lengths are in the grid's own unit, or in metres if it is
 * geographic. Several operations may be given at once.
 */
export interface GrdfftOptions
  extends Common<"grid" | "outgrid" | "outfile" | "coltypes" | "verbose"> {
  /**
   * Takes out wavelengths shorter than this, by a Gaussian that halves this one. `[pass, cut]` is a
   * cosine taper from the longer to the shorter.
   */
  lowpass?: number | ArrayLike<number>;
  /**
   * Takes out wavelengths longer than this, by a Gaussian that halves this one. `[cut, pass]` is a
   * cosine taper from the longer to the shorter.
   */
  highpass?: number | ArrayLike<number>;
  /** Makes `lowpass` and `highpass` a Butterworth filter of this order, with half the power there. */
  order?: number;
  /** Applies `lowpass` and `highpass` along one axis only. */
  along?: "x" | "y";
  /** A filter in GMT's form, such as `"-/-/500/100"`, in place of those. */
  filter?: string;
  /** Takes the derivative along this direction, in degrees clockwise from north. */
  azimuth?: number;
  /** Continues a potential field up by this height, or down if it is negative. */
  continuation?: number;
  /** Takes the vertical derivative, times this number. `"g"` turns a geoid in m into gravity in mGal. */
  differentiate?: boolean | number | "g";
  /** Integrates vertically, times this number. `"g"` turns gravity in mGal into a geoid in m. */
  integrate?: boolean | number | "g";
  /** Multiplies the result by this. `"d"` turns a deflection of the vertical into microradians. */
  scale?: number | "d";
  /**
   * Returns the power spectrum as a table in place of a grid: `"radial"` (or `true`), or along `"x"` or
   * `"y"`. Its columns are `frequency`, `power` and `powerError`, one standard deviation.
   */
  spectrum?: boolean | "radial" | "x" | "y";
  /**
   * A second grid on the same nodes, for a cross-spectrum. The columns are then `power`, `power2`,
   * `coherentPower`, `noisePower`, `phase`, `admittance`, `gain` and `coherency`, each with its error.
   */
  grid2?: GridInput;
  /** Gives the spectrum by `wavelength`, not frequency. `"km"` is for a geographic grid. */
  wavelength?: boolean | "km";
  /** Gives the mean power at each frequency, not the sum. */
  normalize?: boolean;
  /**
   * The size of the transform: `[columns, rows]`, the `"grid"`'s own, or a larger one picked for
   * `"accuracy"`, `"speed"` or `"memory"`. The default weighs speed and accuracy.
   */
  dimensions?: "grid" | "accuracy" | "speed" | "memory" | ArrayLike<number>;
  /** What is taken off first: the best `"plane"` (the default), the `"mean"`, the `"middle"` of the range, or `"none"`. */
  detrend?: "plane" | "mean" | "middle" | "none";
  /** How the grid is carried out to that size: by `"point"` symmetry (the default), a `"mirror"`, or `"none"`. */
  extend?: "point" | "mirror" | "none";
  /** The percentage of the added margin over which values fade to 0. The default is 100. */
  taper?: number;
}

const isLength = (value: unknown): boolean =>
  typeof value === "number" && value > 0 && value < Infinity;
const wavelengths = opt.own(
  "a wavelength over 0, or a list of two",
  (it) => opt.isList(it) ? it.length === 2 && Array.from(it).every(isLength) : isLength(it),
);
const factor = (flag: string, code: string): opt.Rule =>
  opt.either(opt.numeric(flag), opt.choice("", { [code]: code }));

const GRDFFT = opt.declare<GrdfftOptions>("grdfft", {
  ...opt.common("grid", "outgrid", "outfile", "coltypes", "verbose"),
  lowpass: wavelengths,
  highpass: wavelengths,
  order: opt.numeric("", { min: 1, integer: true }),
  along: opt.choice("", { x: "x", y: "y" }),
  filter: opt.value("-F"),
  azimuth: opt.numeric("-A"),
  continuation: opt.numeric("-C"),
  differentiate: opt.orTrue(factor("-D", "g")),
  integrate: opt.orTrue(factor("-I", "g")),
  scale: factor("-S", "d"),
  spectrum: opt.orTrue(opt.choice("-E", { radial: "r", x: "x", y: "y" })),
  grid2: opt.grid(),
  wavelength: opt.orTrue(opt.choice("-E+w", { km: "k" })),
  normalize: opt.toggle("-E+n"),
  dimensions: opt.either(
    opt.choice("-N", { grid: "f", accuracy: "a", speed: "r", memory: "m" }),
    opt.list("", { sizes: [2] }),
  ),
  detrend: opt.choice("-N+", { plane: "d", mean: "a", middle: "h", none: "l" }),
  extend: opt.choice("-N+", { point: "e", mirror: "m", none: "n" }),
  taper: opt.numeric("-N+t", { min: 0, max: 100 }),
}, {
  atLeastOne: [[
    "lowpass",
    "highpass",
    "filter",
    "azimuth",
    "continuation",
    "differentiate",
    "integrate",
    "spectrum",
  ]],
  needs: {
    grid2: ["spectrum"],
    wavelength: ["spectrum"],
    normalize: ["spectrum"],
    outfile: ["spectrum"],
  },
  excludes: { filter: ["lowpass", "highpass", "order", "along"], spectrum: ["outgrid", "scale"] },
});

/** What follows `-F` for `lowpass` and `highpass`: wavelengths from long to short. */
function bandOf({ lowpass, highpass, order, along }: opt.Read<GrdfftOptions>): string | undefined {
  const [long, short] = [highpass, lowpass].map((it) =>
    it === undefined ? [] : typeof it === "number" ? [it] : Array.from(it).sort((a, b) => b - a)
  );
  const size = Math.max(long.length, short.length);
  const refuse = (why: string) => opt.wrongCall("grdfft", why);
  if (!size) {
    if (order || along) {
      throw refuse(`"${order ? "order" : "along"}" needs "lowpass" or "highpass"`);
    }
    return undefined;
  }
  if (size === 2 && (order || long.length === 1 || short.length === 1)) {
    throw refuse('a cosine taper takes two wavelengths on each side given, and no "order"');
  }
  if (long.at(-1)! < short[0]) {
    throw refuse(
      `"highpass" is ${long.at(-1)} and "lowpass" is ${
        short[0]
      }, expected "highpass" to be the longer`,
    );
  }
  const sides = [long, short].flatMap((it) => it.length ? opt.words(it) : Array(size).fill("-"));
  return (along ?? "") + [...sides, ...order ? [order] : []].join("/");
}

/** See the quirk `transformOfNaNCrashes`. */
function withoutNaN(option: string, given: GridInput): Operand {
  const grid = loaded(given);
  if (!grid.z.includes(NaN)) return gridInput(grid);
  throw new GMTDataError(
    `Cannot use "${option}" in grdfft: it has NaN, expected a value at every node. Use grdfill first`,
  );
}

const CROSS = ["power2", "coherentPower", "noisePower", "phase", "admittance", "gain", "coherency"];

/**
 * Works on a grid's spectrum: filters it by wavelength, continues, differentiates or integrates it.
 * The grid must have no NaN; see `grdfill`.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const grid = gmt.Grid.fromFunction({ region: [0, 10, 0, 10], spacing: 1 }, (x, y) => x * y);
 * const smooth = gmt.grdfft({ grid, lowpass: 4 });
 * const power = gmt.grdfft({ grid, spectrum: "radial" });
 * ```
 */
export function grdfft(options: InMemory<GrdfftOptions> & { spectrum?: false }): Grid;
/** The power spectrum of a grid, or the cross-spectrum of two. */
export function grdfft(
  options: InMemory<GrdfftOptions> & { spectrum: true | "radial" | "x" | "y" },
): Table;
/** The same, written to `outgrid` or `outfile` if that is given. */
export function grdfft(options: GrdfftOptions): Grid | Table | undefined;
export function grdfft(options: GrdfftOptions): Grid | Table | undefined {
  const command = commandFor(GRDFFT, options);
  const { grid, grid2, spectrum, wavelength } = command.given;
  const band = bandOf(command.given);
  if (band) command.set("-F", band);
  command.input(withoutNaN("grid", grid), ...grid2 ? [withoutNaN("grid2", grid2)] : []);
  if (!spectrum) return makeGrid(command);
  const names = ["power", ...grid2 ? CROSS : []].flatMap((name) => [name, `${name}Error`]);
  return makeNamedTable(command, [wavelength ? "wavelength" : "frequency", ...names], "-G");
}
