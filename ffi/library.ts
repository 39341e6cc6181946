/** Loads libgmt, once, at first use. */
import {
  environment,
  GMTLibraryError,
  GMTVersionError,
  isNotGranted,
  notGranted,
} from "./errors.ts";
import { isFile, mappedFiles, mayUseVariable, realPath, setVariable, variable } from "./host.ts";
import { activate, programBeside } from "./installation.ts";
import { candidatesAt, installHint, usualCandidates } from "./locate.ts";
import { cString } from "./memory.ts";
import { SYMBOLS, type Symbols } from "./symbols.ts";
import type { GMTVersion } from "./types.ts";

/** A loaded libgmt. */
export interface Library {
  symbols: Symbols;
  /** The path or name that it was loaded by. */
  path: string;
  /** The file behind that, where the system tells. */
  file: string;
  version: GMTVersion;
}

const RTLD_LAZY = 1;
const OLDEST = { major: 6, minor: 4 };

let chosen: string | undefined;
let loaded: Library | undefined;

/**
 * Chooses the libgmt to load: its file, the folder that holds it, or a conda environment. Call this before anything
 * that needs GMT. It outranks `GMT_LIBRARY_PATH`, and if the path fails no other is tried.
 *
 * @example
 * ```ts ignore
 * import * as gmt from "gmtts";
 *
 * gmt.useLibrary("/opt/gmt-6.6/lib");
 * ```
 */
export function useLibrary(path: string): void {
  if (typeof path !== "string" || !path) {
    throw new GMTLibraryError(`Cannot use ${Deno.inspect(path)} as libgmt: expected a path`);
  }
  if (loaded && path !== chosen && !candidatesAt(path).includes(loaded.path)) {
    throw new GMTLibraryError(
      `Cannot use "${path}": libgmt is loaded already, from "${loaded.path}". ` +
        "Call useLibrary before anything that needs GMT",
    );
  }
  chosen = path;
}

/** The path that `useLibrary` or `GMT_LIBRARY_PATH` gives, for handing on to a child process. */
export function chosenLibrary(): string | undefined {
  return chosen ?? environment("GMT_LIBRARY_PATH");
}

function candidates(): Iterable<string> {
  const given = chosenLibrary();
  return given ? candidatesAt(given) : usualCandidates();
}

const isBareName = (path: string): boolean => !/[\\/]/.test(path);

/** The file behind a path, or behind a bare name that the loader has looked up. */
function fileOf(path: string): string {
  const file = isBareName(path) ? /\/.*\/libgmt\.so.*/.exec(mappedFiles())?.[0] : realPath(path);
  return file ?? path;
}

/**
 * The program of that name that was installed with libgmt, such as conda's `gs`, or else the name.
 * It does not load libgmt, so that Ghostscript can start meanwhile.
 */
export function programPath(name: string): string {
  let file = loaded?.file;
  for (const path of file ? [] : candidates()) {
    if (isBareName(path)) break;
    if (!isFile(path)) continue;
    file = fileOf(path);
    break;
  }
  return (file && programBeside(file, name)) ?? name;
}

/**
 * OpenBLAS starts a thread for each other core as it loads, and each spins for tens of milliseconds
 * before it sleeps, just when Ghostscript needs the core. It reads this limit, a power of 2, once.
 */
function withoutSpinning<T>(load: () => T): T {
  const name = "OPENBLAS_THREAD_TIMEOUT";
  if (!mayUseVariable(name) || variable(name) !== undefined) return load();
  setVariable(name, "20");
  try {
    return load();
  } finally {
    setVariable(name, undefined);
  }
}

/** Asks for the version alone first, since an old libgmt lacks some of the other symbols. */
function open(path: string): Library {
  // conda's libgmt looks for what it links beside the path that it is opened by, so not by a link.
  const target = isBareName(path) ? path : fileOf(path);
  const probe = withoutSpinning(() =>
    Deno.dlopen(target, { GMT_Get_Version: SYMBOLS.GMT_Get_Version })
  );
  try {
    const parts = [0, 1, 2].map(() => new Uint32Array(1));
    probe.symbols.GMT_Get_Version(null, parts[0], parts[1], parts[2]);
    const [major, minor, patch] = parts.map((part) => part[0]);
    const version = Object.freeze({ major, minor, patch, text: `${major}.${minor}.${patch}` });
    if (!isAtLeast(version, OLDEST.major, OLDEST.minor)) {
      throw new GMTVersionError(
        `Cannot use "${path}": it is GMT ${version.text}, ` +
          `expected ${OLDEST.major}.${OLDEST.minor} or newer`,
      );
    }
    const { symbols } = Deno.dlopen(target, SYMBOLS);
    // Deno unloads a library when the Worker that opened it ends. What libgmt links leaves
    // destructors on that thread, which would then crash, so this reference is never given back.
    symbols.dlopen?.(cString(target), RTLD_LAZY);
    // netCDF hushes HDF5's stack traces only in the thread that uses it first. Doing so
    // starts HDF5, which takes milliseconds, so a thread that will be the first is left to netCDF.
    if ("WorkerGlobalScope" in globalThis || (symbols.H5E_ERR_CLS_g ?? 0n) > 0n) {
      symbols.H5Eset_auto2?.(0n, null, null);
    }
    const file = fileOf(path);
    activate(file);
    return { symbols, path, file, version };
  } finally {
    probe.close();
  }
}

function load(): Library {
  const given = chosenLibrary();
  const failures: string[] = [];
  let tooOld: GMTVersionError | undefined;
  for (const path of candidates()) {
    try {
      return open(path);
    } catch (error) {
      if (isNotGranted(error)) throw notGranted("load libgmt", error);
      if (error instanceof GMTVersionError) tooOld ??= error;
      const why = (error as Error).message.replace(/^(Could not open library: )+/, "").trim();
      failures.push(`  ${why.includes(path) ? why : `${path}: ${why}`}`);
    }
  }
  if (tooOld) throw tooOld;
  const advice = given
    ? `The path comes from ${chosen ? "useLibrary or --libgmt" : "GMT_LIBRARY_PATH"}.`
    : `Install GMT (${installHint()}), or set GMT_LIBRARY_PATH to the library or its folder.`;
  const from = given ? ` from "${given}"` : "";
  throw new GMTLibraryError(
    `Cannot load libgmt${from}. Tried:\n${[...new Set(failures)].join("\n")}\n${advice}`,
  );
}

/** The loaded library. */
export function library(): Library {
  return loaded ??= load();
}

function isAtLeast(version: GMTVersion, major: number, minor: number): boolean {
  return version.major > major || version.major === major && version.minor >= minor;
}

/**
 * The release of GMT in use. Loads libgmt if nothing has yet.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * console.log(gmt.gmtVersion().text);
 * ```
 */
export function gmtVersion(): GMTVersion {
  return library().version;
}

/** Whether the GMT in use is `release`, such as `"6.5"`, or newer. */
export function hasGMT(release: `${number}.${number}`): boolean {
  const [major, minor] = release.split(".").map(Number);
  return isAtLeast(gmtVersion(), major, minor);
}

/** Throws unless the GMT in use is `release` or newer. `feature` completes "Cannot use ...". */
export function requireGMT(release: `${number}.${number}`, feature: string): void {
  if (hasGMT(release)) return;
  throw new GMTVersionError(
    `Cannot use ${feature}: it needs GMT ${release} or newer, and this is GMT ${gmtVersion().text}`,
  );
}
