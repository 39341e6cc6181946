import assert from "node:assert/strict";
import { parseOgr, toLayers } from "../../figure/formats/vector/ogr_gmt.ts";
import { parseGeoJSON } from "../../figure/formats/vector/geojson.ts";
import { openKml } from "../../figure/formats/vector/kml.ts";
import { parseWkb } from "../../figure/formats/vector/wkb.ts";
import { encloses, shapesOf } from "../../figure/geo/geometry.ts";
import * as gmt from "../../mod.ts";
import { assertClose, tempFolder } from "../support/mod.ts";
import { warningsOf } from "../table/helpers.ts";
import { box, collection, feature, point, polygon, refuses, wkb } from "./helpers.ts";

const json = collection(
  feature(point(1, 1), { fips: "01001", kind: "a", rate: 3, day: "2020-01-02T00:00:00.000Z" }),
  feature(null, { fips: "01003", kind: "b", rate: null, day: null }),
  feature(point(3, 3), { fips: "48001", kind: "a", rate: 1, day: null }),
);
const sites = new gmt.Features(json);
const xs = (features: gmt.Features) => features.geometries.map((it) => it?.coordinates[0]);

Deno.test("features keep GeoJSON's rows and types, and give it back", () => {
  assert.deepEqual([sites.length, sites.crs, sites.bounds], [3, "EPSG:4326", [1, 3, 1, 3]]);
  assert.deepEqual(sites.columns.map(({ kind }) => kind), ["text", "text", "number", "time"]);
  assert.deepEqual(sites.toGeoJSON(), json);
  assert.deepEqual(JSON.parse(JSON.stringify(sites)), json);
  assert.deepEqual(new gmt.Features({ ...feature(null, { n: "12" }), id: 4 }).toObjects(), [{
    n: "12",
    id: 4,
  }]);
  assert.equal(new gmt.Features(point(5e5, 4e6)).crs, undefined);
  assert.match(Deno.inspect(sites), /^Features in EPSG:4326 .*3 rows[^]*48001 .* Point/);
  const odd = { ...json, crs: { type: "name", properties: { name: "ours" } } };
  assert.match(warningsOf(() => new gmt.Features(odd)).join(), /"ours" is not known/);
  refuses(() => new gmt.Features("a.shp" as never), /readFeatures/);
});

Deno.test("the verbs keep each geometry with its row", () => {
  assert.deepEqual(xs(sites.filter((row) => row.kind === "a").sort("rate")), [3, 1]);
  assert.deepEqual([...sites.derive({ twice: (row) => 2 * row.rate }).column("twice")], [
    6,
    NaN,
    2,
  ]);
  assert.deepEqual(sites.select(["kind"]).names, ["kind"]);
  assert.deepEqual([...sites.groupBy("kind")].map(xs), [[1, 3], [undefined]]);
  assert.deepEqual(sites.groupBy("kind").summarize({ rate: "max" }).toRows(), [["a", 3], [
    "b",
    NaN,
  ]]);
  assert.equal(sites.stats("rate").mean, 2);
  const table = new gmt.Table({ fips: [48001, 1001, 9], people: [5, 6, 7] });
  let joined: gmt.Features, reversed: gmt.Table;
  const said = warningsOf(() => {
    joined = sites.join(table, { on: "fips", how: "outer" });
    reversed = table.join(sites, { on: "fips" });
  });
  assert.deepEqual([xs(joined), [...joined.column("people")]], [[1, undefined, 3, undefined], [
    6,
    NaN,
    5,
    7,
  ]]);
  assert.deepEqual([...reversed.column("rate")], [1, 3, NaN]);
  assert.match(said.join(), /No match/);
  const bare = new gmt.Features([point(1, 1), point(2, 2)]);
  assert.deepEqual(bare.filter((_, i) => i > 0).derive({ i: (_, i) => i }).toObjects(), [{ i: 0 }]);
});

Deno.test("toCrs moves the positions, and the CRS travels", () => {
  const utm = new gmt.Features(point(15, 0, 7)).toCrs("EPSG:32633").filter(() => true);
  assert.equal(utm.crs, "EPSG:32633");
  assertClose(utm.geometries[0].coordinates.map((it) => Math.round(it) + 0), [500000, 0, 7]);
  assert.equal(new gmt.Features(utm.toGeoJSON()).crs, "EPSG:32633");
  refuses(() => new gmt.Features(point(5e5, 4e6)).toCrs(4326), /no CRS.*option crs/);
  refuses(() => sites.toCrs("EPSG:1"), /as a CRS/);
  refuses(() => sites.toCrs("+proj=ortho +lon_0=180"), /no position/);
});

Deno.test("countries have their codes, continents and holes", () => {
  const all = gmt.countries({ resolution: "crude" });
  assert.deepEqual(all.names, ["iso2", "iso3", "name", "continent"]);
  assert.ok(all.length > 240 && all.column("iso3").every((code) => /^[A-Z]{3}$/.test(code)));
  assert.ok(all.geometries.every((it) => shapesOf(it).length));
  const at = (...place) =>
    all.filter((_, i) =>
      shapesOf(all.geometries[i]).filter((it) => encloses(it.positions, place)).length % 2
    );
  assert.deepEqual(at(-1, 47).toObjects(), [{
    iso2: "FR",
    iso3: "FRA",
    name: "France",
    continent: "Europe",
  }]);
  assert.deepEqual(
    [at(28.2, -29.5), at(17, -22), at(-100, 40)].map((it) => it.column("iso2").join()),
    ["LS", "NA", "US"],
  );
  refuses(() => gmt.countries({ resolution: "fine" as never }), /"crude"/);
});

