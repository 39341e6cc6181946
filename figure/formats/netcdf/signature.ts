/** What the first bytes of a file say: whether it is netCDF or HDF, and how long it should be. */
import { GMTFileError } from "../../system/errors.ts";
import { fileError } from "../../system/file_error.ts";
import * as fs from "../../system/fs.ts";
import { classicLength } from "./classic_length.ts";

/** How a file that libnetcdf may open is stored. netCDF-4 is HDF5. */
export type Container = "classic" | "HDF5" | "HDF4";

const HDF5 = "\x89HDF\r\n\x1a\n";
const HDF4 = "\x0e\x03\x13\x01";

const textOf = (bytes: Uint8Array) => String.fromCharCode(...bytes);

/** Where HDF5's superblock is: at the start, or after a user's block of 512 bytes, 1024 and so on. */
function superblockOf(file: fs.OpenFile, size: number): number | undefined {
  for (let at = 0; at < Math.min(size, 1 << 20); at = at * 2 || 512) {
    if (textOf(file.readAt(at, 8)) === HDF5) return at;
  }
}

function containerIn(file: fs.OpenFile, size: number): Container | undefined {
  const head = file.readAt(0, 4);
  if (textOf(head).startsWith("CDF") && [1, 2, 5].includes(head[3])) return "classic";
  if (textOf(head) === HDF4) return "HDF4";
  return superblockOf(file, size) === undefined ? undefined : "HDF5";
}

function withFile<T>(path: string, use: (file: fs.OpenFile, size: number) => T): T | undefined {
  try {
    const { isFile, size } = fs.stat(path);
    if (!isFile) return undefined;
    using file = fs.open(path);
    return use(file, size);
  } catch (error) {
    throw fileError("read", path, error);
  }
}

/** The container of a file, or `undefined` for any other content. Throws if it cannot be read. */
export function containerOf(path: string): Container | undefined {
  return withFile(path, containerIn);
}

/** The length that the header gives, or `Infinity` if the file ends within it. */
function expectedLength(file: fs.OpenFile, size: number): number {
  const container = containerIn(file, size);
  if (container === "HDF5") {
    const block = file.readAt(superblockOf(file, size)!, 64);
    if (block.length < 64) return Infinity;
    const [width, end] = block[8] < 2 ? [block[13], 40 + 4 * block[8]] : [block[9], 28];
    return width === 8 ? Number(new DataView(block.buffer).getBigUint64(end, true)) : 0;
  }
  for (let bytes = 1 << 16; container === "classic"; bytes *= 16) {
    try {
      return classicLength(file.readAt(0, Math.min(bytes, size)));
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      if (bytes >= Math.min(size, 1 << 28)) return Infinity;
    }
  }
  return 0;
}

/** Throws if a netCDF or HDF5 file is shorter than its header says, as after a broken download. */
export function checkNetcdfLength(path: string): void {
  withFile(path, (file, size) => {
    const length = expectedLength(file, size);
    if (size >= length) return;
    const detail = length < Infinity
      ? `: got ${size} bytes, expected ${length}`
      : " within its header";
    throw new GMTFileError(`Cannot read ${JSON.stringify(path)}: the file is cut short${detail}`);
  });
}
