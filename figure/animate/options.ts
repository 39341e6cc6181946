import type { Figure } from "../figure.ts";
import * as opt from "../options/mod.ts";
import type { Length, PathLike } from "../options/mod.ts";
import { toPoints } from "../style/length.ts";

/** How far an animation has come. */
export interface AnimationProgress {
  /** The frames written so far. */
  done: number;
  /** The frames in all. */
  total: number;
}

/** The options of {@linkcode animate}. */
export interface AnimateOptions {
  /** The number of frames. */
  frames: number;
  /**
   * The file to write: `.mp4` or `.webm`, which need ffmpeg; `.gif`; or `.png` for a file a frame.
   * The frame's number goes where the name has `%d` or `%04d`, or else before the extension.
   */
  output: PathLike;
  /** Draws frame `index`, counted from 0. Frames are drawn in order, and it may be asynchronous. */
  draw(figure: Figure, index: number): unknown;
  /**
   * Draws what lies beneath every frame. It runs once, and each frame starts from its result, with
   * its region, projection, settings and palette.
   */
  background?(figure: Figure): unknown;
  /** Frames a second. The default is 24. A GIF can have up to 50. */
  fps?: number;
  /** Dots an inch. The default is 150. */
  dpi?: number;
  /**
   * Room around the first frame, whose size all frames share: one length, or left, right, bottom and
   * top. Give some if later frames reach further, as a longer title may.
   */
  margin?: Length | readonly Length[];
  /** Is told of each frame that has been written. */
  onProgress?(progress: AnimationProgress): void;
  /** Stops the work. The promise then rejects with the signal's reason, and nothing is written. */
  signal?: AbortSignal;
}

/** The left, right, bottom and top margins in points, or `undefined` if they are malformed. */
export function marginsOf(margin: unknown): number[] | undefined {
  const points = (opt.isList(margin) ? [...margin] : Array(4).fill(margin)).map((it) =>
    toPoints(it)
  );
  return points.length === 4 && points.every(Number.isFinite) ? points : undefined;
}

const aFunction = opt.own("a function", (value) => typeof value === "function");

export const ANIMATE = opt.declare<AnimateOptions>("animate", {
  frames: opt.required(opt.numeric("", { min: 1, integer: true })),
  output: opt.required(opt.target()),
  draw: opt.required(aFunction),
  background: aFunction,
  fps: opt.numeric("", { min: 0.01, max: 1000 }),
  dpi: opt.numeric("", { min: 1 }),
  margin: opt.own('a length such as "0.5c", or four', (value) => !!marginsOf(value)),
  onProgress: aFunction,
  signal: opt.own("an AbortSignal", (value) => value instanceof AbortSignal),
});
