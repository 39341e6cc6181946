// Earthquakes under Kamchatka: a map with spread beachballs, and a section through the slab.
// Data: the Global CMT Project's solutions, as compiled in J. M. Lees's R package RFOC.
import * as gmt from "gmtts";

const quakes = gmt.readTable(new URL("kamchatka.csv", import.meta.url)).sort("depth");
const deep = quakes.filter((row) => row.depth > 100).derive({ magnitude: () => 5 }); // One size
const [center, endpoint] = [[156.5, 54.6], [163, 52.2]];
const swath = gmt.project({ data: quakes, center, endpoint, unit: true, width: [-250, 250] });
const cmap = gmt.makecpt({ cmap: "plasma_r", breaks: [0, 35, 70, 100, 150, 200, 350] });
const dots = { style: "circle", size: "1.5mm", fill: "depth", cmap, pen: "0.2p,gray20" };

using fig = new gmt.Figure({ width: "120mm", theme: "journal" });
{
  using _ = fig.subplot({ nrows: 2, tag: "(a)", heightRatios: [5, 3] });
  const map = { region: [154, 170, 50.5, 57], projection: "mercator", frame: ["WSrt", "a2f1"] };
  fig.coast({ ...map, panel: 0, land: "#eeebe4", water: "#d9e7f0", shorelines: "0.2p,gray55" });
  fig.plot({ data: [center, endpoint], pen: { width: 0.7, dash: "dashed" } });
  fig.plot({ ...dots, data: quakes });
  fig.labels({ data: [center, endpoint], text: ["A", "B"], font: { weight: "bold" } });
  fig.meca({ spec: deep, scale: "3.5mm", cmap, spread: true, outline: "0.2p" });
  fig.scalebar({ length: "200km", position: "bottom right" });
  const frame = ["WSrt", "xaf+lDistance from A (km)", "yaf+lDepth (km)"];
  fig.basemap({ panel: 1, region: [0, 510, 0, 330], projection: "X?/-?", frame });
  fig.plot({ ...dots, data: swath, x: "p", y: "depth" });
  fig.legend({ cmap, title: "Depth (km)", position: "auto" });
}
await fig.savefig("kamchatka.png", { dpi: 200 });
