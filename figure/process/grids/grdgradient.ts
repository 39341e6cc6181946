import type { Grid } from "../../data/grid.ts";
import { fileOutput, pathInput } from "../../gmt/mod.ts";
import { type CallCommand, commandFor, gridOutput } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, GridInput, GridOptions, InMemory, PathLike } from "../../options/mod.ts";
import { statOf } from "../../system/files.ts";
import { scratchFolder } from "../../system/scratch.ts";
import { sideFile } from "../helpers/rules.ts";
import { remakeGrid } from "./helpers/grid_call.ts";

/** The options of {@linkcode grdgradient}. */
export interface GrdgradientOptions extends GridOptions, Common<"coltypes" | "interpolation"> {
  /**
   * Takes the slope along this direction, in degrees clockwise from north. Ground that faces that
   * way is positive, as if lit from there. Of two directions, the steeper counts at each node. A
   * grid gives each node a direction of its own.
   */
  azimuth?: number | ArrayLike<number> | GridInput;
  /**
   * Gives the way that the ground rises, in degrees clockwise from north. Letters change that: `a`
   * for the way it falls (the aspect), `c` to count anticlockwise from east, `o` to fold into 0 to
   * 180, and `n` to add 90 (the strike).
   */
  direction?: boolean | string;
  /**
   * Gives the brightness under a light at `[azimuth, elevation]`, in degrees. A string may start
   * with `s` (a simpler model) or be `"p"` (Peucker's, always lit from 315/45), and may end in `+a`
   * (ambient, 0.55), `+d` (diffuse, 0.6), `+p` (specular, 0.4) and `+s` (shine, 10).
   */
  radiance?: ArrayLike<number> | string;
  /**
   * Scales the result to lie within ±`normAmp`: linearly for `true`, or along the cumulative
   * `"laplace"` or `"cauchy"` distribution, which keep a few cliffs from flattening the rest.
   * GMT's form, such as `"t1"`, works without the `norm` options.
   */
  normalize?: boolean | "laplace" | "cauchy" | (string & Record<never, never>) | number;
  /** The greatest size of a normalized value. The default is 1. */
  normAmp?: number;
  /** A value added to every node after normalizing. The default is 0. */
  normAmbient?: number;
  /** The width of the Laplace or Cauchy distribution. By default it comes from the slopes. */
  normSigma?: number | boolean;
  /** The slope that is normalized to 0. The default is the mean. */
  normOffset?: number | boolean;
  /**
   * Normalizes several grids alike: `"c"` remembers this grid's offset and sigma, `"r"` uses them,
   * and `"R"` uses and forgets them. They last until the program ends, or add `+fFILE` to keep them.
   */
  tiles?: string;
  /** A file for a grid of the steepest slope at each node, as rise over run. Needs `direction`. */
  slopeFile?: PathLike;
}

const CURVES: Readonly<Record<string, string>> = { laplace: "e", cauchy: "t" };

const GRDGRADIENT = opt.declare<GrdgradientOptions>("grdgradient", {
  ...opt.GRID,
  ...opt.common("coltypes", "interpolation"),
  azimuth: opt.either(
    opt.numeric("-A"),
    opt.matching("", /^[-+]?[\d.]+\/[-+]?[\d.]+$/, "two of them"),
    opt.grid("-A"),
    opt.list("", { sizes: [1, 2] }),
  ),
  direction: opt.orTrue(opt.matching("-D", /^[acon]*$/, 'any of the letters "acon"')),
  radiance: opt.list("-E", { sizes: [2] }),
  normalize: opt.orTrue(opt.either(
    opt.matching("-N", /^[et]?[\d.]*(e-?\d+)?([+/].*)?$/, 'GMT\'s form, such as "t1"'),
    opt.numeric(""),
    opt.choice("", CURVES),
  )),
  normAmp: opt.numeric("-N"),
  normAmbient: opt.numeric("-N+a"),
  normSigma: opt.orTrue(opt.numeric("-N+s")),
  normOffset: opt.orTrue(opt.numeric("-N+o")),
  tiles: opt.matching("-Q", /^[crR](\+f.+)?$/s, '"c", "r" or "R"'),
  slopeFile: sideFile("-S", gridOutput),
}, {
  atLeastOne: [["azimuth", "direction", "radiance"]],
  needs: { tiles: ["normalize"], slopeFile: ["direction"] },
});

/** See the quirk `tileStatisticsAreShared`. */
function addTiles(command: CallCommand<GrdgradientOptions>, tiles: string): void {
  const [mode, path] = [tiles[0], tiles.slice(3)];
  const file = !path
    ? `${scratchFolder()}/grdgradient.stat`
    : mode === "c"
    ? fileOutput(path)
    : pathInput(path);
  if (typeof file === "string" && mode !== "c" && !statOf(file)) {
    throw opt.wrongCall(
      "grdgradient",
      `"tiles" is "${mode}", which needs an earlier call with "c"`,
    );
  }
  command.set("-Q", mode, "+f", file);
  const { normalize, normSigma, normOffset } = command.given;
  if (mode === "c" || String(normalize).includes("+")) return;

  if (normSigma === undefined) command.append("-N", "+s");
  if (normOffset === undefined) command.append("-N", "+o");
}

/**
 * The slope of a grid, its direction, or its brightness under a light. The result suits `shading`
 * in `grdimage` and `grdview`.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const grid = gmt.Grid.fromFunction({ region: [0, 10, 0, 10], spacing: 1 }, (x, y) => x * y);
 * const shade = gmt.grdgradient({ grid, azimuth: 315, normalize: "cauchy" });
 * ```
 */
export function grdgradient(options: InMemory<GrdgradientOptions>): Grid;
/** The same, written to `outgrid` if that is given. */
export function grdgradient(options: GrdgradientOptions): Grid | undefined;
export function grdgradient(options: GrdgradientOptions): Grid | undefined {
  const command = commandFor(GRDGRADIENT, options);
  const { normalize, tiles } = command.given;
  const part = ["normAmp", "normAmbient", "normSigma", "normOffset"].find((it) =>
    it in command.given
  );
  if (part && !/^(undefined|true|laplace|cauchy|e|t)$/.test(String(normalize))) {
    throw opt.wrongCall("grdgradient", `"${part}" cannot be used with "normalize" in GMT's form`);
  }
  if (tiles) addTiles(command, tiles);

  return remakeGrid(command);
}
