import assert from "node:assert/strict";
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
  for (const name of ["Coastlines", "Countries", "Ghostscript", "Trial map"]) {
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
  const none = await findings({ env: { PATH: folder.path } });
  assert.equal(none.code, 1);
  assert.match(none.Ghostscript, /^missing: .*install ghostscript/);
  const gs = Deno.env.get("PATH")!.split(":").map((it) => `${it}/gs`).find((path) => {
    try {
      return Deno.statSync(path).isFile;
    } catch {
      return false;
    }
  })!;
  const some = await findings({ env: { PATH: folder.path, GMTTS_GS: gs } });
  assert.equal(some.code, 0);
  assert.match(some.ffmpeg, /^absent: .*install ffmpeg/);
});

/** GMT always falls back on the folders that it was built with, so only a mount can hide them. */
const HIDDEN = ["gmt-gshhg", "gmt-dcw", "gmt/coast", "gmt/dcw"]
  .map((name) => `mount -t tmpfs none /usr/share/${name}`).join(" && ");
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
