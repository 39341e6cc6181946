import assert from "node:assert/strict";
import { photo } from "../raster/helpers.ts";
import { gmtCommand, lacks, run, tempFolder } from "../support/mod.ts";
import { asUser, closedPort, serve } from "./server.ts";

/** Each call, and the file that it must ask for. */
const LOADERS = {
  "loadEarthAge()": "earth_age_01d_g",
  "loadEarthDeflection()": "earth_edefl_01d_g",
  'loadEarthDeflection({ component: "north" })': "earth_ndefl_01d_g",
  "loadEarthDist()": "earth_dist_01d_g",
  "loadEarthFreeAirAnomaly()": "earth_faa_01d_g",
  "loadEarthFreeAirAnomaly({ uncertainty: true })": "earth_faaerror_01d_g",
  "loadEarthGeoid()": "earth_geoid_01d_g",
  "loadEarthMagneticAnomaly()": "earth_mag_01d_g",
  'loadEarthMagneticAnomaly({ dataSource: "emag2_4km" })': "earth_mag4km_01d_g",
  'loadEarthMagneticAnomaly({ data_source: "wdmam" })': "earth_wdmam_01d_g",
  "loadEarthMask()": "earth_mask_01d_g",
  "loadEarthMeanDynamicTopography()": "earth_mdt_01d_g",
  "loadEarthMeanSeaSurface()": "earth_mss_01d_g",
  "loadEarthRelief()": "earth_relief_01d_g",
  'loadEarthRelief({ dataSource: "gebco" })': "earth_gebco_01d_g",
  'loadEarthRelief({ dataSource: "gebcosi" })': "earth_gebcosi_01d_g",
  'loadEarthRelief({ dataSource: "synbath" })': "earth_synbath_01d_g",
  "loadEarthVerticalGravityGradient()": "earth_vgg_01d_g",
  "loadMarsRelief()": "mars_relief_01d_g",
  "loadMercuryRelief()": "mercury_relief_01d_g",
  "loadMoonRelief()": "moon_relief_01d_g",
  "loadPlutoRelief()": "pluto_relief_01d_g",
  "loadVenusRelief()": "venus_relief_01d_g",
};

const SAMPLES = {
  "tut_quakes.ngdc": "Quakes\nYear Mo Da Lat Lon Dep Mag\n1987  1  4 49.77 149.29 489 4.1\n",
  "ridge.txt": "# Ridges\n> one\n1 2\n> two\n3\t4\n",
  "hotspots.txt": "# a\n# b\n# c\n-155.3\t19.4\t0.25\tBig Island\n",
  "fractures_06.txt": "45 2.5\n",
  "usgs_quakes_22.txt": 'time,latitude,place\n2020-01-02T03:04:05.000Z,12.5,"Near A, B"\n',
  "tut_ship.xyz": "<html>Sign in first</html>\n",
  "plain.txt": "1 2\n",
};

/** A stand-in for GMT's data server. Its grids hold 1000 times the latitude, plus the longitude. */
function dataServer(folder: ReturnType<typeof tempFolder>, tiled = false) {
  const make = (name: string, ...flags: string[]) => {
    gmtCommand(["grdmath", ...flags, "Y", "1000", "MUL", "X", "ADD", "=", name], folder.path);
    return Deno.readFileSync(folder.file(name));
  };
  const files = new Map<string, Uint8Array<ArrayBuffer> | string>();
  const index: string[] = [];
  function add(file: string, content?: Uint8Array<ArrayBuffer>): void {
    const [, step, registration] = /_(\d\d[dms])_([gp])/.exec(file)!;
    const tile = content ? 0 : 10;
    index.push(
      `/server/earth/earth_relief/ ${file} ${step} ${registration} 1 0 1K ${tile} 2020-01-01 - - - Test data`,
    );
    if (content) files.set(`/server/earth/earth_relief/${file}`, content);
  }
  const grid = make("g.nc", "-Rd", "-I1");
  for (const name of Object.values(LOADERS)) add(`${name}.grd`, grid);
  add("earth_relief_01d_p.grd", make("p.nc", "-Rd", "-I1", "-rp"));
  photo(3, {}, [-180, 180, -90, 90]).save(folder.file("day.tif"));
  for (const name of ["day", "night"]) {
    add(`earth_${name}_01d_p.tif`, Deno.readFileSync(folder.file("day.tif")));
  }
  add("earth_relief_05m_g/");
  if (tiled) {
    // As on the real server, other models of relief list SRTM's tiles, which lie under earth_relief.
    for (const model of ["relief", "gebco", "gebcosi", "synbath"]) {
      index.push(
        `/server/earth/earth_${model}/ earth_${model}_03s_g/ 03s g 1 0 1K 1 2020-01-01 ` +
          "srtm_tiles.nc - - Test data",
      );
    }
    gmtCommand("grdmath -R-180/180/-60/60 -I1 -fg 2 = land.nc".split(" "), folder.path);
    files.set("/cache/srtm_tiles.nc", Deno.readFileSync(folder.file("land.nc")));
  }
  const tiles = [
    ["N00E000", "0/10/0/10", "05m", 12],
    ["N00E010", "10/20/0/10", "05m", 12],
    ["N02E003", "3/4/2/3", "03s", 1200],
  ] as const;
  for (const [name, region, step, perDegree] of tiled ? tiles : []) {
    gmtCommand(
      [
        "grdmath",
        `-R${region}`,
        `-I${step}`,
        "-fg",
        "X",
        `${perDegree}`,
        "MUL",
        "=",
        "t.tif=gd:GTiff",
      ],
      folder.path,
    );
    const tag = step === "03s" ? "SRTMGL3" : `earth_relief_${step}_g`;
    const lossless = [
      "-of",
      "JP2OpenJPEG",
      "-ot",
      "Int16",
      "-co",
      "QUALITY=100",
      "-co",
      "REVERSIBLE=YES",
    ];
    assert.equal(
      run("gdal_translate", [...lossless, "t.tif", "t.jp2"], { cwd: folder.path }).code,
      0,
    );
    files.set(
      `/server/earth/earth_relief/earth_relief_${step}_g/${name}.${tag}.jp2`,
      Deno.readFileSync(folder.file("t.jp2")),
    );
  }
  files.set("/gmt_data_server.txt", `${index.length}\n# 6.1.0 or later\n${index.join("\n")}\n`);
  files.set("/gmt_hash_server.txt", "1\nplain.txt 0 4\n");
  for (const [name, text] of Object.entries(SAMPLES)) files.set(`/cache/${name}`, text);
  files.set("/cache/earth_relief_20m_holes.grd", grid);
  return serve((path) =>
    files.has(path) ? new Response(files.get(path)) : new Response(null, { status: 404 })
  );
}

