/** The program that fills the cache. Its arguments: libgmt, the cache's folder, a data set, files. */
import { useLibrary } from "../../../ffi/library.ts";
import { copyAsClassic } from "../../../ffi/netcdf_classic.ts";
import { Session } from "../../../ffi/session.ts";
import * as fs from "../../system/fs.ts";
import * as host from "../../system/host.ts";
import { remove } from "../../system/scratch.ts";
import { claimFor, type DataSet, Mirror, sourceNote } from "./cache.ts";

/** This module, for a process to run. */
export const COPIER_URL: string = import.meta.url;

/** Where GMT finds a data set by itself. A workflow's empty `gmt.conf` hides the user's. */
function installedFolder(cache: string, set: DataSet): string {
  fs.mkdir(`${cache}/gmt_session.empty`, { recursive: true });
  fs.write(`${cache}/gmt_session.empty/gmt.conf`, "# GMT 6\n");
  using session = new Session({ workflow: { folder: cache, name: "empty" } });
  return session.getDefault(set);
}

/**
 * GMT reads the longitudes and then the latitudes of each short piece of shore, and libnetcdf keeps
 * one block of a file. Side by side, both are in it. At full resolution the pieces are long.
 */
const recordDimOf = (name: string): string | undefined =>
  name.endsWith("_f.nc") ? undefined : "Dimension_of_point_arrays";

/** Makes `path` in one step, so that no reader sees a part of it. */
function replace(cache: string, path: string, make: (draft: string) => void): void {
  const draft = `${cache}/draft`;
  remove(draft);
  try {
    make(draft);
    fs.rename(draft, path);
  } finally {
    remove(draft);
  }
}

/** Brings the mirror of `source` up to date, with copies of some files, and removes older mirrors. */
export function fillMirror(cache: string, set: DataSet, source: string, names: string[]): void {
  using lock = fs.open(`${cache}/lock`, { write: true, create: true });
  lock.lock();
  const mirror = new Mirror(cache, set, source);
  fs.mkdir(mirror.folder, { recursive: true });
  for (const name of mirror.times.keys()) {
    if (mirror.has(name)) continue;
    replace(cache, `${mirror.folder}/${name}`, (draft) => fs.symlink(`${source}/${name}`, draft));
  }
  replace(cache, sourceNote(cache, set), (draft) => fs.write(draft, source));
  for (const { name } of fs.list(cache)) {
    const path = `${cache}/${name}`;
    if (name.startsWith(`${set}-`) && path !== mirror.folder) remove(path);
  }
  for (const name of names) {
    if (mirror.times.has(name) && !mirror.hasCopy(name)) {
      replace(cache, `${mirror.folder}/${name}`, (draft) => {
        copyAsClassic(`${source}/${name}`, draft, recordDimOf(name));
        using file = fs.open(draft);
        file.sync();
        fs.setTime(draft, mirror.times.get(name)!);
      });
    }
    remove(claimFor(cache, name));
  }
}

/** Makes the copies. After a failure the claims stay, which holds off the next attempt. */
export function serve([libgmt, cache, set, ...names]: string[]): void {
  if (libgmt.includes("/")) useLibrary(libgmt);
  const source = installedFolder(cache, set as DataSet);
  if (source.startsWith("/")) fillMirror(cache, set as DataSet, source, names);
}

if (import.meta.main) serve(host.args());
