import assert from "node:assert/strict";
import { decode, ROOT, tempFolder } from "../support/mod.ts";
import { gmtts, isAlive, start, until } from "./run_support.ts";

const IMPORT = 'import * as gmt from "gmtts";\n';
const BASEMAP = 'fig.basemap({ region: [0, 1, 0, 1], projection: "X3c", frame: true });';

Deno.test("run resolves gmtts in a script and its modules, and passes arguments and status", () => {
  using folder = tempFolder();
  Deno.mkdirSync(folder.file("my maps #1%"));
  folder.file("my maps #1%/lib.ts", `${IMPORT}export const figure = () => new gmt.Figure();`);
  folder.file(
    "my maps #1%/map.ts",
    `import { figure } from "./lib.ts";
    using fig = figure();
    ${BASEMAP}
    await fig.savefig("out.png", { dpi: 30 });
    console.log(JSON.stringify([import.meta.main, Deno.args]));
    Deno.exitCode = 7;`,
  );
  const args = ["--", "--help", "", "-A", "a b", "--watch", "--libgmt=x"];
  const { code, stdout, stderr } = gmtts(["run", "my maps #1%/map.ts", ...args], folder.path);
  assert.deepEqual([code, stderr, JSON.parse(stdout)], [7, "", [true, args]]);
  assert.ok(decode(Deno.readFileSync(folder.file("out.png"))).width > 30);
  assert.deepEqual(folder.names(), ["my maps #1%", "out.png"]);
});

Deno.test("run keeps a project's own imports, and changes none of its files", () => {
  using folder = tempFolder();
  for (const name of ["lib", "maps"]) Deno.mkdirSync(folder.file(name));
  folder.file(
    "deno.jsonc",
    `{ // the project
      "workspace": ["./maps"],
      "imports": { "lib/": "./lib/", "png": "npm:pngjs@7.0.0", "web": "https://example.invalid/*,]", },
    }`,
  );
  folder.file("maps/deno.json", '{ "importMap": "./imports.json" }');
  folder.file("maps/imports.json", '{ "imports": { "two": "../lib/two.ts" } }');
  folder.file("package.json", "{}");
  folder.file("deno.lock", '{ "version": "5" }');
  folder.file("lib/one.ts", "export default 1;");
  folder.file("lib/two.ts", "export default 2;");
  folder.file("quoted.csv", 'name,n\n"Oslo, Norway",3\n');
  folder.file(
    "maps/map.ts",
    `${IMPORT}import one from "lib/one.ts"; import two from "two"; import { PNG } from "png/lib/png.js";
    console.log(one, two, typeof PNG, gmt.readTable("quoted.csv").column("name")[0]);`,
  );
  const before = folder.names();
  const { stdout, stderr } = gmtts(["run", "maps/map.ts"], folder.path);
  assert.deepEqual([stderr, stdout], ["", "1 2 function Oslo, Norway\n"]);
  assert.deepEqual(folder.names(), before);
  assert.equal(Deno.readTextFileSync(folder.file("deno.lock")), '{ "version": "5" }');
});

Deno.test("run gives a GMTError its line and no stack, and other errors their stack", () => {
  using folder = tempFolder();
  folder.file(
    "a.ts",
    `${IMPORT}using fig = new gmt.Figure();\n${BASEMAP}
if (Deno.args[0] === "save") await fig.savefig("no/folder.png");
if (Deno.args[0] === "own") addEventListener("unhandledrejection", (it) => it.preventDefault());
if (Deno.args[0] === "own") fig.savefig("no/folder.png");
if (Deno.args[0] === "timer") setTimeout(() => gmt.makecpt({ cmpa: 1 }));
if (Deno.args[0] === "plain") throw new RangeError("mine");`,
  );
  const [save, own, timer, plain] = ["save", "own", "timer", "plain"]
    .map((how) => gmtts(["run", "a.ts", how], folder.path));
  assert.match(save.stderr, /^error: Cannot write .*\n {2}at a\.ts:4:\d+\n.*fig\.savefig.*\n$/);
  assert.match(timer.stderr, /^error: .*"cmpa".*\n {2}at a\.ts:7:\d+\n.*\n$/);
  assert.match(plain.stderr, /RangeError: mine[^]*at file:.*a\.ts:8/);
  assert.deepEqual([save.code, timer.code, plain.code, own.code, own.stderr], [1, 1, 1, 0, ""]);
});

Deno.test("run applies --libgmt, words a crash, and refuses what is no script", () => {
  using folder = tempFolder();
  folder.file("a.ts", `${IMPORT}gmt.gmtVersion();`);
  const wrong = gmtts(["run", "--libgmt", "nowhere", "a.ts"], folder.path);
  assert.match(wrong.stderr, /Cannot load libgmt from ".*nowhere"[^]*--libgmt/);
  folder.file("crash.ts", 'Deno.kill(Deno.pid, "SIGABRT"); setTimeout(() => {}, 60_000);');
  const crash = gmtts(["run", "crash.ts"], folder.path);
  assert.match(crash.stderr, /^error: The script crashed with an abort .*libgmt/);
  assert.equal(crash.code, 134);
  assert.match(gmtts(["run", "b.ts"], folder.path).stderr, /^error: Cannot run "b.ts": .*no such/);
  assert.equal(gmtts(["run", "--port", "1", "a.ts"], folder.path).code, 2);
});

Deno.test("run passes standard input and signals on, and its script never outlives it", async () => {
  using folder = tempFolder();
  folder.file(
    "a.ts",
    `Deno.addSignalListener("SIGTERM", () => Deno.exit(42));
    console.log(await new Response(Deno.stdin.readable).text(), Deno.pid);
    setInterval(() => {}, 1000);`,
  );
  for (const [signal, code] of [["SIGTERM", 42], ["SIGINT", 130], ["SIGKILL", 137]] as const) {
    await using it = start(["run", "a.ts"], folder.path);
    await ReadableStream.from([new TextEncoder().encode("piped")]).pipeTo(it.child.stdin);
    const [, pid] = await until("the input", () => /^piped (\d+)\n/.exec(it.said.stdout));
    it.child.kill(signal);
    assert.equal((await it.ended).code, code);
    await until("the script's end", () => !isAlive(Number(pid)));
  }
});

Deno.test("run works when the command comes from a URL", async () => {
  using folder = tempFolder();
  await using server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    async ({ url }) => new Response(await Deno.readFile(ROOT + new URL(url).pathname)),
  );
  // A new address each time keeps Deno's cache from answering with older sources.
  const base = `http://127.0.0.1:${server.addr.port}`;
  folder.file(
    "a.ts",
    `${IMPORT}console.log(import.meta.resolve("gmtts"));\ngmt.makecpt({ x: 1 });`,
  );
  await using it = start(["run", "a.ts"], folder.path, { main: `${base}/cli/main.ts` });
  assert.equal((await it.ended).code, 1);
  assert.equal(it.said.stdout, `${base}/mod.ts\n`);
  assert.match(it.said.stderr, /^error: Cannot run makecpt.*\n {2}at a\.ts:3:/);
});
