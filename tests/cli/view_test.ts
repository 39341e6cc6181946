import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import { mapLimits } from "../../cli/view/extent.ts";
import { planView } from "../../cli/view/mod.ts";
import { runPlan } from "../../cli/view/plan.ts";
import { assertSamePixels, decode, hills, lacks, run, tempFolder } from "../support/mod.ts";
import { gmtts } from "./run_support.ts";

/** The calls and constants of the plan for a file, by name. A call gives its options. */
// deno-lint-ignore require-await
async function planned(path: string, flags = {}) {
  const [plan] = planView(path, { read: {}, ...flags });
  const found = { plan };
  for (const step of JSON.parse(JSON.stringify(plan.steps))) {
    if (step.call) found[step.call.callee.split(".")[1]] ??= step.call.args[0];
    if (step.define) found[step.define] = step.as.args?.[0] ?? step.as;
  }
  return found;
}

async function plannedText(text: string, flags = {}) {
  using folder = tempFolder();
  return await planned(folder.file("data.csv", text), flags);
}

/** Draws a file, and counts the pixels of a colour. A warning is a failure. */
async function drawn(path: string, flags = {}): Promise<(color: string) => number> {
  const warnings: string[] = [];
  using _ = gmt.onWarning(({ message, level }) => level === "warning" && warnings.push(message));
  const output = `${path}.out.png`;
  await runPlan((await planned(path, { output, dpi: 50, ...flags })).plan);
  assert.deepEqual(warnings, []);
  const { data } = decode(Deno.readFileSync(output));
  const pixels = Array.from({ length: data.length / 4 }, (_, i) => data.readUIntBE(4 * i, 3));
  return (color) => pixels.filter((it) => it === parseInt(color.slice(1), 16)).length;
}

const rows = (count: number, row: (i: number) => unknown[]) =>
  Array.from({ length: count }, (_, i) => `${row(i).join(",")}\n`).join("");

Deno.test("view finds the coordinates by name, by spelling or by range", async () => {
  const cases = [
    ["id,Lat,Long\n1,48,2\n2,50,8\n", "Long", "Lat", true],
    [
      "lat_err,decimalLatitude,decimalLongitude\n1,48,2\n2,50,8\n",
      "decimalLongitude",
      "decimalLatitude",
      true,
    ],
    [
      "Latitude (°N),Longitude (°E),n\n48.5,2,a\n50.5,8,b\n",
      "Longitude (°E)",
      "Latitude (°N)",
      true,
    ],
    ["Breite;Länge\n48,5;2,5\n50,1;8,2\n", "Länge", "Breite", true],
    ["p,q\n48°30'N,2°10'E\n50°10'N,8°20'W\n", "q", "p", true],
    ["139.7 35.6\n135.5 34.7\n141.3 43.1\n", "0", "1", true],
    ["35.6 139.7\n34.7 135.5\n43.1 141.3\n", "1", "0", true],
    ["n,foo,bar\n900,24.93841,60.16986\n700,22.26663,60.45181\n", "foo", "bar", true],
    ["age,weight\n31,70.5\n45,81.2\n28,66.1\n", "age", "weight", false],
    ["x,y\n0.5,0.1\n-0.2,0.7\n0.3,0.2\n", "x", "y", false],
    [
      "northing,easting\n5100000,500000\n5100900,500700\n5100300,500100\n",
      "easting",
      "northing",
      false,
    ],
    ["level,day\n3,2020-01-01\n5,2020-02-01\n4,2020-03-01\n", "day", "level", false],
  ] as const;
  for (const [text, x, y, isMap] of cases) {
    const { plot, coast } = await plannedText(text);
    assert.deepEqual([plot?.x, plot?.y, !!coast], [x, y, isMap], text);
  }
});

Deno.test("view's region suits a point, the date line, a pole and the world", () => {
  assert.deepEqual(mapLimits([10], [0]), [6, 14, -4, 4]);
  const [west, east] = mapLimits([178, -175, 170], [-18, -21, -15]);
  assert.ok(west > 165 && west < 170 && east > 185 && east < 190, `${west} ${east}`);
  assert.ok(mapLimits([355, 5], [50, 55])[0] > -10);
  assert.deepEqual(mapLimits([0, 120, -120], [-70, -75, -80]), [-180, 180, -90, -65]);
  assert.deepEqual(mapLimits([0], [90]), [-180, 180, 80, 90]);
  assert.deepEqual(mapLimits([-150, -70, 10, 80, 150], [60, -30, 50, 20, -30]), [
    -180,
    180,
    -90,
    90,
  ]);
  const [, , south, north] = mapLimits([0, 20], [45, 45]);
  assert.ok(north - south > 6, "a transect gets room above and below");
});

