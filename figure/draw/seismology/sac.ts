import { type Canvas, type Operand, pathInput } from "../../gmt/mod.ts";
import { commandFor } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Fill, Length, MapOptions, PathLike, Pen } from "../../options/mod.ts";
import { GMTDataError } from "../../system/errors.ts";
import { modifiers, prefixed, writtenByCall } from "../helpers/rules.ts";

/** A step that prepares a seismogram. */
export type SacStep = "demean" | "integrate" | "square";

/**
 * The options of {@linkcode Figure.sac}. On a graph x is time in seconds. On a map each trace starts
 * at its station, and needs `timeScale` and `size`.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * // A SAC file is a header of 158 words, then the samples.
 * const words = new Float32Array(158 + 200).fill(-12345, 0, 70);
 * const whole = new Int32Array(words.buffer).fill(-12345, 70, 105);
 * [words[0], words[1], words[2], words[5]] = [0.05, -1, 1, 0]; // step, least, greatest, start
 * [whole[76], whole[79], whole[85], whole[105]] = [6, 200, 1, 1]; // version, count, kind, even
 * for (let i = 0; i < 200; i++) words[158 + i] = Math.sin(i / 3) * Math.exp(-i / 60);
 * const data = Deno.makeTempFileSync({ suffix: ".sac" });
 * Deno.writeFileSync(data, new Uint8Array(words.buffer));
 *
 * using fig = new gmt.Figure();
 * fig.sac({ data, region: [0, 10, -1, 1], projection: "X12c/4c", frame: true, positiveFill: "red" });
 * Deno.removeSync(data);
 * ```
 */
export interface SacOptions extends MapOptions {
  /** SAC files with evenly spaced samples, or one text file of lines `FILE [X Y [PEN]]`. */
  data: PathLike | readonly PathLike[];
  /** The time or longitude at which each file's trace starts, in place of what its header says. */
  x?: number | ArrayLike<number>;
  /** The level or latitude of each file's trace. */
  y?: number | ArrayLike<number>;
  /** The pen of the traces. */
  pen?: Pen;
  /** Draws only from `[start, end]`, in seconds after any alignment; `true` takes the region's. */
  timeWindow?: boolean | string | ArrayLike<number>;
  /** A shift of all the traces on the page: one length, or x and y. */
  offset?: Length | readonly Length[];
  /**
   * What sets each trace's y: its azimuth, back azimuth, distance in km or degrees, or its place in the
   * list; `"nFIRST"` counts from another number than 0, and `"uN"` takes the header's `userN`.
   */
  profile?: "azimuth" | "backAzimuth" | "km" | "degrees" | "number" | `${"n" | "u"}${number | ""}`;
  /** What to do to each trace first, in order. Integrating twice turns acceleration into displacement. */
  preprocess?: SacStep | readonly SacStep[];
  /** Fills the lobes above the baseline: `true` for black, or a fill. */
  positiveFill?: boolean | Fill;
  /** Fills the lobes below it. */
  negativeFill?: boolean | Fill;
  /** The amplitude that parts those lobes. The default is 0. */
  baseline?: number;
  /** Fills only from `[start, end]`, in seconds. */
  fillWindow?: string | ArrayLike<number>;
  /** The height of each trace from trough to peak; with `distancePower`, a plain factor. */
  size?: Length;
  /** Scales every trace by the factor that gives the first its `size`, so that they can be compared. */
  sameScale?: boolean;
  /** Multiplies each trace by `size` and by its distance in km to this power. */
  distancePower?: number;
  /** Runs time along y. */
  vertical?: boolean;
  /** The seconds in one centimetre, on a map. A string may name another unit, such as `"100i"`. */
  timeScale?: number | string;
  /** The mark in the header that is put at time 0: begin, end, origin, first arrival, or a pick. */
  align?: "b" | "e" | "o" | "a" | `t${0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9}`;
  /** Takes each trace's distance over this speed, in km/s, from its times. */
  reduceVelocity?: number;
  /** Adds this many seconds to all the times. */
  timeShift?: number;
}

