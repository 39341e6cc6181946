/** The npm package, installed outside the checkout, under Node, Bun and Deno. */
import assert from "node:assert/strict";
import { globSync } from "node:fs";
import { Deno as adapter } from "../../runtime/node.ts";
import { findRuntime, installPackage, RUNTIMES } from "../../tools/runtimes.ts";
import { gmtts, spawn } from "../cli/gmtts.ts";
import { assertSamePixels, lacks, ROOT, tempFolder } from "../support/mod.ts";
import { writeTarball } from "../support/pack.ts";

const COAST = { region: [-25, -13, 63, 67], projection: "M5c", land: "tan", frame: true };
const JOB = `${ROOT}/tests/install/runtime_job.ts`;
const FOUND = { node: findRuntime("node"), bun: findRuntime("bun") };

const project = tempFolder();
addEventListener("unload", () => project[Symbol.dispose]());
const BIN = project.file("node_modules/.bin/gmtts");

function once<T>(make: () => T): () => T {
  let made: [T] | undefined;
  return () => (made ??= [make()])[0];
}

const install = once(() => {
  writeTarball(project.file("types.tgz"));
  installPackage(project.path, project.file("types.tgz"));
});

function folder(name: string): string {
  Deno.mkdirSync(project.file(name), { recursive: true });
  return project.file(name);
}

const picture = (path: string) => Deno.readFileSync(project.file(path));

/** What the job prints under Deno, from the source. Its pictures are in `source`. */
const expected = once(async () => {
  const { code, stdout, stderr } = await gmtts(["run", JOB, `${ROOT}/tests`], {
    cwd: folder("source"),
  });
  assert.equal(code, 0, stderr);
  const said = JSON.parse(stdout);
  assert.deepEqual(said.afterKill, [1, 3, 2, 4]);
  for (const name of ["missing", "refused", "gdal"]) assert.match(said[name], /^true GMT/);
  return said;
});

