/** Where libgmt may be, and how to get it. */
import { environment } from "./errors.ts";

type Platform = typeof Deno.build.os;

/** The file names that libgmt goes by. Without `libgmt-dev`, Debian has only the first. */
export function libraryNames(os: Platform = Deno.build.os): string[] {
  if (os === "windows") return ["gmt.dll", "gmt_w64.dll", "gmt_w32.dll"];
  if (os === "darwin") return ["libgmt.dylib", "libgmt.6.dylib"];
  return ["libgmt.so.6", "libgmt.so"];
}

/** The files to try for a path that the user gave, which is a file or a folder. */
export function candidatesAt(path: string, os: Platform = Deno.build.os): string[] {
  if (/\.(so(\.\d+)*|dylib|dll)$/i.test(path) && !is("isDirectory", path)) {
    // A bare name would send the loader to the system's folders, which is a fall back.
    return [/[\\/]/.test(path) ? path : `./${path}`];
  }
  if (is("isFile", path)) return [/[\\/]/.test(path) ? path : `./${path}`];
  const folder = path.replace(/[\\/]+$/, "");
  const below = `${folder}/${os === "windows" ? "bin" : "lib"}`;
  return [folder, ...is("isDirectory", below) ? [below] : []]
    .flatMap((place) => libraryNames(os).map((name) => `${place}/${name}`));
}

function is(kind: "isFile" | "isDirectory", path: string): boolean {
  try {
    return Deno.statSync(path)[kind];
  } catch {
    return false;
  }
}

/** The files to try when the user gave no path: an active conda, the loader's own, then the rest. */
export function* usualCandidates(os: Platform = Deno.build.os): Generator<string> {
  const names = libraryNames(os);
  const within = (folder: string) => names.map((name) => `${folder}/${name}`);
  const conda = environment("CONDA_PREFIX");
  if (conda) yield* within(`${conda}/${os === "windows" ? "Library/bin" : "lib"}`);
  yield* names;
  if (os === "windows") return yield* within("C:/programs/gmt6/bin");
  const folders = os === "darwin"
    ? ["/opt/homebrew/lib", "/usr/local/lib", "/opt/local/lib/gmt6/lib", "/opt/local/lib"]
    : ["/usr/local/lib", "/usr/local/lib64", "/home/linuxbrew/.linuxbrew/lib"];
  for (const folder of folders) yield* within(folder);
  for (const folder of environment("PATH")?.split(":") ?? []) {
    if (is("isFile", `${folder}/gmt`)) yield* within(`${folder}/../lib`);
  }
}

/** How to install GMT on a platform. */
export function installHint(os: Platform = Deno.build.os): string {
  if (os === "darwin") return "brew install gmt ghostscript";
  if (os === "windows") return "conda install -c conda-forge gmt ghostscript";
  return "sudo apt-get install gmt gmt-gshhg-low gmt-gshhg-high gmt-dcw ghostscript";
}
