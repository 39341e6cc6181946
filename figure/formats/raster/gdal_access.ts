/** What all the readers on GDAL share: its errors restated, and files held open between reads. */
import { GdalError } from "../../../ffi/gdal.ts";
import { withLibraryLock } from "../../gmt/library_lock.ts";
import { GMTFileError } from "../../system/errors.ts";
import { statOf } from "../../system/files.ts";
import type { GdalFile } from "./identify.ts";

const DAMAGE =
  /TIFF\w*(Read|Fill)|IReadBlock|File short|libpng|libjpeg|JPEG file|can't read|Failed to read/i;

/** Runs `action`, and restates GDAL's refusal as a fault of the file. */
export function reading<T>({ path, name, driver }: GdalFile, action: () => T): T {
  try {
    // The libraries behind these drivers take one thread at a time.
    return /^(HDF|GRIB)/.test(driver) ? withLibraryLock(action) : action();
  } catch (error) {
    if (!(error instanceof GdalError)) throw error;
    const said = error.message.replaceAll(name, path).split("\n")[0].slice(0, 200);
    const why = DAMAGE.test(said) ? `it is damaged or cut short (${said})` : said;
    throw new GMTFileError(`Cannot read ${JSON.stringify(path)}: ${why}`, { cause: error });
  }
}

const held = new Map<GdalFile, Disposable>();
const MOST_HELD = 8;
/** The state of each file when it was first opened. */
const states = new WeakMap<GdalFile, string>();

function release(file: GdalFile): void {
  held.get(file)?.[Symbol.dispose]();
  held.delete(file);
}

/** An open file, which stays open for the next read until the program next waits. */
export function heldOpen<T extends Disposable>(file: GdalFile, open: () => T): T {
  const info = statOf(file.path);
  const state = [info?.ino, info?.size, info?.mtime?.getTime()].join();
  if (state !== (states.get(file) ?? state)) {
    throw new GdalError("it was changed or removed after it was opened. Open it again");
  }
  states.set(file, state);
  if (!held.has(file)) {
    if (held.size === MOST_HELD) release(held.keys().next().value!);
    held.set(file, open());
    queueMicrotask(() => release(file));
  }
  return held.get(file) as T;
}
