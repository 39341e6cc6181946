/** GMT's folders in the user's home, which hold downloads and the user's own palettes and symbols. */
import { scratchFolder } from "../system/scratch.ts";

let standIns: Record<string, string> | undefined;

function may(permission: Deno.PermissionDescriptor): boolean {
  return Deno.permissions.querySync(permission).state === "granted";
}

/** Reads a variable without asking for the permission, since gmtts can do without these. */
function variable(name: string): string | undefined {
  return may({ name: "env", variable: name }) ? Deno.env.get(name) : undefined;
}

function exists(path: string | undefined): path is string {
  try {
    return !!path && may({ name: "read", path }) && Deno.statSync(path).isDirectory;
  } catch {
    return false;
  }
}

/** GMT ignores a variable that names no folder. */
function folderIn(name: string): string | undefined {
  return [variable(name), standIns?.[name]].find(exists);
}

/** Where GMT keeps remote grids. */
export function userFolder(): string {
  return folderIn("GMT_USERDIR") ?? `${variable("HOME") ?? variable("USERPROFILE") ?? ""}/.gmt`;
}

/** Where GMT keeps sample files. */
export function cacheFolder(): string {
  return folderIn("GMT_CACHEDIR") ?? `${userFolder()}/cache`;
}

function cannotBeMade(path: string): boolean {
  if (!may({ name: "write", path }) || exists(path)) return false;
  try {
    Deno.mkdirSync(path, { recursive: true });
    return false;
  } catch {
    return true;
  }
}

/**
 * Variables that put private folders in place of those that a read-only home lacks. Without them
 * GMT 6.7 complains on standard error at every call, and nothing can be downloaded.
 */
export function homeEnvironment(): Readonly<Record<string, string>> {
  if (standIns) return standIns;
  standIns = {};
  if (!may({ name: "env", variable: "HOME" })) return standIns;
  for (
    const [name, folder] of [["GMT_USERDIR", userFolder], ["GMT_CACHEDIR", cacheFolder]] as const
  ) {
    if (!may({ name: "env", variable: name }) || !cannotBeMade(folder())) continue;
    standIns[name] = `${scratchFolder()}/${name}`;
    Deno.mkdirSync(standIns[name]);
  }
  return standIns;
}
