import assert from "node:assert/strict";
import { type Cell, Table } from "../../mod.ts";
import { read, refuses, warningsOf } from "./helpers.ts";

const day = (n: number) => new Date(Date.UTC(2020, 0, n));
const quakes = new Table({
  region: ["b", "a", "b", "", "a"],
  mag: [6, 4, NaN, 5.5, 7],
  time: [day(3), null, day(1), day(2), day(5)],
});
const column = (table: Table, name: string) => [...table.column(name)];

Deno.test("filter keeps the rows that pass, and no missing value passes a comparison", () => {
  assert.deepEqual(column(quakes.filter((row) => row.mag > 5), "mag"), [6, 5.5, 7]);
  assert.deepEqual(column(quakes.filter((row) => row.time < +day(3)), "mag"), [NaN, 5.5]);
  assert.deepEqual(column(quakes.filter((row, i) => row.Region === "a" && i > 1), "mag"), [7]);
  assert.equal(quakes.filter((row: { region: string }) => row.region.startsWith("b")).length, 2);
  assert.deepEqual(quakes.filter(() => false).names, quakes.names);
  assert.equal(quakes.length, 5);
  const seen: object[] = [];
  quakes.filter((row) => seen.push(row));
  assert.deepEqual({ ...seen[0] }, { region: "b", mag: 6, time: day(3) });
  refuses(() => quakes.filter((row) => row.magn > 5), /Did you mean "mag"/);
  refuses(() => quakes.filter("mag > 5" as never), /expected a function/);
  refuses(() => quakes.filter(() => Promise.resolve(false)), /promise/);
});

Deno.test("derive adds and replaces columns, in turn", () => {
  const table = quakes.derive({
    mag: (row) => row.mag * 2,
    label: (row) => row.mag > 11 ? String(row.mag).padStart(3, "0") : null,
    next: (row) => row.time && new Date(+row.time + 864e5),
    source: "ISC",
    n: [1, 2, 3, 4, 5],
  });
  assert.deepEqual(table.names, ["region", "mag", "time", "label", "next", "source", "n"]);
  assert.deepEqual(table.toRows<Cell>().slice(0, 2), [
    ["b", 12, day(3), "012", day(4), "ISC", 1],
    ["a", 8, null, "", null, "ISC", 2],
  ]);
  refuses(() => quakes.derive({ n: [1] }), /got 1 values, expected 5/);
});

Deno.test("sort is stable, with missing values last in either direction", () => {
  assert.deepEqual(column(quakes.sort("mag"), "mag"), [4, 5.5, 6, 7, NaN]);
  assert.deepEqual(column(quakes.sort("mag", { descending: true }), "mag"), [7, 6, 5.5, 4, NaN]);
  assert.deepEqual(column(quakes.sort("region"), "mag"), [4, 7, 6, NaN, 5.5]);
  const both = quakes.sort(["region", "time"], { descending: [true, false] });
  assert.deepEqual(column(both, "mag"), [NaN, 6, 7, 4, 5.5]);
  const names = new Table({ name: ["Zug", "A10", "Åre", "bern", "A2"] }).sort("name");
  assert.deepEqual(column(names, "name"), ["A2", "A10", "Åre", "bern", "Zug"]);
  assert.equal(new Table({ z: Float32Array.of(0.2, 0.1) }).sort("z").toText(), "0.1\n0.2\n");
  refuses(() => quakes.sort("mag", { desc: true } as never), /Did you mean "descending"/);
});

Deno.test("segments last as long as their rows stay together", () => {
  const lines = read("> a\n1 9\n2 8\n> b\n3 1\n> c\n4 7\n5 2\n");
  assert.equal(lines.filter((row) => row[1] > 5).toText(), "> a\n1\t9\n2\t8\n> c\n4\t7\n");
  assert.deepEqual(lines.sort(0, { descending: true }).segments.map((s) => s.header), [..."cba"]);
  assert.deepEqual(lines.derive({ odd: (row) => row[0] % 2 }).sort("odd").segments, []);
});

