import { GMTModuleError } from "../system/errors.ts";
import { runClassic } from "./compute.ts";

let threads: boolean | undefined;

/** Whether GMT was built with threads. One without, such as Debian's, refuses `-x`. */
export function hasThreads(): boolean {
  if (threads !== undefined) return threads;
  try {
    runClassic("grdsample", ["-x1"]);
  } catch (error) {
    if (!(error instanceof GMTModuleError)) throw error;
    // With no grid it fails either way, but only so does it mention the option.
    if (error.messages.some((it) => /^Unrecognized option -x/.test(it))) return threads = false;
  }
  return threads = true;
}
