// Unemployment by county: a choropleth from GeoJSON, with insets.
// Data: U.S. Bureau of Labor Statistics (rates) and U.S. Census Bureau (boundaries).
import * as gmt from "gmtts";
import { dataFile, dataShapes } from "./data.ts";

const rates = new Map(gmt.readTable(dataFile("unemployment.tsv")).toRows() as [number, number][]);
const features = dataShapes("us-10m.json", "counties")
  .filter((it) => rates.has(it.id))
  .map((it) => ({ ...it, properties: { percent: 100 * rates.get(it.id)! } }));
const cmap = gmt.makecpt({
  cmap: "magma",
  series: [2, 18, 2],
  reverse: true,
  truncate: [0.15, 0.97],
  background: true,
});
const counties = { data: { type: "FeatureCollection", features }, column: "percent", cmap };

using fig = new gmt.Figure();
fig.choropleth({
  ...counties,
  region: "-120/21/-62/48.5+r",
  projection: { name: "albers", centralMeridian: -96, standardParallels: [29.5, 45.5], width: 18 },
});
const states = { type: "FeatureCollection", features: dataShapes("us-10m.json", "states") };
fig.plot({ data: states, pen: "0.5p,white" });

for (
  const [region, width, x] of [["188/230/52/72", 4, 0], ["199/206/18.5/22.5", 2.4, 4]] as const
) {
  using _ = fig.inset({ position: { refpoint: "BL", offset: [x, 0] }, width, height: 0.8 * width });
  fig.choropleth({ ...counties, region, projection: { name: "albers", width: "?" } });
}
fig.colorbar({
  cmap,
  label: "Unemployment in 2009 (%)",
  annot: 2,
  position: { refpoint: "BC", cstype: "outside", offset: [2, 0] },
  length: 8,
  bgTriangle: true,
  fgTriangle: true,
});
await fig.savefig("counties.png", { dpi: 150 });
