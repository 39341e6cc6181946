// A year's rain on South America: an image clipped to the land, with "auto" for a projection.
// Data: NOAA's Climate Forecast System, version 2.
import * as gmt from "gmtts";
import { dataJson } from "./data.ts";

const { values } = dataJson<{ values: number[] }>("annual-precip.json");
const millimetres = new gmt.Grid({
  x: Array.from({ length: 360 }, (_, i) => -179.5 + i),
  y: Array.from({ length: 168 }, (_, i) => 86.5 - i),
  z: values,
  registration: "pixel",
  gtype: "geographic",
});
const metres = millimetres.map((z) => z / 1000);
const grid = gmt.grdfilter({
  grid: metres,
  filter: "g500",
  distance: 4,
  region: [-90, -30, -60, 20],
});
const cmap = gmt.makecpt({
  cmap: "davos",
  series: [0, 4, 0.25],
  reverse: true,
  truncate: [0.1, 0.95],
  background: true,
});

gmt.config({ MAP_FRAME_TYPE: "plain", FONT_ANNOT_PRIMARY: "9p" });
using fig = new gmt.Figure();
fig.coast({
  region: [-85, -32, -56, 14],
  projection: { name: "auto", width: "9c" },
  water: "gray90",
});
{
  using _ = fig.clip({ land: true });
  fig.grdimage({ grid, cmap, dpi: 150 });
}
fig.coast({ shorelines: "1/0.3p", borders: "1/0.3p,gray25", areaThresh: 500, frame: "af" });
fig.colorbar({ cmap, annot: 1, label: "Precipitation in 2016, smoothed (m)", fgTriangle: true });
await fig.savefig("rainfall.png", { dpi: 150 });
