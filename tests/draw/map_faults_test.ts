/** What GMT gets wrong on world maps, on frames and in contours. */
import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import { spotsOf } from "../support/colors.ts";
import { assertSamePixels, picture, tempFolder } from "../support/mod.ts";

const land = (region, projection: string) =>
  picture((fig) => fig.coast({ region, projection, land: "tan", resolution: "crude", frame: "a" }));

/** The labels on a figure, each once. */
async function labelsOf(draw: (fig: gmt.Figure) => unknown): Promise<string[]> {
  using fig = new gmt.Figure();
  draw(fig);
  const page = new TextDecoder("latin1").decode(await fig.toBytes("eps"));
  return [
    ...new Set([...page.matchAll(/\(([^()\n]+)\) (?:[a-z]{2} Z|MM|sh|sw)/g)].map((it) => it[1])),
  ];
}

// Quirk: mercatorIgnoresItsCentre
Deno.test("a world Mercator map is centred on its meridian", async () => {
  assertSamePixels(
    await land([-180, 180, -65, 65], "M140/6c"),
    await land([-40, 320, -65, 65], "M140/6c"),
  );
  assertSamePixels(
    await land([0, 360, -65, 65], "M-60/6c"),
    await land([120, 480, -65, 65], "M-60/6c"),
  );
});

// Quirk: projWorldSmears
Deno.test("a world map in PROJ's words is drawn whole, or refused", async () => {
  assertSamePixels(await land("d", "+proj=robin+lon_0=150+width=6c"), await land("d", "N150/6c"));
  assertSamePixels(await land("g", "+proj=moll+width=6c"), await land("g", "W0/6c"));
  const equalEarth = "+proj=eqearth+width=6c";
  assertSamePixels(await land("g", equalEarth), await land("d", equalEarth));
  await assert.rejects(land("d", `${equalEarth}+lon_0=150`), /"eckertIV"/);
  using fig = new gmt.Figure();
  assert.throws(
    () => fig.plot({ region: "d", projection: equalEarth, x: [0, 9], y: [0, 9] }),
    /"eckertIV"/,
  );
});

// Quirk: nearlyWholeWorldStreaks
Deno.test("no shore streaks across a map that stops just short of 360 degrees", async () => {
  using folder = tempFolder();
  const grid = gmt.Grid.fromFunction(
    { region: [0, 355, -80, 80], spacing: 5, gtype: "geographic" },
    () => 1,
  );
  grid.save(folder.file("world.nc"));
  const cmap = new gmt.Palette("0 blue 2 blue\n");
  const starts = [
    (fig: gmt.Figure) => fig.grdimage({ grid, cmap, projection: "R6c" }),
    (fig: gmt.Figure) => fig.grdimage({ grid: folder.file("world.nc"), cmap, projection: "Q6c" }),
    (fig: gmt.Figure) =>
      fig.basemap({ region: [-180, 179, -80, 80], projection: "Q6c", frame: "0" }),
  ];
  for (const start of starts) {
    const { spots, width } = await spotsOf((fig) => {
      start(fig);
      fig.coast({ shorelines: "1p,red", resolution: "crude" });
    });
    const rows = Map.groupBy(spots, ([, y]) => y).values();
    assert.ok(spots.length && rows.every(({ length }) => length < 0.9 * width));
  }
});

// Quirk: dateLabelsOverprint
Deno.test("dates along an axis have room", async () => {
  const cases = [["03-01", "06-28", 15, true], ["03-10", "05-18", 15, ["S", "xaf+lDay"]], [
    "07-20",
    "08-28",
    8,
    "a",
  ]] as const;
  for (const [from, to, width, frame] of cases) {
    const [start, end] = [from, to].map((it) => new Date(`2022-${it}`));
    const labels = await labelsOf((fig) =>
      fig.basemap({ region: [start, end, 0, 1], projection: `X${width}c/3c`, frame })
    );
    const days = labels.filter((it) => /^\w{3} \d\d$/.test(it)).map((it) =>
      Date.parse(`${it} 2022 UTC`)
    );
    const gaps = days.slice(1).map((day, i) => (day - days[i]) / (+end - +start) * width);
    assert.ok(days.length >= 2 && gaps.every((cm) => cm > 0.9), `${labels} are ${gaps} cm apart`);
    assert.equal(labels.includes("Day"), Array.isArray(frame));
  }
});

// Quirk: latitudeLosesDecimal
Deno.test("latitudes keep three decimals", async () => {
  const said = (FORMAT_GEO_MAP: string, north: number, step: string) =>
    labelsOf((fig) => {
      fig.config({ FORMAT_GEO_MAP });
      fig.basemap({ region: [21, 14 + north, 7, north], projection: "M4c", frame: ["W", step] });
    });
  assert.match(String(await said("ddd.xxxF", 7.03, "a0.01")), /7\.010.*7\.020.*7\.030/);
  assert.match(String(await said("ddd:mm.xxxF", 7.001, "a0.02m")), /00\.020.*00\.040/);
});

// Quirk: contourStepIsDropped
Deno.test("a step and a list of contours go together", async () => {
  const grid = gmt.Grid.fromFunction({ region: [0, 5, 0, 5], spacing: 0.5 }, (x) => x + 0.3);
  const data = [[0, 0, 0.3], [5, 0, 5.3], [5, 5, 5.3], [0, 5, 0.3]];
  const common = {
    region: [0, 5, 0, 5],
    projection: "X5c",
    frame: "0",
    pen: "1p,red",
    labelPlacement: "n1",
  };
  for (const call of ["grdcontour", "contour"]) {
    const draw = (levels, annotation) =>
      picture((fig) =>
        fig[call]({ ...common, ...call === "contour" ? { data } : { grid }, levels, annotation })
      );
    assertSamePixels(await draw(1, [2, 4]), await draw([1, 2, 3, 4, 5], [2, 4]));
    assertSamePixels(await draw([1, 3], "2+f9p"), await draw([1, 3], "2,4+f9p"));
  }
});

Deno.test("dates have room in a panel's own frame too", async () => {
  const labels = await labelsOf((fig) => {
    using _ = fig.subplot({ subsize: [15, 3] });
    const region = [new Date("2022-03-01"), new Date("2022-06-28"), 0, 1];
    fig.plot({ region, projection: "X?", panel: 0, x: region.slice(0, 2), y: [0, 1] });
  });
  assert.ok(
    labels.includes("Apr 01") && labels.includes("0.4") && !labels.includes("Mar 29"),
    `${labels}`,
  );
});

// Quirk: degreesAreRoundedInPlace
Deno.test("decimal degrees are labelled where they lie", async () => {
  const draw = (frame) =>
    picture((fig) => {
      fig.config({ FORMAT_GEO_MAP: "ddd.xxF" });
      fig.basemap({ region: [-157.84, -157.8, 21.255, 21.285], projection: "M8c", frame });
    });
  assertSamePixels(await draw("afg"), await draw("a0.01f0.005g0.01"));
});
