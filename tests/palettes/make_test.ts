import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import { hills, tempFolder } from "../support/mod.ts";
import { gmtts } from "../cli/gmtts.ts";

const rgb = (palette: gmt.Palette, value: gmt.PaletteValue) => palette.rgbaAt(value).slice(0, 3);
const limits = ({ classes }: gmt.Palette) => [classes[0].low, ...classes.map(({ high }) => high)];

/** How many values get each class's colour. */
function counts(palette: gmt.Palette, values: ArrayLike<number>): number[] {
  const colors = Array.from(values, (it) => palette.colorAt(it));
  return palette.classes.map(({ color }) => colors.filter((it) => it === color).length);
}

function warningsOf(action: () => unknown): string[] {
  const said: string[] = [];
  using _ = gmt.onWarning(({ message }) => said.push(message));
  action();
  return said;
}

Deno.test("ColorBrewer's and Matplotlib's names have their colours", () => {
  const at = (cmap: string, value: number) => rgb(gmt.makecpt({ cmap, series: [0, 100] }), value);
  assert.deepEqual([0, 50, 100].map((it) => at("RdBu_r", it)), [
    [5, 48, 97],
    [247, 247, 247],
    [103, 0, 31],
  ]);
  assert.deepEqual(at("coolwarm", 0), [59, 76, 192]);
  assert.deepEqual(at("terrain", 50), [255, 255, 153]);
  assert.deepEqual(at("matplotlib/ocean", 0), [0, 128, 0]);
  assert.deepEqual(at("ocean", 0), [0, 0, 0]);
  assert.deepEqual(at("Blues+h0", 100), [8, 48, 107]);
  const set = gmt.makecpt({ cmap: "tab10", series: [1, 3, 1] });
  assert.deepEqual(set.categories.map(({ key, color }) => [key, color]), [
    [1, "31/119/180"],
    [2, "255/127/14"],
    [3, "44/160/44"],
  ]);
  assert.deepEqual(rgb(gmt.grd2cpt({ grid: hills(), cmap: "Reds_r", nlevels: true }), 1e9), [
    255,
    245,
    240,
  ]);
});

Deno.test("_r turns GMT's palettes round", () => {
  for (const cmap of ["viridis", "rainbow", "SCM/vik"]) {
    const [plain, turned] = [cmap, `${cmap}_r`].map((cmap) =>
      gmt.makecpt({ cmap, series: [0, 9] })
    );
    for (const value of [0, 2, 9]) assert.deepEqual(rgb(turned, value), rgb(plain, 9 - value));
  }
});

Deno.test("a misspelt palette names the option and the nearest", () => {
  assert.throws(() => gmt.makecpt({ cmap: "virdis" }), /"cmap" in makecpt.*mean "viridis"\?$/);
  using fig = new gmt.Figure();
  assert.throws(() => fig.grdimage({ grid: hills(), cmap: "rdbu_r" }), /mean "RdBu_r"\?$/);
});

Deno.test("a file of the user's keeps a name that ColorBrewer has", () => {
  using folder = tempFolder();
  const before = Deno.cwd();
  folder.file("Blues", "0 red 1 255/0/2\n");
  Deno.chdir(folder.path);
  try {
    assert.deepEqual(rgb(gmt.makecpt({ cmap: "Blues", series: [0, 5] }), 0), [255, 0, 0]);
  } finally {
    Deno.chdir(before);
  }
});

Deno.test("breaks get colours that are evenly apart", () => {
  const breaks = [0, 1, 2, 5, 100];
  assert.deepEqual(gmt.makecpt({ cmap: "YlOrRd", breaks }).classes, [
    { low: 0, high: 1, label: "0–1", color: "255/255/178" },
    { low: 1, high: 2, label: "1–2", color: "254/204/92" },
    { low: 2, high: 5, label: "2–5", color: "253/141/60" },
    { low: 5, high: 100, label: "5–100", color: "227/26/28" },
  ]);
  const colors = (options: gmt.MakecptOptions) =>
    gmt.makecpt({ breaks, ...options }).classes.map(({ color }) => color.split("/")[0]);
  assert.deepEqual(colors({ cmap: "gray" }), ["0", "85", "170", "255"]);
  assert.deepEqual(colors({ cmap: ["black", "white"], reverse: true }), ["255", "170", "85", "0"]);
  assert.deepEqual(colors({ cmap: "gray", truncate: [0.2, 0.8] }), ["51", "102", "153", "204"]);
  for (const cmap of [undefined, "cyclic", "romaO", "geo", "Set1", "no_green", "paired"]) {
    const { classes } = gmt.makecpt({ cmap, breaks });
    assert.equal(new Set(classes.map(({ color }) => color)).size, 4, cmap);
  }
  const days = gmt.makecpt({ breaks: ["2020-01-01", "2020-03-01", "2021-01-01"] });
  assert.equal(days.classes[0].label, "2020-01-01 to 2020-03-01");
  assert.deepEqual(gmt.makecpt({ cmap: "viridis", series: [0, 1] }).classes, []);
});

