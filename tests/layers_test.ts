/** Holds the source to its layers: see "Layout" in docs/development.md. */
import assert from "node:assert/strict";
import { dirname, join, relative } from "node:path";

const ROOT = dirname(import.meta.dirname!);

/** Each layer may import from those before it. The folders of one layer may import each other. */
const LAYERS = [
  ["ffi/"],
  ...["system", "text", "style", "gmt", "geo", "formats", "data", "options", "inputs", "export"]
    .concat("process", "datasets", "draw", "page").map((name) => [`figure/${name}/`]),
  ["figure/figure.ts", "figure/animate/", "figure/recipes/", "figure/catalogue/"],
  ["mod.ts"],
  ["cli/"],
];
const CLI_MAY_IMPORT = /^(cli\/|mod\.ts$|figure\/(system|catalogue)\/)/;
const MAY_USE_DENO = /^(ffi|figure\/system|cli)\//;

function filesIn(folder: string): string[] {
  return [...Deno.readDirSync(join(ROOT, folder))].flatMap(({ name, isDirectory }) =>
    isDirectory ? filesIn(`${folder}/${name}`) : name.endsWith(".ts") ? [`${folder}/${name}`] : []
  );
}

/** Each shipped file's code, without its comments. */
const CODE = new Map(["mod.ts", ...["ffi", "figure", "cli"].flatMap(filesIn)].map((path) => [
  path,
  Deno.readTextFileSync(join(ROOT, path)).replace(/^\s*(\/\*\*[^]*?\*\/|\/\/.*)/gm, ""),
]));

/** What each file imports: at once, late, or as types. */
const IMPORTS = new Map([...CODE].map(([path, code]) => [
  path,
  Array.from(
    code.matchAll(/(?:from|import)\s*\(?\s*"(\.[^"]+)"/g),
    ([, name]) => relative(ROOT, join(ROOT, dirname(path), name)),
  ),
]));

const layerOf = (path: string) => LAYERS.findIndex((all) => all.some((it) => path.startsWith(it)));

function assertNone(found: string[]): void {
  assert.ok(!found.length, `\n${[...new Set(found)].join("\n")}`);
}

function importsWhere(wrong: (from: string, to: string) => boolean): string[] {
  return [...IMPORTS].flatMap(([from, all]) =>
    all.filter((to) => wrong(from, to)).map((to) => `${from} imports ${to}`)
  );
}

Deno.test("every file is in a layer", () => {
  assert.ok(IMPORTS.get("mod.ts")!.includes("figure/figure.ts"));
  assertNone([...CODE.keys()].filter((path) => layerOf(path) < 0));
});

Deno.test("no import goes against the order of the layers", () => {
  assertNone(importsWhere((from, to) => layerOf(to) > layerOf(from)));
});

Deno.test("the command imports only mod.ts, system/ and catalogue/", () => {
  assertNone(importsWhere((from, to) => from.startsWith("cli/") && !CLI_MAY_IMPORT.test(to)));
});

Deno.test("no imports form a circle", () => {
  const [done, circles] = [new Set<string>(), [] as string[]];
  function visit(path: string, trail: string[]): void {
    if (trail.includes(path)) {
      return void circles.push([...trail.slice(trail.indexOf(path)), path].join(" > "));
    }
    if (done.has(path)) return;
    for (const next of IMPORTS.get(path) ?? []) visit(next, [...trail, path]);
    done.add(path);
  }
  for (const path of CODE.keys()) visit(path, []);
  assertNone(circles);
});

Deno.test("only ffi/, system/ and cli/ touch the runtime", () => {
  const users = [...CODE].filter(([path, code]) =>
    !MAY_USE_DENO.test(path) && !path.includes(".generated.") && /(?<!["`\w])Deno\./.test(code)
  );
  assertNone(users.map(([path]) => path));
});
