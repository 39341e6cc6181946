/** GMT's folders in the user's home, which hold downloads and the user's own palettes and symbols. */
import { absolute, statOf } from "../system/files.ts";
import * as fs from "../system/fs.ts";
import { environment, may } from "../system/host.ts";
import { scratchFolder } from "../system/scratch.ts";
import { FONT_LIST, fontList, installedFonts } from "../text/mod.ts";
import { writeScratch } from "./work_files.ts";

/** Reads a variable without asking for the permission, since gmtts can do without these. */
const variable = (name: string) => may("env", name) ? environment(name) : undefined;

function exists(path: string | undefined): path is string {
  try {
    return !!path && may("read", path) && fs.stat(path).isDirectory;
  } catch {
    return false;
  }
}

function cannotBeMade(path: string): boolean {
  if (!may("write", path) || exists(path)) return false;
  try {
    fs.mkdir(path, { recursive: true });
    return false;
  } catch {
    return true;
  }
}

/** The user's folders, or private ones in place of those that a read-only home lacks. */
export class Home {
  #standIns?: Record<string, string>;

  /** GMT ignores a variable that names no folder. */
  #folderIn(name: string): string | undefined {
    return [variable(name), this.#standIns?.[name]].find(exists);
  }

  /** Where GMT keeps remote grids. */
  get userFolder(): string {
    const home = variable("HOME") ?? variable("USERPROFILE") ?? "";
    return this.#folderIn("GMT_USERDIR") ?? `${home}/.gmt`;
  }

  /** Where GMT keeps sample files. */
  get cacheFolder(): string {
    return this.#folderIn("GMT_CACHEDIR") ?? `${this.userFolder}/cache`;
  }

  /** The variables that GMT runs with. */
  environment(): Readonly<Record<string, string>> {
    const standIns = this.#privateFolders();
    return installedFonts.length ? { ...standIns, GMT_USERDIR: this.#withFontList() } : standIns;
  }

  /** A private folder with our list of fonts, and links to all else in the user's. */
  #withFontList(): string {
    const folder = `${scratchFolder()}/fonts${installedFonts.length}`;
    if (statOf(`${folder}/${FONT_LIST}`)) return folder;
    fs.mkdir(folder, { recursive: true });
    writeScratch(`${folder}/${FONT_LIST}`, fontList());
    const own = absolute(this.userFolder);
    try {
      // Downloads are to outlast this folder.
      for (const name of ["cache", "server"]) cannotBeMade(`${own}/${name}`);
      for (const { name } of fs.list(own)) {
        if (name !== FONT_LIST) fs.symlink(`${own}/${name}`, `${folder}/${name}`);
      }
    } catch {
      // Where links cannot be made, GMT does without the user's folder.
    }
    return folder;
  }

  /**
   * The variables that name the private folders. Without them GMT 6.7 complains on standard error
   * at every call, and nothing can be downloaded.
   */
  #privateFolders(): Readonly<Record<string, string>> {
    if (this.#standIns && Object.values(this.#standIns).every(exists)) return this.#standIns;
    const standIns: Record<string, string> = this.#standIns = {};
    for (const name of may("env", "HOME") ? ["GMT_USERDIR", "GMT_CACHEDIR"] : []) {
      const folder = name === "GMT_USERDIR" ? this.userFolder : this.cacheFolder;
      if (may("env", name) && cannotBeMade(folder)) {
        fs.mkdir(standIns[name] = `${scratchFolder()}/${name}`, { recursive: true });
      }
    }
    return standIns;
  }
}
