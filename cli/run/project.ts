/** The flags that make Deno resolve `gmtts` for a script, and leave the script's own project as it is. */
import { GMTFileError } from "../../figure/system/errors.ts";
import { pathOf, readFile, statOf, writeWhole } from "../../figure/system/files.ts";
import { remove, scratchPath } from "../../figure/system/scratch.ts";
import { adapter } from "../../figure/system/host.ts";

type Imports = Record<string, string>;

interface ImportMap {
  imports?: Imports;
  scopes?: Record<string, Imports>;
}

interface Settings extends ImportMap {
  importMap?: string;
  workspace?: string[] | { members?: string[] };
  nodeModulesDir?: string | boolean;
  lock?: boolean | string | { path?: string };
  dependencies?: Imports;
}

interface Config {
  url: URL;
  settings: Settings;
}

/** How to start Deno for a script. Disposing it removes the files that the flags name. */
export interface Project extends Disposable {
  flags: string[];
  /** The configuration files that the flags were made from. */
  files: string[];
}

const ROOT = new URL("../../", import.meta.url);

/** In the package that `deno pack` builds, the sources are JavaScript. */
const PACKED = new URL(import.meta.url).pathname.endsWith(".js");

const STRING = /"(?:[^"\\]|\\.)*"/.source;

function readSettings(url: URL): Settings {
  const path = pathOf(url);
  const without = (text: string, what: RegExp) =>
    text.replace(new RegExp(`(${STRING})|${what.source}`, "g"), "$1");
  const text = without(new TextDecoder().decode(readFile(path)), /\/\/.*|\/\*[^]*?\*\//);
  try {
    return JSON.parse(without(text, /,(?=\s*[\]}])/).trim() || "{}") ?? {};
  } catch (error) {
    throw new GMTFileError(`Cannot read ${JSON.stringify(path)}: ${(error as Error).message}`);
  }
}

function configIn(folder: URL): Config | undefined {
  const url = ["deno.json", "deno.jsonc"].map((name) => new URL(name, folder))
    .find((it) => statOf(pathOf(it))?.isFile);
  return url && { url, settings: readSettings(url) };
}

function membersOf({ url, settings: { workspace } }: Config): URL[] {
  const patterns = Array.isArray(workspace) ? workspace : workspace?.members ?? [];
  return patterns.flatMap((pattern) => {
    const folder = new URL(`${pattern.replace(/\/?\**\/?$/, "") || "."}/`, url);
    if (!pattern.includes("*")) return [folder];
    if (!statOf(pathOf(folder))?.isDirectory) return [];
    return Array.from(Deno.readDirSync(folder)).filter(({ isFile }) => !isFile)
      .map(({ name }) => new URL(`${encodeURIComponent(name)}/`, folder));
  });
}

/** The configuration that Deno finds from a folder, and after it those of its workspace's members. */
function configsFor(start: URL): Config[] {
  let nearest: Config | undefined;
  for (let folder = start;; folder = new URL("../", folder)) {
    const config = configIn(folder);
    if (config?.settings.workspace) {
      const members = membersOf(config).flatMap((member) => configIn(member) ?? []);
      const belongs = !nearest || members.some(({ url }) => url.href === nearest!.url.href);
      return belongs ? [config, ...members] : [nearest!];
    }
    nearest ??= config;
    if (new URL("../", folder).href === folder.href) return nearest ? [nearest] : [];
  }
}

/** Imports that no longer depend on where their file is, with the subpaths that deno.json implies. */
function anchored(imports: Imports | undefined, base: URL): Imports {
  const anchor = (name: string) => /^\.{0,2}\//.test(name) ? new URL(name, base).href : name;
  const entries = Object.entries(imports ?? {}).filter(([, target]) => typeof target === "string");
  const subpaths = entries
    .filter(([name, target]) => !name.endsWith("/") && /^(npm|jsr):.*[^/]$/.test(target))
    .map(([name, target]) => [`${name}/`, `${target.replace(/:\/?/, ":/")}/`]);
  return Object.fromEntries([...subpaths, ...entries.map((entry) => entry.map(anchor))]);
}

