/** Figures with a page of their own, and themes. */
import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import {
  assertSamePixels,
  decode,
  differing,
  hills,
  lacks,
  run,
  tempFolder,
} from "../support/mod.ts";
import { assertSnapshot } from "../support/snapshot.ts";

const MM = 72 / 25.4;
const READS_PDF = { ignore: lacks("pdftotext") };
const JOURNAL = { width: "84mm", theme: "journal" } as const;
const GRAPH = { region: [0, 4, 0, 4000], frame: ["xaf+lDistance", "yaf+lHeight", "+tTitle"] };
const LAND = { region: [-12, 30, 35, 60], land: "gray", resolution: "c", frame: ["af", "+tLand"] };

async function pageOf(fig: gmt.Figure): Promise<number[]> {
  const pdf = new TextDecoder("latin1").decode(await fig.toBytes("pdf"));
  return /MediaBox \[0 0 (\S+) (\S+)\]/.exec(pdf)!.slice(1).map((it) =>
    Number((+it / MM).toFixed(2))
  );
}

/** The empty pixels to the left and right of what is drawn, at 144 dpi. */
async function sides(fig: gmt.Figure): Promise<number[]> {
  const { width, data } = decode(await fig.toBytes("png", { dpi: 144 }));
  let [first, last] = [width, 0];
  for (let i = 0; i < data.length / 4; i++) {
    if (data[4 * i] !== data[0] || data[4 * i] < 250 && data[0] === 255) {
      [first, last] = [Math.min(first, i % width), Math.max(last, i % width)];
    }
  }
  return [first, width - 1 - last];
}

Deno.test("the page is exactly as wide as asked, and what is drawn fills it", async () => {
  const figures = [
    (fig) => fig.coast(LAND),
    (fig) => fig.coast({ ...LAND, projection: "M" }),
    (fig) => fig.coast({ ...LAND, region: "g", projection: "robinson" }),
    (fig) => fig.coast({ ...LAND, projection: "M?", perspective: [150, 30] }),
    (fig) => fig.plot({ x: [1, 2], y: [1, 9], pen: "1p", frame: true }),
    (fig) => {
      fig.grdimage({ grid: hills(), cmap: "gray", projection: "X?/3c", frame: true });
      fig.colorbar({ position: "JMR", frame: "xaf+lHeight" });
    },
    (fig) => {
      fig.basemap({ ...GRAPH, projection: "X?" });
      fig.shiftOrigin({ xshift: "w+15mm" });
      fig.basemap({ ...GRAPH, projection: "X?/-?" });
    },
  ];
  for (const draw of figures) {
    using fig = new gmt.Figure(JOURNAL);
    draw(fig);
    assert.equal((await pageOf(fig))[0], 84, `${draw}`);
    assert.ok(Math.max(...await sides(fig)) <= 3, `${draw}`);
  }
});

Deno.test("text keeps its size", READS_PDF, async () => {
  using folder = tempFolder();
  const heights = [];
  for (const width of ["60mm", "174mm"]) {
    using fig = new gmt.Figure({ width, theme: { FONT: "9p" } });
    fig.basemap({ ...GRAPH, projection: "X?" });
    await fig.savefig(`${folder.path}/a.pdf`);
    const words = run("pdftotext", ["-bbox", `${folder.path}/a.pdf`, "-"]).stdout;
    const [, left, right] = /xMin="(\S+)".*xMax="(\S+)".*>Distance</.exec(words)!;
    heights.push((+right - +left).toFixed(0));
  }
  // Helvetica's letters of the word are 3.89 em wide.
  assert.deepEqual(heights, ["35", "35"]);
});

Deno.test("with a height, graphs stretch and maps shrink", async () => {
  const options = { width: "160mm", height: "60mm", theme: "slides" } as const;
  using graph = new gmt.Figure(options);
  graph.basemap(GRAPH);
  using map = new gmt.Figure({ ...options, theme: ["slides", "dark"] });
  map.coast(LAND);
  for (const fig of [graph, map]) assert.deepEqual(await pageOf(fig), [160, 60]);
  await assertSnapshot("page/slide", await graph.toBytes("png", { dpi: 72 }));
  await assertSnapshot("page/dark", await map.toBytes("png", { dpi: 72 }));
});

function panels(fig: gmt.Figure): void {
  {
    using _ = fig.subplot({ nrows: 2, ncols: 2, tag: "(a)", title: "Heading", projection: "M?" });
    for (const panel of [0, 1]) fig.coast({ ...LAND, panel });
    for (const panel of [2, 3]) fig.basemap({ ...GRAPH, projection: "X?", panel });
  }
  fig.colorbar({ cmap: gmt.makecpt({ cmap: "vik", series: [-1, 1] }), frame: "xaf+lShared" });
}

