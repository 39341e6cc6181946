import assert from "node:assert/strict";
import { assertSamePixels, ROOT, run, tempFolder } from "../support/mod.ts";
import { figure } from "./figures.ts";

const LOW = { dpi: 40 };

function program(folder: ReturnType<typeof tempFolder>, name: string, lines: string): string {
  const path = folder.file(name, `#!/bin/sh\n${lines}\n`);
  Deno.chmodSync(path, 0o755);
  return path;
}

/** Runs lines that have a drawn `fig` in a new process, with `folder` as its temporary folder. */
function script(folder: string, lines: string, flags = ["-A"], env = {}) {
  const source = `import * as gmt from "file://${ROOT}/mod.ts";
    const fig = new gmt.Figure();
    fig.basemap({ region: [0, 1, 0, 1], projection: "X3c", frame: true });
    ${lines}`;
  Deno.writeTextFileSync(`${folder}/main.js`, source);
  const options = { cwd: folder, env: { TMPDIR: folder, ...env } };
  return run(Deno.execPath(), ["run", "--no-prompt", ...flags, "main.js"], options);
}

/** Whether a process still runs. One that has ended but is not yet reaped does not. */
function runs(pid: string): boolean {
  try {
    if (Deno.build.os === "linux") return !/\) Z /.test(Deno.readTextFileSync(`/proc/${pid}/stat`));
    Deno.kill(Number(pid), "SIGCONT");
    return true;
  } catch {
    return false;
  }
}

async function assertEnded(pids: string[]): Promise<void> {
  for (let i = 0; i < 100 && pids.some(runs); i++) await new Promise((go) => setTimeout(go, 50));
  assert.deepEqual(pids.filter(runs), []);
}

const pidsIn = (path: string) => Deno.readTextFileSync(path).trim().split("\n");

Deno.test("a Ghostscript that is missing, dies or hangs leaves the old file", async () => {
  using folder = tempFolder();
  using out = tempFolder();
  using fig = figure("plain");
  const want = await fig.toBytes("png", LOW);
  const target = out.file("a.png", "old");
  const fails = (gsPath: string, message: RegExp, more = {}) =>
    assert.rejects(fig.savefig(target, { gsPath, ...more }), { name: "GMTExportError", message });
  await fails(folder.file("none"), /no such program. Check the gsPath option/);
  await fails(folder.file("none"), /no such program/, { worldfile: true });
  await fails(program(folder, "quits", "echo broken >&2; exit 3"), /status 3: broken/);
  await fails(program(folder, "dies", "read -r _; kill -9 $$"), /SIGKILL/);
  Deno.env.set("GMTTS_GS_TIMEOUT", "0.2");
  try {
    await fails(program(folder, "hangs", "exec cat > /dev/null"), /within 0.2 s/);
  } finally {
    Deno.env.delete("GMTTS_GS_TIMEOUT");
  }
  assert.deepEqual([out.names(), Deno.readTextFileSync(target)], [["a.png"], "old"]);
  assertSamePixels(await fig.toBytes("png", LOW), want);
});

Deno.test("a Ghostscript killed while idle is replaced unseen, under any name", async () => {
  using folder = tempFolder();
  const gsPath = program(folder, "it's gs", `echo $$ >> ${folder.path}/pids; exec gs "$@"`);
  using fig = figure("plain");
  const want = await fig.toBytes("png", { ...LOW, gsPath });
  assertSamePixels(await fig.toBytes("png", { ...LOW, gsPath }), want);
  const pids = pidsIn(folder.file("pids"));
  assert.equal(pids.length, 2, "one process measures and one draws");
  for (const pid of pids) Deno.kill(Number(pid), "SIGKILL");
  assertSamePixels(await fig.toBytes("png", { ...LOW, gsPath }), want);
  assertSamePixels(await fig.toBytes("png", { ...LOW, gsPath, resize: "+m0" }), want);
});

Deno.test("bad PostScript fails its own export and no other", async () => {
  using folder = tempFolder();
  using good = figure("plain");
  const want = await good.toBytes("png", LOW);
  const embedding = (code: string) => {
    const fig = figure("plain");
    const eps = folder.file("a.eps", `%!PS-Adobe-3.0 EPSF-3.0\n%%BoundingBox: 0 0 9 9\n${code}\n`);
    fig.call("image", [eps, "-Dx0/0+w1c"]);
    return fig;
  };
  using typo = embedding("no_such_operator");
  for (const format of ["png", "pdf"] as const) {
    await assert.rejects(typo.toBytes(format, LOW), /undefined in no_such_operator/);
  }
  using reader = embedding(`(${folder.file("data.txt", "1")}) (r) file pop`);
  await assert.rejects(reader.toBytes("png", LOW), /invalidfileaccess/);
  using lasting = embedding("true setglobal globaldict /setlinewidth { pop } put false setglobal");
  await lasting.toBytes("png", LOW);
  assertSamePixels(await good.toBytes("png", LOW), want);
});

Deno.test("a script ends by itself, and leaves no process or file", async () => {
  for (const ending of ["", "Deno.exit(0)", "throw new Error()", 'Deno.kill(Deno.pid, "SIGINT")']) {
    using tools = tempFolder();
    using folder = tempFolder();
    const GMTTS_GS = program(tools, "gs", `echo $$ >> ${tools.path}/pids; exec gs "$@"`);
    const late = ending && `fig.savefig("b.png"); ${ending};`;
    script(folder.path, `await fig.savefig("a.png"); ${late}`, ["-A"], { GMTTS_GS });
    await assertEnded(pidsIn(tools.file("pids")));
    assert.deepEqual(folder.names(), ["a.png", "main.js"], ending);
  }
});

Deno.test("without the permission to run Ghostscript, the error says so", () => {
  using folder = tempFolder();
  const lines = `await fig.savefig("a.ps");
    await fig.savefig("a.png").catch((error) => console.log(String(error)));`;
  const { stdout } = script(folder.path, lines, ["-RWE", "--allow-ffi"]);
  assert.match(stdout, /^GMTPermissionError: Cannot run Ghostscript .*--allow-run/);
  assert.deepEqual(folder.names(), ["a.ps", "main.js"]);
});

Deno.test("Ghostscript's output that cannot be written whole is an error", async () => {
  using folder = tempFolder();
  // A limit on the size of files makes writes fail as a full disk does.
  const gsPath = program(folder, "limited", `trap '' XFSZ; ulimit -f 2; exec gs "$@"`);
  using fig = figure("degrees");
  for (const name of ["a.png", "a.pdf", "a.jpg", "a.tif", "a.bmp", "a.ppm"]) {
    await assert.rejects(fig.savefig(folder.file(name), { gsPath }), /disk/, name);
  }
  await assert.rejects(fig.savefig(folder.file("a.png"), { gsPath, transparent: true }), /disk/);
  assert.deepEqual(folder.names(), ["limited"]);
});

Deno.test("the viewer gets a PDF that outlives the script, unless it is turned off", {
  ignore: Deno.build.os !== "linux",
}, () => {
  using tools = tempFolder();
  using folder = tempFolder();
  program(tools, "xdg-open", `echo "$1" >> ${tools.path}/opened`);
  const PATH = `${tools.path}:${Deno.env.get("PATH")}`;
  for (const GMTTS_USE_EXTERNAL_DISPLAY of ["false", "true"]) {
    script(folder.path, "await fig.show()", ["-A"], { PATH, GMTTS_USE_EXTERNAL_DISPLAY });
  }
  assert.match(Deno.readTextFileSync(Deno.readTextFileSync(tools.file("opened")).trim()), /^%PDF/);
});
