import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import { centerOf } from "../../figure/draw/helpers/page/drawn.ts";
import { DrawnMap } from "../../figure/draw/helpers/page/drawn_map.ts";
import { canvasOf } from "../../figure/figure.ts";
import { assertClose, assertSamePixels, decode, picture, run, tempFolder } from "../support/mod.ts";
import { assertSnapshot } from "../support/snapshot.ts";

const GRAPH = { region: [0, 10, 0, 8], projection: "X10c/8c" };
const CM = 72 / 2.54;

/** The layers that a module drew, with their texts, and their symbols' places and widths in cm. */
function drawnBy(module: string, draw: (fig: gmt.Figure) => unknown) {
  using fig = new gmt.Figure();
  draw(fig);
  const { layers, bounds: [left, , bottom] } = new DrawnMap(canvasOf(fig));
  return layers.filter((it) => it.module === module).map(({ texts, symbols }) => ({
    texts: [...new Set(texts.map(({ text }) => text))],
    widths: symbols.map(({ bounds }) => (bounds[1] - bounds[0]) / CM),
    places: symbols.map(({ bounds }) => centerOf(bounds))
      .map(([x, y]) => [(x - left) / CM, (y - bottom) / CM]),
  }));
}

const near = (got: number[], want: number[]) => {
  assert.equal(got.length, want.length);
  got.forEach((it, i) => assert(Math.abs(it - want[i]) < 0.01, `${got} for ${want}`));
};

Deno.test("a size scale is true to area, and the legend shows round values at their sizes", () => {
  const data = { x: [1, 2, 3], y: [1, 1, 1], people: [1, 25, 100] };
  const draw = (size: object) => (fig: gmt.Figure) => {
    fig.plot({ ...GRAPH, data, size: { column: "people", ...size }, fill: "red", label: "People" });
    fig.legend();
  };
  const area = draw({ range: [0, "10mm"] });
  near(drawnBy("plot", area)[0].widths, [0.1, 0.5, 1]);
  const [{ texts, widths }] = drawnBy("legend", area);
  assert.deepEqual(texts, ["People", "5", "20", "50", "100"]);
  near(widths, [0.05, 0.2, 0.5, 1].map(Math.sqrt));
  const withZero = (fig: gmt.Figure) =>
    fig.plot({ ...GRAPH, x: [1, 2], y: [1, 1], size: { column: [0, 4], range: [0, "1c"] } });
  near(drawnBy("plot", withZero)[0].widths, [1]);
  const own = draw({ range: ["2mm", "12mm"], domain: [0, 200], scale: "width", ticks: [0, 200] });
  near(drawnBy("plot", own)[0].widths, [0.205, 0.325, 0.7]);
  near(drawnBy("legend", own)[0].widths, [0.2, 1.2]);
  assert.deepEqual(drawnBy("legend", draw({ scale: "log" }))[0].texts, [
    "People",
    "1",
    "10",
    "100",
  ]);
});

Deno.test("plot3d takes a size scale, and points with no value are reported", () => {
  const said: string[] = [];
  using _ = gmt.onWarning(({ message }) => said.push(message));
  const [{ texts }] = drawnBy("legend", (fig) => {
    fig.plot3d({
      ...{ region: [0, 4, 0, 4, 0, 4], projection: "X5c", zsize: "3c", perspective: [150, 30] },
      ...{ x: [1, 2, 3], y: [1, 2, 3], z: [1, 2, 3], style: "circle", fill: "red" },
      size: { column: [4.01, NaN, 7.3] },
      label: "Magnitude",
    });
    fig.legend();
  });
  assert.deepEqual(texts, ["Magnitude", "4", "5", "6", "7"]);
  assert.deepEqual(said, ['Left out 1 of 3 points that have no value for "size"']);
});

Deno.test("a legend of a palette has its classes or categories, and no data", () => {
  const cmap = gmt.makecpt({ cmap: "YlOrRd", breaks: [0, 10, 50], missing: "gray" });
  const [classes, kinds] = drawnBy("legend", (fig) => {
    fig.basemap({ ...GRAPH, frame: true });
    fig.legend({ cmap, title: "Rain", missingLabel: "None" });
    fig.plot({ x: [1, 2], y: [1, 2], fill: ["tuff", "basalt"], style: "c0.2c", label: "Site" });
    fig.legend({ cmap: true, labelled: true, columns: 2, position: "BL" });
  });
  assert.deepEqual([classes.texts.length, classes.texts[0], classes.texts[3]], [4, "Rain", "None"]);
  assert.deepEqual(kinds.texts, ["basalt", "tuff", "Site"]);
  assertClose([kinds.places[0][1]], [kinds.places[1][1]]);
});

