import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import {
  assertDraws,
  assertSamePixels,
  decode,
  gmtCommand,
  hills,
  picture,
  tempFolder,
} from "../support/mod.ts";

/** Holds the palette's colours to those in which GMT paints squares of the same values. */
async function assertColors(
  palette: gmt.Palette,
  values: (number | string)[],
  flags: string[] = [],
) {
  using folder = tempFolder();
  const table = folder.file(
    "v.txt",
    values.map((value, i) => `${i + 0.5} 0.5 ${value}\n`).join(""),
  );
  const place = [`-R0/${values.length}/0/2`, "-Jx10p", "-Ss12p"];
  const { data, width, height } = decode(
    await picture((fig) => {
      fig.call("basemap", [...place.slice(0, 2), "-B0"]);
      fig.call("plot", [table, ...place, ["-C", palette], ...flags]);
      const fills = values.map((value, i) => `> -G${palette.colorAt(value)}\n${i + 0.5} 1.5\n`);
      fig.call("plot", [folder.file("f.txt", fills.join("")), "-Ss12p"]);
    }),
  );
  const margin = (width - 10 * values.length) >> 1;
  values.forEach((value, i) => {
    const [red, green, blue, alpha] = palette.rgbaAt(value);
    const want = [red, green, blue].map((it) => 255 + (it - 255) * alpha / 255);
    for (const row of [(height >> 1) + 5, (height >> 1) - 5]) {
      const at = 4 * (row * width + margin + 10 * i + 4);
      const got = [...data.subarray(at, at + 3)];
      assert.ok(
        got.every((it, band) => Math.abs(it - want[band]) <= 1.5),
        `${value} in row ${row}: GMT paints ${got}, we say ${want}`,
      );
    }
  });
}

const VALUES = [-25, -10, -7.3, -0.01, 0, 0.01, 2.5, 5, 11.1, 19.99, 20, 33];

Deno.test("colorAt agrees with GMT on the palettes that makecpt makes", async () => {
  using folder = tempFolder();
  const kinds: gmt.MakecptOptions[] = [
    { cmap: "batlow" },
    { cmap: "viridis", series: [-10, 20, 5], background: true },
    { cmap: "rainbow" },
    { cmap: "red,blue,green", colorModel: "h" },
    { cmap: "polar", colorModel: "c" },
    { cmap: ["tomato", "SeaGreen3", "gray30"], series: "-10,0,20", continuous: true, noBg: true },
    { cmap: "geo" },
    { cmap: "vik+h5", reverse: true },
    { cmap: "romaO", cyclic: true },
    { cmap: "hot", transparency: "40+a" },
    { cmap: "jet", series: [-10, -2, 0, 1, 20], overruleBg: true },
  ];
  for (const options of kinds) {
    const palette = gmt.makecpt({ series: [-10, 20], ...options, output: folder.file("a.cpt") });
    await assertColors(palette, VALUES).catch((error) =>
      assert.fail(`${options.cmap}: ${error.message}`)
    );
  }
});

Deno.test("colorAt agrees with GMT on palettes written by hand", async () => {
  const texts = [
    "-10 255 0 0 0 0 255 0 L\r\n0 0 0 255 20 255 255 0 B ;high\r\nB 10 20 30\r\nF 40 50 60\r\n",
    "# COLOR_MODEL = HSV\n-10 0 1 1 20 300 1 0.5\n",
    "# COLOR_MODEL = +HSV\n-10 0 1 1 20 360 0.5 1\n",
    "# COLOR_MODEL = hsv\n-10 red 20 blue\n",
    "-10 #ff8000 0 -\n0 0/50/100/20 5 40\n5 orange@20 20:00 navy@80\n",
    Deno.readTextFileSync(`${gmtCommand(["--show-sharedir"]).trim()}/cpt/gmt/geo.cpt`),
  ];
  for (const text of texts) {
    await assertColors(new gmt.Palette(text), [...VALUES, -0.5, 0.4]).catch((error) =>
      assert.fail(`${text.slice(0, 60)}: ${error.message}`)
    );
  }
});

