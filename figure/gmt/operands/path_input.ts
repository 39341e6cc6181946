/** Hands GMT a file under a name that it cannot misread. */
import { GMTFileError } from "../../system/errors.ts";
import { fileError } from "../../system/file_error.ts";
import { absolute, extensionOf, type PathLike, pathOf, statOf } from "../../system/files.ts";
import * as fs from "../../system/fs.ts";
import { remove } from "../../system/scratch.ts";
import type { Operand, Stage } from "./operand.ts";

/** GMT cuts names at `=`, `?` and `+`, puts some in a shell command, and has small buffers. */
const PLAIN = /^(\w:)?[\w./\\][\w./\\-]{0,150}$/;

/** A name's file, and what GMT is to read after it: `grid.nc?z`, `grid.bin=bf`, `pal.cpt+h0`. */
export function splitName(name: string): { path: string; suffix: string } | undefined {
  if (statOf(name)) return { path: name, suffix: "" };
  for (const { index } of [...name.matchAll(/[?=+]/g)].reverse()) {
    const path = name.slice(0, index);
    if (path && statOf(path)?.isFile) return { path, suffix: name.slice(index) };
  }
}

/** Gives a file a second name. Links need more permissions than a copy does. */
function alias(path: string, name: string): string {
  const source = absolute(path);
  try {
    fs.symlink(source, name);
  } catch {
    try {
      fs.copy(source, name);
    } catch (error) {
      throw fileError("read", path, error);
    }
  }
  return name;
}

/** Files that GDAL and GMT look for beside a raster, under the same stem. */
const COMPANIONS = [".tfw", ".pgw", ".jgw", ".wld", ".prj", ".hdr"];

function underPlainName(stage: Stage, path: string): string {
  const extension = /^\.\w{1,10}$/.exec(extensionOf(path))?.[0] ?? "";
  const name = alias(path, stage.path(extension));
  for (const companion of extension ? COMPANIONS : []) {
    const [from, to] = [path, name].map((it) => it.slice(0, -extension.length) + companion);
    if (companion === extension || !statOf(from)) continue;
    stage.use({ [Symbol.dispose]: () => remove(to) });
    alias(from, to);
  }
  return name;
}

/** Whether GMT fetches this name from a server. */
export function isRemote(name: string): boolean {
  return /^(@|(https?|ftp):\/\/)/.test(name);
}

/**
 * A file for GMT to read. A name that is no file goes to GMT as it is, since it may be a palette of
 * GMT's, remote data, or a file in one of GMT's data folders. With `builtIn`, a name that does not
 * look like a path is taken for one of GMT's own without a look at the disk.
 */
export function pathInput(given: PathLike, builtIn = false): Operand {
  const name = pathOf(given);
  const found = builtIn && !/[./\\]/.test(name) ? undefined : splitName(name);
  if (!found) {
    if (!builtIn && !isRemote(name) && !PLAIN.test(name.replace(/[?=+].*/s, ""))) {
      throw new GMTFileError(`Cannot read ${JSON.stringify(name)}: there is no such file`);
    }
    return {
      label: name,
      reads: [name],
      leavesNoState: builtIn && /^[\w/]+$/.test(name),
      stage: () => name,
      snapshot: () => ({ name }),
    };
  }
  const { path, suffix } = found;
  if (statOf(path)?.isDirectory) {
    throw new GMTFileError(`Cannot read ${JSON.stringify(path)}: it is a folder`);
  }
  return {
    label: name,
    reads: [path],
    stage: (stage) => (PLAIN.test(path) ? path : underPlainName(stage, path)) + suffix,
    snapshot: () => ({ path: absolute(path), suffix }),
  };
}
