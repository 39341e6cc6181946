import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import { assertClose, run } from "../support/mod.ts";
import { assertRefuses, cubeFrom, isoOf, months, steps, warningsOf, withFiles } from "./support.ts";

/** A file of one row of two nodes, with times as given, or with one time for the whole. */
function timed(
  units: string,
  times: number[] | number,
  values: number[],
  more = "",
  lons = [0, 1],
) {
  const along = Array.isArray(times);
  return `dimensions: ${along ? `time = ${times.length};` : ""} lon = 2; variables: double lon(lon);
    double time${along ? "(time)" : ""}; time:units = "${units}"; short v(${
    along ? "time," : ""
  } lon);
    v:coordinates = "time"; ${more} data: time = ${times}; lon = ${lons}; v = ${values};`;
}

withFiles("files are joined in the order of their times, each with its own packing", (make) => {
  const early = make(timed("days since 2000-01-01", [0, 1], [1, 2, 3, 4]));
  const late = make(timed("hours since 2000-01-03", [0], [50, 60], "v:scale_factor = 0.1;"));
  const cube = gmt.openCube([late, early]);
  assert.deepEqual(isoOf(cube.coords.time), ["2000-01-01", "2000-01-02", "2000-01-03"]);
  assertClose([cube.values, cube.mean("time").values], [[1, 2, 3, 4, 5, 6], [3, 4]]);

  const again = make(timed("days since 2000-01-02", [0], [7, 8]));
  assertClose(gmt.openCube([early, again], { overlap: "first" }).values, [1, 2, 3, 4]);
  assertClose(gmt.openCube([early, again], { overlap: "last" }).values, [1, 2, 7, 8]);

  const refuses = (cdl: string, message: RegExp) =>
    assertRefuses(() => gmt.openCube([early, make(cdl)]), message);
  refuses(timed("days since 2000-01-02", [0], [0, 0]), /both have time = 2000-01-02/);
  refuses(timed("days since 2001-01-01", [0], [0, 0], 'v:units = "K";'), /the units/);
  refuses(timed("days since 2001-01-01", [0], [0, 0], 'time:calendar = "noleap";'), /the calendar/);
  refuses(timed("days since 2001-01-01", [0], [0, 0], "", [5, 6]), /"lon" has 0, 1 in .* 5, 6 in/);
});

withFiles("files of one time each, or of the same labels, make a new dimension", (make) => {
  const paths = [3, 1, 4, 2, 0].map((day) =>
    make(timed("days since 2000-01-01", day, [day, -day]))
  );
  const cube = gmt.openCube(paths);
  assert.deepEqual([cube.dims, [...cube.isel({ lon: 0 }).values]], [["time", "lon"], steps(5)]);
  const members = [1, 3].map((value) => make(timed("days since 2000-01-01", [0], [value, 0])));
  const ensemble = gmt.openCube(members);
  assert.deepEqual([ensemble.coords.file, [...ensemble.mean("file").values]], [members, [2, 0]]);
});

withFiles(
  "a curvilinear cube is selected and weighted by longitude and latitude",
  (make, folder) => {
    const nodes = steps(25).map((
      i,
    ) => [178 + i % 5 + Math.floor(i / 5) / 10, 58 + Math.floor(i / 5)]);
    const path = make(
      `dimensions: j = 5; i = 5; variables: double nav_lon(j, i), nav_lat(j, i), v(j, i);
    data: nav_lon = ${nodes.map(([lon]) => lon > 180 ? lon - 360 : lon)};
    nav_lat = ${nodes.map(([, lat]) => lat)}; v = ${steps(25)};`,
    );
    gmt.openCube(path).save(`${folder}/copy.nc`);
    for (const cube of [gmt.openCube(path), gmt.openCube(`${folder}/copy.nc`)]) {
      assert.equal(cube.sel({ lon: 181, lat: 60.2 }, { method: "nearest" }).toNumber(), 13);
      assertClose(cube.sel({ lon: [179.15, -179.5], lat: [59, 60] }).values, [NaN, 7, 11, 12]);
      const band = (Math.sin(62.5 * Math.PI / 180) - Math.sin(57.5 * Math.PI / 180)) / 2;
      const area = cube.map(() => 1).sum(["lon", "lat"], { weighted: true });
      assertClose(area.values, [510_065_622e6 * band * 5 / 360], 1e-3);
      assert.deepEqual(cube.toTable().toRows()[1], [179, 58, 1]);
      assertRefuses(() => cube.sel({ lon: 0, lat: 0 }, { method: "nearest" }), /outside the grid/);
    }
  },
);

