import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import { assertClose } from "../support/mod.ts";
import { assertRefuses, cubeFrom, isoOf, months, steps, warningsOf } from "./support.ts";

/** Two years; the value is the month's number from 1 to 24, plus the level. */
const t = cubeFrom(
  { time: months(2000, 24), level: [1000, 850, 500], latitude: [50, 40], longitude: [10, 11] },
  (time, level) => (time.getUTCFullYear() - 2000) * 12 + time.getUTCMonth() + 1 + level,
  { name: "t", units: "K" },
);
const series = t.sel({ level: 500, lat: 40, lon: 10 }).subtract(500);
const globe = cubeFrom({ lat: steps(18, -85, 10), lon: steps(36, 0, 10) }, (_, lon) => lon);

Deno.test("sel takes labels, partial dates, ranges and lists", () => {
  const picked = (time) => [...series.sel({ time }).values];
  assert.deepEqual(t.sel({ time: "2000-07-15", level: "850" }).dims, ["latitude", "longitude"]);
  assert.deepEqual(t.sel({ time: "2000-07" }).shape, [1, 3, 2, 2]);
  assert.deepEqual(picked(2001), steps(12, 13));
  assert.deepEqual(picked(["2000-11", "2001-02"]), [11, 12, 13, 14]);
  assert.deepEqual(picked(["2001-10-16", null]), [23, 24]);
  assert.deepEqual(picked([new Date("2000-02-15"), new Date("2000-01-15")]), [1, 2]);
  assert.deepEqual(picked(new Set(["2001-01", "2000-01"])), [13, 1]);
  assert.deepEqual([...series.sel({ "time.season": "DJF" }).values], [1, 2, 12, 13, 14, 24]);
  assert.deepEqual([...series.sel({ time: 2000, "time.month": [11, 1] }).values], [1, 11, 12]);
  assert.deepEqual(t.sel({ level: [500, 850] }).coords.level, [850, 500]);
  assert.deepEqual(t.sel({ level: 600 }, { method: "nearest" }).coords.level, [500]);
  assert.equal(series.sel({ time: "2000-03-02" }, { method: "nearest" }).toNumber(), 3);
});

Deno.test("isel takes indices, from either end", () => {
  const picked = (time) => [...series.isel({ time }).values];
  assert.deepEqual([-1, [0, 2], [22, null], [5, 0, 5]].map(picked), [[24], [1, 2, 3], [23, 24], [
    6,
    1,
    6,
  ]]);
});

Deno.test("longitudes may follow either convention", () => {
  assert.equal(globe.sel({ lon: -10, lat: 5 }).toNumber(), 350);
  assert.equal(globe.sel({ lon: -2, lat: 4 }, { method: "nearest" }).toNumber(), 0);
  const europe = globe.sel({ lon: [-20, 10], lat: 45 });
  assertClose([europe.coords.lon, europe.values], [[-20, -10, 0, 10], [340, 350, 0, 10]]);
  const centred = globe.sel({ lon: [-180, 170] });
  assert.deepEqual(centred.sel({ lon: [160, -170] }).coords.lon, [160, 170, 180, 190]);
});

Deno.test("a selection that finds nothing says what there is", () => {
  assertRefuses(() => t.sel({ level: 700 }), /1000, 850, 500. With \{ method: "nearest" \} .* 850/);
  assertRefuses(() => t.sel({ time: "2005-01" }), /24 values from 2000-01-15 to 2001-12-15/);
  assertRefuses(() => t.sel({ time: "July" }), /expected a Date, or a date such as/);
  assertRefuses(() => t.sel({ lat: [0, 10] }), /latitude = \[0, 10\]: it has 50, 40/);
  assertRefuses(() => t.sel({ lon: 100 }, { method: "nearest" }), /it has 10, 11/);
  assertRefuses(() => t.sel({ lon: [11, 10] }), /is \[west, east\]/);
  assertRefuses(() => t.sel({ levle: 500 }), /no dimension "levle".*Did you mean "level"/);
  assertRefuses(() => t.sel({ level: 500 }, { metod: "nearest" }), /Did you mean "method"/);
  assertRefuses(() => t.isel({ time: 24 }), /got 24, expected 0 to 23/);
  assertRefuses(() => t.sel({ level: 500 }).sel({ level: 850 }), /level = 850: it has 500/);
  assertRefuses(() => t.sel({ level: 500 }).toGrid(), /Choose along "time" with sel or isel/);
  assertRefuses(() => t.toNumber(), /as a number: it has time \(24\)/);
  assert.match(
    warningsOf(() => t.sel({ time: 1990 }, { method: "nearest" })).join(),
    /far outside/,
  );
});

