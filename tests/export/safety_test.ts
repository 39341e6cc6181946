/** Ghostscript's confinement, and what outside events do to an export. */
import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import { assertSamePixels, DPI, ROOT, run, tempFolder } from "../support/mod.ts";
import { filesIn, MAP, recipe, render } from "../render/support.ts";

const LOW = { dpi: DPI };
const GEO = { region: [0, 10, 0, 10], projection: "X4cd", frame: true };
const IMPORT = `import * as gmt from ${JSON.stringify(`file://${ROOT}/mod.ts`)};`;
const DENO = ["run", "-A", "--quiet", "--no-config"];

/** An EPS picture that runs some PostScript. */
const eps = (code: string) =>
  `%!PS-Adobe-3.0 EPSF-3.0\n%%BoundingBox: 0 0 9 9\n%%EndComments\n${code}\n0 0 9 9 rectfill\n%%EOF\n`;

Deno.test("PostScript in a picture writes no file, in any export or in a script", async () => {
  using folder = tempFolder();
  const imagefile = folder.file(
    "a.eps",
    eps(`{(${folder.path}/mark)(w)file closefile}stopped clear`),
  );
  using fig = new gmt.Figure();
  fig.basemap(GEO);
  fig.image({ imagefile, position: "x1c/1c+w1c" });
  const save = (name: string, options?: gmt.SaveOptions) =>
    fig.savefig(folder.file(name), { ...LOW, ...options });
  await save("a.png", { worldfile: true });
  await save("b.kml");
  await save("c.tiff");
  await save("d.pdf", { resize: "+m1c" });
  fig.plot({ x: 5, y: 5, style: "c1c", fill: "red@50" }); // This one goes by way of PDF.
  await save("e.jpg", { bbStyle: "+gpink" });
  const script = fig.toScript(LOW).save(folder.file("script"));
  assert.equal(run("sh", [script]).code, 0);
  assert.deepEqual(
    filesIn(folder.path).filter((name) => !/^script\/figure(-|\.sh)/.test(name)),
    "a.eps a.pgw a.png b.kml b.png c.tiff d.pdf e.jpg script/figure.png".split(" "),
  );
});

Deno.test('crop: "+u" measures the figure without its time stamp', async () => {
  using stamped = new gmt.Figure();
  using plain = new gmt.Figure();
  for (const fig of [stamped, plain]) fig.basemap(MAP);
  stamped.timestamp();
  const want = await plain.toBytes("png", { ...LOW, resize: "+m0" });
  assertSamePixels(await stamped.toBytes("png", { ...LOW, crop: "+u" }), want);
});

Deno.test("Ctrl-C ends a script whose psconvert is drawing", async () => {
  using folder = tempFolder();
  // The Ghostscript that draws sends the signal itself, and then never ends.
  const gsPath = folder.file(
    "gs",
    '#!/bin/sh\ncase "$*" in *png16m*) kill -INT "$SCRIPT_PID"; exec sleep 60 ;; esac\nexec gs "$@"\n',
  );
  Deno.chmodSync(gsPath, 0o755);
  const options = JSON.stringify({ gsPath, resize: "+m1c" });
  const script = folder.file(
    "a.ts",
    `${IMPORT} Deno.env.set("SCRIPT_PID", String(Deno.pid));
    const fig = new gmt.Figure(); fig.basemap(${JSON.stringify(MAP)});
    await fig.toBytes("png", ${options}).catch(() => {}); console.log("went on");`,
  );
  const args = [...DENO, script];
  const { signal, stdout } = await new Deno.Command(Deno.execPath(), { args }).output();
  assert.deepEqual([signal, stdout.length], ["SIGINT", 0]);
});

Deno.test("after a cleaner has removed the temporary folder or its files, the next figure works", () => {
  using folder = tempFolder();
  const TMPDIR = folder.file("tmp");
  Deno.mkdirSync(TMPDIR);
  const script = folder.file(
    "a.ts",
    `${IMPORT}
    const map = ${JSON.stringify(MAP)};
    gmt.config({ FORMAT_FLOAT_OUT: "%.1f", MAP_FRAME_PEN: "3p,red" });
    await using pool = new gmt.RenderPool({ jobs: 1 });
    for (const [i, how] of [["-false"], [], ["-type", "f"]].entries()) {
      const old = new gmt.Figure();
      old.basemap(map);
      new Deno.Command("find", { args: ["tmp", "-mindepth", "1", ...how, "-delete"] }).outputSync();
      console.log(gmt.info({ data: [[1.234, 2]] }).includes("<1.2/1.2>"));
      using fig = new gmt.Figure();
      fig.basemap(map);
      await fig.savefig(i + ".png", { dpi: 50 });
      await fig.savefig(i + ".pdf");
      await pool.render({ output: "pool" + i + ".png", dpi: 50, steps: [{ basemap: map }] });
      console.log(await old.toBytes().then(() => "drawn", (error) => error.message));
    }`,
  );
  const { code, stdout, stderr } = run(Deno.execPath(), [...DENO, script], {
    cwd: folder.path,
    env: { TMPDIR },
  });
  assert.deepEqual([code, stderr], [0, ""]);
  assert.match(stdout, /^true\ndrawn\ntrue\n.*cleaner.*\ntrue\n.*cleaner.*\n$/);
  for (const name of ["1", "2", "pool1", "pool2"]) {
    const [got, want] = [name, name.replace(/\d/, "0")].map((it) =>
      Deno.readFileSync(folder.file(`${it}.png`))
    );
    assertSamePixels(got, want);
  }
  assert.deepEqual(filesIn(TMPDIR), []);
});

Deno.test("a batch clears the drafts that a killed one left for its outputs, and no others", () => {
  using folder = tempFolder();
  folder.file("r.json", JSON.stringify(recipe("out/{{n}}.ps")));
  folder.file("rows.csv", "n\na\nb\n");
  Deno.mkdirSync(folder.file("out"));
  folder.file("out/a.ps", "done");
  // With no janitor, as when a whole job is killed.
  const script = folder.file(
    "a.ts",
    `import { Draft } from "file://${ROOT}/figure/system/files.ts";
    for (const name of ["a", "b", "other"]) new Draft("out/" + name + ".ps").write(name);
    Deno.kill(Deno.pid, "SIGKILL");`,
  );
  const env = { PATH: "", TMPDIR: folder.path };
  run(Deno.execPath(), [...DENO, script], { cwd: folder.path, env });
  const drafts = () =>
    filesIn(folder.file("out")).filter((name) => name.endsWith(".part"))
      .map((name) => Deno.readTextFileSync(folder.file(`out/${name}`))).sort();
  assert.deepEqual(drafts(), ["a", "b", "other"]);
  assert.equal(render(["r.json", "--each", "rows.csv", "--skip-existing"], folder.path).code, 0);
  assert.deepEqual(drafts(), ["other"]);
});
