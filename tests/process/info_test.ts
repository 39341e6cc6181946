import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import { assertClose, gmtCommand, rowsOf, scatter, tempFolder, textOf } from "../support/mod.ts";
import { columnsOf, day, refuses, REGION } from "./points_support.ts";

const data = [[1.2, 5, -3], [8.7, 13, 44]];

Deno.test("info gives text, limits and regions", () => {
  using folder = tempFolder();
  const path = folder.file("a.txt", textOf(data));
  assert.equal(gmt.info({ data: path }), `${path}: N = 2 <1.2/8.7> <5/13> <-3/44>\n`);
  for (const given of [data, columnsOf(data), path]) {
    assert.match(gmt.info({ data: given }), /: N = 2 <1.2\/8.7> <5\/13> <-3\/44>\n$/);
    assert.deepEqual(gmt.info({ data: given, perColumn: true }), [1.2, 8.7, 5, 13, -3, 44]);
    assert.deepEqual(gmt.info({ data: given, spacing: [1, 5] }), [1, 9, 5, 15]);
    assert.deepEqual(gmt.info({ data: given, spacing: 1, incols: [2, 0] }), [-3, 44, 1, 9]);
    assert.deepEqual(gmt.info({ data: given, nearestMultiple: "10+c2" }), [-10, 50, 10]);
    assertClose(gmt.info({ data: given, spacing: "b" }), rowsOf(gmtCommand(["info", path, "-Ib"])));
  }
});

Deno.test("info names a table in memory, and a file by the user's name", () => {
  using folder = tempFolder();
  assert.match(gmt.info({ data: columnsOf(data) }), /^<vector memory>: N = 2 /);
  assert.match(gmt.info({ data }), /^<matrix memory>: N = 2 /);
  assert.match(
    gmt.info({ data: { type: "Point", coordinates: [1, 2] } }),
    /^<vector memory>: N = 1 /,
  );
  for (const path of [folder.file("k=1.txt", "1 2\n"), folder.file("h.csv", "a,b\n1,2\n")]) {
    assert.equal(gmt.info({ data: path }), `${path}: N = 1 <1/1> <2/2>\n`);
  }
});

Deno.test("info gives the limits of dates as times", () => {
  using folder = tempFolder();
  const path = folder.file("t.csv", "when,z\n2020-03-01,4\n2020-03-05T09:00+09:00,10\n");
  const [first, last] = ["2020-03-01T00:00:00", "2020-03-05T00:00:00"];
  for (const given of [{ when: [day(0), day(4)], z: [4, 10] }, path]) {
    assert.deepEqual(gmt.info({ data: given, perColumn: true }), [first, last, 4, 10]);
    assert.deepEqual(gmt.info({ data: given, spacing: 1 }), [first, last, 4, 10]);
    assert.deepEqual(gmt.info({ data: given, perColumn: true, incols: [1, 0] }), [
      4,
      10,
      first,
      last,
    ]);
    assert.match(gmt.info({ data: given }), new RegExp(`<${first}/${last}> <4/10>`));
  }
});

Deno.test("info throws on what it cannot read", () => {
  using folder = tempFolder();
  const files = [
    folder.file("words.txt", "just some\nwords here\n"),
    folder.file("empty.txt", ""),
    folder.file("notes.txt", "# a\n"),
    folder.file("absent.txt"),
  ];
  for (const given of [...files, [], { x: [] }, { name: ["a", "b"] }]) {
    refuses(() => gmt.info({ data: given }), /^Cannot|No input data|info failed/);
    refuses(() => gmt.info({ data: given, perColumn: true }), /^Cannot|No input data|info failed/);
  }
});

Deno.test("no call in the shared session is swayed by the one before", () => {
  const rows = scatter(50);
  const points = columnsOf(rows);
  const wide = {
    x: new Float64Array([-170, 350, 400, 20]),
    y: new Float64Array([1, 200, 3, 45]),
    z: new Float64Array([1, NaN, 3, 4]),
  };
  const before = structuredClone([points, wide]);
  const probes = [
    () => gmt.info({ data: wide, perColumn: true }),
    () => gmt.info({ data: wide, spacing: 7 }),
    () => gmt.select({ data: wide }).toObjects(),
    () => gmt.select({ data: wide, region: [0, 360, 0, 90] }).toObjects(),
    () => gmt.select({ data: wide, dist2pt: "350/199+d2" }).toObjects(),
    () => gmt.blockmean({ data: wide, region: [-200, 400, 0, 200], spacing: 100 }).toObjects(),
    () => gmt.blockmedian({ data: points, region: REGION, spacing: 5 }).toObjects(),
    () => gmt.blockmode({ data: points, region: REGION, spacing: 5 }).toObjects(),
    () => String(gmt.makecpt({ cmap: "gray", series: [0, 400, 200] })),
  ];
  const dates = [day(0), day(9), 0, 9];
  const others = {
    global: () => gmt.select({ data: wide, region: "d" }),
    hemispheres: () => gmt.select({ data: wide, region: "170W/10W/0N/50N" }),
    country: () => gmt.select({ data: points, region: "IT" }),
    corners: () => gmt.select({ data: points, region: "10/40/20/45+r" }),
    kilometres: () => gmt.select({ data: points, dist2pt: "15/45+d100k" }),
    coast: () => gmt.select({ data: points, maskValues: "k/s", resolution: "crude" }),
    minutes: () => gmt.blockmean({ data: points, region: REGION, spacing: "30m" }),
    metres: () => gmt.blockmean({ data: points, region: REGION, spacing: "100k" }),
    count: () => gmt.blockmedian({ data: points, region: REGION, spacing: "5+n" }),
    pixels: () => gmt.blockmode({ data: wide, region: "g", spacing: 30, registration: "pixel" }),
    types: () => gmt.info({ data: points, coltypes: "g", spacing: 1 }),
    box: () => gmt.info({ data: points, spacing: "b" }),
    times: () => gmt.select({ data: { t: [day(1)], v: [1] }, region: dates }),
    timeRegion: () => gmt.select({ data: points, region: dates }),
    timePalette: () => gmt.makecpt({ cmap: "gray", series: "2020-01-01T/2020-01-03T/1d" }),
    error: () => assert.throws(() => gmt.blockmean({ data: points, region: REGION, spacing: "x" })),
  };
  // An error ends the shared session, so each expected value comes from a new one.
  const want = probes.map((probe) => (others.error(), probe()));
  using _ = gmt.onWarning(() => {});
  const swayed = Object.entries(others).flatMap(([name, other]) =>
    probes.flatMap((probe, i) => {
      others.error();
      other();
      try {
        assert.deepEqual(probe(), want[i]);
        return [];
      } catch {
        return [`${name} sways probe ${i}`];
      }
    })
  );
  assert.deepEqual(swayed, []);
  assert.deepEqual([points, wide], before);
});
