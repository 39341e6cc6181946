import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import {
  assertClose,
  assertSameGrid,
  gmtCommand,
  hills,
  scatter,
  tempFolder,
  textOf,
} from "../support/mod.ts";
import { assertGrid, assertTable, day, R, refuses, REGION } from "./points_support.ts";

const rows = scatter(120);
const nodes = { region: REGION, spacing: 2 };
const globe = rows.map(([x, y, z]) =>
  [(x - 10) * 18, (y - 45) * 17, z].map((it) => +it.toFixed(4))
);

Deno.test("the block functions give GMT's rows", () => {
  for (const name of ["blockmean", "blockmedian", "blockmode"]) {
    const table = assertTable(gmt[name], rows, { region: REGION, spacing: 5 }, `${name} ${R} -I5`);
    assert.deepEqual(table.names, ["x", "y", "z"]);
    const options = {
      ...nodes,
      spacing: [5, 2],
      registration: "pixel",
      incols: [0, 1, "2+s2"],
      outcols: [2, 0],
    };
    const moved = assertTable(gmt[name], rows, options, `${name} ${R} -I5/2 -rp -i0,1,2+s2 -o2,0`);
    assert.deepEqual(moved.names, ["z", "x"]);
  }
  const counts = assertTable(
    gmt.blockmean,
    rows,
    { ...nodes, summary: "n" },
    `blockmean ${R} -I2 -Sn`,
  );
  assert.deepEqual(counts.names, ["x", "y", "count"]);
  assertTable(
    gmt.blockmean,
    rows,
    { ...nodes, nodata: `i${rows[0][2]}`, coltypes: "g" },
    `blockmean ${R} -I2 -di${rows[0][2]} -fg`,
  );
  assertTable(gmt.blockmedian, rows, { ...nodes, find: "~45." }, `blockmedian ${R} -I2 -e~45.`);
  assertTable(
    gmt.blockmode,
    rows,
    { region: [0, 5, 40, 50], spacing: 1, wrap: "c5" },
    "blockmode -R0/5/40/50 -I1 -wc5",
  );
});

Deno.test("the block functions keep names and times, and read headers, binary and fields", () => {
  const data = [0, 1, 20].map((n) => ({ site: "a", when: day(n), depth: 1, ppm: n }));
  const table = gmt.blockmean({ data, region: [day(0), day(30), 0, 2], spacing: [864000, 1] });
  assert.deepEqual(table.toObjects(), [{ when: day(0.5), depth: 1, ppm: 0.5 }, {
    when: day(20),
    depth: 1,
    ppm: 20,
  }]);
  using folder = tempFolder();
  const want = gmt.blockmedian({ data: rows, ...nodes }).toRows();
  const headed = folder.file("h.txt", `20 45 1e6\n${textOf(rows)}`);
  assertClose(gmt.blockmedian({ data: headed, header: 1, ...nodes }).toRows(), want);
  const packed = folder.file("b.bin", new Uint8Array(new Float64Array(rows.flat()).buffer));
  assertClose(gmt.blockmedian({ data: packed, binary: "i3d", ...nodes }).toRows(), want);
  const features = rows.map(([x, y, depth]) => ({
    type: "Feature",
    geometry: { type: "Point", coordinates: [x, y] },
    properties: { depth },
  }));
  const geojson = { type: "FeatureCollection", features };
  assertClose(gmt.blockmedian({ data: geojson, aspatial: "2=depth", ...nodes }).toRows(), want);
});

Deno.test("surface gives GMT's grid", () => {
  using _ = gmt.onWarning(() => {});
  assertGrid(gmt.surface, rows, nodes, `surface ${R} -I2`);
  const options = {
    ...nodes,
    tension: 0.3,
    convergence: "0.01%",
    lower: -200,
    upper: "d",
    maxRadius: "1c",
  };
  assertGrid(gmt.surface, rows, options, `surface ${R} -I2 -T0.3 -C0.01% -Ll-200 -Lud -M1c`);
  assertSameGrid(
    gmt.surface({ data: rows, ...nodes, maxradius: 1 }),
    gmt.surface({ data: rows, ...nodes, maxRadius: 1 }),
  );
  using folder = tempFolder();
  const floor = gmt.surface({ data: rows.map(([x, y]) => [x, y, x - 100]), ...nodes });
  floor.save(folder.file("floor.nc"));
  assertGrid(
    gmt.surface,
    rows,
    { ...nodes, lower: floor },
    `surface ${R} -I2 -Ll${folder.file("floor.nc")}`,
  );
});

