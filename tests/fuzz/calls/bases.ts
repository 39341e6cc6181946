/** A valid use of each call, which the fuzzer then spoils. Values are code: see fixtures.ts. */
import type { CallEntry } from "../../../figure/catalogue/mod.ts";

/** Options as code, by name. */
export type Options = Record<string, string>;

const NODES = `region: [0, 10, 0, 10]; spacing: 1`;
const VIEW = `zsize: "2c"; perspective: [135, 30]`;
const BOX = `region: [0, 10, 0, 10, 0, 10]; ${VIEW}`;
/** Rows wide enough for any style that reads its sizes and angles from them. */
const SHAPED = `data: rows(6, 8); style: "e"; pen: "1p"`;
const MECHANISM = `spec: [[5, 5, 10, 30, 60, 90, 5]]; convention: "aki"; scale: "1c"`;

/** What a call needs beyond its grid, data and map. Several uses are parted by ` | `. */
const USES: Record<string, string> = {
  bar: `x: 0; y: 2 | x: 0; y: 2; by: 1; stack: true`,
  barbs: `grid: undefined; x: 0; y: 1; u: 2; v: 2 | data: undefined; grid: [grid(), grid()]`,
  basemap:
    `frame: true | frame: "afg" | mapScale: "jBL+w100k"; projection: "M6c" | frame: true; ${BOX}`,
  binstats: `${NODES}; searchRadius: 2`,
  blockmean: NODES,
  blockmedian: NODES,
  blockmode: NODES,
  choropleth: `data: polygons(square, rows(4)); column: "v"; cmap: "jet"`,
  clip: `data: square`,
  coast:
    `land: "gray"; projection: "M6c"; resolution: "crude" | shorelines: true; region: "d"; projection: "N6c"; resolution: "crude"`,
  colorbar: `cmap: gmt.makecpt({ cmap: "jet", series: [0, 10, 2] })`,
  contour: `levels: 2; pen: true | levels: 1; annotation: 2; pen: "1p"`,
  coupe: `${MECHANISM}; start: [0, 5]; end: [10, 5]`,
  dimfilter: `distance: 0; filter: "m5"; sectors: "l4"`,
  directionalRose: `position: "MC"; width: "2c"`,
  fillBetween: `x: [1, 4, 8]; y: [2, 7, 3]; fill: "red"`,
  filter1d: `data: series(); filterType: "g3"`,
  grdblend: `grids: [grid(), grid(undefined, [5, 15, 0, 10])]`,
  grdclip: `above: [6, 0]`,
  grdcontour: `levels: 1 | levels: 1; annotation: 2`,
  grdcut: `region: [2, 8, 2, 8] | zSubregion: [6, 9]`,
  grdfft: `lowpass: 4 | spectrum: true`,
  grdfill: ["neighborFill: true", "splineFill: 0.5", "inquire: true"]
    .map((way) => `grid: grid((x, y) => x === 5 ? NaN : y); ${way}`).join(" | "),
  grdfilter:
    `filter: "gaussian"; width: 3; distance: "cartesian" | grid: grid(undefined, undefined, { gtype: "geographic" }); filter: "m500"; distance: 4`,
  grdgradient: `azimuth: 45 | radiance: [45, 30] | direction: true`,
  grdlandmask: `${NODES}; resolution: "crude"`,
  grdmask: `${NODES}; data: square | ${NODES}; searchRadius: 2`,
  grdmath: `expression: [grid(), 2, "MUL"] | expression: "X Y ADD"; ${NODES}`,
  grdpaste: `grid1: grid(); grid2: grid(undefined, [10, 20, 0, 10])`,
  grdproject: `projection: "M6c"`,
  grdsample: `spacing: 0.5`,
  grdtrack: `points: rows() | profile: "1/1/9/9" | points: series(4, 2); crossprofile: "2/1/2"`,
  grdtrend: `terms: 3`,
  grdvector: `grid: [grid(), grid()]; scale: "9c"; pen: "1p"`,
  grdview: ["mesh", "surface", "image"].map((it) => `${VIEW}; surftype: "${it}"; cmap: "jet"`).join(
    " | ",
  ),
  greenspline:
    `${NODES} | at: rows(3, 2) | dimensions: 1; data: series(); region: [0, 9]; spacing: 1`,
  histogram: `data: rows(12, 1); series: 1; fill: "red"`,
  hlines: `y: [3, 5]`,
  image: `imagefile: picture(); width: "2c"`,
  inset: `region: undefined; projection: undefined; position: "TR"; width: "2c"`,
  legend: `spec: file([["S 0.2c c 0.2c red - 0.5c Site"]])`,
  magneticRose: `position: "MC"; width: "3c"`,
  makecpt:
    `data: undefined; cmap: "jet"; series: [0, 10, 1] | data: rows(12, 1).flat(); cmap: "jet"`,
  mapproject: `region: [0, 10, 0, 10]; projection: "M6c" | distance: true | dist2line: square`,
  mask: `spacing: 1; radius: 2`,
  meca: MECHANISM,
  nearneighbor: `${NODES}; searchRadius: 3`,
  paragraph: `x: 5; y: 5; text: "A few words to wrap"; parwidth: "2c"; linespacing: "12p"`,
  plot: `style: "c0.2c" | pen: "1p" | fill: "red" | style: "c0.2c"; cmap: "jet" | ${SHAPED}`,
  plot3d: `${BOX}; style: "u0.2c" | ${BOX}; pen: "1p" | ${BOX}; ${SHAPED}`,
  polar:
    `data: undefined; longitude: 5; latitude: 5; scale: "3c"; azimuth: [10, 200]; takeoff: [30, 100]; polarity: ["c", "d"]; symbolSize: "0.2c"`,
  project:
    `center: [0, 0]; azimuth: 30 | data: undefined; center: [0, 0]; endpoint: [9, 9]; generate: 1`,
  rose: `data: rows(12, 2); region: [0, 10, 0, 360]; diameter: "4c"; sector: 20; fill: "red"`,
  sac: `data: seismogram()`,
  sample1d: `data: series(); spacing: 0.5 | data: series(); spacing: "100k"`,
  scalebar: `length: "100k"; position: "BL"`,
  select: `region: [0, 5, 0, 5] | polygon: square`,
  shiftOrigin: `xshift: "1c"`,
  simplify: `tolerance: 1`,
  sliceCube: `cube: saved(grid())`,
  solar: `terminatorDatetime: "2024-06-20T20:00:00Z"; region: "d"; projection: "N6c"; fill: "gray"`,
  spatial:
    `measure: true | nearestNeighbor: true | intersections: true | within: square | clip: true; region: [0, 5, 0, 5] | close: true`,
  sph2grd: `data: [[0, 0, 1, 0], [1, 1, 0.5, 0.2]]; region: "g"; spacing: 30`,
  sphdistance: NODES,
  sphinterpolate: NODES,
  streamlines: `grid: [grid(), grid()]`,
  subplot:
    `ncols: 2; subsize: ["3c", "3c"] | region: undefined; projection: undefined; nrows: 2; figsize: ["6c", "6c"]`,
  surface: NODES,
  ternary:
    `data: [[20, 30, 50], [60, 30, 10]]; region: [0, 100, 0, 100, 0, 100]; width: "5c"; style: "c0.2c"`,
  text: `data: undefined; x: [2, 5]; y: [3, 6]; text: ["a", "b"]`,
  "triangulate.regularGrid": NODES,
  velo: `data: [[5, 5, 2, 3, 1, 1, 0.2]]; spec: "e0.2/0.39/9"; pen: "1p"; fill: "red"`,
  vlines: `x: [3, 5]`,
  wiggle: `data: series(); scale: "9c"; pen: "1p"`,
  x2sysCross: `tag: tag(); tracks: [series(), rows()]`,
  x2sysInit: `tag: "SHIPS"; fmtfile: "xyz"; force: true`,
  xyz2grd: NODES,
};

/** The values for a call that is not listed, by the names that options usually have. */
const USUAL: Options = { x: "0", y: "1", text: "2", levels: "2", spacing: "1" };

/** The uses of a call. One that is not listed gets its data, its map and what it requires. */
export function usesOf({ name, options }: CallEntry, draws: boolean): Options[] {
  const has = (option: string) => option in options;
  const common: Options = {
    ...has("data") && { data: "rows()" },
    ...options.grid?.takes && { grid: "grid()" },
    ...draws && has("projection") && { region: "[0, 10, 0, 10]", projection: '"X6c"' },
  };
  if (!USES[name]) {
    for (const option in USUAL) {
      if (options[option]?.required || draws && has("data") && has(option)) {
        common[option] = USUAL[option];
      }
    }
  }
  return (USES[name] ?? "").split(" | ").map((use) => ({
    ...common,
    ...Object.fromEntries(use.split("; ").filter(Boolean).map((it) => it.split(/: (.*)/, 2))),
  }));
}
