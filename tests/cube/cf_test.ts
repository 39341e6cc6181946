import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { describeSource, gmtReadsRight, readLayer } from "../../figure/formats/cf/mod.ts";
import { openNetcdf } from "../../figure/formats/netcdf/mod.ts";
import * as gmt from "../../mod.ts";
import { assertClose } from "../support/mod.ts";
import { assertRefuses, isoOf, steps, warningsOf, withFiles } from "./support.ts";

const LON_LAT = `double lat(lat); lat:units = "degrees_north";
  double lon(lon); lon:units = "degrees_east";`;

withFiles("values are unpacked and masked as CF says", (make) => {
  const path = make(`dimensions: n = 4; variables:
    short packed(n); packed:scale_factor = 0.01; packed:add_offset = 273.15; packed:_FillValue = -1s;
    ushort wide(n); wide:scale_factor = 0.5f;
    byte flagged(n); flagged:_Unsigned = "true"; flagged:_FillValue = -1b;
    byte ranged(n); ranged:valid_range = 0b, -6b;
    byte plain(n);
    float both(n); both:_FillValue = 1e20f; both:missing_value = -99.9, -88.;
    double rounded(n); rounded:missing_value = -99.9f;
    float spelled(n); spelled:missing_value = "-9999.f";
    float unwritten(n); int unwrittenInt(n);
    short stored(n); stored:scale_factor = 0.1f; stored:valid_range = 0s, 100s;
    short unpacked(n); unpacked:scale_factor = 0.01f; unpacked:add_offset = 300.f;
      unpacked:valid_range = 150.f, 350.f;
    float floor(n); floor:valid_min = 0.1;
    int64 large(n); large:_FillValue = -1ll;
    data: packed = 0, 100, -1, -100; wide = 0, 40000, 65534, _; flagged = 1, -2, -1, -128;
    ranged = 1, -6, -5, -128; plain = -127, 0, 1, 127; both = 1, 1e20, -99.9, -88;
    rounded = 1, -99.9, 2, 3; spelled = 1, -9999, 2, 3; unwritten = 1, _, 2, _;
    unwrittenInt = 16777217, _, 2, 3; stored = -1, 0, 100, 101; unpacked = -15001, -15000, 5000, 5001;
    floor = 0, 0.1, 1, 2; large = 5000000000, -1, 0, 1;`);
  const expected = {
    packed: [273.15, 274.15, NaN, 272.15],
    wide: [0, 20000, 32767, NaN],
    flagged: [1, 254, NaN, 128],
    ranged: [1, 250, NaN, 128],
    plain: [-127, 0, 1, 127],
    both: [1, NaN, NaN, NaN],
    rounded: [1, NaN, 2, 3],
    spelled: [1, NaN, 2, 3],
    unwritten: [1, NaN, 2, NaN],
    stored: [NaN, 0, 10, NaN],
    unpacked: [NaN, 150, 350, NaN],
    floor: [NaN, 0.1, 1, 2],
    large: [5e9, NaN, 0, 1],
  };
  for (const [variable, values] of Object.entries(expected)) {
    assertClose(gmt.openCube(path, { variable }).values, values, 1e-6);
  }
  assert.deepEqual([...gmt.openCube(`${path}?unwrittenInt`).values], [16777217, NaN, 2, 3]);
  const kept = gmt.openCube(path, { variable: "stored", validRange: false });
  assertClose(kept.values, [-0.1, 0, 10, 10.1], 1e-6);
});

withFiles("a valid range that hides most values is warned of", (make) => {
  const path = make(`dimensions: n = 200; variables: float z(n); z:valid_max = 7.f;
    data: z = ${steps(200)};`);
  assert.match(warningsOf(() => gmt.openCube(path).values).join(), /validRange: false/);
});

