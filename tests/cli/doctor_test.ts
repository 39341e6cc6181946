import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { checkDeno } from "../../cli/doctor.ts";
import { library, programPath } from "../../ffi/library.ts";
import * as gmt from "../../mod.ts";
import { run, tempFolder } from "../support/mod.ts";
import { GMTTS, gmtts, spawn } from "./gmtts.ts";

async function findings(options: Parameters<typeof gmtts>[1]) {
  const { code, stdout } = await gmtts("doctor --json", options);
  const { ok, findings } = JSON.parse(stdout);
  assert.equal(ok, code === 0);
  return {
    code,
    ...Object.fromEntries(findings.map((it) => [it.name, `${it.status}: ${it.detail}`])),
  };
}

Deno.test("doctor tells what it found, and leaves no file", async () => {
  using folder = tempFolder();
  const { code, stdout } = await gmtts("doctor", {
    cwd: folder.path,
    env: { TMPDIR: folder.path },
  });
  assert.equal(code, 0, stdout);
  assert.ok(stdout.includes(`GMT ${gmt.gmtVersion().text}, `));
  for (
    const name of ["Deno", "EPSG codes", "Coastlines", "Countries", "Ghostscript", "Trial map"]
  ) {
    assert.match(stdout, new RegExp(`^ok +${name} `, "m"));
  }
  assert.deepEqual(folder.names(), []);
});

Deno.test("without libgmt, doctor says what it tried and goes on", async () => {
  const { code, stdout } = await gmtts("doctor --libgmt /no/lib");
  assert.equal(code, 1);
  assert.match(stdout, /^missing +libgmt +Cannot load libgmt from "\/no\/lib"/m);
  assert.match(stdout, /^skipped +Trial map/m);
  assert.match(stdout, /^ok +Ghostscript/m);
});

Deno.test("Ghostscript is needed, and the optional tools are not", async () => {
  using folder = tempFolder();
  // One that came with libgmt is found without PATH, so there it is named as missing.
  const own = programPath("gs");
  const hidden = own === "gs" ? {} : { GMTTS_GS: folder.file("gs") };
  const bare = { PATH: folder.path, GMT_LIBRARY_PATH: library().file };
  const none = await findings({ env: { ...bare, ...hidden } });
  assert.equal(none.code, 1);
  assert.match(none.Ghostscript, own === "gs" ? /^missing: .*install ghostscript/ : /^missing/);
  const GMTTS_GS = run("sh", ["-c", 'command -v "$0"', own]).stdout.trim();
  const some = await findings({ env: { ...bare, GMTTS_GS, GMTTS_FFMPEG: folder.file("ffmpeg") } });
  assert.equal(some.code, 0);
  assert.match(some.ffmpeg, /^absent: .*install ffmpeg/);
});

Deno.test("doctor sees a PROJ that lacks its database, and a Deno that is too old", async () => {
  using folder = tempFolder();
  const found = await findings({ env: { PROJ_DATA: folder.path } });
  assert.equal(found.code, 1);
  assert.match(found["EPSG codes"], /^missing: PROJ cannot read its database. PROJ_DATA is "/);
  for (const old of ["1.46.3", "2.4.4"]) assert.throws(() => checkDeno(old), /needs 2.5 or newer/);
  for (const good of ["2.5.0", "2.10.1+abc", "3.0.0"]) assert.equal(checkDeno(good), good);
});

/** GMT always falls back on the folders that it was built with, so only a mount can hide them. */
const SHARE = run("gmt", ["--show-sharedir"]).stdout.trim();
const HIDDEN = ["coast", "dcw", "../gmt-gshhg", "../gmt-dcw", "../gshhg-gmt", "../dcw-gmt"]
  .map((name) => `${SHARE}/${name}`).filter((path) => existsSync(path))
  .map((path) => `mount -t tmpfs none ${path}`).join(" && ");
const canHide = run("sh", ["-c", `unshare -rm sh -c '${HIDDEN}'`]).code === 0;

Deno.test("doctor sees missing coastlines and countries", { ignore: !canHide }, async () => {
  using folder = tempFolder();
  const { code, stdout } = await spawn(
    ["unshare", "-rm", "sh", "-c", `${HIDDEN} && exec "$@" doctor`, "-", ...GMTTS],
    { env: { GMT_USERDIR: folder.path } },
  );
  assert.equal(code, 1, stdout);
  assert.match(stdout, /^missing +Coastlines .*install gmt-gshhg/m);
  assert.match(stdout, /^missing +Countries .*install gmt-dcw/m);
});
