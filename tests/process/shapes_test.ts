import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import { assertClose, scatter, tempFolder, textOf } from "../support/mod.ts";
import { assertTable, day, refuses } from "./points_support.ts";

const rows = scatter(20);
const square = (a: number, b: number) => [[a, a], [b, a], [b, b], [a, b], [a, a]];
const shapes = (...rings: number[][][]) => ({
  type: "MultiPolygon",
  coordinates: rings.map((ring) => [ring]),
});
const same = (data: number[][], options: object, flags: string) =>
  assertTable(gmt.spatial, data, options, `spatial ${flags}`).names.join(" ");

// Quirk: simplifyMixesText
Deno.test("simplify thins lines, and keeps what goes with each point", () => {
  assertTable(gmt.simplify, rows, { tolerance: 4 }, "simplify -T4");
  assertTable(gmt.simplify, rows, { tolerance: "300k" }, "simplify -T300k");
  const data = [0, 0.01, 0].map((n, e) => ({
    id: `p${e}`,
    e: e + 1 / 3,
    n,
    when: day(e + 1 / 86400000),
  }));
  assert.deepEqual(gmt.simplify({ data, tolerance: 0.1 }).toObjects(), [data[0], data[2]]);
  const kept = gmt.simplify({
    data: shapes(square(0, 9), square(20, 20.1), square(30, 39)),
    tolerance: 1,
  });
  assert.deepEqual(kept.segments.map(({ start }) => start), [0, 5]);
});

Deno.test("spatial measures", () => {
  const data = shapes(square(0, 4), square(5, 6));
  assert.deepEqual(gmt.spatial({ data, measure: "area" }).toObjects(), [{ x: 2, y: 2, area: 16 }, {
    x: 5.5,
    y: 5.5,
    area: 1,
  }]);
  assertClose(gmt.spatial({ data, measure: "length", sizeRange: [1, 5] }).column("length"), [4]);
  assertClose(gmt.spatial({ data, measure: true, sort: "ascending" }).toRows(), [
    square(5, 6),
    square(0, 4),
  ]);
  assert.match(
    gmt.spatial({ data, measure: true, keepSegments: true }).segments[0].header,
    /-Z16 /,
  );
  same(square(0, 4), { measure: true, unit: "km" }, "-Qk -fg");
  assert.equal(
    same(rows, { nearestNeighbor: true, unit: "km" }, "-Ak -fg"),
    "distance id neighbor",
  );
  same(rows, { minSeparation: 3 }, "-Aa3");
  refuses(() => gmt.spatial({ data }), /at least one/);
  refuses(() => gmt.spatial({ data, measure: true, buffer: 1 }), /together/);
});

Deno.test("spatial compares shapes", () => {
  const data = shapes(square(0, 4), square(2, 6));
  assert.deepEqual(gmt.spatial({ data, intersections: "external" }).toObjects()[0], {
    x: 4,
    y: 2,
    row1: 1.5,
    row2: 0.5,
    segment1: 0,
    segment2: 1,
  });
  const loop = [[0, 0], [2, 2], [2, 0], [0, 2]].map(([x, y], i) => ({
    x,
    y,
    depth: 1,
    when: day(i),
  }));
  assertClose(gmt.spatial({ data: loop, intersections: "internal" }).toRows()[0].toSorted(), [
    0,
    0,
    0.5,
    1,
    1,
    2.5,
  ]);
  const report = gmt.spatial({ data, duplicates: { against: square(2, 6), closeness: 0.001 } })
    .column("text");
  assert.match(report.join("\n"), /^N .* in the other table\nY .*segment 1.* exact duplicate/);
});

// Quirk: polygonIdsDiffer
Deno.test("spatial tells which polygon holds each point", () => {
  using folder = tempFolder();
  const data = folder.file("sites.csv", "site,x,y\na,1,1\nb,9,9\nc,5.5,5.5\n");
  const tagged = gmt.spatial({ data, within: shapes(square(0, 4), square(5, 6)) });
  assert.deepEqual([tagged.toRows(), tagged.segments], [[["a", 1, 1, 0], ["b", 9, 9, NaN], [
    "c",
    5.5,
    5.5,
    1,
  ]], []]);
  const within = folder.file(
    "zones.txt",
    `> -Z70\n${textOf(square(0, 4))}> -Ph\n${textOf(square(2, 3))}`,
  );
  const outfile = folder.file("out.txt");
  gmt.spatial({ data: folder.file("p.txt", "1 1\n2.5 2.5\n"), within, outfile });
  assert.equal(Deno.readTextFileSync(outfile), "1\t1\t70\n2.5\t2.5\tNaN\n");
  const line = { type: "LineString", coordinates: [[-1, 1], [1, 1], [1.5, 1]] };
  const ids = [false, true].map((wholly) =>
    gmt.spatial({ data: line, within, wholly }).column("polygon")[0]
  );
  assert.deepEqual(ids, [70, NaN]);
});

// Quirk: orientationIsBackwards
// Quirk: bufferRunsOn
Deno.test("spatial reshapes", () => {
  using folder = tempFolder();
  same(square(0, 4), { clip: true, region: [1, 9, 1, 9] }, "-C -R1/9/1/9");
  same(square(0, 4), { truncate: square(1, 9) }, `-T${folder.file("c.txt", textOf(square(1, 9)))}`);
  const outline = gmt.spatial({ data: square(0, 4).map((row) => [...row, 7]), buffer: 1 });
  assertClose(gmt.spatial({ data: outline, measure: "area" }).column("area"), [32 + Math.PI], 1e-3);
  same(square(0, 2).map(([x, y]) => [x + 179, y]), { splitAtDateline: true }, "-Ss");
  assertClose(gmt.spatial({ x: [0, 1], y: [0, 0], extend: [1, 2] }).column("x"), [-1, 0, 1, 3]);
  assert.deepEqual(
    gmt.spatial({ data: square(0, 4).slice(0, 4), close: true }).toRows(),
    square(0, 4),
  );
  const nested = folder.file("n.txt", `>\n${textOf(square(0, 9))}>\n${textOf(square(2, 3))}`);
  assert.match(gmt.spatial({ data: nested, findHoles: true }).segments[1].header, /-Ph/);
  for (const coltypes of [undefined, "g"]) {
    const turned = (orient) => gmt.spatial({ data: square(0, 4), orient, coltypes }).toRows();
    assert.deepEqual([turned("counterclockwise"), turned("clockwise")], [
      square(0, 4),
      square(0, 4).reverse(),
    ]);
  }
});
