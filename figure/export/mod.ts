/** From a figure's PostScript to pictures and documents. */
import * as host from "../system/host.ts";
import { library } from "../../ffi/library.ts";
import { bboxProcess, defaultSettings, rasterProcess, type Settings } from "./devices.ts";
import type { ProcessSpec } from "./interpreter.ts";
import { BARE_PIXELS } from "./pixels.ts";
import { poolSize, prestart } from "./pool.ts";

export { displayBundle, setDisplay, show } from "./display.ts";
export type {
  ConvertOptions,
  DisplayMethod,
  Format,
  PsconvertOptions,
  SaveOptions,
  SetDisplayOptions,
  ShowOptions,
} from "./options.ts";
export type { Page } from "./page.ts";
export { psconvert, savefig, toBytes } from "./save.ts";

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
