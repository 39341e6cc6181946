import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import { assertClose, assertSameGrid, hills, scatter, tempFolder } from "../support/mod.ts";
import { assertGrid, assertTable, day, R, refuses, REGION } from "./points_support.ts";

const rows = scatter(20);
const series = rows.map(([x, , z], t) => [t, z / 100 + t, 1 + t % 3, x]);
const dated = [0, 2, 4].map((n) => ({ when: day(n), level: 3 * n + 1, note: `n${n}` }));

Deno.test("sample1d resamples series and tracks", () => {
  const same = (options: object, flags: string, data = series) =>
    assertTable(gmt.sample1d, data, options, `sample1d ${flags}`);
  same({ spacing: 0.7 }, "-T0.7");
  same({ count: 9, range: [2, 6], interpolation: "cubic", derivative: 2 }, "-T2/6/9+n -Fc+d2");
  same({ at: [1.5, 7], smoothing: 0.5, weightCol: 2 }, "-T1.5,7 -Fs0.5 -W2");
  same(
    { spacing: 0.5, timeCol: 1, skipRepeats: true, interpolation: "nearest" },
    "-T0.5 -N1 -A+d -Fn",
    [[5, 0], [7, 1], [8, 1], [2, 3]],
  );
  same({ spacing: "300k", track: "even", rhumb: true }, "-T300k -Ar+l", rows.slice(0, 4));
  const linear = { data: dated, interpolation: "linear" };
  assert.deepEqual(
    gmt.sample1d({ ...linear, spacing: "1d", keepText: true }).toObjects().slice(1, 3),
    [{ when: day(1), level: 4, note: "" }, dated[1]],
  );
  assert.deepEqual(gmt.sample1d({ ...linear, at: [day(3)] }).toRows(), [[day(3), 10]]);
  refuses(() => gmt.sample1d({ data: series }), /at least one/);
  refuses(() => gmt.sample1d({ data: series, at: [] }), /"at"/);
});

Deno.test("trend1d fits curves", () => {
  const same = (options: object, flags: string) =>
    assertTable(gmt.trend1d, series, options, `trend1d ${flags}`).names.join(" ");
  assert.equal(same({}, "-Np1 -Fxymr"), "x y model residual");
  assert.equal(
    same(
      { degree: 0, harmonics: 1, period: 7, origin: 2, robust: true, columns: ["weight", "x"] },
      "-Np0,f1+l7+o2+r -Fwx",
    ),
    "weight x",
  );
  same(
    { terms: ["P0", "P2"], weights: "sigma", conditionNumber: 1e4 },
    "-NP0,P2 -W+s -C1e4 -Fxymr",
  );
  same({ degree: 4, search: 0.9, coefficients: "chebyshev" }, "-Np4 -I0.9 -Fc");
  const parabola = gmt.trend1d({
    x: [0, 1, 2, 3],
    y: [1, 6, 17, 34],
    degree: 2,
    coefficients: true,
  });
  assert.deepEqual(parabola.names, ["c0", "c1", "c2"]);
  assertClose(parabola.toRows(), [1, 2, 3]);
  assert.deepEqual(gmt.trend1d({ data: dated, columns: "x" }).toRows().flat(), [0, 2, 4].map(day));
  refuses(() => gmt.trend1d({ data: series, columns: ["residuals"] }), /residual/);
});

Deno.test("trend2d fits surfaces", () => {
  const weighted = rows.map((row, i) => [...row, 1 + i % 3]);
  const same = (options: object, flags: string) =>
    assertTable(gmt.trend2d, weighted, options, `trend2d ${flags}`).names.join(" ");
  assert.equal(same({}, "-N3 -Fxyzmr"), "x y z model residual");
  same({ terms: 6, robust: true, weights: true, columns: ["model", "weight"] }, "-N6+r -W -Fmw");
  same({ terms: 10, search: true, conditionNumber: 1e5, coefficients: true }, "-N10 -I -C1e5 -Fp");
  refuses(() => gmt.trend2d({ data: rows, terms: 11 }), /1 to 10/);
});

