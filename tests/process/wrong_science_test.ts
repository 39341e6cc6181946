/** Results that GMT by itself gets wrong, and says nothing of. */
import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import { assertSameGrid, tempFolder, textOf } from "../support/mod.ts";

const field = (x: number, y: number) => Math.sin(x / 2) + y / 10;
const waves: number[][] = [];
for (let x = 0.06; x < 10; x += 0.52) {
  for (let y = 0.07; y < 10; y += 0.52) waves.push([x, y, field(x, y)]);
}
const worst = (grid: gmt.Grid, right = field) =>
  Math.max(...grid.map((z, x, y) => Math.abs(z - right(x, y))).z);

// Quirk: pixelSurfaceIsScrambled
Deno.test("surface puts its values on the centres of cells", () => {
  using folder = tempFolder();
  using _ = gmt.onWarning(() => {});
  const nodes = { data: waves, region: [0, 10, 0, 10], registration: "pixel" } as const;
  for (const [spacing, count] of [[0.1, 100], [0.25, 40], ["23+n", 23], ["30m", 20]] as const) {
    const grid = gmt.surface({ ...nodes, spacing });
    assert.deepEqual([grid.registration, grid.x.length, grid.y.length], ["pixel", count, count]);
    assert.deepEqual(grid.region, nodes.region);
    assert.ok(worst(grid) < 0.06, `${spacing}: off by ${worst(grid)}`);
  }
  const grid = gmt.surface({ ...nodes, spacing: 0.2 });
  gmt.surface({ data: waves, region: grid, outgrid: folder.file("a.nc") });
  assertSameGrid(gmt.loadGrid(folder.file("a.nc")), grid);
  assertSameGrid(gmt.surface({ data: waves, region: folder.file("a.nc") }), grid);
  // GMT's own pixels are right where it need not widen the region.
  const own = gmt.call("surface", [waves, "-R0/10/0/10", "-I0.3125", "-rp"], { returns: "grid" });
  assert.ok(
    gmt.surface({ ...nodes, spacing: 0.3125 }).z.every((z, i) => Math.abs(z - own.z[i]) < 1e-3),
  );
  const polar = waves.map(([x, y, z]) => [x, y + 80, z]);
  const cap = gmt.surface({
    ...nodes,
    data: polar,
    region: [0, 10, 80, 90],
    spacing: 0.2,
    coltypes: "g",
  });
  assert.equal(cap.gtype, "geographic");
  assert.ok(worst(cap, (x, y) => field(x, y - 80)) < 0.06);
});

Deno.test("a surface on cells keeps to its limits, as values or as grids", () => {
  using _ = gmt.onWarning(() => {});
  for (const spacing of [0.2, 0.125]) {
    const nodes = { region: [0, 10, 0, 10], spacing, registration: "pixel" } as const;
    const capped = gmt.surface({ data: waves, ...nodes, lower: -11, upper: 1 });
    assert.equal(Math.max(...capped.z), 1);
    assert.ok(worst(capped, (x, y) => Math.min(1, field(x, y))) < 0.2);
    const lower = gmt.Grid.fromFunction(nodes, (x, y) => x > 8 && y < 2 ? 3 : NaN);
    const raised = gmt.surface({ data: waves, ...nodes, lower });
    assert.ok(raised.map((z, x, y) => x > 8 && y < 2 ? z >= 3 : x > 7 || z < 2.5).z.every(Boolean));
    const coarse = gmt.Grid.fromFunction({ ...nodes, spacing: 1 }, () => 0);
    assert.throws(() => gmt.surface({ data: waves, ...nodes, upper: coarse }), /10 by 10 nodes/);
  }
});

// Quirk: profileLosesEdge
Deno.test("profiles along and up to a grid's edge have all their samples", () => {
  using folder = tempFolder();
  const said: string[] = [];
  using _ = gmt.onWarning(({ message }) => said.push(message));
  const grid = gmt.Grid.fromFunction({ region: [0, 6, 2, 4], spacing: 1 }, (x, y) => x + y);
  for (const profile of ["CB/CT", "CT/CB", "LM/RM", "RM/LM"]) {
    const crossprofile = profile[0] === "C" ? "6/1/1" : "2/1/1";
    const rows = gmt.grdtrack({ grid, profile, crossprofile }).toRows();
    for (const [x, y, , , z] of rows) assert.ok(Math.abs(z - x - y) < 1e-5, `${profile}: ${z}`);
    gmt.grdtrack({ grid, profile, crossprofile, outfile: folder.file("a.txt") });
    assert.doesNotMatch(Deno.readTextFileSync(folder.file("a.txt")), /NaN/);
  }
  assert.deepEqual(said, []);
  const beyond = gmt.grdtrack({ grid, profile: "CB/CT", crossprofile: "8/1/1" }).numbers("z");
  assert.equal(beyond.filter(Number.isNaN).length, 6);
  const nodes = { region: [10, 20, -5, 5], spacing: 1, gtype: "geographic" } as const;
  const points = [[10, 0], [20, 0]];
  const globe = gmt.Grid.fromFunction(nodes, (x) => x);
  const across = gmt.grdtrack({ grid: globe, points, crossprofile: "400k/100k" });
  assert.deepEqual([...across.numbers("z")].map(Math.round), [
    ...Array(5).fill(10),
    ...Array(5).fill(20),
  ]);
});

