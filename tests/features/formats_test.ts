import assert from "node:assert/strict";
import { strToU8, zipSync } from "npm:fflate@0.8.4";
import { parquetWriteBuffer } from "npm:hyparquet-writer@0.17.0";
import { describeVector } from "../../figure/formats/vector/describe.ts";
import { isVector } from "../../figure/formats/vector/detect.ts";
import * as gmt from "../../mod.ts";
import { assertClose, lacks, run, tempFolder } from "../support/mod.ts";
import { encode, warningsOf } from "../table/helpers.ts";
import { box, collection, feature, file, point, polygon, refuses, wkb } from "./helpers.ts";

const time = new Date("2020-03-04T05:06:07.250Z");
const fields = new gmt.Features(collection(
  feature(polygon(box(14, 15, 41, 42).reverse(), box(14.25, 14.5, 41.25, 41.5)), {
    name: 'Łódź "a|b"',
    code: "12",
    fid: 7,
    depth: 1.5,
    time,
  }),
  feature(polygon(box(15, 16, 41, 42).reverse()), {
    name: "東京",
    code: "13",
    fid: 7,
    depth: null,
  }),
));

Deno.test("features are saved with their CRS, and read back the same", () => {
  using folder = tempFolder();
  const utm = fields.toCrs(32633);
  for (const name of ["a.geojson", "a.gpkg", "a.fgb", "a.shp", "a.gmt"]) {
    utm.save(folder.file(name));
    const read = gmt.readFeatures(folder.file(name), { types: { code: "text", time: "time" } });
    assert.equal(read.crs, "EPSG:32633", name);
    assert.deepEqual(read.toObjects(), utm.toObjects(), name);
    assertClose(
      read.geometries.map((it) => it.coordinates).flat(3),
      utm.geometries.map((it) => it.coordinates).flat(3),
    );
  }
  for (const name of ["a.kml", "a.kmz"]) {
    utm.save(folder.file(name));
    const read = gmt.readFeatures(folder.file(name));
    assert.deepEqual([read.crs, read.column("name")], ["EPSG:4326", fields.column("name")]);
    assertClose(read.bounds, [14, 16, 41, 42], 1e-8);
  }
  assert.equal(describeVector(folder.file("a.kmz")).format, "KMZ");
  assert.deepEqual(gmt.readFeatures(folder.file("a.gpkg")).column("code"), ["12", "13"]);
  // A shapefile with no CRS must not keep the .prj of the one that it replaces.
  for (const name of ["a.shp", "a.gpkg"]) {
    new gmt.Features(point(5e5, 4e6)).save(folder.file(name));
    assert.equal(gmt.readFeatures(folder.file(name)).crs, undefined);
  }
});

Deno.test("what a format cannot hold is refused or told, and nothing is half written", () => {
  using folder = tempFolder();
  const mixed = new gmt.Features([feature(point(1, 2)), feature(polygon(box(0, 1, 0, 1)))]);
  refuses(() => mixed.save(folder.file("a.shp")), /only points.*\.gpkg/);
  refuses(() => mixed.save(folder.file("a.csv")), /"\.geojson".*toTable/);
  refuses(() => mixed.save(folder.file("no/a.gpkg")), /Cannot write/);
  refuses(
    () => new gmt.Features(feature(null)).save(folder.file("a.fgb")),
    /row 0 has no geometry/,
  );
  refuses(() => fields.derive({ Name: 1 }).save(folder.file("a.gpkg")), /"name" and "Name" apart/);
  assert.deepEqual(folder.names(), []);
  const long = fields.derive({ population_2020: 1 });
  assert.match(warningsOf(() => long.save(folder.file("a.shp"))).join(), /"population_2020" cut/);
});

Deno.test("the format comes from the content", () => {
  using folder = tempFolder();
  for (const name of ["a.gpkg", "a.fgb", "a.kml", "a.kmz", "a.geojson"]) {
    fields.save(folder.file(name));
    Deno.renameSync(folder.file(name), folder.file("download"));
    assert.ok(isVector(folder.file("download")), name);
    assert.equal(gmt.readFeatures(folder.file("download")).length, 2, name);
    assert.equal(gmt.readTable(folder.file("download")).length, 15, name);
  }
  const table = folder.file("a.json", '[{ "type": "rain", "mm": 3 }]');
  assert.ok(!isVector(table));
  refuses(() => gmt.readFeatures(table), /expected features.*readTable/);
  refuses(() => gmt.readFeatures(folder.file("none.shp")), /no such file/);
});

