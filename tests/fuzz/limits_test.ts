/** Calls on which libgmt would crash, hang or fill the memory. They run in a child, in case it does. */
import assert from "node:assert/strict";
import { runLines } from "./calls/watch.ts";

const R = "region: [0, 10, 0, 10]";
const [GRAPH, MAP] = [`${R}, projection: "X6c"`, `${R}, projection: "M6c"`];
const ON_MAP = `fig.basemap({ ${MAP}, frame: "0" });`;
const VIEW = 'projection: "X6c", zsize: 2, perspective: [130, 30], cmap: "jet"';
const GLOBE = '{ gtype: "geographic" }';

/** Each line of code must end as its pattern says: with that error, or with a `result`. */
async function assertEnds(cases: [code: string, end: RegExp][]): Promise<void> {
  const ends = await Array.fromAsync(runLines(cases.map(([code]) => code), 10));
  const wrong = cases.flatMap(([code, end], i) =>
    end.test(ends[i]) && !/^fault/.test(ends[i]) ? [] : `${code}: ${ends[i]}`
  );
  assert.deepEqual(wrong, []);
}

// Quirk: countsAreUnbounded
Deno.test("counts that no one means are refused, and large ones that are meant pass", () =>
  assertEnds([
    [
      'fig.basemap({ region: [0, 1e7, 0, 1e7], projection: "X10c", frame: "a1" })',
      /"frame".*20,000 ticks. It makes 10,000,000/,
    ],
    [`fig.basemap({ ${MAP}, frame: { xaxis: { grid: "0.1s" } } })`, /ticks/],
    [
      'fig.basemap({ region: ["1900-01-01", "2000-01-01", 0, 1], projection: "X9c", frame: "xf1h" })',
      /ticks/,
    ],
    [`${ON_MAP} fig.basemap({ frame: "g1e-6" })`, /ticks/],
    ['fig.grdimage({ grid: grid(), frame: "a1e-6" })', /ticks/],
    [
      `fig.basemap({ region: [0, 1, 0, 1, 0, 1e9], projection: "X5c", zsize: 2, perspective: [130, 30], frame: "za1" })`,
      /ticks/,
    ],
    ['fig.colorbar({ cmap: gmt.makecpt({ cmap: "jet", series: [0, 1e9] }), annot: 1 })', /ticks/],
    ['fig.basemap({ region: [1, 1e30, 0, 1], projection: "X9cl/3c", frame: "xa1f3" })', /^result/],
    [
      'fig.basemap({ region: ["1900-01-01", "2000-01-01", 0, 1], projection: "X9c", frame: "xa20Yf1o" })',
      /^result/,
    ],
    ['gmt.makecpt({ cmap: "viridis", series: [0, 10000, 0.001] })', /"series".*100,000 colours/],
    ['gmt.makecpt({ cmap: "viridis", series: "0/1/1e8+n" })', /colours/],
    ["gmt.grd2cpt({ grid: grid(), nlevels: 1e8 })", /colours/],
    ["fig.histogram({ data: [0, 1e9], series: 1, pen: 1 })", /bins/],
    ["gmt.grdhisteq.computeBins({ grid: grid(), divisions: 1e9 })", /bins/],
    ["fig.rose({ data: rows(12, 2), region: [0, 10, 0, 360], diameter: 4, sector: 1e-9 })", /bins/],
    ["fig.grdcontour({ grid: grid(), levels: 1e-9 })", /"levels".*10,000 contours/],
    ["fig.grdcontour({ grid: saved(grid()), annotation: 1e-9 })", /contours/],
    ["fig.grdcontour({ grid: grid((x) => 1e5 * x), levels: 1, limit: [0, 5] })", /^result/],
    [`fig.contour({ data: file(rows()), ${GRAPH}, levels: 1e-9, pen: 1 })`, /contours/],
    ["gmt.grdvolume({ grid: grid(), contour: [0, 10, 1e-9] })", /contours/],
    ['gmt.grdtrack({ grid: grid(), profile: "1/1/9/9", crossprofile: "2/1/1e-9" })', /profiles/],
    ['gmt.grdtrack({ grid: grid(), profile: "BL/TR+i1e-9" })', /samples/],
    ['gmt.sample1d({ data: series(), spacing: "1e-9k" })', /samples/],
    ["gmt.regress({ data: series(), count: 1e9 })", /samples/],
    ["gmt.project({ center: [0, 0], endpoint: [9, 9], generate: 1e-9 })", /samples/],
    [`fig.grdimage({ grid: grid(), ${MAP}, dpi: 1e6 })`, /pixels/],
    [`fig.grdview({ grid: grid(), ${VIEW}, surftype: "image", dpi: 1e6 })`, /pixels/],
    [`fig.mask({ data: rows(), ${GRAPH}, spacing: 1e-9 })`, /nodes/],
    [
      'gmt.dimfilter({ grid: grid(), distance: 0, filter: "m1e9", sectors: "l4" })',
      /nodes in a window/,
    ],
    ['fig.subplot({ nrows: 1000, ncols: 1000, subsize: "2c" })', /panels/],
    ["fig.image({ imagefile: picture(), width: 2, replicate: 1e9 })", /"replicate".*copies/],
  ]));

