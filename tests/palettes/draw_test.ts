import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import { spotsOf } from "../support/colors.ts";
import { assertSamePixels, decode, DPI, hills, picture, run, tempFolder } from "../support/mod.ts";
import { assertSnapshot } from "../support/snapshot.ts";

type Draw = (fig: gmt.Figure) => unknown;

const BOX = { region: [0, 10, 0, 4], projection: "X8c/2c", frame: "0" };
const DOTS = { ...BOX, x: [2, 5, 8], y: [2, 2, 2], style: "c1c" };
const ramp = (z: (x: number, y: number) => number) =>
  gmt.Grid.fromFunction({ region: [0, 10, 0, 4], spacing: 0.5 }, z);

/** The text on a page, in order. */
async function textOn(draw: Draw): Promise<string[]> {
  using fig = new gmt.Figure();
  draw(fig);
  const page = new TextDecoder("latin1").decode(await fig.toBytes("eps"));
  return [...page.matchAll(/\(([^()\n]+)\) [a-z]{2} Z/g)]
    .map(([, text]) => text.replace(/\\224|\x94|\u201d|\u00ad/g, "-"));
}

/** The colours other than greys that cover some pixels. */
async function huesOf(draw: Draw, least = 100): Promise<string[]> {
  const { data } = decode(await picture(draw));
  const counts = new Map<string, number>();
  for (let i = 0; i < data.length; i += 4) {
    const color = data.subarray(i, i + 3).join("/");
    if (!/^(\d+)\/\1\/\1$/.test(color)) counts.set(color, (counts.get(color) ?? 0) + 1);
  }
  return [...counts].filter(([, count]) => count >= least).map(([color]) => color).sort();
}

const ENDS = ["0/0/255", "255/0/0"];

Deno.test("a named palette spans the values of a table", async () => {
  using folder = tempFolder();
  const cmap = "bwr";
  const rows = [[2, 2, 100], [8, 2, 600]];
  const square = (x: number, v: number) => ({
    type: "Feature",
    properties: { v },
    geometry: { type: "Polygon", coordinates: [[[x, 1], [x + 2, 1], [x + 2, 3], [x, 3], [x, 1]]] },
  });
  const data = new gmt.Features([square(1, 100), square(6, 600)]);
  const spec = { longitude: [2, 8], latitude: [2, 2], depth: [100, 600], magnitude: [5, 5] };
  const calls: Draw[] = [
    (fig) => fig.plot({ ...DOTS, fill: [100, 350, 600], cmap }),
    (fig) => fig.plot({ ...DOTS, fill: [100, 100, 600], cmap: ["blue", "white", "red"] }),
    (fig) => fig.plot({ ...DOTS, fill: [1, 1, 9].map((it) => new Date(2020, it)), cmap }),
    (fig) =>
      fig.plot({ ...BOX, data: folder.file("t.txt", "2 2 100\n8 2 600\n"), style: "c1c", cmap }),
    (fig) => fig.plot({ ...BOX, data, zvalue: [100, 600], cmap }),
    (fig) => fig.choropleth({ ...BOX, data, column: "v", cmap }),
    (fig) =>
      fig.plot3d({ ...BOX, data: rows.map(([x, y, v]) => [x, y, 0, v]), style: "c1c", cmap }),
    (fig) => fig.histogram({ ...BOX, data: [2, 8], series: [0, 10, 2], center: true, cmap }),
    (fig) =>
      fig.meca({
        ...BOX,
        spec: { ...spec, strike: [0, 0], dip: [90, 90], rake: [0, 0] },
        scale: "1c",
        cmap,
      }),
    (fig) =>
      fig.velo({
        ...BOX,
        data: [[1, 1, 20, 0, 0, 0, 0], [1, 3, 60, 0, 0, 0, 0]],
        spec: "e0.1c/0+f0",
        pen: "6p+c",
        vector: "0.8c+e",
        cmap,
      }),
  ];
  for (const draw of calls) {
    assert.deepEqual((await huesOf(draw, 40)).filter((it) => ENDS.includes(it)), ENDS, `${draw}`);
  }
});

