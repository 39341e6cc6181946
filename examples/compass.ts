// Where a compass points in the Arctic: arrows from two grids.
// Data: World Magnetic Model 2025, by NOAA's NCEI and the British Geological Survey.
import * as gmt from "gmtts";
import geomagnetism from "npm:geomagnetism@0.2.0";

const model = geomagnetism.model(new Date("2025-07-01"));
const field = (part: "x" | "y" | "h", region: number[], spacing: number | number[]) =>
  gmt.Grid.fromFunction(
    { region, spacing, gtype: "geographic" },
    (lon, lat) => model.point([lat, lon])[part] / 1000,
  );
const strength = field("h", [-180, 180, 55, 90], [2, 0.5]);
const [east, north] = (["y", "x"] as const).map((it) => field(it, [-180, 165, 58, 83], [15, 5]));
const cmap = gmt.makecpt({ cmap: "davos", series: [0, 22, 2], truncate: [0.35, 1], reverse: true });

gmt.config({ MAP_FRAME_TYPE: "plain", FONT_ANNOT_PRIMARY: "9p" });
using fig = new gmt.Figure();
fig.grdimage({
  grid: strength,
  cmap,
  dpi: 150,
  projection: { name: "stereographic", centralLatitude: 90, centralMeridian: 0, width: "12c" },
});
fig.coast({ shorelines: "1/0.3p,gray35", areaThresh: 2000, frame: "xa30" });
fig.grdvector({
  grid: [east, north],
  scale: "22c", // µT to a centimetre
  vector: "0.16c+e+jc+n0.3c",
  fill: "firebrick",
  pen: "0.7p,firebrick",
});
fig.colorbar({ cmap, annot: 4, label: "Horizontal intensity (µT)" });
await fig.savefig("compass.png", { dpi: 150 });