Deno.test("view's colours suit the values", async () => {
  const palette = (value: (i: number) => number) =>
    plannedText(`id,lon,lat,t\n${rows(100, (i) => [i, i / 7, i * 37 % 11, value(i)])}`);
  const plain = await palette((i) => 10 + i / 9.9);
  assert.deepEqual([plain.plot.fill, plain.cmap.cmap, plain.cmap.series], ["t", "viridis", [
    10,
    20,
  ]]);
  assert.deepEqual((await palette((i) => i - 39)).cmap.series, [-60, 60]);
  const outlier = await palette((i) => i === 50 ? 1e6 : i % 10 + 5);
  assert.deepEqual([outlier.cmap.series, outlier.colorbar.fgTriangle], [[5, 14], true]);
  assert.equal((await palette((i) => 10 ** (i / 20))).cmap.log, true);
});

Deno.test("view's options override its choices", async () => {
  const text = "lon,lat,a,b\n1,40,5,7\n2,41,6,9\n";
  const flags = {
    color: "b",
    region: "0/5/39/42",
    projection: "robinson",
    cmap: "hot",
    title: "T",
  };
  const { plot, region, projection, cmap, basemap } = await plannedText(text, flags);
  assert.deepEqual(
    [plot.fill, region, projection, cmap.cmap, basemap.frame.title],
    ["b", [0, 5, 39, 42], "robinson", "hot", "T"],
  );
  const graph = await plannedText(text, { x: "a", y: "3", color: "none" });
  assert.deepEqual([graph.plot.x, graph.plot.y, graph.coast, graph.cmap], [
    "a",
    "b",
    undefined,
    undefined,
  ]);
  assert.equal((await plannedText(text, { projection: "X10c" })).coast, undefined);
});

Deno.test("view refuses what it cannot draw, and says why", async () => {
  for (
    const [text, flags, message] of [
      ["lon,lat\n", {}, /no rows/],
      ["a,b\nx,y\nz,w\n", {}, /only text/],
      ["lon,lat\n1,2\n3,4\n5,123\n", {}, /123 in row 3 of "lat"/],
      ["lon,lat\n1,2\n3,4\n", { color: "lta" }, /Did you mean "lat"/],
      ["day,v\n03/04/2020,1\n05/06/2020,2\n", {}, /dateOrder/],
      ["x,y\n500,900\n700,100\n", { projection: "M10c" }, /needs longitudes/],
    ] as const
  ) await assert.rejects(plannedText(text, flags), message);
  const unused = await plannedText("day,lon,lat\n03/04/2020,1,40\n05/06/2020,2,41\n");
  assert.equal(unused.plot.x, "lon");
  using folder = tempFolder();
  const path = folder.file("a.csv", "lon,lat\n1,2\n");
  await assert.rejects(planned(path, { output: path }), /it is the file to view/);
  await assert.rejects(planned(folder.path), /got a folder/);
});

Deno.test("view draws points, series, histograms and features", async () => {
  using folder = tempFolder();
  const points = await drawn(folder.file("p.csv", "lon,lat\n178,-18\n-175,-21\n-999,-999\n"));
  assert.ok(points("#c8402f") > 20 && points("#d6e6f2") > 10_000);
  const days = `day,v\n${rows(20, (i) => [`2020-01-${10 + i}`, i % 3])}`;
  assert.ok((await drawn(folder.file("t.csv", days), { dpi: 150 }))("#2b6ca3") > 500);
  assert.ok(
    (await drawn(folder.file("h.csv", `v\n${rows(40, (i) => [i % 7])}`)))("#2b6ca3") > 5000,
  );
  const square = (x: number, size: number, crop: string) => ({
    type: "Feature",
    properties: { crop },
    geometry: {
      type: "Polygon",
      coordinates: [[[x, 0], [x + size, 0], [x + size, size], [x, size], [x, 0]]],
    },
  });
  const features = [square(0, 4, "rye"), square(5, 1, "oats"), square(7, 1, "oats")];
  const text = JSON.stringify({ type: "FeatureCollection", features });
  const fields = await drawn(folder.file("f.geojson", text));
  assert.ok(fields("#4477aa") > 1000 && fields("#ee6677") > 6 * fields("#4477aa"));
});

