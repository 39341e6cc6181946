/** libgmt in a helper process, and what keeps the one in this process from blocking. */
import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import { scriptArguments } from "../support/child.ts";
import {
  assertSameGrid,
  assertSamePixels,
  hills,
  lacks,
  picture,
  ROOT,
  run,
  scatter,
  tempFolder,
} from "../support/mod.ts";

const FINDS_HELPER = { ignore: lacks("pkill") };
const MAP = { region: [10, 30, 40, 50], projection: "M6c", frame: { title: "Höhe" } };

/** Sends a signal to the helper, after a delay in which it starts a job that takes minutes. */
function slowJob(fig: gmt.Figure, signal?: string): void {
  if (signal) {
    const script = `sleep 0.3; pkill -${signal} -P ${Deno.pid} -f gmt/helper/main`;
    new Deno.Command("sh", {
      args: ["-c", `(${script.replace("main", "m[a]in")}) >/dev/null 2>&1 &`],
    }).outputSync();
  }
  const rows = [[1e15, 45], [20, 45]];
  using folder = tempFolder();
  fig.call("plot", [folder.file("far.txt", rows.map((it) => it.join(" ")).join("\n")), "-W1p"]);
}

Deno.test("a helper gives the same pictures, grids, tables, warnings and errors", async () => {
  const work = async () => {
    const said: string[] = [];
    const png = await picture((fig) => {
      using _ = gmt.config({ MAP_FRAME_TYPE: "plain" });
      fig.grdimage({
        ...MAP,
        grid: hills(),
        cmap: gmt.makecpt({ cmap: "red,blue", series: "-900,0,900" }),
      });
      fig.text({ x: [20], y: [45], text: ["Ελλάδα"] });
      said.push(String(fig.region));
    });
    using _ = gmt.onWarning(({ message }) => said.push(message));
    const grid = gmt.grdgradient({ grid: hills().map((z) => z > 600 ? NaN : z), azimuth: 30 });
    const time = [new Date("2020-01-01"), new Date("2021-01-01")];
    const table = gmt.select({
      data: { x: Int16Array.of(1, 2), y: [NaN, 4], time, name: ["a", "é"] },
    });
    gmt.surface({ data: scatter(), region: [10, 30, 40, 50], spacing: 3 });
    assert.throws(
      () => gmt.call("grdcut", ["-R1/0/a", hills()]),
      (error) => !!said.push(String(error)),
    );
    return { png, grid, rows: table.toObjects(), said };
  };
  const here = await work();
  using _ = gmt.isolate();
  const there = await work();
  assertSamePixels(there.png, here.png);
  assertSameGrid(there.grid, here.grid, 0);
  assert.ok(here.said.length > 2);
  assert.deepEqual([there.rows, there.said], [here.rows, here.said]);
});

Deno.test(
  "after a crash or a hang the figure is as it was, and the next call works",
  FINDS_HELPER,
  async () => {
    const dot = (fig) => fig.plot({ x: [20], y: [45], style: "c0.5c", fill: "red" });
    const expected = await picture((fig) => (fig.basemap(MAP), dot(fig)));
    const got = await picture((fig) => {
      fig.basemap(MAP);
      {
        using _ = gmt.isolate({ timeout: 60 });
        fig.region;
        assert.throws(() => slowJob(fig, "ABRT"), {
          name: "GMTModuleError",
          message: /plot failed: libgmt crashed with an abort/,
        });
      }
      using _ = gmt.isolate({ timeout: 2 });
      assert.throws(() => slowJob(fig), { name: "GMTModuleError", message: /hung.* 2 s/ });
      dot(fig);
    });
    assertSamePixels(got, expected);
  },
);

