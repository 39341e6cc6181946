import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import { assertDraws, assertSamePixels, gmtFrom, picture, tempFolder } from "../support/mod.ts";

const map = { region: [0, 10, 0, 10], projection: "X4c", frame: true };
const MAP = "-R0/10/0/10 -JX4c -B";
const [x, y] = [[2, 5, 8], [3, 7, 4]];
const ramp = new gmt.Palette("0 red 10 blue\n");

/** A shell line that gives rows, divided by semicolons, to a module. */
const feed = (rows: string, command: string) =>
  `echo '${rows}' | tr ';' '\\n' > rows; gmt ${command} rows`;
const RAMP = "echo 0 red 10 blue > ramp.cpt\n";

async function assertAlike(one: object, other: object) {
  const [a, b] = [one, other].map((it) => picture((fig) => fig.plot({ ...map, ...it })));
  assertSamePixels(await a, await b);
}

Deno.test("lists and named columns give each point its look", async () => {
  using folder = tempFolder();
  const data = folder.file(
    "a b.csv",
    "name,see,Lat,lon,mag,depth,light\na,0,3,2,.4,1,0\nb,50,7,5,.8,5,.5\nc,80,4,8,.6,9,-.5\n",
  );
  const lists = { size: [.4, .8, .6], fill: [1, 5, 9], intensity: [0, .5, -.5] };
  const common = { style: "cc", cmap: ramp, pen: "1p", offset: [0.1, 0.2], noClip: true };
  const all = { ...common, ...lists, x, y, transparency: [0, 50, 80] };
  await assertDraws(
    (fig) => fig.plot({ ...map, ...all }),
    RAMP + feed(
      "2 3 1 .4 0 0;5 7 5 .8 .5 50;8 4 9 .6 -.5 80",
      `plot ${MAP} -Scc -Cramp.cpt -W1p -I -t -D0.1/0.2 -N`,
    ),
  );
  const names = { size: "mag", fill: "depth", intensity: "light", transparency: "see" };
  await assertAlike({ ...common, ...names, data, x: "lon", y: "lat" }, all);
  await assertAlike(
    { data: { x, y, mag: lists.size, kind: ["c", "t", "s"] }, size: "mag", symbol: "kind" },
    { data: folder.file("kinds.txt", "2 3 .4 c\n5 7 .8 t\n8 4 .6 s\n"), style: true },
  );
});

Deno.test("one size goes into the style", async () => {
  await assertAlike({ x, y, size: 0.5 }, { x, y, style: "c0.5c" });
  await assertAlike({ data: { x, y }, style: "tp", size: 20 }, { x, y, style: "t20p" });
  await assertAlike({ x, y, symbol: ["t", "t", "t"], size: "20p" }, { x, y, style: "t20p" });
  await assertAlike({ x, y, symbol: "t", size: [1, 1, 1] }, { x, y, style: "t1c" });
});

Deno.test("vectors take their colour before their direction", () =>
  assertDraws(
    (fig) => {
      const data = { x, y, to: [0, 90, 200], far: [1, 1, 2], z: [1, 5, 9] };
      const look = { style: "v0.4c+e", pen: "1p", cmap: ramp };
      fig.plot({ ...map, ...look, data, direction: ["to", "far"], fill: "z" });
    },
    RAMP + feed("2 3 1 0 1;5 7 5 90 1;8 4 9 200 2", `plot ${MAP} -Sv0.4c+e -W1p -Cramp.cpt`),
  ));

// Quirk: missingErrorReachesFrame
Deno.test("error bars combine with the other columns", async () => {
  await assertDraws(
    (fig) => {
      const look = { style: "cc", size: [.2, .4, .3], fill: [1, 5, 9], intensity: [0, .5, 0] };
      const bars = { xError: 1, yError: [[1, 2, NaN], [2, 1, 3]], errorBar: "+w3p+p1p" };
      fig.plot({ ...map, x, y, cmap: ramp, ...look, ...bars });
      fig.plot({ data: { a: [1, 9], b: [8, 8], e: [1, 0.5] }, yError: "e" });
      fig.plot({ x: [3, 6], y: [1, 1], xError: [0.5, 1], style: "s0.2c" });
    },
    RAMP + [
      feed(
        "2 3 1 .2 1 1 1 2 0;5 7 5 .4 1 1 2 1 .5;8 4 9 .3 1 1 0 3 0",
        `plot ${MAP} -Scc -Cramp.cpt -I -Exy+a+w3p+p1p`,
      ),
      feed("1 8 1;9 8 .5", "plot -Ey"),
      feed("3 1 .5;6 1 1", "plot -Ex -Ss0.2c"),
    ].join("\n"),
  );
});

