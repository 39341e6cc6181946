import assert from "node:assert/strict";
import { featherCounts } from "../../figure/draw/fields/helpers/barb_shape.ts";
import { isobands } from "../../figure/geo/fields/isobands.ts";
import { evenStreamlines } from "../../figure/geo/fields/streamlines.ts";
import { signedArea } from "../../figure/geo/geometry.ts";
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

const RADIAN = Math.PI / 180;
/** It stops short of its seam and of the poles. */
const WORLD = { region: [0, 350, -85, 85], spacing: 10, gtype: "geographic" } as const;
const onWorld = (at: (lon: number, lat: number) => number) => gmt.Grid.fromFunction(WORLD, at);
const waves = onWorld((lon, lat) =>
  Math.hypot(lon - 40, lat - 20) < 15
    ? NaN
    : lat / 9 + 6 * Math.sin(2 * lon * RADIAN) * Math.cos(lat * RADIAN)
);
const winds = [
  onWorld((_, lat) => 60 * Math.sin(2 * lat * RADIAN) ** 2 - 10),
  onWorld((lon, lat) => 20 * Math.sin(3 * lon * RADIAN) * Math.cos(lat * RADIAN)),
] as const;
const MAPS = [
  { region: "d", projection: "N0/?" },
  { region: [0, 360, -90, -20], projection: "S0/-90/?" },
  { region: "g", projection: "G25/40/?" },
  { region: "-20/20/110/50+r", projection: "Oc40/40/100/60/?" },
];

function onEachMap(draw: (fig: gmt.Figure) => void) {
  return (fig: gmt.Figure) => {
    using _ = fig.subplot({ nrows: 2, ncols: 2, subsize: ["5c", "4c"], frame: "lrbt" });
    MAPS.forEach((map, panel) => (fig.basemap({ ...map, panel, frame: "0" }), draw(fig)));
  };
}

/** The dark pixels of a picture, from its middle, with y upward. */
function inkIn(png: Uint8Array): number[][] {
  const { data, width, height } = decode(png);
  return Array.from({ length: width * height }, (_, k) => k).filter((k) => data[4 * k + 1] < 128)
    .map((k) => [k % width + 0.5 - width / 2, height / 2 - Math.floor(k / width) - 0.5]);
}

Deno.test("bands have exact areas, with holes for higher bands and for NaN", () => {
  const areas = (z: number[], levels: number[]) => {
    const nodes = new Float64Array(Math.sqrt(z.length)).map((_, i) => i);
    const field = {
      x: nodes,
      y: nodes,
      z: Float32Array.from(z),
      geographic: false,
      periodic: false,
    };
    return isobands(field, levels).map((band) =>
      band.flat().reduce((sum, it) => sum + signedArea(it), 0)
    );
  };
  assertClose(areas([0, 0, 0, 0, 4, 0, 0, 0, 0], [1, 2]), [4 - 1.125, 1.125 - 0.5, 0.5]);
  assertClose(areas([1, 1, 1, 1, NaN, 1, 1, 1, 1], [0, 2]), [0, 2, 0]);
  // A value at the top level, in single precision, is in the last band.
  assertClose(areas([0.3, 0.3, 0.3, 0.3], [0, 0.3]), [0, 1, 0]);
  // The mean of a saddle joins its high corners at one level, and its low ones at the other.
  assertClose(areas([4, 0, 0, 4], [1, 3]), [1 / 16, 14 / 16, 1 / 16]);
});

Deno.test("filled contours and stippling, on each kind of map", () =>
  assertSnapshot(
    "fields/contourf",
    onEachMap((fig) => {
      fig.contourf({ grid: waves, cmap: "vik" });
      fig.stipple({ grid: waves.map((z) => z > 6), spacing: "2mm", size: "1mm" });
      fig.stipple({ grid: waves.map((z) => z < -6), spacing: "2mm", hatch: true, pen: "1p" });
    }),
  ));

Deno.test("a global grid leaves no gap at its seam or at the pole", async () => {
  const grid = onWorld((lon, lat) => lat + 20 * Math.sin(lon * RADIAN));
  const png = await picture((fig) =>
    fig.contourf({ grid, region: "g", projection: "G23/50/100p", cmap: "black,navy" })
  );
  const inside = inkIn(png).filter((it) => Math.hypot(...it) < 47).length;
  const { width, height } = decode(png);
  const all = Array.from(
    { length: width * height },
    (_, k) => [k % width + 0.5 - width / 2, Math.floor(k / width) + 0.5 - height / 2],
  );
  assert.equal(inside, all.filter((it) => Math.hypot(...it) < 47).length);
});

