/** Draws the frames in order, has several rasterized at once, and hands them on in order. */
import { warn } from "../../ffi/warnings.ts";
import { Canvas } from "../gmt/canvas.ts";
import { GMTExportError } from "../system/errors.ts";
import type { BoundingBox } from "../export/geometry.ts";
import { warmUp } from "../export/mod.ts";
import type { Raster } from "../export/png.ts";
import { poolSize } from "../export/pool.ts";
import { measure, rasterize } from "../export/raster.ts";
import { figureOn } from "../figure.ts";
import { wrongValue } from "../options/mod.ts";
import { extensionOf, pathOf } from "../system/files.ts";
import { openGif } from "./gif.ts";
import { ANIMATE, type AnimateOptions, marginsOf } from "./options.ts";
import { PngSeries } from "./png_series.ts";
import type { Sink } from "./sink.ts";
import { Video } from "./video.ts";

/** A frame may reach this many points beyond the canvas before that is worth a warning. */
const SLACK = 1;

async function openSink(path: string, frames: number, fps: number, dpi: number): Promise<Sink> {
  const format = extensionOf(path).slice(1).toLowerCase();
  if (format === "png") return new PngSeries(path, frames, dpi);
  if (format === "gif") return await openGif(path, fps);
  if (format === "mp4" || format === "webm") return new Video(path, format, fps);
  const place = { call: "animate", option: "output" };
  throw wrongValue(place, path, "a name that ends in .mp4, .webm, .gif or .png");
}

function widened(
  { x0, x1, y0, y1 }: BoundingBox,
  [left, right, bottom, top]: number[],
): BoundingBox {
  return { x0: x0 - left, x1: x1 + right, y0: y0 - bottom, y1: y1 + top };
}

function warnIfCut(index: number, frame: BoundingBox, box: BoundingBox): void {
  const beyond = Math.max(
    box.x0 - frame.x0,
    frame.x1 - box.x1,
    box.y0 - frame.y0,
    frame.y1 - box.y1,
  );
  if (beyond <= SLACK) return;
  warn(
    "animate",
    `Frame ${index} is cut off: it is larger than the first. Add ${Math.ceil(beyond)}p to "margin"`,
  );
}

export async function makeFilm(options: AnimateOptions): Promise<void> {
  const { given } = ANIMATE.parse(options);
  const { draw, background, onProgress, signal } = given;
  const [total, fps, dpi] = [given.frames, given.fps ?? 24, given.dpi ?? 150].map(Number);
  signal?.throwIfAborted();
  using cleanUp = new DisposableStack();
  const aborted = new Promise<never>((_, reject) => {
    const stop = () => reject(signal!.reason);
    signal?.addEventListener("abort", stop);
    cleanUp.defer(() => signal?.removeEventListener("abort", stop));
  });
  aborted.catch(() => {});
  const unlessAborted = <T>(work: T | Promise<T>) => signal ? Promise.race([aborted, work]) : work;

  using sink = await openSink(pathOf(given.output), total, fps, dpi);
  warmUp();
  using base = new Canvas();
  await unlessAborted(background?.(figureOn(base)));

  const underWay: Promise<Raster>[] = [];
  let done = 0;
  const writeNext = async () => {
    await unlessAborted(sink.write(await unlessAborted(underWay.shift()!)));
    done++;
    onProgress?.({ done, total });
  };
  let box: BoundingBox | undefined;
  for (let index = 0; index < total; index++) {
    signal?.throwIfAborted();
    using canvas = new Canvas(base);
    await unlessAborted(draw(figureOn(canvas), index));
    if (!canvas.workflow.isDrawnOn()) {
      throw new GMTExportError(`Cannot animate: nothing was drawn in frame ${index}`);
    }
    const page = { path: canvas.workflow.page };
    box ??= widened(await measure(page), marginsOf(given.margin ?? 0)!);
    const pixels = rasterize(page, box, dpi);
    // A failure is reported when the frame's turn comes, or never if an earlier one fails.
    pixels.catch(() => {});
    underWay.push(pixels);
    // Titles and legends grow as a film goes on, so the last frame is the likeliest not to fit.
    if (index > 0 && index === total - 1) {
      warnIfCut(
        index,
        await measure(page).catch(() => box!),
        box,
      );
    }
    if (underWay.length >= 2 * poolSize()) await writeNext();
  }
  while (underWay.length) await writeNext();
  signal?.throwIfAborted();
  await unlessAborted(sink.finish());
}
