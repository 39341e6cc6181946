/**
 * Writes the npm package: `deno task pack [FOLDER] [TARBALL]`. The folder is `out` by default.
 * The types are those of `deno pack`, whose tarball may be given if it is made already.
 */
import { cpSync, existsSync, globSync, mkdirSync, readdirSync, rmSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import config from "../deno.json" with { type: "json" };
import { compile, ROOT } from "./compile.ts";

/** The release of a package whose types a file of the adapter imports. It loads the package late. */
function pinned(name: string, file: string): string {
  return new RegExp(`npm:${name}@([\\d.]+)`).exec(
    Deno.readTextFileSync(`${ROOT}/runtime/${file}`),
  )![1];
}

/** Never called: it has Deno fetch the package. */
const _fetchKoffi = () => import("npm:koffi@3.3.6");
const KOFFI = dirname(fileURLToPath(import.meta.resolve("npm:koffi@3.3.6")));

function run(program: string, args: string[], cwd: string): void {
  const env = { COPYFILE_DISABLE: "1" };
  const { success, stderr } = new Deno.Command(program, { args, cwd, env }).outputSync();
  if (!success) throw new Error(`${program} failed: ${new TextDecoder().decode(stderr)}`);
}

/** Unpacks the declarations as the folder `package` in `work`. */
function addTypes(work: string, tarball: string | undefined): void {
  if (!tarball) {
    tarball = join(work, "types.tgz");
    run(Deno.execPath(), ["pack", "--allow-dirty", "--no-source-maps", "-o", tarball], ROOT);
  }
  run("tar", ["xzf", tarball], work);
  for (const it of readdirSync(join(work, "package"), { recursive: true, withFileTypes: true })) {
    if (it.isFile() && !it.name.endsWith(".d.ts")) rmSync(join(it.parentPath, it.name));
  }
}

/**
 * Names each declaration in a module beside it, which is empty unless it is an entry. Deno needs
 * that where it takes the package by its path, as for a script in another folder.
 */
function pointToTypes(folder: string): void {
  for (const types of globSync("**/*.d.ts", { cwd: folder })) {
    const path = join(folder, types.replace(/\.d\.ts$/, ".js"));
    const code = existsSync(path) ? Deno.readTextFileSync(path) : "";
    const comment = `// @ts-self-types="./${basename(types)}"\n`;
    Deno.writeTextFileSync(path, code.replace(/^(#!.*\n)?/, (shebang) => shebang + comment));
  }
}

function manifest(imported: Record<string, string>): object {
  const oxc = pinned("oxc-transform", "loader.ts");
  const entry = (stem: string) => ({ types: `./${stem}.d.ts`, default: `./${stem}.js` });
  return {
    name: config.name,
    version: config.version,
    description: "The Generic Mapping Tools for TypeScript: PyGMT's API and pixels, on libgmt",
    license: config.license,
    type: "module",
    types: "./mod.d.ts",
    exports: { ".": entry("mod"), "./cli": entry("cli/main"), "./package.json": "./package.json" },
    imports: { "#runtime": { deno: "./runtime/deno.js", default: "./runtime/node.js" } },
    bin: { gmtts: "runtime/bin.js" },
    engines: { node: "^22.18.0 || >=24.2.0", bun: ">=1.3.0" },
    dependencies: {
      ...imported,
      "@exodus/bytes": pinned("@exodus/bytes", "text.ts"),
      "oxc-transform": oxc,
      "@oxc-project/runtime": oxc,
      // For `gmtts check`, and for the editor in a project of `gmtts init`.
      "typescript": "5.9.3",
      "@types/node": "22.20.8",
    },
    // koffi's own package has an install script. Its JavaScript is bundled, and these are its binaries.
    optionalDependencies:
      JSON.parse(Deno.readTextFileSync(join(KOFFI, "package.json"))).optionalDependencies,
  };
}

const [out = join(ROOT, "out"), types] = Deno.args.map((path) => resolve(path));
const work = Deno.makeTempDirSync({ prefix: "pack-" });
try {
  const folder = join(work, "package");
  addTypes(work, types);
  const imported = await compile(folder, KOFFI);
  pointToTypes(folder);
  Deno.writeTextFileSync(join(folder, "package.json"), JSON.stringify(manifest(imported), null, 2));
  for (const name of ["README.md", "LICENSE"]) cpSync(join(ROOT, name), join(folder, name));
  mkdirSync(out, { recursive: true });
  const tarball = join(out, `gmtts-gmtts-${config.version}.tgz`);
  run("tar", ["czf", tarball, "package"], work);
  console.log(tarball);
} finally {
  rmSync(work, { recursive: true });
}
