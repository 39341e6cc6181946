/** Each format gives its right values in their right place, to `loadGrid` and to every `grid` option. */
import assert from "node:assert/strict";
import { crsToWkt } from "../../figure/geo/crs.ts";
import * as gmt from "../../mod.ts";
import { assertRefuses } from "../grid/helpers.ts";
import { assertClose, assertSameGrid, tempFolder } from "../support/mod.ts";
import {
  gribMessage,
  HAS_GRIB,
  type Message,
  sample,
  vrtOver,
  writeTiff,
  writeZarrArray,
} from "./made_files.ts";

const NORTH_UP = [10, 1, 0, 42, 0, -1];
const ROWS = [[1, 2, 3], [4, 5, 6]];

/** Checks the values from the south-west, as they are loaded and as a data function sees them. */
function assertValues(name: string, values: number[], region?: number[]): void {
  const grid = gmt.loadGrid(name);
  assert.deepEqual([...grid.z], values.map(Math.fround));
  if (region) assertClose(grid.region, region);
  assertSameGrid(gmt.grdclip({ grid: name, above: [1e30, 0] }), grid);
  // Quirk: cuttingGeotiffRunsShell
  assertSameGrid(gmt.grdcut({ grid: name, region: grid.region }), grid);
}

// Quirk: rasterIsMisread
Deno.test("a GeoTIFF's rows and columns may run either way", () => {
  using folder = tempFolder();
  const files = [
    [ROWS, NORTH_UP],
    [ROWS.toReversed(), [10, 1, 0, 40, 0, 1]],
    [ROWS.map((row) => row.toReversed()), [13, -1, 0, 42, 0, -1]],
    [[[6, 5, 4], [3, 2, 1]], [13, -1, 0, 40, 0, 1]],
  ] as [number[][], number[]][];
  for (const [rows, transform] of files) {
    // The format comes from the content.
    assertValues(writeTiff(folder.file("a.dat"), rows, transform), [4, 5, 6, 1, 2, 3], [
      10,
      13,
      40,
      42,
    ]);
  }
});

// Quirk: headerBesideHangs
Deno.test("another raster's header beside a GeoTIFF is passed over", () => {
  using folder = tempFolder();
  folder.file("a.hdr", "BYTEORDER I\nLAYOUT BIL\nNROWS 2\nNCOLS 3\nNBANDS 1\nNBITS 32\n");
  assertValues(writeTiff(folder.file("a.tif"), ROWS, NORTH_UP), [4, 5, 6, 1, 2, 3]);
});

Deno.test("no data is NaN, whether it is 0, a usual number or the least float", () => {
  using folder = tempFolder();
  for (
    const [stored, noData] of [[0, 0], [-9999, -9999], [0.1, 0.1], [
      -3.4028234663852886e38,
      -3.40282e38,
    ]]
  ) {
    const path = writeTiff(folder.file("a.tif"), [[1, stored, 3], [4, 5, 6]], NORTH_UP, { noData });
    assertValues(path, [4, 5, 6, 1, NaN, 3]);
  }
  assert.ok(gmt.loadGrid(sample("nodata_zero.tif")).z.includes(NaN));
});

Deno.test("scale, offset, masks and bands are applied", () => {
  using folder = tempFolder();
  const source = writeTiff(folder.file("a.tif"), ROWS, NORTH_UP);
  const packed = "<NoDataValue>2</NoDataValue><Scale>0.5</Scale><Offset>100</Offset>";
  const two = folder.file("two.vrt", vrtOver(source, [3, 2], ["", packed]));
  assertValues(two, [4, 5, 6, 1, 2, 3]);
  assertValues(`${two}+b1`, [102, 102.5, 103, 100.5, NaN, 101.5]);
  assertValues(`${two}=gd+b1+s2+o-200`, [4, 5, 6, 1, NaN, 3]);
  assertRefuses(() => gmt.loadGrid(`${two}+b2`), /got the band \+b2, expected 0 to 1/);
  const cube = gmt.openCube(two);
  assert.deepEqual([cube.dims, cube.crs], [["band", "lat", "lon"], "EPSG:4326"]);
  assertSameGrid(cube.sel({ band: 2 }).toGrid(), gmt.loadGrid(`${two}+b1`));

  const mask = writeTiff(folder.file("m.tif"), [[255, 0, 255], [0, 255, 255]], NORTH_UP);
  const band = `<MaskBand><VRTRasterBand dataType="Byte"><SimpleSource><SourceFilename>${mask}` +
    "</SourceFilename></SimpleSource></VRTRasterBand></MaskBand>";
  assertValues(folder.file("masked.vrt", vrtOver(source, [3, 2], [""], band)), [
    NaN,
    5,
    6,
    1,
    NaN,
    3,
  ]);
});

