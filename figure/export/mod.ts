/** From a figure's PostScript to pictures and documents. */
import { defaultSettings, measuringKind, rasterKind } from "./devices.ts";
import { BARE_PIXELS } from "./pixels.ts";
import { prestart } from "./pool.ts";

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

/** Starts Ghostscript for a plain PNG, so that it loads while GMT does. */
export function warmUp(): void {
  if (warmed) return;
  warmed = true;
  try {
    const settings = defaultSettings();
    // Starting a program without the permission would prompt for it before it is needed.
    const { command } = settings.program;
    if (Deno.permissions.querySync({ name: "run", command }).state !== "granted") return;
    prestart(measuringKind(settings));
    prestart(rasterKind(settings, BARE_PIXELS));
  } catch {
    // An export meets the same fault, and reports it.
  }
}
