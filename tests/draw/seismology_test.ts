import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import {
  assertDraws,
  assertSamePixels,
  gmtPicture,
  picture,
  tempFolder,
  textOf,
} from "../support/mod.ts";

const MAP = { region: [0, 4, 40, 43], projection: "M6c", frame: true };
const RJB = "-R0/4/40/43 -JM6c -B";
const AKI = { strike: 330, dip: 30, rake: 90, magnitude: 5 };
const AT = { longitude: 1, latitude: 41, depth: 10 };
const here = (rows: unknown[][], command: string) => `gmt ${command} <<'END'\n${textOf(rows)}END\n`;

/** What GMT draws of a figure, without the time and names in its comments. */
async function drawing(draw: (fig: gmt.Figure) => void): Promise<string> {
  using fig = new gmt.Figure();
  draw(fig);
  return new TextDecoder().decode(await fig.toBytes("ps")).replace(/^%.*\n/gm, "");
}

Deno.test("meca draws offsets and names from memory, in every form", async () => {
  using folder = tempFolder();
  const rows = [[1, 41, 10, 330, 30, 90, 5, 2, 42, "007"], [
    3,
    41,
    20,
    10,
    60,
    -90,
    4,
    0,
    0,
    "A b",
  ]];
  const names = [
    ...Object.keys(AT),
    ...Object.keys(AKI),
    "plot_longitude",
    "plot_latitude",
    "event_name",
  ];
  const columns = Object.fromEntries(names.map((name, i) => [name, rows.map((row) => row[i])]));
  const before = structuredClone(columns);
  const { plot_longitude, plot_latitude, event_name, longitude, ...rest } = columns;
  const objects = rows.map((row) =>
    Object.fromEntries(names.map((name, i) => [name, row[i]]).reverse())
  );
  const csv = folder.file("a.csv", [names, ...rows].map((row) => `${row.join()}\n`).join(""));
  const forms = [
    { spec: objects },
    { spec: rows, convention: "aki" },
    { spec: csv },
    { spec: csv, convention: "aki" },
    { spec: gmt.readTable(csv) },
    { spec: folder.file("a.txt", textOf(rows)), convention: "aki", offset: true },
    {
      spec: {
        ...rest,
        longitude,
        plotLongitude: [2, NaN],
        plotLatitude: [42, NaN],
        eventName: event_name,
      },
    },
    {
      spec: { ...rest, longitude: [9, 9], id: event_name },
      longitude: Float32Array.from(longitude),
      plotLongitude: plot_longitude,
      plotLatitude: plot_latitude,
      eventName: "id",
    },
  ];
  const draw = (form) => (fig: gmt.Figure) => fig.meca({ ...MAP, scale: "1c", ...form });
  await assertDraws(draw({ spec: columns }), here(rows, `meca ${RJB} -Sa1c -A`));
  const want = await drawing(draw({ spec: columns }));
  for (const [i, form] of forms.entries()) {
    assert.ok(await drawing(draw(form)) === want, `form ${i}`);
  }
  assert.deepEqual(columns, before);
});

// Quirk: epicentreSizeLosesDigit
// Quirk: focalPenNeedsWidth
Deno.test("meca takes each convention and each option", async () => {
  using folder = tempFolder();
  const cmap = folder.file("depth.cpt", "0 red 50 blue\n");
  const mt = { mrr: 4, mtt: -1, mff: -2, mrt: 1, mrf: 2, mtf: -1, exponent: 23 };
  const axes = [4, 80, 50, 0.5, 200, 20, -4, 300, 30, 23];
  const gcmt = [180, 18, -88, 0, 72, -90, 5.5, 23];
  await assertDraws(
    (fig) => {
      const scale = "0.8c";
      fig.meca({ ...MAP, ...AT, spec: mt, scale, cmap, outline: "tan", pen: "1p", nodal: true });
      fig.meca({ ...AT, longitude: 2, spec: mt, scale, component: "dc", extensionFill: "pink" });
      fig.meca({ ...AT, longitude: 3, spec: mt, scale, component: "deviatoric", pen: "red" });
      fig.meca({
        spec: [1, 42, 0, ...axes],
        convention: "principal_axis",
        scale,
        transparency: 50,
      });
      fig.meca({
        spec: Float64Array.of(2, 42, 0, ...gcmt),
        convention: "gcmt",
        scale,
        nodal: "1/1p",
      });
      fig.meca({
        spec: {
          lon: 4.2,
          lat: 42,
          depth: 0,
          strike1: 9,
          dip1: 50,
          strike2: 200,
          fault_type: -1,
          magnitude: 5,
        },
        scale: `${scale}+f8p`,
        plotLongitude: 3,
        plotLatitude: 42,
        eventName: "P",
        offset: "+pblue+s12p",
        labelBox: "yellow",
        compressionfill: "green",
        noClip: true,
      });
    },
    here([[1, 41, 10, ...Object.values(mt)]], `meca ${RJB} -Sm0.8c -C${cmap} -L1p,tan -W1p -T`) +
      here([[2, 41, 10, ...Object.values(mt)]], "meca -Sd0.8c -Epink") +
      here([[3, 41, 10, ...Object.values(mt)]], "meca -Sz0.8c -Wred") +
      here([[1, 42, 0, ...axes]], "meca -Sx0.8c -t50") +
      here([[2, 42, 0, ...gcmt]], "meca -Sc0.8c -T1/1p") +
      here(
        [[4.2, 42, 0, 9, 50, 200, -1, 5, 3, 42, "P"]],
        "meca -Sp0.8c+f8p -A+p0.25p,blue+s012p -Fryellow -Ggreen -N",
      ),
  );
});

