/** Ghostscript's passes over a page: measuring it, writing PDF, drawing pixels. */
import { warn } from "../../ffi/warnings.ts";
import { GMTExportError } from "../system/errors.ts";
import { fileError } from "../system/file_error.ts";
import { remove, scratchPath } from "../system/scratch.ts";
import { bboxProcess, pdfProcess, rasterProcess, type Settings } from "./devices.ts";
import { type BoundingBox, checkPixels, pixelsOf, type Size } from "./geometry.ts";
import type { Job, ProcessSpec } from "./interpreter.ts";
import { measureRoundLabels } from "./label_clips.ts";
import { prestart, runJob } from "./pool.ts";
import { type PostScript, sizeOf, type View } from "./postscript.ts";
import * as fs from "../system/fs.ts";

/** A process that has held more pixels than this is not kept. */
const IDLE_PIXELS = 30_000_000;

/** A file or folder in the private folder, removed when disposed. */
export class Temporary implements Disposable {
  readonly path: string;
  #discarded = false;

  constructor(extension = "", content?: Iterable<Uint8Array>) {
    this.path = scratchPath(extension);
    if (content) writePieces(this.path, content);
  }

  /** Removes a large file on another thread, as freeing its pages takes a while. */
  discard(): void {
    this.#discarded = true;
    fs.removeLater(this.path);
  }

  [Symbol.dispose](): void {
    if (!this.#discarded) remove(this.path);
  }
}

/** Writes a file of our own. */
export function writePieces(path: string, content: Iterable<Uint8Array>): void {
  try {
    fs.write(path, content);
  } catch (error) {
    remove(path);
    throw fileError("write", path, error);
  }
}

/** Whether PostScript from elsewhere writes to global memory, which outlasts a job. */
function writesGlobalMemory(page: PostScript): boolean {
  return page.embedsAny("setglobal", "globaldict");
}

async function draw(spec: ProcessSpec, job: Job): Promise<void> {
  const log = await runJob(spec, job);
  // The PDF interpreter and the PDF writer report a failure and carry on.
  if (/ioerror|No space left|\*\*\*\* Error|ERROR/.test(log)) {
    throw new GMTExportError(`Cannot export the figure: Ghostscript failed: ${log.slice(-500)}`);
  }
  if (log) warn("ghostscript", log);
}

/** The job that measures a page, which is in the file `input`. */
export function bboxJob(page: PostScript, input: string): Job {
  const endsProcess = writesGlobalMemory(page) || page.embedsAny("setpagedevice");
  return { input, setup: page.deviceSetup, endsProcess };
}

/** The smallest box round all that is drawn. */
export async function measurePage(
  page: PostScript,
  settings: Pick<Settings, "program" | "extra">,
): Promise<BoundingBox> {
  const found = await measureRoundLabels(page, async (definitions) => {
    using input = new Temporary(".ps", page.bare(definitions));
    const log = await runJob(bboxProcess(settings), bboxJob(page, input.path));
    return { log, box: /%%HiResBoundingBox:(.*)/.exec(log)?.[1] ?? "" };
  });
  const [x0, y0, x1, y1] = found.trim().split(/\s+/).map(Number);
  if (x1 > x0 && y1 > y0) return { x0, y0, x1, y1 };
  throw new GMTExportError(
    found
      ? "Cannot export the figure: nothing that was drawn is visible. Is it outside the region?"
      : "Cannot export the figure: Ghostscript found no page in it. Is an embedded file cut short?",
  );
}

/** What is exported: the figure's own page, or else what is drawn or the whole sheet. */
export async function viewOf(page: PostScript, crop: boolean, settings: Settings): Promise<View> {
  const box = page.box ?? (crop ? await measurePage(page, settings) : page.sheet);
  return { box, turned: (crop || !!page.box) && page.landscape };
}

function pageSetup({ width, height }: Size, dpi: number): string {
  const size = `${width * 72 / dpi} ${height * 72 / dpi}`;
  return `<< /HWResolution [${dpi} ${dpi}] /PageSize [${size}] >> setpagedevice`;
}

/** Writes a view of the page to `output` as PDF. Unless it is `exact`, its size is whole pixels. */
export async function writePdf(
  page: PostScript,
  view: View,
  settings: Settings,
  output: string,
  exact = false,
): Promise<void> {
  using input = new Temporary(".eps", page.cropped(view));
  const [size, { dpi }] = [sizeOf(view), settings];
  const dots = { width: size.width * dpi / 72, height: size.height * dpi / 72 };
  await draw(pdfProcess(settings), {
    input: input.path,
    setup: pageSetup(exact ? dots : pixelsOf(size, dpi), dpi),
    output,
    // The PDF writer remembers comments and marks, such as the orientation, from file to file.
    endsProcess: page.landscape || page.embeds,
  });
  // On a full disk the PDF writer can stop short without a word.
  using file = fs.open(output);
  const tail = file.readAt(Math.max(0, file.stat().size - 16), 16);
  if (!String.fromCharCode(...tail).includes("%%EOF")) {
    throw new GMTExportError(
      "Cannot export the figure: the PDF is cut short. Is the disk of the temporary folder full?",
    );
  }
}

/** Starts the processes that `writeRaster` will need, so that they load during the measuring. */
export function prepareRaster(
  page: PostScript,
  settings: Settings,
  device: readonly string[],
): void {
  if (page.translucent) prestart(pdfProcess(settings));
  prestart(rasterProcess(settings, device));
}

/** Draws a view of the page to `output`, in the format of a raster device. */
export async function writeRaster(
  page: PostScript,
  view: View,
  settings: Settings,
  device: readonly string[],
  output: string,
): Promise<Size> {
  const pixels = pixelsOf(sizeOf(view), settings.dpi);
  checkPixels(pixels, settings.dpi);
  const { translucent } = page;
  using input = translucent ? new Temporary(".pdf") : new Temporary(".eps", page.cropped(view));
  if (translucent) await writePdf(page, view, settings, input.path);
  await draw(rasterProcess(settings, device), {
    input: input.path,
    setup: pageSetup(pixels, settings.dpi),
    output,
    endsProcess: pixels.width * pixels.height > IDLE_PIXELS ||
      (!translucent && writesGlobalMemory(page)),
  });
  return pixels;
}
