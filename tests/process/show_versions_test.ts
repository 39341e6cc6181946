import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import { VERSION } from "../../figure/system/version.ts";
import { ROOT, run, tempFolder } from "../support/mod.ts";

Deno.test("the version is that of deno.json", () => {
  assert.equal(VERSION, JSON.parse(Deno.readTextFileSync(`${ROOT}/deno.json`)).version);
});

Deno.test("showVersions reports each part, to a path or a writer", () => {
  using folder = tempFolder();
  const report = gmt.showVersions({ file: folder.file("a.txt") });
  const parts = Object.fromEntries(report.trim().split("\n").map((line) => line.split(": ")));
  assert.deepEqual([parts.gmtts, parts.Deno, parts.Platform], [
    VERSION,
    Deno.version.deno,
    Deno.build.target,
  ]);
  assert.ok(run("gmt", ["--version"]).stdout.startsWith(parts.GMT));
  assert.match(parts.libgmt, /gmt/);
  assert.ok(parts.Ghostscript.startsWith(run("gs", ["--version"]).stdout.trim()));
  using file = Deno.createSync(folder.file("b.txt"));
  gmt.showVersions({ file });
  let text = "";
  gmt.showVersions({ file: { write: (piece: string) => text += piece } });
  const saved = ["a.txt", "b.txt"].map((name) => Deno.readTextFileSync(folder.file(name)));
  assert.deepEqual([...saved, text], [report, report, report]);
});

Deno.test("showVersions tells what is missing", () => {
  const script = `(await import(${JSON.stringify(`${ROOT}/mod.ts`)})).showVersions()`;
  const { code, stdout } = run(Deno.execPath(), ["eval", script], {
    env: { GMT_LIBRARY_PATH: "/absent", PATH: "/absent" },
  });
  assert.equal(code, 0);
  assert.match(stdout, /^GMT: not found.*\/absent/m);
  assert.match(stdout, /^Ghostscript: not found/m);
});
