import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import {
  assertLikeCommand,
  assertRefuses,
  globe,
  holed,
  saddle,
  warningsOf,
} from "../grid/helpers.ts";
import {
  assertClose,
  assertSameGrid,
  gmtCommand,
  hills,
  rowsOf,
  tempFolder,
  textOf,
} from "../support/mod.ts";

const geographic = hills({ gtype: "geographic" });
const region = [12, 24, 42, 48];

/** Each row is a call's options and the flags of the `gmt` command that must give the same. */
function likeCommand(
  call,
  module: string,
  grid: gmt.Grid,
  rows: [object, string][],
  others = {},
): void {
  for (const [options, flags] of rows) {
    const command = `${module} in.nc -Gout.nc ${flags}`;
    assertLikeCommand(grid, (grid) => call({ grid, ...options }), command, others);
  }
}

Deno.test("grdgradient gives the same from memory as from a file, for every kind of grid", () => {
  const pixel = hills({ registration: "pixel", gtype: "geographic" });
  for (const grid of [hills(), pixel, holed(), globe(), globe("pixel")]) {
    likeCommand(gmt.grdgradient, "grdgradient", grid, [
      [{ azimuth: [0, 270], normalize: "cauchy" }, "-A0/270 -Nt"],
      [{ radiance: [270, 30] }, "-E270/30"],
    ]);
  }
});

Deno.test("grdgradient's options", () => {
  const turns = hills().map((_, x) => 10 * x);
  const norm = { normAmp: 2, normAmbient: 0.1, normSigma: 90, normOffset: 0 };
  likeCommand(gmt.grdgradient, "grdgradient", hills(), [
    [{ azimuth: 45, normalize: "laplace", ...norm }, "-A45 -Ne2+a0.1+s90+o0"],
    [{ azimuth: "45", normalize: "t1", region }, "-A45 -Nt1 -R12/24/42/48"],
    [{ azimuth: turns, normalize: true }, "-Aturns.nc -N"],
    [{ direction: "ac", coltypes: "g", interpolation: "+bpx" }, "-Dac -fg -n+bpx"],
  ], { "turns.nc": turns });
  const grid = hills();
  assertRefuses(() => gmt.grdgradient({ grid }), /at least one of "azimuth"/);
  assertRefuses(() => gmt.grdgradient({ grid, azimuth: 1, tiles: "c" }), /needs "normalize"/);
  assertRefuses(
    () => gmt.grdgradient({ grid, azimuth: 1, normalize: "t1", normAmp: 2 }),
    /GMT's form/,
  );
  assertRefuses(() => gmt.grdgradient({ grid, azimuth: 1, normalize: "cauchi" }), /mean "cauchy"/);
});

// Quirk: tileStatisticsAreShared
Deno.test("grdgradient writes slopes, and normalizes tiles alike", () => {
  using folder = tempFolder();
  const slopeFile = folder.file("it's.nc");
  gmt.grdgradient({ grid: saddle().map((_, x, y) => 3 * x + 4 * y), direction: true, slopeFile });
  assert.deepEqual(new Set(gmt.loadGrid(slopeFile).z), new Set([5]));
  const options = { grid: hills(), azimuth: 45, normalize: "cauchy" };
  const node = (grid: gmt.Grid) => grid.z[grid.y.indexOf(45) * grid.x.length + grid.x.indexOf(15)];
  for (const file of ["", `+f${folder.file("kept.txt")}`]) {
    const whole = gmt.grdgradient({ ...options, tiles: `c${file}` });
    assertClose(
      [node(gmt.grdgradient({ ...options, region, tiles: `R${file}` }))],
      [node(whole)],
      1e-6,
    );
    assert.notEqual(node(gmt.grdgradient({ ...options, region })), node(whole));
  }
  assertRefuses(() => gmt.grdgradient({ ...options, tiles: "r" }), /earlier call with "c"/);
});

Deno.test("grdclip", () => {
  likeCommand(gmt.grdclip, "grdclip", geographic, [
    [{ above: [300, NaN], below: "-300/0", region }, "-Sa300/NaN -Sb-300/0 -R12/24/42/48"],
    [{ between: [[0, 100, 1], [100, 200, 2]] }, "-Si0/100/1 -Si100/200/2"],
  ]);
  assert.equal(gmt.grdclip({ grid: saddle(), replace: [1, -5] }).z[0], -5);
  assertRefuses(() => gmt.grdclip({ grid: geographic }), /at least one of/);
  assertRefuses(() => gmt.grdclip({ grid: geographic, between: [1, 2] }), /"between"/);
});

