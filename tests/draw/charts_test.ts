import assert from "node:assert/strict";
import { fitLabels } from "../../figure/draw/charts/helpers/chart_frame.ts";
import { bandwidthOf, boxStats, densities } from "../../figure/draw/charts/helpers/distribution.ts";
import * as gmt from "../../mod.ts";
import {
  assertClose,
  assertSamePixels,
  decode,
  DPI,
  picture,
  run,
  tempFolder,
} from "../support/mod.ts";
import { assertSnapshot } from "../support/snapshot.ts";

const SAMPLE = Float64Array.of(2.1, 3.5, 3.6, 4.0, 4.4, 5.2, 5.9, 6.1, 7.7, 19.0);
const data = {
  site: ["Coast", "Valley", "Ridge", "Coast", "Valley", "Ridge", "Coast", "Valley"],
  year: [2022, 2022, 2022, 2023, 2023, 2023, 2024, 2024],
  rain: [12, 6, 9, 14, 5, 8, 10, NaN],
  change: [3, -2, 1, 2, -1, -3, -1, 2],
  error: [1, 0.5, 1, 2, 1, 1, NaN, 1],
};
const spread = Array.from({ length: 90 }, (_, i) => ({
  site: ["Arc", "Rift", "Ridge"][i % 3],
  kind: i % 2 ? "odd" : "even",
  depth: 10 * (i % 3) + 6 * Math.sin(i) + 4 * Math.sin(i * i) + (i === 6 ? 35 : 0),
}));

Deno.test("quartiles are numpy's, and whiskers Tukey's", () => {
  const { quartiles, whiskers, outliers } = boxStats(SAMPLE);
  assertClose(quartiles, [3.7, 4.8, 6.05]);
  assert.deepEqual([whiskers, outliers], [[2.1, 7.7], [19]]);
  assert.deepEqual(boxStats(SAMPLE, Infinity).whiskers, [2.1, 19]);
  assert.deepEqual(boxStats(Float64Array.of(4), Infinity).whiskers, [4, 4]);
  assert.deepEqual(boxStats(Float64Array.of(1, 1, 1, 1, 1, 9)).outliers, [9]);
});

Deno.test("densities are those of scipy's gaussian_kde", () => {
  assertClose(
    densities(SAMPLE, bandwidthOf(SAMPLE, "scott"), [0, 4, 10, 19]),
    [0.04086243688342981, 0.10293769633936233, 0.03209946796304049, 0.013227702415990033],
  );
  assertClose(densities(SAMPLE, bandwidthOf(SAMPLE, "silverman"), [4]), [0.0985304356964744]);
});

Deno.test("labels are slanted or thinned until they fit", () => {
  assert.deepEqual(fitLabels([30, 30], 10, 40, false), { angle: 0, every: 1 });
  assert.deepEqual(fitLabels([60, 30], 10, 40, false), { angle: 45, every: 1 });
  assert.deepEqual(fitLabels([60, 30], 10, 6, false), { angle: 90, every: 2 });
  assert.deepEqual(fitLabels(Array(40).fill(20), 10, 8, true), { angle: 0, every: 4 });
});

Deno.test("bars have the heights of their sums, and stack from zero both ways", async () => {
  const graph = { region: [-0.5, 1.5, -5, 5], projection: "X100p/100p", frame: "none" };
  const png = await picture((fig) => {
    fig.basemap({ ...graph, frame: "+gwhite" });
    const [x, y, by] = [[..."aaaabb"], [1, 2, -4, NaN, 1, 3], [..."ppqqpq"]];
    fig.bar({ ...graph, x, y, by, stack: true, fill: ["red", "blue"] });
  });
  const { data: pixels, width, height } = decode(png);
  const colorAt = (x: number, y: number) => {
    const at = 4 * (Math.round(height / 2 - 10 * y) * width + Math.round(width / 2 + 50 * x - 25));
    return { "255,0,0": "red", "0,0,255": "blue" }[pixels.subarray(at, at + 3).join()];
  };
  assert.deepEqual([3.3, 2.7, -3.7, -4.3].map((y) => colorAt(0, y)), [
    undefined,
    "red",
    "blue",
    undefined,
  ]);
  assert.deepEqual([4.3, 3.7, 1.3, 0.7].map((y) => colorAt(1, y)), [
    undefined,
    "blue",
    "blue",
    "red",
  ]);
});

function drawBars(fig: gmt.Figure): void {
  fig.config({ FONT: "8p" });
  using _ = fig.subplot({ nrows: 2, ncols: 2, subsize: ["4c", "3c"], margins: "0.5c" });
  fig.bar({ panel: 0, data, x: "site", y: "rain", by: "year", yError: "error", cmap: "viridis" });
  fig.hlines({ y: 7, pen: "dashed" });
  fig.legend({ position: "BR" });
  const x = [0, 1, 3].map((month) => new Date(Date.UTC(2020, month)));
  fig.bar({ panel: 1, x, y: [2, 30, 500], projection: "X?/?l", frame: "ag" });
  fig.plot({ x, y: [3, 40, 600], style: "c4p", fill: "red" });
  fig.bar({ panel: 2, data, x: "site", y: "change", aggregate: "min", horizontal: true });
  fig.plot({ x: [-0.5], y: ["Ridge"], style: "c4p", fill: "red" });
  const years = Array.from({ length: 30 }, (_, i) => 1991 + i);
  fig.bar({ panel: 3, x: years, y: years.map(Math.sin) });
  fig.vlines({ x: 2000.5, pen: "red" });
}

