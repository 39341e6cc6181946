import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import { assertSamePixels, DPI, hills, run, scatter, tempFolder, textOf } from "../support/mod.ts";

/** Asserts that a figure's script, run where nothing else is, gives the figure's pixels. */
async function assertScriptDraws(fig: gmt.Figure): Promise<gmt.ShellScript> {
  using folder = tempFolder();
  const script = fig.toScript({ dpi: DPI });
  const { code, stderr } = run(script.save(folder.file("it's a folder")), [], { cwd: folder.path });
  assert.deepEqual([code, stderr], [0, ""], script.text);
  const drawn = Deno.readFileSync(folder.file("it's a folder/figure.png"));
  assertSamePixels(drawn, await fig.toBytes("png", { dpi: DPI }));
  assert.deepEqual(folder.names(), ["it's a folder"]);
  return script;
}

Deno.test("grids, tables, files and palettes go with the script, as they were at the call", async () => {
  using folder = tempFolder();
  using fig = new gmt.Figure();
  const grid = hills({ gtype: "geographic" });
  gmt.makecpt({ cmap: "geo", series: [-800, 800] });
  fig.grdimage({
    grid,
    cmap: true,
    shading: true,
    projection: "M8c",
    frame: { title: "10° it's $HOME `a`" },
  });
  grid.z.fill(0);
  const x = Float64Array.of(12, 20, 28);
  fig.plot({ x, y: [42, 48, 44], style: "c0.5c", fill: "red@50", label: "Oslo, Norway" });
  x.fill(0);
  fig.plot({ data: folder.file("k=1.txt", textOf(scatter(10))), style: "t0.2c", fill: "black" });
  fig.text({ x: 20, y: 45, text: gmt.literal("# a@b.org; $(false)") });
  assert.throws(() => fig.plot({ x: 1, y: 1, style: "c1c", fill: "nocolour" }));
  fig.colorbar();
  fig.legend();
  const script = await assertScriptDraws(fig);
  assert.ok(!script.text.includes(folder.path) && !script.text.includes("nocolour"));
});

Deno.test("settings, their ends, times and categories are repeated", async () => {
  using fig = new gmt.Figure();
  const x = [new Date("2020-01-01"), new Date("2020-06-01T12:30:00Z"), new Date("2021-01-01")];
  gmt.makecpt({ cmap: "red,green,blue", series: [0, 2, 1], colorModel: "+cone,two,three" });
  {
    using _ = gmt.config({
      MAP_FRAME_PEN: "2p,red,dashed",
      FONT_ANNOT: "6p,blue",
      FORMAT_FLOAT_MAP: "%.2f",
    });
    fig.plot({
      x,
      y: [1, 3, 2],
      fill: [0, 1, 2],
      cmap: true,
      style: "s0.4c",
      projection: "X8c/4c",
      frame: true,
    });
  }
  fig.colorbar();
  fig.call("basemap", ["-R0/1/0/1", "-JX3c", "-Y6c", "-Baf"]);
  await assertScriptDraws(fig);
});

Deno.test("the name and the format can be chosen, and an empty figure is refused", () => {
  using folder = tempFolder();
  using fig = new gmt.Figure();
  assert.throws(() => fig.toScript(), /nothing has been drawn/);
  fig.basemap({ region: [0, 1, 0, 1], projection: "X3c", frame: true });
  assert.throws(() => fig.toScript({ name: "a; b" }), gmt.GMTOptionError);
  assert.equal(run(fig.toScript({ name: "plain", format: "pdf" }).save(folder.path), []).code, 0);
  assert.deepEqual(folder.names(), ["plain.pdf", "plain.sh"]);
});

// Quirk: polarAnglesWrapInFiles
Deno.test("a circle of a polar plot stays whole", async () => {
  using fig = new gmt.Figure();
  fig.basemap({ region: [0, 360, 0, 1], projection: "P4c", frame: true });
  fig.hlines({ y: 0.5, pen: "1p,red" });
  await assertScriptDraws(fig);
});