Deno.test("words find their colours by key, by label, in order, or as themselves", async () => {
  const look = { x, y, style: "c0.6c" };
  const want = await picture((fig) =>
    ["blue", "red", "green"].forEach((fill, i) =>
      fig.plot({ ...map, frame: i === 2, ...look, x: x[i], y: y[i], fill })
    )
  );
  const fill = ["pine", "ash", "oak tree"];
  const palettes = [
    new gmt.Palette('pine blue\nash red\n"oak tree" green\n'),
    new gmt.Palette("0 green L ;oak tree\n1 blue L ;pine\n2 red B ;ash\nN 128\n"),
    new gmt.Palette("0 blue 5 blue ;pine\n5 0 255 0 6 0 255 0 ;oak tree\n6 red 9 red ;ash\n"),
    "red,green,blue,black",
  ];
  const colours = { fill: ["blue", "#ff0000", "0/255/0"] };
  for (const given of [...palettes.map((cmap) => ({ fill, cmap })), colours]) {
    assertSamePixels(await picture((fig) => fig.plot({ ...map, ...look, ...given })), want);
  }
  const current = await picture((fig) => {
    fig.basemap({ ...map, frame: "none" });
    gmt.makecpt({ cmap: "blue,red,green", series: [0, 2, 1], colorModel: "+cpine,ash,oak" });
    fig.plot({ ...map, ...look, fill: ["pine", "ash", "oak"], cmap: true });
  });
  assertSamePixels(current, want);
});

const square = (a: number, b: number) => [[a, a], [b, a], [b, b], [a, b], [a, a]];
const feature = (type: string, coordinates: unknown, properties = {}) => (
  { type: "Feature", properties, geometry: { type, coordinates } }
);
const collection = (...features: object[]) => ({ type: "FeatureCollection", features });
const fields = collection(
  feature("Polygon", [square(1, 6), square(2, 4)], { v: 2 }),
  feature("MultiPolygon", [[square(7, 8)], [square(8, 9)]], { v: 8 }),
);
const FIELDS = "> -Z2;1 1;6 1;6 6;1 6;1 1;> -Ph;2 2;4 2;4 4;2 4;2 2;" +
  "> -Z8;7 7;8 7;8 8;7 8;7 7;> -Z8;8 8;9 8;9 9;8 9;8 8";

Deno.test("a property colours polygons with holes, from memory or a file", async () => {
  using folder = tempFolder();
  const path = folder.file("f.geojson", JSON.stringify(fields));
  const look = { cmap: ramp, pen: "1p" };
  const lines = RAMP + feed(FIELDS, `plot ${MAP} -Cramp.cpt -G+z -L -W1p`);
  await assertDraws((fig) => fig.choropleth({ ...map, ...look, data: path, column: "v" }), lines);
  const named = { ...look, data: fields, fill: "v" };
  await assertAlike(named, { ...look, data: path, aspatial: "Z=v", fill: "+z", close: true });
  await assertAlike(named, { ...look, data: fields, zvalue: [2, 8] });
  await assertAlike(named, {
    ...look,
    data: fields,
    fill: "+z",
    zvalue: folder.file("z=1.txt", "2\n2\n8\n8\n"),
  });
});

Deno.test("mixed geometry makes one drawing, with a region that holds it all", async () => {
  const data = collection(
    ...fields.features,
    feature("LineString", [[0, 10], [5, 8]], { v: 5 }),
    feature("Point", [10, 0], { v: 9 }),
  );
  await assertDraws(
    (fig) => fig.plot({ data, projection: "X4c", frame: true, fill: "v", cmap: ramp }),
    RAMP + [
      feed(FIELDS, `plot ${MAP} -Cramp.cpt -G+z -L`),
      feed("> -Z5;0 10;5 8", "plot -Cramp.cpt -W"),
      feed("10 0 9", "plot -Cramp.cpt -Ss0.2c"),
    ].join("\n"),
  );
  const panels = (first: (fig: gmt.Figure, options: object) => void) =>
    picture((fig) => {
      using _ = fig.subplot({ nrows: 1, ncols: 2, figsize: ["8c", "4c"] });
      first(fig, { region: map.region, projection: "X?", panel: true, frame: true });
      fig.legend();
      fig.basemap({ region: [0, 1, 0, 1], projection: "X?", panel: true });
    });
  const [polygons, , line, point] = [fields, ...data.features.slice(1)];
  assertSamePixels(
    await panels((fig, start) =>
      fig.plot({ ...start, data, fill: "red", style: "c0.3c", label: "All" })
    ),
    await panels((fig, start) => {
      fig.plot({ ...start, data: polygons, fill: "red" });
      fig.plot({ data: line });
      fig.plot({ data: point, fill: "red", style: "c0.3c", label: "All" });
    }),
  );
});