// Quirk: regionOffGridCrashes
Deno.test("a region beside the grid, on which GMT crashes, is refused", () => {
  using folder = tempFolder();
  saddle().save(folder.file("in.nc"));
  for (const grid of [saddle(), folder.file("in.nc")]) {
    for (const region of [[10, 30, 0, 30], [20, 30, 20, 30]]) {
      for (
        const call of [
          () => gmt.grdclip({ grid, region, above: [1, 2] }),
          () => gmt.grdhisteq.computeBins({ grid, region }),
          () => gmt.grdvolume({ grid, region }),
          () => gmt.grdmath({ expression: [grid], region }),
        ]
      ) assertRefuses(call, /expected one that overlaps the grid's, 0\/10\/0\/10/);
    }
  }
});

// Quirk: splineOfNothingCrashes
Deno.test("grdfill", () => {
  const coarse = saddle({ region: [10, 30, 40, 50], spacing: 2, gtype: "geographic" });
  likeCommand(gmt.grdfill, "grdfill", holed(), [
    [{ constantFill: 0, region }, "-Ac0 -R12/24/42/48"],
    [{ neighborFill: true, coltypes: "g" }, "-An -fg"],
    [{ splinefill: 0.3 }, "-As0.3"],
    [{ gridFill: coarse }, "-Agcoarse.nc"],
  ], { "coarse.nc": coarse });
  assert.equal(gmt.grdfill({ grid: saddle(), hole: 101, constantFill: 7 }).z.at(-1), 7);
  assert.deepEqual(gmt.grdfill({ grid: holed(), inquire: true }).toObjects(), [
    { west: 19.25, east: 20.75, south: 44.25, north: 45.75 },
  ]);
  const grid = holed();
  assertRefuses(
    () => gmt.grdfill({ grid, constantFill: 1, inquire: true }),
    /cannot be used together/,
  );
  assertRefuses(() => gmt.grdfill({ grid: grid.map(() => NaN), splineFill: true }), /all holes/);
  assertRefuses(() => gmt.grdfill({ grid, gridFill: saddle() }), /holes lie outside/);
});

Deno.test("grdfilter", () => {
  likeCommand(gmt.grdfilter, "grdfilter", holed(), [
    [
      { filter: "gaussian", width: 300, distance: "geo_spherical", highpass: true, cores: 1 },
      "-Fg300+h -D4",
    ],
    [
      { filter: "m300", distance: "2", toggle: true, region, spacing: 1 },
      "-Fm300 -D2 -T -R12/24/42/48 -I1",
    ],
    [
      { filter: "maxall", width: 200, distance: 1, registration: "pixel", coltypes: "g" },
      "-Fu200 -D1 -rp -fg",
    ],
  ]);
  likeCommand(gmt.grdfilter, "grdfilter", hills().map((z) => z > 600 ? NaN : z), [
    [{ filter: "boxcar", width: [3, 5], distance: "pixel", nans: "preserve" }, "-Fb3/5 -Dp -Np"],
  ]);
  const grid = saddle();
  assertRefuses(() => gmt.grdfilter({ grid, filter: "gaussian", distance: 0 }), /needs "width"/);
  assertRefuses(() => gmt.grdfilter({ grid, filter: "g3", width: 3, distance: 0 }), /GMT's form/);
  assertRefuses(() => gmt.grdfilter({ grid, filter: "g3" } as never), /needs "distance"/);
});

Deno.test("dimfilter", () => {
  likeCommand(gmt.dimfilter, "dimfilter", geographic, [
    [
      { distance: 4, filter: "m300", sectors: "l6", region, spacing: 1 },
      "-D4 -Fm300 -Nl6 -R12/24/42/48 -I1",
    ],
  ]);
  assertRefuses(
    () => gmt.dimfilter({ grid: geographic, distance: 0, filter: "m3", sectors: "l0" }),
    /"sectors"/,
  );
});

Deno.test("grdhisteq", () => {
  likeCommand(gmt.grdhisteq.equalizeGrid, "grdhisteq", holed(), [
    [{ divisions: 5, quadratic: true, region }, "-C5 -Q -R12/24/42/48"],
    [{ gaussian: true }, "-N"],
  ]);
  const grid = geographic;
  const steps = saddle({ region: [0, 7, 0, 1] }).map((_, x, y) => x + 8 * y);
  assert.deepEqual(gmt.grdhisteq.computeBins({ grid: steps, divisions: 2 }).toObjects(), [
    { start: 0, stop: 7 },
    { start: 7, stop: 15 },
  ]);
  using folder = tempFolder();
  const outfile = folder.file("bins.txt");
  gmt.grdhisteq.computeBins({ grid, divisions: 4, outfile, header: "o+c" });
  grid.save(folder.file("in.nc"));
  const printed = gmtCommand(["grdhisteq", "in.nc", "-C4", "-D"], folder.path);
  assertClose(rowsOf(Deno.readTextFileSync(outfile)), rowsOf(printed));
  assert.match(Deno.readTextFileSync(outfile), /^#[^]*\t3\n$/);
  assertRefuses(() => gmt.grdhisteq.computeBins({ grid, header: true }), /needs "outfile"/);
});

Deno.test("grdpaste joins grids in memory as it does files", () => {
  using folder = tempFolder();
  for (const registration of ["gridline", "pixel"] as const) {
    const part = (region: number[]) => saddle({ region, registration, gtype: "geographic" });
    const whole = part([0, 10, 0, 10]);
    assertSameGrid(
      gmt.grdpaste({ grid1: part([0, 4, 0, 10]), grid2: part([4, 10, 0, 10]) }),
      whole,
    );
    part([0, 10, 0, 3]).save(folder.file("south.nc"));
    const grid2 = folder.file("south.nc");
    assertSameGrid(gmt.grdpaste({ grid1: part([0, 10, 3, 10]), grid2, coltypes: "g" }), whole);
  }
  assertRefuses(() => gmt.grdpaste({ grid1: saddle(), grid2: saddle() }), /common edge/);
});

Deno.test("grdproject", () => {
  likeCommand(gmt.grdproject, "grdproject", geographic, [
    [
      { projection: "M10c", dpi: 5, unit: "i", region, interpolation: "l" },
      "-JM10c -E5 -Mi -R12/24/42/48 -nl",
    ],
    [
      { projection: "u34/1:1", scaling: "k", center: [5, 0], spacing: 100, registration: "pixel" },
      "-Ju34/1:1 -Fk -C5/0 -D100 -rp",
    ],
  ]);
  const flat = gmt.grdproject({ grid: geographic, projection: "M10c" });
  likeCommand(gmt.grdproject, "grdproject", flat, [
    [{ projection: "M10c", inverse: true, region: [10, 30, 40, 50] }, "-JM10c -I -R10/30/40/50"],
  ]);
  assertRefuses(
    () => gmt.grdproject({ grid: flat, projection: "M5c", unit: "c", scaling: true }),
    /together/,
  );
});

Deno.test("grdsample", () => {
  likeCommand(gmt.grdsample, "grdsample", holed(), [
    [
      { spacing: ["15m", 0.25], region, interpolation: "l", cores: 1 },
      "-I15m/0.25 -R12/24/42/48 -nl",
    ],
    [{ translate: true }, "-T"],
    [{ registration: "pixel", coltypes: "g" }, "-rp -fg"],
  ]);
  likeCommand(gmt.grdsample, "grdsample", globe("pixel"), [[{
    region: [-40, 40, 0, 60],
    spacing: 5,
  }, "-R-40/40/0/60 -I5"]]);
  assertRefuses(
    () => gmt.grdsample({ grid: geographic, toggle: true, registration: "pixel" }),
    /together/,
  );
});

Deno.test("grdlandmask", () => {
  using folder = tempFolder();
  const nodes = { region: [125, 130, 30, 35], spacing: 0.5 };
  const options = { maskValues: [NaN, 1], borderValues: 2, areaThresh: 500, cores: 1 };
  gmtCommand(
    "grdlandmask -R125/130/30/35 -I0.5 -NNaN/1 -E2 -A500 -Dc -rp -Gout.nc".split(" "),
    folder.path,
  );
  const mask = gmt.grdlandmask({
    ...nodes,
    ...options,
    resolution: "crude",
    registration: "pixel",
  });
  assertSameGrid(mask, gmt.loadGrid(folder.file("out.nc")));
  assert.deepEqual(
    new Set(gmt.grdlandmask({ ...nodes, maskvalues: [3, 4] } as never).z),
    new Set([3, 4]),
  );
  assertRefuses(() => gmt.grdlandmask({ ...nodes, maskValues: [1, 2, 3] }), /2 or 5 values/);
});

Deno.test("grdmask", () => {
  using folder = tempFolder();
  const square = [[1, 1], [3, 1], [3, 3], [1, 3], [1, 1]];
  const nodes = { region: [0, 4, 0, 4], spacing: 1 };
  const middleRow = (options) => [...gmt.grdmask({ ...nodes, ...options }).z.subarray(10, 15)];
  for (const data of [square, folder.file("square.txt", textOf(square))]) {
    assert.deepEqual(middleRow({ data }), [0, 0, 1, 0, 0]);
    assert.deepEqual(middleRow({ data, outside: NaN, edge: 5 }), [NaN, 5, 1, 5, NaN]);
    assert.deepEqual(middleRow({ data, inside: "id", edge: "id", idStart: 7, outside: -1 }), [
      -1,
      7,
      7,
      7,
      -1,
    ]);
  }
  const feature = {
    type: "Feature",
    properties: { depth: 9 },
    geometry: { type: "Polygon", coordinates: [square] },
  };
  assert.deepEqual(middleRow({ data: feature, inside: "z", aspatial: "Z=depth" }), [0, 0, 9, 0, 0]);
  assert.deepEqual(middleRow({ data: [[1, 2]], searchRadius: 1.1 }), [1, 1, 1, 0, 0]);
  assertRefuses(() => middleRow({ data: square, idStart: 1 }), /"idStart" needs/);
  assertRefuses(() => middleRow({ data: square, inside: "z", edge: "id" }), /expected the same/);
  assertRefuses(() => middleRow({ data: [] }), /polygons/);
});

Deno.test("GMT's warnings still reach the handler", () => {
  const warnings = warningsOf(() => gmt.grdsample({ grid: saddle(), spacing: 2 }));
  assert.match(warnings.join(), /aliasing/);
});