Deno.test("a shapefile's text is read in the encoding that it names, or that fits", () => {
  using folder = tempFolder();
  const path = folder.file("a.shp");
  function withText(text: Uint8Array, cpg?: string, options?: gmt.FeatureOptions): string {
    new gmt.Features(feature(point(1, 2), { name: "#".repeat(text.length) })).save(path);
    const dbf = Deno.readFileSync(folder.file("a.dbf"));
    dbf.set(text, dbf.indexOf(35, 64));
    folder.file("a.dbf", dbf);
    if (cpg) folder.file("a.cpg", cpg);
    else Deno.removeSync(folder.file("a.cpg"));
    return gmt.readFeatures(path, options).column("name")[0] as string;
  }
  assert.equal(withText(encode("Москва", "windows-1251"), "1251"), "Москва");
  assert.equal(withText(strToU8("São Tomé")), "São Tomé");
  assert.equal(withText(strToU8("Bogotá é").subarray(0, -1)), "Bogotá ");
  assert.equal(withText(encode("Région Île-de-France", "windows-1252")), "Région Île-de-France");
  assert.equal(
    withText(encode("Łódź", "windows-1250"), "1252", { encoding: "windows-1250" }),
    "Łódź",
  );
});

Deno.test("a damaged file is refused with its cause", () => {
  using folder = tempFolder();
  for (const name of ["a.shp", "a.gpkg", "a.fgb", "a.kml"]) {
    fields.save(folder.file(name));
    Deno.truncateSync(folder.file(name), Math.floor(Deno.statSync(folder.file(name)).size * 0.7));
    refuses(
      () => gmt.readFeatures(folder.file(name)),
      new RegExp(`Cannot read ".*${name}"( as|: its XML)`),
    );
  }
  Deno.removeSync(folder.file("a.shx"));
  refuses(() => gmt.readFeatures(folder.file("a.shp")), /\.shx file is missing/);
  const zip = folder.file("a.zip", zipSync({ "notes.txt": strToU8("1 2\n") }));
  refuses(() => gmt.info({ data: zip }), /zip archive/);
});

Deno.test("the shapefiles in an archive are its layers", () => {
  using folder = tempFolder();
  assert.equal(gmt.readFeatures(file("zipped.zip")).crs, "EPSG:4326");
  const members = ["x/roads", "y/Parks", "__MACOSX/x/._roads"].flatMap((stem) =>
    ["shp", "shx", "dbf", "prj"].map((
      it,
    ) => [`${stem}.${it}`, Deno.readFileSync(file(`utm.${it}`))])
  );
  const zip = folder.file("a {1}.zip", zipSync(Object.fromEntries(members)));
  refuses(() => gmt.readFeatures(zip), /2 layers.*layer: "roads" or "Parks"/);
  refuses(() => gmt.readFeatures(zip, { layer: "road" }), /Did you mean "roads"/);
  assert.equal(gmt.readFeatures(zip, { layer: "parks" }).crs, "EPSG:32633");
  assert.equal(gmt.readFeatures(zip, { layer: 0, crs: 32634 }).crs, "EPSG:32634");
  assert.match(gmt.info({ data: zip, read: { layer: "roads" } }), /N = 10/);
  const { format, layers: [first] } = describeVector(zip);
  assert.deepEqual(
    [format, first.name, first.count, first.geometry, first.crs],
    ["zipped Shapefile", "roads", 2, "Polygon", "EPSG:32633"],
  );
});

Deno.test("a GeoPackage's layer is chosen by name", { ignore: lacks("ogr2ogr") }, () => {
  using folder = tempFolder();
  const path = folder.file("2010.gpkg");
  fields.save(path);
  const arc = folder.file("arc.csv", 'WKT,big\n"CIRCULARSTRING (0 0,1 1,2 0)",9007199254740993\n');
  folder.file("arc.csvt", "WKT,Integer64\n");
  run("ogr2ogr", ["-update", "-nln", "2020", path, arc]);
  run("ogr2ogr", ["-update", path, folder.file("notes.csv", "a,b\n1,2\n")]);
  refuses(() => gmt.readTable(path), /2 layers.*"2010" or "2020"/);
  const curve = gmt.readFeatures(path, { layer: 2020 });
  assert.deepEqual(curve.column("big"), ["9007199254740993"]);
  assert.ok(
    curve.geometries[0].coordinates.every(([x, y]) => Math.abs(Math.hypot(x - 1, y) - 1) < 1e-9),
  );
  assert.ok(curve.geometries[0].coordinates.length > 50);
});