Deno.test("view knows relief, a global grid, a plane and a table of nodes", async () => {
  using folder = tempFolder();
  hills({ gtype: "geographic" }).save(folder.file("topo.nc"));
  const relief = await planned(folder.file("topo.nc"));
  assert.deepEqual([relief.cmap.cmap, relief.region], ["geo", [10, 30, 40, 50]]);
  hills().save(folder.file("plane.nc"));
  const plane = await planned(folder.file("plane.nc"));
  assert.deepEqual([plane.cmap.cmap, plane.projection.name, plane.coast], [
    "vik",
    "cartesian",
    undefined,
  ]);
  const nodes = { region: [0, 355, -85, 85], spacing: 5, gtype: "geographic" } as const;
  gmt.Grid.fromFunction(nodes, (_, lat) => lat < 0 ? NaN : lat).save(folder.file("world.nc"));
  assert.deepEqual((await planned(folder.file("world.nc"))).region, [0, 360, -90, 90]);
  assert.ok((await drawn(folder.file("world.nc")))("#d6e6f2") > 5000, "the sea shows in the gap");
  const table = folder.file(
    "nodes.csv",
    `lon,lat,v\n${rows(100, (i) => [i % 10, 40 + Math.floor(i / 10), i * i])}`,
  );
  assert.deepEqual((await planned(table)).grid.spacing, [1, 1]);
  assert.equal((await drawn(table))("#d6e6f2"), 0);
});

Deno.test(
  "view puts a projected GeoTIFF where it lies",
  { ignore: lacks("gdalwarp") },
  async () => {
    using folder = tempFolder();
    const { x, y } = hills();
    const data = new Uint8Array(x.length * y.length * 3).map((_, i) => [10, 200, 30][i % 3]);
    new gmt.Image({ x, y, data, gtype: "geographic" }).save(folder.file("rgb.tif"));
    hills({ gtype: "geographic" }).save(folder.file("one.tif"));
    for (const name of ["rgb", "one"]) {
      const path = folder.file(`${name} $(x)=1.tif`);
      run("gdalwarp", ["-t_srs", "EPSG:3857", folder.file(`${name}.tif`), path]);
      const { region, colorbar } = await planned(path);
      region.forEach((edge, i) =>
        assert.ok(Math.abs(edge - [10, 30, 40, 50][i]) < 0.8, `${region}`)
      );
      assert.equal(!!colorbar, name === "one");
      assert.equal((await drawn(path))("#0ac81e") > 20_000, name === "rgb");
    }
  },
);

Deno.test("view passes over a netCDF file's bounds", async () => {
  // It holds lat_bnds(lat, bnds), and then tas(time, lat, lon), which is 280 all over.
  const path = `${import.meta.dirname}/bounds_first.nc`;
  const { grid, coast, cmap } = await planned(path);
  assert.deepEqual([grid, !!coast], [`${path}?tas[0]`, true]);
  assert.ok(cmap.series[0] < 280 && cmap.series[1] > 280 && cmap.series[0] > 200);
});

Deno.test("view's script draws the very same picture, and hostile names stay data", () => {
  using folder = tempFolder();
  const attack = '");Deno.exit(9);//`${Deno.exit(9)}`*/\\\u2028+gred@;';
  const cell = `"${attack.replaceAll('"', '""')}"`;
  const name = '-@it\'s "a"\n$(touch x)=1';
  folder.file(`${name}.csv`, `lon,lat,${cell}\n1,40,${cell}\n2,41,${cell}\n3,40,> b\n`);
  const args = ["view", "--dpi", "50", `./${name}.csv`];
  const direct = gmtts(args, folder.path);
  assert.deepEqual([direct.stderr, direct.stdout], ["", `${name}.png\n`]);
  const picture = Deno.readFileSync(folder.file(`${name}.png`));
  Deno.removeSync(folder.file(`${name}.png`));

  const script = gmtts([...args, "--print-script"], folder.path).stdout;
  assert.deepEqual(folder.names(), [`${name}.csv`]);
  assert.match(script, /fig\.legend/);
  folder.file("map.ts", script);
  const { code, stderr } = gmtts(["run", "map.ts"], folder.path);
  assert.deepEqual([code, stderr], [0, ""]);
  assertSamePixels(Deno.readFileSync(folder.file(`${name}.png`)), picture);
  assert.equal(folder.names().length, 3);
});

