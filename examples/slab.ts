// The slab under Alaska from one week's earthquakes: a spline, masked to where there is data.
// Data: Alaska Earthquake Center and U.S. Geological Survey.
import * as gmt from "gmtts";
import { dataQuakes } from "./data.ts";

const region = [-156, -146, 58.5, 64.5];
const near = gmt.select({ data: dataQuakes(), region });
const deep = near.toRows().filter(([, , depth]) => depth > 40).map((row) => row.slice(0, 3));
const means = gmt.blockmean({ data: deep, region, spacing: [1, 0.5] });
const grid = gmt.greenspline({
  data: means,
  region,
  spacing: 0.05,
  distance: "flatEarth",
  tension: 0.3,
});
const cmap = gmt.makecpt({
  cmap: "batlow",
  series: [40, 140, 10],
  reverse: true,
  truncate: [0.2, 1],
  background: true,
});

gmt.config({ MAP_FRAME_TYPE: "plain", FONT_ANNOT_PRIMARY: "9p" });
using fig = new gmt.Figure();
fig.coast({
  region,
  projection: { name: "lambertConic", width: 10 },
  land: "#eeebe4",
  water: "#d9e7f0",
});
{
  using _ = fig.mask({ data: deep, spacing: [0.02, 0.01], radius: "55k" });
  fig.grdimage({ grid, cmap, dpi: 150 });
  fig.grdcontour({ grid, annotation: "20+f7p", pen: "0.4p,gray20", labelPlacement: "d5c" });
}
fig.coast({ shorelines: "1/0.3p,gray30", frame: "af" });
fig.plot({ data: deep, style: "c0.17c", cmap, pen: "0.4p" });
fig.colorbar({ cmap, annot: 20, label: "Depth of the slab's earthquakes (km)" });
await fig.savefig("slab.png", { dpi: 150 });
