/** Node and Bun, and a project in which the npm package is installed, for tests and benchmarks. */
import { dirname, join } from "node:path";

const ROOT = dirname(import.meta.dirname!);

/** The runtimes that need the npm package. */
export const RUNTIMES = ["node", "bun"] as const;
export type Runtime = typeof RUNTIMES[number];

function outputOf(program: string, args: string[], cwd?: string): string {
  const { success, stdout, stderr } = new Deno.Command(program, { args, cwd }).outputSync();
  if (!success) throw new Error(`${program} failed: ${new TextDecoder().decode(stderr)}`);
  return new TextDecoder().decode(stdout).trim();
}

/** The program that `./dev` has installed, or else that on the PATH, if gmtts can run on it. */
export function findRuntime(name: Runtime): string | undefined {
  const least = name === "node" ? 22_018 : 1_003;
  return [join(ROOT, ".tools/runtimes/bin", name), name].find((program) => {
    try {
      const [major, minor] = outputOf(program, ["--version"]).match(/\d+/g)!.map(Number);
      return major * 1000 + minor >= least;
    } catch {
      return false;
    }
  });
}

/** Packs the checkout and installs it in an empty folder. `types` is a tarball of `deno pack`. */
export function installPackage(folder: string, ...types: [string?]): void {
  const pack = ["run", "-A", "--quiet", "tools/pack.ts", folder, ...types as string[]];
  const tarball = outputOf(Deno.execPath(), pack, ROOT);
  Deno.writeTextFileSync(join(folder, "package.json"), '{ "type": "module" }\n');
  outputOf("npm", ["install", "--prefer-offline", "--no-audit", "--no-fund", tarball], folder);
}

/** Copies a script of the checkout into such a project, to import the package. Returns its path. */
export function copyScript(path: string, folder: string): string {
  const source = Deno.readTextFileSync(join(ROOT, path))
    .replace(/"(\.\.\/)+mod\.ts"/, '"@gmtts/gmtts"').replace(/"npm:(.[^@]*)@[^"]*"/g, '"$1"');
  const copy = join(folder, path.split("/").at(-1)!);
  Deno.writeTextFileSync(copy, source);
  return copy;
}
