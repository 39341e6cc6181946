import assert from "node:assert/strict";
import fc from "npm:fast-check@4.3.0";
import * as gmt from "../../mod.ts";
import { assertSameGrid, gmtCommand, hills, lacks, run, tempFolder } from "../support/mod.ts";
import { assertRefuses, globe, northFirst, saddle, warningsOf } from "./helpers.ts";

const grids = fc.record({
  columns: fc.integer({ min: 2, max: 9 }),
  rows: fc.integer({ min: 2, max: 9 }),
  west: fc.integer({ min: -170, max: 300 }),
  south: fc.integer({ min: -80, max: 50 }),
  spacing: fc.constantFrom(1, 0.1, 2.5, 1 / 60),
  registration: fc.constantFrom("gridline", "pixel"),
  gtype: fc.constantFrom("cartesian", "geographic"),
  values: fc.array(fc.oneof(fc.float({ min: -1e9, max: 1e9 }), fc.constant(-9999)), {
    minLength: 1,
  }),
  reversed: fc.boolean(),
}).map(({ columns, rows, west, south, values, reversed, ...nodes }) => {
  const region = [west, west + columns * nodes.spacing, south, south + rows * nodes.spacing];
  let i = 0;
  const grid = gmt.Grid.fromFunction({ ...nodes, region }, () => values[i++ % values.length]);
  return { grid, given: reversed ? northFirst(grid) : grid };
});

Deno.test("any grid comes back from GMT's memory as it went", () => {
  fc.assert(
    fc.property(grids, ({ grid, given }) => {
      using session = new gmt.Session();
      const output = session.openOutput("grid");
      session.call("grdclip", [session.putGrid(given.toData()), "-Sa1e30/0", `-G${output.name}`]);
      const back = gmt.Grid.fromData(output.read());
      assertSameGrid(back, grid, 0);
      assertSameGrid(gmt.grdmath({ expression: [given] }), grid, 0);
    }),
    { seed: 7, numRuns: 30 },
  );
});

for (const extension of ["nc", "tif", "asc"]) {
  Deno.test(`any grid comes back from a .${extension} file as it went`, () => {
    using folder = tempFolder();
    const path = folder.file(`grid.${extension}`);
    fc.assert(
      fc.property(grids, ({ grid, given }) => {
        assert.deepEqual(warningsOf(() => given.save(path)), []);
        assertSameGrid(gmt.loadGrid(path), grid, 0);
      }),
      { seed: 11, numRuns: 25 },
    );
  });
}

Deno.test("a global grid is kept, and one with two values for one place gives a warning", () => {
  using folder = tempFolder();
  const path = folder.file("globe.nc");
  for (const grid of [globe(), globe("pixel")]) {
    assert.deepEqual(warningsOf(() => grid.save(path)), []);
    assertSameGrid(gmt.loadGrid(path), grid, 0);
  }
  assert.match(warningsOf(() => globe().map((_, x) => x).save(path)).join(), /several values/);
});

Deno.test("the extension chooses the format, for save and for outgrid", {
  ignore: lacks("gdalinfo"),
}, () => {
  using folder = tempFolder();
  const grid = hills({ registration: "pixel" });
  for (const [name, driver] of [["a.TIFF", "GTiff"], ["a.asc", "AAIGrid"], ["a.grd", "netCDF"]]) {
    grid.save(folder.file(name));
    gmt.grdclip({ grid, above: [1e9, 0], outgrid: folder.file(`b${name}`) });
    for (const path of [folder.file(name), folder.file(`b${name}`)]) {
      // conda-forge's GDAL comes without its driver for netCDF.
      if (driver === "netCDF") assert.match(run("gmt", ["grdinfo", path]).stdout, /netCDF format/);
      else assert.match(run("gdalinfo", [path]).stdout, new RegExp(`^Driver: ${driver}`));
      assertSameGrid(gmt.grdclip({ grid: path, above: [1e9, 0] }), grid);
    }
  }
});

Deno.test("any legal name works, and ?name chooses a variable", () => {
  using folder = tempFolder();
  const grid = saddle();
  const names = ["50%d.asc", "a b+s.tif", "it's.nc", "k=1.nc", "q?.nc"];
  for (const name of names) {
    grid.save(folder.file(name));
    assertSameGrid(gmt.loadGrid(folder.file(name)), grid);
  }
  assert.deepEqual(folder.names(), names);
  grid.save(folder.file("v.nc?depth"));
  assertSameGrid(gmt.loadGrid(folder.file("v.nc?depth")), grid);
  assertRefuses(() => gmt.loadGrid(folder.file("v.nc?height")), /variable does not exist/);
});

Deno.test("a missing, empty or foreign file is named as such", () => {
  using folder = tempFolder();
  assertRefuses(() => gmt.loadGrid(folder.file("no.nc")), /no\.nc": there is no such file/);
  assertRefuses(() => gmt.loadGrid(folder.file("empty.nc", "")), /the file is empty/);
  assertRefuses(() => gmt.loadGrid(folder.file("words.nc", "hello\n")), /it is not a grid/);
  assertRefuses(() => gmt.loadGrid(folder.path), /it is a folder/);
  assertRefuses(() => gmt.loadGrid(3 as never), /got 3, expected a path/);
});

// Quirk: damagedRasterOnlyWarns
Deno.test("a file that was cut short is never read as a grid, in any format", () => {
  using folder = tempFolder();
  const grid = gmt.Grid.fromFunction(
    { region: [0, 9, 0, 9], spacing: 0.06 },
    (x, y) => Math.sin(99 * x * y),
  );
  grid.save(folder.file("4.nc"));
  gmtCommand(["grdconvert", "4.nc", "-G3.nc", "--IO_NC4_CHUNK_SIZE=classic"], folder.path);
  for (const name of ["a.tif", "a.asc", "native.grd=bf", "surfer.grd=sf"]) {
    grid.save(folder.file(name));
  }
  const names = folder.names();
  for (const path of names.map((name) => folder.file(name))) {
    assertSameGrid(gmt.loadGrid(path.replace(/native.grd$/, "$&=bf")), grid);
    Deno.truncateSync(path, Math.floor(Deno.statSync(path).size * 0.6));
    assertRefuses(() => gmt.loadGrid(path), /^Cannot read/);
    assertRefuses(
      () => gmt.grdsample({ grid: path, toggle: true, outgrid: folder.file("out.nc") }),
      /Cannot|failed/,
    );
    assertRefuses(
      () => gmt.grdvolume({ grid: path }),
      /Cannot|failed/,
    );
  }
  assert.deepEqual(folder.names(), names);
});

Deno.test("a save that fails leaves the old file and nothing else", () => {
  using folder = tempFolder();
  const path = folder.file("old.asc", "old");
  const oblong = saddle({ spacing: [1, 2] });
  assertRefuses(() => oblong.save(path), /steps 1 and 2.*square cells/);
  assertRefuses(() => oblong.save(`${path}=ef`), /square pixels|made no grid/);
  assertRefuses(() => oblong.save(folder.file("none/a.nc")), /its folder does not exist/);
  assert.deepEqual([folder.names(), Deno.readTextFileSync(path)], [["old.asc"], "old"]);
});