const sample = (name: string) => `${import.meta.dirname}/../raster/files/${name}`;

/** A copy of a sample, since the picture is written beside it. */
function copied(folder: ReturnType<typeof tempFolder>, name: string): string {
  Deno.copyFileSync(sample(name), folder.file(name));
  return folder.file(name);
}

Deno.test("view selects a layer, a series or a section of a cube", async () => {
  using folder = tempFolder();
  const months = copied(folder, "months.nc");
  const march = await planned(months, { select: ["time=1999-03"] });
  assert.ok(Math.abs(march.cmap.series[0] - 3) < 0.01 && march.coast, `${march.cmap.series}`);
  await drawn(months, { select: "time=1999-03" });
  assert.equal((await planned(months, { read: { layer: "2" } })).grid, `${months}?tas[2]`);
  const select = ["lon=11.2", "lat=40.9"];
  const { plot } = await planned(months, { select });
  assert.deepEqual([plot.x, plot.y], ["time", "tas"]);
  await drawn(months, { select });
  await assert.rejects(planned(months, { select: "time=2020" }), /1999/);
  await assert.rejects(planned(months, { select: "time" }), /expected NAME=LABEL/);
  await assert.rejects(planned(months, { variable: "tos" }), /Did you mean "tas"/);
  const section = await planned(sample("section.nc"));
  assert.deepEqual([section.region, section.projection.reverseY], [[-60, 60, 200, 1000], true]);
  assert.equal((await planned(sample("bounds.nc"))).colorbar.label, "tas");
});

Deno.test("view draws classes in their own colours, and warped rasters on a map", async () => {
  using folder = tempFolder();
  const cover = await drawn(copied(folder, "landcover.tif"));
  const colors = gmt.loadGrid(sample("landcover.tif")).classes!
    .map(({ color }) =>
      `#${color!.split("/").map((it) => Number(it).toString(16).padStart(2, "0")).join("")}`
    );
  assert.ok(colors.length === 2 && colors.every((color) => cover(color) > 15_000), `${colors}`);
  assert.deepEqual((await planned(sample("polar.nc"))).region.toSpliced(2, 1), [-180, 180, 90]);
  const own = await planned(sample("utm.tif"), { projection: "cartesian" });
  assert.deepEqual([own.region, own.coast], [gmt.loadGrid(sample("utm.tif")).region, undefined]);
  // An image a few hundred metres wide has edges that GMT takes for the map's, within rounding.
  const x = Array.from({ length: 700 }, (_, i) => 14321853.4 + 0.6 * i);
  const data = new Uint8Array(700 * 700).fill(77);
  new gmt.Image({ x, y: x.map((it) => it - 9789443), data, crs: 3857 }).save(folder.file("a.png"));
  assert.ok((await drawn(folder.file("a.png")))("#4d4d4d") > 50_000);
});

Deno.test("view joins a date and a time, and puts projected features on a map", async () => {
  using folder = tempFolder();
  const text = `Date,Time,Level\n${
    rows(16, (i) => [`2021-01-0${1 + (i >> 3)}`, `${`${i % 8 * 3}`.padStart(2, "0")}:00`, i % 5])
  }`;
  const { plot } = await plannedText(text);
  assert.deepEqual([plot.x, plot.y, plot.style], ["datetime", "Level", undefined]);
  const buoy = `#YY  MM DD hh mm WSPD\n#yr  mo dy hr mn m/s\n${
    rows(9, (i) => [`2023 04 02 0${i} 00 ${i % 4}.5`])
  }`;
  assert.ok((await drawn(folder.file("buoy.txt", buoy), { dpi: 100 }))("#2b6ca3") > 100);
  const ring = [[4e5, 45e5], [6e5, 45e5], [6e5, 47e5], [4e5, 45e5]];
  new gmt.Features({ type: "Polygon", coordinates: [ring] }, { crs: 32633 }).save(
    folder.file("a.gpkg"),
  );
  const { region: [west, east, south, north] } = await planned(folder.file("a.gpkg"));
  assert.ok(west < 14 && east > 16 && east - west < 5 && south < 41 && north > 42);
  assert.ok((await drawn(folder.file("a.gpkg")))("#f0b27a") > 10_000);
});