const PICKS = Object.fromEntries([..."0123456789"].map((digit) => [`t${digit}`, digit]));
const step = opt.repeated(opt.choice("-F", { demean: "r", integrate: "i", square: "q" }));
const place = opt.own(
  "a number for each file",
  (value) => (opt.isList(value) ? [...value] : [value]).every(Number.isFinite),
);

/** The fill of one side's lobes, with the `baseline` and `fillWindow` that both sides share. */
function lobes(flag: string): opt.Rule {
  const fill = opt.orTrue(prefixed(opt.fill(flag), () => "+g"));
  return {
    ...fill,
    render(value, place) {
      const rendered = fill.render(value, place);
      const shared = modifiers({ z: place.given.baseline, t: place.given.fillWindow });
      return rendered === undefined ? undefined : [[...[rendered].flat(2), shared]];
    },
  };
}

const SAC = opt.declare<SacOptions>("sac", {
  ...opt.MAP,
  data: opt.required(opt.own(
    "a path, or a list of paths",
    (value) => [value].flat().length > 0 && [value].flat().every(opt.isPath),
  )),
  x: place,
  y: place,
  pen: opt.pen("-W"),
  timeWindow: opt.orTrue(opt.list("-C", { sizes: [2] })),
  offset: opt.lengths("-D", { sizes: [2] }),
  profile: opt.either(
    opt.matching("-E", /^(n-?\d*|u\d?)$/, '"nFIRST" or "uN"'),
    opt.choice("", { azimuth: "a", backAzimuth: "b", km: "k", degrees: "d", number: "n" }),
  ),
  preprocess: writtenByCall(prefixed(step), ({ preprocess }) => String(preprocess) === ""),
  positiveFill: lobes("-Gp"),
  negativeFill: lobes("-Gn"),
  baseline: opt.numeric(""),
  fillWindow: opt.list("", { sizes: [2] }),
  size: opt.styled("-M"),
  sameScale: opt.toggle("-M/-1"),
  distancePower: opt.numeric("-M/", { min: 0 }),
  vertical: opt.toggle("-Q"),
  timeScale: opt.value("-S"),
  align: opt.choice("-T+t", { b: "-5", e: "-4", o: "-3", a: "-2", ...PICKS }),
  reduceVelocity: opt.numeric("-T+r"),
  timeShift: opt.numeric("-T+s"),
}, {
  atMostOne: [["sameScale", "distancePower"]],
  needs: { x: ["y"], y: ["x"], sameScale: ["size"], distancePower: ["size"] },
});

/** The list in which GMT finds each file with its place. */
function placed(files: Operand[], x: unknown, y: unknown): Operand {
  const [xs, ys] = [x, y].map((values) => opt.isList(values) ? [...values] : [values]);
  if (xs.length !== files.length || ys.length !== files.length) {
    throw new GMTDataError(
      `Cannot run sac: got ${xs.length} values in "x" and ${ys.length} in "y", ` +
        `expected one for each of the ${files.length} files`,
    );
  }
  const list = (names: string[]) => names.map((it, i) => `${it} ${xs[i]} ${ys[i]}\n`).join("");
  return {
    label: "<traces>",
    reads: files.flatMap(({ reads }) => reads ?? []),
    stage: (stage) => stage.file(list(files.map((file) => file.stage(stage))), ".txt"),
    snapshot() {
      const kept = files.map((file) => file.snapshot!());
      const text = list(kept.map((it, i) => "path" in it ? it.path : files[i].label));
      return { extension: ".txt", content: () => [new TextEncoder().encode(text)] };
    },
  };
}

export function sac(canvas: Canvas, options: SacOptions): void {
  const command = commandFor(SAC, options, canvas);
  const { data, x, y, baseline, fillWindow, positiveFill, negativeFill } = command.given;
  if ((positiveFill ?? negativeFill) === undefined && (baseline ?? fillWindow) !== undefined) {
    throw opt.wrongCall("sac", '"baseline" and "fillWindow" need "positiveFill" or "negativeFill"');
  }
  const files = [data].flat().map((path) => pathInput(path));
  canvas.run(command.input(...x === undefined ? files : [placed(files, x, y)]));
}
