/** Faults that take a process of their own: signals, permissions, threads and full disks. */
import assert from "node:assert/strict";
import { runScript, scriptArguments } from "../support/child.ts";
import { assertSamePixels, ROOT, run, tempFolder } from "../support/mod.ts";

const DRAW = `const fig = new gmt.Figure();
  fig.coast({ region: [0, 20, 40, 60], projection: "M4c", land: "tan", frame: true });`;

Deno.test("a script that disposes nothing exits by itself and leaves nothing behind", () => {
  using temp = tempFolder();
  using work = tempFolder();
  using home = tempFolder();
  const env = { TMPDIR: temp.path, HOME: home.path, DENO_DIR: denoFolder() };
  const done = runScript(`${DRAW} await fig.savefig("a.png");`, { env, cwd: work.path });
  assert.deepEqual([done.code, done.stderr], [0, ""]);
  const thrown = runScript(`${DRAW} throw new Error("mine");`, { env, cwd: work.path });
  assert.match(thrown.stderr, /mine/);
  assert.doesNotMatch(thrown.stderr, /interrupted/);
  assert.deepEqual([temp.names(), work.names()], [[], ["a.png"]]);
  // GMT 6.7 makes its own folders in the home, but no file goes there.
  assert.equal(run("find", [home.path, "-type", "f"]).stdout, "");
});

function denoFolder(): string {
  return JSON.parse(run(Deno.execPath(), ["info", "--json"]).stdout).denoDir;
}

for (const signal of ["SIGINT", "SIGKILL"] as const) {
  Deno.test(`${signal} in a long call says so, keeps the old output and leaves nothing`, async () => {
    using temp = tempFolder();
    using work = tempFolder();
    using scripts = tempFolder();
    const outgrid = work.file("out.nc", "before");
    const code =
      `${DRAW} gmt.surface({ data: [[1, 1, 1], [9, 2, 5], [5, 8, 2], [2, 7, 9], [7, 7, 0]],
      region: [0, 10, 0, 10], spacing: 0.002, convergence: 1e-12, outgrid: "${outgrid}" });`;
    const child = new Deno.Command(Deno.execPath(), {
      args: scriptArguments(scripts.path, code),
      env: { TMPDIR: temp.path },
      stderr: "piped",
    }).spawn();
    const output = child.output();
    let ended = false;
    output.then(() => ended = true);
    while (work.names().length < 2 && !ended) {
      await new Promise((resolve) => setTimeout(resolve, 20));
    }
    await new Promise((resolve) => setTimeout(resolve, 100));
    child.kill(signal);
    const result = await output;
    assert.equal(result.signal, signal);
    assert.match(new TextDecoder().decode(result.stderr), /interrupted/);
    assert.deepEqual([temp.names(), work.names()], [[], ["out.nc"]]);
    assert.equal(Deno.readTextFileSync(outgrid), "before");
  });
}

Deno.test("the least permissions are enough, and each missing one is named", () => {
  using temp = tempFolder();
  using work = tempFolder();
  const least = {
    ffi: "--allow-ffi",
    env: "--allow-env=GMT*,TMPDIR",
    read: `--allow-read=/tmp,${temp.path},${work.path}`,
    write: `--allow-write=/tmp,${temp.path},${work.path}`,
    run: "--allow-run=gs,sh",
  };
  const code = `try { ${DRAW} await fig.savefig("a.png"); } catch (e) { console.log(String(e)); }`;
  const attempt = (permissions: string[]) =>
    runScript(code, { permissions, env: { TMPDIR: temp.path }, cwd: work.path });
  for (const name of Object.keys(least)) {
    const { stdout, stderr } = attempt(Object.values({ ...least, [name]: [] }).flat());
    assert.match(stdout + stderr, new RegExp(`^GMTPermissionError: Cannot .*--allow-${name}`, "s"));
    assert.deepEqual([temp.names(), work.names()], [[], []], name);
  }
  const { stdout, stderr } = attempt(Object.values(least));
  assert.deepEqual([stdout + stderr, work.names()], ["", ["a.png"]]);
});

Deno.test("a home that cannot be written is no obstacle", () => {
  const env = { HOME: "/proc/none", DENO_DIR: denoFolder() };
  const { stdout, stderr } = runScript(`${DRAW} console.log((await fig.toBytes())[1]);`, { env });
  assert.equal(stdout + stderr, "80\n");
});