withFiles("grids in different places are not mixed in silence", (make) => {
  const at = (...wests: number[]) =>
    make(`dimensions: Time = ${wests.length}; j = 2; i = 2; variables:
      float XLONG(Time, j, i), XLAT(Time, j, i), v(Time, j, i); data: v = ${
      steps(4 * wests.length)
    };
      XLONG = ${wests.map((west) => [west, west + 1, west, west + 1])};
      XLAT = ${wests.map(() => [0, 0, 1, 1])};`);
  const moving = gmt.openCube([at(0), at(10)]);
  assert.equal(moving.sel({ lon: 11, lat: 0, time: 1 }).toNumber(), 1);
  assert.match(warningsOf(() => moving.mean("time")).join(), /moves along "Time"/);
  assert.equal(gmt.openCube(at(5, 5)).mean("time").sel({ lon: 5, lat: 1 }).toNumber(), 4);
  assertRefuses(() => moving.isel({ time: 0 }).add(moving.isel({ time: 1 })), /in other places/);
  assertRefuses(
    () => moving.add(cubeFrom({ lat: [0, 1], lon: [0, 1] }, () => 1)),
    /different grids/,
  );
  const inZone = (zone: number) =>
    cubeFrom({ y: [0, 1], x: [0, 1] }, () => 1, { crs: `EPSG:${zone}` });
  assertRefuses(() => inZone(32632).add(inZone(32633)), /different CRSs/);
});

withFiles("a cell's area comes from its bounds", (make) => {
  const path = make(`dimensions: lat = 2; nb = 2; variables: double lat(lat), b(lat, nb), v(lat);
    lat:bounds = "b"; data: lat = 0, 60; b = -90, 30, 30, 90; v = 0, 1;`);
  assertClose(gmt.openCube(path).mean("lat", { weighted: true }).values, [0.25]);
});

withFiles(
  "a saved cube has its labels, calendar and CRS, for us, ncdump and GMT",
  (make, folder) => {
    const saved = `${folder}/saved.nc`;
    const coords = { time: months(2000, 12), y: [4e6, 4.1e6], x: [5e5, 6e5, 7e5] };
    const cube = cubeFrom(coords, (time, _, x) => x > 6e5 ? NaN : time.getUTCMonth(), {
      name: "snow depth",
      units: "m",
      crs: "EPSG:32633",
    });
    for (const each of [cube, cube.groupBy("time.season").mean(), cube.isel({ time: 3 })]) {
      each.save(saved);
      const back = gmt.openCube(saved);
      assert.deepEqual([back.coords, back.values], [each.coords, each.values]);
      assert.deepEqual([back.name, back.units, back.crs], ["snow_depth", "m", "EPSG:32633"]);
    }
    assert.match(run("ncdump", ["-t", saved]).stdout, /time = "2000-04-15"/);
    assert.match(
      run("gmt", ["grdinfo", "-Cn", saved]).stdout,
      /^500000\t700000\t4000000\t4100000\t3\t3\t/,
    );

    // A cube may replace the file that it reads.
    const model = make(timed("days since 2050-01-01", [59], [1, 2], 'time:calendar = "360_day";'));
    gmt.openCube(model).multiply(2).save(model);
    assert.deepEqual([...gmt.openCube(model).sel({ time: "2050-02-30" }).values], [2, 4]);
  },
);

withFiles("a save that fails leaves nothing", (_, folder) => {
  const cube = cubeFrom({ x: [0, 1] }, () => 1);
  assertRefuses(() => cube.map(() => "x").save(`${folder}/a.nc`), /the function gave/);
  assertRefuses(() => cube.save(`${folder}/no/a.nc`), /folder does not exist/);
  assertRefuses(() => cube.save(`${folder}/a.tif`), /toGrid\(\).save/);
  assert.deepEqual([...Deno.readDirSync(folder)], []);
});