Deno.test("KML is read with all its folders, and its names stay text", () => {
  using folder = tempFolder();
  const mark = (name, geometry, more = "") =>
    `<Placemark><name>${name}</name>${more}${geometry}</Placemark>`;
  const at = (x) => `<Point><coordinates>${x},41</coordinates></Point>`;
  const ring = "<LinearRing><coordinates>0,0 1,0 1,1 0,0</coordinates></LinearRing>";
  const data = '<ExtendedData><Data name="mag"><value>5.5</value></Data></ExtendedData>';
  const kml = `<?xml version="1.0"?><kml xmlns="http://www.opengis.net/kml/2.2"><Document>
    <Folder><name>A</name>${mark("2020-03-04", at(14), data)}
      <Folder><name>B</name>${mark("2020-03-05", at(15))}</Folder></Folder>
    <Folder><name>C</name>${mark("2020-03-06", ring)}</Folder></Document></kml>`;
  const kmz = zipSync({ "doc.kml": strToU8(kml), "files/icon.png": new Uint8Array(9) });
  for (const path of [folder.file("a.kml", kml), folder.file("a.kmz", kmz)]) {
    const read = gmt.readFeatures(path).sort("Name");
    assert.deepEqual(read.column("Name"), ["2020-03-04", "2020-03-05", "2020-03-06"]);
    assert.deepEqual(read.column("folder"), ["A", "B", "C"]);
    assert.deepEqual([...read.column("mag")], [5.5, NaN, NaN]);
    assert.equal(read.geometries[2].type, "LineString");
    assert.equal(gmt.readTable(path, { layer: "B" }).column("Name")[0], "2020-03-05");
  }
});

Deno.test("KML gives its tracks, times and holes", () => {
  using folder = tempFolder();
  const ring = (side, text) =>
    `<${side}BoundaryIs><LinearRing><coordinates>${text}</coordinates></LinearRing></${side}BoundaryIs>`;
  const kml = (body) => folder.file("a.kml", `<kml><Document>${body}</Document></kml>`);
  const read = gmt.readFeatures(kml(`<Placemark><gx:Track>
      <when>2020-01-01T00:00:00Z</when><when>2020-01-02T00:00:00Z</when>
      <gx:coord>1 2 3</gx:coord><gx:coord>4 5 6</gx:coord></gx:Track></Placemark>
    <Placemark><name><![CDATA[a & b]]></name><TimeStamp><when>2021-05-06</when></TimeStamp><MultiGeometry>
      <Polygon>${ring("inner", "1,1 2,1 2,2 1,1")}${ring("outer", "0, 0 9, 0\n9, 9 0, 0")}</Polygon>
      <Point><coordinates>7,8,</coordinates></Point></MultiGeometry></Placemark>`));
  assert.deepEqual(read.geometries, [{ type: "LineString", coordinates: [[1, 2, 3], [4, 5, 6]] }, {
    type: "GeometryCollection",
    geometries: [
      polygon([[0, 0], [9, 0], [9, 9], [0, 0]], [[1, 1], [2, 1], [2, 2], [1, 1]]),
      point(7, 8),
    ],
  }]);
  const [track, area] = read.toObjects();
  assert.deepEqual([track.end, area.timestamp, area.Name], [
    new Date("2020-01-02"),
    new Date("2021-05-06"),
    "a & b",
  ]);
  refuses(
    () =>
      gmt.readFeatures(kml("<Placemark><Point><coordinates>7;8</coordinates></Point></Placemark>")),
    /"7;8"/,
  );
  refuses(() => gmt.readFeatures(kml("<GroundOverlay/>")), /no points, lines or polygons/);
  refuses(() => gmt.readFeatures(kml("<MultiGeometry>".repeat(1e5))), /nested/);
});