Deno.test("a palette whose own range suits the values keeps it", async () => {
  const fill = [0.3, 0.5, 0.9];
  assertSamePixels(
    await picture((fig) => fig.plot({ ...DOTS, fill, cmap: "hot" })),
    await picture((fig) => fig.plot({ ...DOTS, fill, cmap: gmt.makecpt({ cmap: "hot" }) })),
  );
});

// Quirk: roseColorsByInches
Deno.test("a rose's sectors are coloured by their values", async () => {
  const rose = { azimuth: [45, 225], length: [10, 40], sector: 90, region: [0, 40, 0, 360] };
  for (const cmap of ["bwr", gmt.makecpt({ cmap: "bwr", series: [0, 40] })]) {
    const hues = await huesOf((fig) => fig.rose({ ...rose, diameter: "6c", cmap }));
    assert.match(hues.join(" "), /^12[78]\/12[78]\/255 255\/0\/0/);
  }
});

// Quirks: drapeTakesRangeOfHeights, infiniteNodeSpoilsPalette
Deno.test("a named palette spans the part of a grid on the map, and the bar follows", async () => {
  using folder = tempFolder();
  const grid = ramp((x) => 100 * x);
  grid.save(folder.file("g.nc"));
  const infinite = grid.map((z) => z === 300 ? Infinity : z);
  const spoilt = folder.file("infinite.nc");
  infinite.save(spoilt);
  assert.deepEqual(gmt.grd2cpt({ grid: infinite, nlevels: 3 }).range.map(Math.round), [0, 1000]);
  const half = { ...BOX, region: [0, 5, 0, 4] };
  const drape = { grid: ramp((x) => x), drapeGrid: grid, surftype: "image" };
  const calls: [Draw, string][] = [
    [(fig) => fig.grdimage({ ...BOX, grid, cmap: "Blues" }), "1000"],
    [(fig) => fig.grdimage({ ...half, grid: folder.file("g.nc"), cmap: "magma_r" }), "400"],
    [(fig) => fig.grdimage({ ...BOX, grid: infinite, cmap: "turbo" }), "1000"],
    [(fig) => fig.grdimage({ ...BOX, grid: spoilt, cmap: "turbo" }), "1000"],
    [(fig) => fig.grdimage({ ...BOX, grid: spoilt, cmap: "Reds" }), "1000"],
    [(fig) => fig.grdview({ ...BOX, ...drape, cmap: "viridis" }), "1000"],
    [
      (fig) => fig.grdvector({ ...BOX, grid: [grid, ramp(() => 0)], scale: "900c", cmap: "Reds" }),
      "1000",
    ],
    [
      (fig) => fig.grdcontour({ ...BOX, grid, levels: "viridis", annotation: "n", pen: "1p+c" }),
      "1000",
    ],
  ];
  for (const [draw, last] of calls) {
    const text = await textOn((fig) => (draw(fig), fig.colorbar()));
    assert.equal(Math.max(...text.map(Number).filter(Boolean)), Number(last), `${draw}: ${text}`);
  }
});

Deno.test("each panel's bar follows its own data, and the current palette stays", async () => {
  const text = await textOn((fig) => {
    gmt.makecpt({ cmap: "hot", series: [0, 9, 3] });
    using _ = fig.subplot({ ncols: 3, subsize: ["8c", "2c"], frame: "0" });
    fig.plot({ ...DOTS, fill: [0, 5, 20], cmap: "viridis", panel: 0 });
    fig.plot({ ...DOTS, fill: ["b", "a", "b"], cmap: "Set2", panel: 1 });
    fig.plot({ ...DOTS, fill: [1, 2, 3], panel: 2 });
    fig.colorbar({ panel: 0, cmap: "viridis", annot: 10 });
    fig.colorbar({ panel: 1, label: "Kind" });
    fig.colorbar({ panel: 2 });
  });
  assert.deepEqual(text.join(" "), "0 10 20 a b Kind 0 3 6 9");
});

