/**
 * The adapter for Node and Bun: as much of Deno's API as gmtts uses. In the npm package, these
 * exports take the place of the globals that globals.ts lists. deno.ts is the same for Deno.
 */
import { runtime } from "./version.ts";
import { fileURLToPath } from "node:url";
import { isMainThread } from "node:worker_threads";
import { Command } from "./command.ts";
import { dlopen, UnsafeCallback, UnsafePointer, UnsafePointerView } from "./ffi.ts";
import { files } from "./files.ts";
import { thisProcess } from "./process.ts";

export { addEventListener, dispatchEvent, timeoutSignal } from "./events.ts";
export { DisposableStack, SuppressedError } from "./language.ts";
export { TextDecoder } from "./text.ts";

export const ROOT: URL = new URL("../", import.meta.url);
export const IN_WORKER: boolean = !isMainThread;

const pathOf = (url: string | URL): string => fileURLToPath(url);

/** See `Adapter` in figure/system/host.ts. */
const adapter = {
  ...runtime,
  moduleArguments: (url: string) => [pathOf(url)],
  scriptArguments(url: string, preload: string): string[] {
    const loader = new URL("runtime/loader.js", ROOT).href;
    const flags = runtime.name === "Bun"
      ? ["--no-install", "--preload", pathOf(loader), "--preload", pathOf(preload)]
      : ["--enable-source-maps", "--import", loader, "--import", preload];
    return [...flags, pathOf(url)];
  },
};

export const Deno = Object.assign(thisProcess, files, {
  adapter,
  Command,
  dlopen,
  UnsafeCallback,
  UnsafePointer,
  UnsafePointerView,
});
