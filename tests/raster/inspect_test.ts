import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import { gmtts } from "../cli/run_support.ts";
import { assertRefuses } from "../grid/helpers.ts";
import { hills, tempFolder } from "../support/mod.ts";
import { sample } from "./made_files.ts";

Deno.test("inspect gives a cube's variables, dimensions and times", () => {
  const { kind, format, variables, dimensions, times } = gmt.inspect(sample("months.nc"));
  assert.deepEqual([kind, format, variables![0].name], ["cube", "netCDF", "tas"]);
  assert.deepEqual(dimensions!.map(({ name, length }) => [name, length]), [
    ["time", 4],
    ["lat", 3],
    ["lon", 4],
  ]);
  assert.deepEqual(times!.map((it) => it.slice(0, 10)), [
    "1999-01-31",
    "1999-02-28",
    "1999-03-31",
    "1999-04-30",
  ]);
  assert.deepEqual(gmt.inspect(sample("bounds.nc")).variables!.map(({ name }) => name), ["tas"]);
});

Deno.test("inspect tells each kind of file by its content", () => {
  using folder = tempFolder();
  const brief = (path: string) =>
    (({ kind, format, crs }) => [kind, format, crs])(gmt.inspect(path));
  Deno.copyFileSync(sample("utm.tif"), folder.file("utm.csv"));
  assert.deepEqual(brief(folder.file("utm.csv")), ["grid", "GeoTIFF", "EPSG:32633"]);
  assert.deepEqual(gmt.inspect(sample("utm.tif")).region, gmt.loadGrid(sample("utm.tif")).region);
  assert.deepEqual(brief(sample("utm_rgb.tif")), ["image", "GeoTIFF", "EPSG:32618"]);
  hills().save(folder.file("native.grd=bf"));
  assert.deepEqual(brief(folder.file("native.grd")), ["grid", "GMT native", undefined]);
  const point = {
    type: "Feature",
    properties: { depth: 3 },
    geometry: { type: "Point", coordinates: [5e5, 4e6] },
  };
  new gmt.Features(point, { crs: 32633 }).save(folder.file("a.gpkg"));
  assert.deepEqual(brief(folder.file("a.gpkg")), ["features", "GeoPackage", "EPSG:32633"]);
  assert.deepEqual(gmt.inspect(folder.file("a.gpkg")).layers![0].columns, [{
    name: "depth",
    kind: "number",
  }]);
  const table = gmt.inspect(folder.file("a.txt", "x,y,z\n0,0,1\n1,0,2\n0,1,3\n1,1,4\n"));
  assert.deepEqual([table.kind, table.rows, table.columns!.map(({ name }) => name)], ["table", 4, [
    "x",
    "y",
    "z",
  ]]);
  assert.deepEqual(gmt.inspect(folder.file("a.cpt", "0 red 5 blue\n")).range, [0, 5]);
  assertRefuses(() => gmt.inspect(folder.file("none.nc")), /no such file/);
  assertRefuses(() => gmt.inspect(folder.path), /it is a folder/);
});

Deno.test("gmtts inspect prints the same, as text or as JSON", () => {
  const path = sample("months.nc");
  assert.match(
    gmtts(["inspect", path]).stdout,
    /^netCDF, cube\n[^]*tas +\(time, lat, lon\)[^]*time +4 +1999-01-31 to 1999-04-30/,
  );
  assert.deepEqual(JSON.parse(gmtts(["inspect", path, "--json"]).stdout), gmt.inspect(path));
});
