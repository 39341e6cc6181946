// Global warming: a regression with its confidence band, and the GMT script that draws the same.
// Data: GISTEMP, NASA's Goddard Institute for Space Studies.
import * as gmt from "gmtts";
import { dataFile } from "./data.ts";

const years = gmt.readTable(dataFile("global-temp.csv"));
const recent = years.toRows().filter(([year]) => year >= 1970);
const band = gmt.regress({ data: recent, count: 50 });
const [slope] = gmt.regress({ data: recent, parameters: true }).numbers("slope");
const cmap = gmt.makecpt({ cmap: "vik", series: [-1.3, 1.3] });

gmt.config({ FONT_ANNOT_PRIMARY: "9p", FONT_LABEL: "10p" });
using fig = new gmt.Figure();
fig.basemap({
  region: [1878, 2026, -0.6, 1.3],
  projection: "X15c/7c",
  frame: ["WS", "xa20f10", "ya0.5f0.1+lDeparture from the 1951–1980 mean (°C)"],
});
fig.plot({ data: years, x: "year", y: "temp", fill: "temp", style: "b0.85q+b0", cmap });
fig.hlines({ y: 0, pen: "0.4p" });
fig.plot({ data: band, close: "+d", fill: "black@75", pen: "1p" });
fig.text({
  x: 2005,
  y: 0.95,
  text: `${(10 * slope).toFixed(2)} °C a decade since 1970`,
  justify: "MR",
  font: `10p,Helvetica-Bold,${cmap.colorAt(1)}`,
});
await fig.savefig("warming.png", { dpi: 150 });
fig.toScript({ name: "warming", dpi: 150 }).save("supplement"); // warming.sh and its data
