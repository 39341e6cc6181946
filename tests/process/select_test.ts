import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import { assertClose, hills, scatter, tempFolder, textOf } from "../support/mod.ts";
import { assertTable, day, R, refuses, REGION } from "./points_support.ts";

const rows = scatter(120);
const ring = (
  a: number,
  b: number,
) => [[a, a + 28], [b, a + 28], [b, b + 28], [a, b + 28], [a, a + 28]];
const same = (options: object, flags: string) =>
  assertTable(gmt.select, rows, options, `select ${flags}`);

Deno.test("select tests place and value", () => {
  same({ region: [12, 20, 42, 48] }, "-R12/20/42/48");
  same({ region: [12, 20, 42, 48], reverse: "r", outcols: [2, 1] }, "-R12/20/42/48 -Ir -o2,1");
  same({ zSubregion: "0/-" }, "-Z0/-");
  same({ zSubregion: [0, Infinity] }, "-Z0/-");
  same({ zSubregion: ["-100/300", "15/25+c0"] }, "-Z-100/300 -Z15/25+c0");
  same({ incols: [1, 0], region: [42, 48, 12, 20] }, "-i1,0 -R42/48/12/20");
  same({ find: "/^1/", skiprows: true }, "-e/^1/ -s");
  same({ maskValues: ["k", "s"], resolution: "crude", areaThresh: 500 }, "-Nk/s -Dc -A500");
  same({ mask: "s/k/k/k/k", resolution: "c" }, "-Ns/k/k/k/k -Dc");
  refuses(() => gmt.select({ data: rows, reverse: "x" }), /cfglrsz/);
  refuses(() => gmt.select({ data: rows, dist2pt: { data: [1, 2] } }), /dist2pt.distance/);
  refuses(() => gmt.select({ data: rows, polygon: [] }), /"polygon".*0 rows/);
});

Deno.test("select takes its second tables in every form", () => {
  using folder = tempFolder();
  const points = [[15, 45], [25, 42]];
  const path = folder.file("points.txt", textOf(points));
  const csv = folder.file("a=b+c.csv", "name,x,y\nA,15,45\nB,25,42\n");
  const line = {
    type: "Feature",
    properties: { n: 9 },
    geometry: { type: "LineString", coordinates: points },
  };
  for (const dist2pt of [`${path}+d2`, `${csv}+d2`, { data: points, distance: 2 }]) {
    same({ dist2pt }, `-C${path}+d2`);
  }
  for (const dist2pt of ["15/45+d200k", { data: [15, 45], distance: "200k" }]) {
    same({ dist2pt }, "-C15/45+d200k");
  }
  same({ dist2pt: `${path}+d1`, region: REGION, projection: "M10c" }, `-C${path}+d1 ${R} -JM10c`);
  for (const dist2line of [`${path}+d1+p`, { data: line, distance: 1, withinEnds: true }]) {
    same({ dist2line }, `-L${path}+d1+p`);
  }
  const square = folder.file("square.txt", textOf(ring(13, 21)));
  for (const polygon of [square, ring(13, 21), { type: "Polygon", coordinates: [ring(13, 21)] }]) {
    same({ polygon }, `-F${square}`);
  }
  const mask = hills();
  mask.z.fill(0, 0, 400);
  mask.save(folder.file("mask.nc"));
  same({ maskGrid: mask }, `-G${folder.file("mask.nc")}`);
  same({ gridmask: folder.file("mask.nc"), reverse: "g" }, `-G${folder.file("mask.nc")} -Ig`);
});

Deno.test("select leaves out the holes of a polygon", () => {
  const within = (a: number, b: number, [x, y]: number[]) =>
    x > a && x < b && y > a + 28 && y < b + 28;
  const polygon = { type: "Polygon", coordinates: [ring(13, 21), ring(15, 19)] };
  const want = rows.filter((row) => within(13, 21, row) && !within(15, 19, row));
  using folder = tempFolder();
  for (const given of [polygon, folder.file("p.geojson", JSON.stringify(polygon))]) {
    assertClose(gmt.select({ data: rows, polygon: given }).toRows(), want);
  }
});