// Quirks: impossibleMapHangs, hugeLengthHangs
Deno.test("a map, a length or a place that no page has is refused", () =>
  assertEnds([
    [
      `fig.grdimage({ grid: grid(undefined, undefined, ${GLOBE}), projection: "L5/0/-30/30/10c" })`,
      /standard parallels/,
    ],
    [`fig.basemap({ ${R}, projection: "Ks1e9c", frame: true })`, /10000 cm across/],
    ['fig.basemap({ region: [0, 1e9, 0, 1], projection: "x1c", frame: true })', /10000 cm across/],
    [`fig.basemap({ ${R}, projection: "m1:20000000", frame: true })`, /^result/],
    [`fig.basemap({ ${R}, projection: "S-1e9/5/6c", frame: true })`, /angles from/],
    [
      'fig.basemap({ region: [5, 5 + 1e-13, 0, 1], projection: "X6c", frame: true })',
      /further apart/,
    ],
    [
      'fig.basemap({ region: [0, 1e30, 0, 1], projection: "X6cT/6c", frame: true })',
      /100,000 years/,
    ],
    [
      'gmt.surface({ data: rows(), region: "10/10/0/0+r", spacing: 1 })',
      /west to be less than east/,
    ],
    [`${ON_MAP} fig.directionalRose({ position: [1e30, 30], width: 2 })`, /Cannot use "position"/],
    [`${ON_MAP} fig.logo({ width: 1e9 })`, /at most 10000 cm/],
    ['fig.config({ MAP_LINE_STEP: "1e-9p" })', /MAP_LINE_STEP/],
  ]));

// Quirks: columnNumbersAreTrusted, valuesAreTrusted
Deno.test("a value that its module would use unchecked is refused", () =>
  assertEnds([
    ['gmt.info({ data: rows(), coltypes: "1000000000T" })', /"coltypes".*below 4096/],
    ['gmt.info({ data: rows(), coltypes: "p" })', /map projection/],
    ["gmt.trend2d({ data: rows(), skiprows: 1e9 })", /"skiprows"/],
    ['gmt.grd2xyz({ grid: grid(), binary: "i-5d" })', /"binary"/],
    [
      'gmt.info({ data: file(rows()), coltypes: "g" }); gmt.select({ data: file(rows()), binary: "i3d" })',
      /is text/,
    ],
    ['gmt.triangulate.delaunayTriples({ data: rows(), incols: "0+s0,1" })', /scale other than 0/],
    [`fig.wiggle({ data: series(), ${GRAPH}, scale: "", pen: "1p" })`, /"scale"/],
    ['gmt.grdtrack({ grid: grid(), profile: "x0/y0/x1/y1" })', /"profile"/],
    ['gmt.trend1d({ data: rows(), terms: ["0"] })', /"terms"/],
    [`fig.plot({ data: rows(), ${GRAPH}, style: "qd1e-9c:+lA" })`, /a placement/],
    [`${ON_MAP} fig.magneticRose({ width: 3, intervals: [10, 0, 0] })`, /"intervals"/],
    [`fig.plot({ data: rows(), ${GRAPH}, fill: "p1000000000" })`, /"fill".*1 to 90/],
    ['fig.config({ FORMAT_FLOAT_OUT: "%s" })', /FORMAT_FLOAT_OUT/],
    ['fig.config({ MAP_LOGO_POS: "ANCHOR/DX/DY" })', /MAP_LOGO_POS/],
  ]));

