// Seasonal anomalies of the sea's surface in four panels, on a page as wide as a journal's.
// Data: the monthly climatology of NOAA's Comprehensive Ocean-Atmosphere Data Set (COADS).
import * as gmt from "gmtts";

const monthly = gmt.openCube(new URL("coads_sst.nc", import.meta.url));
const sst = monthly.where(monthly.count("time").map((months) => months === 12));
const anomaly = sst.groupBy("time.season").mean().subtract(sst.mean("time"));
const breaks = [-8, -6, -4, -2, -1, -0.5, 0.5, 1, 2, 4, 6, 8];
const cmap = gmt.makecpt({ cmap: "RdBu_r", breaks, missing: "gray85", background: true });
const seasons = { DJF: "Dec–Feb", MAM: "Mar–May", JJA: "Jun–Aug", SON: "Sep–Nov" };

using fig = new gmt.Figure({ width: "174mm", theme: "journal" });
{
  using _ = fig.subplot({ nrows: 2, ncols: 2, tag: "(a)" });
  for (const [season, title] of Object.entries(seasons)) {
    fig.setPanel();
    const projection = { name: "robinson", centralMeridian: 200 } as const;
    const frame = [`WSrt+t${title}`, "a"];
    fig.contourf({ grid: anomaly.sel({ season }), cmap, region: "g", projection, frame });
    fig.coast({ land: "gray55", areaThresh: 20_000, frame: "0" });
  }
}
const label = "Sea surface temperature less its annual mean (°C)";
fig.colorbar({ cmap, length: "120mm", width: "3mm", label });
await fig.savefig("anomalies.png", { dpi: 150 });
