/** Where libgmt may be, and how to get it. */
import { environment } from "./errors.ts";
import { ARCH, grantedVariable, isFile, isFolder, OS, outputOf, realPath } from "./host.ts";
import type { Platform } from "./host.ts";

/** The file names that libgmt goes by. Without `libgmt-dev`, Debian has only the first. */
export function libraryNames(os: Platform = OS): string[] {
  if (os === "windows") return ["gmt.dll", "gmt_w64.dll", "gmt_w32.dll"];
  if (os === "darwin") return ["libgmt.dylib", "libgmt.6.dylib"];
  return ["libgmt.so.6", "libgmt.so"];
}

/** A path without its last part. */
export const parentOf = (path: string): string => path.replace(/[\\/][^\\/]*$/, "");

function within(folder: string, os: Platform): string[] {
  return libraryNames(os).map((name) => `${folder}/${name}`);
}

/** The files that libgmt may be below the top of an installation, such as a conda environment. */
function below(prefix: string, os: Platform): string[] {
  const debian = `lib/${ARCH}-linux-gnu`;
  return (os === "windows" ? ["bin", "Library/bin"] : ["lib", "lib64", debian])
    .flatMap((folder) => within(`${prefix}/${folder}`, os));
}

/** The files to try for a path that the user gave: a file, its folder, or the installation's top. */
export function candidatesAt(path: string, os: Platform = OS): string[] {
  if (/\.(so(\.\d+)*|dylib|dll)$/i.test(path) && !isFolder(path) || isFile(path)) {
    // A bare name would send the loader to the system's folders, which is a fall back.
    return [/[\\/]/.test(path) ? path : `./${path}`];
  }
  const folder = path.replace(/[\\/]+$/, "");
  return [...within(folder, os), ...below(folder, os).filter((it) => isFolder(parentOf(it)))];
}

/** The folders of `PATH`. A relative one is left out, since it may hold anybody's files. */
export function pathFolders(os: Platform = OS): string[] {
  return (grantedVariable("PATH")?.split(os === "windows" ? ";" : ":") ?? [])
    .filter((folder) => /^([A-Za-z]:)?[\\/]/.test(folder));
}

/** The library of a `gmt` program. */
function libraryOf(program: string, os: Platform): string[] {
  const beside = below(parentOf(parentOf(realPath(program) ?? program)), os).filter(isFile);
  if (beside.length) return beside;
  // It may be a script that starts the real one. Asking takes 50 ms, so it comes second.
  const named = outputOf(program, ["--show-library"]);
  return named ? [...within(parentOf(named), os), named].filter(isFile) : [];
}

/**
 * The files to try when the user gave no path: an active conda's, that of each `gmt` on `PATH`, the
 * loader's own, then the usual places.
 */
export function* usualCandidates(os: Platform = OS): Generator<string> {
  const conda = environment("CONDA_PREFIX");
  if (conda) yield* within(`${conda}/${os === "windows" ? "Library/bin" : "lib"}`, os);
  for (const folder of pathFolders(os)) {
    const program = `${folder}/gmt${os === "windows" ? ".exe" : ""}`;
    if (isFile(program)) yield* libraryOf(program, os);
  }
  yield* libraryNames(os);
  const folders = os === "windows"
    ? ["C:/programs/gmt6/bin"]
    : os === "darwin"
    ? ["/opt/homebrew/lib", "/usr/local/lib", "/opt/local/lib/gmt6/lib", "/opt/local/lib"]
    : ["/usr/local/lib", "/usr/local/lib64", "/home/linuxbrew/.linuxbrew/lib"];
  for (const folder of folders) yield* within(folder, os);
}

/** How to install GMT on a platform. */
export function installHint(os: Platform = OS): string {
  if (os === "darwin") return "brew install gmt ghostscript";
  if (os === "windows") return "conda install -c conda-forge gmt ghostscript";
  return "sudo apt-get install gmt gmt-gshhg-low gmt-gshhg-high gmt-dcw ghostscript";
}
