/** Tables through the calls that take and return them. */
import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import { readRows } from "../../figure/recipes/rows.ts";
import { read, refuses, warningsOf, withFile } from "./helpers.ts";
import { BUOY, NDK, QUAKEML, workbook } from "./samples.ts";

const day = (n: number) => new Date(Date.UTC(2020, 0, n));
const data = new gmt.Table({
  name: ["10 km N", "b", ""],
  depth: [10, 200, NaN],
  lat: [1, 2, 3],
  lon: [9, 5, 2],
  time: [day(1), day(2), day(3)],
  code: ["007", "x  y", "é"],
});
const others = ["name", "depth", "time", "code"];
const position = { data, x: "lon", y: "lat" };

Deno.test("select keeps the columns that were not chosen", () => {
  const kept = gmt.select({ ...position, region: [0, 6, 0, 6] });
  assert.deepEqual(kept.names, ["lon", "lat", ...others]);
  assert.deepEqual(kept.toObjects(), data.filter((row) => row.lon < 6).toObjects());
  const polygon = [[4, 0], [10, 0], [10, 4], [4, 4]];
  const deep = gmt.select({ ...position, z: "depth", zSubregion: [100, 300], polygon });
  assert.deepEqual(deep.toRows<gmt.Cell>(), [[5, 2, 200, "b", day(2), "x  y"]]);
  assert.deepEqual(gmt.select({ ...position, region: [20, 30, 0, 6] }).names, kept.names);
  assert.deepEqual(gmt.select({ ...position, outcols: [1] }).names, ["lat"]);
});

Deno.test("project keeps them, in the order of its rows", () => {
  const line = { ...position, center: [0, 0], azimuth: 90, flatEarth: true, sort: true };
  const all = gmt.project(line);
  assert.deepEqual(all.names, ["lon", "lat", ..."pqrs", ...others]);
  assert.deepEqual(all.select(data.names).toObjects(), data.sort("lon").toObjects());
  const along = gmt.project({ ...line, convention: "p", length: [3, 10] });
  assert.deepEqual(along.names, ["p", ...others]);
  assert.deepEqual(along.column("code"), ["x  y", "007"]);
  const section = gmt.project({ ...line, z: "depth", convention: "pz" });
  assert.deepEqual(section.toRows<gmt.Cell>()[1], [5, 200, "b", day(2), "x  y"]);
});

Deno.test("grdtrack keeps them, and each column of text apart", () => {
  using _ = gmt.onWarning(() => {});
  const grid = gmt.Grid.fromFunction({ region: [0, 6, 0, 6], spacing: 1 }, (x, y) => x * y);
  const chosen = gmt.grdtrack({ grid, points: data, incols: ["lon", "lat"] });
  assert.deepEqual(chosen.names, ["lon", "lat", "z", ...others]);
  assert.deepEqual(chosen.toRows<gmt.Cell>()[1], [2, 3, 6, "", NaN, day(3), "é"]);
  const points = data.select(["name", "lon", "lat", "time", "code"]);
  assert.deepEqual(gmt.grdtrack({ grid, points, noSkip: true }).toObjects()[0], {
    ...points.toObjects()[0],
    z: NaN,
  });
});

Deno.test("query joins, filters, summarizes and sorts with no code", () => {
  const lons = (where: gmt.QueryOptions["where"]) => [...gmt.query({ data, where }).column("lon")];
  assert.deepEqual(lons({ depth: { min: 10, below: 200 } }), [9]);
  assert.deepEqual(lons({ depth: { not: 10 } }), [5]);
  assert.deepEqual(lons({ depth: { missing: true } }), [2]);
  assert.deepEqual(lons({ time: { above: "2020-01-01", max: day(3) }, lat: [1, "2"] }), [5]);
  const whereAny = [{ code: 7 }, { code: { contains: "É" } }];
  assert.deepEqual([...gmt.query({ data, whereAny }).column("lon")], [9, 2]);
  assert.deepEqual(lons([{ lat: { min: 2 } }, { lat: { max: 2 } }]), [5]);
  assert.deepEqual(lons({ name: null, time: { min: 2020 } }), [9, 5, 2]);
  const summary = gmt.query({
    data,
    join: { y: [1, 2, 3], zone: ["a", "b", "b"] },
    left: "lat",
    right: "y",
    groupBy: "zone",
    summarize: { lon: "sum", n: "count" },
    sort: "n",
    descending: true,
    limit: 1,
    columns: "zone,lon",
  });
  assert.deepEqual(summary.toObjects(), [{ zone: "b", lon: 7 }]);
  assert.deepEqual(
    warningsOf(() => gmt.query({ data, join: { lat: [1] }, on: "lat", warn: false })),
    [],
  );
  refuses(() => lons({ dept: 1 }), /Did you mean "depth"/);
  refuses(() => lons({ depth: { mn: 1 } as never }), /Did you mean "min"/);
  refuses(() => lons({ depth: "> 5" }), /"depth": got "> 5", expected a number/);
  refuses(() => lons({ time: { min: "03/04/2020" } }), /expected a time/);
  refuses(() => gmt.query({ data, groupBy: "name" }), /summarize/);
});

