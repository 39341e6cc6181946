// A week of earthquakes, sized by magnitude and coloured by depth.
// Data: U.S. Geological Survey.
import * as gmt from "gmtts";
import { dataQuakes } from "./data.ts";

const diameter = (magnitude: number) => 0.035 * 1.55 ** magnitude;
const quakes = dataQuakes()
  .map(({ lon, lat, depth, mag }) => ({
    lon,
    lat,
    depth: Math.max(depth, 1),
    size: diameter(mag),
  }));

gmt.config({ FONT_TITLE: "18p", FONT_SUBTITLE: "11p,gray30", MAP_GRID_PEN: "0.25p,white" });
using fig = new gmt.Figure();
fig.coast({
  region: "g",
  projection: "N180/22c",
  land: "#e4ded2",
  water: "#cfe2ee",
  shorelines: "1/0.2p,gray55",
  areaThresh: 5000,
  frame: {
    title: "A week of earthquakes",
    subtitle: `${quakes.length} events recorded by the USGS, 31 January to 7 February 2018`,
    axis: { grid: 30 },
  },
});

const cmap = gmt.makecpt({
  cmap: "inferno",
  series: [0, 2.8],
  log: true,
  truncate: [0.1, 0.92],
  reverse: true,
  background: true,
});
fig.plot({
  data: quakes,
  x: "lon",
  y: "lat",
  size: "size",
  fill: "depth",
  cmap,
  style: "cc",
  pen: "0.2p,gray20",
});

fig.colorbar({
  cmap,
  log: true,
  position: { refpoint: "BC", cstype: "outside", offset: [4.5, 0.9] },
  length: 7,
  width: 0.3,
  label: "Depth (km)",
  annot: 2,
});
const keys = [2, 3, 4, 5, 6].map((m) => `S 0.3c c ${diameter(m)}c gray80 0.2p,gray20 0.7c ${m}`);
fig.legend({
  spec: { text: ["N 5", ...keys, "N 1", "G 0.35c", "L 13.5p,Helvetica C Magnitude"].join("\n") },
  position: { refpoint: "BC", cstype: "outside", offset: [-4.5, 0.75] },
  width: 7,
});

await Promise.all([fig.savefig("earthquakes.png", { dpi: 150 }), fig.savefig("earthquakes.pdf")]);
