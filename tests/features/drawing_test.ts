import assert from "node:assert/strict";
import { encloses } from "../../figure/geo/geometry.ts";
import { unwrapRing } from "../../figure/geo/unwrap.ts";
import * as gmt from "../../mod.ts";
import { assertSamePixels, decode, differing, picture, tempFolder } from "../support/mod.ts";
import { warningsOf } from "../table/helpers.ts";
import { box, collection, feature, file, point, polygon, refuses } from "./helpers.ts";

const shore = (lat: number, from = -180) =>
  Array.from({ length: 25 }, (_, i) => [from + 15 * i, lat + 10 * Math.sin(i * Math.PI / 4)]);
const viaPole = (ring, pole) => [...ring, [ring.at(-1)[0], pole], [ring[0][0], pole], ring[0]];
const wrapped = (ring) => ring.map(([x, y]) => [x > 180 ? x - 360 : x, y]);

/** Polygons as a file has them, then if that differs, as they lie on the plane. */
const SHAPES = {
  wide: [[box(-120, 120, -30, 30), box(-100, 100, -10, 10)]],
  ocean: [[box(-180, 180, -90, 90), box(-20, 40, 30, 60), box(140, 179, -50, 10)]],
  dateLine: [
    [wrapped(box(150, 220, -40, 55)), wrapped(box(165, 200, 0, 30)).reverse()],
    [box(150, 220, -40, 55), box(165, 200, 0, 30)],
  ],
  southCap: [[viaPole(shore(-45), -90), box(140, 220, -80, -60)]],
  northCap: [[wrapped(shore(40, 37)), box(-30, 50, 55, 75)], [
    viaPole(shore(40, 37), 90),
    box(-30, 50, 55, 75),
  ]],
};

const MAPS = [
  ["d", "N0/6c"],
  ["g", "W6c"],
  ["-180/180/-75/75", "M5c"],
  ["140/230/-30/60", "M4c"],
  ["g", "G170/35/4c"],
  ["g", "E10/40/4c"],
  ["-180/180/-90/0", "A0/-90/4c"],
  ["-45/20/135/20+r", "S0/90/4c"],
  ["-180/180/-50/50", "Oa10/40/60/6c"],
];

// Quirk: polygonSideIsGuessed
for (const [region, projection] of MAPS) {
  Deno.test(`polygons fill and clip their own side on ${projection}`, async () => {
    using folder = tempFolder();
    const project = (rows?: number[][], ...flags: string[]) => {
      const input = rows
        ? [folder.file("rows.txt", rows.map((it) => `${it.join(" ")}\n`).join(""))]
        : [];
      const text = gmt.call("mapproject", [...input, `-R${region}`, `-J${projection}`, ...flags]);
      return text.trim().split("\n").map((line) => line.split("\t").map(Number));
    };
    const [[width, height]] = project(undefined, "-W");
    // Each probe is five points on the page, and counts only if all are alike.
    const probes = Array.from(
      { length: 400 },
      (_, i) => [(i % 20 + 1.2) / 22 * width, (i / 20 + 1.5) / 23 * height],
    );
    const page = probes.flatMap((
      [x, y],
    ) => [[x, y], [x + 0.1, y], [x - 0.1, y], [x, y + 0.1], [x, y - 0.1]]);
    const places = project(page, "-I").map((it) =>
      Math.abs(it[1]) <= 90 && isFinite(it[0]) ? it : [0, 0]
    );
    const back = project(places);
    const onMap = page.map(([x, y], i) => Math.hypot(back[i][0] - x, back[i][1] - y) < 0.01);

    const cases = Object.entries(SHAPES).flatMap(([name, rings]) =>
      [false, true].map((clip) => ({ name, rings, clip }))
    );
    const sheet = { region: [0, width, 0, height], projection: `X${width}c/${height}c` };
    const pixels = decode(
      await picture((fig) => {
        cases.forEach(({ rings, clip }, i) => {
          using _ = fig.shiftOrigin({ yshift: `${i * height}c` });
          fig.basemap({ ...sheet, frame: "+gblack" });
          fig.basemap({ region, projection, frame: "+gcyan" });
          const data = polygon(...rings[0]);
          if (!clip) return fig.plot({ data, fill: "red" });
          using _clip = fig.clip({ data });
          fig.basemap({ ...sheet, frame: "+gred" });
        });
      }),
    );
    cases.forEach(({ name, rings, clip }, row) => {
      const color = ([x, y]: number[]) => {
        const j = Math.floor((1 - (row + y / height) / cases.length) * pixels.height);
        return pixels.data.subarray(4 * (j * pixels.width + Math.floor(x / width * pixels.width)));
      };
      const inside = ([x, y]: number[]) =>
        rings.at(-1)!.filter((ring) => [-360, 0, 360].some((by) => encloses(ring, [x + by, y])))
          .length % 2;
      let checked = 0;
      probes.forEach((probe, i) => {
        const five = [0, 1, 2, 3, 4].map((k) => 5 * i + k);
        const sound = (k: number) =>
          onMap[k] && inside(places[k]) === inside(places[5 * i]) &&
          color(page[k])[0] + color(page[k])[1] > 200;
        if (!five.every(sound)) return;
        checked++;
        assert.equal(
          +(color(probe)[0] > 128),
          inside(places[5 * i]),
          `${name}, clip ${clip}: ${places[5 * i]}`,
        );
      });
      assert.ok(checked > 100, `${checked} probes`);
    });
  });
}

