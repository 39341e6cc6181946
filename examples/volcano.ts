// Maungawhau in three dimensions: a lit surface on a block.
// Data: digitized from a topographic map by Ross Ihaka, for R's datasets.
import * as gmt from "gmtts";
import { dataJson } from "./data.ts";

const { values } = dataJson<{ values: number[] }>("volcano.json");
const metres = (length: number) => Array.from({ length }, (_, i) => 10 * i);
const grid = new gmt.Grid({ x: metres(87), y: metres(61), z: values });
const cmap = gmt.makecpt({ cmap: "bamako", series: [92.5, 197.5, 5] });

gmt.config({ FONT_ANNOT_PRIMARY: "10p", FONT_LABEL: "11p" });
using fig = new gmt.Figure();
fig.grdview({
  grid,
  cmap,
  region: [0, 860, 0, 600, 80, 200],
  projection: { name: "cartesian", scale: "1:7000" },
  zsize: "3.4c", // Twice the horizontal scale
  perspective: [150, 32],
  surftype: "surface",
  shading: "+a250+nt0.6",
  contourPen: "0.15p,gray20",
  facadeFill: "gray85",
  facadePen: "0.4p",
  plane: 80,
  frame: { axes: "wSEnZ", axis: { annot: 200, unit: " m" }, zaxis: { annot: 40 } },
});
const position = { refpoint: "BC", cstype: "outside", offset: [0, 0.8] } as const;
fig.colorbar({ cmap, annot: 20, label: "Elevation (m)", position, length: 7 });
await fig.savefig("volcano.png", { dpi: 150 });