Deno.test("the points of an OGR file are squares", async () => {
  using folder = tempFolder();
  const data = folder.file("p.gmt", "# @VGMT1.0 @GPOINT\n# FEATURE_DATA\n2 3\n5 7\n8 4\n");
  await assertAlike({ data }, { x, y, style: "s0.2c" });
});

// Quirk: regionFromTimesIsNumbers
Deno.test("dates make a time axis, with or without a region", async () => {
  const days = ["2020-01-05", "2020-03-01", "2020-06-20"];
  const rows = days.map((day, i) => `${day}T00:00:00 ${y[i]}`).join(";");
  const region = "-R2020-01-01T15:50:24/2020-06-23T08:09:36/3/7";
  using folder = tempFolder();
  const file = folder.file("days.txt", rows.replaceAll(";", "\n"));
  for (const given of [{ x: days, y }, { x: days.map((it) => new Date(it)), y }, { data: file }]) {
    await assertDraws(
      (fig) => fig.plot({ ...given, frame: true }),
      feed(rows, `plot -B ${region} -JX15c`),
    );
  }
  await assertDraws(
    (fig) => {
      fig.plot({ data: { days, y }, projection: "X6c/3c", frame: true, style: "c0.2c" });
      fig.hlines({ y: 5, xmin: "2020-02-01" });
      fig.vlines({ x: new Date("2020-04-01") });
      fig.basemap({ frame: ["N", "xa"] });
    },
    [
      feed(rows, `plot -B ${region} -JX6c/3c -Sc0.2c`),
      feed("2020-02-01T 5;2020-06-23T08:09:36 5;>;2020-04-01T 3;2020-04-01T 7", "plot"),
      "gmt basemap -BN -Bxa",
    ].join("\n"),
  );
});

Deno.test("each panel gets a region of its own", async () => {
  const days = ["2020-01-05", "2020-03-01", "2020-06-20"];
  const panels = (draw: (fig: gmt.Figure, options: object) => void) =>
    picture((fig) => {
      using _ = fig.subplot({ nrows: 1, ncols: 3, figsize: ["15c", "4c"] });
      for (const along of [x, days, ["a", "b", "c"]]) draw(fig, { x: along, y, frame: true });
    });
  assertSamePixels(
    await panels((fig, options) => fig.plot({ ...options, panel: true })),
    await panels((fig, options) => {
      using _ = fig.setPanel();
      fig.plot(options);
    }),
  );
});

Deno.test("words make an axis of categories, which later layers share", () =>
  assertDraws(
    (fig) => {
      const graph = { projection: "X6c/3c", frame: ["WS", "ya"] };
      fig.plot({ ...graph, x: ["pine", "old oak", "ash"], y, style: "b0.5c", fill: "red" });
      fig.plot({ data: [{ tree: "ash", n: 6 }], x: "tree", y: "n", style: "c0.3c" });
      assert.throws(() => fig.plot({ x: ["elm"], y: [1] }), /"elm", expected a category/);
    },
    "printf '0 a pine\\n1 a old oak\\n2 a ash\\n' > names\n" +
      feed("0 3;1 7;2 4", "plot -R-0.5/2.5/0/8 -JX6c/3c -BWS -Bya -Bxcnames -Sb0.5c -Gred") +
      `\n${feed("2 6", "plot -Sc0.3c")}`,
  ));

Deno.test("coordinates may be spelled in degrees and minutes", () => {
  const place = { region: [-15, -5, 60, 66], projection: "M4c", style: "c0.3c" };
  return assertAlike(
    { ...place, x: ["11:30W", "7°15'W"], y: ["64:06N", "62N"] },
    { ...place, x: [-11.5, -7.25], y: [64.1, 62] },
  );
});

