/** Compiles the source for the npm package, with esbuild. */
import { globSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import * as esbuild from "npm:esbuild@0.28.2";

export const ROOT: string = dirname(import.meta.dirname!);

/** The modules that are imported or run by their path. The rest is in shared chunks. */
const ENTRIES = ["mod.ts", "cli/main.ts", "cli/dispatch.ts", "cli/run/preload.ts"];
/** The modules that `spawnModule` runs: those that call their `serve` when they are the main one. */
const SERVERS = globSync("figure/**/*.ts", { cwd: ROOT }).map((name) => name.replaceAll("\\", "/"))
  .filter((name) => /^if \(import\.meta\.main\)/m.test(Deno.readTextFileSync(join(ROOT, name))));

/** Even a Node that is too old must parse the package, to come to the message that says so. */
const COMMON = {
  absWorkingDir: ROOT,
  bundle: true,
  format: "esm",
  platform: "node",
  target: "node18",
  charset: "utf8",
  logLevel: "error",
  tsconfigRaw: { compilerOptions: { useDefineForClassFields: true } },
} as const satisfies esbuild.BuildOptions;

/** Leaves `npm:name@version/path` to be imported as `name/path`, and notes the version. */
function packages(versions: Record<string, string>): esbuild.Plugin {
  return {
    name: "packages",
    setup: (build) =>
      build.onResolve({ filter: /^npm:/ }, ({ path }) => {
        const [, name, version, rest] = /^npm:(.[^@]*)@([^/]+)(.*)/.exec(path)!;
        versions[name] = version;
        return { path: name + rest, external: true };
      }),
  };
}

/** A module that lies in a chunk keeps its own address, and only an entry can be the main one. */
async function relocated(source: string, name: string): Promise<string> {
  if (!source.includes("import.meta")) return source;
  // `define` passes over strings, such as the script that `gmtts init` writes.
  const main = ENTRIES.includes(name) ? undefined : { "import.meta.main": "false" };
  const define = { "import.meta.url": "GMTTS_MODULE_URL", ...main };
  const { tsconfigRaw, charset } = COMMON;
  const { code } = await esbuild.transform(source, { loader: "ts", define, tsconfigRaw, charset });
  const url = `new URL(${JSON.stringify(name.replace(/ts$/, "js"))}, GMTTS_ROOT).href`;
  return code.replaceAll("GMTTS_MODULE_URL", url);
}

const sources: esbuild.Plugin = {
  name: "sources",
  setup(build) {
    // package.json gives each runtime its own adapter under this name.
    build.onResolve(
      { filter: /^\.\/node\.ts$/ },
      ({ importer }) =>
        importer.endsWith("globals.ts") ? { path: "#runtime", external: true } : null,
    );
    build.onResolve({ filter: /^server:/ }, ({ path }) => ({ path, namespace: "server" }));
    build.onLoad({ filter: /./, namespace: "server" }, ({ path }) => ({
      contents: `import { serve } from "./${path.replace("server:", "")}";
        export { serve };
        if (import.meta.main) await serve(Deno.args);`,
      resolveDir: ROOT,
    }));
    build.onLoad({ filter: /\.ts$/, namespace: "file" }, async ({ path }) => {
      const name = relative(ROOT, path).replaceAll("\\", "/");
      const source = (await Deno.readTextFile(path)).replaceAll(
        '"WorkerGlobalScope" in globalThis',
        "GMTTS_IN_WORKER",
      );
      return { contents: await relocated(source, name), loader: "ts" };
    });
  },
};

/** Writes the JavaScript into `folder`, with the koffi whose files are in `koffi`. Returns the packages that it imports. */
export async function compile(folder: string, koffi: string): Promise<Record<string, string>> {
  const versions: Record<string, string> = {};
  const entry = (prefix: string) => (name: string) => ({
    in: prefix + name,
    out: name.slice(0, -3),
  });
  try {
    await esbuild.build({
      ...COMMON,
      entryPoints: [...ENTRIES.map(entry("./")), ...SERVERS.map(entry("server:"))],
      outdir: folder,
      splitting: true,
      // cli/run/faults.ts tells our frames from the user's by this folder and its depth.
      chunkNames: "figure/chunks/[name]-[hash]",
      keepNames: true,
      inject: ["runtime/globals.ts"],
      plugins: [packages(versions), sources],
    });
    await esbuild.build({
      ...COMMON,
      entryPoints: ["node", "deno", "loader", "bin"].map((name) => `runtime/${name}.ts`),
      outdir: join(folder, "runtime"),
    });
    await esbuild.build({
      ...COMMON,
      format: "cjs",
      entryPoints: [join(koffi, "index.cjs")],
      outfile: join(folder, "runtime/koffi.cjs"),
      external: ["@koromix/*"],
      minifyWhitespace: true,
      banner: { js: `/*\n${Deno.readTextFileSync(join(koffi, "LICENSE.txt"))}*/` },
    });
  } finally {
    await esbuild.stop();
  }
  return versions;
}