Deno.test("a rotated GeoTIFF has each value where its transform puts it", () => {
  using folder = tempFolder();
  const transform = [10, 0.8, 0.6, 42, 0.6, -0.8];
  const grid = gmt.loadGrid(writeTiff(folder.file("a.tif"), ROWS, transform));
  const points = ROWS.flatMap((row, i) =>
    row.map((
      _,
      j,
    ) => [10 + 0.8 * (j + 0.5) + 0.6 * (i + 0.5), 42 + 0.6 * (j + 0.5) - 0.8 * (i + 0.5)])
  );
  assertClose([...gmt.grdtrack({ grid, points }).numbers("z")], ROWS.flat(), 1e-6);
  assert.deepEqual(new Set(grid.z), new Set([NaN, ...ROWS.flat()]));
});

Deno.test("a paletted GeoTIFF is a grid of classes, or an image in their colours", () => {
  const { classes, z } = gmt.loadGrid(sample("landcover.tif"));
  assert.deepEqual(classes!.map(({ value }) => value), [...new Set(z)].sort((a, b) => a - b));
  const { data, bands } = gmt.loadImage(sample("landcover.tif"));
  const colors = new Set(
    Array.from(z, (_, i) => data.subarray(bands * i, bands * i + 3).join("/")),
  );
  assert.deepEqual(colors, new Set(classes!.map(({ color }) => color)));
});

Deno.test("rows of x, y and z are a grid in any order", () => {
  using folder = tempFolder();
  const lines = [40, 41, 42].flatMap((y) => [5, 5.5, 6].map((x) => `${x} ${y} ${x + y}\n`));
  const values = [45, 45.5, 46, 46, 46.5, 47, 47, 47.5, 48];
  for (
    const order of [
      lines,
      lines.toReversed(),
      [4, 0, 8, 2, 6, 1, 7, 3, 5].map((i) => lines[i]),
    ]
  ) {
    assertValues(folder.file("rows.grd", order.join("")), values, [5, 6, 40, 42]);
  }
  assertValues(folder.file("gap.xyz", lines.toSpliced(4, 1).join("")), values.with(4, NaN));
  const named = gmt.loadGrid(folder.file("a.csv", "t,lat,lon\n1,40,5\n2,40,6\n3,41,5\n4,41,6\n"));
  assert.deepEqual([named.region, named.gtype], [[5, 6, 40, 41], "geographic"]);
  assertRefuses(
    () => gmt.loadGrid(folder.file("b.xyz", "0 0 1\n1 0.37 2\n2.7 5 3\n3.14 1 2\n")),
    /not on even nodes/,
  );
  assertRefuses(
    () => gmt.loadGrid(folder.file("c.xyz", `${lines.join("")}5 40 0\n`)),
    /two values at 5, 40/,
  );
});