// Quirk: eventNameIsReadAsPlace
Deno.test("an event's name is drawn whole, whatever it starts with", async () => {
  for (
    const [eventName, drawn] of [["2011 03 Tohoku", "(2011 03 Tohoku)"], ["Pétion", "(P\\351tion)"]]
  ) {
    const text = await drawing((fig) =>
      fig.meca({ ...MAP, ...AT, spec: AKI, scale: 1, eventName })
    );
    assert.ok(text.includes(drawn), eventName);
  }
});

Deno.test("names in a plain file or a row of strings are drawn right", async () => {
  using folder = tempFolder();
  const ball = { ...MAP, scale: 1, convention: "aki" } as const;
  const ragged = folder.file("a.txt", "1 41 3 1 20 30 5 2 42 Évt one\n2 41 3 1 20 30 5\n");
  const data = folder.file("b.txt", "1 41 12 5 2 1 0.1 Åre 2\n");
  const text = await drawing((fig) => {
    fig.meca({ ...ball, spec: ragged, offset: true });
    fig.meca({ ...ball, spec: ["1", "41", "3", "3", "30", "3", "5", "Name"] });
    fig.velo({ data, spec: "e0.1/0.9+f9p", fill: "red" });
  });
  for (const name of ["(\\311vt one)", "(Name)", "(\\305re 2)"]) {
    assert.ok(text.includes(name), name);
  }
});

// Quirk: incompleteMechanismIsDrawn
Deno.test("wrong mechanisms are refused, and none at all draws the frame", async () => {
  using fig = new gmt.Figure();
  const refused = (options, message: RegExp) =>
    assert.throws(() => fig.meca({ ...MAP, scale: 1, ...options }), message);
  refused({ spec: [1, 41, 0, 330, 30, 90, 5] }, /needs "convention"/);
  refused({ spec: [1, 41, 0, 330], convention: "aki" }, /has 4 columns, expected the 7/);
  refused({ spec: { ...AKI, rake: undefined }, ...AT }, /lacks "rake"/);
  refused({ spec: { strike: 1, dip: 2, magnitude: 3 }, ...AT }, /lacks "rake"/);
  refused({ spec: AKI, longitude: 1 }, /needs "latitude" and "depth"/);
  refused({ spec: AKI, ...AT, depth: [1, 2] }, /"depth" has 2/);
  refused({ spec: AKI, ...AT, plotLatitude: 1 }, /must be given together/);
  refused({ spec: { ...AKI, dip: "steep" }, ...AT }, /"dip".*"steep"/);
  refused({ spec: AKI, ...AT, convention: "akki" }, /Did you mean "aki"/);
  refused({ spec: AKI, ...AT, scale: undefined }, /needs "scale"/);
  const warnings: string[] = [];
  using _ = gmt.onWarning(({ message }) => warnings.push(message));
  fig.meca({ ...MAP, scale: 1, spec: [], convention: "aki" });
  fig.meca({ scale: 1, spec: { ...AKI, strike: NaN }, ...AT });
  assert.match(warnings.join(), /Left out 1 of 1 events/);
  assert.ok((await fig.toBytes("ps")).length > 0);
});

