/**
 * The private folder that holds GMT's workflow and every file made on the way to a result.
 *
 * It lies in a folder shared by the threads of this process, `gmtts-PID`, on which they take turns
 * at libgmt. Both go at exit; after a signal or a crash the janitor removes them.
 */
import { environment, isNotGranted } from "../../ffi/errors.ts";
import { fileError } from "./file_error.ts";
import { Janitor } from "./janitor.ts";
import * as host from "./host.ts";
import * as fs from "./fs.ts";

interface Scratch {
  folder: string;
  parent: string | undefined;
  /** Who owns the folder. Once it has been removed, another user could make one of that name. */
  uid: number | null;
  janitor: Janitor;
}

let scratch: Scratch | undefined;
let counter = 0;
const restoreTasks: (() => void)[] = [];
const exitTasks: (() => void)[] = [];

/** GMT and Ghostscript cut names at `=`, `?`, `%`, `+` and the like, and hand some to a shell. */
const PLAIN_PATH = /^(\w:)?[\w./\\~-]+$/;

function temporaryRoot(): string {
  const windows = host.WINDOWS;
  const chosen = environment("TMPDIR") ?? (windows ? environment("TEMP") : undefined);
  if (windows) return (chosen ?? "C:/Windows/Temp").replaceAll("\\", "/");
  const usable = chosen?.startsWith("/") && PLAIN_PATH.test(chosen) && chosen.length < 120;
  return usable ? chosen!.replace(/\/+$/, "") : "/tmp";
}

const randomName = (): string => crypto.randomUUID().slice(0, 8);

function makeFolders(root: string): Pick<Scratch, "folder" | "parent"> {
  const parent = `${root}/gmtts-${host.pid}`;
  const folder = `${parent}/${randomName()}`;
  try {
    fs.mkdir(folder, { recursive: true, mode: 0o700 });
    const shared = fs.lstat(parent);
    if (shared.isDirectory && shared.uid === fs.lstat(folder).uid) return { folder, parent };
    remove(folder);
  } catch (error) {
    removeFolders(folder, parent);
    if (isNotGranted(error)) throw error;
  }
  // The shared name can be guessed, so another user may hold it. A random one is always ours.
  const own = `${parent}-${randomName()}`;
  fs.mkdir(own, { mode: 0o700 });
  return { folder: own, parent: undefined };
}

function create(): Scratch {
  const root = temporaryRoot();
  try {
    const { folder, parent } = makeFolders(root);
    const janitor = new Janitor(folder, parent, scratch?.janitor);
    return { folder, parent, uid: fs.lstat(folder).uid, janitor };
  } catch (error) {
    throw fileError("make a work folder in", root, error);
  }
}

function open(): Scratch {
  if (scratch) return scratch;
  scratch = create();
  globalThis.addEventListener("unload", close);
  // Deno skips `unload` when an uncaught error ends the program.
  for (const type of ["error", "unhandledrejection"]) {
    globalThis.addEventListener(type, () => scratch?.janitor.hush());
  }
  return scratch;
}

function close(): void {
  if (!scratch) return;
  for (const task of exitTasks.splice(0).reverse()) task();
  const { folder, parent, janitor } = scratch;
  janitor.dismiss();
  removeFolders(folder, parent);
}

function removeFolders(folder: string, parent: string | undefined): void {
  remove(folder);
  try {
    if (parent) fs.remove(parent);
  } catch {
    // Another thread is still at work there.
  }
}

/** Removes a file or a folder, if it is there. */
export function remove(path: string): void {
  try {
    fs.remove(path, { recursive: true });
  } catch {
    // Clean-up must not hide the outcome of the work that it follows.
  }
}

/** The private folder, made at first use. Its path is safe to hand to GMT and Ghostscript. */
export function scratchFolder(): string {
  return open().folder;
}

/** Makes a new private folder if something, such as a cleaner of old files, has removed ours. */
export function restoreScratch(): void {
  const { folder, uid, janitor } = open();
  if (janitor.isIntact()) return;
  if (exists(folder) && fs.lstat(folder).uid === uid) return janitor.rewrite();
  scratch = create();
  for (const task of restoreTasks) task();
}

/** Runs `task` whenever there is a new private folder. */
export function whenScratchIsNew(task: () => void): void {
  restoreTasks.push(task);
}

/** Whether there is something at a path of ours. */
export function exists(path: string): boolean {
  try {
    return !!fs.lstat(path);
  } catch {
    return false;
  }
}

/** The folder that all threads of this process share, if there is one. */
export function processFolder(): string | undefined {
  return open().parent;
}

/** A new path in the private folder. The caller removes what it puts there. */
export function scratchPath(extension = ""): string {
  restoreScratch();
  return `${scratchFolder()}/t${(counter++).toString(36)}${extension}`;
}

/** Runs `task` when the program ends, before the private folder goes. */
export function atExit(task: () => void): void {
  open();
  exitTasks.push(task);
}

/** Until disposed, has an unfinished file outside the private folder removed if the program ends. */
export function guardFile(path: string): Disposable {
  restoreScratch();
  return open().janitor.guard("file", path);
}

/** Until disposed, has a child process killed if the program ends. */
export function guardProcess(pid: number): Disposable {
  return open().janitor.guard("pid", String(pid));
}