Deno.test("properties that each feature has to itself take no room in the others", () => {
  // As a full table, these would be 900 million values.
  const many = Array.from(
    { length: 30_000 },
    (_, i) => feature(point(i % 90, 0), { [`p${i}`]: i }),
  );
  const data = { type: "FeatureCollection", features: many };
  const before = Deno.memoryUsage().rss;
  assert.equal(new gmt.Table(data).column("p7")[7], 7);
  const wide = new gmt.Features(data);
  assert.deepEqual([...wide.filter((row) => row.p7 === 7).column("p7")], [7]);
  assert.deepEqual(wide.toGeoJSON().features[9].properties, { p9: 9 });
  assert.match(gmt.info({ data }), /N = 30000/);
  assert.ok(Deno.memoryUsage().rss - before < 1e9);
});

Deno.test("nesting and reuse that no one means are refused", () => {
  using folder = tempFolder();
  for (
    const [type, key] of [["GeometryCollection", "geometries"], ["FeatureCollection", "features"]]
  ) {
    const path = folder.file(
      "a.geojson",
      `{"type":"${type}","${key}":[`.repeat(1e5) + "]}".repeat(1e5),
    );
    refuses(() => gmt.readTable(path), /nested more than 32/);
  }
  const loop = { type: "GeometryCollection", geometries: [] as unknown[] };
  loop.geometries.push(loop);
  refuses(() => new gmt.Features(loop), /nested/);
  const nested = Array.from({ length: 40 }).reduce(
    (inner) => wkb(7, { count: 1 }, inner),
    wkb(1, [1, 2]),
  );
  refuses(() => parseWkb(nested), /nested/);
  refuses(() => parseWkb(wkb(2, { count: 4e9 })), /cut short/);
  const arcs = [Array(1e4).fill([0, 0])];
  const objects = { a: { type: "LineString", arcs: Array(1e5).fill(0) } };
  refuses(() => new gmt.Features({ type: "Topology", arcs, objects }), /used more than/);
});

Deno.test("damaged input gives sound features or a GMTError", () => {
  let seed = 12;
  const random = (n: number) => (seed = seed * 16807 % 2147483647) % n;
  const JUNK = [
    null,
    undefined,
    -1,
    1e308,
    0.5,
    "",
    "7",
    "Point",
    "Topology",
    "__proto__",
    [],
    [[]],
    {},
    true,
  ];
  function damaged(value) {
    if (random(25) === 0) return JUNK[random(JUNK.length)];
    if (typeof value !== "object" || !value) return value;
    if (Array.isArray(value)) return value.map(damaged);
    return Object.fromEntries(Object.entries(value).map(([key, it]) => [key, damaged(it)]));
  }
  const shapes = {
    type: "GeometryCollection",
    geometries: [point(1, 2, 3), polygon(box(0, 1, 0, 1))],
  };
  const geojson = collection(feature(shapes, { a: 1, b: "x" }), feature(point(0, 0), { a: [2] }));
  const topology = {
    type: "Topology",
    transform: { scale: [2, 2], translate: [0, 0] },
    arcs: [[[0, 0], [1, 0], [0, 1]]],
    objects: {
      a: {
        type: "GeometryCollection",
        geometries: [{ type: "Polygon", arcs: [[0, -1]], id: 1 }, point(1, 1)],
      },
    },
  };
  const bytes = wkb(
    7,
    { count: 2 },
    wkb(1001, [1, 2, 3]),
    wkb(6, { count: 1 }, wkb(3, { count: 1 }, { count: 2 }, [0, 0, 1, 1])),
  );
  const [{ text }] = toLayers(parseGeoJSON(geojson));
  const kml = "<kml><Folder><name>A</name><Placemark><MultiGeometry><Point><coordinates>1,2 3,4" +
    "</coordinates></Point><Polygon/></MultiGeometry></Placemark></Folder></kml>";
  const kmlBytes = () =>
    new TextEncoder().encode(kml.replace(/<[^>]*>|./g, (it) => random(20) ? it : ""));
  const readers = [
    () => openKml(kmlBytes(), "a").readAll!().geometries,
    () => new gmt.Features(damaged(geojson)).geometries,
    () => new gmt.Features(damaged(topology)).geometries,
    () => [parseWkb(bytes.map((it) => random(40) ? it : random(256)))],
    () =>
      parseOgr(text.replace(/[^]/g, (it) => random(40) ? it : '@|"\n>#x 9'[random(9)]), "a")
        .geometries,
  ];
  using _ = gmt.onWarning(() => {});
  for (const read of readers) {
    let sound = 0;
    for (let i = 0; i < 1000; i++) {
      try {
        const positions = read().flatMap(shapesOf).flatMap((it) => it.positions);
        assert.ok(positions.every(([x, y]) => Number.isFinite(x) && Number.isFinite(y)));
        sound++;
      } catch (error) {
        if (!(error instanceof gmt.GMTError)) throw error;
      }
    }
    assert.ok(sound > 50 && sound < 1000, `${sound} were read`);
  }
});