Deno.test("center is the middle colour, and both sides have one scale", () => {
  const cmap = ["blue", "white", "red"];
  const blend = gmt.makecpt({ cmap, series: [-2, 10], center: 0 });
  assert.deepEqual(blend.range, [-2, 10]);
  assert.deepEqual([-2, 0, 2, 10].map((it) => rgb(blend, it)), [
    [204, 204, 255],
    [255, 255, 255],
    [255, 204, 204],
    [255, 0, 0],
  ]);
  const vik = gmt.makecpt({ cmap: "vik", series: [-1, 1] });
  assert.deepEqual(
    rgb(gmt.makecpt({ cmap: "vik", data: [270, 300], center: 273 }), 273),
    rgb(vik, 0),
  );
  const steps = gmt.makecpt({ cmap, series: [-2, 10, 2], center: 0, reverse: true });
  assert.deepEqual([-1, 1].map((it) => rgb(steps, it)), [[255, 230, 230], [230, 230, 255]]);
  const classes = gmt.makecpt({ cmap, breaks: [-5, -1, 1, 5, 50], center: 0 }).classes;
  assert.deepEqual(classes.map(({ color }) => color), [
    "127.5/127.5/255",
    "255/255/255",
    "255/127.5/127.5",
    "255/0/0",
  ]);
});

Deno.test("quantiles and natural breaks hold what mapclassify 2.11 puts in them", () => {
  const data = Array.from(
    { length: 60 },
    (_, i) => Number(Math.exp(3 * ((i + 1) * 37 % 101) / 101 + Math.sin(i + 1)).toFixed(2)),
  );
  const known = [
    ["quantile", [12, 12, 12, 12, 12]],
    ["quantile", [9, 8, 9, 8, 9, 9, 8]],
    ["natural", [42, 15, 3]],
    ["natural", [31, 15, 6, 5, 3]],
    ["natural", [26, 15, 6, 5, 5, 2, 1]],
  ] as const;
  for (const [scheme, want] of known) {
    const palette = gmt.makecpt({ data: [...data, NaN, Infinity], scheme, classes: want.length });
    assert.deepEqual(counts(palette, data), want);
    assert.ok(limits(palette).every((it) => `${it}`.length <= 4), `${limits(palette)}`);
  }
});

Deno.test("equal classes have one round width", () => {
  const equal = (data: number[], classes: number) => limits(gmt.makecpt({ data, classes }));
  assert.deepEqual(equal([3.2, 97.1], 5), [0, 20, 40, 60, 80, 100]);
  assert.deepEqual(equal([0.1, 0.7], 3), [0.1, 0.3, 0.5, 0.7]);
  assert.deepEqual(equal([-2.9e-9, 2.8e-9], 2), [-3e-9, 0, 3e-9]);
  assert.deepEqual(limits(gmt.makecpt({ series: [0, 1], classes: 4 })), [0, 0.25, 0.5, 0.75, 1]);
  assert.deepEqual(limits(gmt.makecpt({ data: [1, 1000], classes: 3, log: true })), [
    1,
    10,
    100,
    1000,
  ]);
});

Deno.test("awkward values all get a class, and no class but an equal one is empty", () => {
  const sets = [
    [7],
    [0, 0, 0],
    [1, 2],
    [0, 0, 0, 0, 0, 0, 0, 0, 1, 50],
    [1, 9, 9, 9, 9, 9, 9],
    [-5, -4, -3, -2.5, -1, -0.01],
    [1e-6, 1e-3, 1, 1e3, 1e6, 1e12],
    [1e9 + 0.1, 1e9 + 0.2, 1e9 + 0.3, 1e9 + 0.4, 1e9 + 0.7, 1e9 + 0.9],
    [0.3, 0.1 + 0.2],
    Float32Array.of(0.1, 0.2, 0.3, 0.4, 0.7, 1.1),
  ];
  for (const data of sets) {
    for (const scheme of ["equal", "quantile", "natural"] as const) {
      let palette!: gmt.Palette;
      const said = warningsOf(() => palette = gmt.makecpt({ cmap: "viridis", data, scheme }));
      const [held, what] = [counts(palette, data), `${scheme} ${data}: ${limits(palette)}`];
      assert.equal(held.reduce((sum, it) => sum + it), data.length, what);
      assert.ok(scheme === "equal" || held.every(Boolean), what);
      assert.equal(said.length, Number(held.length < 5), what);
    }
  }
});