Deno.test("a palette's colour for no data fills the holes, and nothing beyond the grid", async () => {
  const nodes = { region: [0, 4, 0, 4], spacing: 1 };
  const grid = gmt.Grid.fromFunction(nodes, (x, y) => x === 2 && y === 2 ? NaN : x);
  const ink = inkIn(
    await picture((fig) => {
      const cmap = gmt.makecpt({ cmap: "white,yellow", series: [0, 4], missing: "black" });
      fig.contourf({ grid, cmap, region: [-1, 5, -1, 5], projection: "X120p", frame: "+g250" });
    }),
  ).filter((it) => it.every((away) => Math.abs(away) < 55));
  // It is a diamond that reaches the next nodes, 20 pixels away.
  const reach = Math.max(...ink.map(([x, y]) => Math.abs(x) + Math.abs(y)));
  assert.ok(Math.abs(ink.length - 800) < 100 && reach < 23, `${ink.length} pixels, to ${reach}`);
});

Deno.test("a palette that blends is cut into round bands over its range", async () => {
  const grid = gmt.Grid.fromFunction({ region: [0, 4, 0, 1], spacing: 1 }, (x) => x);
  const drawn = (levels?: number) =>
    picture((fig) => {
      const cmap = gmt.makecpt({ cmap: "white,blue", series: [0, 10] });
      fig.contourf({ grid, cmap, levels, projection: "X4c/1c" });
    });
  assertSamePixels(await drawn(), await drawn(1));
});

Deno.test("a colour bar shows the bands", () =>
  assertSnapshot("fields/bands", (fig) => {
    fig.config({ FONT: "8p" });
    const grid = gmt.Grid.fromFunction(
      { region: [0, 4, 0, 2], spacing: 0.25 },
      (x, y) => x * x * y,
    );
    fig.contourf({ grid, projection: "X7c/2c", levels: 2 });
    fig.colorbar({ length: "7c" });
    fig.shiftOrigin({ yshift: "4c" });
    fig.contourf({ grid, levels: [0, 1, 2, 5, 20], cmap: ["tan", "orange", "red", "purple"] });
    fig.colorbar({ length: "7c" });
  }));

Deno.test("feathers count the speed to the nearest half", () => {
  const counts = [2.4, 2.5, 12, 47.5, 65, 175].map((it) => featherCounts(it, 10).join(""));
  assert.deepEqual(counts, ["000", "001", "010", "100", "111", "321"]);
});

Deno.test("a barb points upwind on the page, with its feathers on its hemisphere's side", async () => {
  /** Where the ink of one barb lies from its station: the signs along x and y. */
  async function sides(
    region: number[],
    projection: string,
    lon: number,
    lat: number,
    at: number[],
  ) {
    const ink = inkIn(
      await picture((fig) => {
        fig.basemap({ region, projection, frame: "+g250" });
        fig.barbs({ x: [lon], y: [lat], speed: [40], direction: [0], length: "24p", pen: "1.5p" });
      }),
    ).filter((it) => Math.hypot(it[0] - at[0], it[1] - at[1]) < 34);
    return [0, 1].map((i) => ink.reduce((sum, it) => sum + it[i] - at[i], 0) / ink.length)
      .map((mean) => Math.round(mean / 10) ? Math.sign(mean) * 2 : Math.sign(mean));
  }
  assert.deepEqual(await sides([0, 20, 30, 50], "Q100p", 10, 40, [0, 0]), [1, 2]);
  assert.deepEqual(await sides([0, 20, -50, -30], "Q100p", 10, -40, [0, 0]), [-1, 2]);
  // At 90°E on this map, north is to the left.
  assert.deepEqual(await sides([0, 360, 0, 90], "E0/90/200p", 90, 45, [50, 0]), [-2, 1]);
});

Deno.test("barbs and streamlines, on each kind of map", () =>
  assertSnapshot(
    "fields/winds",
    onEachMap((fig) => {
      fig.streamlines({ grid: winds, spacing: "5mm", cmap: "viridis", pen: "1p" });
      fig.barbs({ grid: winds, spacing: "12mm", length: "7mm" });
    }),
  ));

Deno.test("speeds with directions draw what their components do", async () => {
  const nodes = { region: [0, 3, 0, 2], spacing: 1 };
  const [speed, from, u, v] = [50, 90, -50, 0].map((it) => gmt.Grid.fromFunction(nodes, () => it));
  const map = { region: [-1, 4, -1, 3], projection: "X5c/4c" };
  const want = await picture((fig) => fig.barbs({ ...map, grid: [u, v] }));
  assertSamePixels(
    await picture((fig) => fig.barbs({ ...map, grid: [speed, from], components: "from" })),
    want,
  );
  const data = Array.from(
    { length: 12 },
    (_, i) => ({ v: 0, u: -50, y: Math.floor(i / 4), x: i % 4 }),
  );
  assertSamePixels(await picture((fig) => fig.barbs({ ...map, data })), want);
});