/** The packed sources import their packages by bare name, which only their package.json explains. */
function ownImports(): Imports {
  const manifest = new URL("package.json", ROOT);
  if (!PACKED || ROOT.protocol !== "file:" || !statOf(pathOf(manifest))) return {};
  const { dependencies = {}, imports = {} } = readSettings(manifest);
  const packages = Object.entries(dependencies)
    .map(([name, range]) => [name, `npm:${name}@${range.replace(/^\^/, "")}`]);
  const adapters = Object.entries(imports as unknown as Record<string, Imports>)
    .map(([name, { deno }]) => [name, deno]);
  return anchored(Object.fromEntries([...packages, ...adapters]), ROOT);
}

/** `--import-map` takes the place of a project's own imports, so it has to hold them too. */
function importMap(configs: Config[], files: string[]): ImportMap {
  const gmtts = new URL(PACKED ? "mod.js" : "mod.ts", ROOT).href;
  const scopes: Record<string, Imports> = {};
  let imports: Imports = {};
  for (const config of configs) {
    let { url, settings } = config;
    if (settings.importMap && !settings.imports && !settings.scopes) {
      settings = readSettings(url = new URL(settings.importMap, url));
      files.push(pathOf(url));
    }
    if (config === configs[0]) imports = anchored(settings.imports, url);
    else scopes[new URL("./", config.url).href] = { ...anchored(settings.imports, url), gmtts };
    for (const [scope, within] of Object.entries(settings.scopes ?? {})) {
      scopes[new URL(scope, url).href] = { ...anchored(within, url), gmtts };
    }
  }
  scopes[ROOT.href] = { ...ownImports(), ...scopes[ROOT.href] };
  return { imports: { ...imports, gmtts }, scopes };
}

/** What a `deno.json` needs for its scripts to import this gmtts by name. */
export function ownImportMap(): ImportMap {
  const { imports, scopes } = importMap([], []);
  return Object.keys(ownImports()).length ? { imports, scopes } : { imports };
}

/** A copy of the project's lock file: its versions hold, and our packages are not written into it. */
function lockCopy(config: Config | undefined): string | undefined {
  const lock = config?.settings.lock;
  if (!config || lock === false) return undefined;
  const name = typeof lock === "object" ? lock?.path : typeof lock === "string" ? lock : undefined;
  const path = pathOf(new URL(name ?? "deno.lock", config.url));
  if (!statOf(path)?.isFile) return undefined;
  const copy = scratchPath(".lock");
  writeWhole(copy, readFile(path));
  return copy;
}

/** The project of the scripts in a folder. */
export function projectOf(folder: URL): Project {
  // Node and Bun resolve `gmtts` by a hook, and read no deno.json.
  if (adapter) return { flags: [], files: [], [Symbol.dispose]() {} };
  const configs = configsFor(folder);
  const files = configs.map(({ url }) => pathOf(url));
  // Deno cannot take the map as a data: URL in a workspace.
  const map = scratchPath(".json");
  writeWhole(map, JSON.stringify(importMap(configs, files)));
  const flags = ["--quiet", `--import-map=${map}`];
  // Beside a package.json, Deno looks for our packages in a node_modules that may not have them.
  const host = /^(.*?\/)node_modules\//.exec(ROOT.href)?.[1];
  const installs = ["auto", true].includes(configs[0]?.settings.nodeModulesDir ?? false);
  if (!installs && !(host && folder.href.startsWith(host))) flags.push("--node-modules-dir=none");
  const lock = lockCopy(configs[0]);
  flags.push(...lock ? [`--lock=${lock}`, "--frozen=false"] : ["--no-lock"]);
  return { flags, files, [Symbol.dispose]: () => [map, lock ?? map].forEach(remove) };
}