Deno.test("netCDF that GMT misreads is decoded for every grid option", () => {
  const least = (name: string) =>
    Math.min(...gmt.grdclip({ grid: sample(name), above: [1e30, 0] }).z);
  assertClose([least("levels.nc?t(1000)"), least("months.nc?tas(1999-03-31)")], [1000, 3], 1e-3);
  assertClose([least("ushort.nc")], [270], 1e-4);
  assertRefuses(() => least("months.nc?tas[4]"), /expected 0 to 3/);
  assert.equal(gmt.grd2xyz({ grid: sample("bounds.nc") }).length, 12);
  const asRegion = gmt.xyz2grd({
    data: [[10, 40, 1]],
    region: sample("lonlat_order.nc"),
    spacing: 1,
  });
  assert.deepEqual([asRegion.region, asRegion.spacing], [[10, 13, 40, 42], [1, 1]]);
  const { x, y, z } = gmt.loadGrid(sample("uneven_lat.nc"));
  assertClose([...y].map((_, i) => z[i * x.length]), [...y], 1e-6);
});

Deno.test("a cube of two dimensions goes wherever a grid does", () => {
  const cube = gmt.openCube(sample("months.nc"));
  const [first, third] = [0, 2].map((time) => cube.isel({ time }));
  assertSameGrid(
    gmt.grdsample({ grid: third, spacing: 0.5 }),
    gmt.grdsample({ grid: third.toGrid(), spacing: 0.5 }),
  );
  assertClose([...new Set(gmt.grdmath({ expression: [third, first, "SUB"] }).z.map(Math.round))], [
    2,
  ]);
  assert.deepEqual(
    gmt.xyz2grd({ data: [[10, 40, 1]], region: first, spacing: 1 }).region,
    first.toGrid().region,
  );
  assertRefuses(() => gmt.grdsample({ grid: cube, spacing: 0.5 }), /time/);
});

Deno.test("Zarr is decoded as netCDF is", () => {
  using folder = tempFolder();
  const store = folder.file("a.zarr");
  writeZarrArray(store, "time", { time: 2 }, Float64Array.of(0, 31), {
    units: "days since 2020-01-01",
  });
  writeZarrArray(store, "lat", { lat: 2 }, Float64Array.of(41, 40), { units: "degrees_north" });
  writeZarrArray(store, "lon", { lon: 2 }, Float64Array.of(10, 11), { units: "degrees_east" });
  const packing = { scale_factor: 0.5, add_offset: 200, units: "K" };
  writeZarrArray(
    store,
    "t",
    { time: 2, lat: 2, lon: 2 },
    Int16Array.of(1, 2, 3, 4, 5, -1, 7, 8),
    packing,
    -1,
  );
  assertValues(store, [201.5, 202, 200.5, 201], [10, 11, 40, 41]);
  assertValues(`${store}?t(2020-02-01)`, [203.5, 204, 202.5, NaN]);
  const cube = gmt.openCube(store);
  assert.deepEqual([cube.dims, cube.units], [["time", "lat", "lon"], "K"]);
});

Deno.test("a Zarr array's own CRS places it, whatever its dimensions are called", () => {
  using folder = tempFolder();
  const store = folder.file("a.zarr");
  writeZarrArray(store, "up", { up: 2 }, Float64Array.of(4650e3, 4651e3));
  writeZarrArray(store, "along", { along: 2 }, Float64Array.of(500e3, 501e3));
  const crs = { _CRS: { wkt: crsToWkt("EPSG:32633") } };
  writeZarrArray(store, "t", { up: 2, along: 2 }, Int16Array.of(1, 2, 3, 4), crs);
  assert.equal(gmt.loadGrid(store).crs, "EPSG:32633");
});

function writeGrib(path: string, ...messages: Message[]): string {
  const heading = [...new TextEncoder().encode("TTAA00 KWBC 010000\r\r\n")];
  Deno.writeFileSync(
    path,
    Uint8Array.from(messages.flatMap((it) => [...heading, ...gribMessage(it)])),
  );
  return path;
}