Deno.test("the words of the data are printed on the bar as they are", async () => {
  const fill = ["a@b.org", "@[x@[", "<5"];
  for (const cmap of ["Set1", gmt.makecpt({ cmap: "Set1", data: fill })]) {
    const draw: Draw = (fig) => (fig.plot({ ...DOTS, fill, cmap }), fig.colorbar());
    assert.equal((await huesOf(draw, 400)).length, 3);
    const text = (await textOn(draw)).join(" ")
      .replace(/\\(\d{3})/g, (_, code) => String.fromCharCode(parseInt(code, 8)));
    assert.deepEqual(text.replace("\\<", "<").split(" ").sort(), fill.toSorted());
  }
});

// Quirk: barNumbersEverySlice
Deno.test("a plain colour bar has numbers that can be read", async () => {
  const bar = async (options: gmt.MakecptOptions, more?: gmt.ColorbarOptions) =>
    (await textOn((fig) => (fig.basemap(BOX), gmt.makecpt(options), fig.colorbar(more)))).join(" ");
  assert.equal(await bar({ cmap: "batlow", series: [0, 10] }), "0 2 4 6 8 10");
  assert.equal(await bar({ cmap: "batlow", series: [0, 9, 3] }), "0 3 6 9");
  assert.equal(await bar({ cmap: "batlow", series: [0, 3], log: true }), "1 10 100 1000");
  assert.equal(await bar({ breaks: [0, 1, 5, 900] }, { label: "Rate" }), "0 1 5 900 Rate");
  assert.equal(await bar({ breaks: [0, 1, 5], missing: "tan" }), "No data 0 1 5");
  assert.equal(await bar({ breaks: [0, 1, 5], missing: "tan" }, { nan: false }), "0 1 5");
  assert.equal(
    await bar({ series: [new Date("2020-01-01"), new Date("2020-02-20")] }),
    "1 Jan 2020 15 Jan 29 Jan 12 Feb",
  );
  const series = [new Date("2001-01-01"), new Date("2019-09-01")];
  for (const orientation of ["horizontal", "vertical"] as const) {
    assert.match(await bar({ series }, { orientation, length: 7 }), /2005 2010 2015/);
  }
});

// Quirk: barOfLengthLosesItsPlace
Deno.test("a bar with only a length is below the map", async () => {
  const bar = (more: object) =>
    picture((fig) => (fig.basemap(BOX), fig.colorbar({ cmap: "hot", ...more })));
  assertSamePixels(await bar({ length: "5c" }), await bar({ position: "JBC+w5c" }));
});

// Quirk: uprightBarMisreadsTimes
Deno.test("an upright bar of dates puts a file's labels at their dates", async () => {
  using folder = tempFolder();
  const marks = folder.file("marks.txt", "2019-01-11T00:00:00 a Ä\n2019-04-01T a B\n");
  const { spots } = await spotsOf((fig) => {
    using _ = fig.config({ FONT_ANNOT_PRIMARY: "12p,Helvetica-Bold,red" });
    const cmap = gmt.makecpt({
      cmap: "gray",
      series: [new Date("2019-01-01"), new Date("2019-04-11")],
    });
    fig.colorbar({ cmap, position: "x0/0+w400p/10p+v", frame: `xc${marks}` });
  });
  const span = spots.at(-1)![1] - spots[0][1];
  assert.ok(span > 322 && span < 340, `labels 320 points apart span ${span}`);
});

const classes = (values: number[]) =>
  gmt.Grid.fromFunction(
    { region: [10, 20, 50, 58], spacing: 0.5, registration: "pixel", gtype: "geographic" },
    (x, y) => values[x + y < 67 ? 0 : x < 17 ? 1 : 2],
  );

