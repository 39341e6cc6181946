// Place names in Japanese, Korean and Russian, with a locator inset. It needs a CJK font.
// Data: GSHHG, by P. Wessel and W. H. F. Smith; the Digital Chart of the World, as GMT has it.
import * as gmt from "gmtts";

const cities = [
  { name: "東京", lon: 139.69, lat: 35.69 },
  { name: "大阪", lon: 135.5, lat: 34.69 },
  { name: "札幌", lon: 141.35, lat: 43.06 },
  { name: "仙台", lon: 140.87, lat: 38.27 },
  { name: "福岡", lon: 130.4, lat: 33.59 },
  { name: "서울", lon: 126.98, lat: 37.57 },
  { name: "Владивосток", lon: 131.89, lat: 43.12 },
];

gmt.config({ MAP_FRAME_TYPE: "plain", FONT_TITLE: "16p", MAP_GRID_PEN: "0.25p,white" });
using fig = new gmt.Figure();
fig.coast({
  region: [124, 149, 29, 46.5],
  projection: "auto",
  land: "#e9e6df",
  water: "#cfe2ee",
  borders: "1/0.4p,gray55",
  resolution: "intermediate",
  frame: { title: "日本とその周辺", axis: { annot: 5, grid: 5 } },
});
fig.coast({ dcw: "JP+g#f0d3a0" });
fig.coast({ shorelines: "1/0.2p,gray45", resolution: "intermediate" });
const places = { x: "lon", y: "lat" };
fig.plot({ data: cities, ...places, style: "c0.2c", fill: "firebrick", pen: "0.5p,white" });
const labels = { font: "10p", justify: "BC", offset: [0, 0.22], fill: "white@25" } as const;
fig.text({ textfiles: cities, ...places, text: "name", ...labels });
fig.scalebar({ length: "500k", position: { refpoint: "BC", offset: [0, 1.2] } });
{
  using _ = fig.inset({ position: { refpoint: "BR", offset: [1.2, 1] }, width: 3.2 });
  const globe = { region: "g", projection: "G137/35/?", areaThresh: 9000, frame: "g" };
  fig.coast({ ...globe, land: "gray70", water: "white", dcw: "JP+gfirebrick" });
}
await fig.savefig("japan.png", { dpi: 150 });