// Quirk: stepsSwappedOnMaps
Deno.test("steps go first along the axis named, on a graph and on a map", async () => {
  for (const projection of ["X4c", "Q4c", "X4cd"]) {
    for (const [straightLine, corner] of [["x", [8, 2]], ["y", [2, 8]]] as const) {
      const draw = (options: object) =>
        picture((fig) => {
          fig.basemap({ ...map, projection });
          fig.plot({ pen: "2p", ...options });
        });
      const [got, want] = [
        await draw({ x: [2, 8], y: [2, 8], straightLine }),
        await draw({ data: [[2, 2], corner, [8, 8]], straightLine: true }),
      ];
      assertSamePixels(got, want, `${straightLine} on ${projection}`);
    }
  }
});

// Quirk: legendLosesCustomSymbol
Deno.test("a custom symbol may lie under any path, and reaches the legend", async () => {
  using folder = tempFolder();
  const shape = "-0.5 -0.5 M\n0.5 -0.5 D\n0 0.2 D\n";
  folder.file("wedge.def", shape);
  const path = folder.file("it's 50% +é.def", shape);
  for (const name of [path, path.slice(0, -4)]) {
    await assertDraws(
      (fig) => {
        fig.plot({ ...map, x, y, style: `k${name}/1c`, fill: "red", label: "A" });
        fig.legend();
      },
      feed("2 3;5 7;8 4", `plot ${MAP} -Skwedge/1c -Gred -lA`) +
        "\nsed -i.old 's/^S - k /S - kwedge /' $(find $GMT_SESSIONDIR -name '*legend*')" +
        "\ngmt legend -DJTR+jTR+o0.2c -F+gwhite+p1p",
      folder.path,
    );
  }
});

Deno.test("connection, close and zvalue reach GMT", () =>
  assertDraws(
    (fig) => {
      fig.plot({ ...map, x, y, close: "+yb", fill: { pattern: 8, dpi: 72 } });
      fig.plot({ x, y, connection: "p5/9", pen: "2p+z", zvalue: 4, cmap: ramp });
    },
    RAMP + feed("2 3;5 7;8 4", `plot ${MAP} -L+yb -Gp8+r72`) +
      "\ngmt plot rows -Fp5/9 -W2p+z -Z4 -Cramp.cpt",
  ));

Deno.test("plot3d takes columns, and the heights of GeoJSON", async () => {
  const space = { region: [0, 10, 0, 10, 0, 10], projection: "X4c", zsize: "3c" };
  const view = { ...space, perspective: [135, 30], frame: true, cmap: ramp, noSort: true };
  const points = x.map((_, i) => feature("Point", [x[i], y[i], i * 4], { v: i * 3 }));
  const lines = RAMP + feed(
    "2 3 0 0;5 7 4 3;8 4 8 6",
    "plot3d -R0/10/0/10/0/10 -JX4c -JZ3c -p135/30 -B -Cramp.cpt -Q -Su0.2c",
  );
  await assertDraws(
    (fig) => fig.plot3d({ ...view, data: collection(...points), fill: "v" }),
    lines,
  );
  const columns = { x, y, z: [0, 4, 8], fill: [0, 3, 6], size: [.2, .2, .2], style: "uc" };
  await assertDraws((fig) => fig.plot3d({ ...view, ...columns }), lines);
});

Deno.test("hlines and vlines reach across the region, and go once in the legend", () =>
  assertDraws(
    (fig) => {
      fig.basemap(map);
      fig.hlines({ y: [2, 4], xmin: [1, 3], pen: "2p,red", label: "a, b" });
      fig.vlines({ x: 1, ymax: 11, noClip: true });
      fig.legend();
    },
    [
      `gmt basemap ${MAP}`,
      feed("1 2;10 2;>;3 4;10 4", "plot -W2p,red '-la\\054 b'"),
      feed("1 0;1 11", "plot -N"),
      "gmt legend -DJTR+jTR+o0.2c -F+gwhite+p1p",
    ].join("\n"),
  ));