Deno.test("an automatic legend takes the corner that is free", () => {
  const corners = [[9, 7.5], [1, 7.5], [9, 0.5], [1, 0.5]];
  for (const free of corners) {
    const [{ places: [place] }] = drawnBy("legend", (fig) => {
      const [mark, line, text] = corners.filter((it) => it !== free);
      fig.plot({ ...GRAPH, data: [mark], style: "c0.3c", fill: "red", label: "Site" });
      fig.plot({ x: [line[0] - 1, line[0] + 1], y: [line[1], line[1]], pen: "1p" });
      fig.text({ x: text[0], y: text[1], text: "Here" });
      fig.legend({ position: "auto" });
    });
    assert(Math.hypot(place[0] - free[0], place[1] - free[1]) < 1, `${place} for ${free}`);
  }
});

function panels(fig: gmt.Figure, labelled = true): void {
  const label = (text: string) => labelled ? text : undefined;
  using _ = fig.subplot({ ncols: 3, figsize: ["12c", "3c"], region: [0, 4, 0, 4] });
  for (const panel of [0, 1, 2]) {
    if (panel === 1) fig.setPanel({ panel });
    const map = { projection: "X?", frame: ["a2", "x+lÅr"], ...panel === 1 ? {} : { panel } };
    fig.plot({ ...map, x: [0, 4], y: [0, 3], pen: "1p,red", label: label("Model") });
    fig.plot({
      x: 1,
      y: 3,
      style: "t0.3c",
      fill: panel ? "blue" : "tan",
      label: label(panel ? "Łódź" : "Oslo"),
    });
    fig.plot({
      x: [3],
      y: [1],
      size: { column: [2 + panel], domain: [1, 4] },
      pen: true,
      label: label("Count"),
    });
  }
}

Deno.test("a legend after a subplot is the only one, in pictures and in scripts", async () => {
  const shared = (fig: gmt.Figure) => (panels(fig), fig.legend());
  await assertSnapshot("legend/shared", shared);
  using fig = new gmt.Figure();
  using folder = tempFolder();
  shared(fig);
  run("sh", [fig.toScript({ dpi: 72 }).save(folder.path)]);
  assertSamePixels(Deno.readFileSync(`${folder.path}/figure.png`), await picture(shared));
  const texts = (draw: typeof shared) =>
    drawnBy("legend", draw).map((it) => it.texts).filter((it) => it.length);
  assert.equal(texts(panels).length, 3);
  assert.deepEqual(texts(shared).map((it) => it.slice(-5)), [["Count", "1", "2", "3", "4"]]);
});

// Quirk: subplotStartsNearEdge
Deno.test("a tall shared legend is not cut off at the edge of the paper", async () => {
  const tall = (fig: gmt.Figure) => (panels(fig), fig.legend({ columns: 1 }));
  const png = await picture(tall);
  const moved = await picture((fig) => (fig.shiftOrigin({ yshift: "5i" }), tall(fig)));
  assert(decode(png).height > 3 * CM + 110);
  assert.equal(decode(png).height, decode(moved).height);
  using fig = new gmt.Figure();
  using folder = tempFolder();
  tall(fig);
  run("sh", [fig.toScript({ dpi: 72 }).save(folder.path)]);
  assertSamePixels(Deno.readFileSync(`${folder.path}/figure.png`), png);
});

Deno.test("the panels' own legends leave no trace", async () => {
  const covered = (labelled: boolean) => (fig: gmt.Figure) => {
    panels(fig, labelled);
    if (labelled) fig.legend({ position: [4, -4], columns: 4 });
    fig.plot({ x: 2.4, y: -1.4, style: "r12c/3c", fill: "gray", noClip: true });
  };
  assertSamePixels(await picture(covered(true)), await picture(covered(false)));
});