withFiles("times follow their units and calendar", (make) => {
  // The dates are cftime's, but for months and for days that only the model has.
  const cases: [string, string, number[], string[]][] = [
    ["hours since 1-1-1 00:00:0.0", "", [17067072, 17067078], ["1948-01-01", "1948-01-01T06:00"]],
    ["days since 1582-10-04", "gregorian", [0, 1], ["1582-10-04", "1582-10-15"]],
    ["days since 0001-01-01", "proleptic_gregorian", [730119, 730179], [
      "2000-01-01",
      "2000-03-01",
    ]],
    ["days since 1900-02-28", "julian", [0, 2], ["1900-02-28", "1900-03-01"]],
    ["days since 1850-1-1", "noleap", [54808, 54809], ["2000-02-28", "2000-03-01"]],
    ["days since 2001-01-01", "366_day", [60, 366], ["2001-03-01", "2002-01-01"]],
    ["days since 2050-01-01", "360_day", [59, 360], ["2050-02-28", "2051-01-01"]],
    ["days since 2050-01-01", "360_day", [57, 59], ["2050-02-28", "2050-02-28T16:00"]],
    ["seconds since 1992-10-8 15:15:00 -6:00", "", [0, 60], [
      "1992-10-08T21:15",
      "1992-10-08T21:16",
    ]],
    ["minutes since 2020-01-01T00:00:00Z", "", [-1, 1], ["2019-12-31T23:59", "2020-01-01T00:01"]],
    ["months since 1958-1-1 00:00:00", "", [1, 13.5], ["1958-02-01", "1959-02-15"]],
    ["days since -4713-01-01 12:00 (JD)", "", [2451545, 2451545.5], [
      "2000-01-01T12:00",
      "2000-01-02",
    ]],
    ["days since 15-JAN-1901", "", [0, 1], ["1901-01-15", "1901-01-16"]],
    ["day as %Y%m%d.%f", "", [19851231.5, 19860101], ["1985-12-31T12:00", "1986-01-01"]],
  ];
  const path = make(`dimensions: ${cases.map((_, i) => `t${i} = 2;`).join("")} variables:
    ${
    cases.map(([units, calendar], i) =>
      `double t${i}(t${i}); t${i}:units = "${units}"; t${i}:calendar = "${calendar}"; int v${i}(t${i});`
    ).join("")
  }
    data: ${cases.map(([, , values], i) => `t${i} = ${values}; v${i} = 1, 2;`).join("")}`);
  cases.forEach(([, , , dates], i) => {
    const cube = gmt.openCube(path, { variable: `v${i}` });
    assert.deepEqual(isoOf(cube.coords.time), dates);
    assert.equal(cube.sel({ time: cube.coords.time[1] }).toNumber(), 2);
  });
  const model = gmt.openCube(path, { variable: "v7" });
  assert.equal(model.sel({ time: "2050-02-30" }).toNumber(), 2);
  assert.deepEqual(model.sel({ time: ["2050-01-31", "2050-12-31"] }).shape, [2]);
});

withFiles("months that are stamped with their ends can be centred", (make) => {
  const path = make(`dimensions: time = 2; nb = 2; variables: double time(time), edges(time, nb);
    time:units = "days since 2000-01-01"; time:calendar = "noleap"; time:bounds = "edges"; int v(time);
    data: time = 31, 59; edges = 0, 31, 31, 59; v = 1, 2;`);
  assert.match(warningsOf(() => gmt.openCube(path)).join(), /centerTimes: true/);
  assert.equal(gmt.openCube(path, { centerTimes: true }).sel({ time: "2000-02" }).toNumber(), 2);
});

withFiles("axes may come in any order and direction", (make) => {
  const path = make(`dimensions: lon = 3; time = 2; lat = 2; variables: ${LON_LAT}
    int v(lon, time, lat); data: lon = 12, 11, 10; lat = 41, 40; v = ${steps(12)};`);
  const { x, y, z, geographic } = readLayer(openNetcdf(path), "v[1]");
  assertClose([x.values, y.values, z], [[12, 11, 10], [41, 40], [2, 6, 10, 3, 7, 11]]);
  assert.ok(geographic);
});

