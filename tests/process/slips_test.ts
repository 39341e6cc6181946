/** Slips in options, on each of which libgmt would crash, hang or drop rows. */
import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import { assertSamePixels, hills, picture, tempFolder, textOf } from "../support/mod.ts";

const data = [[1, 1, 1], [2, 7, 3], [7, 2, 2], [8, 9, 4], [9, 4, 2]];
const LATTICE = { region: [0, 10, 0, 10], spacing: 1 };

Deno.test("incols past the last column is refused, in memory and in a file", () => {
  using folder = tempFolder();
  using fig = new gmt.Figure();
  const calls = [
    gmt.info,
    gmt.select,
    (it) => gmt.blockmean({ ...it, ...LATTICE }),
    (it) => gmt.surface({ ...it, ...LATTICE }),
    (it) => fig.plot({ ...it, region: LATTICE.region, projection: "X3c", style: "cc" }),
  ];
  for (const source of [data, folder.file("a.txt", textOf(data))]) {
    for (const call of calls) {
      for (const incols of [[1, 2, 3], "0:3", "0,1,3+s2"]) {
        const message = /got the position 3, expected 0 to 2.*counted from 0/;
        assert.throws(() => call({ data: source, incols }), { name: "GMTDataError", message });
      }
    }
  }
});

Deno.test("incols is for the main table alone", () => {
  const polygon = [[0, 0], [5, 0], [5, 5], [0, 5]];
  const inside = gmt.select({ data, incols: [2, 0], polygon });
  assert.deepEqual(inside.toRows(), [[1, 1], [3, 2]]);
});

Deno.test("a spacing that does not fit in the region is refused", () => {
  for (const call of [gmt.xyz2grd, gmt.sphdistance, gmt.surface]) {
    assert.throws(() => call({ data, ...LATTICE, spacing: 1e4 }), /spacing 10000, .* 0\/10\/0\/10/);
  }
  const region = [1000, 1010, 1000, 1010];
  assert.throws(() => gmt.sphdistance({ data, region, spacing: 1 }), /latitudes from -90 to 90/);
});

// Quirk: tooManyTermsAbort
Deno.test("a count below 0 or past GMT's room is refused", () => {
  using fig = new gmt.Figure();
  const refusal = { name: "GMTOptionError", message: /no count below 0/ };
  assert.throws(() => gmt.grd2cpt({ grid: hills(), nlevels: -1 }), refusal);
  assert.throws(
    () => gmt.nearneighbor({ data, ...LATTICE, searchRadius: 2, sectors: -1 }),
    refusal,
  );
  assert.throws(() => fig.image({ imagefile: "a.png", width: 1, replicate: [2, -1] }), refusal);
  assert.throws(() => gmt.trend1d({ data, harmonics: 400 }), /"f400", expected at most 19 terms/);
});

Deno.test("a style that names no symbol is refused, unless the rows name theirs", async () => {
  using folder = tempFolder();
  using fig = new gmt.Figure();
  const box = { region: [0, 10, 0, 10, 0, 5], projection: "X3c", zsize: 2, perspective: [120, 30] };
  const flat = { region: LATTICE.region, projection: "X3c" };
  for (const source of [data, folder.file("a.txt", textOf(data))]) {
    for (const style of [true, "0.2c"]) {
      const message = /names no symbol.*"c0.2c" for circles/;
      assert.throws(() => fig.plot3d({ data: source, ...box, style }), message);
      assert.throws(() => fig.plot({ data: source, ...flat, style }), message);
    }
  }
  const named = folder.file("b.txt", "1 1 c\n5 5 c\n");
  assertSamePixels(
    await picture((it) => it.plot({ data: named, ...flat, style: "0.2c" })),
    await picture((it) => it.plot({ x: [1, 5], y: [1, 5], ...flat, style: "c0.2c" })),
  );
});

// Quirk: resamplingOverrunsMemory
Deno.test("a result in memory bears outcols that are not there, and a binary output", () => {
  const line = [[0, 0], [1, 0], [2, 0], [2, 2]];
  const sampled = gmt.sample1d({ data: line.slice(0, 3), spacing: 2, outcols: [0, 9] });
  assert.deepEqual(sampled.toRows(), [[0, NaN], [2, NaN]]);
  const thin = gmt.simplify({ data: line, tolerance: 0.1, binary: "o" });
  assert.deepEqual(thin.toRows(), [[0, 0], [2, 0], [2, 2]]);
});

Deno.test("regress refuses a file's segment of two rows", () => {
  using folder = tempFolder();
  const path = folder.file("a.txt", `>\n${textOf(data)}>\n1 1 1\n2 2 2\n`);
  assert.throws(() => gmt.regress({ data: path }), /segment 1 has 2 rows, expected 3 or more/);
});