// Quirk: legendHeadingIsBlack
Deno.test("key arrows name their sizes, in a box that suits a dark page", async () => {
  const [x, y] = [[1, 2, 3], [1, 2]];
  const grid = [3, 4].map((it) => new gmt.Grid({ x, y, z: y.map(() => x.map(() => it)) })) as [
    gmt.Grid,
    gmt.Grid,
  ];
  const draw = (fig: gmt.Figure) => {
    fig.config({ PS_PAGE_COLOR: "gray10", FONT: "white", MAP_DEFAULT_PEN: "white" });
    const arrows = { grid, scale: 10, vector: "0.15c", pen: "1p,cyan", fill: "cyan" };
    fig.grdvector({ ...arrows, region: [0, 9, 0, 4], projection: "X9c/4c", label: "m/s" });
    fig.grdvector({ ...arrows, label: "10 m/s" });
    fig.grdvector({ ...arrows, label: "850 hPa wind" });
    const data = [[1, 3, 22, 0, 1, 1, 0]];
    fig.velo({
      data,
      spec: "e0.05/0.39",
      vector: "0.2c+e",
      fill: "red",
      pen: "1p,red",
      label: "mm/yr",
    });
    fig.legend();
  };
  assert.deepEqual(drawnBy("legend", draw)[0].texts.toSorted(), [
    "10 m/s",
    "20 mm/yr",
    "5",
    "5 m/s",
    "850 hPa wind",
  ]);
  await assertSnapshot("legend/dark_arrows", draw);
});

Deno.test("spread beachballs hide neither each other nor an event, and a lone one stays", async () => {
  const longitude = [2, ...Array.from({ length: 8 }, (_, i) => 6 + i / 20)];
  const each = (value: (i: number) => number) => longitude.map((_, i) => value(i));
  const spec = {
    ...{ longitude, latitude: each((i) => 4 + i % 3 / 10), depth: each(() => 10) },
    ...{ strike: each((i) => 40 * i), dip: each(() => 40), rake: each(() => 80) },
    magnitude: each((i) => 5 + i / 4),
  };
  const draw = (fig: gmt.Figure) =>
    fig.meca({ ...GRAPH, spec, scale: "0.6c", spread: { pen: "0.5p,red" } });
  const { places, widths } = drawnBy("meca", draw).at(-1)!;
  const balls = [...new Map(places.map((at, i) => [`${at}`, [...at, widths[i] / 2]])).values()];
  assert.equal(balls.length, 9);
  near(balls[0], [2, 4, 0.3]);
  balls.slice(1).forEach(([x, y, radius], i) => {
    const events = longitude.map((it, k) => [it, spec.latitude[k], 0]);
    for (const other of [...events, ...balls.slice(0, i + 1)]) {
      assert(Math.hypot(x - other[0], y - other[1]) > radius + other[2]);
    }
  });
  await assertSnapshot("labels/spread", (fig) => {
    fig.basemap({ region: [0, 10, 0, 8], projection: "M8c", frame: "0" });
    fig.meca({ spec, scale: "0.6c", spread: true });
  });
});

Deno.test("legends, scales and spread refuse bad input by name", () => {
  using fig = new gmt.Figure();
  const cmap = gmt.makecpt({ cmap: "viridis", series: [0, 1] });
  assert.throws(() => fig.legend({ cmap }), /no map to put it on/);
  fig.basemap({ ...GRAPH, frame: true });
  assert.throws(() => fig.legend({ cmap }), /Use colorbar/);
  assert.throws(() => fig.legend({ title: "Key" }), /nothing to list/);
  assert.throws(
    () => fig.legend({ spec: { text: "" }, cmap }),
    /"spec" cannot be used with "cmap"/,
  );
  const data = { x: [1, 2], y: [1, 2], v: [0, 3], name: ["a", "b"] };
  const sized = (size: object) => () => fig.plot({ data, size: size as gmt.SizeScale });
  assert.throws(sized({ range: [1, 2] }), /needs "size.column"/);
  assert.throws(sized({ column: "w" }), /no column "w"/);
  assert.throws(sized({ column: "name" }), /expected a number/);
  assert.throws(sized({ column: "v", range: ["1mm"] }), /size.range.*two lengths/);
  assert.throws(sized({ column: "v", scale: "log" }), /above 0/);
  const ball = {
    spec: { strike: 0, dip: 9, rake: 0, magnitude: 5 },
    longitude: 1,
    latitude: 1,
    depth: 1,
    scale: 1,
  };
  assert.throws(() => fig.meca({ ...ball, spread: { gap: "wide" } }), /spread.gap/);
  assert.throws(() => fig.meca({ ...ball, spread: true, offset: true }), /"spread" cannot be used/);
});