Deno.test("categories, by number, key and label", async () => {
  using folder = tempFolder();
  const output = folder.file("a.cpt");
  const numbered = gmt.makecpt({
    cmap: "red,green,blue",
    series: [0, 2, 1],
    colorModel: "+cA,B b,C",
    output,
  });
  await assertColors(numbered, [0, 1, 2]);
  assert.deepEqual(numbered.categories[1], { key: 1, label: "B b", color: "0/255/0" });
  assert.equal(numbered.colorAt("C"), "0/0/255");
  for (const value of [0.5, -1, 9, "D"]) {
    assert.equal(numbered.colorAt(value), numbered.colorAt(NaN));
  }
  const keyed = new gmt.Palette("oak darkgreen ;Oak wood\nelm 200/100/0\n\\N pink\nN yellow\n");
  await assertColors(keyed, ["elm", "oak", "N"]);
  assert.deepEqual(["Oak wood", "ash", null].map((it) => keyed.colorAt(it)), [
    "0/100/0",
    "255/255/0",
    "255/255/0",
  ]);
});

Deno.test("times, no value, patterns and gaps", async () => {
  using folder = tempFolder();
  const series = [new Date("2020-01-01"), new Date("2020-01-11")];
  const days = gmt.makecpt({ cmap: "black,white", series, output: folder.file("a.cpt") });
  assert.equal(days.colorAt(new Date("2020-01-03")), "51/51/51");
  assert.equal(days.colorAt("2020-01-03T09:00+09:00"), "51/51/51");
  assert.equal(days.colorAt(Temporal.PlainDate.from("2020-01-03")), "51/51/51");
  await assertColors(days, ["2020-01-03T", "2020-01-09T12:00:00"], ["-f2T"]);
  const plain = new gmt.Palette("0 p8+r100 1 -\n1 - 2 -\n2 red 3 red\n");
  assert.deepEqual([0.5, 1.5].map((it) => plain.colorAt(it)), ["p8+r100", "255/255/255@100"]);
  assert.throws(() => plain.rgbaAt(0.5), /the pattern/);
  const grid = new gmt.Grid({
    x: [0, 1],
    y: [0, 1],
    z: [NaN, NaN, NaN, 2.5],
    registration: "pixel",
  });
  for (const cmap of [new gmt.Palette("2 red 3 red\n"), new gmt.Palette("2 red 3 red\nN tan\n")]) {
    const { data, width } = decode(
      await picture((fig) => fig.grdimage({ grid, cmap, projection: "X40p" })),
    );
    assert.deepEqual([...data.subarray(4 * (10 * width + 10)).subarray(0, 4)], cmap.rgbaAt(NaN));
  }
});

Deno.test("a palette is saved and loaded, and a bad one names its line", () => {
  using folder = tempFolder();
  const palette = gmt.makecpt({ cmap: "batlow", series: [0, 9, 3], output: folder.file("a.cpt") });
  palette.save(folder.file("b=1.cpt"));
  assert.equal(
    String(gmt.loadPalette(folder.file("b=1.cpt"))),
    Deno.readTextFileSync(folder.file("a.cpt")),
  );
  assert.deepEqual([palette.range, palette.categories], [[0, 9], []]);
  const load = (text: string) => () => gmt.loadPalette(folder.file("bad.cpt", text));
  assert.throws(load("0 red 1 blue\n2 red 3 blue\n"), /line 2 of the palette.*a start at 1/);
  assert.throws(load("0 300/0/0 1 blue\n"), /a colour in place of "300\/0\/0"/);
  assert.throws(load("0 reddish 1 blue\n"), gmt.GMTDataError);
  assert.throws(load("# nothing\n"), /no colours/);
  assert.throws(() => gmt.loadPalette(folder.file("none.cpt")), gmt.GMTFileError);
  assert.throws(() => new gmt.Palette("viridis"), /Use makecpt/);
  assert.throws(() => palette.colorAt("red"), gmt.GMTOptionError);
});