Deno.test("reductions skip NaN, and give it where there is no value", () => {
  const values = [1e9 + 1, NaN, 1e9 + 3, NaN, NaN, NaN];
  const cube = new gmt.Cube({ coords: { a: [0, 1], b: [0, 1, 2] }, values });
  const results = ["mean", "sum", "min", "max", "std", "count"].map((
    it,
  ) => [...cube[it]("b").values]);
  assert.deepEqual(results, [[1e9 + 2, NaN], [2e9 + 4, NaN], [1e9 + 1, NaN], [1e9 + 3, NaN], [
    1,
    NaN,
  ], [2, 0]]);
  assertClose(cube.std(["a", "b"], { ddof: 1 }).values, [Math.SQRT2]);
  assert.deepEqual([...cube.count("a").values], [1, 0, 1]);
});

Deno.test("a cube of several blocks reduces along any dimensions", () => {
  const [a, b, c] = [3, 700, 900];
  const values = new Float32Array(a * b * c)
    .map((_, i) => Math.floor(i / b / c) * 1e6 + Math.floor(i / c) % b * 1e3 + i % c);
  const cube = new gmt.Cube({ coords: { a: steps(a), b: steps(b), c: steps(c) }, values });
  assert.deepEqual(cube.mean("a").values, values.subarray(b * c, 2 * b * c));
  assert.deepEqual([...cube.max(["a", "c"]).values], steps(b, 2e6 + 899, 1e3));
  assert.deepEqual([...cube.subtract(cube.mean("a")).min(["b", "c"]).values], [-1e6, 0, 1e6]);
});

Deno.test("times group by month, season and year", () => {
  const seasons = series.groupBy("time.season").mean();
  assert.deepEqual([seasons.coords.season, [...seasons.values]], [["DJF", "MAM", "JJA", "SON"], [
    11,
    10,
    13,
    16,
  ]]);
  assert.deepEqual([...series.groupBy("time.year").sum().values], [78, 222]);
  const byMonth = t.groupBy("time.month");
  assert.deepEqual(byMonth.max().dims, ["month", "level", "latitude", "longitude"]);
  const anomaly = byMonth.subtract(byMonth.mean());
  assert.deepEqual(
    [...anomaly.mean(["level", "lat", "lon"]).values],
    steps(24).map((i) => i < 12 ? -6 : 6),
  );
  assert.equal(anomaly.units, "K");
  assertRefuses(() => t.groupBy("time.week"), /expected "time.month"/);
  assertRefuses(() => t.groupBy("level.month"), /expected dates/);
  assertRefuses(() => byMonth.subtract(byMonth.mean().isel({ month: [0, 5] })), /no month 7/);
});

