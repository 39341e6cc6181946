import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { sixDigits } from "../../figure/export/geometry.ts";
import { encodePng } from "../../figure/export/png.ts";
import { findGhostscript } from "../../figure/system/program.ts";
import { measure, rasterize } from "../../figure/export/raster.ts";
import { assertDraws, assertSamePixels, run, tempFolder } from "../support/mod.ts";
import { figure } from "./figures.ts";

Deno.test("six digits are rounded as C rounds them", () => {
  const values = [2864.515, -2864.525, 2864.125, 2864.375, 0, 12345.25];
  const printed = run("printf", ["%g ", ...values.map((it) => it.toPrecision(60))]).stdout;
  assert.deepEqual(values.map(sixDigits), printed.trim().split(" ").map(Number));
});

Deno.test("a page rasterized on its own box is savefig's picture", async () => {
  using folder = tempFolder();
  using fig = figure("degrees");
  const whole = Buffer.from(await fig.toBytes("ps"));
  const page = { path: folder.file("a.ps-", whole.subarray(0, whole.lastIndexOf("\ngrestore"))) };
  const box = await measure(page);
  const raster = await rasterize(page, box, 72);
  assertSamePixels(await encodePng(raster), await fig.toBytes("png", { dpi: 72 }));
  const wider = await rasterize(page, { ...box, x1: box.x1 + 10 }, 72);
  assert.deepEqual([wider.width, wider.height], [raster.width + 10, raster.height]);
});

Deno.test("findGhostscript gives the program and its version", async () => {
  const { path, version } = await findGhostscript();
  assert.equal(run(path, ["--version"]).stdout.trim(), version);
  await assert.rejects(findGhostscript("true"), /expected a version number/);
});

Deno.test("lines with labels are cropped as psconvert crops them, inside a frame or past it", async () => {
  for (
    const [frame, label] of [["af", "n1:+lmiddle"], ["+n", "n1:+lmiddle"], ["+n", "N-1:+l.+c8p"]]
  ) {
    await assertDraws(
      (fig) => {
        fig.basemap({ region: [0, 4, 0, 2], projection: "X4c/2c", frame });
        fig.plot({ x: [1, 3], y: [1, 1], pen: "12p", style: `q${label}` });
      },
      `gmt basemap -R0/4/0/2 -JX4c/2c -B${frame}\nprintf '1 1\\n3 1\\n' | gmt plot -W12p -Sq${label}`,
    );
  }
});

Deno.test("a plain page is the same before and after a translucent one, on one Ghostscript", async () => {
  using plain = figure("degrees");
  using translucent = figure("degrees");
  translucent.plot({ x: [0, 9], y: [0, 9], pen: "9p,red", transparency: 50, noClip: true });
  const pictures = [];
  for (const fig of [plain, translucent, plain, translucent]) {
    pictures.push(await fig.toBytes("png", { dpi: 150 }));
  }
  assert.notDeepEqual(pictures[0], pictures[1]);
  assertSamePixels(pictures[2], pictures[0]);
  assertSamePixels(pictures[3], pictures[1]);
});
