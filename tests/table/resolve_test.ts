import assert from "node:assert/strict";
import { type Cell, resolveTable, type TableSource } from "../../figure/data/table/mod.ts";
import { read, resolve, utf16, withFile } from "./helpers.ts";

function tableOf(source: TableSource) {
  assert.equal(source.kind, "table");
  return source.table;
}

const isUntouched = (text: string | Uint8Array, more = {}) =>
  withFile(text, (path) => {
    try {
      const source = resolveTable(path, { call: "test", ...more });
      return source.kind === "files" && source.paths[0] === path;
    } catch (error) {
      if ((error as Error).name !== "GMTDataError") throw error;
      return false;
    }
  });

Deno.test("what GMT reads right goes straight to it", () => {
  const files = [
    "",
    "1 2\n3 4",
    "1,2\r\n3, 4\r\n",
    "1;2\n3;4\n",
    "  1   2e3\n -3\tNaN\n",
    "# made in Tromsø\n> -Wred\n1 2\n\n>\n3 4\n",
    "1 2 Oslo, Norway\n3 4 Tromsø\n5 6\n",
    "1 2 12p,Helvetica LM A label\n",
    "1\t2\tLM\tHANOI\n",
    "1,2,Oslo\n",
    "1 2 3\n4 5\n6 7 8 9\n",
    "1 2 0.5 c\n3 4 0.5 0.2 r\n",
    "1 2 0.5c\n3 4 1i\n",
    "2020-01-31T12:00:00 1\n2020-02-29T 2\n2020-03-01 3\n",
    "11:30W 5:15:30.5N\n12 -3.5\n",
    "200 A\n300 C\n",
    "1\n2\n",
    `${"1 ".repeat(1900)}\n`.repeat(2),
    "# @VGMT1.0 @GPOINT\n# FEATURE_DATA\n1 2\n",
    new Uint8Array(Float64Array.of(1, 2, 3, 4).buffer),
    `${"# comment\n".repeat(9000)}1 2\n`,
  ];
  assert.deepEqual(files.filter((text) => !isUntouched(text)), []);
  for (const name of ["@hotspots.txt", "https://example.invalid/a.txt"]) {
    assert.deepEqual(resolveTable(name, { call: "test" }), { kind: "files", paths: [name] });
  }
  withFile(
    "CDF\x01",
    (path) => assert.equal(resolveTable(`${path}?z`, { call: "test" }).kind, "files"),
  );
});

Deno.test("what GMT would misread does not", () => {
  const files = [
    "\ufeff1,2\n3,4\n",
    "1 2\r3 4\r",
    "x,y\n1,2\n",
    "1,5;2,5\n",
    "1,5 2,5\n",
    "1 2,5\n",
    "1,5 2\n",
    "12.5 °W,5 °N\n",
    "12 30 W;5 15 N\n",
    `${"1.5   ".repeat(60)}\n${"1.5   ".repeat(59)}1,5\n`,
    "1\t2\t3,5\n",
    "1;2\n3;4,5\n",
    "1,,3\n4,5,6\n",
    "1,2,\n4,5,6\n",
    "1\t\t3\n4\t5\t6\n",
    "1\t2\t\n4\t5\t6\n",
    "1\t2\t3\n4\t\t6\n",
    "1\t2\n3\t4 000\n",
    "1\t2 000\n3\t4 000\n",
    "1\t2\n#N/A\t3\n",
    "1 2 n/a\n3 4 5\n",
    "1 2\n3 −4\n",
    "1 2\n3 4,5\n",
    '"1","2"\n',
    '1,2,"a, b"\n',
    "12°30'W 5\n",
    "12.5 W 5 N\n",
    "1 2020-03-04T05:06:07+09:00\n",
    "2020-03-04T05:06:07 1\n2020-03-04T05:06:07+09:00 2\n",
    "2020-03-04 05:06:07 1\n",
    "2021-02-29 1\n",
    "1 03/04/2020\n",
    "31 Jan 2024\t5\n",
    "2020 survey results\n1 2\n",
    "100\n1 2 3\n",
  ];
  assert.deepEqual(files.filter((text) => isUntouched(text)), []);
});