Deno.test("programs side by side, and workers in one program, do not touch each other", async () => {
  using work = tempFolder();
  const body = `async function draw(name, fill) {
    for (let i = 0; i < 5; i++) {
      using fig = new gmt.Figure();
      gmt.makecpt({ cmap: fill + ",white", series: [0, 1] });
      fig.plot({ x: [1], y: [1], fill: [0], cmap: true, style: "c1c", region: [0, 2, 0, 2], projection: "X2c", frame: true });
      await fig.savefig(name + ".png", { dpi: 50 });
    }
  }`;
  const worker = work.file(
    "worker.ts",
    `import * as gmt from "file://${ROOT}/mod.ts"; ${body}
     self.onmessage = async ({ data }) => { await draw("worker-" + data, data); self.close(); };`,
  );
  const threads = `${body}
    for (const fill of ["red", "blue"]) new Worker("file://${worker}", { type: "module" }).postMessage(fill);
    await draw("main-green", "green");`;
  using temp = tempFolder();
  const programs = [
    threads,
    ...["red", "blue", "green"].map((it) => `${body} await draw("alone-${it}", "${it}");`),
  ];
  const results = await Promise.all(programs.map((code) =>
    new Deno.Command(Deno.execPath(), {
      args: scriptArguments(work.path, code),
      cwd: work.path,
      env: { TMPDIR: temp.path },
    }).output()
  ));
  for (const { code, stderr } of results) {
    assert.deepEqual([code, new TextDecoder().decode(stderr)], [0, ""]);
  }
  for (const name of ["worker-red", "worker-blue", "main-green"]) {
    const [ours, alone] = [name, name.replace(/\w+/, "alone")].map((it) =>
      Deno.readFileSync(work.file(`${it}.png`))
    );
    assertSamePixels(ours, alone, name);
  }
  assert.deepEqual(temp.names(), []);
});

/** Runs a shell line with a disk of 600 KB at `$DISK`, in a mount namespace that ends with it. */
function onSmallDisk(folder: string, line: string, ...args: string[]) {
  const script = `mount -t tmpfs -o size=600k tmpfs "$DISK" && ${line}`;
  const flags = Deno.uid() === 0 ? ["--mount"] : ["--mount", "--map-root-user"];
  const command = [
    "unshare",
    ...flags,
    "--propagation=unchanged",
    "sh",
    "-c",
    script,
    "sh",
    ...args,
  ];
  return run("env", command, { env: { DISK: folder } });
}

function canMount(): boolean {
  using folder = tempFolder();
  return Deno.build.os === "linux" && onSmallDisk(folder.path, 'umount "$DISK"').code === 0;
}

Deno.test("a full disk is a clear error, for GMT's work files and for a result", {
  ignore: !canMount(),
}, () => {
  using disk = tempFolder();
  using scripts = tempFolder();
  const code = `${DRAW}
    const x = Float64Array.from({ length: 200000 }, (_, i) => i * 0.7548776662 % 20);
    const y = x.map((_, i) => 40 + i * 0.569840291 % 20);
    const attempt = (action) => { try { action(); console.log("done") } catch (e) { console.log(String(e)) } };
    const outfile = Deno.env.get("DISK") + "/out.txt";
    Deno.writeTextFileSync(outfile, "before");
    attempt(() => fig.plot({ x, y, style: "c1p", fill: "red" }));
    attempt(() => gmt.blockmean({ x, y, z: x, region: [0, 20, 40, 60], spacing: 0.05, outfile }));
    attempt(() => fig.plot({ x: 5, y: 50, style: "c1p", fill: "red" }));
    console.log(Deno.readTextFileSync(outfile));`;
  const args = [Deno.execPath(), ...scriptArguments(scripts.path, code)];
  const after = '"$@"; ls -A "$DISK"; umount "$DISK"';
  const full = "GMTFileError: Cannot write .*: the disk is full\n";
  const forWork = onSmallDisk(disk.path, `TMPDIR="$DISK" ${after}`, ...args);
  assert.match(forWork.stdout, new RegExp(`^${full}${full}done\nbefore\nout.txt\n$`));
  const forResult = onSmallDisk(disk.path, after, ...args);
  assert.match(forResult.stdout, new RegExp(`^done\n${full}done\nbefore\nout.txt\n$`));
});

// Quirk: colorListIsWrittenHere
Deno.test("a list of colours needs no writable folder, and a wrong one leaves no file", () => {
  using work = tempFolder();
  const code =
    `const show = (cmap) => { try { return gmt.makecpt({ cmap }).colorAt(0.5) } catch (e) { return e.name } };
    console.log(show("red,bluu"), show("red,blue") === (Deno.chdir("/proc"), show("red,blue")), Deno.cwd());`;
  const { stdout, stderr } = runScript(code, { cwd: work.path });
  assert.deepEqual([stdout + stderr, work.names()], ["GMTOptionError true /proc\n", []]);
});