withFiles("longitudes over a seam are put in one run", (make) => {
  const layerOf = (lons: number[]) =>
    readLayer(openNetcdf(make(`dimensions: lat = 2; lon = 4; variables: ${LON_LAT} int v(lat, lon);
      data: lat = 0, 1; lon = ${lons}; v = ${[...lons, ...lons]};`)));
  assertClose(layerOf([170, 180, -170, -160]).x.values, [170, 180, 190, 200]);
  const { x, z } = layerOf([0, 10, 340, 350]);
  assertClose([x.values, z.slice(0, 4)], [[-20, -10, 0, 10], [340, 350, 0, 10]]);
  assertRefuses(() => layerOf([0, 5, 5, 10]), /"lon" has 5 twice/);
});

const LEVELS = `dimensions: time = 2; depth = 3; lat = 2; lon = 2; nb = 2; variables:
  double lon_bnds(lon, nb); ${LON_LAT} double time(time); time:units = "days since 2000-01-01";
  float depth(depth); depth:units = "m"; int t(time, depth, lat, lon);
  data: time = 0, 31; depth = 0.1, 10, 1000; lat = 0, 1; lon = 0, 1; t = ${steps(24)};`;

withFiles("GMT's spellings choose a layer by index, value or date", (make) => {
  const source = openNetcdf(make(LEVELS));
  const first = (selector: string) => readLayer(source, selector).z[0];
  const spellings = ["", "t", "t[1]", "t[1,2]", "t(31,10)", "t(2000-02,0.1)", "t(2000-01-01,1000)"];
  assert.deepEqual(spellings.map(first), [0, 0, 12, 20, 16, 12, 8]);
  assert.match(warningsOf(() => assert.equal(first("t(0,400)"), 4)).join(), /nearest is used: 10/);
  assertRefuses(() => first("t[2]"), /index of "time", expected 0 to 1/);
  assertRefuses(() => first("t[0,0,0]"), /got 3 indices, expected 2/);
  assertRefuses(() => first("t(0,5000)"), /"depth" has no 5000, expected 0.1, 10, 1000 m/);
  assertRefuses(() => first("t(2000-13)"), /"time" has no 2000-13/);
  assertRefuses(() => first("u"), /does not exist: got "u", expected "t"/);
});

withFiles("a file is described by its fields and dimensions", (make) => {
  const { variables, dimensions } = describeSource(openNetcdf(make(LEVELS)));
  assert.deepEqual(variables.map(({ name }) => name), ["t"]);
  assert.deepEqual(dimensions.slice(0, 2), [
    { name: "time", length: 2, first: "2000-01-01", last: "2000-02-01", calendar: "standard" },
    { name: "depth", length: 3, first: 0.1, last: 1000, units: "m" },
  ]);
});

withFiles("GMT is left to read only what it reads right", (make) => {
  const trusted = (more: string, values = "1, 2, 3, 4, 5, 6", lons = "0, 1, 2") =>
    gmtReadsRight(openNetcdf(make(`dimensions: lat = 2; lon = 3; variables: ${LON_LAT}
      float v(lat, lon); ${more} data: lat = 1, 0; lon = ${lons}; v = ${values};`)));
  assert.ok(trusted("v:valid_max = 6.f;"));
  assert.ok(trusted("v:_FillValue = 2.f; v:scale_factor = 2.;"));
  assert.ok(!trusted("v:valid_max = 5.f;"));
  assert.ok(!trusted("v:_FillValue = 2.f; v:missing_value = 3.f;"));
  assert.ok(!trusted("", "1, 2, 3, 4, 5, _"));
  assert.ok(!trusted("", undefined, "0, 1, 3"));
  assert.ok(!trusted("", undefined, "2, 1, 0"));
  assert.ok(!trusted("lon:valid_range = -180., 180.;"));
});

withFiles("groups, strings and characters label dimensions", (make) => {
  const path = make(`dimensions: site = 2; width = 8; Time = 1; date = 19; variables:
      char site(site, width); char Times(Time, date); data: site = "Oslo  ", "Zürich";
      Times = "2000-01-24_12:00:00";
    group: a { dimensions: run = 2; variables: string run(run); int v(Time, run, site);
      data: run = "low", "high"; v = 1, 2, 3, 4; }
    group: b { variables: int v(site); data: v = 5, 6; }`);
  assertRefuses(() => gmt.openCube(path, { variable: "v" }), /Set "variable" to "a\/v" or "b\/v"/);
  const cube = gmt.openCube(path, { variable: "/a/v" });
  assert.deepEqual([cube.coords.site, cube.coords.run], [["Oslo", "Zürich"], ["low", "high"]]);
  assert.equal(cube.sel({ site: "Zürich", run: "high", time: "2000-01-24T12:00" }).toNumber(), 4);
});