Deno.test("a helper follows the working folder and the settings", () => {
  using folder = tempFolder();
  using _ = gmt.isolate();
  const data = [[1.25, 2]];
  assert.match(gmt.info({ data }), /1\.25/);
  using _format = gmt.config({ FORMAT_FLOAT_OUT: "%.3f" });
  assert.match(gmt.info({ data }), /1\.250/);
  const here = Deno.cwd();
  Deno.chdir(folder.path);
  try {
    folder.file("a.txt", "7 8\n");
    assert.equal(gmt.call("convert", ["a.txt"]), "7.000\t8.000\n");
  } finally {
    Deno.chdir(here);
  }
  for (const wrong of [{ timeout: 0 }, { timeOut: 5 }, 5]) {
    assert.throws(() => gmt.isolate(wrong), gmt.GMTOptionError);
  }
});

Deno.test(
  "gmtts run --isolate turns a crash into an error, and without it says so",
  FINDS_HELPER,
  () => {
    using folder = tempFolder();
    const script = folder.file(
      "a.ts",
      `import * as gmt from "gmtts";
    gmt.info({ data: [[1, 2]] });
    const helper = new Deno.Command("pgrep", { args: ["-P", String(Deno.pid), "-f", "gmt/helper/main"] }).outputSync();
    if (!helper.success) Deno.kill(Deno.pid, "SIGABRT");
    console.log("isolated");`,
    );
    const gmtts = (...args) =>
      run(Deno.execPath(), ["run", "-A", `${ROOT}/cli/main.ts`, "run", ...args, script]);
    assert.equal(gmtts("--isolate").stdout, "isolated\n");
    assert.match(gmtts().stderr, /crashed.*--isolate/s);
  },
);

Deno.test("libgmt leaves standard input to the program", async () => {
  using folder = tempFolder();
  const code = `
    console.log(JSON.stringify(gmt.call("convert", [])));
    using fig = new gmt.Figure();
    fig.basemap({ region: [0, 1, 0, 1], projection: "X3c", frame: true });
    for (const draw of [() => fig.legend(), () => fig.colorbar(), () => fig.call("plot", ["-Sc1c"])]) {
      try { draw() } catch (error) { console.log(error.message) }
    }
    const line = new Uint8Array(4);
    Deno.stdin.readSync(line);
    console.log(new TextDecoder().decode(line));`;
  const child = new Deno.Command(Deno.execPath(), {
    args: scriptArguments(folder.path, code),
    ...{ stdin: "piped", stdout: "piped", stderr: "null", signal: AbortSignal.timeout(60_000) },
  }).spawn();
  const input = child.stdin.getWriter();
  await input.write(new TextEncoder().encode("1 2\n"));
  const said = await new Response(child.stdout).text();
  await input.close();
  assert.ok((await child.status).success);
  assert.match(said, /^""\n[^]*colorbar[^]*\n1 2\n/);
});

Deno.test("a warning from one of GMT's threads arrives", () => {
  const cmap = new gmt.Palette("0 red\n1 blue\n");
  const grid = gmt.Grid.fromFunction({ region: [0, 60, 0, 60], spacing: 1 }, (x, y) => (x + y) % 5);
  const said: string[] = [];
  using _ = gmt.onWarning(({ message }) => said.push(message));
  using fig = new gmt.Figure();
  try {
    fig.call("grdimage", [grid, "-JX5c", ["-C", cmap]]);
  } catch (error) {
    said.push(error.message);
  }
  assert.match(said.join("\n"), /categorical/i);
});

Deno.test("no control character reaches an argument", () => {
  using fig = new gmt.Figure();
  const point = { ...MAP, x: [20], y: [45], style: "c1c" };
  for (const sign of "\n\r\f\v\x01\x1b\x7f\x85") {
    for (const option of ["style", "pen", "offset", "cmap", "projection", "close"]) {
      assert.throws(
        () => fig.plot({ ...point, [option]: `1c${sign}showpage` }),
        gmt.GMTError,
        option,
      );
    }
    assert.throws(() => fig.call("basemap", [`-B+n${sign}quit`]), /control character/);
    assert.throws(() => fig.config({ FONT: `9p${sign}x` }), gmt.GMTOptionError);
  }
  using _ = gmt.config({ IO_COL_SEPARATOR: "\t" });
  assert.equal(gmt.call("convert", [[[1, 2]]]), "1\t2\n");
});
