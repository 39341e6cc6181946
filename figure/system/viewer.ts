/** Opening a file in the system's viewer. */
import { environment } from "../../ffi/errors.ts";
import { warn } from "../../ffi/warnings.ts";
import { GMTExportError } from "./errors.ts";
import { fileError } from "./file_error.ts";
import { remove } from "./scratch.ts";
import { spawn } from "./program.ts";
import * as host from "./host.ts";
import * as fs from "./fs.ts";

const PREVIEW_PREFIX = "gmtts-preview-";
const PREVIEW_LIFE_MS = 60 * 60 * 1000;

/** Whether the environment lets a viewer be opened unasked. */
export function viewerAllowed(): boolean {
  return environment("GMTTS_USE_EXTERNAL_DISPLAY")?.toLowerCase() !== "false";
}

/**
 * Writes a PDF for a viewer, which may read it long after the script has ended. So it is not in the
 * private folder: a later preview removes it, once it is an hour old.
 */
export function writePreview(pdf: Uint8Array): string {
  let path = "";
  try {
    path = fs.tempFile({ prefix: PREVIEW_PREFIX, suffix: ".pdf" });
    fs.write(path, pdf);
  } catch (error) {
    if (path) remove(path);
    throw fileError("write", path || "a preview in the temporary folder", error);
  }
  const folder = path.slice(0, path.lastIndexOf(PREVIEW_PREFIX));
  try {
    for (const { name, isFile } of fs.list(folder)) {
      if (!isFile || !name.startsWith(PREVIEW_PREFIX) || !name.endsWith(".pdf")) continue;
      const age = Date.now() - Number(fs.stat(folder + name).mtime ?? Infinity);
      if (age > PREVIEW_LIFE_MS) remove(folder + name);
    }
  } catch {
    // Old previews wait for another time.
  }
  return path;
}

/** Opens a file, given by its absolute path, and gives the viewer some seconds to start. */
export async function openInViewer(path: string, waiting = 0.5): Promise<void> {
  const { os } = host;
  const command = os === "darwin" ? "open" : os === "windows" ? "explorer" : "xdg-open";
  const program = { title: "the system's viewer", command, advice: `Open ${path} yourself` };
  const args = [os === "windows" ? path.replaceAll("/", "\\") : path];
  let child: host.Child;
  try {
    child = spawn(program, { args, stdin: "null", stdout: "null", stderr: "null", detached: true });
  } catch (error) {
    // A script that shows its figure should still run to its end on a machine with no desktop.
    if (error instanceof GMTExportError) return warn("show", error.message);
    throw error;
  }
  child.unref();
  let status: host.ExitStatus | undefined;
  child.status.then((ended) => status = ended);
  await new Promise((resume) => setTimeout(resume, waiting * 1000));
  // Explorer's status is 1 even when all is well.
  if (status && !status.success && os !== "windows") {
    warn("show", `${command} ended with status ${status.code}. ${program.advice}`);
  }
}