withFiles("grid mappings put nodes where pyproj's reading of CF does", (make) => {
  // Each has the axes' units, a node, its longitude and latitude, and the mapping's attributes.
  const cases: [string, number[], number[], Record<string, unknown>][] = [["degrees", [5, -3], [
    25.401965,
    47.499833,
  ], {
    grid_mapping_name: "rotated_latitude_longitude",
    grid_north_pole_latitude: 39.25,
    grid_north_pole_longitude: -162,
  }], ["km", [900, 700], [-88.640504, 48.583578], {
    grid_mapping_name: "lambert_conformal_conic",
    standard_parallel: [25, 60],
    longitude_of_central_meridian: -100,
    latitude_of_projection_origin: 42.5,
    false_easting: 100,
  }], ["m", [1000000, 500000], [-84.72028, 29.151675], {
    grid_mapping_name: "lambert_conformal_conic",
    standard_parallel: 25,
    longitude_of_central_meridian: 265,
    latitude_of_projection_origin: 25,
    earth_radius: 6371229,
  }], ["m", [1000000, 500000], [93.434949, -79.736421], {
    grid_mapping_name: "polar_stereographic",
    standard_parallel: -71,
    straight_vertical_longitude_from_pole: 30,
    latitude_of_projection_origin: -90,
  }], ["m", [1000000, 500000], [-85.958648, 27.085644], {
    grid_mapping_name: "albers_conical_equal_area",
    standard_parallel: [29.5, 45.5],
    longitude_of_central_meridian: -96,
    latitude_of_projection_origin: 23,
  }], ["m", [1000000, 500000], [25.963906, 55.490904], {
    grid_mapping_name: "lambert_azimuthal_equal_area",
    longitude_of_projection_origin: 10,
    latitude_of_projection_origin: 52,
  }], ["m", [1000000, 500000], [19.555928, 4.804449], {
    grid_mapping_name: "mercator",
    longitude_of_projection_origin: 10,
    standard_parallel: 20,
  }], ["m", [400000, 5000000], [13.727967, 45.146393], {
    grid_mapping_name: "transverse_mercator",
    longitude_of_central_meridian: 15,
    latitude_of_projection_origin: 0,
    scale_factor_at_central_meridian: 0.9996,
    false_easting: 500000.0,
  }], ["rad", [0.05, 0.08], [-55.894427, 27.754422], {
    grid_mapping_name: "geostationary",
    longitude_of_projection_origin: -75,
    perspective_point_height: 35786023,
    sweep_angle_axis: "x",
  }], ["km", [400, 5000], [13.727967, 45.146393], { epsg_code: "EPSG:32633" }]];
  for (const [units, [x, y], place, attributes] of cases) {
    const lines = Object.entries(attributes).map(([name, value]) =>
      `m:${name} = ${
        typeof value === "string" ? `"${value}"` : [value].flat().map((it) => it.toFixed(8))
      };`
    );
    const path = make(`dimensions: y = 2; x = 2; variables: double x(x), y(y); int m, v(y, x);
      x:units = "${units}"; y:units = "${units}"; v:grid_mapping = "m"; ${lines.join("")}
      data: x = ${x}, ${x * 1.01}; y = ${y}, ${y * 1.01}; v = 1, 2, 3, 4;`);
    const node = gmt.openCube(path).sel({ lon: place[0], lat: place[1] }, { method: "nearest" });
    assertClose([node.coords.lon, node.coords.lat, node.values], [...place, 1], 1e-6);
  }
});

