/** The CRS travels with grids and images, and every drawing call places them by it. */
import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import { assertRefuses, warningsOf } from "../grid/helpers.ts";
import {
  assertClose,
  assertSameGrid,
  assertSamePixels,
  decode,
  picture,
  tempFolder,
} from "../support/mod.ts";
import { sample } from "./made_files.ts";

const UTM = "EPSG:32633";
const ROTATED = "+proj=ob_tran +o_proj=longlat +o_lon_p=0 +o_lat_p=39.25 +lon_0=18 +R=6371229";
const NODES = { region: [490e3, 510e3, 4640e3, 4660e3], spacing: 1000, crs: UTM };

/** The value is the easting in km, and 15°E is 500. The middle lies at 42.002°N. */
const eastings = (more = {}) =>
  gmt.Grid.fromFunction({ ...NODES, ...more }, (x) => x / 1000 + 0.25);

function stripes(classes?: gmt.GridInit["classes"]): gmt.Grid {
  return new gmt.Grid({ ...eastings().map((_, x) => x % 4000 < 2000 ? 10 : 90), classes });
}

const red = () => gmt.makecpt({ cmap: "red,250/0/0", series: [-1e5, 1e5], continuous: true });

/** The west, east, south and north of what is red, on a plain map of `region` with a blue ground. */
async function redExtent(
  region: number[],
  draw: (fig: gmt.Figure) => void,
  projection = "Q8c",
): Promise<number[]> {
  const { width, height, data } = decode(
    await picture((fig) => (fig.basemap({ region, projection, frame: "+gblue" }), draw(fig))),
  );
  const [xs, ys] = [[] as number[], [] as number[]];
  for (let i = 0; i < width * height; i++) {
    const [r, g, b] = data.subarray(4 * i, 4 * i + 3);
    assert.ok(
      r !== g || g !== b || r < 100 || r > 160 || i % width < 2 || i % width > width - 3 ||
        i < 2 * width || i > (height - 2) * width,
      "a gap is grey",
    );
    if (r < 200 || g > 60 || b > 60) continue;
    xs.push(region[0] + (region[1] - region[0]) * (i % width + 0.5) / width);
    ys.push(region[3] - (region[3] - region[2]) * (Math.floor(i / width) + 0.5) / height);
  }
  assert.ok(xs.length, "nothing was drawn");
  return [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
}

function assertWithin(got: ArrayLike<number>, want: number[], most: number): void {
  assert.ok(
    want.every((it, i) => Math.abs(got[i] - it) <= most),
    `got ${Array.from(got)}, expected ${want}`,
  );
}

const middleOf = ([west, east, south, north]: number[]) => [(west + east) / 2, (south + north) / 2];

Deno.test("a CRS is held as its code where it has one, and text that is none is refused", () => {
  for (const crs of [32633, "epsg:32633", "+proj=utm +zone=33 +datum=WGS84"]) {
    assert.equal(eastings({ crs }).crs, UTM);
  }
  assert.match(eastings({ crs: "+proj=laea +lat_0=12 +lon_0=34" }).crs!, /^PROJCRS\[/);
  assert.equal(
    new gmt.Grid({ x: [0, 1], y: [0, 1], z: [1, 2, 3, 4], crs: 4326 }).gtype,
    "geographic",
  );
  assertRefuses(() => eastings({ crs: "EPSG:99999" }), /no such code/);
  assertRefuses(() => eastings({ crs: sample("utm.tif") }), /expected a code such as/);
  assertRefuses(
    () => eastings({ gtype: "geographic" }),
    /UTM zone 33N.* is not longitude and latitude/,
  );
  assertRefuses(() => eastings({ crs: undefined }).toCrs(4326), /has no CRS to start from/);
});

Deno.test("the CRS and the classes are saved", () => {
  using folder = tempFolder();
  const classes = [{ value: 10, label: "Open water", color: "0/0/255" }, {
    value: 90,
    label: "Forest",
    color: "0/128/0",
  }];
  for (const name of ["a.nc", "a.tif", "a.asc"]) {
    const path = folder.file(name);
    for (const grid of [eastings(), eastings({ crs: 3035, registration: "pixel" })]) {
      grid.save(path);
      assertSameGrid(gmt.loadGrid(path), grid);
      assert.equal(gmt.loadGrid(path).crs, grid.crs);
    }
    gmt.grdclip({ grid: sample("utm.tif"), above: [1e9, 0], outgrid: path });
    assert.equal(gmt.loadGrid(path).crs, UTM);
    if (name === "a.asc") continue;
    stripes(classes).save(path);
    assert.deepEqual([gmt.loadGrid(path).classes, gmt.loadGrid(path).z], [classes, stripes().z]);
    const rotated = gmt.Grid.fromFunction(
      { region: [-2, 2, -2, 2], spacing: 1, crs: ROTATED },
      Math.hypot,
    );
    rotated.save(path);
    assertClose(gmt.loadGrid(path).toCrs(4326).region, rotated.toCrs(4326).region);
    eastings({ crs: undefined }).save(path);
    assert.equal(gmt.loadGrid(path).crs, undefined);
  }
  assert.match(
    warningsOf(() => eastings().save(folder.file("a.grd=bf"))).join(),
    /without its CRS/,
  );
  for (const name of ["b.tif", "b.png", "b.jpg"]) {
    gmt.loadImage(sample("utm_rgb.tif")).save(folder.file(name));
    const { crs, epsg } = gmt.loadImage(folder.file(name));
    assert.deepEqual([crs, epsg], ["EPSG:32618", 32618]);
  }
});

Deno.test("the CRS goes through the data functions for which it holds", () => {
  const grid = eastings();
  const region = [495e3, 505e3, 4645e3, 4655e3];
  const results = [
    grid.map(Math.sqrt),
    gmt.grdcut({ grid, region }),
    gmt.grdsample({ grid, spacing: 500 }),
    gmt.grdgradient({ grid, azimuth: 45 }),
    gmt.grdmath({ expression: [2, grid, "MUL"] }),
    gmt.grdblend({ grids: [grid, grid], region, spacing: 1000 }),
    gmt.xyz2grd({ data: [[500e3, 4650e3, 1]], region: grid, spacing: 1000 }),
    gmt.grdclip({ grid: sample("utm.tif"), above: [1e9, 0] }),
    gmt.grdcut({ grid: new gmt.Image({ ...grid, data: grid.z.map(() => 7) }), region }),
  ];
  assert.deepEqual(results.map(({ crs }) => crs), results.map(() => UTM));
  const degrees = grid.toCrs(4326);
  assert.equal(gmt.grdproject({ grid: degrees, projection: "M10c" }).crs, undefined);
  const back = gmt.grdproject({ grid: degrees, projection: UTM });
  assert.equal(back.crs, UTM);
  assertWithin(middleOf(back.region), [500e3, 4650e3], 1500);
  const other = new gmt.Grid({ ...grid, crs: 32632 });
  assert.match(
    warningsOf(() => gmt.grdmath({ expression: [grid, other, "SUB"] })).join(),
    /32633.*32632/,
  );
});

Deno.test("toCrs puts each value in its place, over a pole and the date line too", () => {
  const degrees = eastings().toCrs("EPSG:4326");
  assertWithin(gmt.grdtrack({ grid: degrees, points: [[15, 42], [15.1, 42]] }).numbers("z"), [
    500.25,
    508.532,
  ], 0.005);
  const chosen = eastings().toCrs(4326, { region: [14.9, 15.1, 41.95, 42.05], spacing: 0.01 });
  assert.deepEqual([chosen.region, chosen.x.length, chosen.y.length], [
    [14.9, 15.1, 41.95, 42.05],
    20,
    10,
  ]);
  const latitudes = gmt.Grid.fromFunction({ region: "g", spacing: 2 }, (_, lat) => lat + 0.5);
  const polar = latitudes.toCrs(3413, { region: [-3e6, 3e6, -3e6, 3e6], spacing: 5e4 });
  assert.ok(!polar.z.includes(NaN));
  const again = polar.toCrs(4326);
  assert.deepEqual([again.region[0], again.region[1], again.region[3]], [-180, 180, 90]);
  assertWithin(gmt.grdtrack({ grid: again, points: [[179, 80], [-1, 70]] }).numbers("z"), [
    80.5,
    70.5,
  ], 0.02);
  const fiji = gmt.Grid.fromFunction(
    { region: [7e5, 9e5, 8e6, 8.2e6], spacing: 1e4, crs: 32760 },
    () => 1,
  );
  assertWithin(fiji.toCrs(4326).region, [178.8, 180.85, -18.15, -16.2], 0.1);
  assertRefuses(() => eastings().toCrs(4326, { spacing: 1e-9 }), /GiB of memory/);
});

Deno.test("classes are never interpolated", async () => {
  const kinds = (grid: gmt.Grid) => [...new Set(grid.z)].filter(Number.isFinite).sort();
  const grid = stripes([{ value: 10, color: "blue" }, { value: 90, color: "green" }]);
  const results = [grid.toCrs(4326), gmt.grdsample({ grid, spacing: 400 })];
  results.push(gmt.grdproject({ grid: results[0], projection: "M10c" }));
  for (const result of results) {
    assert.deepEqual([kinds(result), result.classes], [[10, 90], grid.classes]);
  }
  assert.deepEqual(kinds(stripes().toCrs(4326)), [10, 90]);
  assert.deepEqual([...gmt.grdtrack({ grid, points: [[493.4e3, 4650e3]] }).numbers("z")], [10]);
  assert.equal(gmt.grdsample({ grid, spacing: 400, interpolation: "l" }).classes, undefined);
  for (const drawn of [grid, results[0], sample("landcover.tif")]) {
    const { data } = decode(
      await picture((fig) => fig.grdimage({ grid: drawn, projection: "M4c" })),
    );
    const colors = new Set(
      Array.from({ length: data.length / 4 }, (_, i) => data.subarray(4 * i, 4 * i + 3).join()),
    );
    colors.delete("255,255,255");
    assert.equal(colors.size, 2, [...colors].join(" "));
  }
});

const AROUND = [14.7, 15.3, 41.8, 42.2];
const FOOTPRINT = [14.873, 15.127, 41.907, 42.097];

// Quirk: crsIsIgnored
// Quirk: beyondImageIsGrey
Deno.test("a projected grid or image lands in its place on a map, and leaves the ground round it", async () => {
  using folder = tempFolder();
  const grid = eastings();
  const image = new gmt.Image({
    ...grid,
    registration: "pixel",
    data: [...grid.z].flatMap(() => [255, 0, 0]),
  });
  for (const name of ["a.tif", "a.nc"]) grid.save(folder.file(name));
  image.save(folder.file("b.tif"));
  for (
    const drawn of [
      grid,
      folder.file("a.tif"),
      folder.file("a.nc"),
      gmt.openCube(folder.file("a.nc")),
    ]
  ) {
    assertWithin(
      await redExtent(AROUND, (fig) => fig.grdimage({ grid: drawn, cmap: red() })),
      FOOTPRINT,
      0.005,
    );
  }
  for (const drawn of [image, folder.file("b.tif"), image.toCrs(4326, { spacing: 0.002 })]) {
    assertWithin(await redExtent(AROUND, (fig) => fig.grdimage({ grid: drawn })), FOOTPRINT, 0.005);
  }
  await redExtent(AROUND, (fig) => fig.grdimage({ grid: image }), "L10/42/30/60/8c");
  const shaded = await redExtent(
    AROUND,
    (fig) => fig.grdimage({ grid, cmap: red(), shading: grid.map(() => 0) }),
  );
  assertWithin(shaded, FOOTPRINT, 0.005);
  const contour = await redExtent(
    AROUND,
    (fig) => fig.grdcontour({ grid, levels: [508.532], pen: "1p,red" }),
  );
  assertWithin(contour, [15.1, 15.1, 41.907, 42.097], 0.005);
  const draped = await redExtent(
    AROUND,
    (fig) => fig.grdview({ grid: grid.toCrs(4326), drapeGrid: image, dpi: 100 }),
  );
  assertWithin(draped, FOOTPRINT, 0.01);
  const surface = await redExtent(
    AROUND,
    (fig) => fig.grdview({ grid, cmap: red(), surftype: "image" }),
  );
  assertWithin(surface, FOOTPRINT, 0.02);
  using fig = new gmt.Figure();
  assert.match(
    warningsOf(() => fig.grdimage({ grid: image, region: [0, 5, 0, 5], projection: "M4c" })).join(),
    /lies at 14\.8.*off the map/,
  );
});

Deno.test("a projected grid as the region of a map gives its longitudes and latitudes", () => {
  for (const region of [eastings(), eastings({ crs: 32633 }).map(() => 1)]) {
    using fig = new gmt.Figure();
    fig.basemap({ region, projection: "M5c", frame: true });
    assertWithin(fig.region, [14.879, 15.121, 41.912, 42.092], 0.002);
  }
  using fig = new gmt.Figure();
  fig.basemap({ region: sample("utm.tif"), projection: "mercator", frame: true });
  assertWithin(middleOf(fig.region), [15.024, 41.988], 0.002);
});

Deno.test("on Cartesian axes a projected grid draws in its own units, and others follow it there", async () => {
  const draw = (grid: gmt.Grid) =>
    picture((fig) => fig.grdimage({ grid, projection: "X4c", frame: true }));
  assertSamePixels(await draw(eastings()), await draw(eastings({ crs: undefined })));
  const patch = gmt.Grid.fromFunction({
    region: [15, 15.1, 42, 42.05],
    spacing: 0.01,
    crs: 4326,
    registration: "pixel",
  }, () => 1);
  const extent = await redExtent(NODES.region, (fig) => {
    fig.grdimage({ grid: eastings(), cmap: "blue,navy" });
    fig.grdimage({ grid: patch, cmap: red() });
  }, "X6c");
  assertWithin(extent, [500e3, 508.28e3, 4649.78e3, 4655.33e3], 250);
});

Deno.test("vectors along a projected grid's axes are turned to the map's", async () => {
  // At 45°E, the x of this projection points north.
  const nodes = {
    region: [2e6, 2.1e6, -5e4, 5e4],
    spacing: 1e5,
    registration: "gridline",
    crs: 3413,
  } as const;
  const [u, v] = [-1, 0].map((value) => gmt.Grid.fromFunction(nodes, () => value));
  const [west, east, south, north] = await redExtent(
    [35, 55, 65, 80],
    (fig) => fig.grdvector({ grid: [u, v], length: "2c", pen: "1p,red" }),
  );
  assert.ok(
    west > 41 && east < 49 && north - south > 5 && south > 70,
    `${[west, east, south, north]}`,
  );
});

Deno.test("2-D coordinates, rotated poles and polar grids land in their place", async () => {
  const middle = async (name: string, region: number[]) =>
    middleOf(await redExtent(region, (fig) => fig.grdimage({ grid: sample(name), cmap: red() })));
  assertWithin(await middle("curvilinear.nc", [5, 20, 35, 48]), [11.7, 41.3], 0.15);
  assertWithin(await middle("rotated_pole.nc", [-40, 80, -20, 80]), [18, 50.75], 1.5);
  assertWithin(await middle("rotated.tif", [14.998, 15.003, 42, 42.004]), [15.0005, 42.002], 0.001);
  const [west, east, south, north] = await redExtent(
    [-180, 180, 0, 90],
    (fig) => fig.grdimage({ grid: sample("polar.nc"), cmap: red() }),
  );
  assert.ok(east - west > 355 && south > 55 && north > 88);
});

Deno.test("a section of latitude and pressure has its true levels", async () => {
  const cmap = gmt.makecpt({ cmap: "red,blue", series: "0,600,1100" });
  const grid = gmt.openCube(sample("section.nc"));
  const extent = await redExtent(
    [-60, 60, 200, 1000],
    (fig) => fig.grdimage({ grid, cmap }),
    "X6c",
  );
  assertWithin(extent, [-60, 60, 200, 600], 26);
});