Deno.test("makecpt and grd2cpt give the text that the gmt command gives", () => {
  using folder = tempFolder();
  const [grid, output] = [hills(), folder.file("out.cpt")];
  grid.save(folder.file("g.nc"));
  const want = (line: string) => gmtCommand(line.split(" "), folder.path);
  const made: [gmt.MakecptOptions, string][] = [
    [
      { cmap: "geo", truncate: [0, NaN], series: [0, 50, 10], continuous: true, background: "i" },
      "-Cgeo -G0/NaN -T0/50/10 -Z -Di",
    ],
    [{ cmap: "hot", series: [0, 3, 1], log: true, reverse: "c" }, "-Chot -T0/3/1 -Q -Ic"],
    [{ cmap: "categorical", series: [0, 3, 1], categorical: true }, "-Ccategorical -T0/3/1 -W"],
    [{ cmap: "jet", series: folder.file("z z.txt", "1\n2\n5\n") }, "-Cjet -T1,2,5"],
    [{}, "-Cturbo"],
  ];
  for (const [options, flags] of made) {
    assert.equal(String(gmt.makecpt({ ...options, output })), want(`makecpt ${flags}`));
  }
  const fitted: [Partial<gmt.Grd2cptOptions>, string][] = [
    [{}, "-Cturbo"],
    [{
      cmap: "roma",
      nlevels: 5,
      region: [12, 15, 42, 45],
      continuous: true,
      reverse: true,
      noBg: true,
    }, "-Croma -E5 -R12/15/42/45 -Z -I -N"],
    [{
      cmap: "jet",
      limit: [0, NaN],
      series: [0, 600, 200],
      transparency: 30,
      colorModel: "h",
      cyclic: true,
    }, "-Cjet -L0/- -T0/600/200 -A30 -Fh -Ww"],
    [
      { cmap: "hot", truncate: [0.2, 0.8], overruleBg: true, grid: [grid, grid] },
      "g.nc -Chot -G0.2/0.8 -M",
    ],
  ];
  for (const [options, flags] of fitted) {
    assert.equal(String(gmt.grd2cpt({ grid, ...options, output })), want(`grd2cpt g.nc ${flags}`));
  }
  assert.deepEqual(grid.z, hills().z);
  assert.throws(
    () => gmt.grd2cpt({ grid, categorical: true, cyclic: true }),
    /cannot be used together/,
  );
  assert.throws(() => gmt.grd2cpt({ grid: [1, 2] as never }), gmt.GMTOptionError);
  assert.throws(() => gmt.makecpt({ output: "" }), gmt.GMTOptionError);
});

const MAP = { region: [10, 30, 40, 50], projection: "X5c/3c" };

const USERS: Record<string, (fig: gmt.Figure, cmap: gmt.Palette) => void> = {
  grdimage: (fig, cmap) => fig.grdimage({ ...MAP, grid: hills(), cmap }),
  grdview: (fig, cmap) => fig.grdview({ ...MAP, grid: hills(), cmap, surftype: "image", dpi: 20 }),
  grdvector: (fig, cmap) =>
    fig.grdvector({ ...MAP, grid: [hills(), hills()], cmap, length: 0.3, every: 5, vector: true }),
  grdcontour: (fig, levels) => fig.grdcontour({ ...MAP, grid: hills(), levels, pen: "1p+cl" }),
  plot: (fig, cmap) => fig.plot({ ...MAP, x: [20], y: [45], fill: [100], style: "c1c", cmap }),
};

for (const [name, draw] of Object.entries(USERS)) {
  Deno.test(`a bare colorbar shows the palette that ${name} was given`, async () => {
    const cmap = gmt.makecpt({ cmap: "roma", series: [-800, 800, 400] });
    const other = () => gmt.makecpt({ cmap: "hot", series: [0, 1] });
    assertSamePixels(
      await picture((fig) => (other(), draw(fig, cmap), fig.colorbar())),
      await picture((fig) => (draw(fig, cmap), fig.colorbar({ cmap }))),
    );
  });
}

Deno.test("drawing on one figure between two calls on another leaves its colour bar alone", async () => {
  using folder = tempFolder();
  const grid = hills();
  grid.save(folder.file("g.nc"));
  const interrupt = () => {
    using other = new gmt.Figure();
    gmt.makecpt({ cmap: "hot", series: [0, 1] });
    other.grdimage({ ...MAP, grid, cmap: true });
    other.grdimage({ grid, cmap: "gray" });
    other.colorbar();
  };
  await assertDraws(
    (fig) => {
      fig.grdimage({ ...MAP, grid, cmap: "geo" });
      interrupt();
      fig.colorbar();
    },
    "gmt grdimage g.nc -R10/30/40/50 -JX5c/3c -Cgeo\ngmt colorbar",
    folder.path,
  );
  await assertDraws(
    (fig) => {
      const palette = gmt.grd2cpt({ grid, cmap: "roma" });
      fig.grdimage({ ...MAP, grid, cmap: true });
      interrupt();
      palette.colorAt(0);
      new gmt.Palette("0 orchid 1 plum").colorAt(0);
      fig.colorbar();
    },
    "gmt grd2cpt g.nc -Croma\ngmt grdimage g.nc -R10/30/40/50 -JX5c/3c -C\ngmt colorbar -Baf",
    folder.path,
  );
});