withFiles("positions that disagree with the mapping outrank it", (make) => {
  const layerWith = (lons: number[]) =>
    readLayer(openNetcdf(make(`dimensions: rlat = 2; rlon = 2; variables: int m, v(rlat, rlon);
      double rlat(rlat), rlon(rlon), lat(rlat, rlon), lon(rlat, rlon); v:grid_mapping = "m";
      m:grid_mapping_name = "rotated_latitude_longitude"; m:grid_north_pole_latitude = 90.;
      m:grid_north_pole_longitude = 180.;
      data: rlat = 0, 1; rlon = 0, 1; lat = 0, 0, 1, 1; lon = ${[...lons, ...lons]};`)));
  const [right, wrong] = [layerWith([0, 1]), layerWith([5, 6])];
  assert.deepEqual([/ob_tran/.test(right.crs!), right.positions], [true, undefined]);
  assert.deepEqual([wrong.crs, wrong.geographic, [...wrong.x.values]], [undefined, true, [5, 6]]);
});

withFiles("a direction in degrees north is a field", (make) => {
  const path = make(`dimensions: lat = 1; lon = 2; variables: ${LON_LAT} int wind(lat, lon);
    wind:units = "degrees_north"; data: lat = 0; lon = 0, 1; wind = 10, 300;`);
  assert.deepEqual([...gmt.openCube(path).values], [10, 300]);
});

withFiles("a mapping that longitudes have outlived is ignored", (make) => {
  const path = make(`dimensions: lat = 2; lon = 2; variables: ${LON_LAT} int m, v(lat, lon);
    m:grid_mapping_name = "mercator"; v:grid_mapping = "m"; data: lat = 0, 1; lon = 0, 1;`);
  const { crs, geographic } = readLayer(openNetcdf(path));
  assert.deepEqual([crs, geographic], [undefined, true]);
});

withFiles("a damaged file can be read once it is mended", (make) => {
  const path = make(`dimensions: lat = 2; lon = 2; variables: ${LON_LAT} int t(lat, lon);
    data: t = 1, 2, 3, 4;`);
  const bytes = Deno.readFileSync(path);
  const headers = [...Buffer.from(bytes).toString("latin1").matchAll(/OHDR|OCHK/g)];
  assert.ok(headers.length > 3);
  for (const { index } of headers) {
    Deno.writeFileSync(path, bytes.with(index, 0));
    assertRefuses(() => gmt.openCube(path), /it is damaged/);
    Deno.writeFileSync(path, bytes);
    assert.equal(gmt.openCube(path).sum().toNumber(), 10);
  }
});

withFiles("several Web Workers may read at once", async (make) => {
  const code = `import { openCube } from "${new URL(
    "../../figure/data/cube/mod.ts",
    import.meta.url,
  )}";
    const read = () => openCube(${JSON.stringify(make(LEVELS))}).sum().toNumber();
    postMessage(Array.from({ length: 60 }, read));
    close();`;
  const sums = await Promise.all([0, 1].map(() =>
    new Promise((resolve, reject) => {
      const worker = new Worker(`data:text/javascript,${encodeURIComponent(code)}`, {
        type: "module",
      });
      [worker.onmessage, worker.onerror] = [({ data }) => resolve(data), reject];
    })
  ));
  assert.deepEqual(new Set(sums.flat()), new Set([276]));
});

withFiles("a file that is cut short, changed or not there is refused", (make, folder) => {
  for (const kind of ["classic", "64-bit offset", "cdf5", "nc4"]) {
    const path = make(LEVELS, kind);
    const cube = gmt.openCube(path);
    assert.equal(cube.max().toNumber(), 23);
    const bytes = Deno.readFileSync(path);
    for (const length of [bytes.length - 4, 40]) {
      Deno.writeFileSync(path, bytes.subarray(0, length));
      assertRefuses(() => gmt.openCube(path), /cut short/);
    }
    assertRefuses(() => cube.values, /changed or removed after it was opened/);
  }
  assertRefuses(() => gmt.openCube(`${folder}/a.cdl`), /it is not netCDF/);
  assertRefuses(() => gmt.openCube(`${folder}/*.nc`), /no such file. Give a list/);
  const empty = make("dimensions: time = UNLIMITED; x = 2; variables: int v(time, x);");
  assertRefuses(() => gmt.openCube(empty), /"time" has a length of 0/);
});
