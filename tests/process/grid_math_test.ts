import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import { assertLikeCommand, assertRefuses, holed, saddle, warningsOf } from "../grid/helpers.ts";
import { assertClose, assertSameGrid, hills, tempFolder, textOf } from "../support/mod.ts";

Deno.test("grdmath works on grids, paths and numbers, and keeps the kind of grid", () => {
  using folder = tempFolder();
  const grid = saddle({ registration: "pixel", gtype: "geographic" });
  const path = folder.file("k=1.nc");
  grid.save(path);
  assertSameGrid(gmt.grdmath({ expression: [grid, "SQRT"] }), grid.map(Math.sqrt));
  const expression = [-2, path, "MUL", "STO@a", "@a", "ADD", grid, "SUB", "-1.5", "ADD"];
  assertSameGrid(gmt.grdmath({ expression }), grid.map((z) => -5 * z - 1.5));
  const three = [grid, grid.map((z) => z + 2), grid.map((z) => z + 9)];
  assertSameGrid(gmt.grdmath({ expression: [...three, "MEDIAN"], stack: true }), three[1]);
  const moved = saddle({ region: [1, 11, 0, 10] });
  assert.equal(gmt.grdmath({ expression: [saddle(), moved, "ADD"], ignoreRegions: true }).z[0], 2);
  assert.equal(gmt.grdmath({ expression: [grid, NaN, "MUL"], outgrid: path }), undefined);
  assert.ok(gmt.loadGrid(path).z.every(Number.isNaN));
});

Deno.test("grdmath gives what the command does", () => {
  const ring = [[12, 42], [22, 42], [22, 48], [12, 42]];
  assertLikeCommand(
    holed(),
    (grid) =>
      gmt.grdmath({
        expression: [grid, "DDX", ring, "INSIDE", "MUL"],
        metric: true,
        region: [12, 24, 42, 48],
      }),
    "grdmath -M -R12/24/42/48 in.nc DDX ring.txt INSIDE MUL = out.nc",
    { "ring.txt": textOf(ring) },
  );
  const coast = {
    region: [0, 4, 38, 42],
    spacing: 2,
    resolution: "crude",
    areaThresh: 5000,
    coltypes: "g",
  } as const;
  assertLikeCommand(
    saddle(),
    () => gmt.grdmath({ ...coast, expression: "LDISTG" }),
    "grdmath -R0/4/38/42 -I2 -Dc -A5000 -fg LDISTG = out.nc",
  );
});

