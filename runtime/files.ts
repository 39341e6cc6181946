/** Deno's functions for files, on node:fs. */
import fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { callC } from "./ffi.ts";

type Path = string | URL;

const [LOCK_SH, LOCK_EX, LOCK_UN] = [1, 2, 8];

const kindOf = (it: fs.Stats | fs.Dirent) => ({
  isFile: it.isFile(),
  isDirectory: it.isDirectory(),
  isSymlink: it.isSymbolicLink(),
});

function infoOf(stats: fs.Stats) {
  const { size, mtime, ctime, mode, nlink, uid, dev, ino } = stats;
  const special = { isCharDevice: stats.isCharacterDevice(), isFifo: stats.isFIFO() };
  return { ...kindOf(stats), ...special, size, mtime, ctime, mode, nlink, uid, dev, ino };
}

function flagsOf({ read, write, append, truncate, create, createNew }: Deno.OpenOptions): number {
  const { O_RDONLY, O_WRONLY, O_RDWR, O_APPEND, O_TRUNC, O_CREAT, O_EXCL } = fs.constants;
  const access = write || append ? read ? O_RDWR : O_WRONLY : O_RDONLY;
  return access | (append ? O_APPEND : 0) | (truncate ? O_TRUNC : 0) | (create ? O_CREAT : 0) |
    (createNew ? O_CREAT | O_EXCL : 0);
}

class FsFile {
  #fd: number;
  /** Node cannot seek, so the place is kept here. Until a seek it is the system's, as pipes need. */
  #position: number | null = null;

  constructor(path: Path, options: Deno.OpenOptions) {
    this.#fd = fs.openSync(path, flagsOf(options), options.mode);
  }

  #advance(count: number): number {
    if (this.#position !== null) this.#position += count;
    return count;
  }

  /** Moves to so many bytes from the start. */
  seekSync(position: number): number {
    return this.#position = position;
  }

  readSync(bytes: Uint8Array): number | null {
    const length = Math.min(bytes.length, 2 ** 30);
    return this.#advance(fs.readSync(this.#fd, bytes, 0, length, this.#position)) || null;
  }

  writeSync(bytes: Uint8Array): number {
    const length = Math.min(bytes.length, 2 ** 30);
    return this.#advance(fs.writeSync(this.#fd, bytes, 0, length, this.#position));
  }

  truncateSync(length: number): void {
    fs.ftruncateSync(this.#fd, length);
  }

  syncSync(): void {
    fs.fsyncSync(this.#fd);
  }

  syncDataSync(): void {
    fs.fdatasyncSync(this.#fd);
  }

  statSync() {
    return infoOf(fs.fstatSync(this.#fd));
  }

  #flock(operation: number): void {
    if (process.platform === "win32") return;
    callC("flock", { parameters: ["i32", "i32"], result: "i32" }, this.#fd, operation);
  }

  lockSync(exclusive = false): void {
    this.#flock(exclusive ? LOCK_EX : LOCK_SH);
  }

  unlockSync(): void {
    this.#flock(LOCK_UN);
  }

  close(): void {
    // The system gives the number to the next file that is opened.
    if (this.#fd >= 0) fs.closeSync(this.#fd);
    this.#fd = -1;
  }

  [Symbol.dispose](): void {
    this.close();
  }
}

function write(path: Path, content: string | Uint8Array, options?: Deno.WriteFileOptions): void {
  const flag = options?.createNew ? "wx" : options?.append ? "a" : "w";
  fs.writeFileSync(path, content, { flag, mode: options?.mode });
}

function removeSync(path: Path, options?: Deno.RemoveOptions): void {
  if (!fs.lstatSync(path).isDirectory()) fs.unlinkSync(path);
  else if (options?.recursive) fs.rmSync(path, { recursive: true });
  else fs.rmdirSync(path);
}

/** A plain array that has its buffer to itself. A small `Buffer` shares one, and `slice` aliases it. */
export function ownBytes(bytes: Uint8Array): Uint8Array {
  const isWhole = bytes.byteLength === bytes.buffer.byteLength;
  return isWhole ? new Uint8Array(bytes.buffer) : new Uint8Array(bytes);
}

export const files = {
  SeekMode: { Start: 0 },
  openSync: (path: Path, options: Deno.OpenOptions = {}) => new FsFile(path, options),
  readFileSync: (path: Path) => ownBytes(fs.readFileSync(path)),
  readTextFileSync: (path: Path) => fs.readFileSync(path, "utf8"),
  writeFileSync: write,
  writeTextFileSync: write,
  statSync: (path: Path) => infoOf(fs.statSync(path)),
  lstatSync: (path: Path) => infoOf(fs.lstatSync(path)),
  realPathSync: (path: Path) => fs.realpathSync.native(path),
  readDirSync: (path: Path) =>
    fs.readdirSync(path, { withFileTypes: true }).map((it) => ({ name: it.name, ...kindOf(it) })),
  mkdirSync: (path: Path, { recursive = false, mode = 0o777 }: Deno.MkdirOptions = {}) =>
    void fs.mkdirSync(path, { recursive, mode }),
  makeTempFileSync({ dir = tmpdir(), prefix = "", suffix = "" }: Deno.MakeTempOptions = {}) {
    const path = join(dir, prefix + crypto.randomUUID().slice(-12) + suffix);
    write(path, "", { createNew: true, mode: 0o600 });
    return path;
  },
  copyFileSync: fs.copyFileSync,
  renameSync: fs.renameSync,
  linkSync: fs.linkSync,
  symlinkSync: fs.symlinkSync,
  truncateSync: fs.truncateSync,
  chmodSync: fs.chmodSync,
  utimeSync: fs.utimesSync,
  removeSync,
  /** Of a file only. */
  remove: (path: Path) => fs.promises.unlink(path),
};
