/**
 * The file system, in terms that any runtime can offer. Import it as `* as fs`.
 *
 * This file and host.ts are all that figure/ knows of Deno. Errors are the runtime's own, with
 * the system's `code` (`"ENOENT"`); `fileError` restates them for a user.
 */

/** What the system knows of a file. */
export interface FileInfo {
  isFile: boolean;
  isDirectory: boolean;
  isSymlink: boolean;
  isCharDevice: boolean | null;
  size: number;
  mtime: Date | null;
  ctime: Date | null;
  mode: number | null;
  nlink: number | null;
  uid: number | null;
  dev: number;
  ino: number | null;
}

/** A name in a folder. */
export interface Entry extends Pick<FileInfo, "isFile" | "isDirectory" | "isSymlink"> {
  name: string;
}

/** How to open a file. With no options it is opened for reading. */
export interface OpenOptions {
  read?: boolean;
  write?: boolean;
  append?: boolean;
  truncate?: boolean;
  create?: boolean;
  /** Fails if the file exists. */
  createNew?: boolean;
  mode?: number;
}

/** An open file. Disposing closes it. */
export class OpenFile implements Disposable {
  readonly #file: Deno.FsFile;

  constructor(path: string, options?: OpenOptions) {
    this.#file = Deno.openSync(path, options);
  }

  /** Moves to `position`, in bytes from the start. */
  seek(position: number): void {
    this.#file.seekSync(position, Deno.SeekMode.Start);
  }

  /** Fills `bytes`, from `position` if it is given. The count is short only at the end of the file. */
  read(bytes: Uint8Array, position?: number): number {
    if (position !== undefined) this.seek(position);
    let done = 0;
    for (let count; done < bytes.length && (count = this.#file.readSync(bytes.subarray(done)));) {
      done += count;
    }
    return done;
  }

  /** Up to `length` bytes from `position`. */
  readAt(position: number, length: number): Uint8Array<ArrayBuffer> {
    const bytes = new Uint8Array(length);
    return bytes.subarray(0, this.read(bytes, position));
  }

  /** Writes all of `bytes`, at `position` if it is given. */
  write(bytes: Uint8Array, position?: number): void {
    if (position !== undefined) this.seek(position);
    for (let done = 0; done < bytes.length;) done += this.#file.writeSync(bytes.subarray(done));
  }

  truncate(length: number): void {
    this.#file.truncateSync(length);
  }

  /** Waits until what has been written is on the disk. */
  sync(): void {
    this.#file.syncSync();
  }

  stat(): FileInfo {
    return this.#file.statSync();
  }

  /** Waits for an exclusive lock, which the system lifts if its thread ends. */
  lock(): void {
    this.#file.lockSync(true);
  }

  unlock(): void {
    this.#file.unlockSync();
  }

  close(): void {
    this.#file.close();
  }

  [Symbol.dispose](): void {
    this.#file[Symbol.dispose]();
  }
}

/** Text, bytes, or pieces of bytes one after another. */
export type Content = string | Uint8Array | Iterable<Uint8Array>;

export const open = (path: string, options?: OpenOptions): OpenFile => new OpenFile(path, options);
export const readBytes = (path: string): Uint8Array<ArrayBuffer> => Deno.readFileSync(path);
export const readText = (path: string): string => Deno.readTextFileSync(path);

/** Makes or replaces a file. See `writeWhole` for a user's files. */
export function write(path: string, content: Content, options?: { append: boolean }): void {
  if (typeof content === "string") return Deno.writeTextFileSync(path, content, options);
  if (content instanceof Uint8Array) return Deno.writeFileSync(path, content, options);
  using file = open(path, { create: true, write: true, truncate: !options?.append, ...options });
  for (const piece of content) file.write(piece);
}

export const stat = (path: string): FileInfo => Deno.statSync(path);
/** As `stat`, but of a symbolic link itself. */
export const lstat = (path: string): FileInfo => Deno.lstatSync(path);
export const realPath = (path: string): string => Deno.realPathSync(path);
export const list = (folder: string): Entry[] => [...Deno.readDirSync(folder)];

export const mkdir = (path: string, options?: { recursive?: boolean; mode?: number }): void =>
  Deno.mkdirSync(path, options);
/** Makes an empty file with a new name, by default in the system's temporary folder. */
export const tempFile = (options?: { dir?: string; prefix?: string; suffix?: string }): string =>
  Deno.makeTempFileSync(options);

export const copy = (from: string, to: string): void => Deno.copyFileSync(from, to);
export const rename = (from: string, to: string): void => Deno.renameSync(from, to);
export const link = (target: string, path: string): void => Deno.linkSync(target, path);
export const symlink = (target: string, path: string): void => Deno.symlinkSync(target, path);
export const truncate = (path: string, length: number): void => Deno.truncateSync(path, length);
export const setTime = (path: string, time: Date): void => Deno.utimeSync(path, time, time);
export const chmod = (path: string, mode: number): void => Deno.chmodSync(path, mode);
/** Throws if it cannot. `remove` in scratch.ts does not. */
export const remove = (path: string, options?: { recursive: boolean }): void =>
  Deno.removeSync(path, options);
/** Removes a file off this thread, if it is there. */
export const removeLater = (path: string): void => void Deno.remove(path).catch(() => {});