// Quirk: namedCategoriesAreStretched
Deno.test("three classes of a grid are drawn in three colours", async () => {
  const projection = "L15/54/52/56/5c";
  for (
    const [cmap, values] of [["categorical", [0, 4, 2]], ["batlowS", [1, 2, 3]], ["Set1", [
      11,
      95,
      42,
    ]]] as const
  ) {
    const hues = await huesOf(
      (fig) => fig.grdimage({ grid: classes([...values]), projection, cmap }),
      40,
    );
    assert.equal(hues.length, 3, cmap);
  }
});

// Quirk: unknownCategoryHangs
Deno.test("a value with no category is drawn as no data, with one warning", async () => {
  const cmap = gmt.makecpt({
    cmap: "blue,red",
    series: [0, 1, 1],
    categorical: true,
    missing: "green",
  });
  const said: string[] = [];
  using _ = gmt.onWarning(({ message }) => said.push(message));
  using fig = new gmt.Figure();
  fig.grdimage({ grid: classes([0, 1, 7]), projection: "M4c", cmap });
  assert.deepEqual(said.map((it) => /no category (\d+):/.exec(it)?.[1]), ["7"]);
  const { data, width } = decode(await fig.toBytes("png", { dpi: DPI }));
  assert.deepEqual([...data.subarray(4 * (21 * width - 10)).subarray(0, 3)], [0, 255, 0]);
  assert.throws(() => fig.grdimage({ grid: hills(), cmap }), /no category.*"breaks"/);
});

const strip = (values: (number | null)[]) => ({
  type: "FeatureCollection",
  features: values.map((v, x) => ({
    type: "Feature",
    properties: { v },
    geometry: { type: "Polygon", coordinates: [[[x, 0], [x + 1, 0], [x + 1, 4], [x, 4], [x, 0]]] },
  })),
});
const data = strip([-2, -1, 0, 0.5, 1, null, 2, 4, 7, 10]);

const PALETTES: Record<string, gmt.MakecptOptions> = {
  center: { cmap: "vik", series: [-2, 10], center: 0, missing: "green" },
  breaks: { cmap: "YlOrRd", breaks: [-2, 0, 1, 5, 100] },
  quantile: { cmap: "viridis", data, column: "v", classes: 3, scheme: "quantile", missing: "gray" },
  natural: { cmap: "RdBu_r", data, column: "v", classes: 4, scheme: "natural", center: 0 },
};

for (const [name, options] of Object.entries(PALETTES)) {
  Deno.test(`a map and its bar: ${name}`, () =>
    assertSnapshot(`palettes/${name}`, (fig) => {
      fig.choropleth({ ...BOX, data, column: "v", cmap: gmt.makecpt(options) });
      fig.colorbar();
    }));
}

Deno.test("a recipe and a script draw the same palettes", async () => {
  using folder = tempFolder();
  const dots = { ...DOTS, fill: [10, 20, 90], cmap: "Spectral_r" };
  const bar = { position: "JTC+w5c" };
  using fig = new gmt.Figure();
  gmt.makecpt(PALETTES.quantile);
  fig.choropleth({ ...BOX, data, column: "v" });
  fig.colorbar({ label: "Rate" });
  fig.plot(dots);
  fig.colorbar(bar);
  const want = await fig.toBytes("png", { dpi: DPI });

  const { code, stderr } = run(fig.toScript({ dpi: DPI }).save(folder.file("s")), []);
  assert.deepEqual([code, stderr], [0, ""]);
  assertSamePixels(Deno.readFileSync(folder.file("s/figure.png")), want);

  const file = folder.file("strip.geojson", JSON.stringify(data));
  await gmt.renderRecipe({
    output: { path: folder.file("recipe.png"), dpi: DPI },
    steps: [
      { makecpt: { ...PALETTES.quantile, data: file } },
      { choropleth: { ...BOX, data: file, column: "v" } },
      { colorbar: { label: "Rate" } },
      { plot: dots },
      { colorbar: bar },
    ],
  });
  assertSamePixels(Deno.readFileSync(folder.file("recipe.png")), want);
});
