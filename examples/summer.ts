// How much warmer the sea is from June to August than over the year: a seasonal anomaly from a cube.
// Data: the monthly climatology of NOAA's Comprehensive Ocean-Atmosphere Data Set (COADS).
import * as gmt from "gmtts";

const monthly = gmt.openCube(new URL("coads_sst.nc", import.meta.url));
const sst = monthly.where(monthly.count("time").map((months) => months === 12));
const summer = sst.groupBy("time.season").mean().sel({ season: "JJA" });
const anomaly = summer.subtract(sst.mean("time"));
const cmap = gmt.makecpt({ cmap: "vik", series: [-8, 8, 1], background: true });

gmt.config({ MAP_FRAME_PEN: "0.6p" });
using fig = new gmt.Figure();
fig.grdimage({
  grid: anomaly,
  cmap,
  projection: { name: "robinson", centralMeridian: 200, width: "16c" },
});
fig.coast({ land: "gray65", areaThresh: 10000, frame: "0" });
fig.colorbar({ cmap, annot: 2, label: "Sea surface, June to August less the annual mean (°C)" });
await fig.savefig("summer.png", { dpi: 150 });