Deno.test("a long edge is meant as it stands, unless it can only be a jump over the date line", () => {
  const width = (ring) => {
    const xs = unwrapRing(ring, false).path.map(([x]) => x);
    return Math.round(Math.max(...xs) - Math.min(...xs));
  };
  const dense = [[178, 0], [179, 0], [-179, 0], [-178, 1], [-179, 2], [179, 2]];
  const rings = [
    box(-170, 170, 0, 9),
    box(-120, 120, 0, 9).reverse(),
    box(-179.99, 179.99, -85, 85).reverse(),
  ];
  assert.deepEqual(rings.map(width), [340, 240, 360]);
  assert.deepEqual([box(170, -170, 0, 9), dense, dense.toReversed()].map(width), [20, 4, 4]);
  const poles = [
    box(-180, 180, 60, 90),
    [[0, -80], [120, -80], [-120, -80]],
    box(-180, 180, 10, 20),
  ];
  assert.deepEqual(poles.map((ring) => unwrapRing(ring, false).pole), [1, -1, 0]);
});

const US = { region: [-130, -60, 20, 60], projection: "M8c", frame: "0" };

Deno.test("a polygon's edges follow parallels, and a line's great circles", async () => {
  const ring = box(-115, -70, 30, 49);
  const steps = (y) => Array.from({ length: 91 }, (_, i) => [-115 + i / 2, y]);
  const dense = [...steps(30), ...steps(49).reverse()];
  const got = await picture((fig) => fig.plot({ ...US, data: polygon(ring), fill: "red" }));
  assert.ok(
    differing(got, await picture((fig) => fig.plot({ ...US, data: dense, fill: "red" }))) < 200,
  );
  assert.ok(
    differing(got, await picture((fig) => fig.plot({ ...US, data: ring, fill: "red" }))) > 1000,
  );
  assertSamePixels(
    await picture((fig) => fig.plot({ ...US, data: { type: "LineString", coordinates: ring } })),
    await picture((fig) => fig.plot({ ...US, data: ring })),
  );
});

Deno.test("the pen follows a cap's shore, and not its seam or the edge of the map", async () => {
  const map = { region: "g", projection: "G170/-50/6c", frame: "+ggray", pen: "1p" };
  const ring = [[-180, -60], [180, -60], [180, -90], [-180, -90]];
  const parallel = Array.from({ length: 361 }, (_, x) => [x, -60]);
  const want = await picture((fig) => fig.plot({ ...map, data: parallel }));
  for (const fill of ["gray", undefined]) {
    assert.ok(
      differing(await picture((fig) => fig.plot({ ...map, data: polygon(ring), fill })), want) <
        150,
    );
  }
});

Deno.test("a small map shows the corner of a huge polygon", async () => {
  const map = {
    region: [10, 10.001, 10, 10.001],
    projection: "M5c",
    frame: "+ggray",
    pen: "2p",
    fill: "red",
  };
  const data = polygon(box(10.0005, 170, -85, 10.0005));
  const pixels = decode(await picture((fig) => fig.plot({ ...map, data }))).data;
  const count = (red) =>
    pixels.filter((it, i) => i % 4 === 0 && it === red && pixels[i + 1] === 0).length;
  // A quarter of a map 142 pixels wide, with the pen along two of its sides.
  assert.ok(Math.abs(count(255) - 70 * 70) < 300 && count(0) > 100, `${count(255)}, ${count(0)}`);
});

