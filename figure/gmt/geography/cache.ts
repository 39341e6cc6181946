/**
 * The cache of shorelines and countries. GMT's files are netCDF-4, which it takes longer to open,
 * several times a call, than to draw. A mirror of GMT's folder has a link to each of its files, or
 * in place of the link a classic copy. So GMT finds the same files there, with the same values.
 */
import { library } from "../../../ffi/library.ts";
import { statOf } from "../../system/files.ts";
import * as fs from "../../system/fs.ts";
import * as host from "../../system/host.ts";

/** The setting that names the folder of a data set. */
export type DataSet = "DIR_GSHHG" | "DIR_DCW";

const variable = (name: string) => host.may("env", name) ? host.environment(name) : undefined;

/** FNV-1a, for the name of a folder. */
function hash(text: string): string {
  let sum = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) sum = Math.imul(sum ^ text.charCodeAt(i), 0x1000193);
  return (sum >>> 0).toString(16).padStart(8, "0");
}

function cacheRoot(): string | undefined {
  const [chosen, xdg, home] = ["GMTTS_CACHE", "XDG_CACHE_HOME", "HOME"].map(variable);
  if (chosen) return chosen.startsWith("/") ? chosen : undefined;
  if (xdg?.startsWith("/")) return `${xdg}/gmtts`;
  if (!home?.startsWith("/")) return undefined;
  return `${home}/${host.os === "darwin" ? "Library/Caches" : ".cache"}/gmtts`;
}

/** The folder for this installation of GMT, unless there is to be no cache. It may not exist yet. */
export function cacheFolder(): string | undefined {
  const root = host.WINDOWS ? undefined : cacheRoot();
  if (!root || root.length > 200 || !host.may("read", root)) return undefined;
  const { file, version } = library();
  const places = ["GMT_SHAREDIR", "GMT_USERDIR", "HOME"].map(variable);
  return `${root}/geography-${hash([file, version.text, ...places].join("\0"))}`;
}

/** The file that holds the path of GMT's own folder. Asking GMT has it open every shoreline file. */
export const sourceNote = (cache: string, set: DataSet): string => `${cache}/${set}.source`;

/** The file that says that some process is making a copy, or has lately failed to. */
export const claimFor = (cache: string, name: string): string => `${cache}/${name}.claim`;

/** The mirror of a folder as it is now. A change to any file there gives another mirror. */
export class Mirror {
  readonly folder: string;
  /** When each file of the source was last changed. */
  readonly times: Map<string, Date> = new Map();

  constructor(cache: string, set: DataSet, readonly source: string) {
    const stamps = [source];
    for (const name of fs.list(source).map(({ name }) => name).sort()) {
      const info = statOf(`${source}/${name}`);
      if (!info?.isFile || !info.mtime) continue;
      this.times.set(name, info.mtime);
      stamps.push(`${name} ${info.size} ${+info.mtime}`);
    }
    this.folder = `${cache}/${set}-${hash(stamps.join("\0"))}`;
  }

  /** Whether a file is there and untouched. A copy is given the time of its source. */
  has(name: string): boolean {
    const time = statOf(`${this.folder}/${name}`)?.mtime;
    // Some file systems keep only every other second.
    return !!time && Math.abs(+time - +this.times.get(name)!) <= 2000;
  }

  /** Whether a file is there as a copy, not a link. */
  hasCopy(name: string): boolean {
    return this.has(name) && !fs.lstat(`${this.folder}/${name}`).isSymlink;
  }

  /** Whether GMT may use it. */
  isWhole(): boolean {
    return this.times.size > 0 && [...this.times.keys()].every((name) => this.has(name));
  }
}