Deno.test("data is a grid, a cube, a column, a file, dates or words", () => {
  using folder = tempFolder();
  const grid = hills();
  grid.save(folder.file("g.nc"));
  const z = [...grid.z];
  const cube = new gmt.Cube({ coords: { i: [...z.keys()] }, values: z });
  const csv = folder.file("t.csv", `id,z\n${z.map((it, i) => `${i},${it}`).join("\n")}\n`);
  const features = new gmt.Features(
    z.map((z) => ({ type: "Feature", properties: { z }, geometry: null })),
  );
  const of = (options: gmt.MakecptOptions) =>
    limits(gmt.makecpt({ scheme: "quantile", ...options }));
  for (const data of [grid, cube, folder.file("g.nc"), [grid], new gmt.Table({ z })]) {
    assert.deepEqual(of({ data }), of({ data: z }));
  }
  for (const data of [csv, { z }, features]) {
    assert.deepEqual(of({ data, column: "z" }), of({ data: z }));
  }
  assert.deepEqual(gmt.makecpt({ data: [3.2, null, 97.1] }).range, [0, 100]);
  const days = [new Date("2020-01-01"), new Date("2020-12-31")];
  assert.match(
    gmt.makecpt({ data: days, classes: 2 }).classes[0].label,
    /^20..-..-.. to 2020-..-..$/,
  );
  const words = gmt.makecpt({ cmap: "Set1", data: ["oak", "ash", "oak", ""] });
  assert.deepEqual(words.categories.map(({ label }) => label), ["ash", "oak"]);
  assert.equal(words.colorAt("oak"), "55/126/184");
});

Deno.test("missing is the colour for no data", () => {
  for (const more of [{ series: [0, 1] }, { breaks: [0, 1, 5] }, { cmap: "rainbow", noBg: true }]) {
    assert.deepEqual(rgb(gmt.makecpt({ cmap: "batlow", missing: "#f80", ...more }), NaN), [
      255,
      136,
      0,
    ]);
  }
  assert.equal(gmt.grd2cpt({ grid: hills(), missing: "gray" }).missing, "190/190/190");
  assert.equal(gmt.makecpt({ cmap: "batlow" }).missing, undefined);
});

// Quirks: categoricalMakesRanges, categoricalPalettesSkipKeys
Deno.test("each value of a categorical palette has its own colour", () => {
  const made = [
    gmt.makecpt({ cmap: "red,yellow,green,cyan,blue", series: [0, 4, 1], categorical: true }),
    gmt.makecpt({ cmap: "viridis", series: [0, 4, 1], categorical: true }),
    gmt.makecpt({ cmap: "Set2", series: [0, 4, 1], colorModel: "+c" }),
    gmt.makecpt({ cmap: "batlowS" }),
  ];
  for (const palette of made) {
    const colors = [0, 1, 2, 3, 4, NaN].map((it) => rgb(palette, it));
    for (const [i, a] of colors.entries()) {
      for (const b of colors.slice(i + 1)) assert.ok(a.some((it, k) => Math.abs(it - b[k]) > 20));
    }
  }
});

Deno.test("what cannot be classed is refused", () => {
  const refused: [gmt.MakecptOptions, RegExp][] = [
    [{ breaks: [0, 2, 1] }, /"breaks".*rise/],
    [{ data: [NaN] }, /no values/],
    [{ data: [] }, /no values/],
    [{ data: ["a", "b"], classes: 2 }, /words/],
    [{ data: { a: [1], b: [2] } }, /"column": one of "a" or "b"/],
    [{ data: [1, 2], classes: 0 }, /"classes"/],
    [{ data: [1, 2], scheme: "quantiles" as never }, /"quantile"/],
    [{ data: [0, 2], log: true }, /above 0/],
    [{ classes: 3 }, /needs "data"/],
    [{ center: 0 }, /"center" needs/],
    [{ series: [0, 1], missing: "gary" }, /"gray"/],
    [{ cmap: "Set1", series: [1, 20, 1] }, /20 categories.*9 colours/],
  ];
  for (const [options, message] of refused) assert.throws(() => gmt.makecpt(options), message);
});

Deno.test("the command makes palettes with a table and without", async () => {
  using folder = tempFolder();
  const csv = folder.file("t.csv", "a,b\n1,2\n2,9\n3,30\n4,31\n");
  const made = await Promise.all([
    gmtts(["makecpt", csv, "--column", "b", "--classes", "2", "--scheme", "natural"]),
    gmtts("makecpt --cmap Blues_r --breaks 0,20,31"),
  ]);
  for (const { stdout } of made) assert.deepEqual(limits(new gmt.Palette(stdout)), [0, 20, 31]);
});
