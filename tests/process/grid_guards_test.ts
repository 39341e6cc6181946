import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import { assertSameGrid, tempFolder } from "../support/mod.ts";

/** A grid whose values tell where they lie, with nodes at whole steps from the first to the last. */
function patch([west, east, south, north]: number[], more = {}, step = 1): gmt.Grid {
  const nodes = (from, to) =>
    Array.from({ length: Math.round((to - from) / step) + 1 }, (_, i) => from + i * step);
  const [x, y] = [nodes(west, east), nodes(south, north)];
  const z = Float32Array.from(
    y.flatMap((up) => x.map((across) => (across + 360) % 360 + 500 * up)),
  );
  return new gmt.Grid({ x, y, z, ...more });
}

Deno.test("grdpaste joins grids that share their last nodes or follow on from them", () => {
  for (const registration of ["gridline", "pixel"]) {
    const part = (...limits) => patch(limits, { registration });
    for (const from of [4, 5]) {
      const [grid1, whole] = [part(0, 4, 0, 4), part(0, 9, 0, 4)];
      assertSameGrid(gmt.grdpaste({ grid1, grid2: part(from, 9, 0, 4) }), whole);
      assertSameGrid(gmt.grdpaste({ grid1: part(0, 4, from, 9), grid2: grid1 }), part(0, 4, 0, 9));
    }
  }
  const part = (...limits) => patch(limits, { gtype: "geographic" });
  const joined = gmt.grdpaste({ grid1: part(177, 180, 0, 4), grid2: part(-180, -176, 0, 4) });
  assert.deepEqual(joined.z, part(177, 184, 0, 4).z);
});

// Quirk: pasteJoinsOutOfStep
Deno.test("grdpaste refuses grids that GMT would join out of step, or abort on", () => {
  using folder = tempFolder();
  const pixel = { registration: "pixel" };
  const globe = patch([0, 360, -90, 90], { gtype: "geographic" }, 30);
  const pairs: [gmt.Grid, gmt.Grid, RegExp][] = [
    [patch([0, 4, 0, 4], pixel), patch([6, 9, 0, 4], pixel), /no common edge/],
    [patch([0, 4, 0, 4]), patch([4.5, 8.5, 0.5, 3.5], pixel), /gridline registration .* pixel/],
    [patch([0, 4e-6, 0, 4e-6], {}, 1e-6), patch([4e-6, 8e-6, 0, 4e-6], {}, 5e-7), /spacings/],
    [patch([0, 1, 0, 4]), patch([0, 1, 0, 4]), /no common edge/],
    [globe, globe, /0\/360\/-90\/90, have no common edge/],
  ];
  for (const [grid1, grid2, message] of pairs) {
    assert.throws(() => gmt.grdpaste({ grid1, grid2 }), { name: "GMTDataError", message });
    grid2.save(folder.file("b.nc"));
    assert.throws(() => gmt.grdpaste({ grid1, grid2: folder.file("b.nc") }), message);
  }
});

// Quirk: sectorsOverflowWindow
Deno.test("dimfilter refuses a window too small for its sectors", () => {
  const grid = patch([0, 9, 0, 9]);
  const run = (filter, sectors, distance = 0) => gmt.dimfilter({ grid, filter, sectors, distance });
  assert.throws(() => run("m0.5", "l4"), /spans 1 by 1 nodes, which is enough for 2 sectors/);
  assert.throws(() => run("p2", "l8"), /spans 3 by 3 nodes/);
  assert.throws(() => run("m5", "l6", 4), /check "distance"/);
  // The median of a slope, along any line through a node, is the node's own value.
  assert.equal(run("m4", "l6").z[55], grid.z[55]);
  assert.equal(run("m3", "l8").z.length, 100);
});