Deno.test("arithmetic goes by the names of dimensions and by labels", () => {
  const a = cubeFrom({ lat: [0, 1], lon: [0, 10, 350] }, (lat, lon) => lat * 1000 + lon);
  const turned = cubeFrom(
    { longitude: [-10, 0, 10], latitude: [1, 0] },
    (lon, lat) => lat * 1000 + (lon + 360) % 360,
  );
  assert.deepEqual([...a.subtract(turned).values], [0, 0, 0, 0, 0, 0]);
  const outer = a.sel({ lat: 1 }).multiply(
    cubeFrom({ run: ["a", "b"] }, (run) => run === "a" ? 1 : -1),
  );
  assert.deepEqual([outer.dims, [...outer.values]], [["lon", "run"], [
    1000,
    -1000,
    1010,
    -1010,
    1350,
    -1350,
  ]]);
  const july = (year: number) => series.sel({ time: `${year}-07` });
  assert.equal(july(2001).subtract(july(2000)).toNumber(), 12);
  const overlap = series.isel({ time: [0, 3] }).divide(series.isel({ time: [2, 9] }));
  assert.deepEqual([isoOf(overlap.coords.time), [...overlap.values]], [
    ["2000-03-15", "2000-04-15"],
    [1, 1],
  ]);
  assert.equal(globe.subtract(globe.toGrid()).std().toNumber(), 0);
  assert.equal(t.subtract(273.15).units, undefined);
  const coarse = cubeFrom({ lon: steps(24, 0, 15) }, () => 1);
  assertRefuses(() => globe.add(coarse), /differ along "lon".*one grid first/);
  assert.match(warningsOf(() => t.add(t.assignAttrs({ units: "degC" }))).join(), /K and degC/);
});

Deno.test("map and where see each value and its place", () => {
  const cut = t.isel({ time: 1, level: 0 });
  const places = cut.map((_, { lon, latitude, time }) => lon * latitude + time.getUTCMonth());
  assert.deepEqual([...places.values], [501, 551, 401, 441]);
  assert.deepEqual([...places.where((value, at) => value > 420 && at.lon > 10).values], [
    NaN,
    551,
    NaN,
    441,
  ]);
  assert.equal(t.where(places.map((value) => value > 500)).count().toNumber(), 24 * 3 * 2);
  assertRefuses(() => cut.map(() => "x").values, /the function gave "x"/);
});

Deno.test("weighted means follow the areas of cells", () => {
  const EARTH = 510_065_622e6;
  const area = (cube: gmt.Cube) => cube.map(() => 1).sum(["lat", "lon"], { weighted: true }).values;
  assertClose(area(globe), [EARTH], 1e-6);
  assertClose(area(cubeFrom({ lat: steps(19, 90, -10), lon: steps(37, -180, 10) }, () => 1)), [
    EARTH,
  ], 1e-6);
  // Half of the globe lies within 30° of the equator.
  const tropics = globe.map((_, { lat }) => Math.abs(lat) < 30);
  assertClose(tropics.mean(["lat", "lon"], { weighted: true }).values, [0.5]);
  assertClose(tropics.mean("lon").mean("lat", { weighted: true }).values, [0.5]);
  const plane = cubeFrom({ y: steps(10, 3e6, 1e4), x: steps(10, 4e6, 1e4) }, () => 1, {
    crs: "EPSG:3035",
  });
  assertClose(area(plane), [1e10], 5e-3);
  assert.equal(series.mean("time", { weighted: series.map((it) => it < 4) }).toNumber(), 2);
  assertRefuses(() => t.mean("time", { weighted: true }), /a cube of weights/);
});

Deno.test("a table has x and y first, and shared labels last", () => {
  const point = t.sel({ lon: 10.2, lat: 41, level: 500 }, { method: "nearest" }).toTable();
  assert.deepEqual(point.names, ["time", "t", "level", "latitude", "longitude"]);
  assert.deepEqual(point.toRows()[1], [new Date("2000-02-15"), 502, 500, 40, 10]);
  assert.deepEqual(t.mean("time").isel({ level: 0 }).toTable().toRows()[1], [11, 50, 1012.5, 1000]);
});

Deno.test("a cube prints its labels, and checks what it is made from", () => {
  assert.match(
    Deno.inspect(t),
    /^Cube\(t \[K\]: time \(24\), level \(3\).*\n {2}time: 24 values from 2000-01-15/,
  );
  assertRefuses(() => new gmt.Cube({ coords: { x: [0, 1] }, values: [1] }), /got 1, expected 2/);
  assertRefuses(() => new gmt.Cube({ coords: { x: [] }, values: [] }), /a cube's "x"/);
});
