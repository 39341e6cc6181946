import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import * as gmt from "../../mod.ts";
import { assertSameGrid, decode, hills, tempFolder } from "../support/mod.ts";
import { assertRefuses, northFirst, saddle, warningsOf } from "./helpers.ts";

Deno.test("equal or uneven coordinates are refused before GMT sees them", () => {
  const z = new Float32Array(6);
  assertRefuses(() => new gmt.Grid({ x: [1, 1, 1], y: [0, 1], z }), /starts and ends at 1/);
  assertRefuses(() => new gmt.Grid({ x: [0, 1, 5], y: [0, 1], z }), /not evenly spaced: value 1/);
  assertRefuses(() => new gmt.Grid({ x: [0, 1], y: [0, NaN, 2], z }), /value 1 is NaN/);
  assertRefuses(() => new gmt.Grid({ x: [0, 1], y: [0, 1], z }), /got 6 values, expected 2 rows/);
});

Deno.test("either order of rows and of columns reaches GMT the same", () => {
  const grid = saddle({ region: [0, 4, 0, 2] });
  const { x, y, z } = grid;
  const turned = new gmt.Grid({ x: x.toReversed(), y: y.toReversed(), z: z.toReversed() });
  for (const input of [turned, northFirst(grid)]) {
    assertSameGrid(gmt.grdmath({ expression: [input] }), grid, 0);
  }
});

Deno.test("a single row of gridline nodes, on which GMT crashes, is refused", () => {
  const grid = new gmt.Grid({ x: [1, 2, 3], y: [1], z: [3, 4, 5], spacing: [1, 1] });
  assertRefuses(() => gmt.grdtrend({ grid, terms: 3 }), /3 by 1 nodes.*two or more each way/);
});

Deno.test("fromFunction puts its nodes where grdmath does", () => {
  for (
    const nodes of [
      { region: [-2, 2, 5, 6], spacing: [0.5, 0.25] },
      { region: "0/1/0/2", spacing: "5+n", registration: "pixel" },
      { region: "d", spacing: 30, registration: "pixel" },
    ] as const
  ) {
    const ours = gmt.Grid.fromFunction(nodes, (x, y) => x - 2 * y);
    assertSameGrid(ours, gmt.grdmath({ ...nodes, expression: "X Y 2 MUL SUB" }));
  }
  const minutes = gmt.Grid.fromFunction({ region: "1:30W/0/0/1", spacing: "30m" }, (x) => x < -1);
  assert.deepEqual([[...minutes.x], [...minutes.z.subarray(0, 2)]], [[-1.5, -1, -0.5, 0], [1, 0]]);
});

Deno.test("fromFunction takes its nodes from a grid, and fits a spacing with a warning", () => {
  const like = saddle({ registration: "pixel", gtype: "geographic" });
  assertSameGrid(gmt.Grid.fromFunction({ region: like }, (x, y) => x * y + 1), like);
  const warnings = warningsOf(() => assert.equal(saddle({ spacing: 3 }).x.length, 4));
  assert.match(warnings.join(), /spacing was changed to 3.33/);
});

Deno.test("fromFunction and map refuse what makes no grid", () => {
  assertRefuses(() => saddle({ region: "JP" }), /"region" in Grid.fromFunction/);
  assertRefuses(() => saddle({ region: [5, 0, 0, 5] }), /each pair rising/);
  for (const spacing of [0, -1, 50, "x", undefined]) {
    assertRefuses(() => saddle({ spacing }), /"spacing"/);
  }
  assertRefuses(() => saddle({ gtyp: "geographic" } as never), /Did you mean "gtype"/);
  assertRefuses(() => saddle().map(3 as never), /got 3, expected a function/);
  assertRefuses(() => saddle().map((() => {}) as never), /gave undefined at x = 0, y = 0/);
});

Deno.test("map keeps the nodes and their kind, and leaves its grid alone", () => {
  const grid = northFirst(saddle({ registration: "pixel", gtype: "geographic" }));
  const mapped = grid.map((z, x, y) => x < 1 ? null : z - x * y);
  assert.deepEqual(
    [mapped.registration, mapped.gtype, mapped.region, mapped.y],
    ["pixel", "geographic", [0, 10, 0, 10], grid.y],
  );
  assert.deepEqual(new Set(mapped.z), new Set([NaN, 1]));
  assert.equal(grid.z[0], 0.5 * 9.5 + 1);
});

Deno.test("too many nodes are refused at once, by every way of making a grid", () => {
  using folder = tempFolder();
  const grid = saddle({ gtype: "geographic" });
  const path = folder.file("in.nc");
  grid.save(path);
  const huge = { region: [0, 10, 0, 10], spacing: 1e-6 };
  const outgrid = folder.file("out.nc");
  for (
    const call of [
      () => saddle(huge),
      () => gmt.surface({ ...huge, data: [[1, 1, 1]] }),
      () => gmt.grdlandmask({ region: "g", spacing: "1e", outgrid }),
      () => gmt.grdmath({ region: "0/0/10/10+r", spacing: "9000000+n", expression: "X" }),
      () => gmt.grdsample({ grid, spacing: "0.01s" }),
      () => gmt.grdfilter({ grid: path, spacing: 1e-6, filter: "b3", distance: 0 }),
      () => gmt.grdproject({ grid, projection: "M10c", dpi: 1e7 }),
      () => gmt.grdproject({ grid, projection: "EPSG:3395", spacing: 0.1 }),
    ]
  ) assertRefuses(call, /nodes, which take [\d,]+ GiB of memory/);
  assertRefuses(() => saddle({ spacing: [1e-9, 5] }), /at most 2,147,483,643 each way/);
  assertRefuses(() => gmt.grdsample({ grid, spacing: 0 }), /a spacing of 0/);
  assert.deepEqual(folder.names(), ["in.nc"]);
});

Deno.test("a grid prints as one line", () => {
  assert.equal(
    Deno.inspect(saddle({ spacing: [1, 0.5] })),
    "Grid(11 × 21, gridline, cartesian, x 0 to 10 by 1, y 0 to 10 by 0.5, z 1 to 101)",
  );
});

Deno.test("a grid shows a summary and a picture in a notebook", async () => {
  for (const [grid, colourful] of [[hills(), true], [hills().map(() => NaN), false]] as const) {
    const bundle = await grid[Symbol.for("Jupyter.display")]();
    assert.equal(bundle["text/plain"], String(grid));
    const { width, data } = decode(Buffer.from(bundle["image/png"], "base64"));
    assert.ok(width > 300 && width < 600);
    assert.equal(data.some((red, i) => i % 4 === 0 && red !== data[i + 2]), colourful);
  }
});
