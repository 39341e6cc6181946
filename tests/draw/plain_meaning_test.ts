/** Tables are drawn as was plainly meant, and one that does not show is warned of. */
import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import { spotsOf } from "../support/colors.ts";
import { assertSamePixels, picture, tempFolder } from "../support/mod.ts";

const map = { region: [128, 150, 30, 46], projection: "M4c", frame: "0" };
const dots = { ...map, style: "c0.3c", fill: "red" };

function warningsOf(call: string, options: object): string[] {
  const said: string[] = [];
  using _ = gmt.onWarning(({ message }) => said.push(message));
  using fig = new gmt.Figure();
  fig[call](options);
  return said;
}

Deno.test("longitude and latitude are found by name, in either order", async () => {
  using folder = tempFolder();
  const draw = (options: object) => picture((fig) => fig.plot({ ...dots, ...options }));
  const want = await draw({ x: 135, y: 35 });
  const tables = [
    { data: [{ lat: 35, lon: 135 }] },
    { data: [{ time: new Date(0), id: 7, Latitude: 35, Longitude: 135 }] },
    { data: [{ lat: 35, lng: 135, kind: "red" }], fill: "kind" },
    { data: folder.file("a.csv", "name,lat (deg),lon (deg)\nA,35,135\n") },
    { data: folder.file("a.txt", "# lat lon\n35 135\n") },
  ];
  for (const options of tables) assertSamePixels(await draw(options), want);
  const data = [{ lat: 35, lon: 135, z: 4 }];
  const grid = gmt.xyz2grd({ data, region: [134, 136, 34, 36], spacing: 1 });
  assert.equal(grid.z[4], 4);
});

Deno.test("a graph keeps its first columns, whatever the later ones are named", async () => {
  const graph = { ...dots, region: [0, 9, 0, 9], projection: "X3c" };
  const draw = (options: object) => picture((fig) => fig.plot({ ...graph, ...options }));
  assertSamePixels(
    await draw({ data: [{ age: 2, depth: 7, lon: 5, lat: 5 }] }),
    await draw({ x: 2, y: 7 }),
  );
});

Deno.test("a table with no rows draws an empty layer, in silence", async () => {
  const box = { ...map, projection: "X3c" };
  const want = await picture((fig) => fig.basemap(box));
  const calls = [
    ["plot", {}],
    ["plot", { x: "lon", y: "lat", fill: "depth", size: "mag", cmap: "viridis" }],
    ["text", { x: "lon", y: "lat", text: "name" }],
    ["wiggle", { scale: 1, pen: true }],
    ["contour", { levels: 1, pen: true }],
    ["histogram", { series: 1, pen: true }],
  ] as const;
  for (const data of [[], { type: "FeatureCollection", features: [] }]) {
    for (const [call, options] of calls) {
      assert.deepEqual(warningsOf(call, { ...box, data, ...options }), []);
    }
  }
  for (const [call, options] of calls) {
    assertSamePixels(await picture((fig) => fig[call]({ ...box, data: [], ...options })), want);
  }
});

// Quirk: logRegionStartsAtZero
Deno.test("a log axis finds a region above 0", () => {
  const regionOf = (projection: string, y: number[]) => {
    using fig = new gmt.Figure();
    fig.plot({ x: [1, 20, 300], y, style: "c0.1c", projection });
    return [...fig.region];
  };
  assert.deepEqual(regionOf("X4cl", [0.02, 5, 2000]), [0.5, 500, 0.01, 5000]);
  assert.deepEqual(regionOf("X4c/4cl", [0, 3, 70]), [0, 300, 2, 100]);
  assert.throws(() => regionOf("X4cl", [0, -1, -2]), /no y above 0/);
});

Deno.test("rows that do not show are warned of once", () => {
  using folder = tempFolder();
  const many = (value: number) => Array(20).fill(value);
  const cases: [string, object, RegExp][] = [
    ["plot", { ...dots, x: [10, 11], y: [50, 51] }, /outside the map.*128\/150\/30\/46$/],
    ["plot", { ...dots, x: many(35), y: many(135) }, /Swap x and y/],
    ["plot", { ...dots, region: "5W/9E/41N/51N", x: 45, y: 2 }, /outside the map.*Swap x and y/],
    ["plot", { ...dots, data: folder.file("far.txt", "10 50\n".repeat(99)) }, /99 rows is outside/],
    ["plot", { ...dots, x: [NaN, 135], y: [35, NaN] }, /missing in each of its 2 rows/],
    ["plot", { ...map, x: [1, 2], y: [1, 2] }, /outside the map/],
    ["plot", { ...map, data: { type: "Point", coordinates: [10, 50] } }, /outside the map/],
    [
      "plot",
      { ...dots, region: "g", projection: "G135/35/4c", x: -45, y: -35 },
      /centred on 135\/35/,
    ],
    ["text", { ...map, x: 1, y: 1, text: "A" }, /outside the map/],
    ["meca", { ...map, spec: [[1, 1, 1, 0, 45, 90, 5]], convention: "aki", scale: 1 }, /outside/],
  ];
  for (const [call, options, message] of cases) {
    const said = warningsOf(call, options);
    assert.equal(said.length, 1, String(said));
    assert.match(said[0], message);
  }
});

Deno.test("rows that show, if only in part, are not warned of", async () => {
  using folder = tempFolder();
  const cases = [
    { ...dots, x: [0, 135], y: [0, 35] },
    { ...dots, x: -225, y: 35 },
    { ...map, x: [120, 160], y: [35, 35], pen: "2p,red" },
    { ...dots, x: 127.5, y: 35, noClip: true },
    { ...dots, projection: "X4c", x: 135, y: 60, style: "b0.3c" },
    { ...dots, data: folder.file("late.txt", `${"10 50\n".repeat(99)}135 35\n`) },
  ];
  for (const options of cases) {
    assert.deepEqual(warningsOf("plot", options), []);
    assert.ok((await spotsOf((fig) => fig.plot(options))).spots.length);
  }
});

Deno.test("a loop that draws a point at a time may leave the map", () => {
  const said: string[] = [];
  using _ = gmt.onWarning(({ message }) => said.push(message));
  using fig = new gmt.Figure();
  for (const x of [135, 10, 20]) fig.plot({ ...dots, x, y: 35 });
  assert.deepEqual(said, []);
  fig.plot({ ...dots, x: [10, 20], y: [35, 35] });
  assert.equal(said.length, 1);
});
