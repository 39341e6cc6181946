import assert from "node:assert/strict";
import type * as gmt from "../../mod.ts";
import { decode, picture, tempFolder } from "./mod.ts";
import { assertSnapshot } from "./snapshot.ts";

const chart = ({ x = 3, fill = "red", text = "12", width = 4 } = {}) =>
  picture((fig: gmt.Figure) => {
    fig.basemap({ region: [0, 10, 0, 10], projection: `X${width}c/3c`, frame: true });
    fig.plot({ x, y: 5, style: "c0.3c", fill });
    fig.text({ x: 7, y: 5, text });
  });

const RIGHT = await chart();
const [FIRST, OTHER] = ["GMT 6.4.0, Ghostscript 1", "GMT 6.7.0, Ghostscript 2"];

function snapshots() {
  const folder = tempFolder();
  const where = { folder: folder.path, failures: folder.file("failed") };
  const check = (png, build: string, renew = false) =>
    assertSnapshot("chart", png, { ...where, build, renew });
  return { ...folder, check };
}

Deno.test("a snapshot is exact on each build that renewed it, and close on another", async () => {
  using it = snapshots();
  await assert.rejects(it.check(RIGHT, FIRST), /it has no snapshot/);
  await it.check(RIGHT, FIRST, true);
  await it.check(RIGHT, FIRST);
  const speck = decode(RIGHT);
  speck.data[0] ^= 1;
  await assert.rejects(it.check(speck, FIRST), /some pixels differ/);
  await it.check(speck, OTHER);
  await it.check(speck, OTHER, true);
  await assert.rejects(it.check(RIGHT, OTHER), /some pixels differ/);
  await it.check(RIGHT, FIRST);
  await assert.rejects(it.check(await chart({ text: "17" }), FIRST), /not as expected/);
  assert.deepEqual(it.names(), ["chart.png", "failed"]);
});

Deno.test("a wrong place, colour, label or size fails on any build", async () => {
  using it = snapshots();
  await it.check(RIGHT, FIRST, true);
  for (const slip of [{ x: 3.5 }, { fill: "red2" }, { text: "12 km" }, { width: 4.1 }]) {
    const wrong = await chart(slip);
    for (const build of [FIRST, OTHER]) {
      await assert.rejects(it.check(wrong, build), /not as expected/, JSON.stringify(slip));
    }
  }
});

Deno.test("a GMT that draws otherwise gets a snapshot of its own", async () => {
  using it = snapshots();
  const moved = await chart({ x: 5 });
  await it.check(RIGHT, FIRST, true);
  await it.check(moved, OTHER, true);
  assert.deepEqual(it.names(), ["chart.gmt6.7.png", "chart.png"]);
  await it.check(moved, OTHER);
  await assert.rejects(it.check(moved, FIRST), /not as expected/);
  await assert.rejects(it.check(RIGHT, OTHER), /not as expected/);
});
