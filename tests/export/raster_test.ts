import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import fc from "npm:fast-check@4.3.0";
import { sixDigits } from "../../figure/export/geometry.ts";
import { encodePng } from "../../figure/export/png.ts";
import { findGhostscript } from "../../figure/export/program.ts";
import { measure, rasterize } from "../../figure/export/raster.ts";
import { assertSamePixels, decode, run, tempFolder } from "../support/mod.ts";
import { figure } from "./figures.ts";

/** Kinds of picture that each suit another filter. */
const PAINTERS: ((x: number, y: number, channel: number) => number)[] = [
  (x, y) => (x + y) % 17 ? 255 : 0,
  (x, y, channel) => Math.imul(x * x + channel, 2654435761) + 3 * y,
  (x, y, channel) => 128 + 120 * Math.sin(x * y / 900 + x / 9 + channel),
];

async function assertRoundTrip(width: number, height: number, channels: number, painter: number) {
  const data = new Uint8Array(width * height * channels);
  for (let y = 0, i = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      for (let c = 0; c < channels; c++) data[i++] = PAINTERS[painter](x, y, c);
    }
  }
  const png = decode(await encodePng({ width, height, data }));
  assert.deepEqual([png.width, png.height], [width, height]);
  const at = (i: number) => channels === 4 ? i : i + Math.floor(i / 3);
  assert.equal(data.findIndex((value, i) => png.data[at(i)] !== value), -1);
}

Deno.test("the PNG encoder keeps every byte", async () => {
  const side = fc.integer({ min: 1, max: 150 });
  const property = fc.asyncProperty(side, side, fc.constantFrom(3, 4), fc.nat(2), assertRoundTrip);
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

Deno.test("a picture compressed in bands is whole", () => assertRoundTrip(2101, 3011, 4, 1));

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