Deno.test("grdmath refuses what is no expression", () => {
  const grid = saddle();
  for (
    const [expression, message] of [
      [[], /"expression"/],
      [[grid, "sqrt"], /expression\[1\].*"SQRT"/],
      [[grid, "ADD"], /requires 2 operands/],
      [[grid, "=", "a.nc"], /"outgrid"/],
      [[grid, "-M"], /not one of GMT's flags/],
      [[grid, null, "ADD"], /expression\[1\]/],
      [[grid, "INSIDE"], /a table for INSIDE/],
      [[grid, hills(), "ADD"], /same size/],
    ] as const
  ) assertRefuses(() => gmt.grdmath({ expression } as never), message);
});

// Quirk: trendWeightsGoBothWays
Deno.test("grdtrend", () => {
  const plane = saddle({ gtype: "geographic" }).map((_, x, y) => 3 + 2 * x - y);
  assertSameGrid(gmt.grdtrend({ grid: plane, terms: 3 }), plane, 1e-5);
  const others = { "w.nc": hills().map((_, x) => x) };
  for (
    const [options, flags] of [
      [{ terms: 6, result: "residual", region: [12, 24, 42, 48] }, "-N6 -Dout.nc -R12/24/42/48"],
      [{ terms: 3, robust: true, result: "weights" }, "-N3+r -Wout.nc"],
      [{ terms: 3, along: "x", weights: others["w.nc"] }, "-N3+x -Ww.nc -Tout.nc"],
      [{ terms: 4, sigmas: others["w.nc"] }, "-N4 -Ww.nc+s -Tout.nc"],
    ] as const
  ) {
    assertLikeCommand(
      hills(),
      (grid) => gmt.grdtrend({ grid, ...options }),
      `grdtrend in.nc ${flags}`,
      others,
    );
  }
  assertRefuses(() => gmt.grdtrend({ grid: plane, terms: 5, along: "y" }), /at most 4/);
  assertRefuses(() => gmt.grdtrend({ grid: plane, terms: 3, result: "weights" }), /needs "robust"/);
  assertRefuses(() => gmt.grdtrend({ grid: plane, terms: 3, weights: "none.nc" }), /no such file/);
});

// Quirk: transformOfNaNCrashes
Deno.test("grdfft gives what the command does", () => {
  for (
    const [options, flags] of [
      [{ lowpass: 3, extend: "mirror", taper: 50, coltypes: "c" }, "-F-/3 -N+m+t50"],
      [
        { highpass: [20, 10], lowpass: [2, 4], along: "x", dimensions: [64, 32] },
        "-Fx20/10/4/2 -N64/32",
      ],
      [{ highpass: 8, order: 2, detrend: "mean", scale: 2 }, "-F8/-/2 -N+a -S2"],
      [{ filter: "-/-/4/2", continuation: 1, azimuth: 30 }, "-A30 -C1 -F-/-/4/2"],
      [{ differentiate: true, integrate: 2, dimensions: "grid" }, "-D -I2 -Nf"],
    ] as const
  ) {
    assertLikeCommand(
      hills(),
      (grid) => gmt.grdfft({ grid, ...options }),
      `grdfft in.nc -Gout.nc ${flags}`,
    );
  }
  const grid2 = hills().map((z, x) => z + 50 * Math.sin(x * x));
  assertLikeCommand(
    hills(),
    (grid) => gmt.grdfft({ grid, grid2, spectrum: "x", normalize: true }),
    "grdfft in.nc two.nc -Ex+n",
    { "two.nc": grid2 },
  );
});

Deno.test("grdfft finds a wave's length, and halves it at the filter's", () => {
  const nodes = { region: [0, 32, 0, 32], spacing: 1, registration: "pixel" } as const;
  const grid = gmt.Grid.fromFunction(nodes, (x) => Math.sin(x * Math.PI / 4));
  const plain = { grid, dimensions: "grid", detrend: "none" } as const;
  assertSameGrid(gmt.grdfft({ ...plain, lowpass: 8 }), grid.map((z) => z / 2), 1e-5);
  const peak = (options) =>
    gmt.grdfft({ ...plain, ...options, spectrum: true, wavelength: true }).toObjects()
      .sort((a, b) => b.power - a.power)[0];
  assert.equal(peak({}).wavelength, 8);
  assertClose([peak({ lowpass: 8 }).power], [peak({}).power / 4], 1e-5);
  assertRefuses(() => gmt.grdfft({ grid: holed(), lowpass: 3 }), /it has NaN/);
  assertRefuses(() => gmt.grdfft({ grid, lowpass: 9, highpass: 3 }), /the longer/);
  assertRefuses(() => gmt.grdfft({ grid, lowpass: [2, 3], order: 2 }), /cosine taper/);
});

// Quirk: blendMisreadsGrids
Deno.test("grdblend", () => {
  using folder = tempFolder();
  const part = (west: number, value: number) =>
    saddle({ region: [west, west + 3, 0, 2], registration: "pixel", gtype: "geographic" }).map(() =>
      value
    );
  const [a, b] = [part(0, 10), part(2, -30)];
  const row = (options) => [...gmt.grdblend({ grids: [a, b], ...options }).z.subarray(0, 5)];
  const { registration, gtype, region } = gmt.grdblend({ grids: [a, b] });
  assert.deepEqual([registration, gtype, region], ["pixel", "geographic", [0, 5, 0, 2]]);
  for (const name of ["b.nc", "it's.tif"]) {
    b.save(folder.file(name));
    assert.deepEqual(row({ grids: [{ grid: a, weight: 3 }, folder.file(name)] }), [
      10,
      10,
      0,
      -30,
      -30,
    ]);
  }
  warningsOf(() => assert.deepEqual(row({ clobber: "lowest", scale: 2 }), [20, 20, -60, -60, -60]));
  assert.equal(row({ clobber: "last", sign: "positive" })[2], 10);
  assert.deepEqual(row({ result: "weights" }), [1, 1, 2, 1, 1]);
  assert.deepEqual(row({ region: [-1, 4, 0, 2], nodata: 7 }), [7, 10, 10, -10, -30]);
  const other = saddle({ region: [20, 40, 40, 50], spacing: 0.5 });
  assertLikeCommand(
    hills(),
    (grid) => gmt.grdblend({ grids: [{ grid, inner: [12, 22, 41, 49], weight: 2 }, other] }),
    "grdblend list.txt -R10/40/40/50 -I0.5 -Gout.nc",
    { "other.nc": other, "list.txt": "in.nc -R12/22/41/49 2\nother.nc - 1\n" },
  );
  assertRefuses(() => row({ grids: [a, { grid: b, wieght: 2 }] }), /grids\[1\]/);
});