// Quirk: westOfEastIsRefused
Deno.test("a region may cross the date line from west to east on a geographic grid", () => {
  using folder = tempFolder();
  const nodes = { region: [-180, 180, -60, 60], spacing: 2, gtype: "geographic" } as const;
  const globe = gmt.Grid.fromFunction(nodes, (x) => (x + 360) % 360);
  globe.save(folder.file("a.nc"));
  for (const grid of [globe, folder.file("a.nc")]) {
    for (const region of [[160, -160, -20, 20], "160/-160/-20/20", "160E/160W/20S/20N"]) {
      for (const call of [gmt.grdcut, gmt.grdsample]) {
        const { z } = call({ grid, region });
        assert.deepEqual([z[0], z.at(-1), z.length], [160, 200, 21 * 21]);
      }
    }
    assert.equal(gmt.grd2xyz({ grid, region: [170, -170, 0, 2] }).length, 22);
  }
  const plane = gmt.Grid.fromFunction({ region: [0, 500, 0, 500], spacing: 50 }, () => 1);
  assert.throws(() => gmt.grdcut({ grid: plane, region: [160, 100, 0, 50] }), /west .* east/);
});

Deno.test("a matrix of values is not taken for rows of x, y and z", () => {
  using folder = tempFolder();
  const nodes = { region: [0, 360, -90, 90], spacing: 10 };
  const matrix = (rows: number, columns: number) =>
    Array.from({ length: rows }, (_, row) => Array.from({ length: columns }, (_, i) => row + i));
  for (
    const data of [
      matrix(19, 37),
      matrix(37, 19),
      matrix(18, 36),
      folder.file("a.txt", textOf(matrix(19, 37))),
    ]
  ) {
    for (const call of [gmt.xyz2grd, gmt.surface, gmt.blockmean, gmt.triangulate.regularGrid]) {
      assert.throws(() => call({ data, ...nodes }), /a value for each node.*new Grid/);
    }
  }
  const said: string[] = [];
  using _ = gmt.onWarning(({ message }) => said.push(message));
  gmt.xyz2grd({ data: matrix(20, 30), ...nodes });
  assert.match(said.join(), /30 columns .* new Grid/);
  const { z } = gmt.xyz2grd({ data: matrix(19, 37), ...nodes, convention: "BL" });
  assert.deepEqual([...z], matrix(19, 37).flat());
});

// Quirk: firstColumnIsWrapped
Deno.test("values that come first in a geographic result are not taken for longitudes", () => {
  const data = [[1, 1, 500], [2, 2, -700]];
  assert.deepEqual(gmt.select({ data, coltypes: "g", outcols: [2, 0] }).toRows(), [[500, 1], [
    -700,
    2,
  ]]);
  const nodes = { region: [0, 1, 0, 1], spacing: 1, gtype: "geographic" } as const;
  const grid = gmt.Grid.fromFunction(nodes, () => 2 ** 90);
  assert.deepEqual(
    [...gmt.grd2xyz({ grid, convention: true }).numbers("z")],
    Array(4).fill(2 ** 90),
  );
});

// Quirk: allCrossingsAreInternal
Deno.test("spatial finds the crossings within and between lines of unequal length", () => {
  using folder = tempFolder();
  const data = folder.file("a.txt", ">\n0 0\n4 4\n4 0\n0 4\n0 0\n>\n-1 1\n5 1\n");
  const found = gmt.spatial({ data, intersections: true }).select([
    "x",
    "y",
    "segment1",
    "segment2",
  ]).toRows();
  const once = found.filter(([, y, first, second]) => y > 0 && first <= second).map(String).sort();
  assert.deepEqual(once, ["0,1,0,1", "1,1,0,1", "2,2,0,0", "3,1,0,1", "4,1,0,1"]);
});
