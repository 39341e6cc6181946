// Unemployment by county: a table joined to the polygons of a TopoJSON file, with insets.
// Data: U.S. Bureau of Labor Statistics (rates) and U.S. Census Bureau (boundaries).
import * as gmt from "gmtts";
import { dataFile } from "./data.ts";

// The states only. The Great Lakes and tiny Kalawao County have shapes, but no rate.
const rates = gmt.readTable(dataFile("unemployment.tsv")).filter((row) => row.id < 60_000);
const data = gmt.readFeatures(dataFile("us-10m.json"), { layer: "counties" })
  .filter((row) => row.id % 1000 > 0 && row.id < 60_000 && row.id !== 15005)
  .join(rates, { on: "id" })
  .derive({ percent: (row) => 100 * row.rate });
const cmap = gmt.makecpt({ cmap: "magma", series: [2, 18, 2], reverse: true, background: true });
const counties = { data, column: "percent", cmap };

using fig = new gmt.Figure();
fig.choropleth({ ...counties, region: "-120/21/-62/48.5+r", projection: "B-96/37/29.5/45.5/18c" });
fig.plot({ data: dataFile("us-10m.json"), read: { layer: "states" }, pen: "0.5p,white" });
for (const [region, width, x] of [["188/230/52/72", 4, 0], ["199/206/18/23", 2.4, 4]] as const) {
  using _ = fig.inset({ position: { refpoint: "BL", offset: [x, 0] }, width, height: 0.8 * width });
  fig.choropleth({ ...counties, region, projection: { name: "albers", width: "?" } });
}
fig.colorbar({ cmap, label: "Unemployment in 2009 (%)", position: "JBC+o2c/0+w8c+e" });
await fig.savefig("counties.png", { dpi: 150 });