// Quirk: coupeForgetsItsRegion
// Quirk: coupeLeavesFiles
Deno.test("coupe draws a section and leaves no file", async () => {
  const spec = [[1, 41, 30, 200, 15, 85, 6], [3, 41.1, 90, 20, 70, -90, 5], [
    2,
    43,
    50,
    0,
    45,
    0,
    5,
  ]];
  const common = { spec, convention: "aki", scale: "0.6c", start: [0, 41] } as const;
  const before = Array.from(Deno.readDirSync("."), ({ name }) => name).filter((it) =>
    /^A[a-d]/.test(it)
  );
  await assertDraws(
    (fig) => {
      const graph = { projection: "X8c/-4c", frame: true };
      fig.coupe({ ...common, ...graph, end: [4, 41], width: 50, dip: 80, depthRange: [0, 120] });
      fig.shiftOrigin({ yshift: 5 });
      fig.coupe({
        ...common,
        ...graph,
        region: [0, 400, 0, 100],
        strike: 90,
        length: 300,
        compressionFill: "red",
        axes: "0.2c/ci",
        pressureFill: "blue",
        tensionFill: "green",
        pressurePen: true,
        tensionPen: "1p",
      });
      fig.coupe({ ...common, cartesian: true, start: [-99, 41], end: [99, 41] });
    },
    here(spec, "coupe -Q -Sa0.6c -JX8c/-4c -B -R0/335.7/0/120 -Aa0/41/4/41+d80+w50+z0/120") +
      here(
        spec,
        "coupe -Q -Sa0.6c -Y5 -R0/400/0/100 -B -Ab0/41/90/300 -Gred -Fa0.2c/ci -Fegreen -Fgblue -Fp -Ft1p",
      ) +
      here(spec, "coupe -Q -Sa0.6c -Ac-99/41/99/41"),
  );
  assert.equal(
    Array.from(Deno.readDirSync(".")).filter(({ name }) => /^A[a-d]/.test(name)).length,
    before.length,
  );
  using fig = new gmt.Figure();
  assert.throws(() => fig.coupe(common), /at least one of "end" or "strike"/);
  assert.throws(() => fig.coupe({ ...common, end: [4, 41], projection: "X5c" }), /"depthRange"/);
  assert.throws(() => fig.coupe({ ...common, strike: 9 }), /needs "length"/);
});

// Quirk: longStationOverruns
Deno.test("polar draws first motions from any table", async () => {
  using folder = tempFolder();
  const rows = [["0481", 30, 120, "c"], ["BRV", 140, 60, "d"], ["CHL", 250, 135, "x"]];
  const options = {
    ...MAP,
    longitude: 2,
    latitude: 41.5,
    scale: "4c",
    magnitude: 6,
    symbol: "triangle",
    symbolSize: 0.4,
    compressionFill: "red",
    extensionFill: "blue",
    compressionPen: true,
    extensionPen: "1p",
    fill: "cornsilk",
    outline: "1p,gray",
    pen: "green",
    labels: "8p",
    labelPosition: "MR",
    labelOffset: [0.1, 0],
    labelAngle: 20,
    noClip: true,
  };
  const draw = (more) => (fig: gmt.Figure) => fig.polar({ ...options, ...more });
  const flags = "-D2/41.5 -M4c+m6 -St0.4 -Gred -Eblue -Qg -Qe1p -Fcornsilk -Qf1p,gray -Wgreen";
  await assertDraws(
    draw({ data: rows }),
    here(rows, `polar ${RJB} ${flags} -T+f8p+jMR+o0.1/0+a20 -N`),
  );
  const want = await drawing(draw({ data: rows }));
  const [station, azimuth, takeoff] = rows[0].map((_, i) => rows.map((row) => row[i]));
  for (
    const form of [
      { data: folder.file("a.txt", textOf(rows)) },
      { station, azimuth, takeoff, polarity: [1, -1, 0] },
      { data: { takeoff, az: azimuth, station, polarity: ["up", "down", "?"] }, azimuth: "az" },
    ]
  ) assert.ok(await drawing(draw(form)) === want, Object.keys(form).join());
  using fig = new gmt.Figure();
  assert.throws(() => draw({ azimuth })(fig), /needs "takeoff" and "polarity"/);
  assert.throws(() => draw({ data: [["A", NaN, 1, "c"]] })(fig), /row 0/);
  assert.throws(() => draw({ data: [["A".repeat(70), 1, 1, "c"]] })(fig), /at most 63 bytes/);
  assert.throws(() => draw({ data: rows, hypo71: true })(fig), /a path/);
});

