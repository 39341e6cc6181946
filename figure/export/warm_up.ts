/** Starts Ghostscript before an export asks for it, on a core that drawing leaves idle. */
import { statOf } from "../system/files.ts";
import * as fs from "../system/fs.ts";
import * as host from "../system/host.ts";
import { library } from "../../ffi/library.ts";
import {
  bboxProcess,
  defaultSettings,
  pdfProcess,
  rasterProcess,
  type Settings,
} from "./devices.ts";
import type { ProcessSpec } from "./interpreter.ts";
import { find } from "./latin1.ts";
import { BARE_PIXELS } from "./pixels.ts";
import { poolSize, prestart } from "./pool.ts";

let warmed = false;

function attempt(specFor: (settings: Settings) => ProcessSpec): void {
  try {
    const settings = defaultSettings();
    // Starting a program without the permission would prompt for it before it is needed.
    if (!host.may("run", settings.program.command)) return;
    prestart(specFor(settings));
  } catch {
    // An export meets the same fault, and reports it.
  }
}

/**
 * Starts Ghostscript for a plain PNG, and loads libgmt meanwhile. On two cores, a third program
 * starting at once would only slow the others, so the process that is needed last starts last.
 */
export function warmUp(): void {
  if (warmed) return;
  warmed = true;
  attempt(bboxProcess);
  if (poolSize() <= 2) library();
  attempt((settings) => rasterProcess(settings, BARE_PIXELS));
}

/** How much of a layer is searched for transparency, in bytes. */
const SEARCHED = 1 << 17;
let hasPdfWriter = false;

/**
 * Call it before drawing on the page at `path`, and dispose of the result afterwards. The first layer
 * with transparency starts the PDF writer, through which the figure will have to go.
 */
export function prepareFor(path: string): Disposable | undefined {
  if (hasPdfWriter || poolSize() < 2) return undefined;
  const start = statOf(path)?.size ?? 0;
  return {
    [Symbol.dispose]() {
      const added = (statOf(path)?.size ?? 0) - start;
      if (added <= 0) return;
      using file = fs.open(path);
      hasPdfWriter ||= find(file.readAt(start, Math.min(added, SEARCHED)), " PSL_transp") >= 0;
      if (hasPdfWriter) attempt(pdfProcess);
    },
  };
}
