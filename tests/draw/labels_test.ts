import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import { textWidth } from "../../figure/text/mod.ts";
import { assertSamePixels, decode, picture, run, tempFolder } from "../support/mod.ts";
import { assertSnapshot } from "../support/snapshot.ts";

const GRAPH = { region: [0, 10, 0, 8], projection: "X10c/8c" };

function crowd(count: number, spread: number) {
  let seed = 7;
  const near = () => ((seed = seed * 16807 % 2147483647) / 2147483647 - 0.5) * spread;
  return Array.from(
    { length: count },
    (_, i) => ({ x: 5 + near(), y: 4 + near(), name: `Site ${i}` }),
  );
}

function warnings<T>(action: () => T): [T, string[]] {
  const said: string[] = [];
  using _ = gmt.onWarning(({ message }) => said.push(message));
  return [action(), said];
}

const apart = (a: number[], b: number[]) =>
  a[1] <= b[0] || b[1] <= a[0] || a[3] <= b[2] || b[3] <= a[2];

const square = (name: string, ...rings: number[][]) => ({
  type: "Feature" as const,
  properties: { name },
  geometry: {
    type: "Polygon" as const,
    coordinates: rings.map(([w, e, s, n]) => [[w, s], [e, s], [e, n], [w, n], [w, s]]),
  },
});

Deno.test("labels keep clear of each other, of marks, of earlier text and of the frame", () => {
  const data = [...crowd(30, 3.8), { x: 9.95, y: 7.95, name: "Corner" }];
  const draw = () => {
    using fig = new gmt.Figure();
    fig.plot({ ...GRAPH, data, x: "x", y: "y", style: "s0.2c", fill: "red" });
    fig.text({ x: 7.6, y: 4, text: "MMMMMMMM", justify: "ML", font: "10p" });
    return fig.labels({ data, text: "name", font: "7p" });
  };
  const { placed, omitted } = draw();
  assert.deepEqual(omitted, []);
  assert.equal(placed.length, 31);
  assert(placed.some(({ moved }) => moved));
  const others = [
    ...data.map(({ x, y }) => [x - 0.07, x + 0.07, y - 0.07, y + 0.07]),
    [7.6, 9.9, 3.87, 4.13],
  ];
  placed.forEach(({ box, text }, i) => {
    assert(box[0] > 0 && box[1] < 10 && box[2] > 0 && box[3] < 8, text);
    for (const it of [...others, ...placed.slice(0, i).map(({ box }) => box)]) {
      assert(apart(box, it), text);
    }
  });
  assert.deepEqual(draw().placed, placed);
});

Deno.test("a label's ink fills the box that is reported, in any font and script", async () => {
  for (
    const [text, font] of [
      ["Wavy Illinois", "20p,Helvetica"],
      ["Wavy Illinois", "20p,Bookman-DemiItalic"],
      ["Łódź–Žilina", "20p,Palatino-Roman"],
      ["δ@+18@+O ≥ CO@-2@-", "20p,Times-Bold"],
      ["Wavy Illinois", "20p,DejaVu Sans"],
      ["Москва", "20p,Helvetica"],
    ]
  ) {
    using fig = new gmt.Figure();
    const [{ box }] = fig.labels({ ...GRAPH, x: 1, y: 4, text, font }).placed;
    const { width } = decode(await fig.toBytes("png", { dpi: 144 }));
    const expected = (box[1] - box[0]) / 2.54 * 144;
    assert(width <= expected + 4 && width > expected - 10, `${text}: ${width} for ${expected}`);
  }
  assert.equal(textWidth("Hi", "Helvetica", 1000), 722 + 222);
});

Deno.test("what does not fit is reported once, and the highest priorities stay", () => {
  const data = crowd(60, 0.8).map((it, rank) => ({ ...it, rank }));
  using fig = new gmt.Figure();
  const [{ placed, omitted }, said] = warnings(() =>
    fig.labels({ ...GRAPH, data, x: "x", y: "y", text: "name", priority: "rank" })
  );
  assert.equal(placed.length + omitted.length, 60);
  assert.equal(said.length, 1);
  assert.match(said[0], new RegExp(`Left out ${omitted.length} of 60 labels`));
  assert.deepEqual(placed.slice(-3).map(({ row }) => row), [57, 58, 59]);
  const [still] = warnings(() => fig.labels({ data: crowd(20, 7), text: "name", leader: false }));
  assert(still.placed.length && still.placed.every(({ moved }) => !moved));
});

Deno.test("a polygon's label lies in the part that shows, and not in its hole", () => {
  const features = [
    square("Cut", [-50, 2, 0, 8]),
    square("Ring", [3, 9, 1, 7], [3.5, 7, 1.5, 6.5]),
    square("Off", [20, 30, 0, 8]),
    square("Too small for this", [5, 5.2, 4, 4.2]),
  ];
  using fig = new gmt.Figure();
  const data = { type: "FeatureCollection" as const, features };
  const [cut, ring, small, ...rest] = fig.labels({ ...GRAPH, data, text: "name" }).placed;
  assert(Math.abs(cut.box[0] + cut.box[1] - 2) < 0.1 && !cut.moved);
  assert(ring.box[0] > 7 && ring.box[1] < 9 && !ring.moved, `${ring.box}`);
  assert(small.moved && small.row === 3 && !rest.length);
});