// Quirk: dataIsTrusted
Deno.test("data that its module cannot bear is refused", () =>
  assertEnds([
    [
      `fig.plot({ ${MAP}, x: [1, 2], y: [1, 2], style: "c0.3c", xError: [1, Infinity] })`,
      /got Infinity/,
    ],
    [
      `fig.grdview({ grid: grid(), ${VIEW}, surftype: "surface", drapeGrid: grid(undefined, [2, 8, 2, 8]) })`,
      /other nodes/,
    ],
    [
      `fig.grdview({ grid: grid(), ${VIEW}, surftype: "image", drapeGrid: grid(undefined, [2, 8, 2, 8]) })`,
      /^result/,
    ],
    [
      `fig.grdview({ grid: grid((x, y) => (x + y) * 1e-30), ${VIEW}, surftype: "surface" })`,
      /^result/,
    ],
    [
      'fig.grdcontour({ grid: grid(undefined, [1.6e9, 1.7e9, 0, 9]), region: "g", projection: "N6c" })',
      /longitudes/,
    ],
    [
      `gmt.grdtrack({ grid: grid(undefined, undefined, ${GLOBE}), points: [[1.6e12, 1]] })`,
      /longitude/,
    ],
    [`gmt.greenspline({ data: rows(), ${R}, spacing: 1, find: "nothing" })`, /has 0 rows/],
    [
      'gmt.grdtrack({ grid: grid(), points: file([[0, 0], [1, 1], [NaN, 3], [5, 5]]), header: 1, crossprofile: "2/1/2" })',
      /no place/,
    ],
    [
      'gmt.grdtrack({ grid: grid(), points: file([[0, 0], [1, 1, "a"], [5, 5, "b"]]), header: 1, crossprofile: "2/1/2" })',
      /^result/,
    ],
    [
      "gmt.surface({ data: rows(), region: [-90, 10, 0, 10], spacing: 1, lower: grid() })",
      /a limit has 11 by 11/,
    ],
    ['gmt.regress({ data: rows(), gap: "d5" })', /segment \d+ has/],
    ['gmt.regress({ data: put(series(), 1, 1e30, 1), norm: "rls" })', /fill value/],
    [`gmt.sphinterpolate({ data: put(rows(), 0, -90), ${R}, spacing: 1 })`, /one great circle/],
  ]));

// Quirk: lineWithTextCrashes
Deno.test("lines and polygons on a map may have text in their rows", () =>
  assertEnds([
    ...['pen: "1p"', 'fill: "red"', 'style: "f1c/0.2c"', 'style: "qn1:+lA"'].map((style) =>
      `fig.plot({ data: NAMED, ${MAP}, ${style} })`
    ),
    `fig.plot3d({ data: NAMED, region: [0, 10, 0, 10, 0, 10], projection: "M6c", zsize: 2, pen: "1p" })`,

    `gmt.grdmask({ data: NAMED, ${R}, spacing: 1, coltypes: "g" })`,
  ].map((code) => [code.replace("NAMED", 'rows().map((row) => [...row, "a b"])'), /^result/])));

Deno.test("uses that only look like those that are refused pass", () =>
  assertEnds([
    `const data = { t: [new Date("2020-01-01"), new Date("2020-12-01")] }; fig.histogram({ data, series: "7d", pen: 1 })`,
    `${ON_MAP} fig.colorbar({ cmap: gmt.makecpt({ cmap: "jet", series: [0, 1e9] }), scale: 1e-6, annot: 100 })`,
    `fig.contour({ data: put(rows(), 2, -999999, 1), nodata: "i-999999", ${GRAPH}, levels: 1, pen: 1 })`,
    `gmt.nearneighbor({ data: rows(), ${R}, spacing: 0.5, searchRadius: 90000, coltypes: "g" })`,
    `fig.wiggle({ data: scaled(series(), 2, 1e4), ${GRAPH}, scale: "50000c", pen: 1 })`,
    `fig.grdvector({ grid: [grid(), grid()], ${GRAPH}, scale: "50000c", pen: 1 })`,
    `fig.plot({ data: file(put(rows(3, 4), 3, 1.6e9)), ${MAP}, style: "c0.2c", errorBar: "y" })`,
    'fig.grdimage({ grid: picture(), projection: "X4c", frame: "a1" })',
    `${ON_MAP} fig.shiftOrigin({ xshift: "9c" }); fig.subplot({ region: [0, 5000, 0, 500], subsize: "3c" })`,
  ].map((code) => [code, /^result/])));
