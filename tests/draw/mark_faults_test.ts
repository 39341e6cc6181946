/** What GMT gets wrong in legends, curves and surfaces, or lacks. */
import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import { redBox, spotsOf } from "../support/colors.ts";
import { assertSamePixels, picture, tempFolder } from "../support/mod.ts";

const box = { region: [0, 10, 0, 10], projection: "X4c", frame: "0" };

/** The legend of a layer, away from what the layer drew. */
const legendOf = (options: object) => (fig: gmt.Figure) => {
  fig.plot({ ...box, x: [2, 4, 6], y: [2, 3, 2], label: "A", ...options });
  fig.basemap({ frame: "+gwhite" });
  fig.legend();
};

const specLegend = (spec) => (fig: gmt.Figure) => {
  fig.basemap({ ...box, frame: "+gwhite" });
  fig.legend({ spec });
};

// Quirk: legendSkipsVaryingSymbols
Deno.test("symbols that vary have an entry in the legend", async () => {
  const pairs = [
    [{ style: "cc", size: [0.1, 0.3, 0.6], fill: "red" }, { style: "c0.3c", fill: "red" }],
    [{ style: "t0.3c", fill: [1, 2, 3], cmap: "viridis" }, { style: "t0.3c", fill: "gray60" }],
    [{ style: "7p", symbol: ["a", "s", "t"], fill: "red" }, { style: "c7p", fill: "red" }],
  ];
  for (const [one, other] of pairs) {
    assertSamePixels(await picture(legendOf(one)), await picture(legendOf(other)));
  }
});

// Quirk: legendDotIsBlack
Deno.test("a dot in a legend has its colour", async () => {
  using folder = tempFolder();
  const text = "S - p 0.3c red - - A";
  const draws = [
    legendOf({ style: "p0.3c", fill: "red" }),
    specLegend({ text }),
    specLegend(folder.file("spec", `${text}\n`)),
  ];
  for (const draw of draws) assert.ok((await spotsOf(draw)).spots.length > 30);
});

// Quirk: legendFrontIsBox
Deno.test("a front in a legend has its own symbol on its own side", async () => {
  const front = (look: string) =>
    redBox(legendOf({ style: `f1c/5p${look}`, fill: "red", pen: "0.1p,red" }));
  const [left, right] = [await front("+l+b"), await front("+r+b")];
  assert.ok(left[2] < right[2] && left[3] < right[3], `${left} and ${right}`);
  const area = async (look: string) =>
    (await spotsOf(legendOf({ style: `f1c/5p${look}`, fill: "red", pen: "0.1p,red" }))).spots
      .length;
  assert.ok(await area("+t") < await area("+b"));
});

// Quirk: reverseCurveIsFlat
Deno.test("the curve of a histogram added up from the right falls from the total", async () => {
  const half = Array.from({ length: 100 }, (_, i) => Math.sin(i) * Math.cos(i / 7));
  const data = half.flatMap((it) => [2 + it, 2 - it]);
  for (const [histtype, top] of [[0, 250], [1, 125]]) {
    const { spots, width, height } = await spotsOf((fig) => {
      const graph = { region: [0, 4, 0, top], projection: "X4c", frame: "0", histtype };
      fig.histogram({
        ...graph,
        data,
        series: [0, 4, 0.2],
        fill: "gray",
        cumulative: "r",
        distribution: "0+p2p,red",
      });
    });
    const heightAt = (share: number) =>
      1 - spots.find(([x]) => x === Math.round(share * width))![1] / height;
    [[0.05, 0.8], [0.5, 0.4], [0.95, 0]].forEach(([x, y]) =>
      assert.ok(Math.abs(heightAt(x) - y) < 0.06, `${heightAt(x)} at ${x}`)
    );
  }
});

// Quirk: noFillBetween
Deno.test("fillBetween fills each side up to where the curves cross", async () => {
  const curves = [{ y2: 5 }, { y2: [5, 5] }, { x2: [-5, 3, 20], y2: [5, 5, 5] }];
  for (const second of curves) {
    const draw = (fig: gmt.Figure) =>
      fig.fillBetween({ ...box, x: [0, 10], y: [0, 10], fill: "red", fill2: "blue", ...second });
    const [above, below] = [await spotsOf(draw), await spotsOf(draw, [0, 0, 255])];
    const eighth = above.width * above.height / 8;
    for (const { spots } of [above, below]) assert.ok(Math.abs(spots.length / eighth - 1) < 0.2);
    assert.ok(above.spots.every(([x, y]) => x >= above.width / 2 - 1 && y <= above.height / 2 + 1));
  }
});

// Quirk: surfaceImageIsCutAtItsBox
// Quirk: curvedMapLacksACorner
Deno.test("the image of a surface covers what its polygons do, and later layers keep their place", async () => {
  const peak = (x: number, y: number) => 10 * Math.exp(-((x - 2.5) ** 2) - (y - 42) ** 2);
  const grid = gmt.Grid.fromFunction(
    { region: [0, 5, 40, 44], spacing: 0.25, gtype: "geographic" },
    peak,
  );
  const views = [
    { projection: "M4c", region: [0, 5, 40, 44, 0, 3], zsize: 1.5 },
    { projection: "M4c", region: [0, 5, 40, 44, 6, 10], zsize: 1.5 },
    { projection: "B2.5/42/40/44/4c", region: [0, 5, 40, 44, 0, 10], zsize: 1 },
  ];
  for (const view of views) {
    const draw = (surftype: string) => (fig: gmt.Figure) => {
      const cmap = new gmt.Palette("-1 red 11 red\n");
      fig.grdview({ grid, ...view, perspective: [140, 30], cmap, surftype, frame: "0" });
      fig.plot3d({
        x: 2.5,
        y: 42,
        z: view.region[5],
        style: "c4p",
        fill: "blue",
        perspective: true,
      });
    };
    for (const color of [[255, 0, 0], [0, 0, 255]]) {
      const [got, want] = await Promise.all(
        ["image", "surface"].map((it) => spotsOf(draw(it), color)),
      );
      const middle = ({ spots }: typeof got) =>
        [0, 1].map((i) => spots.reduce((sum, it) => sum + it[i], 0) / spots.length);
      assert.ok(
        middle(got).every((it, i) => Math.abs(it - middle(want)[i]) < 2),
        `${middle(got)} for ${middle(want)}`,
      );
      assert.ok(Math.abs(got.spots.length - want.spots.length) < 10 + want.spots.length / 10);
    }
  }
});
