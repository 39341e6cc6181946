/** What all the readers on GDAL share: its errors restated, and files held open between reads. */
import { GdalError } from "../../../ffi/gdal.ts";
import { GMTFileError } from "../../system/errors.ts";
import { statOf } from "../../system/files.ts";
import type { GdalFile } from "./identify.ts";

const DAMAGE =
  /TIFFRead|TIFFFill|IReadBlock|File short|libpng|libjpeg|JPEG file|can't read|Failed to read/i;

/** Runs `action`, and restates GDAL's refusal as a fault of the file. */
export function reading<T>({ path, name }: GdalFile, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof GdalError)) throw error;
    const said = error.message.replaceAll(name, path).split("\n")[0].slice(0, 200);
    const why = DAMAGE.test(said) ? `it is damaged or cut short (${said})` : said;
    throw new GMTFileError(`Cannot read ${JSON.stringify(path)}: ${why}`, { cause: error });
  }
}

/** The files that are open, with the state of each when it was opened. */
const held = new Map<string, { state: string; handle: Disposable }>();
const MOST_HELD = 8;

function release(name: string): void {
  held.get(name)?.handle[Symbol.dispose]();
  held.delete(name);
}

/** An open file, which stays open for the next read until the program next waits. */
export function heldOpen<T extends Disposable>({ path, name }: GdalFile, open: () => T): T {
  const info = statOf(path);
  const state = [info?.ino, info?.size, info?.mtime?.getTime()].join();
  if (held.get(name)?.state !== state) {
    release(name);
    if (held.size === MOST_HELD) release(held.keys().next().value!);
    held.set(name, { state, handle: open() });
    queueMicrotask(() => release(name));
  }
  return held.get(name)!.handle as T;
}
