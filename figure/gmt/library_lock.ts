import * as fs from "../system/fs.ts";
import { WINDOWS } from "../system/host.ts";
import { processFolder, whenScratchIsNew } from "../system/scratch.ts";

/** These belong to the thread, as the loaded library does, and not to an `Engine`. */
let lock: fs.OpenFile | null | undefined;
let depth = 0;

whenScratchIsNew(() => {
  lock?.close();
  lock = undefined;
});

/**
 * Runs `action` while no other thread of this process is in libgmt, which keeps state in globals.
 * The lock is on a file, so that the system lifts it when a Web Worker is terminated.
 */
export function withLibraryLock<T>(action: () => T): T {
  if (lock === undefined) {
    const folder = processFolder();
    const how = { read: true, write: WINDOWS, create: WINDOWS };
    lock = folder ? fs.open(WINDOWS ? `${folder}/lock` : folder, how) : null;
  }
  if (depth++ === 0) lock?.lock();
  try {
    return action();
  } finally {
    if (--depth === 0) lock?.unlock();
  }
}