Deno.test("labels skip the far side of a globe, and stay within its edge", () => {
  using fig = new gmt.Figure();
  const { placed, omitted } = fig.labels({
    region: "g",
    projection: "G0/0/10c",
    x: [0, 180, 60, NaN, 10],
    y: [0, 0, 45, 0, 10],
    text: ["Near", "Far", "On the limb", "Nowhere", ""],
  });
  assert.deepEqual([placed.map(({ row }) => row), omitted], [[0, 2], []]);
  const [, east, , north] = placed[1].box;
  assert(Math.hypot(east - 5, north - 5) < 5);
});

Deno.test("labels leave the map as it was for what is drawn next", async () => {
  const draw = (labelled: boolean) => (fig: gmt.Figure) => {
    using _ = fig.subplot({ ncols: 2, figsize: ["10c", "3c"] });
    fig.basemap({ region: [0, 10, 40, 50], projection: "M?", panel: 1 });
    if (labelled) fig.labels({ x: 5, y: 45, text: "Gone", font: "6p" });
    fig.plot({ x: 5, y: 45, style: "s2c", fill: "red" });
  };
  assertSamePixels(await picture(draw(true)), await picture(draw(false)));
});

function panels(fig: gmt.Figure): void {
  using _ = fig.subplot({ ncols: 2, figsize: ["11c", "5c"] });
  const days = ["2020-01-05", "2020-01-06", "2020-01-20"].map((it) => new Date(it));
  const series = { x: days, y: [10, 11, 300] };
  const region = ["2020-01-01", "2020-02-01", 1, 1000];
  fig.plot({ ...series, region, projection: "X?T/?l", panel: 0, style: "c0.3c", fill: "red" });
  fig.labels({ ...series, text: ["Zürich", "Two\nlines", "Peak"], font: "9p,blue" });
  const data = {
    type: "FeatureCollection" as const,
    features: [square("Across the seam", [170, 200, -10, 10])],
  };
  fig.plot({ data, region: [160, 210, -20, 20], projection: "M?", panel: 1, fill: "gray" });
  fig.labels({ data, text: "name", font: "14p", halo: true });
}

Deno.test("labels in panels, on time and log axes and across the date line", () =>
  assertSnapshot("labels/panels", panels));

Deno.test("a script draws the same labels", async () => {
  using folder = tempFolder();
  using fig = new gmt.Figure();
  panels(fig);
  run("sh", [fig.toScript({ dpi: 72 }).save(folder.path)]);
  assertSamePixels(Deno.readFileSync(`${folder.path}/figure.png`), await picture(panels));
});

Deno.test("a recipe draws the same labels, spread balls and legend", async () => {
  using folder = tempFolder();
  const data = { x: [1, 1.1], y: [1, 1], name: ["a", "b"], mag: [4, 6] };
  const spec = { strike: [0, 9], dip: [40, 50], rake: [0, 90], magnitude: [5, 5], depth: [1, 1] };
  const calls = {
    plot: { ...GRAPH, data, size: { column: "mag", range: ["1mm", "3mm"] }, label: "Magnitude" },
    meca: { spec, longitude: [5, 5], latitude: [4, 4], scale: "1c", spread: { gap: "1mm" } },
    labels: { data, text: "name", priority: "mag", halo: true, leader: "1p,red" },
    legend: { position: "auto", title: "Key" },
  };
  const steps = Object.entries(calls).map(([call, options]) => ({ [call]: options }));
  const recipe = { version: 1, output: "map.png", dpi: 72, steps } as gmt.Recipe;
  await gmt.renderRecipe(recipe, { folder: folder.path });
  const direct = await picture((fig) =>
    Object.entries(calls).forEach(([call, options]) => fig[call as "plot"](options))
  );
  assertSamePixels(Deno.readFileSync(`${folder.path}/map.png`), direct);
});

Deno.test("labels keep off the label of a line", () => {
  const boxOf = (style?: string) => {
    using fig = new gmt.Figure();
    fig.plot({ ...GRAPH, x: [0, 10], y: [4, 4], pen: "0.1p", style });
    return fig.labels({ x: 4.5, y: 4.3, text: "Well", font: "8p" }).placed[0].box;
  };
  const quoted = [2.8, 7.2, 3.6, 4.5];
  assert(!apart(boxOf(), quoted));
  assert(apart(boxOf("qn1:+lMMMMM+f30p"), quoted));
});

Deno.test("a figure with a width warns once, of the picture that is saved", async () => {
  const said: string[] = [];
  using _ = gmt.onWarning(({ message }) => said.push(message));
  using fig = new gmt.Figure({ width: "50mm" });
  const map = { region: GRAPH.region, projection: "X?", frame: true };
  fig.labels({ ...map, data: crowd(30, 2), text: "name", font: "9p" });
  assert.deepEqual(said, []);
  await fig.toBytes("png", { dpi: 30 });
  assert.equal(said.length, 1);
});

Deno.test("labels refuse bad input by name, and draw nothing", () => {
  using fig = new gmt.Figure();
  const data = crowd(3, 1);
  const refuses = (options: object, message: RegExp) =>
    assert.throws(() => fig.labels({ ...GRAPH, ...options } as gmt.LabelsOptions), message);
  refuses({ data }, /needs "text"/);
  refuses({ data, text: "nam" }, /no column "nam".*Did you mean "name"/);
  refuses({ data, text: "name", priority: "name" }, /"priority".*expected a number/);
  refuses({ x: [1, 2], y: [1, 2], text: ["a"] }, /"x" has 2 values and "text" has 1/);
  refuses({ data, text: "name", maxDistance: "far" }, /maxDistance.*a length/);
  refuses({ data, text: "name", halo: "whit" }, /halo/);
  assert.throws(() => fig.toScript(), /nothing has been drawn/);
});