Deno.test("summaries skip missing values, and groups are in the order of their keys", () => {
  const summary = quakes.groupBy("region").summarize({
    mag: ["mean", "count", "std"],
    n: "count",
    time: "min",
    total: { sum: "mag" },
    span: (group) => group.stats("mag").max - group.stats("mag").min,
  });
  assert.equal(summary.names.join(), "region,mag_mean,mag_count,mag_std,n,time,total,span");
  assert.deepEqual(summary.toRows<Cell>(), [
    ["a", 5.5, 2, Math.sqrt(4.5), 2, day(5), 11, 3],
    ["b", 6, 1, NaN, 2, day(1), 6, 0],
    ["", 5.5, 1, NaN, 1, day(2), 5.5, 0],
  ]);
  assert.deepEqual(
    quakes.summarize({ region: ["distinct", "max", "last"], time: "median" }).toRows<Cell>(),
    [[2, "b", "a", new Date("2020-01-02T12:00Z")]],
  );
  const none = quakes.filter(() => false);
  assert.deepEqual(none.summarize({ mag: "sum", n: "count" }).toRows(), [[NaN, 0]]);
  assert.equal(none.groupBy("region").summarize({ mag: "max" }).length, 0);
  const pairs = new Table({ a: [2, 1, 2, 1], b: [1, 2, 1, 1] }).groupBy(["a", "b"]);
  assert.deepEqual(pairs.summarize({ n: "count" }).toRows(), [[1, 1, 1], [1, 2, 1], [2, 1, 2]]);
  assert.deepEqual([...pairs].map((group) => group.length), [1, 1, 2]);
  refuses(() => quakes.summarize({ mag: "maen" as never }), /Did you mean "mean"/);
  refuses(() => quakes.summarize({ region: "mean" }), /got text/);
  refuses(() => quakes.groupBy("region").summarize({ region: "count" }), /two columns named/);
});

Deno.test("stats", () => {
  assert.deepEqual(
    quakes.stats("mag"),
    { count: 4, min: 4, max: 7, mean: 5.625, median: 5.75, std: 1.25 },
  );
  assert.equal(new Table({ t: [1e9 + 1, 1e9 + 2, 1e9 + 3] }).stats("t").std, 1);
  assert.deepEqual(Object.values(new Table({ t: [NaN] }).stats(0)), [0, NaN, NaN, NaN, NaN, NaN]);
});

const counties = new Table({ fips: ["01001", "01003", "01005", ""], name: [..."ABCD"] });
const rates = new Table({ fips: [1003, 1001, 9999, NaN], rate: [5, 1, 7, 8], name: [..."wxyz"] });

Deno.test("join matches numbers with text, and warns of the keys that are left", () => {
  const warnings = warningsOf(() => {
    const joined = counties.join(rates, { on: "fips" });
    assert.deepEqual(joined.names, ["fips", "name", "rate", "name_2"]);
    assert.deepEqual(joined.toRows<Cell>().slice(1, 3), [["01003", "B", 5, "w"], [
      "01005",
      "C",
      NaN,
      "",
    ]]);
  });
  assert.deepEqual(warnings, [
    'No match on "fips" for 2 of 4 rows of this table ("01005", "") and for 2 of 4 rows of the ' +
    "other table (9999, NaN)",
  ]);
  const by = (how: "inner" | "right" | "outer") =>
    counties.join(rates, { on: "fips", how, warn: false });
  assert.deepEqual(column(by("inner"), "rate"), [1, 5]);
  assert.deepEqual(column(by("right"), "fips"), ["01001", "01003", "9999", ""]);
  assert.deepEqual(column(by("outer"), "rate"), [1, 5, NaN, NaN, 7, 8]);
});

Deno.test("join takes keys of other names, several keys, times and repeats", () => {
  const join = (a: object, b: object, options: object = { on: "id" }) =>
    column(new Table(a).join(b, { ...options, warn: false }), "v");
  assert.deepEqual(join({ id: ["007", "US"] }, { id: ["7", " US"], v: [1, 2] }), [1, 2]);
  assert.deepEqual(join({ id: ["07", "x"] }, { id: ["7", "07", "x"], v: [1, 2, 3] }), [2, 3]);
  assert.deepEqual(join({ id: [1000] }, { id: ["1E3", "x"], v: [1, 2] }), [NaN]);
  assert.deepEqual(join({ id: [day(2)] }, { id: ["x", "2020-01-02"], v: [1, 2] }), [2]);
  assert.deepEqual(join({ id: [1, 2] }, { id: [2, 1, 2], v: [1, 2, 3] }), [2, 1, 3]);
  const keys = { left: ["a", "b"], right: ["c", "d"] };
  assert.deepEqual(join({ a: [1, 1], b: [1, 2] }, { c: [1, 2], d: [2, 1], v: [8, 9] }, keys), [
    NaN,
    8,
  ]);
  const twice = new Table({ id: [1, 1] });
  assert.match(warningsOf(() => twice.join(twice, { on: "id" }))[0], /repeat in both.* 4 rows/);
  const many = new Table({ id: new Float64Array(10_000) });
  refuses(() => many.join(many, { on: "id" }), /100000000 rows/);
  refuses(() => join({ id: [day(2)] }, { id: [2020] }), /times in "id" and numbers/);
  refuses(() => counties.join(rates, { left: "fips" }), /as on, or as left and right/);
  refuses(() => counties.join(rates, { on: "fips", how: "full" as never }), /"outer"/);
});
