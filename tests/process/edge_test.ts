import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import {
  assertClose,
  assertSameGrid,
  gmtCommand,
  hills,
  lacks,
  rowsOf,
  scatter,
  tempFolder,
  textOf,
} from "../support/mod.ts";

Deno.test("info takes a flat list for one column", () => {
  assert.deepEqual(gmt.info({ data: [3, 1, 2], perColumn: true }), [1, 3]);
  assert.deepEqual(gmt.info({ data: new Float32Array([3, 11, 2]), spacing: 5, perColumn: true }), [
    0,
    15,
  ]);
  const span = ["2020-01-01T00:00:00", "2020-03-04T00:00:00"];
  assert.deepEqual(gmt.info({ data: ["2020-03-04", "2020-01-01"], perColumn: true }), span);
  assert.deepEqual(gmt.info({ data: span.map((it) => new Date(`${it}Z`)), perColumn: true }), span);
});

Deno.test("blockmean sums for a bare summary", () => {
  const options = { data: scatter(), region: [10, 30, 40, 50], spacing: 5 };
  const sums = gmt.blockmean({ ...options, summary: true });
  assert.deepEqual(sums.toRows(), gmt.blockmean({ ...options, summary: "s" }).toRows());
  assert.equal(sums.names[2], "sum");
});

Deno.test("grdproject takes an EPSG code as a number", () => {
  const grid = hills({ gtype: "geographic" });
  assertSameGrid(
    gmt.grdproject({ grid, projection: 3857 as never }),
    gmt.grdproject({ grid, projection: "EPSG:3857" }),
  );
});

Deno.test("grdgradient keeps the longitudes of a global grid", () => {
  using folder = tempFolder();
  for (const east of [180, 165]) {
    const nodes = { region: [-180, east, -90, 90], spacing: 15, gtype: "geographic" } as const;
    const grid = gmt.Grid.fromFunction(
      nodes,
      (x, y) => Math.round(1e3 * Math.sin(x * Math.PI / 180)) * (90 - Math.abs(y)) + y,
    );
    grid.save(`${folder.path}/in.nc`);
    gmtCommand(["grdgradient", "in.nc", "-A90", "-Gout.nc"], folder.path);
    const slope = gmt.grdgradient({ grid, azimuth: 90 });
    assert.equal(slope.x[0], -180);
    assertSameGrid(slope, gmt.loadGrid(`${folder.path}/out.nc`));
  }
});

// Quirk: shortSeriesIsOverread
Deno.test("filter1d leaves out segments too short for the filter, and refuses such a series", () => {
  using folder = tempFolder();
  const rows = Array.from({ length: 9 }, (_, t) => [t, t * t]);
  const want = rowsOf(gmtCommand(["filter1d", folder.file("a.txt", textOf(rows)), "-Fg4"]));
  const data = folder.file("b.txt", `>\n1 1\n>\n${textOf(rows)}>\n1 1\n2 2\n`);
  const said: string[] = [];
  using _ = gmt.onWarning(({ message }) => said.push(message));
  assertClose(gmt.filter1d({ data, filterType: "g4" }).toRows(), want);
  assert.match(said.join(), /Left out 2 of the segments/);
  assert.throws(() => gmt.filter1d({ data: rows, filterType: "g100" }), /spans 8, .* width of 100/);
  assert.equal(gmt.filter1d({ data: rows, filterType: "g100", end: true }).length, 9);
});

// Quirk: crossedLineMustBePlain
Deno.test("grdtrack crosses lines that carry text or miss a position", () => {
  using folder = tempFolder();
  const grid = `${folder.path}/hills.nc`;
  hills({ gtype: "cartesian" }).save(grid);
  const plain = folder.file("a.txt", "12 43\n18 45\n");
  const want = rowsOf(gmtCommand(["grdtrack", plain, `-G${grid}`, "-C2/1/2"]));
  const named = { x: [12, NaN, 18], y: [43, 44, 45], name: ["a", "b", "c"] };
  for (const points of [named, folder.file("b.txt", "12 43 7 a b\n18 45 8 c\n")]) {
    assertClose(gmt.grdtrack({ grid, points, crossprofile: "2/1/2" }).toRows(), want, 1e-8);
  }
  const points = [[NaN, 1], [NaN, 2]];
  assert.throws(() => gmt.grdtrack({ grid, points, crossprofile: "2/1/2" }), /0 positions/);
});

Deno.test("files follow FORMAT_DATE_IN, and times in memory do not", () => {
  using folder = tempFolder();
  const span = ["2020-02-01T00:00:00", "2020-04-03T00:00:00", 1, 2];
  const files = {
    "dd/mm/yyyy": "01/02/2020 1\n03/04/2020 2\n",
    "mm/dd/yyyy": "day,value\n02/01/2020,1\n04/03/2020,2\n",
    "yy/mm/dd": "20/02/01T 1\n20/04/03T 2\n",
    "yyyy-jjj": "2020-032T 1\n2020-094T 2\n",
  };
  for (const [FORMAT_DATE_IN, text] of Object.entries(files)) {
    using _ = gmt.config({ FORMAT_DATE_IN });
    const data = folder.file("dates.txt", text);
    assert.deepEqual(gmt.info({ data, coltypes: "0T", perColumn: true }), span, FORMAT_DATE_IN);
    const held = { t: [new Date("2020-02-01"), new Date("2020-04-03")], v: [1, 2] };
    assert.deepEqual(gmt.info({ data: held, incols: [0, 1], perColumn: true }), span);
  }
});

// Quirk: gdalInfoNeedsFile
Deno.test("grdgdal returns its report, and needs a file for the rest", {
  ignore: lacks("gdalinfo"),
}, () => {
  using folder = tempFolder();
  const path = `${folder.path}/hills.tif`;
  hills().save(path);
  assert.match(gmt.call("grdgdal", [path, "-Ainfo", "-M"]), /^Driver: GTiff.*Size is 41, 21/s);
  assert.throws(() => gmt.call("grdgdal", [path]), /needs "-G"/);
});

// Quirk: lineThroughTwoHangs
Deno.test("regress refuses a line through two points", () => {
  assert.throws(() => gmt.regress({ data: [[1, 2], [2, 3]] }), /2 rows .* expected 3 or more/);
  using folder = tempFolder();
  const data = gmt.readTable(folder.file("a.txt", ">\n1 2\n2 3\n3 5\n>\n1 1\n2 4\n"));
  assert.throws(() => gmt.regress({ data }), /segment 1 has 2 rows/);
});
