// A section across Cook Inlet: earthquakes projected onto a line, with depth running down.
// Data: Alaska Earthquake Center and U.S. Geological Survey.
import * as gmt from "gmtts";
import { dataQuakes } from "./data.ts";

const quakes = dataQuakes().map((it) => ({ ...it, size: 0.06 * 1.5 ** it.mag }));
const [center, endpoint] = [[-154.5, 62], [-147, 60.2]];
const swath = { center, endpoint, unit: true, width: [-200, 200], length: "limit" };
const data = gmt.project({ ...swath, data: quakes });
const cmap = gmt.makecpt({ cmap: "plasma", series: [0, 150], reverse: true, background: true });
const dots = { data, size: "size", fill: "depth", cmap, style: "cc", pen: "0.2p,gray20" };

gmt.config({ MAP_FRAME_TYPE: "plain", FONT_ANNOT_PRIMARY: "9p", FONT_LABEL: "10p" });
using fig = new gmt.Figure();
fig.basemap({
  region: [0, 450, -5, 170],
  projection: { name: "cartesian", scale: 0.028, reverseY: true }, // One scale for both axes
  frame: ["WSrt", "xaf+lDistance from A (km)", "yaf+lDepth (km)"],
});
fig.plot({ ...dots, x: "p", y: "depth" });

fig.shiftOrigin({ yshift: "h+1c" });
const map = { region: [-159, -142, 58.8, 63.5], projection: "M12.6c", frame: ["WSrt", "a2f1"] };
fig.coast({ ...map, land: "#eeebe4", water: "#d9e7f0", shorelines: "1/0.2p,gray55" });
fig.plot({ data: [center, endpoint], pen: "0.8p,dashed" });
fig.plot({ ...dots, x: "lon", y: "lat" });
fig.text({ textfiles: [[...center, "A"], [...endpoint, "B"]], fill: "white", pen: true });
fig.colorbar({ cmap, position: "jBR+o0.6c/1.1c+w3.5c/0.2c+h", annot: 50, label: "Depth (km)" });
await fig.savefig("section.png", { dpi: 150 });
