/**
 * The netCDF files that are open. One is open only during a call: HDF5 locks an open file against
 * other programs, and libnetcdf may crash if GMT opens and closes it meanwhile.
 */
import { NetcdfReader } from "../../../ffi/netcdf_reader.ts";
import { withLibraryLock } from "../../gmt/library_lock.ts";

/** Each has a cache of chunks, so they must be few. */
const MOST_OPEN = 3;

/** By path, the one used last at the end. */
const readers = new Map<string, NetcdfReader>();
let holds = 0;

function close(path: string): void {
  withLibraryLock(() => readers.get(path)![Symbol.dispose]());
  readers.delete(path);
}

/** Keeps files open from one read to the next, until the result is disposed. */
export function holdFiles(): Disposable {
  holds++;
  return {
    [Symbol.dispose]() {
      if (!--holds) [...readers.keys()].forEach(close);
    },
  };
}

/** Runs `use` on the file at an absolute path. Threads take turns, as libnetcdf needs. */
export function withReader<T>(path: string, use: (reader: NetcdfReader) => T): T {
  return withLibraryLock(() => {
    using _ = holdFiles();
    const reader = readers.get(path) ?? new NetcdfReader(path);
    readers.delete(path);
    if (readers.size >= MOST_OPEN) close(readers.keys().next().value!);
    readers.set(path, reader);
    return use(reader);
  });
}