Deno.test("query keeps features as features", () => {
  const feature = (fips: string, x: number) => ({
    type: "Feature",
    properties: { fips },
    geometry: { type: "LineString", coordinates: [[x, 0], [x, 1]] },
  });
  const json = { type: "FeatureCollection", features: [feature("01001", 1), feature("01003", 2)] };
  const options = {
    join: { fips: [1003, 1001], rate: [5, 1] },
    on: "fips",
    where: { rate: { above: 2 } },
  };
  const fromFile = withFile(JSON.stringify(json), (data) => gmt.query({ data, ...options }));
  for (const found of [fromFile, gmt.query({ data: json, ...options })]) {
    assert.ok(found instanceof gmt.Features);
    assert.deepEqual([found.toObjects(), found.bounds], [[{ fips: "01003", rate: 5 }], [
      2,
      2,
      0,
      1,
    ]]);
  }
});

Deno.test("text in a TSV file that GMT writes is guarded too", () => {
  const grid = gmt.Grid.fromFunction({ region: [0, 6, 0, 6], spacing: 1 }, (x, y) => x * y);
  withFile("1 2 a\n3 4 =1+1\n", (path) => {
    const outfile = `${path}.tsv`;
    gmt.select({ data: path, outfile });
    assert.equal(Deno.readTextFileSync(outfile), "1\t2\ta\n3\t4\t'=1+1\n");
    gmt.grdtrack({ grid, points: [[3, 4, "@a"]], outfile });
    assert.deepEqual(gmt.readTable(outfile).toRows<gmt.Cell>(), [[3, 4, 12, "@a"]]);
  });
});

Deno.test("the rows of a batch come from any format", () => {
  const cells = (content: string | Uint8Array, name: string) =>
    withFile(content, (path) => readRows(path))[0].get(name)!;
  assert.equal(cells(workbook({ a: [["code", "n"], ["007", 1]] }), "code").word, "007");
  assert.equal(cells(NDK, "time").word, "2020-01-02T03:05:02.5");
  const split = "Date,Time\n2021-01-31,13:05\n";
  assert.deepEqual(["Date", "Time", "datetime"].map((name) => cells(split, name).text), [
    "2021-01-31",
    "13:05",
    "2021-01-31T13:05:00",
  ]);
});

const MAP = { region: [0, 10, 0, 10], projection: "X4c" };

/** The picture that some calls draw. */
async function picture(draw: (fig: gmt.Figure) => void): Promise<Uint8Array> {
  using fig = new gmt.Figure();
  draw(fig);
  return await fig.toBytes("png", { dpi: 60 });
}

Deno.test("a recipe draws the result of a query", async () => {
  const folder = await Deno.makeTempDir();
  try {
    data.save(`${folder}/a.csv`);
    const marks = { ...MAP, style: "c0.5c", fill: "red", frame: true };
    await gmt.renderRecipe({
      output: "a.png",
      dpi: 60,
      steps: [
        {
          query: {
            data: "a.csv",
            where: { depth: { min: "{{least}}" }, name: { not: "{{name}}" } },
          },
          as: "deep",
        },
        { plot: { ...marks, data: "{{deep}}", x: "lon", y: "lat" } },
      ],
    }, { folder, values: { least: 100, name: "M -a @b" } });
    const expected = await picture((fig) => fig.plot({ ...marks, x: [5], y: [2] }));
    assert.deepEqual(await Deno.readFile(`${folder}/a.png`), expected);
    const steps = [{ query: { data: "a.csv", join: "{{other}}", on: "name" } }];
    await assert.rejects(
      gmt.renderRecipe({ output: "b.png", steps }, { folder, values: { other: "../a.csv" } }),
      /lead out of its folder/,
    );
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
});

Deno.test("a time in several columns is drawn as one", async () => {
  const series = { projection: "X4c", pen: "1p", frame: true };
  const x = [new Date("2023-04-02T00:10Z"), new Date("2023-04-02T01:40Z")];
  const expected = await picture((fig) => fig.plot({ ...series, x, y: [10, 40] }));
  for (
    const [text, columns] of [
      ["Date,Time,Level\n2023/04/02,00:10,10\n2023/04/02,01:40,40\n", {}],
      [BUOY, { x: "datetime", y: "mm" }],
    ] as const
  ) {
    const drawn = picture((fig) =>
      withFile(text, (data) => fig.plot({ ...series, data, ...columns }))
    );
    assert.deepEqual(await drawn, expected);
  }
});

Deno.test("meca takes NDK and QuakeML as they are", async () => {
  const meca = (spec: gmt.MecaOptions["spec"], region: number[], more = {}) => (fig: gmt.Figure) =>
    fig.meca({ ...MAP, region, spec, scale: "1c", ...more });
  const around = [-175, -165, -15, -5];
  const tensor = { mrr: 4, mtt: -1, mff: -3, mrt: -10.5, mrf: 2, mtf: 0.5, exponent: 24 };
  const expected = await picture(meca({ ...tensor, lon: -170.6, lat: -10.3, depth: 135 }, around));
  for (const more of [{}, { convention: "mt" }]) {
    const drawn = picture((fig) => withFile(NDK, (path) => meca(path, around, more)(fig)));
    assert.deepEqual(await drawn, expected);
  }
  const complete = read(QUAKEML).filter((row) => row.magnitude > 0);
  const drawn = picture((fig) => {
    const [warning] = warningsOf(() => withFile(QUAKEML, (path) => meca(path, MAP.region)(fig)));
    assert.match(warning, /Left out 1 of 3 events/);
  });
  assert.deepEqual(await drawn, await picture(meca(complete, MAP.region)));
});
