import assert from "node:assert/strict";
import fc from "npm:fast-check@4.3.0";
import { encodePng } from "../../figure/export/png.ts";
import * as gmt from "../../mod.ts";
import { decode, hills } from "../support/mod.ts";

/** Kinds of picture that each suit another filter. */
const PAINTERS: ((x: number, y: number, channel: number) => number)[] = [
  (x, y) => (x + y) % 17 ? 255 : 0,
  (x, y, channel) => Math.imul(x * x + channel, 2654435761) + 3 * y,
  (x, y, channel) => 128 + 120 * Math.sin(x * y / 900 + x / 9 + channel),
];

async function assertRoundTrip(width, height, channels, painter) {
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

Deno.test("the PNG encoder keeps every byte, also of several pictures at once", async () => {
  const side = fc.integer({ min: 1, max: 400 });
  const picture = fc.tuple(side, side, fc.constantFrom(3, 4), fc.nat(2));
  const property = fc.asyncProperty(fc.array(picture, { minLength: 1, maxLength: 4 }), (all) => {
    return Promise.all(all.map((it) => assertRoundTrip(...it))).then(() => true);
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

Deno.test("a picture compressed in bands is whole", () => assertRoundTrip(2101, 3011, 4, 1));

Deno.test("a PNG is within twice the size of Ghostscript's", async () => {
  const map = { region: [0, 10, 0, 10], projection: "X12c" };
  const drawings = {
    gridlines: (fig) => fig.basemap({ ...map, frame: "afg0.2" }),
    pattern: (fig) => fig.basemap({ ...map, frame: ["af", "+gp19+r100+fred"] }),
    blocks: (fig) => fig.grdimage({ grid: hills(), projection: "X12c" }),
    "a pattern on a detailed map": (fig) =>
      fig.coast({ region: "-30/10/20/50", projection: "M12c", water: "p19+r100+fblue" }),
    "a thin colour bar": (fig) => fig.colorbar({ cmap: "batlow", position: "x0/0+w4c/0.2c+h" }),
  };
  for (const [name, draw] of Object.entries(drawings)) {
    using fig = new gmt.Figure();
    draw(fig);
    // With an option of the user's, Ghostscript writes the PNG itself.
    const [ours, theirs] = [await fig.toBytes(), await fig.toBytes("png", { gsOption: "-dQUIET" })];
    assert.ok(ours.length <= 2 * theirs.length, `${name}: ${ours.length} to ${theirs.length}`);
  }
});