Deno.test("panels leave room for titles, labels, tags and a shared colour bar", async () => {
  using fig = new gmt.Figure({ ...JOURNAL, width: "120mm" });
  panels(fig);
  assert.equal((await pageOf(fig))[0], 120);
  const png = await fig.toBytes("png", { dpi: 72 });
  await assertSnapshot("page/panels", png);

  // Empty bands across the page lie under the heading and under each row.
  const { width, height, data } = decode(png);
  const rows = Array.from(
    { length: height },
    (_, y) =>
      data.subarray(4 * width * y, 4 * width * (y + 1)).every((it) => it === 255) ? " " : "#",
  );
  assert.ok(rows.join("").match(/ {4,6}(?=#)/g)!.length >= 3, rows.join(""));

  using folder = tempFolder();
  run("sh", [fig.toScript({ dpi: 72 }).save(folder.path)]);
  assert.ok(differing(Deno.readFileSync(`${folder.path}/figure.png`), png) < 50);
});

// Quirk: subplotStartsNearEdge
Deno.test("what lies far below or beside the panels is on the page", READS_PDF, async () => {
  using folder = tempFolder();
  using fig = new gmt.Figure({ ...JOURNAL, theme: ["journal", { MAP_LABEL_OFFSET: "3c" }] });
  {
    using _ = fig.subplot({});
    fig.basemap({ ...GRAPH, panel: 0 });
  }
  await fig.savefig(`${folder.path}/a.pdf`);
  const words = run("pdftotext", [`${folder.path}/a.pdf`, "-"]).stdout;
  assert.deepEqual(["Distance", "Height"].filter((it) => words.includes(it)).length, 2);
});

Deno.test("a panel with a region of its own gets a projection that suits it", () => {
  using fig = new gmt.Figure(JOURNAL);
  {
    using _ = fig.subplot({ ncols: 2 });
    fig.coast({ ...LAND, region: "g", panel: 0 });
    fig.coast({ ...LAND, panel: 1 });
    fig.coast({ region: LAND.region, shorelines: true });
  }
  const calls = fig.toScript().text.match(/gmt coast .*/g)!;
  const codes = calls.map((it) => /-J(\w)/.exec(it)?.[1]);
  assert.ok(codes[0] && codes[1] && codes[0] !== codes[1] && !codes[2], calls.join("\n"));
});

Deno.test("a recipe has a page and a theme", async () => {
  using fig = new gmt.Figure({ width: "84mm", theme: ["journal", { FONT_TITLE: "red" }] });
  fig.basemap(GRAPH);
  const recipe = {
    figure: { width: "{{width}}", theme: ["journal", { FONT_TITLE: "red" }] },
    width: 300,
    output: "a.png",
    steps: [{ basemap: GRAPH }],
  };
  using folder = tempFolder();
  await gmt.renderRecipe(recipe, { values: { width: "84mm" }, folder: folder.path });
  assertSamePixels(
    Deno.readFileSync(`${folder.path}/a.png`),
    await fig.toBytes("png", { width: 300 }),
  );
});

Deno.test("each call is drawn with its data, files, settings and palette as they were", async () => {
  using folder = tempFolder();
  const draw = async (reuses: boolean) => {
    using fig = new gmt.Figure(JOURNAL);
    let [grid, x] = [hills(), [0]];
    {
      using _ = fig.subplot({ ncols: 2, nrows: 2 });
      for (const i of [0, 1]) {
        if (!reuses) [grid, x] = [hills(), [0]];
        grid.z.fill(i * 50, 0, 200);
        x[0] = grid.x[5 + 5 * i];
        const path = `${folder.path}/${reuses ? "one" : i}.nc`;
        grid.save(path);
        using _ = gmt.config({ MAP_FRAME_PEN: i ? "2p,red" : "1p,blue" });
        gmt.makecpt({ cmap: i ? "hot" : "gray", series: [-100, 100] });
        fig.grdimage({ grid, cmap: true, projection: "X?", panel: i });
        fig.plot({ x, y: [grid.y[5]], style: "c2mm", fill: "green" });
        fig.grdimage({ grid: path, cmap: true, projection: "X?", panel: 2 + i });
      }
    }
    return await fig.toBytes("png", { dpi: 72 });
  };
  const png = await draw(true);
  assertSamePixels(png, await draw(false));
  await assertSnapshot("page/replayed", png);
});

Deno.test("a save takes the figure as it is at the call, and a warning is given once", async () => {
  const said: string[] = [];
  using _ = gmt.onWarning(({ message }) => said.push(message));
  const fig = new gmt.Figure(JOURNAL);
  fig.coast({ ...LAND, projection: "M?", dcw: "IS,UK+gred" });
  const first = fig.toBytes("png", { dpi: 50 });
  fig.plot({ x: 10, y: 50, style: "c2c", fill: "blue" });
  const second = fig.toBytes("png", { dpi: 50 });
  fig[Symbol.dispose]();
  assert.ok(differing(await first, await second) > 500);
  assert.equal(said.length, 1, said.join("\n"));
});

Deno.test("what cannot fit, and wrong options, are errors that name the cause", async () => {
  using fixed = new gmt.Figure(JOURNAL);
  fixed.basemap({ ...GRAPH, projection: "X15c" });
  await assert.rejects(fixed.toBytes(), /16\d(\.\d)? mm wide, expected at most 84 mm.*"M\?"/);
  using wordy = new gmt.Figure(JOURNAL);
  wordy.basemap({ ...GRAPH, frame: `+t${"long ".repeat(20)}` });
  await assert.rejects(wordy.toBytes(), /84 mm. Shorten/);
  using narrow = new gmt.Figure(JOURNAL);
  narrow.basemap({ ...GRAPH, projection: "X3c" });
  assert.equal((await pageOf(narrow))[0], 84);

  assert.throws(() => narrow.subplot({ ncols: 2, widthRatios: [1] }), /"widthRatios".*a list of 2/);
  assert.throws(() => new gmt.Figure().subplot({ ncols: 2 }), /"figsize".*Figure with a "width"/);
  assert.throws(() => new gmt.Figure({ width: "800px" }), /"width".*"174mm"/);
  assert.throws(() => new gmt.Figure({ height: "9cm" }), /"height".*"width"/);
  assert.throws(() => new gmt.Figure({ theme: "jurnal" }), /"theme".*"journal"\?/);
  assert.throws(() => new gmt.Figure({ theme: { FONT_TITEL: 9 } }), /"FONT_TITLE"/);
});
