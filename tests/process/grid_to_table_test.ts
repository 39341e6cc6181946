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
  gmtCommand,
  hills,
  rowsOf,
  scatter,
  tempFolder,
  textOf,
} from "../support/mod.ts";

const region = [12, 24, 42, 48];

Deno.test("grdinfo scans a grid in memory rightly", () => {
  const grid = gmt.Grid.fromFunction(
    { region: [0, 4, 0, 3], spacing: 1 },
    (x, y) => 10 + x + 5 * y,
  );
  assert.equal(gmt.grdinfo({ grid, forceScan: 0, perColumn: "n" }), "0 4 0 3 10 29 1 1 5 4 0 0\n");
  assert.equal(gmt.grdinfo({ grid, nearestMultiple: 4 }), "-T8/32/4\n");
  assert.equal(gmt.grdinfo({ grid, spacing: [3, 2] }), "-R0/6/0/4\n");
});

Deno.test("grdinfo prints what the command does, under the grid's own name", () => {
  using folder = tempFolder();
  const [grid, path] = [holed(), folder.file("in.nc")];
  grid.save(path);
  for (
    const [options, flags] of [
      [
        { perColumn: "n", forceScan: [1, 2], minmaxPos: true, region },
        "-Cn -L1 -L2 -M -R12/24/42/48",
      ],
      [{ spacing: 5, tiles: true, coltypes: "g" }, "-I5 -D -fg"],
    ] as const
  ) {
    const want = gmtCommand(["grdinfo", path, ...flags.split(" ")]).replaceAll("\t", " ");
    for (const input of [grid, path]) assert.equal(gmt.grdinfo({ grid: input, ...options }), want);
  }
  assert.match(gmt.grdinfo({ grid, geographic: true }), /^<grid>: x_min: 10\.0+$/m);
  const odd = folder.file("k=1.nc");
  gmt.grdclip({ grid, above: [0, 0], outgrid: odd });
  assert.ok(gmt.grdinfo({ grid: odd }).startsWith(`${odd}: Title`));
  for (const input of [grid, odd]) {
    assert.doesNotMatch(gmt.grdinfo({ grid: input }), /gmtts-|=bf|GMTAPI/);
  }
  assertRefuses(() => gmt.grdinfo({ grid, perColumn: true, geographic: true }), /together/);
});

Deno.test("grd2xyz", () => {
  for (
    const [options, flags, names] of [
      [{ region, nodata: "o-9" }, "-R12/24/42/48 -do-9", "x,y,z"],
      [
        { cstyle: "f", weight: "a", skiprows: true, coltypes: "g" },
        "-Cf -Wa -s -fg",
        "column,row,z,weight",
      ],
      [{ convention: "BR" }, "-ZBR", "z"],
      [{ outcols: [2, 0] }, "-o2,0", "z,x"],
    ] as const
  ) {
    assertLikeCommand(
      holed(),
      (grid) => gmt.grd2xyz({ grid, ...options }),
      `grd2xyz in.nc ${flags}`,
    );
    assert.equal(gmt.grd2xyz({ grid: holed(), ...options }).names.join(), names);
  }
  using folder = tempFolder();
  const [grid, outfile] = [saddle({ region: [0, 1, 0, 1] }), folder.file("out")];
  gmt.grd2xyz({ grid, outfile, binary: "o3f" });
  assert.deepEqual([...new Float32Array(Deno.readFileSync(outfile).buffer, 0, 6)], [
    0,
    1,
    1,
    1,
    1,
    2,
  ]);
  gmt.grd2xyz({ grid, outfile, header: "o" });
  assert.match(Deno.readTextFileSync(outfile), /^# ?x\ty\tz$/m);
});

Deno.test("grdvolume", () => {
  assertClose(gmt.grdvolume({ grid: saddle() }).toRows(), [[0, 100, 2600, 26]]);
  const options = { contour: [0, 200, 100], unit: "k", region };
  assertLikeCommand(
    hills({ gtype: "geographic" }),
    (grid) => gmt.grdvolume({ grid, ...options }),
    "grdvolume in.nc -C0/200/100 -Sk -R12/24/42/48",
  );
});

Deno.test("grdtrack gives what the command does, from points in memory or in a file", () => {
  using folder = tempFolder();
  const scattered = [...scatter(20), [20, 45, 0], [99, 0, 0]];
  const line = [[13, 43], [18, 47], [26, 44]];
  for (
    const [rows, options, flags] of [
      [scattered, { noSkip: true, interpolation: "l" }, "-N -nl"],
      [scattered, { radius: "+e", region, outcols: [0, 3, 6] }, "-T+e -R12/24/42/48 -o0,3,6"],
      [scattered, { zOnly: true, incols: [0, 1], coltypes: "g" }, "-Z -i0,1 -fg"],
      [scattered, { skiprows: 3, find: "~99" }, "-s3 -e~99"],
      [
        line,
        { crossprofile: "100k/25/200", resample: "R", distcalc: "f", stack: ["m", "+a"] },
        "-C100k/25/200 -AR -jf -Sm+a",
      ],
      [line, { crossprofile: ["100k", 10], critical: "+z5" }, "-C100k/10 -F+z5"],
    ] as const
  ) {
    const before = structuredClone(rows);
    for (const points of [rows, folder.file("points.txt", textOf(rows))]) {
      const call = (grid) => gmt.grdtrack({ grid, points, ...options });
      assertLikeCommand(holed(), call, `grdtrack p.txt -Gin.nc ${flags}`, {
        "p.txt": textOf(rows),
      });
    }
    assert.deepEqual(rows, before);
  }
  const profile = "-20/10/20/30+i500k+d";
  assertLikeCommand(
    globe(),
    (grid) => gmt.grdtrack({ grid, profile }),
    `grdtrack -Gin.nc -E${profile}`,
  );
});

Deno.test("grdtrack names its columns, and keeps times and text", () => {
  const [grid, when] = [saddle(), new Date("2020-03-04T05:06:07Z")];
  const points = [{ lon: 2, lat: 3, when, site: "Site A" }];
  assert.deepEqual(gmt.grdtrack({ grid, points, newcolname: "depth" }).toObjects(), [{
    ...points[0],
    depth: 7,
  }]);
  assert.deepEqual(gmt.grdtrack({ grid, points: { x: [1], y: [1], z: [0] } }).names, [
    "x",
    "y",
    "z",
    "sample",
  ]);
  assert.deepEqual(gmt.grdtrack({ grid, profile: "BL/TR+d" }).names, ["x", "y", "distance", "z"]);
  warningsOf(() => assert.equal(gmt.grdtrack({ grid, points: [[50, 50]] }).length, 0));
  assertRefuses(() => gmt.grdtrack({ grid }), /at least one of "points" or "profile"/);
  assertRefuses(() => gmt.grdtrack({ grid, points, profile: "BL/TR" }), /together/);
  assertRefuses(() => gmt.grdtrack({ grid, points: [[1], [2]] }), /expected 2 or more/);
});

Deno.test("grdtrack writes its side files under any name", () => {
  using folder = tempFolder();
  const [dfile, stacked] = [folder.file("k=1.txt"), folder.file("it's.txt")];
  gmt.grdtrack({
    grid: saddle(),
    points: [[3, 5], [7, 5]],
    crossprofile: [2, 1],
    dfile,
    stack: `a+s${stacked}+c1`,
  });
  assert.deepEqual(rowsOf(Deno.readTextFileSync(dfile)).map((row) => row.at(-1)), [16, 36]);
  assertClose(rowsOf(Deno.readTextFileSync(stacked)).map((row) => row[1]).sort(), [21, 26, 31]);
});