Deno.test("each loader asks for its own file, once, and then works offline", async () => {
  using folder = tempFolder();
  await using server = dataServer(folder);
  const checks = `
    const whole = gmt.datasets.loadEarthRelief();
    assert.deepEqual([whole.region, whole.gtype, whole.z[362]], [[-180, 180, -90, 90], "geographic", -89179]);
    const part = gmt.datasets.loadEarthRelief({ region: [179, 181, 1, 3], registration: "pixel" });
    assert.deepEqual([part.registration, [...part.z]], ["pixel", [1679.5, 1320.5, 2679.5, 2320.5]]);`;
  const calls = Object.keys(LOADERS).map((call) => `gmt.datasets.${call};`).join("\n");
  await asUser(calls + checks, server.url, folder.path);
  assert.deepEqual(
    server.asked.filter((path) => path.endsWith(".grd")),
    [...Object.values(LOADERS), "earth_relief_01d_p"].map((name) =>
      `/server/earth/earth_relief/${name}.grd`
    ),
  );
  await asUser(checks, closedPort(), folder.path);
});

Deno.test("tiles are put together", { ignore: lacks("gdal_translate") }, async () => {
  using folder = tempFolder();
  await using server = dataServer(folder, true);
  await asUser(
    `
    const grid = gmt.datasets.loadEarthRelief({ resolution: "05m", region: [9, 11, 1, 2] });
    assert.deepEqual([grid.x.length, grid.y.length, grid.gtype], [25, 13, "geographic"]);
    assert.deepEqual([...grid.z.subarray(0, 25)], Array.from({ length: 25 }, (_, i) => 108 + i));
    assert.throws(() => gmt.datasets.loadEarthRelief({ resolution: "05m", region: [19, 21, 1, 2] }), gmt.GMTNetworkError);
    for (const dataSource of ["gebco", "gebcosi", "synbath"]) {
      const fine = gmt.datasets.loadEarthRelief({ dataSource, resolution: "03s", region: [3.5, 3.51, 2.5, 2.51] });
      assert.deepEqual([fine.x.length, fine.z[0], fine.z[12]], [13, 4200, 4212], dataSource);
    }`,
    server.url,
    folder.path,
  );
});

