/** Reading users' files, and writing them so that each appears whole or not at all. */
import { GMTFileError } from "./errors.ts";
import { fileError } from "./file_error.ts";
import { guardFile, remove } from "./scratch.ts";
import * as host from "./host.ts";
import * as fs from "./fs.ts";

/** A path, or a `file:` URL. */
export type PathLike = string | URL;

const { WINDOWS } = host;
const SEPARATOR = WINDOWS ? /[\\/][^\\/]*$/ : /\/[^/]*$/;

/** The path that a string or a `file:` URL stands for. Other URLs are returned whole. */
export function pathOf(path: PathLike): string {
  if (typeof path === "string") return path;
  if (path.protocol !== "file:") return path.href;
  const decoded = decodeURIComponent(path.pathname);
  return WINDOWS ? decoded.replace(/^\/(?=\w:)/, "") : decoded;
}

/** `path` from the root, so that it outlasts a change of the working folder. */
export function absolute(path: string): string {
  return (WINDOWS ? /^([\\/]|\w:)/ : /^\//).test(path) ? path : `${host.cwd()}/${path}`;
}

/** The last extension of a path with its dot, or `""`. */
export function extensionOf(path: string): string {
  return /(?<=[^\\/])\.[^.\\/]*$/.exec(path)?.[0] ?? "";
}

/** What is at `path`, or `undefined` if nothing is. Throws if Deno may not look. */
export function statOf(path: string): fs.FileInfo | undefined {
  try {
    return fs.stat(path);
  } catch (error) {
    if (host.isNotGranted(error)) throw fileError("read", path, error);
    return undefined;
  }
}

/** The bytes of a file. */
export function readFile(path: string): Uint8Array<ArrayBuffer> {
  try {
    return fs.readBytes(path);
  } catch (error) {
    throw fileError("read", path, error);
  }
}

/** A hash of a file's name, less the extension in which it differs from its side files. */
function draftKey(target: string): string {
  const name = SEPARATOR.exec(target)![0].slice(1);
  let hash = 0xcbf29ce484222325n;
  for (const character of name.slice(0, -extensionOf(name).length || undefined)) {
    hash = BigInt.asUintN(64, (hash ^ BigInt(character.codePointAt(0)!)) * 0x100000001b3n);
  }
  return hash.toString(16).padStart(16, "0");
}

/**
 * Removes the drafts that a killed program left for some files, given by absolute path. Drafts of
 * other files stay, since another machine may be at work on them.
 */
export function removeDrafts(targets: readonly string[]): void {
  const real = targets.map((path) => statOf(path)?.isFile ? fs.realPath(path) : path);
  for (const [folder, paths] of Map.groupBy(real, (path) => path.replace(SEPARATOR, ""))) {
    const keys = new Set(paths.map(draftKey));
    try {
      for (const { name } of fs.list(`${folder}/`)) {
        // The first release had no key in the name, but 8 random digits.
        const key = /^\.gmtts-([\da-f]+)-[\da-f]+\.part$/.exec(name)?.[1];
        if (key && (keys.has(key) || key.length === 8)) remove(`${folder}/${name}`);
      }
    } catch {
      // The folder is not made yet, or may not be listed.
    }
  }
}

/**
 * A file in the making. It has a hidden name beside its target until `commit`; disposing it before
 * then removes it and leaves the target as it was.
 */
export class Draft implements Disposable {
  /** Where to write. An empty file is there already, which proves that the folder can be written. */
  readonly path: string;
  readonly #name: string;
  readonly #target: string;
  readonly #guard: Disposable;
  /** The permissions of the file that it replaces. */
  readonly #mode: number | undefined;
  #open = true;

  constructor(target: PathLike) {
    this.#name = pathOf(target);
    try {
      this.#target = absolute(this.#name);
      const existing = statOf(this.#target);
      if (existing?.isDirectory || /[\\/]$/.test(this.#target)) {
        throw new GMTFileError(`Cannot write ${JSON.stringify(this.#name)}: it is a folder`);
      }
      // A link stays a link: the file that it points to is the one to replace.
      if (existing?.isFile) this.#target = fs.realPath(this.#target);
      const folder = this.#target.replace(SEPARATOR, "");
      this.path = `${folder}/.gmtts-${draftKey(this.#target)}-${
        crypto.randomUUID().slice(0, 8)
      }.part`;
      if (existing?.isFile && existing.mode && !WINDOWS) this.#mode = existing.mode & 0o777 | 0o200;
      fs.open(this.path, { createNew: true, write: true, mode: this.#mode }).close();
    } catch (error) {
      throw this.failure(error);
    }
    this.#guard = guardFile(this.path);
  }

  /** Restates an error met while writing, under the name that the user gave. */
  failure(error: unknown): Error {
    return fileError("write", this.#name, error);
  }

  /** Fills the draft with text, or with pieces of bytes one after another. */
  write(content: fs.Content): this {
    try {
      fs.write(this.path, content);
    } catch (error) {
      throw this.failure(error);
    }
    return this;
  }

  /** Fills the draft with a file of ours, which is moved if it can be and copied if not. */
  take(source: string): this {
    try {
      try {
        fs.rename(source, this.path);
      } catch {
        fs.copy(source, this.path);
      }
      if (this.#mode) fs.chmod(this.path, this.#mode);
    } catch (error) {
      throw this.failure(error);
    }
    return this;
  }

  /** Puts the draft in the target's place. */
  commit(): void {
    try {
      const existing = statOf(this.#target);
      // A pipe or a device is written to, never replaced.
      if (existing && !existing.isFile) {
        return fs.write(this.#target, readFile(this.path));
      }
      fs.rename(this.path, this.#target);
    } catch (error) {
      throw this.failure(error);
    }
    this.#open = false;
  }

  [Symbol.dispose](): void {
    if (this.#open) remove(this.path);
    this.#open = false;
    this.#guard[Symbol.dispose]();
  }
}

/** Writes a file whole or not at all. */
export function writeWhole(
  target: PathLike,
  content: fs.Content,
): void {
  using draft = new Draft(target);
  draft.write(content).commit();
}

/** Runs `action` with a folder as the working one. */
export function within<T>(folder: string, action: () => T): T {
  const before = host.cwd();
  if (before === folder) return action();
  try {
    host.chdir(folder);
  } catch (error) {
    throw fileError("work in", folder, error);
  }
  try {
    return action();
  } finally {
    host.chdir(before);
  }
}