// Quirk: rowTextIsMisread
Deno.test("select gives back names, times and text in their places", () => {
  using folder = tempFolder();
  const data = folder.file(
    "q.csv",
    'place,lon,lat,note,time,mag\n"Oslo, N",10,59,,2020-03-01,4\n東京,139,35,"a  b",2020-03-02,5\nRome,12,41,> c,2020-03-03,6\n',
  );
  const all = gmt.readTable(data).toObjects();
  assert.deepEqual(gmt.select({ data, region: [0, 20, 0, 90] }).toObjects(), [all[0], all[2]]);
  assert.deepEqual(gmt.select({ data, zSubregion: "5/6+c3" }).toObjects(), all.slice(1));
  assert.deepEqual(gmt.select({ data, find: "Rome" }).toObjects(), [all[2]]);
  const none = gmt.select({ data, region: [0, 1, 0, 1] });
  assert.deepEqual([none.length, none.names], [0, Object.keys(all[0])]);
  assert.deepEqual(gmt.select({ data, outcols: [2, 3] }).toObjects()[0], { time: day(0), mag: 4 });
  const outfile = folder.file("out.txt");
  gmt.select({ data, region: [0, 20, 0, 50], outfile });
  assert.match(Deno.readTextFileSync(outfile), /^12\t41\t2020-03-03T00:00:00\t6\tRome/);
});

Deno.test("times come back from GMT's own files, whatever the time settings", () => {
  using folder = tempFolder();
  const data = folder.file(
    "t.txt",
    "# note\n1 2 2020-03-01T00:00:00 one two\n5 6 2020-03-02T12:00:00 three\n",
  );
  const want = [[5, 6, day(1.5), "three"]];
  const region = [4, 9, 4, 9];
  assert.deepEqual(gmt.select({ data, region }).toRows(), want);
  using _ = gmt.config({ TIME_UNIT: "d", TIME_EPOCH: "2000-01-01T12:00:00" });
  assert.deepEqual(gmt.select({ data, region }).toRows(), want);
  assert.deepEqual(gmt.select({ data: want, region }).toRows(), want);
});

// Quirk: textAfterSecondTableCrashes
Deno.test("text comes through a test against a second table, from memory or from a file", () => {
  using folder = tempFolder();
  const rows = [[10.75, 59.91, "Oslo"], [12.5, 41.9, "Rome"]];
  const tests = [
    { dist2pt: { data: [10, 60], distance: "100k" }, coltypes: "g" },
    { dist2line: { data: [[0, 60], [20, 60]], distance: 1 } },
    { polygon: [[0, 50], [20, 50], [20, 70], [0, 70]] },
  ];
  for (const data of [rows, folder.file("towns.txt", textOf(rows))]) {
    for (const test of tests) assert.deepEqual(gmt.select({ data, ...test }).toRows(), [rows[0]]);
  }
});

Deno.test("results of no, one and many rows are the same from memory as from a file", () => {
  using folder = tempFolder();
  const many = scatter(5000);
  const data = folder.file("many.txt", textOf(many));
  for (
    const region of [[0, 1, 0, 1], [many[0][0], many[0][0] + 1e-3, 40, 50], REGION, [
      0,
      360,
      -90,
      90,
    ]]
  ) {
    assert.deepEqual(
      gmt.select({ data: many, region }).toRows(),
      gmt.select({ data, region }).toRows(),
    );
  }
  for (const region of [[0, 1, 0, 1], REGION]) {
    using _ = gmt.onWarning(() => {});
    const means = (data) => gmt.blockmean({ data, region, spacing: 0.25 }).toRows();
    assert.deepEqual(means(many), means(data));
  }
});