Deno.test("streamlines follow the flow, close on themselves and keep apart", () => {
  const circling = (x: number, y: number) => {
    const radius = Math.hypot(x - 50, y - 50);
    return radius > 0 && radius < 50 ? [(50 - y) / radius, (x - 50) / radius] as const : undefined;
  };
  const lines = evenStreamlines(circling, 100, 100, 10);
  const radii = lines.map((line) => line.map(([x, y]) => Math.hypot(x - 50, y - 50)));
  assert.ok(
    lines.length >= 4 && lines.every((line) => line[0] === line.at(-1) && signedArea(line) > 0),
  );
  assert.ok(radii.every((it) => Math.max(...it) - Math.min(...it) < 0.2));
  const rising = radii.map(([first]) => first).sort((a, b) => a - b);
  assert.ok(rising.slice(1).every((it, i) => Math.abs(it - rising[i] - 10) < 0.5));
});

Deno.test("a projected grid's vectors are turned to the map", async () => {
  // Up this polar grid is towards the pole at 45°W, and so eastward at 45°E.
  const nodes = { region: [1e6, 3e6, -1e6, 1e6], spacing: 1e5, crs: "EPSG:3413" };
  const grid = [0, 5].map((it) => gmt.Grid.fromFunction(nodes, () => it)) as [gmt.Grid, gmt.Grid];
  const ink = inkIn(
    await picture((fig) => {
      fig.basemap({ region: [44, 46, 71, 72], projection: "M100p", frame: "+g250" });
      fig.streamlines({ grid, spacing: "30p", vector: false, pen: "2p" });
    }),
  ).filter(([x, y]) => Math.abs(x) < 40 && Math.abs(y) < 12);
  assert.ok(ink.length > 100 && ink.every(([, y]) => Math.abs(y) < 3));
});

Deno.test("a script and a recipe draw the same fields", async () => {
  using folder = tempFolder();
  const [grid, u, v] = [waves, ...winds].map((
    it,
    i,
  ) => (it.save(folder.file(`${i}.nc`)), folder.file(`${i}.nc`)));
  const steps = {
    contourf: { grid, region: [-60, 60, 0, 60], projection: "M5c", levels: 2, frame: true },
    stipple: { grid, spacing: "4mm" },
    streamlines: { grid: [u, v], cmap: "hot", spacing: "6mm" },
    barbs: { grid: [u, v], every: 3 },
    colorbar: {},
  };
  using fig = new gmt.Figure();
  for (const [name, options] of Object.entries(steps)) fig[name as "barbs"](options as never);
  const png = await fig.toBytes("png", { dpi: DPI });
  const script = fig.toScript({ dpi: DPI }).save(folder.file("script"));
  assert.equal(run(script, [], { cwd: folder.path }).code, 0);
  assertSamePixels(Deno.readFileSync(folder.file("script/figure.png")), png);
  const output = folder.file("recipe.png");
  await gmt.renderRecipe(
    {
      output,
      dpi: DPI,
      steps: Object.entries(steps).map(([name, it]) => ({ [name]: it })),
    } as unknown as gmt.Recipe,
  );
  assertSamePixels(Deno.readFileSync(output), png);
});

Deno.test("bad input for a field is refused, and nothing to draw is reported", () => {
  using fig = new gmt.Figure();
  const small = gmt.Grid.fromFunction({ region: [0, 2, 0, 2], spacing: 1 }, (x) => x + 1);
  const station = { x: [1], y: [1] };
  const refused: [() => void, RegExp][] = [
    [() => fig.contourf({ grid: waves, levels: [2, 1] }), /a rising list/],
    [() => fig.contourf({ grid: waves, levels: 1e-5 }), /at most 1000 bands/],
    [() => fig.contourf({ grid: waves, cmap: true }), /no current palette/],
    [() => fig.contourf({ grid: waves, cmap: "virdis" }), /viridis/],
    [() => fig.stipple({ grid: small.map(() => 1), spacing: "0.001mm" }), /too fine/],
    [() => fig.streamlines({ grid: [waves, small] }), /expected the same nodes/],
    [() => fig.barbs(station), /needs "u", or "speed" and "direction"/],
    [() => fig.barbs({ ...station, speed: [5], direction: [999] }), /missing value/],
    [() => fig.barbs({ ...station, u: [1e20], v: [0] }), /missing value/],
  ];
  for (const [draw, message] of refused) {
    assert.throws(
      draw,
      (error) => error instanceof gmt.GMTError && message.test(error.message),
      String(message),
    );
  }
  const warnings: string[] = [];
  using _ = gmt.onWarning(({ message }) => warnings.push(message.replace(/[:,].*/, "")));
  fig.stipple({ grid: small, projection: "X2c" });
  fig.stipple({ grid: small.map(() => false) });
  const empty = small.map(() => NaN);
  fig.contourf({ grid: empty });
  fig.barbs({ grid: [empty, empty] });
  fig.streamlines({ grid: [empty, empty] });
  assert.deepEqual(warnings, ["All is marked", ...Array(3).fill("Nothing is drawn")]);
});