Deno.test("regress fits lines", () => {
  const wild = series.map(([x, y, ...rest], i) => [x, i === 5 ? 90 : y, ...rest]);
  const same = (options: object, flags: string) =>
    assertTable(gmt.regress, wild, options, `regress ${flags}`).names.join(" ");
  assert.equal(same({ confidence: 99 }, "-C99"), "x y model residual confidence zScore weight");
  same(
    { norm: "rls", outliers: "only", outlierLimit: "+3", columns: ["x", "y"] },
    "-Nw -Sr -Z+3 -Fxy",
  );
  same({ norm: "lms", slope: "positive", misfit: "x", outliers: "drop" }, "-Nr -A+fp -Ex -S");
  same({ misfit: "orthogonal", xError: 2, yError: 3, parameters: true }, "-Eo -Wxy -Fp");
  same({ yError: 2, asWeights: true, parameters: true }, "-Wwy -Fp");
  assert.equal(same({ count: 4 }, "-T0/19/4+n -Fxmc"), "x model confidence");
  same({ spacing: 5, range: [0, 40] }, "-T0/40/5 -Fxmc");
  assert.equal(same({ angles: [0, 60, 30] }, "-A0/60/30"), "angle misfit slope intercept");
  const [line] = gmt.regress({ x: [0, 1, 2, 3], y: [1, 3, 5, 7], parameters: true }).toObjects();
  assertClose([line.n, line.slope, line.intercept, line.r, line.r2, line.meanX, line.meanY], [
    4,
    2,
    1,
    1,
    1,
    1.5,
    4,
  ]);
  assert.deepEqual(
    gmt.regress({ data: dated, count: 5 }).toRows().map(([x]) => x),
    [0, 1, 2, 3, 4].map(day),
  );
});

// Quirk: splineMaskCrashes
Deno.test("greenspline makes grids", () => {
  const same = (options: object, flags: string, data = rows) =>
    assertGrid(
      gmt.greenspline,
      data,
      { region: REGION, spacing: 2, ...options },
      `greenspline ${R} -I2 ${flags}`,
    );
  same({}, "-Sc -Z1");
  same(
    { tension: 0.4, lengthScale: 3, keepTrend: true, registration: "pixel", eigenvalues: 12 },
    "-St0.4/3 -Z1 -L -rp -Cn12",
  );
  same(
    { spline: "regularized", tension: 0.9, distance: "flatEarth", eigenvalueRatio: 0.01 },
    "-Sr0.9 -Z2 -Cr0.01",
  );
  same({ spline: "spherical" }, "-Sp -Z4");
  same(
    { variance: 0.9, weights: "sigma" },
    "-Sc -Z1 -Cv0.9 -W",
    rows.map((row, i) => [...row, 1 + i % 2]),
  );
  using folder = tempFolder();
  using _ = gmt.onWarning(() => {});

  const maskGrid = hills();
  maskGrid.z.fill(NaN, 0, 50);
  const [eigenvalueFile, misfitFile] = [folder.file("e.txt"), folder.file("m.txt")];
  const want = gmt.greenspline({
    data: rows,
    region: maskGrid,
    eigenvalues: 20,
    eigenvalueFile,
    misfitFile,
  });
  assert.deepEqual([eigenvalueFile, misfitFile].map((path) => gmt.readTable(path).length), [
    20,
    20,
  ]);
  want.z.fill(NaN, 0, 50);
  assertSameGrid(gmt.greenspline({ data: rows, maskGrid, eigenvalues: 20 }), want);
});

// Quirk: splineWithoutNodesCrashes
Deno.test("greenspline makes tables", () => {
  const at = rows.slice(0, 3);
  assertClose(gmt.greenspline({ data: rows, at, tension: 0.5 }).toRows(), at, 1e-6);
  const plane = rows.map(([x, y]) => [x, y, 2 * x + 3 * y]);
  assertClose(gmt.greenspline({ data: plane, at: [20, 45] }).toRows(), [20, 45, 175], 1e-6);

  assertTable(gmt.greenspline, series, {
    dimensions: 1,
    region: [0, 9],
    spacing: 0.5,
    spline: "linear",
  }, "greenspline -R0/9 -I0.5 -Sl -Z0");
  assertClose(gmt.greenspline({ data: series, dimensions: 1, at: [1, 2] }).column("y"), [
    series[1][1],
    series[2][1],
  ], 1e-6);
  const cube = { dimensions: 3, region: [0, 20, 0, 20, 1, 3], spacing: [10, 10, 1] };
  assert.deepEqual(
    assertTable(gmt.greenspline, series, cube, "greenspline -R0/20/0/20/1/3 -I10/10/1 -Sc -Z5")
      .names,
    [..."xyzw"],
  );
  refuses(
    () => gmt.greenspline({ data: rows, region: [0, 9], spacing: 1 }),
    /2 values, expected 4/,
  );
  refuses(() => gmt.greenspline({ data: rows, dimensions: 1, region: [0, 9] }), /"spacing"/);
  refuses(() => gmt.greenspline({ data: rows, at, spline: "regularized" }), /"tension"/);
  refuses(() => gmt.greenspline({ data: rows, at, spacing: 1 }), /together/);
});
