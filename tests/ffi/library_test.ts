import assert from "node:assert/strict";
import { candidatesAt, installHint, libraryNames, usualCandidates } from "../../ffi/locate.ts";
import * as gmt from "../../mod.ts";
import { runScript } from "../support/child.ts";
import { lacks, ROOT, run, tempFolder } from "../support/mod.ts";

const VERSION = "try { console.log(gmt.gmtVersion().text) } catch (e) { console.log(`${e}`) }";

function installedLibrary(): string {
  const named = run("gmt", ["--show-library"]).stdout.trim();
  const folder = named.replace(/\/[^/]*$/, "");
  const name = [...Deno.readDirSync(folder)].find(({ name }) =>
    /^libgmt\.(so\.6|dylib)$/.test(name)
  );
  return `${folder}/${name!.name}`;
}

Deno.test("the version is the gmt command's", () => {
  assert.ok(run("gmt", ["--version"]).stdout.startsWith(gmt.gmtVersion().text));
});

Deno.test("importing loads nothing and needs no permission", () => {
  const { stdout, stderr } = runScript("console.log(typeof gmt.Figure)", { permissions: [] });
  assert.equal(stdout + stderr, "function\n");
});

Deno.test("a file or a folder may be named, and only libgmt.so.6 need be there", () => {
  using folder = tempFolder();
  const link = folder.file(libraryNames()[0]);
  Deno.symlinkSync(installedLibrary(), link);
  const code = `gmt.info({ data: [[1, 2]] }); ${VERSION}`;
  for (const GMT_LIBRARY_PATH of [link, folder.path]) {
    const { stdout, stderr } = runScript(code, { env: { GMT_LIBRARY_PATH } });
    assert.equal(stdout + stderr, `${gmt.gmtVersion().text}\n`);
  }
  const env = { GMT_LIBRARY_PATH: "/nowhere" };
  const chosen = runScript(`gmt.useLibrary(${JSON.stringify(link)}); ${VERSION}`, { env });
  assert.equal(chosen.stdout, `${gmt.gmtVersion().text}\n`);
});

Deno.test("a path that fails is an error that lists what was tried, never a fall back", () => {
  using folder = tempFolder();
  const { stdout } = runScript(VERSION, { env: { GMT_LIBRARY_PATH: folder.path } });
  assert.match(stdout, /^GMTLibraryError: Cannot load libgmt from/);
  for (const name of libraryNames()) assert.ok(stdout.includes(`${folder.path}/${name}`), stdout);
  assert.match(stdout, /comes from GMT_LIBRARY_PATH/);
  const text = folder.file("libgmt.so", "not a library");
  assert.match(
    runScript(`gmt.useLibrary("${text}"); ${VERSION}`).stdout,
    /GMTLibraryError.*useLibrary/s,
  );
  assert.match(runScript(`gmt.useLibrary("libgmt.so.6"); ${VERSION}`).stdout, /GMTLibraryError/);
});

Deno.test("an old GMT is refused by name", { ignore: lacks("cc") }, () => {
  using folder = tempFolder();
  const source = folder.file(
    "old.c",
    "float GMT_Get_Version(void *api, unsigned *a, unsigned *b, unsigned *c)" +
      "{ *a = 6; *b = 3; *c = 1; return 6.3f; }",
  );
  const GMT_LIBRARY_PATH = folder.file("libgmt.so");
  assert.equal(run("cc", ["-shared", "-fPIC", source, "-o", GMT_LIBRARY_PATH]).code, 0);
  const { stdout } = runScript(VERSION, { env: { GMT_LIBRARY_PATH } });
  assert.match(stdout, /^GMTVersionError: .* it is GMT 6\.3\.1, expected 6\.4 or newer/);
});

Deno.test("libgmt stays loaded after the only Worker that used it", {
  ignore: Deno.build.os !== "linux",
}, () => {
  const inWorker = `import * as gmt from "file://${ROOT}/mod.ts"; gmt.gmtVersion();
    postMessage(Deno.realPathSync("/proc/thread-self"));`;
  const { code, stdout, stderr } = runScript(`
    const url = URL.createObjectURL(new Blob([${JSON.stringify(inWorker)}]));
    const worker = new Worker(url, { type: "module" });
    const { data: thread } = await new Promise((resume) => worker.onmessage = resume);
    const isRunning = () => process.getBuiltinModule("node:fs").existsSync(thread);
    console.log(isRunning());
    worker.terminate();
    while (isRunning()) await new Promise((resume) => setTimeout(resume, 20));
    console.log(Deno.readTextFileSync("/proc/self/maps").includes("libgmt.so"));`);
  assert.deepEqual([code, stdout, stderr], [0, "true\ntrue\n", ""]);
});

Deno.test("the library cannot be changed once it is loaded", () => {
  gmt.gmtVersion();
  assert.throws(() => gmt.useLibrary("/elsewhere"), /GMTLibraryError: .*loaded already/);
});

Deno.test("each platform has its own names, places and advice", () => {
  assert.deepEqual(candidatesAt("/opt/gmt/", "darwin")[0], "/opt/gmt/libgmt.dylib");
  assert.ok(candidatesAt("C:/gmt6", "windows").includes("C:/gmt6/gmt_w64.dll"));
  assert.ok([...usualCandidates("darwin")].includes("/opt/homebrew/lib/libgmt.dylib"));
  assert.match(installHint("darwin"), /^brew /);
  assert.match(installHint("linux"), /apt-get/);
});
