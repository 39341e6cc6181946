import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import { assertSamePixels, hills, picture, tempFolder, textOf } from "../support/mod.ts";

const ROWS = [[1, 1, 1], [2, 7, 3], [7, 2, 2], [8, 9, 4], [9, 4, 2]];
const LATTICE = { region: [0, 10, 0, 10], spacing: 1 };
const MAP = { region: [0, 10, 0, 10], projection: "M4c", frame: true };

function drawing(draw: (fig: gmt.Figure) => void) {
  using fig = new gmt.Figure();
  fig.basemap(MAP);
  draw(fig);
}

const ON_THE_GLOBE = {
  plot: (data) => drawing((fig) => fig.plot({ data, pen: true })),
  contour: (data) => drawing((fig) => fig.contour({ data, pen: true, levels: 1 })),
  blockmean: (data) => gmt.blockmean({ data, region: "g", spacing: 1 }).toRows(),
  surface: (data) => gmt.surface({ data, ...LATTICE, coltypes: "g" }).z,
  nearneighbor: (data) => gmt.nearneighbor({ data, ...LATTICE, searchRadius: "900k" }).z,
  sphinterpolate: (data) => gmt.sphinterpolate({ data, ...LATTICE }).z,
  sphdistance: (data) => gmt.sphdistance({ data, ...LATTICE }).z,
  select: (data) => gmt.select({ data, mask: "k/k", resolution: "crude" }).toRows(),
  project: (data) => gmt.project({ data, center: [0, 0], azimuth: 30 }).length && 1,
};

// Quirk: hugeLongitudeHangs
Deno.test("a fill value or a time stamp for a longitude is refused, where GMT would hang", () => {
  using folder = tempFolder();
  const fill = [...ROWS, [9.96921e36, 5, 1]];
  const stamps = ROWS.map((row) => [1.7e12, ...row]);
  const inputs = [
    fill,
    stamps,
    folder.file("fill.txt", textOf(fill)),
    folder.file("stamps.txt", textOf(stamps)),
  ];
  for (const [name, call] of Object.entries(ON_THE_GLOBE)) {
    for (const data of inputs) {
      const message = /has the longitude (9.96921e\+36|1700000000000), expected degrees/;
      assert.throws(() => call(data), { name: "GMTDataError", message }, name);
    }
  }
  const cmip = folder.file("cmip.txt", `${textOf(ROWS)}1.000000e+20 5 1\n`);
  assert.throws(() => ON_THE_GLOBE.plot(cmip), /row 5 has the longitude 100000000000000000000/);
  const grid = hills({ gtype: "geographic" });
  assert.throws(() => gmt.grdtrack({ grid, points: fill }), /row 5 has the x 9.96921e\+36/);
  using fig = new gmt.Figure();
  const rose = { region: [0, 5, 0, 360], sector: 10, diameter: "4c", fill: "red" };
  assert.throws(() => fig.rose({ ...rose, data: [[1, 1e20]] }), /has the azimuth/);
});

// Quirk: infinitePositionHangs
Deno.test("an infinite place counts as a missing one", () => {
  using _ = gmt.onWarning(() => {});
  const calls = {
    ...ON_THE_GLOBE,
    triangulate: (data) => gmt.triangulate.regularGrid({ data, ...LATTICE }).z,
    crossings: (points) => gmt.grdtrack({ points, grid: hills(), crossprofile: "2/1/3" }).toRows(),
  };
  for (const [name, call] of Object.entries(calls)) {
    assert.deepEqual(call([...ROWS, [Infinity, 5, 1]]), call([...ROWS, [NaN, 5, 1]]), name);
  }
});

Deno.test("latitudes past a pole are refused by what triangulates the globe", () => {
  const data = ROWS.map(([x, y, z]) => [x, y + 120, z]);
  for (const name of ["contour", "sphinterpolate", "sphdistance"]) {
    assert.throws(() => ON_THE_GLOBE[name](data), /row 0 has the latitude 121.*order of the col/);
  }
});

Deno.test("contour leaves out the pole of a Mercator map", async () => {
  const draw = (data) => picture((fig) => fig.contour({ ...MAP, data, pen: true, levels: 1 }));
  assertSamePixels(await draw([...ROWS, [5, 90, 1]]), await draw(ROWS));
});

Deno.test("large numbers that are no angles pass", () => {
  using folder = tempFolder();
  const moments = [[1e22, 3], [3e27, 6]];
  for (const data of [moments, folder.file("moments.txt", textOf(moments))]) {
    assert.deepEqual([...gmt.info({ data, perColumn: true })], [1e22, 3e27, 3, 6]);
    using fig = new gmt.Figure();
    fig.basemap(MAP);
    fig.plot({ data, region: [1e20, 1e30, 0, 9], projection: "X4cl/4c", style: "c0.1c" });
    fig.plot({ data, style: "x0.1c" });
  }
  using fig = new gmt.Figure();
  const section = ROWS.map(([x, y, z]) => [x, 100 * y, z]);
  fig.contour({ data: section, region: [0, 10, 0, 999], projection: "X4cd/-4c", pen: true });
  fig.plot({ x: [1.7e9], y: [5], region: "1e9/2e9/30S/30N", projection: "X4c/4cd", style: "c1p" });
  const stamped = ROWS.map((row) => [1.7e12, ...row]);
  const chosen = gmt.blockmean({ data: stamped, incols: [1, 2, 3], region: "g", spacing: 1 });
  assert.equal(chosen.length, ROWS.length);
});