Deno.test("fillBetween draws as GMT does, or before 6.5 as a polygon does", async () => {
  if (!gmtFrom(5)) {
    return assertSamePixels(
      ...await Promise.all([
        picture((fig) => fig.fillBetween({ ...map, x, y, y2: 2, fill: "red" })),
        picture((fig) => fig.plot({ ...map, x: [...x, 8, 5, 2], y: [...y, 2, 2, 2], fill: "red" })),
      ]),
    );
  }
  const options = { ...map, x, y, fill: "red", fill2: "blue", pen: "1p", pen2: "2p", noClip: true };
  const look = `${MAP} -Gred -W1p -N`;
  await assertDraws(
    (fig) => {
      fig.fillBetween({ ...options, y2: 5, label: "A", label2: "B", legendPen: true });
      fig.legend();
    },
    feed("2 3 5;5 7 5;8 4 5", `plot ${look} -Mc+gblue+p2p+lB+r -lA`) +
      "\ngmt legend -DJTR+jTR+o0.2c -F+gwhite+p1p",
  );
  await assertDraws(
    (fig) => fig.fillBetween({ ...options, y2: [5, 5, 6] }),
    feed("2 3 5;5 7 5;8 4 6", `plot ${look} -Mc+gblue+p2p`),
  );
  await assertDraws(
    (fig) => fig.fillBetween({ ...options, x2: [2, 8], y2: [4, 6] }),
    "printf '2 3\\n5 7\\n8 4\\n' > one\n" + feed("2 4;8 6", `plot one ${look} -Ms+gblue+p2p`),
  );
});

// Quirk: regionFromNoPointsCrashes
// Quirk: noSymbolDrawsNothing
Deno.test("faults are named, and leave the figure working", () => {
  using fig = new gmt.Figure();
  const data = { lon: x, lat: y, kind: ["a", "b", "c"] };
  const refusals: [string, object, RegExp][] = [
    ["plot", { x }, /"x" needs "y"/],
    ["plot", { x, y: [1, 2] }, /"x" has 3 values and "y" has 2/],
    ["plot", { data, x, y }, /"x" must name one of its columns/],
    ["plot", { data, size: [1, 2, 3] }, /"size" must name a column/],
    ["plot", { data, size: "latt" }, /no column "latt".*"lat"/],
    ["plot", { data, fill: "kinds", cmap: ramp }, /no column "kinds"/],
    ["plot", { data, x: "kind", projection: "M4c" }, /got "a", expected a number/],
    ["plot", { x: ["1", "2", "x3"], y }, /"x3"/],
    ["plot", { data, fill: "kind", cmap: "red,blue" }, /3 categories/],
    ["plot", { x, y, fill: [1, 2, 3] }, /need a "cmap"/],
    ["plot", { x, y, direction: [x, y] }, /needs a "style"/],
    ["plot", { x, y, yError: [1, 2, 3, 4] }, /"yError" has 4/],
    ["plot", { x, y, yError: 1, errorBar: "Y" }, /only modifiers/],
    ["plot", { x, y, transparency: 120 }, /from 0 to 100/],
    ["plot", { data: { x, y }, close: "+d", fill: "red" }, /2 columns of numbers, expected 3/],
    ["plot", { data: fields, zvalue: [1, 2, 3], cmap: ramp }, /3 values, expected 2/],
    ["plot", { x: [], y: [], region: null }, /no points to fit a region to/],
    ["plot", { x, y, style: "0.2c" }, /names no symbol/],
    ["plot3d", { x, y }, /needs "z"/],
    ["choropleth", { data: fields, column: "w", cmap: ramp }, /no column "w"/],
    ["fillBetween", { x, y, x2: x }, /"x2" needs a list/],
    ["fillBetween", { x: [1], y: [1] }, /expected 2 or more/],
    ["fillBetween", { x, y, y2: [1, 2] }, /"y2" has 2/],
  ];
  for (const [call, options, message] of refusals) {
    assert.throws(() => fig[call]({ ...map, ...options }), (error: Error) => {
      assert.match(error.message, message);
      return error instanceof gmt.GMTError;
    });
  }
  assert.throws(() => fig.hlines({ y: 1 }), /no map has been drawn/);
  using _ = gmt.onWarning(() => {});
  fig.plot({ ...map, projection: "M4c", x: [1, Infinity, 5, 6], y: [1, 2, 3, 1], fill: "red" });
  assert.throws(() => fig.vlines({ x, ymin: [1, 2] }), /"ymin" has 2 values/);
});

Deno.test("telling a column's name from a colour leaves nothing in the working folder", () => {
  using fig = new gmt.Figure();
  fig.plot({ ...map, data: { x, y, forest: ["a", "b", "a"] }, fill: "forest" });
  assert.throws(() => Deno.statSync(`gmtapi_colors2cpt_${Deno.pid}.cpt`), Deno.errors.NotFound);
});
