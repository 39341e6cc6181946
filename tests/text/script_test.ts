import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { PNG } from "npm:pngjs@7.0.0";
import * as gmt from "../../mod.ts";
import { run } from "../support/mod.ts";
import { picture } from "./reading.ts";

function draw(fig: gmt.Figure): void {
  fig.basemap({ region: [-5, 5, -5, 5], projection: "X8c", frame: ["af", "+tŁódź"] });
  fig.plot({ x: [1], y: [1], style: "c0.2c", label: "Երևան, Москва" });
  fig.text({ x: 0, y: 0, text: gmt.literal("−1 it's $(x) ა"), font: "12p,1" });
  fig.legend();
}

Deno.test("a script draws text beyond GMT's encoding with the same pixels", async () => {
  const folder = await Deno.makeTempDir();
  try {
    using fig = new gmt.Figure();
    draw(fig);
    await fig.toScript({ dpi: 100 }).save(folder);
    const { code, stderr } = run("sh", [`${folder}/figure.sh`]);
    assert.equal(code, 0, stderr);
    const drawn = PNG.sync.read(Buffer.from(await Deno.readFile(`${folder}/figure.png`)));
    assert.ok(drawn.data.equals((await picture(draw)).data));
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
});