Deno.test("bars in panels, and later layers on their axes", () =>
  assertSnapshot("charts/bars", drawBars));

Deno.test("boxes and violins", () =>
  assertSnapshot("charts/boxes", (fig) => {
    fig.config({ FONT: "8p" });
    using _ = fig.subplot({ nrows: 2, ncols: 2, subsize: ["4c", "3c"], margins: "0.5c" });
    fig.boxplot({ panel: 0, data: spread, x: "site", y: "depth", order: ["Ridge", "Arc"] });
    fig.boxplot({ panel: 1, data, y: ["rain", "change"], horizontal: true, whiskers: "range" });
    fig.violin({ panel: 2, data: spread, x: "site", y: "depth", by: "kind" });
    fig.violin({ panel: 3, x: [5, 1, 2, 4, 7], y: [..."abbbb"], cut: 2, box: false });
  }));

// Quirk: slantedLabelsAreMeasuredByLast
// Quirk: slantedLabelsRaiseTitle
Deno.test("an axis's name is below the longest slanted label, and the title stays near", async () => {
  const heightWith = async (site: string[], frame?: string) =>
    decode(
      await picture((fig) =>
        fig.bar({ data: { site, n: [1, 2, 3] }, x: "site", y: "n", projection: "X4c/3c", frame })
      ),
    ).height;
  const long = "The longest name of them all";
  assert.equal(await heightWith(["a", long, "b"]), await heightWith(["a", "b", long]));
  const titleHeight = async (site: string[]) =>
    await heightWith(site, "+tTitle") - await heightWith(site);
  assert.ok(
    Math.abs(await titleHeight(["a", long, "b"]) - await titleHeight(["a", "b", "c"])) <= 1,
  );
});

Deno.test("a chart after a shift has its own axes, and one on a page is never a map", async () => {
  using fig = new gmt.Figure();
  fig.bar({ x: ["a", "b"], y: [1, 2] });
  fig.boxplot({ x: ["b", "b"], y: [0.5, 1] });
  assert.deepEqual(fig.region, [-0.6, 1.6, 0, 2.2]);
  fig.shiftOrigin({ yshift: "9c" });
  fig.bar({ x: ["a", "b"], y: [100, -200] });
  assert.deepEqual(fig.region, [-0.6, 1.6, -250, 150]);

  using page = new gmt.Figure({ width: "2in" });
  page.bar({ data: { x: [10, 20, 20], y: [40, 50, 5] }, x: "x", y: "y" });
  assert.deepEqual(page.region, [4, 26, 0, 60]);
  assert.equal(decode(await page.toBytes("png", { dpi: DPI })).width, 2 * DPI);
});

Deno.test("a script and a recipe draw the same charts", async () => {
  using folder = tempFolder();
  const options = { x: "site", y: "change", by: "year", projection: "X5c/4c" };
  const steps = [{ bar: { data, ...options, stack: true } }, {
    violin: { data, x: "site", y: "change" },
  }, { legend: {} }];
  using fig = new gmt.Figure();
  fig.bar({ data, ...options, stack: true });
  fig.violin({ data, x: "site", y: "change" });
  fig.legend();
  const png = await fig.toBytes("png", { dpi: DPI });
  const script = fig.toScript({ dpi: DPI }).save(folder.file("script"));
  assert.equal(run(script, [], { cwd: folder.path }).code, 0);
  assertSamePixels(Deno.readFileSync(folder.file("script/figure.png")), png);
  const output = folder.file("recipe.png");
  await gmt.renderRecipe(JSON.parse(JSON.stringify({ output, dpi: DPI, steps })));
  assertSamePixels(Deno.readFileSync(output), png);
});

Deno.test("bad input for a chart is refused, with its cause", () => {
  using fig = new gmt.Figure();
  const base = { data, x: "site", y: "rain" };
  const refused: [() => void, RegExp][] = [
    [() => fig.bar({ ...base, y: "rian" }), /no column "rian".*Did you mean "rain"/],
    [() => fig.bar({ x: ["a", "b"], y: [1] }), /"x" has 2 values and "y" has 1/],
    [() => fig.bar({ x: ["a", "b", "c"], y: ["1", "2", "lots"] }), /value 2 is "lots"/],
    [() => fig.bar({ x: ["a"], y: [NaN] }), /no row with both a category and a value/],
    [() => fig.bar({ x: [], y: [] }), /no row with both/],
    [() => fig.bar({ ...base, order: ["Cost"] }), /Did you mean "Coast"/],
    [() => fig.bar({ ...base, by: "year", fill: ["red", "tan"] }), /each of the 3 groups/],
    [() => fig.bar({ ...base, yError: "change" }), /value 4 is -1|value 6 is -1/],
    [() => fig.bar({ ...base, projection: "M5c" }), /a graph such as/],
    [() => fig.bar({ ...base, region: [10, 20, 0, 5] }), /hold the categories/],
    [() => fig.bar({ ...base, y: "change", projection: "X5c/5cl" }), /logarithmic/],
    [() => fig.boxplot({ data, x: "site" }), /needs "y"/],
    [() => fig.violin({ ...base, bandwidth: 0 }), /a number above 0/],
  ];
  for (const [draw, message] of refused) {
    assert.throws(
      draw,
      (error) => error instanceof gmt.GMTError && message.test(error.message),
      String(message),
    );
  }
  assert.throws(() => fig.region, /no map/);
});