Deno.test("a grid as the region lends its nodes", () => {
  using folder = tempFolder();
  const region = hills({ registration: "pixel" });
  region.save(folder.file("like.nc"));
  const run = (region) => gmt.nearneighbor({ data: rows, region, searchRadius: 3 });
  assertSameGrid(run(region), run(folder.file("like.nc")));
  refuses(() => run(REGION), /needs "spacing"/);
});

Deno.test("nearneighbor gives GMT's grid", () => {
  assertGrid(gmt.nearneighbor, rows, { ...nodes, searchRadius: 3 }, `nearneighbor ${R} -I2 -S3`);
  const options = {
    ...nodes,
    searchRadius: "150k",
    sectors: "8+m3",
    empty: -1,
    registration: "pixel",
    coltypes: "g",
  };
  assertGrid(gmt.nearneighbor, rows, options, `nearneighbor ${R} -I2 -S150k -N8+m3 -E-1 -rp -fg`);
  assertGrid(
    gmt.nearneighbor,
    rows,
    { ...nodes, searchRadius: 3, sectors: "n" },
    `nearneighbor ${R} -I2 -S3 -Nn`,
  );
});

Deno.test("binstats gives each statistic", () => {
  const base = { ...nodes, spacing: 5, searchRadius: 3 };
  const command = `binstats ${R} -I5 -S3`;
  assertGrid(gmt.binstats, rows, base, `${command} -Cn`);
  assertGrid(gmt.binstats, rows.map(([x, y]) => [x, y]), base, `${command} -Cn`);
  const codes = {
    mean: "a",
    mad: "d",
    full: "g",
    interquartile: "i",
    min: "l",
    minpos: "L",
    median: "m",
    lms: "o",
    mode: "p",
    quantile: "q50",
    rms: "r",
    stddev: "s",
    max: "u",
    maxneg: "U",
    sum: "z",
  };
  for (const [statistic, code] of Object.entries(codes)) {
    assertGrid(gmt.binstats, rows, { ...base, statistic }, `${command} -C${code}`);
  }
  assertGrid(
    gmt.binstats,
    rows,
    { ...base, statistic: "quantile", quantileValue: 80 },
    `${command} -Cq80`,
  );
  const weighted = rows.map((row, i) => [...row, 1 + i % 3]);
  const options = {
    ...base,
    searchRadius: 1,
    statistic: "sum",
    weight: "+s",
    normalize: true,
    empty: 7,
  };
  assertGrid(gmt.binstats, weighted, options, `binstats ${R} -I5 -S1 -Cz -W+s -N -E7`);
  refuses(
    () => gmt.binstats({ data: rows, ...base, statistic: "quantile", quantileValue: 101 }),
    /0 to 100/,
  );
  refuses(() => gmt.binstats({ data: rows, ...base, statistic: "medain" }), /median/);
});

Deno.test("xyz2grd puts values on nodes", () => {
  assertGrid(gmt.xyz2grd, rows, nodes, `xyz2grd ${R} -I2`);
  assertGrid(
    gmt.xyz2grd,
    rows,
    { ...nodes, duplicate: "u", registration: true, projection: "M5c" },
    `xyz2grd ${R} -I2 -Au -r -JM5c`,
  );
  assertGrid(
    gmt.xyz2grd,
    rows.map(([x, y]) => [x, y]),
    { ...nodes, duplicate: "n" },
    `xyz2grd ${R} -I2 -An`,
  );
  const z = [1, 2, 3, 4, 5, 6];
  const small = { region: [0, 2, 0, 1], spacing: 1, convention: "BL" };
  assertGrid(gmt.xyz2grd, z.map((it) => [it]), small, "xyz2grd -R0/2/0/1 -I1 -ZBL");
  const want = new gmt.Grid({ x: [0, 1, 2], y: [0, 1], z });
  using folder = tempFolder();
  const packed = folder.file("z.bin", new Uint8Array(new Float32Array(z).buffer));
  for (const given of [{ z }, { data: z }, { data: packed, convention: "BLf" }]) {
    assertSameGrid(gmt.xyz2grd({ ...small, ...given }), want);
  }
  refuses(() => gmt.xyz2grd({ data: rows, region: REGION }), /needs "spacing"/);
});