Deno.test("GRIB is a cube of times and levels in its own units, or the error names its package", () => {
  using folder = tempFolder();
  const path = writeGrib(
    folder.file("model.bin"),
    ...[0, 6].flatMap((hour) =>
      [850, 500].map((hPa) => {
        const rows = ROWS.map((row) => row.map((it) => it + hPa + 10 * hour));
        return { rows, corners: [41, 359, 40, 1], hPa, hour };
      })
    ),
  );
  if (!HAS_GRIB) return assertRefuses(() => gmt.loadGrid(path), /conda install .*libgdal-grib/);
  const cube = gmt.openCube(path);
  assert.deepEqual([cube.dims, cube.units, [...cube.coords.level]], [
    ["time", "level", "lat", "lon"],
    "K",
    [850, 500],
  ]);
  assertValues(path, [854, 855, 856, 851, 852, 853], [-1, 1, 40, 41]);
  assertValues(`${path}?TMP(2020-01-01T06:00,500)`, [564, 565, 566, 561, 562, 563]);
  assertRefuses(() => gmt.loadGrid(`${path}?TMP[2]`), /expected 0 to 1/);
  Deno.truncateSync(path, Deno.statSync(path).size - 9);
  assertRefuses(() => gmt.loadGrid(path), /message 4 is damaged or cut short/);
});

Deno.test("each GRIB message is on its own grid: south first, Gaussian or rotated", {
  ignore: !HAS_GRIB,
}, () => {
  using folder = tempFolder();
  const gaussian = [59.444408, 19.875719, -19.875719, -59.444408];
  const path = writeGrib(
    folder.file("a.grib2"),
    { rows: ROWS, corners: [40, 10, 41, 12] },
    {
      rows: gaussian.map((_, i) => [i, i, i, i]),
      corners: [gaussian[0], 0, gaussian[3], 270],
      gaussian: true,
    },
    { rows: ROWS, corners: [0.5, 359, -0.5, 1], pole: [-39.25, 18] },
  );
  assertValues(`${path}?TMP`, [1, 2, 3, 4, 5, 6], [10, 12, 40, 41]);
  assertClose([...gmt.openCube(path, { variable: "TMP_2" }).coords.lat2], gaussian, 1e-7);
  const [west, east, south, north] = gmt.loadGrid(`${path}?TMP_3`).toCrs("EPSG:4326").region;
  assertClose([(west + east) / 2, (south + north) / 2], [18, 50.75], 0.02);
});

Deno.test("a size that no one means is refused before memory is taken", () => {
  using folder = tempFolder();
  const source = writeTiff(folder.file("a.tif"), ROWS, NORTH_UP);
  const header =
    "ncols 2000000\nnrows 2000000\nxllcorner 0\nyllcorner 0\ncellsize 1\nnodata_value -9999\n";
  const store = folder.file("a.zarr");
  writeZarrArray(store, "t", { y: 2e6, x: 2e6 }, Int16Array.of(1));
  const files = [
    folder.file("a.vrt", vrtOver(source, [2e9, 2e9], [""])),
    folder.file("a.asc", `${header}1 2 3\n`),
    store,
  ];
  for (const grid of files) {
    assertRefuses(() => gmt.loadGrid(grid), /GiB of memory|too many|[Tt]oo large|cannot/);
    assertRefuses(() => gmt.grdinfo({ grid }), /GiB of memory|too many|[Tt]oo large|cannot/);
  }
});

Deno.test("of a large raster, only the part that is cut out is read", () => {
  using folder = tempFolder();
  const source = writeTiff(folder.file("a.tif"), ROWS, NORTH_UP);
  const corner =
    `<NoDataValue>0</NoDataValue><SimpleSource><SourceFilename>${source}</SourceFilename>` +
    '<SrcRect xOff="0" yOff="0" xSize="3" ySize="2"/><DstRect xOff="700000" yOff="500000" xSize="3" ySize="2"/></SimpleSource>';
  const text = vrtOver(source, [1e6, 1e6], [corner]).replace("4326", "3857");
  const cut = gmt.grdcut({
    grid: folder.file("huge.vrt", text),
    region: [700010.5, 700013.5, -499959.5, -499958.5],
  });
  assert.deepEqual([[...cut.z], cut.crs], [[4, 5, 6, NaN, 1, 2, 3, NaN], "EPSG:3857"]);
});