Deno.test("velo draws from memory as from a file", async () => {
  using folder = tempFolder();
  const cmap = folder.file("speed.cpt", "0 red 20 blue\n");
  const rows = [[1, 41, 12, 5, 2, 1, 0.1, "ALPHA"], [3, 42, -4, 9, 1, 1, 0, "BRAVO 2"]];
  const wedges = [[9, 2, 40.5, 3e-8, 1e-8]];
  const draw = (data) => (fig: gmt.Figure) => {
    const arrows = {
      vector: "0.3c+e",
      rescale: 2,
      line: "red",
      pen: "1p",
      uncertaintyFill: "pink",
    };
    fig.velo({ ...MAP, ...arrows, data, spec: "e0.1c/0.95+f8p", cmap, zvalue: "m", noClip: true });
    fig.velo({
      data: wedges,
      incols: [1, 2, 3, 4],
      spec: "w1c/1e7",
      fill: "tan",
      scale: 1.5,
      shading: 0.5,
    });
  };
  const want = gmtPicture(
    here(rows, `velo ${RJB} -A0.3c+e -D2 -Lred -W1p -Epink -Se0.1c/0.95+f8p -C${cmap} -Zm -N`) +
      here(wedges, "velo -i1:4 -Sw1c/1e7 -Gtan -H1.5 -I0.5"),
  );
  assertSamePixels(await picture(draw(rows)), want);
  assertSamePixels(await picture(draw(folder.file("a.txt", textOf(rows)))), want);
  using fig = new gmt.Figure();
  assert.throws(
    () => fig.velo({ ...MAP, data: [[1, 41, 2]], spec: "e1/0.9" }),
    /expected 7 or more/,
  );
  assert.throws(() => fig.velo({ ...MAP, data: rows, spec: 1 as never }), /"spec"/);
});

/** A SAC file of a ringing that starts at 0 s, with an origin time, a pick and a station. */
function seismogram(km: number): Uint8Array {
  const words = new Float32Array(158 + 200).fill(-12345, 0, 70);
  const whole = new Int32Array(words.buffer).fill(-12345, 70, 105);
  const header = { 0: 0.05, 1: -1, 2: 1, 5: 0, 6: 9.95, 7: 0, 11: 1, 31: 41, 32: km / 10, 50: km };
  Object.assign(words, header);
  Object.assign(whole, { 76: 6, 79: 200, 85: 1, 105: 1 });
  for (let i = 0; i < 200; i++) words[158 + i] = Math.sin(i / 3) * Math.exp(-i / 60);
  return new Uint8Array(words.buffer);
}

Deno.test("sac draws record sections and traces on a map", async () => {
  using folder = tempFolder();
  folder.file("a.sac", seismogram(10));
  folder.file("b.sac", seismogram(20));
  const data = [folder.file("a b=.sac", seismogram(10)), folder.file("b.sac")];
  await assertDraws(
    (fig) => {
      fig.sac({ data, ...MAP, timeScale: 5, size: "1c", vertical: true, offset: [0.1, 0.2] });
      fig.sac({ data, x: [1, 2], y: [42, 42.5], timeScale: 5, size: "1c", sameScale: true });
      fig.shiftOrigin({ xshift: 8 });
      fig.sac({
        data,
        region: [-5, 10, 0, 30],
        projection: "X6c",
        frame: true,
        profile: "km",
        pen: "blue",
        timeWindow: [-4, 6],
        preprocess: ["demean", "integrate"],
        positiveFill: "red",
        negativeFill: true,
        baseline: 0.1,
        fillWindow: [-2, 2],
        size: 2,
        distancePower: 0.5,
        align: "t1",
        reduceVelocity: 8,
        timeShift: 0.5,
      });
    },
    `gmt sac a.sac b.sac ${RJB} -S5 -M1c -Q -D0.1/0.2\n` +
      here([["a.sac", 1, 42], ["b.sac", 2, 42.5]], "sac -S5 -M1c/-1") +
      "gmt sac a.sac b.sac -X8 -R-5/10/0/30 -JX6c -B -Ek -Wblue -C-4/6 -Fri -M2/0.5 " +
      "-Gp+gred+z0.1+t-2/2 -Gn+z0.1+t-2/2 -T+t1+r8+s0.5",
    folder.path,
  );
  using fig = new gmt.Figure();
  assert.throws(() => fig.sac({ data, ...MAP, x: 1, y: 41 }), /one for each of the 2 files/);
  assert.throws(() => fig.sac({ data, ...MAP, baseline: 1 }), /need "positiveFill"/);
  assert.throws(() => fig.sac({ data: folder.file("none.sac"), ...MAP }), /none\.sac/);
});
