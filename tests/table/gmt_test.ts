import assert from "node:assert/strict";
import fc from "npm:fast-check@4.3.0";
import * as gmt from "../../mod.ts";
import { encode, utf16, withFile } from "./helpers.ts";

const ranges = (data: gmt.TableInput) =>
  Array.from(gmt.info({ data, perColumn: true }) as ArrayLike<unknown>);

Deno.test("GMT sees the same numbers however the file was saved", () => {
  const files = [
    "-12.5 2\n3 4.25\n",
    "\ufeff-12.5,2\n3,4.25\n",
    utf16("\ufefflon\tlat\r\n-12,5\t2\r\n3\t4,25\r\n"),
    encode("Survey\n\nname;lon;lat\nTromsø;12°30'W;2\nOslo;3°E;4,25\n", "windows-1252"),
    '{"type":"LineString","coordinates":[[-12.5,2],[3,4.25]]}',
  ];
  for (const file of files) assert.deepEqual(withFile(file, ranges), [-12.5, 3, 2, 4.25]);
  assert.deepEqual(ranges({ x: ["12:30W", "3E"], y: [2n, "4.25"] }), [-12.5, 3, 2, 4.25]);
});

Deno.test("an offset from UTC counts", () => {
  const time = "2020-03-04T05:06:07+09:00";
  assert.match(`${withFile(`${time} 1\n`, (data) => gmt.info({ data }))}`, /2020-03-03T20:06:07/);
  assert.match(`${gmt.info({ data: { t: [time], y: [1] } })}`, /2020-03-03T20:06:07/);
});

Deno.test("a file that goes straight to GMT is read there as it is here", () => {
  const cell = fc.integer({ min: -9999, max: 9999 }).map((n) => n / 8 + 0);
  const gap = fc.constantFrom(" ", "   ", "\t", ",", " , ", ";");
  const rows = fc.array(fc.tuple(cell, cell, cell), { minLength: 1 });
  fc.assert(
    fc.property(rows, gap, fc.constantFrom("\n", "\r\n", "\n\n# note\n"), (rows, gap, end) => {
      withFile(rows.map((row) => row.join(gap)).join(end), (path) => {
        assert.deepEqual(ranges(path), ranges(gmt.readTable(path)));
        assert.deepEqual(gmt.readTable(path).toRows(), rows);
      });
    }),
    { seed: 20, numRuns: 40 },
  );
});

Deno.test("GeoJSON is drawn with its holes, and coloured by its properties", async () => {
  const square = (a: number, b: number) => [[a, a], [b, a], [b, b], [a, b], [a, a]];
  const feature = (v: number, name: string, coordinates: number[][][]) => ({
    type: "Feature",
    properties: { name, v },
    geometry: { type: "Polygon", coordinates },
  });
  const draw = async (data: gmt.TableInput, aspatial?: string) => {
    using fig = new gmt.Figure();
    fig.basemap({ region: [0, 9, 0, 9], projection: "X2c", frame: "0" });
    gmt.makecpt({ cmap: "jet", series: [0, 10] });
    fig.plot({ data, cmap: true, fill: "+z", close: true, aspatial });
    return await fig.toBytes("png");
  };
  const features = [
    feature(2, `St. John's | "a@b"`, [square(1, 5), square(2, 3)]),
    feature(8, "", [square(6, 8)]),
  ];
  const lines = (ring: number[][]) => ring.map((position) => position.join(" ")).join("\n");
  const text = `> -Z2\n${lines(square(1, 5))}\n> -Ph\n${lines(square(2, 3))}\n> -Z8\n${
    lines(square(6, 8))
  }\n`;
  const drawn = await draw({ type: "FeatureCollection", features }, "Z=v");
  assert.deepEqual(drawn, await withFile(text, draw));
  assert.notDeepEqual(drawn, await withFile(text.replace("-Z8", "-Z2"), draw));
});
