// Contours and a profile across a crater, saved as SVG too.
// Data: Maungawhau, digitized from a topographic map by Ross Ihaka, for R's datasets.
import * as gmt from "gmtts";
import { dataJson } from "./data.ts";

const { values } = dataJson<{ values: number[] }>("volcano.json");
const metres = (length: number) => Array.from({ length }, (_, i) => 10 * i);
const grid = new gmt.Grid({ x: metres(87), y: metres(61), z: values });

const [a, b] = [[20, 300], [840, 230]];
const line = gmt.project({ center: a, endpoint: b, generate: 5, flatEarth: true });
const track = gmt.grdtrack({ grid, points: line, newcolname: "height" });

gmt.config({ FONT_ANNOT_PRIMARY: "9p", FONT_LABEL: "10p" });
using fig = new gmt.Figure();
fig.basemap({
  region: [-20, 840, 80, 210],
  projection: "X14c/3c",
  frame: ["WS", "xaf+lDistance from A (m)", "ya40+lElevation (m)"],
});
fig.plot({ data: track, x: "p", y: "height", close: "+yb", fill: "#dccfb4", pen: "1p,firebrick" });

fig.shiftOrigin({ yshift: "h+1c" });
const cmap = gmt.makecpt({
  cmap: ["#a9c79a", "#efe6bd", "#c79a6b"],
  series: [90, 200],
  continuous: true,
});
fig.grdimage({ grid, cmap, region: grid.region, projection: "X14c/0", frame: ["WSrt", "af+u m"] });
fig.grdcontour({ grid, levels: 5, annotation: "20+f7p", pen: ["a0.6p", "c0.2p"], resample: 4 });
fig.plot({ data: [a, b], pen: "1.2p,firebrick" });
fig.text({ x: [a[0], b[0]], y: [a[1], b[1]], text: ["A", "B"], fill: "white", pen: "0.5p" });
await Promise.all([fig.savefig("profile.png", { dpi: 150 }), fig.savefig("profile.svg")]);