Deno.test("a fault deep in a large file is found", () => {
  const clean = "10.25,20.5,30\n".repeat(20_000);
  assert.ok(isUntouched(clean));
  const table = tableOf(resolve(`${clean}1,,3\n${clean}`));
  assert.deepEqual(table.toRows()[20_000], [1, NaN, 3]);
  assert.throws(() => resolve(`${clean}1,2.5.1,3\n${clean}`), /line 20001 has "2.5.1"/);
});

Deno.test("raw files only have their encoding mended", () => {
  assert.ok(isUntouched("title\n1,,3\n", { raw: true }));
  const source = resolve(utf16("\ufefftitle\r\n1 2\r\n"), { raw: true });
  assert.equal(source.kind, "files");
  assert.equal(Deno.readTextFileSync(source.paths[0]), "title\n1 2\n");
});

Deno.test("labels run to the end of the line", () => {
  const source = resolve('1 2 "Tromsø",  Norway\n3 4 007\n', { trailingText: true });
  assert.deepEqual(tableOf(source).toRows<Cell>(), [[1, 2, '"Tromsø",  Norway'], [3, 4, "007"]]);
  assert.ok(isUntouched("1 2 1,5 km\n3 4 n/a\n", { trailingText: true }));
});

Deno.test("a column that is not chosen cannot stop a call", () => {
  const table = tableOf(resolve("x,t\n1,03/04/2020\n", { columns: true }));
  assert.deepEqual(table.select(["x"]).toRows(), [[1]]);
  assert.throws(() => table.column("t"), /dateOrder/);
});

const ring = (a: number, b: number) => [[a, a], [b, a], [b, b], [a, a]];
const MIXED = {
  type: "FeatureCollection",
  features: [
    {
      type: "Feature",
      properties: { n: 'a |"b"', v: 1 },
      geometry: { type: "Point", coordinates: [7, 8] },
    },
    { type: "Feature", properties: null, geometry: null },
    {
      type: "Feature",
      properties: { n: "c", v: null },
      geometry: {
        type: "GeometryCollection",
        geometries: [
          { type: "MultiPolygon", coordinates: [[ring(0, 9), ring(3, 4)]] },
          { type: "MultiLineString", coordinates: [[[0, 0], [1, 1]], [[2, 2], [3, 3]]] },
        ],
      },
    },
  ],
};

Deno.test("GeoJSON becomes a layer for each kind of geometry", () => {
  const source = resolveTable(MIXED, { call: "test" });
  assert.equal(source.kind, "ogr");
  assert.deepEqual(source.layers.map(({ geometry }) => geometry), ["polygon", "line", "point"]);
  assert.deepEqual(resolve(JSON.stringify(MIXED)), source);
  const [polygons, lines, points] = source.layers.map(({ text }) => read(text));
  assert.deepEqual(polygons.segments, [{ start: 0, header: "" }, { start: 4, header: "-Ph" }]);
  assert.deepEqual(lines.toObjects()[3], { x: 3, y: 3, n: "c", v: NaN });
  assert.deepEqual(points.select(["x", "y", "v"]).toRows(), [[7, 8, 1]]);
});

Deno.test("GeoJSON's properties are columns", () => {
  const table = tableOf(resolveTable(MIXED, { call: "test", columns: true }));
  assert.deepEqual(table.toObjects()[0], { x: 7, y: 8, n: 'a |"b"', v: 1 });
  assert.deepEqual(table.segments.map(({ header }) => header), ["", "", "-Ph", "", ""]);
  assert.throws(
    () => resolveTable({ type: "LineString", coordinates: [[0, 0], [1, null]] }, { call: "test" }),
    /coordinates\[1\], expected a position/,
  );
});
