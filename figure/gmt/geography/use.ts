/** Points a module at the cache of shorelines and countries, and has what it lacks copied. */
import { library } from "../../../ffi/library.ts";
import { lowerPriority } from "../../../ffi/posix.ts";
import { statOf } from "../../system/files.ts";
import * as fs from "../../system/fs.ts";
import * as host from "../../system/host.ts";
import type { Workflow } from "../workflow.ts";
import { cacheFolder, claimFor, type DataSet, Mirror, sourceNote } from "./cache.ts";
import { COPIER_URL } from "./copier.ts";
import { readsCountries, resolutionsUsed, shorelineKinds } from "./files_read.ts";

/** How long a claim holds off other processes, in milliseconds. */
const CLAIM_LASTS = 600_000;

/** What a run takes from the cache, and gives to it. */
export interface Geography {
  /** The settings that name the mirrors. */
  defaults: Record<string, string>;
  /** Call after the run. It starts a process that copies the files which were read as installed. */
  copyMissing(): void;
}

/** The cache only saves time, so whatever goes wrong with it leaves GMT with its own files. */
function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

function mirrorOf(cache: string, set: DataSet): Mirror | undefined {
  const source = fs.readText(sourceNote(cache, set));
  const mirror = host.may("read", source) ? new Mirror(cache, set, source) : undefined;
  return mirror?.isWhole() ? mirror : undefined;
}

function claim(cache: string, name: string): boolean {
  const path = claimFor(cache, name);
  const since = statOf(path)?.mtime;
  if (since && Math.abs(Date.now() - +since) < CLAIM_LASTS) return false;
  fs.mkdir(cache, { recursive: true, mode: 0o700 });
  fs.write(path, String(host.pid));
  return true;
}

/** The process outlives a short script, and takes only time that nothing else wants. */
function startCopier(cache: string, set: DataSet, names: string[]): void {
  if (!names.length || !host.may("write", cache) || !host.maySpawnModule()) return;
  const claimed = names.filter((name) => claim(cache, name));
  if (!claimed.length) return;
  const child = host.spawnModule(COPIER_URL, {
    args: [library().path, cache, set, ...claimed],
    ...{ stdin: "null", stdout: "null", stderr: "null", detached: true, cwd: "/" },
  });
  child.unref();
  lowerPriority(child.pid);
}

/** What a module needs of the cache, if anything. A folder that the user has named is left alone. */
export function geographyFor(
  module: string,
  args: readonly string[],
  workflow: Workflow,
  usesHistory: boolean,
): Geography | undefined {
  return attempt(() => {
    const kinds = shorelineKinds(module, args);
    const history = usesHistory ? workflow.inForce("gmt.history") : "";
    const needs = { DIR_GSHHG: kinds.length > 0, DIR_DCW: readsCountries(module, args, history) };
    const cache = (needs.DIR_GSHHG || needs.DIR_DCW) && cacheFolder();
    // In classic mode there is no workflow, and the settings come from files that we do not read.
    const settings = cache && workflow.inForce("gmt.conf");
    if (!cache || !settings) return undefined;
    const named = [settings, ...args].join("\n");
    const sets = (Object.keys(needs) as DataSet[])
      .filter((set) => needs[set] && !named.includes(set))
      .map((set) => ({ set, mirror: attempt(() => mirrorOf(cache, set)) }));
    const offset = statOf(workflow.page)?.size ?? 0;
    const filesOf = (set: DataSet) =>
      set === "DIR_DCW" ? ["dcw-gmt.nc"] : resolutionsUsed(module, args, workflow, offset)
        .flatMap((letter) => kinds.map((kind) => `binned_${kind}_${letter}.nc`));
    return {
      defaults: Object.fromEntries(
        sets.flatMap((it) => it.mirror ? [[it.set, it.mirror.folder]] : []),
      ),
      copyMissing() {
        for (const { set, mirror } of sets) {
          const lacks = (name: string) =>
            !mirror || mirror.times.has(name) && !mirror.hasCopy(name);
          attempt(() => startCopier(cache, set, filesOf(set).filter(lacks)));
        }
      },
    };
  });
}
