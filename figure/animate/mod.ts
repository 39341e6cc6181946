/** Films from figures. */
import type { AnimateOptions } from "./options.ts";

export type { AnimateOptions, AnimationProgress } from "./options.ts";

/**
 * Draws frames and writes them as MP4, WebM, GIF or numbered PNGs, whole or not at all. All frames
 * share the canvas of the first, so nothing jitters. They are turned into pixels in parallel, and
 * only a few are in memory at a time.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const output = Deno.makeTempFileSync({ suffix: ".gif" });
 * await gmt.animate({
 *   frames: 6,
 *   output,
 *   background: (fig) => fig.basemap({ region: [0, 5, 0, 5], projection: "X5c", frame: true }),
 *   draw: (fig, i) => fig.plot({ x: i, y: i, style: "c0.5c", fill: "red" }),
 * });
 * Deno.removeSync(output);
 * ```
 */
export async function animate(options: AnimateOptions): Promise<void> {
  await (await import("./film.ts")).makeFilm(options);
}
