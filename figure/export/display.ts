/** Showing a figure, in a notebook or in the system's viewer. */
import type { Parsed } from "../options/declare.ts";
import { GMTStateError } from "../system/errors.ts";
import { statOf } from "../system/files.ts";
import * as host from "../system/host.ts";
import { openInViewer, viewerAllowed, writePreview } from "../system/viewer.ts";
import {
  type ConvertOptions,
  type DisplayMethod,
  SET_DISPLAY,
  type SetDisplayOptions,
  SHOW,
  type ShowOptions,
} from "./options.ts";
import type { Page } from "./page.ts";
import { planFor } from "./plan.ts";
import { exportBytes, toBytes } from "./save.ts";
import { toBase64 } from "../system/base64.ts";

const NOTEBOOK_WIDTH = 500;

let chosen: DisplayMethod | undefined;

/**
 * Chooses where {@linkcode Figure.show} shows figures. The default is the notebook under Jupyter,
 * and elsewhere the system's viewer, unless `GMTTS_USE_EXTERNAL_DISPLAY` is `false`.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * gmt.setDisplay({ method: "none" });
 * using fig = new gmt.Figure();
 * fig.basemap({ region: [0, 10, 0, 10], projection: "X5c", frame: true });
 * await fig.show();
 * gmt.setDisplay();
 * ```
 */
export function setDisplay(options?: SetDisplayOptions): void {
  chosen = SET_DISPLAY.parse(options).given.method;
}

function bundleOf(png: Uint8Array, width: number): Record<string, string> {
  const base64 = toBase64(png);
  return {
    "image/png": base64,
    "text/html": `<img src="data:image/png;base64,${base64}" width="${width}">`,
  };
}

/** What a Jupyter notebook shows for a figure, by MIME type. */
export async function displayBundle(page: Page): Promise<Record<string, string>> {
  if ("path" in page && !statOf(page.path)?.size) return { "text/plain": "Figure (empty)" };
  return bundleOf(await toBytes(page), NOTEBOOK_WIDTH);
}

/** Shows a page. */
export async function show(page: Page, options?: ShowOptions): Promise<void> {
  const args = SHOW.parse(options);
  const { width = NOTEBOOK_WIDTH, waiting } = args.given;
  const notebook = host.notebook();
  const method = args.given.method ?? chosen ??
    (notebook ? "notebook" : viewerAllowed() ? "external" : "none");
  const bytes = (code: string): Promise<Uint8Array> =>
    exportBytes(page, planFor(args as Parsed<ConvertOptions>, options, code, true));
  if (method === "external") await openInViewer(writePreview(await bytes("f")), waiting);
  if (method !== "notebook") return;
  if (!notebook) {
    throw new GMTStateError(
      'Cannot show the figure in a notebook: this is not Deno\'s Jupyter kernel. Use method "external"',
    );
  }
  await notebook(bundleOf(await bytes("g"), Number(width)));
}