Deno.test("the adapter has every member of Deno that the source uses", () => {
  // Only --watch needs these, and it says so. The rest are types, or are looked for first.
  const spared = /^(serve|jupyter|version|customInspect|errors\.AddrInUse)\b|^[A-Z]\w*$/;
  const used = globSync("{ffi,figure,cli}/**/*.ts", { cwd: ROOT })
    .filter((path) => !path.includes(".generated."))
    .map((path) => Deno.readTextFileSync(`${ROOT}/${path}`).replace(/^\s*(\/?\*|\/\/).*/gm, ""))
    .flatMap((code) => Array.from(code.matchAll(/\bDeno\.(\w+(?:\.\w+)?)/g), ([, name]) => name));
  assert.ok(used.includes("dlopen"));
  const missing = used.filter((name) =>
    !spared.test(name) && name.split(".").reduce((it, key) => it?.[key], adapter) === undefined
  );
  assert.deepEqual([...new Set(missing)], []);
  using file = adapter.openSync(`${ROOT}/figure/system/fs.ts`);
  const calls = Deno.readTextFileSync(`${ROOT}/figure/system/fs.ts`).matchAll(/#file\.(\w+)/g);
  for (const [, name] of calls) assert.ok(name in file, name);
});

Deno.test("the package has its types, and no install script", { ignore: lacks("npm") }, () => {
  install();
  const { packages } = JSON.parse(Deno.readTextFileSync(project.file("package-lock.json")));
  assert.ok(packages["node_modules/@gmtts/gmtts"]);
  assert.deepEqual(Object.keys(packages).filter((it) => packages[it].hasInstallScript), []);
  const types = Deno.readTextFileSync(project.file("node_modules/@gmtts/gmtts/mod.d.ts"));
  assert.match(types, /export \{ Figure \}/);
});

Deno.test("the package runs under Deno", { ignore: lacks("npm") }, async () => {
  install();
  const recipe = JSON.stringify({ output: "a.png", dpi: 72, steps: [{ coast: COAST }] });
  const cwd = folder("deno");
  const words = [Deno.execPath(), "run", "-A", BIN, "render", project.file("deno/a.json", recipe)];
  const { code, stderr } = await spawn(words, { cwd });
  assert.equal(code, 0, stderr);
  await expected();
  assertSamePixels(picture("deno/a.png"), picture("source/pool.png"));
});

Deno.test("under Deno, it makes a project elsewhere that runs and has types", {
  ignore: lacks("npm"),
}, async () => {
  install();
  using elsewhere = tempFolder();
  const deno = (...args: string[]) => spawn([Deno.execPath(), ...args], { cwd: elsewhere.path });
  assert.equal((await deno("run", "-A", BIN, "init", ".")).code, 0);
  assert.equal((await deno("run", "-A", BIN, "run", "map.ts")).stdout, "Wrote map.png\n");
  elsewhere.file("typo.ts", 'import { Figure } from "gmtts";\nnew Figure().coast({ lnd: 1 });');
  const { stderr } = await deno("check", "--quiet", "map.ts", "typo.ts");
  assert.deepEqual(stderr.match(/^TS\d+/gm), ["TS2561"], stderr);
});

for (const name of RUNTIMES) {
  const ignore = !FOUND[name] || lacks("npm");
  const command = (args: string[], input?: string) => {
    install();
    return spawn([FOUND[name]!, BIN, ...args], {
      cwd: folder(name),
      input,
      signal: AbortSignal.timeout(120_000),
    });
  };

  Deno.test(
    `${name} reads and draws as Deno does, isolated and in a pool`,
    { ignore },
    async () => {
      const { code, stdout, stderr } = await command(["run", JOB, `${ROOT}/tests`]);
      assert.equal(code, 0, stderr);
      assert.deepEqual(JSON.parse(stdout), await expected());
      for (const file of ["here.png", "isolated.png", "pool.png"]) {
        assertSamePixels(picture(`${name}/${file}`), picture(`source/${file}`), file);
      }
    },
  );

  Deno.test(`${name} renders a recipe, and reads standard input`, { ignore }, async () => {
    folder(name);
    const recipe = `output: a.png\ndpi: 72\nsteps:\n  - coast: ${JSON.stringify(COAST)}\n`;
    const rendered = await command(["render", project.file(`${name}/a.yaml`, recipe)]);
    assert.equal(rendered.code, 0, rendered.stderr);
    await expected();
    assertSamePixels(picture(`${name}/a.png`), picture("source/pool.png"));
    const { stdout } = await command(["info", "--per-column", "--json"], "1 2\n3 4\n");
    assert.deepEqual(JSON.parse(stdout), [1, 3, 2, 4]);
  });

  Deno.test(`${name} makes a project whose script runs and has types`, { ignore }, async () => {
    assert.equal((await command(["init", "new"])).code, 0);
    assert.equal((await command(["run", "new/map.ts"])).stdout, "Wrote map.png\n");
    const { compilerOptions } = JSON.parse(
      Deno.readTextFileSync(project.file(`${name}/new/tsconfig.json`)),
    );
    assert.ok(Deno.statSync(compilerOptions.paths.gmtts[0]).isFile);
    project.file(
      `${name}/typo.ts`,
      'import { Figure } from "gmtts";\nnew Figure().coast({ lnd: 1 });',
    );
    const { code, stdout } = await command(["check", "new/map.ts", "typo.ts"]);
    assert.equal(code, 1);
    assert.match(stdout, /^typo\.ts\(2,.*'lnd' does not exist.*\n$/);
  });

  Deno.test(`${name} shows a script's mistake at its line`, { ignore }, async () => {
    const script =
      'import * as gmt from "gmtts";\n\nusing fig = new gmt.Figure();\nfig.coast({ lnd: 1 });';
    project.file("wrong.ts", script);
    const { code, stderr } = await command(["run", "../wrong.ts"]);
    assert.equal(code, 1);
    assert.match(stderr, /^error: .*no option "lnd".*\n +at .*wrong\.ts:4:5\n.*lnd: 1.*\n$/);
  });
}

Deno.test(
  "an older Node is told what it needs",
  { ignore: !FOUND.node || lacks("npm") },
  async () => {
    install();
    const older = 'Object.defineProperty(process.versions, "node", { value: "22.11.0" });';
    const node = [FOUND.node!, "--require", project.file("older.cjs", older)];
    const message = /This is Node 22\.11\.0, and gmtts needs Node 22\.18/;
    assert.match((await spawn([...node, BIN, "doctor"])).stderr, message);
    const script = project.file("import.js", 'import "@gmtts/gmtts";');
    assert.match((await spawn([...node, script])).stderr, message);
  },
);