Deno.test("GPX has a feature for each track, and as a table a row for each point", () => {
  using folder = tempFolder();
  const fix = (i) =>
    `<trkpt lat="41.${i}" lon="14"><ele>${i}0</ele><time>2020-01-01T0${i}:00:00+01:00</time></trkpt>`;
  const path = folder.file(
    "a.gpx",
    `<gpx version="1.1" creator="me"><wpt lat="40" lon="13"><name>007</name></wpt>
    <trk><name>1</name><trkseg>${fix(1) + fix(2)}</trkseg><trkseg>${
      fix(3) + fix(4)
    }</trkseg></trk></gpx>`,
  );
  const read = gmt.readFeatures(path);
  assert.deepEqual(read.column("name"), ["007", "1"]);
  assert.deepEqual(read.geometries.map(({ type }) => type), ["Point", "MultiLineString"]);
  const table = gmt.readTable(path);
  assert.deepEqual([...table.column("ele")], [10, 20, 30, 40, NaN]);
  assert.equal(table.column("time")[0], Date.UTC(2020, 0, 1));
  assert.deepEqual(table.segments.map(({ start }) => start), [0, 2, 4]);
});

Deno.test("TopoJSON gives its objects as layers, with their ids", () => {
  using folder = tempFolder();
  const topology = {
    type: "Topology",
    transform: { scale: [0.5, 0.5], translate: [10, 40] },
    arcs: [[[2, 0], [0, 2]], [[2, 2], [-2, 0], [0, -2], [2, 0]], [[2, 0], [2, 0], [0, 2], [-2, 0]]],
    objects: {
      plots: {
        type: "GeometryCollection",
        geometries: [
          { type: "Polygon", arcs: [[0, 1]], id: "01" },
          { type: "Polygon", arcs: [[2, -1]], id: "02" },
          { type: null, id: "03" },
        ],
      },
      well: { type: "Point", coordinates: [1, 1] },
    },
  };
  const path = folder.file("a.json", JSON.stringify(topology));
  refuses(() => gmt.readTable(path), /layer: "plots" or "well"/);
  const plots = gmt.readFeatures(path, { layer: "plots" });
  assert.deepEqual(plots.column("id"), ["01", "02", "03"]);
  assert.deepEqual(plots.geometries.slice(1), [polygon(box(11, 12, 40, 41)), null]);
  assert.deepEqual(new gmt.Features(topology, { layer: "well" }).geometries, [point(10.5, 40.5)]);
});

Deno.test("GeoParquet has its geometries and CRS, and plain Parquet stays a table", () => {
  using folder = tempFolder();
  const columnData = [
    { name: "zip", data: ["10001", "10002"], type: "STRING" },
    { name: "shape", data: [wkb(2, { count: 2 }, [1, 2, 3, 4]), null], type: "BYTE_ARRAY" },
  ];
  const write = (about?: object) => {
    const geo = { primary_column: "shape", columns: { shape: { encoding: "WKB", ...about } } };
    const kvMetadata = about ? [{ key: "geo", value: JSON.stringify(geo) }] : undefined;
    return folder.file("a.parquet", new Uint8Array(parquetWriteBuffer({ columnData, kvMetadata })));
  };
  const read = gmt.readFeatures(write({}));
  assert.deepEqual([read.crs, read.names, read.column("zip")], ["EPSG:4326", ["zip"], [
    "10001",
    "10002",
  ]]);
  assert.deepEqual(read.geometries, [{ type: "LineString", coordinates: [[1, 2], [3, 4]] }, null]);
  assert.deepEqual(gmt.readTable(write({})).names, ["x", "y", "zip"]);
  assert.equal(gmt.readFeatures(write({ crs: null })).crs, undefined);
  assert.equal(gmt.readFeatures(write({ crs: "EPSG:3857" })).crs, "EPSG:3857");
  assert.deepEqual(gmt.readTable(write()).names, ["zip", "shape"]);
});

Deno.test("a vector file works wherever GMT wants a file of features", () => {
  using folder = tempFolder();
  fields.save(folder.file("a.gpkg"));
  const kept = gmt.select({
    data: [[14.1, 41.1], [14.3, 41.3], [17, 41.5]],
    polygon: folder.file("a.gpkg"),
  });
  assert.deepEqual(kept.toRows(), [[14.1, 41.1]]);
  assert.match(gmt.call("info", [new URL(`file://${folder.file("a.gpkg")}`)]), /<14\/16>/);
});
