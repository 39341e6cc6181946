import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import { assertDraws, decode, picture } from "../support/mod.ts";

type Box = [number, number, number, number];
const GRAPH: Box = [0, 10, 0, 10];

/** Paints the whole region. */
function paint(fig: gmt.Figure, fill: string) {
  fig.plot({ x: fig.region[0] + 1, y: fig.region[2] + 1, style: "s30c", fill });
}

/** Which of some places are red, after `draw` on a blue map that is linear in x and y. */
async function redAt(
  places: number[][],
  draw: (fig: gmt.Figure) => unknown,
  region = GRAPH,
  projection = "X6c",
): Promise<string> {
  const { width, height, data } = decode(
    await picture((fig) => {
      fig.basemap({ region, projection, frame: "+gblue" });
      return draw(fig);
    }),
  );
  const [west, east, south, north] = region;
  return places.map(([x, y]) => {
    const column = Math.floor((x - west) / (east - west) * width);
    const row = Math.floor((north - y) / (north - south) * height);
    return data[4 * (row * width + column)] > 200 ? "#" : ".";
  }).join("");
}

const within = (options: gmt.ClipOptions) => (fig: gmt.Figure) => {
  using _ = fig.clip(options);
  paint(fig, "red");
};
const square = (a: number, b: number) => [[a, a], [b, a], [b, b], [a, b], [a, a]];
const DIAGONAL = [0.5, 1.5, 3, 5.5, 7, 9.5].map((it) => [it, it]);

Deno.test("holes stay open and overlaps closed, whichever way the rings run", async () => {
  const coordinates = [[square(1, 6), square(2, 4)], [square(5, 8).reverse()]];
  const data = { type: "MultiPolygon", coordinates };
  assert.equal(await redAt(DIAGONAL, within({ data })), ".#.##.");
  const ring = { type: "Polygon", coordinates: coordinates[0] };
  assert.equal(await redAt(DIAGONAL, within({ data: ring, invert: true })), "#.#.##");
});

Deno.test("clips nest, end in any order, and may be open at a save", async () => {
  const nested = (end: (outer: Disposable, inner: Disposable) => void) =>
    redAt(DIAGONAL, (fig) => {
      end(fig.clip({ data: square(1, 6) }), fig.clip({ x: [2, 8, 8, 2], y: [2, 2, 8, 8] }));
      paint(fig, "red");
    });
  assert.equal(await nested(() => {}), "..##..");
  assert.equal(await nested((_, inner) => inner[Symbol.dispose]()), ".###..");
  const all = (...scopes: Disposable[]) => [...scopes, ...scopes].map((it) => it[Symbol.dispose]());
  assert.equal(await nested(all), "######");
});

Deno.test("land, water and countries", async () => {
  const africa: Box = [10, 40, -40, -15];
  // Botswana, South Africa, Lesotho within it, and the sea.
  const places = [[24, -22], [22, -31], [28.2, -29.5], [14, -37]];
  const red = (options: gmt.ClipOptions) => redAt(places, within(options), africa, "Q8c");
  assert.equal(await red({ land: true, resolution: "low", areaThresh: 5000 }), "###.");
  assert.equal(await red({ water: true }), "...#");
  assert.equal(await red({ land: true, invert: true }), "...#");
  assert.equal(await red({ country: "ZA" }), ".#..");
  assert.equal(await red({ dcw: ["LS", "BW"], invert: true }), ".#.#");
});

// Quirk: clipIgnoresSeams
Deno.test("a polygon across the seam of a world map shows at both edges", async () => {
  const data = [[-30, -20], [30, -20], [30, 20], [-30, 20]];
  const places = [[10, 0], [180, 0], [350, 0], [10, 50]];
  assert.equal(await redAt(places, within({ data }), [0, 360, -90, 90], "Q8c"), "#.#.");
});

Deno.test("what is off the map, or behind the globe, lets nothing through", async () => {
  assert.equal(await redAt([[20, 5]], within({ country: "IS" }), [10, 30, 0, 10], "Q6c"), ".");
  const middle = (lon: number) => {
    const data = square(-20, 20).map(([x, y]) => [x + lon, y]);
    return redAt([[180, 0]], within({ data }), [0, 360, -90, 90], "G0/0/6c");
  };
  assert.deepEqual([await middle(0), await middle(180)], ["#", "."]);
});

Deno.test("a clip can start a map, and draw its outline", () =>
  assertDraws(
    (fig) => {
      const start = { region: GRAPH, projection: "X4c", frame: true };
      using _ = fig.clip({ ...start, x: [1, 9, 5], y: [1, 1, 9], pen: "2p" });
      fig.plot({ x: 5, y: 5, style: "c3c", fill: "red" });
    },
    `printf '1 1\\n9 1\\n5 9\\n1 1\\n' > ring; gmt plot ring -R0/10/0/10 -JX4c -B -W2p
    gmt clip ring; echo 5 5 | gmt plot -Sc3c -Gred; gmt clip -C`,
  ));

// Quirk: maskFillsItsGaps
// Quirk: paintedMaskClips
Deno.test("mask clips to where there are points, or paints there", async () => {
  const near = { x: [3, 7], y: [3, 7], spacing: 0.25, radius: 1 };
  const clipped = (options: gmt.MaskOptions) => (fig: gmt.Figure) => {
    using _ = fig.mask(options);
    paint(fig, "red");
  };
  assert.equal(await redAt(DIAGONAL, clipped(near)), "..#.#.");
  assert.equal(await redAt(DIAGONAL, clipped({ ...near, invert: true })), "##.#.#");
  for (const tiles of [false, true]) {
    const painted = await redAt(DIAGONAL, (fig) => {
      fig.mask({ ...near, fill: "red", tiles, registration: "pixel" });
      fig.plot({ data: square(9, 10), fill: "red" });
    });
    assert.equal(painted, "..#.##");
  }
});

Deno.test("a clip that is refused leaves none open", async () => {
  const red = await redAt(DIAGONAL, (fig) => {
    using _ = gmt.onWarning(() => {});
    assert.throws(() => fig.clip({}), /at least one of/);
    assert.throws(() => fig.clip({ land: true, water: true }), /cannot be used together/);
    assert.throws(() => fig.clip({ country: "QQ" }), /QQ/);
    assert.throws(() => fig.clip({ x: [1, 2], y: [1, 2] }), /3 or more/);
    assert.throws(() => fig.clip({ data: { type: "Point", coordinates: [1, 2] } }), /no polygons/);
    assert.throws(() => fig.mask({ x: [1], y: [1] } as gmt.MaskOptions), /needs "spacing"/);
    paint(fig, "red");
  });
  assert.equal(red, "######");
});