// Quirk: triplesRefuseNodes
Deno.test("triangulate gives triangles and grids", () => {
  const { regularGrid, delaunayTriples } = gmt.triangulate;
  assertGrid(regularGrid, rows, nodes, `triangulate ${R} -I2`);
  assertGrid(
    regularGrid,
    rows,
    { ...nodes, registration: "pixel", skiprows: true },
    `triangulate ${R} -I2 -rp -s`,
  );
  assert.deepEqual(assertTable(delaunayTriples, rows, {}, "triangulate").names, ["a", "b", "c"]);
  assertTable(delaunayTriples, rows, { ...nodes, registration: true }, "triangulate");
  const map = { region: REGION, projection: "M10c" };
  const projected = gmt.mapproject({ data: rows, ...map }).toRows();
  assertClose(
    delaunayTriples({ data: rows, ...map }).toRows(),
    assertTable(delaunayTriples, projected, {}, "triangulate").toRows(),
  );
  assert.deepEqual(delaunayTriples({ x: [0, 1, 0], y: [0, 0, 1] }).toRows()[0].sort(), [0, 1, 2]);
  assert.deepEqual(delaunayTriples({ x: [0, NaN, 1, 0], y: [0, 5, 0, 1] }).toRows()[0].sort(), [
    0,
    2,
    3,
  ]);
  refuses(() => delaunayTriples({ x: [0, 1], y: [0, 0] }), /2 rows .* expected 3/);
});

Deno.test("the spherical gridders give GMT's grids", () => {
  const world = { region: "g", spacing: 30 };
  const terms = [[0, 0, 1, 0], [1, 0, 0.5, 0], [1, 1, 0.2, 0.1], [2, 1, 0.3, -0.4]];
  using folder = tempFolder();
  const [path, outgrid] = [folder.file("terms.txt", textOf(terms)), folder.file("out.nc")];
  gmtCommand(["sph2grd", path, "-Rg", "-I30", "-rp", "-Gwant.nc"], folder.path);
  const grid = gmt.sph2grd({ data: terms, ...world, registration: "pixel" });
  assertClose(grid.z, gmt.loadGrid(folder.file("want.nc")).z, 1e-6);
  gmt.sph2grd({ data: path, ...world, registration: "pixel", outgrid });
  assertClose(gmt.loadGrid(outgrid).z, grid.z, 1e-6);
  assertGrid(gmt.sphinterpolate, globe, { spacing: 30 }, "sphinterpolate -Rg -I30");
  assertGrid(gmt.sphdistance, globe, world, "sphdistance -Rg -I30");
  assertGrid(
    gmt.sphdistance,
    globe,
    { ...world, unit: "k", singleForm: true },
    "sphdistance -Rg -I30 -Lk -C",
  );
  assertGrid(gmt.sphdistance, globe, { ...world, quantity: "z0.5" }, "sphdistance -Rg -I30 -Ez0.5");
  assertGrid(
    gmt.sphdistance,
    [globe[0], ...globe],
    { ...world, quantity: "n", duplicate: true },
    "sphdistance -Rg -I30 -En -D",
  );
});

Deno.test("sphdistance takes ready polygons, from files or memory", () => {
  using folder = tempFolder();
  const points = folder.file("points.txt", textOf(globe.slice(0, 30)));
  const nodeTable = folder.file("nodes.txt");
  const voronoi = folder.file(
    "cells.txt",
    gmtCommand(["sphtriangulate", points, "-Qv", "-A", `-N${nodeTable}`]),
  );
  gmtCommand(
    ["sphdistance", `-Q${voronoi}`, `-N${nodeTable}`, "-Rg", "-I30", "-Gwant.nc"],
    folder.path,
  );
  const want = gmt.loadGrid(folder.file("want.nc"));
  const world = { region: "g", spacing: 30 };
  assertSameGrid(gmt.sphdistance({ ...world, voronoi, nodeTable }), want);
  assertSameGrid(
    gmt.sphdistance({
      ...world,
      voronoi: gmt.readTable(voronoi),
      nodeTable: gmt.readTable(nodeTable),
    }),
    want,
  );
});