const ITALY = { region: [13, 17, 40, 43], projection: "M6c", frame: "0" };

Deno.test("every drawing call places features by their CRS", async () => {
  using folder = tempFolder();
  const spots = [[14, 41, 1], [16, 41.2, 2], [15, 42.5, 4], [14.2, 42, 3]];
  const points = new gmt.Features(spots.map((it, i) => feature(point(...it), { name: `p${i}` })));
  const draw = (data) => (fig: gmt.Figure) => {
    fig.contour({ ...ITALY, data, levels: 0.7, pen: "1p" });
    fig.plot({ data, style: "c0.3c", fill: "red" });
    fig.text({ data, text: "name" });
    using _ = fig.mask({ data, spacing: 0.1, radius: "40k" });
    fig.basemap({ frame: "+gblue" });
  };
  const want = await picture(draw(points));
  for (const name of ["a.gpkg", "a.gmt", "a.geojson"]) {
    points.toCrs(32633).save(folder.file(name));
    assert.ok(differing(await picture(draw(folder.file(name))), want) < 20, name);
  }
});

Deno.test("projected features keep their own units on Cartesian axes", async () => {
  const data = file("utm.shp");
  const rows = gmt.readTable(data).select(["x", "y"]);
  const axes = { region: [4e5, 6e5, 4.5e6, 4.7e6], projection: "X6c", frame: true, fill: "red" };
  assertSamePixels(
    await picture((fig) => fig.plot({ ...axes, data })),
    await picture((fig) => fig.plot({ ...axes, data: rows })),
  );
  const lonLat = gmt.readFeatures(data).toCrs(4326);
  const [got, want] = await Promise.all(
    [data, lonLat].map((data) => picture((fig) => fig.plot({ ...ITALY, data, fill: "red" }))),
  );
  assert.ok(
    differing(got, want) < 200 && decode(got).data.some((it, i) => i % 4 === 1 && it === 0),
  );
  const over = (top) =>
    picture((fig) => (fig.plot({ ...axes, data }), fig.plot({ data: top, fill: "blue" })));
  assert.ok(differing(await over(lonLat), await over(data)) < 20);
  using fig = new gmt.Figure();
  assert.match(warningsOf(() => fig.plot({ ...axes, data: lonLat })).join(), /Use toCrs/);
  refuses(() => fig.plot({ ...ITALY, data: point(5e5, 4.6e6) }), /read: \{ crs/);
});

Deno.test("GeoJSON is geographic where no projection is given", async () => {
  const data = polygon([[-17, -34], [51, -34], [51, 37], [-17, -34]]);
  assertSamePixels(
    await picture((fig) => fig.plot({ data, fill: "tan", frame: true })),
    await picture((fig) => fig.plot({ data, fill: "tan", frame: true, coltypes: "g" })),
  );
});

Deno.test("a region fits polygons across the date line, and the world those that circle it", () => {
  const regionOf = (...rings) => {
    using fig = new gmt.Figure();
    fig.plot({
      data: rings.map((ring) => polygon(ring)),
      fill: "red",
      pen: true,
      projection: "M5c",
    });
    return fig.region;
  };
  const [west, east] = regionOf(box(175, 180, -19, -16), box(-180, -177, -19, -16));
  assert.ok(east - west < 12, `${west}/${east}`);
  assert.deepEqual(regionOf(shore(-62)), [-180, 180, -85, -50]);
});

Deno.test("charts and labels count each feature once", async () => {
  const data = collection(
    feature(polygon(box(13, 15, 40, 42)), { a: 1, b: 5, name: "A" }),
    feature(polygon([[15, 40], [17, 40], [16, 42], [15, 40]]), { a: 3, b: 2, name: "B" }),
  );
  const draw = (data, labels) => (fig: gmt.Figure) => {
    fig.histogram({
      data,
      column: "a",
      series: 1,
      region: [0, 6, 0, 6],
      projection: "X5c",
      fill: "red",
    });
    fig.plot({ data, x: "a", y: "b", pen: "1p" });
    fig.text({ ...ITALY, ...labels });
  };
  assertSamePixels(
    await picture(draw(data, { data, text: "name" })),
    await picture(draw({ a: [1, 3], b: [5, 2] }, { x: [14, 16], y: [41, 41], text: ["A", "B"] })),
  );
});
