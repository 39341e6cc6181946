import assert from "node:assert/strict";
import { assertSamePixels, decode, ROOT, tempFolder } from "../support/mod.ts";
import { gmtts, spawn } from "./gmtts.ts";

Deno.test("a new project draws its map, has types, and points its recipe to the schema", async () => {
  using folder = tempFolder();
  folder.file("package.json", "{}");
  const cwd = folder.file("new/my maps");
  const made = await gmtts(["init", "new/my maps"], { cwd: folder.path });
  assert.deepEqual([made.code, made.stderr], [0, ""]);
  assert.match(made.stdout, /cd 'new\/my maps'\n {2}gmtts run map\.ts/);
  const text = (name: string) => Deno.readTextFileSync(`${cwd}/${name}`);
  assert.equal(text("quakes.csv"), Deno.readTextFileSync(`${ROOT}/examples/quakes.csv`));
  const schema = /^# yaml-language-server: \$schema=(.*)/.exec(text("recipe.yaml"))![1];
  assert.equal(text(schema), Deno.readTextFileSync(`${ROOT}/docs/recipe.schema.generated.json`));
  assert.equal(JSON.parse(text(".vscode/settings.json"))["deno.enable"], true);

  for (const args of [["check", "--quiet"], ["run", "--quiet", "-A", "map.ts"]]) {
    const { code, stderr } = await spawn([Deno.execPath(), ...args], { cwd });
    assert.deepEqual([code, stderr], [0, ""]);
  }
  assert.equal((await gmtts("render recipe.yaml", { cwd })).code, 0);
  const [map, recipe] = ["map", "recipe"].map((name) => Deno.readFileSync(`${cwd}/${name}.png`));
  assertSamePixels(recipe, map);
  assert.ok(decode(map).data.includes(Uint8Array.of(178, 34, 34, 255)), "no firebrick circles");
});

Deno.test("init replaces no file", async () => {
  using folder = tempFolder();
  const mine = folder.file("map.ts", "mine");
  const refused = await gmtts(["init", folder.path]);
  assert.equal(refused.code, 1);
  assert.match(refused.stderr, /it already has map\.ts/);
  assert.deepEqual([...Deno.readDirSync(folder.path)].map(({ name }) => name), ["map.ts"]);
  assert.match((await gmtts(["init", mine])).stderr, /it is a file/);
  assert.equal(Deno.readTextFileSync(mine), "mine");

  Deno.mkdirSync(folder.file("kept/.vscode"), { recursive: true });
  const settings = folder.file("kept/.vscode/settings.json", "{}");
  const { code, stderr } = await gmtts(["init", folder.file("kept")]);
  assert.deepEqual([code, Deno.readTextFileSync(settings)], [0, "{}"]);
  assert.match(stderr, /Kept your \.vscode\/settings\.json[^]*deno\.enable/);
});

Deno.test("check finds wrong types with no set-up, and runs nothing", async () => {
  using folder = tempFolder();
  const start = 'import * as gmt from "gmtts";\nconst fig = new gmt.Figure();\n';
  folder.file("good.ts", `${start}fig.coast({ land: "tan" });\nawait fig.savefig("ran.png");`);
  folder.file("typo.ts", `${start}fig.coast({ lands: "tan" });`);
  folder.file("loose.js", `${start}fig.cost();`);
  const { code, stderr } = await gmtts("check good.ts typo.ts loose.js", { cwd: folder.path });
  assert.equal(code, 1);
  assert.match(stderr, /'lands' does not exist[^]*typo\.ts:3/);
  assert.match(stderr, /'cost' does not exist[^]*loose\.js:3/);
  assert.match(stderr, /Found 2 errors/);
  assert.equal([...Deno.readDirSync(folder.path)].length, 3);
});

Deno.test("check passes a script with its own project's imports, and names one that is missing", async () => {
  using folder = tempFolder();
  folder.file("deno.json", '{ "imports": { "mine": "./mine.ts" } }');
  folder.file("mine.ts", "export const n = 1;");
  const script = folder.file("a.ts", 'import { n } from "mine";\nn satisfies number;');
  const passed = await gmtts(["check", script]);
  assert.deepEqual([passed.code, passed.stderr], [0, `No type errors in ${script}\n`]);
  const missing = await gmtts("check none.ts", { cwd: folder.path });
  assert.equal(missing.code, 1);
  assert.match(missing.stderr, /Cannot check "none\.ts": there is no such file/);
});
