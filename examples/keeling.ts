// The Keeling curve: CSV columns by name, a time axis and a fitted trend.
// Data: C. D. Keeling, R. F. Keeling and others, Scripps CO2 Program (CC BY 4.0).
import * as gmt from "gmtts";
import { dataFile } from "./data.ts";

const data = dataFile("co2-concentration.csv");
const fit = gmt.trend1d({ data, x: "Date", y: "CO2", degree: 2 });

gmt.config({ FONT_ANNOT_PRIMARY: "9p", FONT_LABEL: "10p", MAP_GRID_PEN: "0.25p,gray88" });
using fig = new gmt.Figure();
fig.basemap({
  region: ["1957-01-01", "2022-01-01", 305, 420],
  projection: "X15c/8c",
  frame: {
    axes: "WSrt",
    xaxis: { annot: "10Y", tick: "1Y" },
    yaxis: { annot: 20, grid: 20, label: "CO₂ at Mauna Loa (ppm)" },
  },
});
fig.plot({ data, x: "Date", y: "CO2", pen: "0.6p,steelblue4", label: "Monthly" });
fig.plot({ data: fit, x: "Date", y: "model", pen: "1p,firebrick", label: "Quadratic trend" });
fig.legend({ position: { refpoint: "BR", offset: 0.3 } });
{
  const position = { refpoint: "TL", offset: [1.5, 0.4] } as const;
  using _ = fig.inset({ position, width: 5.5, height: 2.6, noClip: true, box: { fill: "white" } });
  fig.basemap({
    region: ["2015-01-01", "2020-01-01", -5, 6],
    projection: "X?",
    frame: ["WSrt", "xa1Y", "ya4+lResidual"],
  });
  fig.plot({ data: fit, x: "Date", y: "residual", pen: "0.8p,steelblue4" });
}
await fig.savefig("keeling.png", { dpi: 150 });