Deno.test("pictures, samples and which", async () => {
  using folder = tempFolder();
  await using server = dataServer(folder);
  await asUser(
    `
    import { pixelAt } from "${import.meta.resolve("../raster/helpers.ts")}";
    const { loadBlueMarble, loadBlackMarble, loadSampleData } = gmt.datasets;
    const day = loadBlueMarble();
    assert.deepEqual([day.region, day.bands, day.gtype], [[-180, 180, -90, 90], 3, "geographic"]);
    for (const region of [[-53, -49, -20, -17], [170, 190, 0, 5], [200, 210, 80, 90]]) {
      for (const part of [loadBlackMarble({ region }), gmt.grdcut({ grid: "@earth_day_01d", kind: "image", region })]) {
        assert.deepEqual(part.region.map((it) => (it + 360) % 360), region.map((it) => (it + 360) % 360));
        for (const x of part.x) for (const y of part.y) {
          assert.deepEqual(pixelAt(part, x, y), pixelAt(day, x > 180 ? x - 360 : x, y));
        }
      }
    }
    assert.deepEqual(loadSampleData({ name: "japan_quakes" }).toRows(), [[1987, 1, 4, 49.77, 149.29, 489, 4.1]]);
    assert.deepEqual(loadSampleData("ocean_ridge_points").toRows(), [[1, 2], [3, 4]]);
    assert.deepEqual(loadSampleData("hotspots").column("place_name"), ["Big Island"]);
    const fractures = loadSampleData("fractures");
    assert.deepEqual([fractures.names, fractures.toRows()], [["length", "azimuth"], [[2.5, 45]]]);
    assert.deepEqual(loadSampleData("usgs_quakes").column("place"), ["Near A, B"]);
    assert.equal(loadSampleData("earth_relief_holes").x.length, 361);
    assert.throws(() => loadSampleData("bathymetry"), /Sign in first.*Delete the file/);
    assert.throws(() => loadSampleData("mars_shape"), gmt.GMTNetworkError);
    assert.throws(() => gmt.which({ fname: "@plain.txt" }), /Cannot find "@plain.txt".*download/);
    const path = gmt.which({ fname: "@plain.txt", download: "cache" });
    assert.equal(path, "${folder.path}/.gmt/cache/plain.txt");
    assert.equal(gmt.which({ fname: "@plain.txt" }), path);
    Deno.writeTextFileSync("k=1?.txt", "");
    const warnings = [];
    gmt.onWarning(({ message }) => warnings.push(message));
    assert.deepEqual(gmt.which({ fname: ["k=1?.txt", "none.txt", "@plain.txt"] }), ["k=1?.txt", path]);
    assert.match(warnings.join(), /Cannot find "none.txt"/);
    assert.throws(() => gmt.which({ fname: "none.txt" }), gmt.GMTFileError);`,
    server.url,
    folder.path,
  );
});

const CALLS = `[
  () => gmt.datasets.loadEarthRelief(),
  () => gmt.datasets.loadEarthRelief({ resolution: "05m", region: [9, 11, 1, 2] }),
  () => gmt.datasets.loadBlueMarble(),
  () => gmt.datasets.loadSampleData("hotspots"),
]`;

Deno.test("offline, the error names the server, and GMT still works", async () => {
  using folder = tempFolder();
  const server = closedPort();
  await asUser(
    `
    for (const call of ${CALLS}) {
      assert.throws(call, (error) => error instanceof gmt.GMTNetworkError && error.message.includes("${server}"));
    }
    assert.deepEqual(gmt.makecpt({ series: [0, 5] }).range, [0, 5]);`,
    server,
    folder.path,
  );
});

Deno.test("a home that cannot be written does not stop a download", async () => {
  using folder = tempFolder();
  await using server = dataServer(folder);
  // Not even root can make a folder in a file.
  folder.file(".gmt", "");
  await asUser(
    `assert.equal(gmt.datasets.loadEarthRelief().x.length, 361);
    assert.equal(gmt.datasets.loadSampleData("hotspots").length, 1);`,
    server.url,
    folder.path,
  );
});

Deno.test("requests that the server could not meet are refused before they are made", async () => {
  using folder = tempFolder();
  await using server = serve(() => new Response(null, { status: 404 }));
  await asUser(
    `
    const { loadEarthRelief: relief, loadBlueMarble, loadSampleData, listSampleData } = gmt.datasets;
    const region = [0, 1, 0, 1];
    assert.throws(() => relief({ resolution: "1d" }), /Did you mean "01d"/);
    assert.throws(() => relief({ resolution: "05m" }), /needs "region"/);
    assert.throws(() => relief({ resolution: "15s", region, registration: "gridline" }), /expected "pixel"/);
    assert.throws(() => relief({ resolution: "03s", region, dataSource: "gebco", useSrtm: true }), /expected "igpp"/);
    assert.throws(() => relief({ resolution: "01s", region, dataSource: "synbath", registration: "pixel" }), /"gridline"/);
    assert.throws(() => relief({ dataSource: "etopo" }), gmt.GMTOptionError);
    assert.throws(() => relief({ region: [0, 10, 80, 100] }), /within ±90/);
    assert.throws(() => relief("01d"), /one object of options/);
    assert.throws(() => loadBlueMarble({ registration: "pixel" }), /no option "registration"/);
    assert.throws(() => loadSampleData({ name: "hotspot" }), /Did you mean "hotspots"/);
    assert.equal(Object.keys(listSampleData()).length, 11);`,
    server.url,
    folder.path,
  );
  assert.deepEqual(server.asked, []);
});
